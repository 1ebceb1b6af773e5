#include "perron/reference/algebraic.hpp"

#include "arithmetic.hpp"
#include "perron/model/ieee.hpp"
#include "root.hpp"

namespace perron::reference {
namespace {

int compare_with_rational(Root& root, const Rational& value) {
  return root.rational() ? root.rational()->compare(value) : root.sign(linear_factor(value));
}

int compare_roots(Root& a, Root& b) {
  if (&a == &b) return 0;
  if (b.rational()) return compare_with_rational(a, *b.rational());
  if (a.rational()) return -compare_with_rational(b, *a.rational());
  const Interval around_b = b.interval().to_rational();
  if (compare_with_rational(a, around_b.lower) < 0) return -1;
  if (compare_with_rational(a, around_b.upper) > 0) return 1;
  // Within that interval, the sign of b's polynomial tells on which side of b a number lies.
  return -b.sign_below() * a.sign(b.polynomial());
}

/// An irrational number is no boundary between two roundings, so the ends of its enclosures come to agree.
template <class Round>
auto round_by_enclosures(const Algebraic& number, int bits, const Round& round) {
  for (;; bits *= 2) {
    const Interval enclosure = number.enclosure(bits);
    auto rounded = round(enclosure.lower);
    if (rounded == round(enclosure.upper)) return rounded;
  }
}

}  // namespace

Algebraic::Algebraic(const Rational& value) : root_(std::make_shared<Root>(value)) {}

Polynomial Algebraic::polynomial() const { return root_->polynomial(); }

Interval Algebraic::interval() const {
  if (const std::optional<Rational>& value = root_->rational()) return {*value, *value};
  return root_->interval().to_rational();
}

Interval Algebraic::enclosure(int bits) const {
  if (!root_->rational()) root_->narrow(bits);
  return interval();
}

std::optional<Rational> Algebraic::to_rational() const { return root_->rational(); }

double Algebraic::to_double(Rounding rounding) const {
  const IeeeMode mode;
  return round_by_enclosures(*this, 64, [=](const Rational& x) { return reference::to_double(x, rounding); });
}

std::string Algebraic::decimal(int digits) const {
  return round_by_enclosures(*this, bits_for_digits(digits),
                             [=](const Rational& x) { return reference::decimal(x, digits); });
}

Algebraic Algebraic::plus(double term) const {
  const Rational step = reference::to_rational(term);
  if (root_->rational()) return *root_->rational() + step;
  // A root's interval must not hold 0.
  for (int bits = 64; interval().lower <= -step && -step <= interval().upper; bits *= 2) root_->narrow(bits);
  // With step = n/m, this is Horner's rule for m^degree · p((m·x − n)/m).
  const Polynomial argument({-numerator(step), denominator(step)});
  const std::vector<Integer>& coefficients = root_->polynomial().coefficients();
  Polynomial moved;
  Integer scale = 1;
  for (auto next = coefficients.rbegin(); next != coefficients.rend(); ++next, scale *= denominator(step))
    moved = moved * argument + Polynomial({*next * scale});
  const DyadicInterval& around = root_->interval();
  const long finer = std::max(around.scale, bit_length(denominator(step)));
  const Integer offset = numerator(times_power_of_two(step, finer));
  return Algebraic(std::make_shared<Root>(
      moved.primitive(), DyadicInterval{(around.lower << (finer - around.scale)) + offset,
                                        (around.upper << (finer - around.scale)) + offset, finer}));
}

std::strong_ordering operator<=>(const Algebraic& a, const Algebraic& b) {
  return ordering(compare_roots(*a.root_, *b.root_));
}

bool operator==(const Algebraic& a, const Algebraic& b) { return std::is_eq(a <=> b); }

}  // namespace perron::reference
