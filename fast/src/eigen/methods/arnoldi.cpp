#include "eigen/methods/arnoldi.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "core/dense_kernels.hpp"
#include "core/products.hpp"
#include "perron/model/ieee.hpp"

namespace perron::fast::eigen {
namespace steering = tuning::arnoldi;
namespace {

/// For Ritz values over the first, which is left out. If some are close to 1 and the rest far from those,
/// returns the largest size among the rest.
std::optional<double> size_beyond_cluster(std::span<const std::complex<double>> values) {
  double least_in_cluster = 1;
  std::vector<double> rest;
  for (const std::complex<double> value : values) {
    if (std::abs(value - 1.0) <= 1 - steering::wide_gap) {
      least_in_cluster = std::min(least_in_cluster, std::abs(value));
    } else {
      rest.push_back(std::abs(value));
    }
  }
  if (rest.size() < 3 || rest.size() == values.size()) return std::nullopt;
  std::ranges::sort(rest);
  // From a start that is close already, one value may still be on its way to the cluster.
  const bool is_large = std::ssize(values) + 1 - std::ssize(rest) >= steering::large_cluster;
  if (is_large && rest.back() < steering::wide_gap) rest.pop_back();
  if (steering::cluster_gap * rest.back() > least_in_cluster) return std::nullopt;
  return std::max(rest.back(), 0x1p-10);
}

}  // namespace

RitzPair Arnoldi::assess(const double* vector) {
  const Weights& weights = request_->weights;
  double* const image = spare();
  ++products_;
  const auto moments =
      request_->matrix.multiply(vector, [&](Index first, Index count, const double* products) {
        const double* const weight = weights.from(first);
        double square = 0;
        double overlap = 0;
        double highest = 0;
        double lowest = 0;
#pragma omp simd reduction(+ : square, overlap) reduction(max : highest) reduction(min : lowest)
        for (Index at = 0; at < count; ++at) {
          const double own = vector[first + at] * weight[at];
          image[first + at] = products[at];
          square += own * own;
          overlap += own * products[at] * weight[at];
          highest = own > highest ? own : highest;
          lowest = own < lowest ? own : lowest;
        }
        return Totals<2, 2>{{square, overlap}, {highest, -lowest}};
      });
  const double value = moments.sums[1] / moments.sums[0];
  if (!(value >= 0x1p-600 && value <= 0x1p600)) return {};
  const auto [above, below] = moments.peaks;
  const double core_entry = steering::core_entry * std::max(above, below);
  const auto residuals = work_.pass(2, [&, unit = 1 / value](Index first, Index count) {
    const double* const weight = weights.from(first);
    double square = 0;
    double largest = 0;
    double relative = 0;
    double core = 0;
#pragma omp simd reduction(+ : square, core) reduction(max : largest, relative)
    for (Index at = 0; at < count; ++at) {
      const double miss = std::abs(image[first + at] * unit - vector[first + at]);
      const double weighted = miss * weight[at];
      const double share = (miss + 0x1p-1000) / std::abs(vector[first + at]);
      square += weighted * weighted;
      core += std::abs(vector[first + at]) > core_entry ? 1 : 0;
      largest = weighted > largest ? weighted : largest;
      relative = share > relative ? share : relative;
    }
    return Totals<2, 2>{{square, core}, {largest, relative}};
  });
  if (!ieee::is_finite(residuals.sums[0])) return {};
  length_ = std::sqrt(moments.sums[0]);
  peak_ = above >= below ? above : -below;
  const double negative = std::min(above, below) / std::abs(peak_);
  return {value,
          residuals.peaks[0] / std::abs(peak_),
          std::sqrt(residuals.sums[0]) / length_,
          negative > 0 ? HUGE_VAL : residuals.peaks[1],
          negative,
          static_cast<Index>(residuals.sums[1])};
}

void Arnoldi::scale(const double* source, double factor, double* target) {
  work_.pass(2, [=](Index first, Index count) {
    for (Index at = first; at < first + count; ++at) target[at] = source[at] * factor;
  });
}

// In one pass: adds a combination of the vectors from `oldest` on to the next, then finds its inner products
// with them and with itself.
Arnoldi::Column Arnoldi::project(Index oldest, Index count, const double* added) {
  const Weights& weights = request_->weights;
  const auto in_block = [&](Index first, Index length) {
    double* const next = basis(count) + first;
    if (added != nullptr)
      add_matrix_product({next, 0}, {added + oldest, 0}, {basis(oldest) + first, work_.stride()},
                         {1, count - oldest, length});
    std::array<double, WorkVectors::block_size> weighted;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    if (!weights.are_all_one()) {
      const double* const weight = weights.from(first);
      for (Index at = 0; at < length; ++at) weighted[at] = next[at] * weight[at] * weight[at];
    }
    std::array<Row, most_basis + 1> pieces;
    for (Index at = oldest; at <= count; ++at) pieces[at] = {basis(at) + first, nullptr, length};
    Totals<most_basis + 1> overlaps;
    multiply(std::span(pieces).subspan(oldest, count + 1 - oldest),
             weights.are_all_one() ? next : weighted.data(), overlaps.sums.data() + oldest);
    return overlaps;
  };
  return work_.pass(count + 1 - oldest, in_block).sums;
}

// Gram–Schmidt, twice. Returns false if the basis already spans an invariant subspace.
bool Arnoldi::extend(const ChebyshevFilter& filter, Index oldest, Index count) {
  if (count == 1 && filter.degree == 1) {
    // The start's product is left from assessing it.
    const double of_image = 1 / (length_ * (filter.right - filter.centre));
    const double of_start = -filter.centre / (filter.right - filter.centre);
    work_.pass(3, [&, image = spare(), start = basis(0), next = basis(1)](Index first, Index length) {
      for (Index at = first; at < first + length; ++at)
        next[at] = of_image * image[at] + of_start * start[at];
    });
  } else {
    filter.apply(request_->matrix, basis(count - 1), basis(count), spare());
    products_ += filter.degree;
  }
  Column first = project(oldest, count, nullptr);
  Column& column = projected_[count - 1] = first;
  for (double& overlap : first) overlap = -overlap;
  Column second = project(oldest, count, first.data());
  double square = second[count];
  for (Index at = 0; at < count; ++at) {
    column[at] += second[at];
    square -= second[at] * second[at];
    second[at] = -second[at];
  }
  const bool is_new = square > 0x1p-20 * second[count] && square > 0x1p-110 * column[count];
  column[count] = is_new ? std::sqrt(square) : 0;
  if (!is_new) return false;
  // The second round is lost in rounding unless the first has cancelled most of the vector.
  const bool corrects = square < -0x1p-10 * first[count];
  work_.pass(corrects ? count + 1 - oldest : 2, [&, factor = 1 / column[count]](Index start, Index length) {
    double* const next = basis(count) + start;
    if (corrects)
      add_matrix_product({next, 0}, {second.data() + oldest, 0}, {basis(oldest) + start, work_.stride()},
                         {1, count - oldest, length});
    for (Index at = 0; at < length; ++at) next[at] *= factor;
  });
  return true;
}

void Arnoldi::combine(std::span<const double> coordinates, double* target) {
  const Count count = std::ssize(coordinates);
  work_.pass(static_cast<Index>(count) + 1, [&](Index first, Index length) {
    std::array<double, WorkVectors::block_size> sum{};
    // The first term is far the largest, and comes last so that the others are rounded only once.
    add_matrix_product({sum.data(), 0}, {coordinates.data() + 1, 0}, {basis(1) + first, work_.stride()},
                       {1, count - 1, length});
    const double* const start = basis(0) + first;
    for (Index at = 0; at < length; ++at) target[first + at] = start[at] * coordinates[0] + sum[at];
  });
}

// By Gershgorin's theorem for the matrix scaled by its Perron vector, the spectrum lies in the disc through ρ
// around the least diagonal entry.
ChebyshevFilter Arnoldi::filter_for(const RitzPair& pair) const {
  const double doubt = std::min(pair.residual_length, 0.25);
  const double centre = std::min(least_diagonal_, pair.value * (1 - 0x1p-20));
  if (shape_.second < steering::wide_gap) {
    const double roundness =
        std::max(std::acosh(steering::wide_gap / shape_.second), steering::contrast / shape_.degree);
    return {shape_.degree, centre, pair.value,
            shape_.least_roundness < steering::nearly_real ? roundness : HUGE_VAL};
  }
  // Without symmetry the quotient may lie above the radius, which must stay to the right of the focus.
  const double roundness = std::max({shape_.least_roundness, steering::contrast / shape_.degree,
                                     shape_.is_symmetric ? 0 : std::sqrt(2 * doubt)});
  const bool is_circle = shape_.least_roundness > steering::most_roundness;
  const double margin = is_circle ? steering::round_margin : steering::flat_margin + 2 * doubt;
  return {shape_.degree, centre - (pair.value - centre) * margin / 2, pair.value,
          is_circle ? HUGE_VAL : roundness};
}

// The projection of a symmetric matrix is tridiagonal.
double Arnoldi::beyond_tridiagonal(Index count) const {
  double beyond = 0;
  for (Index column = 2; column < count; ++column) {
    for (Index row = 0; row + 1 < column; ++row) beyond = std::max(beyond, std::abs(projected_[column][row]));
  }
  return beyond;
}

SmallSpectrum Arnoldi::cycle(const ChebyshevFilter& filter, const RitzPair& start, Index kept) {
  if (kept == 0) {
    projected_ = {};
    is_lanczos_ = false;
    first_residual_ = start.residual_length;
    steps_ = 0;
  }
  const Index most = filter.degree == 1 && kept == 0 ? steering::least_basis : basis_size_;
  for (Index count = kept + 1;; ++count) {
    if (kept == 0 && count == steering::steps_before_lanczos + 1)
      is_lanczos_ = beyond_tridiagonal(count - 1) < steering::asymmetry_for_lanczos;
    // The first step after a thick restart meets all the vectors that were kept.
    const Index oldest = is_lanczos_ && count > kept + 1 ? count - 2 : 0;
    ++steps_;
    const bool is_last = !extend(filter, oldest, count) || count == most || context_.interrupted() ||
                         products_ > 2 * request_->most_products;
    if (count == 1) {
      // The filtered residual is taken to fall as the true one does.
      const double tolerance = std::max(request_->tolerance, steering::noise);
      reduction_ = projected_[0][1] / std::abs(projected_[0][0]) * tolerance / (2 * start.residual);
      if (!is_last) continue;
    }
    const double length = projected_[count - 1][count];
    const bool blows_up = !shape_.is_symmetric && count > 2 && length > steering::blow_up;
    // On short vectors the small eigenproblem costs more than a step.
    const bool is_cheap =
        request_->matrix.entries() * filter.degree > steering::entries_per_check * count * count;
    if (!is_last && !blows_up && !is_cheap && count % 4 != 0) continue;
    SmallSpectrum spectrum = small_spectrum({projected_[0].data(), count, most_basis + 1});
    if (is_last || blows_up || spectrum.values.empty()) return spectrum;
    const std::complex<double> value = spectrum.values.front();
    if (value.imag() == 0 && std::abs(length * spectrum.vector.back()) <= reduction_ * value.real())
      return spectrum;
  }
}

Index Arnoldi::restart(Index count) {
  if (projected_[count - 1][count] == 0) return 0;
  const std::vector<double> mix = rightmost_subspace({projected_[0].data(), count, most_basis + 1},
                                                     static_cast<Index>(steering::kept_share * count));
  const auto kept = static_cast<Index>(std::ssize(mix) / count);
  if (kept == 0) return 0;
  work_.pass(count + kept, [&](Index first, Index length) {
    std::vector<double> mixed(Count{kept} * length);
    add_matrix_product({mixed.data(), length}, {mix.data(), count}, {basis(0) + first, work_.stride()},
                       {kept, count, length});
    for (Index at = 0; at < kept; ++at) std::copy_n(&mixed[Count{at} * length], length, basis(at) + first);
    std::copy_n(basis(count) + first, length, basis(kept) + first);
  });
  std::array<Column, most_basis> images{};
  add_matrix_product({images[0].data(), most_basis + 1}, {mix.data(), count},
                     {projected_[0].data(), most_basis + 1}, {kept, count, count + 1});
  projected_ = {};
  for (Index column = 0; column < kept; ++column) {
    for (Index row = 0; row < kept; ++row)
      projected_[column][row] = std::inner_product(images[column].begin(), images[column].begin() + count,
                                                   &mix[Count{row} * count], 0.0);
    projected_[column][kept] = images[column][count];
  }
  return kept;
}

// A filter of degree 1 only shifts and scales, so the Ritz values are those of A.
void Arnoldi::fit_ellipse(const ChebyshevFilter& filter, const SmallSpectrum& spectrum) {
  const auto count = static_cast<Index>(spectrum.values.size());
  shape_.is_symmetric = count > 2 && beyond_tridiagonal(count) < 0x1p-20;
  const auto unshifted = [&](std::complex<double> value) {
    return value * (filter.right - filter.centre) + filter.centre - least_diagonal_;
  };
  shape_.second = spectrum.values.size() > 4 ? 0x1p-10 : 1;
  std::vector<std::complex<double>> values;
  for (const std::complex<double> ritz : std::span(spectrum.values).subspan(1)) {
    const std::complex<double> value = unshifted(ritz) / std::abs(unshifted(spectrum.values.front()));
    // Ritz values lie well inside the spectrum.
    const double minor_axis =
        1.25 * std::abs(value.imag()) / std::sqrt(1 - std::min(value.real() * value.real(), 0.9));
    shape_.least_roundness = std::max(shape_.least_roundness, std::atanh(std::min(minor_axis, 0.9)));
    shape_.second = std::max(shape_.second, std::abs(value));
    values.push_back(value);
  }
  const std::optional<double> rest = size_beyond_cluster(values);
  shape_.is_clustered = rest.has_value();
  shape_.second = rest.value_or(shape_.second);
}

void Arnoldi::adapt_ellipse(const ChebyshevFilter& filter, const SmallSpectrum& spectrum) {
  if (filter.degree == 1) return fit_ellipse(filter, spectrum);
  if (shape_.is_symmetric || ieee::is_infinite(filter.roundness)) return;
  double stray = 0;
  for (const std::complex<double> value : spectrum.values) {
    if (value.real() < 2 * std::abs(value.imag()))
      stray = std::max(stray, std::abs(value) / std::clamp(spectrum.values.front().real(), 0.5, 2.0));
  }
  if (stray > steering::stray)
    shape_.least_roundness = filter.roundness + (std::log(stray) + steering::contrast) / filter.degree;
}

void Arnoldi::adapt_degree(const RitzPair& before, const RitzPair& after, Index kept, Index count) {
  const double gain = after.residual_length / before.residual_length;
  const double step = -std::log(gain) / (count - kept);
  if (after.residual > request_->tolerance) {
    // A wide gap would have given far more. In a cluster the residual stands still for a cycle whenever the
    // basis tells two values apart.
    const double mean_step = std::log(first_residual_ / after.residual_length) / steps_;
    const bool is_first_of_several = kept == 0 && count == basis_size_;
    const bool is_slow = shape_.is_clustered
                             ? !is_first_of_several && mean_step < steering::good_step_in_cluster
                             : step < -std::log(steering::wide_gap) * shape_.degree;
    if (shape_.degree > 1 && is_slow) shape_.doubt_gap();
    if (!shape_.is_clustered && step < steering::good_step && after.residual * gain > request_->tolerance)
      shape_.degree = std::min(2 * shape_.degree + 1, steering::most_degree);
  }
  const SlicedMatrix& matrix = request_->matrix;
  const double least =
      shape_.second < steering::wide_gap
          ? 3
          : std::min(steering::entries_per_step * matrix.size() / static_cast<double>(matrix.entries()), 7.0);
  // Odd degrees keep what lies to the left of the ellipse from passing for the rightmost value.
  while (shape_.degree < least) shape_.degree = 2 * shape_.degree + 1;
}

// After a cycle that has made things worse. The first vector of the basis is still its start.
RitzPair Arnoldi::retreat(const ChebyshevFilter& filter, std::vector<double>& vector) {
  shape_.doubt_gap();
  if (ieee::is_infinite(filter.roundness)) {
    // Ritz vectors of a matrix that is far from normal can be useless, while its powers always converge.
    ChebyshevFilter powers = filter;
    powers.degree = shape_.degree * steering::least_basis / 2;
    powers.apply(request_->matrix, basis(0), vector.data(), spare());
    products_ += powers.degree;
  } else {
    shape_.is_symmetric = false;
    shape_.least_roundness = std::max(shape_.least_roundness, 2 * filter.roundness);
    scale(basis(0), 1, vector.data());
  }
  return assess(vector.data());
}

bool Arnoldi::is_hopeless(const RitzPair& before, const RitzPair& after, double products) const {
  if (products_ >= request_->most_products) return true;
  if (products_ < std::max(steering::least_before_forecast, request_->most_products / 4)) return false;
  const double rate = std::log(before.residual_length / after.residual_length) / products;
  return steering::optimism * std::log(after.residual / request_->tolerance) >
         rate * (request_->most_products - products_);
}

RitzPair Arnoldi::improve(const Request& request, std::vector<double>& vector) {
  request_ = &request;
  products_ = 0;
  least_diagonal_ = request.matrix.least_diagonal();
  const double row_length = static_cast<double>(request.matrix.entries()) / request.matrix.size();
  basis_size_ = static_cast<Index>(
      std::clamp<double>(steering::vectors_per_entry * row_length, steering::least_basis, most_basis));
  work_.reset(request.matrix.size(), basis_size_ + 2);
  found_small_core_ = false;
  RitzPair pair = assess(vector.data());
  // Rounding in the recurrence is not damped, so a higher degree cannot get below its noise.
  const double tolerance = std::max(request.tolerance, steering::noise);
  ChebyshevFilter filter;
  for (Index full_cycle = 0;
       ieee::is_finite(pair.residual) && pair.residual > tolerance && !context_.interrupted();) {
    found_small_core_ = pair.core_size <= request.small_core &&
                        context_.takes_shortcut(shape_.degree > 1 && shape_.second >= steering::wide_gap);
    if (found_small_core_ || (request.wants_real_spectrum && has_complex_spectrum())) break;
    const RitzPair before = pair;
    const Shape shape = shape_;
    const double products_before = products_;
    const Index kept = full_cycle > 0 ? restart(full_cycle) : 0;
    if (kept == 0) {
      filter = filter_for(before);
      scale(vector.data(), 1 / length_, basis(0));
    }
    const SmallSpectrum spectrum = cycle(filter, before, kept);
    const auto count = static_cast<Index>(spectrum.values.size());
    pair = {};
    if (count > 0) {
      if (kept == 0 || filter.degree > 1) adapt_ellipse(filter, spectrum);
      combine(spectrum.vector, vector.data());
      pair = assess(vector.data());
    }
    // The residual may well grow as the vector moves to a part of the matrix with a larger radius.
    const bool has_moved =
        pair.value >= before.value * (1 - 2 * before.residual_length) && pair.most_negative < 0.5;
    const bool is_better = pair.residual_length <= before.residual_length || has_moved;
    if (is_better) {
      adapt_degree(before, pair, kept, count);
    } else {
      pair = retreat(filter, vector);
    }
    full_cycle = is_better && count == basis_size_ && shape_ == shape ? count : 0;
    const bool stalls = before.residual < steering::worst_noise && pair.residual > before.residual / 2;
    if (stalls || is_hopeless(before, pair, products_ - products_before)) break;
  }
  if (ieee::is_finite(pair.residual)) scale(vector.data(), 1 / peak_, vector.data());
  return pair;
}

}  // namespace perron::fast::eigen
