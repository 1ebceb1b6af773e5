#include "statement.hpp"

namespace perron::checker {
namespace {

/// The digits that the default tolerance settles. The rest differ with the solver's roundings.
constexpr int shown_digits = 10;

std::string rounded_down(const Rational& number) {
  return number.to_decimal(shown_digits, number.sign() < 0);
}
std::string rounded_up(const Rational& number) { return number.to_decimal(shown_digits, number.sign() > 0); }

bool is_short_decimal(const Rational& number) {
  constexpr int most_digits = 17;
  return number.to_decimal(most_digits, false) == number.to_decimal(most_digits, true);
}

std::string spelled(const Rational& number) {
  // A double such as 0.9 takes over 50 digits, but is easier to recognise by them than by its power of two.
  constexpr int long_digits = 70;
  const std::string digits = number.to_decimal(long_digits);
  return digits == number.to_decimal(long_digits, true) ? digits : number.to_string();
}

}  // namespace

std::string radius_statement(const Certificate& certificate, const std::string& member) {
  const Claim& claim = certificate.claim;
  const bool maximum = claim.sense == Sense::max;
  const std::string lower = rounded_down(claim.lower);
  const std::string upper = rounded_up(claim.upper);
  if (certificate.proves == Strength::bounds) {
    return "Every " + member + " has spectral radius " +
           (maximum ? "at most " + upper : "at least " + lower) + ", and the chosen one has " +
           (maximum ? "at least " + lower : "at most " + upper) + ".";
  }
  const std::string optimal = "No " + member + " has a " + (maximum ? "larger" : "smaller") +
                              " spectral radius than the chosen one, whose radius ";
  if (claim.lower == claim.upper && is_short_decimal(claim.lower))
    return optimal + "is exactly " + spelled(claim.lower) + ".";
  const std::string range = "between " + lower + " and " + upper + ".";
  if (!certificate.root) return optimal + "lies " + range;
  return optimal + "is a root of the certificate's polynomial of degree " +
         std::to_string(certificate.root->polynomial.size() - 1) + ", " + range;
}

std::string distance_statement(const Certificate& certificate) {
  const Problem& problem = *certificate.problem;
  return "The chosen matrix is within " + rounded_up(certificate.claim.upper) + " of the input in the " +
         std::string(name(problem.norm)) + "-norm and has spectral radius " +
         (problem.kind == Problem::Kind::stabilize ? "at most " : "at least ") + spelled(problem.target) +
         "; no non-negative matrix closer than " + rounded_down(certificate.claim.lower) + " does.";
}

}  // namespace perron::checker
