#include "root.hpp"

#include <algorithm>

#include "arithmetic.hpp"

namespace perron::reference {
namespace {

/// Most signs show at this precision, where an end of the interval fits one machine word.
constexpr long first_precision = 56;

/// Encloses Σ cₖxᵏ over an interval that has no 0 inside, to multiples of 2^-scale. Each term is taken at its
/// own worse end, which is also how the checker bounds a polynomial. Every rounding is outward.
DyadicInterval termwise_range(const Polynomial& f, DyadicInterval x, long scale) {
  const bool mirrored = x.lower.sign() < 0;
  if (mirrored) x = {-x.upper, -x.lower, x.scale};
  DyadicInterval positive;
  DyadicInterval negative;
  Integer term;
  for (int power = f.degree(); power >= 0; --power) {
    for (DyadicInterval* part : {&positive, &negative}) {
      part->lower = shift_down(std::move(part->lower *= x.lower), x.scale);
      part->upper = shift_up(std::move(part->upper *= x.upper), x.scale);
    }
    term = f.coefficients()[power];
    DyadicInterval& part = (term.sign() > 0) != (mirrored && power % 2 == 1) ? positive : negative;
    if (term.sign() < 0) term.backend().negate();
    term <<= scale;
    part.lower += term;
    part.upper += term;
  }
  return {positive.lower - negative.upper, positive.upper - negative.lower, scale};
}

/// The polynomial at point / 2^scale, times a power of 2 that depends on the degree and the scale alone. The
/// sign is exact. The size is not, if the degree is high, where the exact value is very long.
Integer signed_estimate(const Polynomial& f, const Integer& point, long scale) {
  const long kept = 2 * scale + 64;
  const long dropped = scale * f.degree() - kept;
  if (dropped < 8 * kept) return scaled_value(f, point, scale);
  DyadicInterval range = termwise_range(f, {point, point, scale}, kept);
  if (range.lower.sign() * range.upper.sign() > 0) return std::move(range.lower);
  const Integer exact = scaled_value(f, point, scale);
  return exact.sign() * shift_up(abs(exact), dropped);
}

}  // namespace

Interval DyadicInterval::to_rational() const {
  return {times_power_of_two(lower, -scale), times_power_of_two(upper, -scale)};
}

Integer scaled_value(const Polynomial& f, const Integer& point, long scale) {
  Integer value;
  Integer term;
  for (int power = f.degree(); power >= 0; --power) {
    term = f.coefficients()[power];
    term <<= scale * (f.degree() - power);
    value *= point;
    value += term;
  }
  return value;
}

Polynomial linear_factor(const Rational& root) { return Polynomial({-numerator(root), denominator(root)}); }

Root::Root(const Rational& value) { become(value); }

Root::Root(Polynomial polynomial, DyadicInterval interval) : interval_(std::move(interval)) {
  describe_by(std::move(polynomial));
  recognize_rational();
}

void Root::become(const Rational& value) {
  rational_ = value;
  polynomial_ = linear_factor(value);
}

void Root::describe_by(Polynomial polynomial) {
  polynomial_ = std::move(polynomial);
  sign_below_ = signed_estimate(polynomial_, interval_.lower, interval_.scale).sign();
}

// A rational root is a multiple of 1/leading, and an interval narrower than that holds at most one multiple.
void Root::recognize_rational() {
  const Integer leading = polynomial_.leading();
  if (polynomial_.degree() == 1) become(fraction(-polynomial_.coefficients()[0], leading));
  while (!rational_) {
    const long excess = bit_length((interval_.upper - interval_.lower) * leading) - interval_.scale;
    if (excess <= 0) break;
    refine(excess);
  }
  if (rational_) return;
  const Integer multiple = shift_down(interval_.upper * leading, interval_.scale);
  if ((multiple << interval_.scale) <= interval_.lower * leading) return;
  const Rational candidate = fraction(multiple, leading);
  // Its numerator must divide the constant term too, which is much the quicker test.
  if (divides(numerator(candidate), polynomial_.coefficients()[0]) && polynomial_(candidate) == 0)
    become(candidate);
}

long Root::precision() const {
  const Integer& nearer_end = interval_.lower.sign() >= 0 ? interval_.lower : interval_.upper;
  return bit_length(nearer_end) - bit_length(interval_.upper - interval_.lower) - 1;
}

void Root::narrow(long bits) {
  while (precision() < bits) refine(std::max(bits - precision(), gain_ / 2));
}

// Abbott's quadratic refinement. Divide the interval into 2^gain cells, and let the secant name one. The gain
// doubles if the root is there, and halves if not, down to plain bisection. Only signs decide where the root
// is.
void Root::refine(long most_bits) {
  const long gain = std::min(gain_, most_bits);
  const Integer at_lower = abs(signed_estimate(polynomial_, interval_.lower, interval_.scale));
  const Integer rise = at_lower + abs(signed_estimate(polynomial_, interval_.upper, interval_.scale));
  const Integer cells = Integer(1) << gain;
  const Integer cell = interval_.upper - interval_.lower;
  interval_ = {interval_.lower << gain, interval_.upper << gain, interval_.scale + gain};

  const Integer nearest = (cells * at_lower + rise / 2) / rise;
  const Integer point = interval_.lower + cell * std::clamp<Integer>(nearest, 1, cells - 1);
  cut(point);
  cut(interval_.lower == point ? point + cell : point - cell);
  gain_ = interval_.upper - interval_.lower == cell ? 2 * gain : std::max(gain / 2, 1L);
}

void Root::cut(const Integer& point) {
  if (rational_ || point == interval_.lower || point == interval_.upper) return;
  const int sign = signed_estimate(polynomial_, point, interval_.scale).sign();
  if (sign == 0) {
    become(times_power_of_two(point, -interval_.scale));
  } else {
    (sign == sign_below_ ? interval_.lower : interval_.upper) = point;
  }
}

// θ is a root of exactly one of the gcd and its cofactor, and that one changes sign on the interval.
bool Root::is_root_of(const Polynomial& f) {
  Polynomial common = gcd(polynomial_, f);
  if (common.degree() == 0) return false;
  const bool is_root = signed_estimate(common, interval_.lower, interval_.scale).sign() !=
                       signed_estimate(common, interval_.upper, interval_.scale).sign();
  describe_by(is_root ? std::move(common) : divide(polynomial_, common).quotient);
  return is_root;
}

DyadicInterval Root::range(const Polynomial& f, long bits) {
  narrow(bits);
  // An earlier, harder question may have left more bits than this one needs.
  const long spare = std::clamp(bit_length(interval_.upper) - bits - 4, 0L, interval_.scale);
  const long scale = interval_.scale - spare;
  return termwise_range(f, {shift_down(interval_.lower, spare), shift_up(interval_.upper, spare), scale},
                        scale);
}

int Root::sign(const Polynomial& f) {
  for (long bits = first_precision;; bits *= 2) {
    const DyadicInterval value = range(f, bits);
    if (value.lower.sign() > 0) return 1;
    if (value.upper.sign() < 0) return -1;
    // Once zero is ruled out, a narrow enough interval shows the sign.
    if (bits == first_precision && is_root_of(f)) return 0;
  }
}

}  // namespace perron::reference
