// Algebraic numbers against closed forms: every root here is ± the square root of a rational.
#include "checks/checks.hpp"
#include "checks/judge.hpp"

namespace perron::fuzz {
namespace {

using reference::FieldElement;
using reference::Polynomial;
using reference::Rounding;

/// x·|x|, which grows with x, and is rational for the roots made here.
Rational signed_square(const Rational& x) { return x * abs(x); }

Rational draw_size(Source& source, const Entries& earlier) {
  if (!earlier.empty() && source.one_in(3)) {
    const Rational nudge = power(2, -source.between(1, 200));
    return abs(earlier.back()) * (1 + source.around_zero(1) * nudge);
  }
  const Rational size = draw_positive(source, draw_palette(source, true));
  return source.one_in(8) ? size * draw_scale(source) : size;
}

/// Adds the signed squares of the polynomial's real roots to `roots`.
Polynomial draw_polynomial(Source& source, Entries& roots) {
  Polynomial product({source.pick({1, -1, 6})});
  for (int count = source.between(1, 4); count > 0; --count) {
    const Rational size = source.one_in(12) ? Rational(0) : draw_size(source, roots);
    const int kind = source.below(4);
    Polynomial factor({-numerator(size), 0, denominator(size)});
    if (kind == 0 || kind == 1) {
      roots.insert(roots.end(), {-size, size});
    } else if (kind == 2) {
      const Rational root = source.one_in(2) ? -size : size;
      factor = Polynomial({-numerator(root), denominator(root)});
      roots.push_back(signed_square(root));
    } else {
      factor = Polynomial({numerator(size) + 1, 0, denominator(size)});
    }
    for (int times = source.pick({1, 1, 2, 3}); times > 0; --times) product = product * factor;
  }
  std::ranges::sort(roots, std::greater());
  roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
  return product;
}

void judge_root(Source& source, const Algebraic& root, const Rational& square) {
  const int bits = source.between(1, 250);
  const reference::Interval around = root.enclosure(bits);
  require(signed_square(around.lower) <= square && square <= signed_square(around.upper),
          "an enclosure holds its root");
  require(around.upper - around.lower <= std::max(abs(around.lower), abs(around.upper)) * power(2, -bits),
          "an enclosure is as narrow as was asked");
  const reference::Integer top = abs(numerator(square));
  const bool is_rational =
      pow(sqrt(top), 2) == top && pow(sqrt(denominator(square)), 2) == denominator(square);
  require(root.to_rational().has_value() == is_rational, "a root is called rational exactly if it is");
  const double down = root.to_double(Rounding::down);
  const double up = root.to_double(Rounding::up);
  if (!std::isfinite(down) || !std::isfinite(up)) return;
  require(signed_square(Rational(down)) <= square && square <= signed_square(Rational(up)) &&
              up <= std::nextafter(down, std::numeric_limits<double>::infinity()),
          "a root rounds to the doubles on either side");
}

/// An element of Q(θ) as a + b·θ, which θ² being rational allows.
void judge_field(Source& source, const Algebraic& theta, const Rational& square) {
  const FieldElement x(theta);
  FieldElement element;
  Rational a = 0;
  Rational b = 0;
  for (int degree = source.below(6); degree >= 0; --degree) {
    // The last coefficient may cancel the rest, or nearly, to make a zero that only a gcd shows.
    Rational coefficient = source.around_zero(3);
    std::tie(a, b) = std::pair(b * abs(square), a);
    if (degree == 0 && source.one_in(2)) coefficient = -a - b * theta.enclosure(source.between(1, 150)).lower;
    element = element * x + coefficient;
    a += coefficient;
  }
  const Rational sign = signed_square(a) + signed_square(b) * square;
  require(element.sign() == sign.sign(), "a sign in Q(θ) is exact");
  require(element == FieldElement(a) + x * b, "equal elements of Q(θ) compare equal");
  if (sign != 0) require((x + 1) / element * element == x + 1, "division in Q(θ) undoes multiplication");
}

}  // namespace

void check_algebraic(Trial& trial) {
  Source& source = trial.source;
  Entries squares;
  const Polynomial polynomial = draw_polynomial(source, squares);
  const std::vector<Algebraic> roots = reference::real_roots(polynomial);
  require(roots.size() == squares.size(), "every real root is found once");
  const std::optional<Algebraic> largest = reference::largest_real_root(polynomial);
  require(roots.empty() ? !largest : largest && *largest == roots.front(), "the largest root comes first");

  // A second polynomial, which shares roots with the first or nearly does.
  Entries other_squares = squares.empty() ? Entries() : Entries{abs(squares.front()), -abs(squares.front())};
  Polynomial other({1});
  if (!squares.empty()) other = Polynomial({-numerator(other_squares[0]), 0, denominator(other_squares[0])});
  const std::vector<Algebraic> others = reference::real_roots(other * draw_polynomial(source, other_squares));
  require(others.size() == other_squares.size(), "every real root is found once");
  for (std::size_t index = 0; index < roots.size(); ++index) {
    for (std::size_t rival = 0; rival < others.size(); ++rival) {
      require((roots[index] <=> others[rival]) == (squares[index].compare(other_squares[rival]) <=> 0),
              "two roots compare exactly");
      trial.reach("equal roots of different polynomials", squares[index] == other_squares[rival]);
    }
    judge_field(source, roots[index], squares[index]);
    judge_root(source, roots[index], squares[index]);
  }
}

}  // namespace perron::fuzz
