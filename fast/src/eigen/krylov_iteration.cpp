#include "eigen/krylov_iteration.hpp"

#include "products.hpp"

namespace perron::fast::eigen {
namespace {

/// Beyond this width the ratios are too far apart for doubles.
constexpr double widest_plain = 100;
/// Arnoldi's method runs on this power of the matrix, which spreads the cost of orthogonalising.
constexpr int operator_power = 4;

Wide square_root(Wide value) {
  const std::int64_t odd = value.exponent() & 1;
  return {std::sqrt(value.mantissa() * static_cast<double>(1 + odd)), (value.exponent() - odd) / 2};
}

}  // namespace

Ratios KrylovIteration::rescale(const WideVector& x) {
  const WideMatrix& matrix = *matrix_;
  const Count work = 4 * std::ssize(matrix.columns);
  products_ += 4;
  context_.parallel_for(matrix.size(), work, [&](Count first, Count end) {
    for (Count row = first; row < end; ++row) {
      const auto term = [&](Count at) { return entry(matrix.values, at) * x[matrix.columns[at]]; };
      Wide total;
      for (Count chunk = matrix.starts[row]; chunk < matrix.starts[row + 1]; chunk += product_chunk) {
        Wide sum;
        for (Count at = chunk; at < std::min(chunk + product_chunk, matrix.starts[row + 1]); ++at)
          sum += term(at);
        total += sum;
      }
      row_ratios_[row] = total / x[row];
    }
  });
  const auto [lowest, highest] = std::minmax_element(row_ratios_.begin(), row_ratios_.end());
  Ratios ratios{*lowest, *highest, *lowest, *highest, *lowest};
  unit_ = Wide(1, highest->exponent());
  double sum = 0;
  for (const Wide ratio : row_ratios_) sum += scaled_down(excess(ratio, *lowest), unit_.exponent());
  ratios.mean += unit_ * (sum / matrix.size());
  if (ratios.width() > widest_plain) return ratios;
  context_.parallel_for(matrix.size(), work, [&](Count first, Count end) {
    for (Count row = first; row < end; ++row) {
      const Wide divisor = x[row] * unit_;
      for (Count at = matrix.starts[row]; at < matrix.starts[row + 1]; ++at) {
        scaled_values_[at] = (entry(matrix.values, at) * x[matrix.columns[at]] / divisor).nearest();
      }
    }
  });
  return ratios;
}

// A geometric mean of x and Ax damps periods, and unlike a shift needs no estimate of the radius.
void KrylovIteration::wide_step(WideVector& x) {
  for (std::size_t row = 0; row < x.size(); ++row) x[row] *= square_root(row_ratios_[row] / unit_);
}

void KrylovIteration::smooth(Count steps, double enough, WideVector& x) {
  const Count size = matrix_->size();
  correction_.assign(size, 1);
  double scale = 1;
  for (Count step = 0; step < steps && !context_.interrupted(); ++step) {
    ++products_;
    context_.parallel_for(size, std::ssize(scaled_values_) + 4 * size, [&](Count first, Count end) {
      multiply(Rows(scaled_).subspan(first, end - first), correction_.data(), &spare_[first]);
      for (Count row = first; row < end; ++row) spare_[row] /= correction_[row];
    });
    const auto [lowest, highest] = std::ranges::minmax(spare_);
    if (highest <= lowest * (1 + enough)) break;
    context_.parallel_for(size, 4 * size, [&](Count first, Count end) {
      for (Count row = first; row < end; ++row) {
        correction_[row] *= scale * (spare_[row] / std::sqrt(std::sqrt(spare_[row])));
      }
    });
    const auto [least, most] = std::ranges::minmax(correction_);
    if (least < most * 0x1p-300) break;
    scale = Wide(1, -Wide(most).exponent()).nearest();
  }
  for (Count row = 0; row < size; ++row) x[row] *= correction_[row];
}

void KrylovIteration::shifted_product(double shift, double scale, const double* x, double* product) {
  ++products_;
  context_.parallel_for(matrix_->size(), std::ssize(scaled_values_) + std::ssize(scaled_),
                        [&](Count first, Count end) {
                          multiply(Rows(scaled_).subspan(first, end - first), x, product + first);
                          for (Count row = first; row < end; ++row)
                            product[row] = (product[row] + shift * x[row]) * scale;
                        });
}

// Returns whether Arnoldi's method converged. Either way x may have changed.
bool KrylovIteration::accelerate(const Ratios& ratios, double tolerance, Count most_steps, WideVector& x) {
  // The shift keeps the other eigenvalues of a periodic matrix from meeting the radius in the power.
  const double highest = (ratios.highest / unit_).nearest();
  const double shift = std::sqrt(highest * (ratios.lowest / unit_).nearest()) / 8;
  const double scale = 1 / (highest + shift);
  const auto apply = [&](const double* source, double* product) {
    for (int pair = 0; pair < operator_power / 2; ++pair, source = product) {
      shifted_product(shift, scale, source, spare_.data());
      shifted_product(shift, scale, spare_.data(), product);
    }
  };
  const double residual =
      arnoldi_.run(apply, {matrix_->size(), 1 + 1e-12, tolerance, most_steps}, correction_);
  if (!std::isfinite(residual)) return false;
  const auto [least, most] = std::ranges::minmax(correction_);
  const double peak = most > -least ? most : least;
  // Entries that are lost in the error are left flat, for the next round to find.
  const double floor = std::max({-(most > -least ? least : most) / peak, residual, 0x1p-50});
  if (!(floor < 0.5)) return false;
  for (std::size_t row = 0; row < x.size(); ++row) x[row] *= std::max(correction_[row] / peak, floor);
  return residual <= tolerance;
}

Ratios KrylovIteration::improve(const WideMatrix& matrix, const Goal& goal, double most_products,
                                WideVector& x, Wide reference) {
  constexpr double patience = 20'000;  // Products in which the width must halve.
  matrix_ = &matrix;
  products_ = 0;
  row_ratios_.resize(x.size());
  spare_.resize(x.size());
  scaled_values_.resize(matrix.columns.size());
  scaled_.resize(x.size());
  for (Index row = 0; row < matrix.size(); ++row) {
    const Count start = matrix.starts[row];
    scaled_[row] = {&scaled_values_[start], &matrix.columns[start],
                    static_cast<Index>(matrix.starts[row + 1] - start)};
  }
  Ratios best = rescale(x);
  Ratios ratios = best;
  WideVector current = x;
  const auto target = [&] {
    if (reference.is_zero()) return goal.width;
    const double distance = std::max(log_ratio(best.lowest, reference), log_ratio(reference, best.highest));
    return std::max(goal.width, distance / 1024);
  };
  double milestone = best.width();
  double deadline = patience;
  const auto is_over = [&] {
    return goal.is_met(best) || best.width() <= target() || products_ >= std::min(most_products, deadline) ||
           context_.interrupted();
  };
  const auto judge = [&] {
    ratios = rescale(current);
    if (ratios.width() >= best.width()) return;
    best = ratios;
    x = current;
    if (best.width() > milestone / 2) return;
    milestone = best.width();
    deadline = products_ + patience;
  };
  const auto relax = [&](Count steps) {
    if (ratios.width() > widest_plain) {
      wide_step(current);
    } else {
      smooth(steps, target(), current);
    }
    judge();
  };

  Count smoothing = 8;
  Count arnoldi_steps = 100;
  WideVector saved;
  while (!is_over()) {
    const double before = best.width();
    const Count affordable = 1 + static_cast<Count>(std::min(most_products - products_, patience));
    if (ratios.width() > 2) relax(std::min(4 * smoothing, affordable));
    if (is_over() || ratios.width() > 16) continue;
    saved = current;
    const double saved_width = ratios.width();
    const double tolerance = std::max(target() / 4, saved_width > 0.5 ? 1e-10 : 0);
    const bool converged =
        accelerate(ratios, tolerance, std::min(arnoldi_steps, affordable / operator_power + 1), current);
    judge();
    if (!is_over()) relax(std::min(smoothing, affordable));
    if (best.width() <= goal.noise) break;
    if (!converged) arnoldi_steps = std::min<Count>(2 * arnoldi_steps, 2000);
    if (best.width() <= before / 2) continue;
    smoothing = std::min<Count>(2 * smoothing, 2000);
    if (converged || ratios.width() <= saved_width || is_over()) continue;
    current.swap(saved);
    judge();
    relax(std::min(4 * smoothing, affordable));
  }
  return best;
}

}  // namespace perron::fast::eigen
