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

std::string quantity(const Certificate& certificate) {
  return certificate.shift ? "leading eigenvalue" : "spectral radius";
}

std::string enclosed(const Rational& lower, const Rational& upper) {
  if (lower == upper && is_short_decimal(lower)) return "is exactly " + spelled(lower);
  return "lies between " + rounded_down(lower) + " and " + rounded_up(upper);
}

std::string laws_statement(const Stationary& stationary) {
  const std::size_t laws = stationary.laws.size();
  return std::string(" With the entries off the diagonal as rates from ") +
         (stationary.by_columns ? "column to row, " : "row to column, ") +
         (laws == 1 ? "the certificate's set"
                    : "each of the certificate's " + std::to_string(laws) + " sets") +
         " of states has exactly one stationary law, which lies in its enclosure.";
}

std::string reproduction_statement(const Reproduction& r0, const Certificate& certificate) {
  if (!r0.infinite) return " R0 " + enclosed(r0.lower, r0.upper) + ".";
  return " R0 is infinite: without the births, the " + quantity(certificate) + " is at least " +
         (certificate.shift ? "0." : "1.");
}

}  // namespace

std::string radius_statement(const Certificate& certificate, const std::string& member) {
  const Claim& claim = certificate.claim;
  const bool maximum = claim.sense == Sense::max;
  const std::string lower = rounded_down(claim.lower);
  const std::string upper = rounded_up(claim.upper);
  if (certificate.proves == Strength::bounds) {
    return "Every " + member + " has " + quantity(certificate) + " " +
           (maximum ? "at most " + upper : "at least " + lower) + ", and the chosen one has " +
           (maximum ? "at least " + lower : "at most " + upper) + ".";
  }
  const std::string optimal = "No " + member + " has a " + (maximum ? "larger" : "smaller") + " " +
                              quantity(certificate) + " than the chosen one, whose " +
                              (certificate.shift ? "leading eigenvalue " : "radius ");
  if (!certificate.root || (claim.lower == claim.upper && is_short_decimal(claim.lower)))
    return optimal + enclosed(claim.lower, claim.upper) + ".";
  const std::string root = "a root of the certificate's polynomial of degree " +
                           std::to_string(certificate.root->polynomial.size() - 1);
  if (!certificate.shift) return optimal + "is " + root + ", between " + lower + " and " + upper + ".";
  return optimal + enclosed(claim.lower, claim.upper) + ", and becomes " + root + " when " +
         spelled(*certificate.shift) + " is added.";
}

std::string distance_statement(const Certificate& certificate) {
  const Problem& problem = *certificate.problem;
  return "The chosen matrix is within " + rounded_up(certificate.claim.upper) + " of the input in the " +
         std::string(name(problem.norm)) + "-norm and has " + quantity(certificate) + " " +
         (problem.kind == Problem::Kind::stabilize ? "at most " : "at least ") + spelled(problem.target) +
         (certificate.shift ? "; no Metzler" : "; no non-negative") + " matrix closer than " +
         rounded_down(certificate.claim.lower) + " does.";
}

std::string analysis_statement(const Certificate& certificate) {
  const auto& [vectors, stationary, r0] = *certificate.analysis;
  std::string text = "The " + quantity(certificate) +
                     (r0 ? " of the matrix with its births " : " of the matrix ") +
                     enclosed(certificate.claim.lower, certificate.claim.upper) + ".";
  if (vectors) {
    text +=
        " It is a simple root, and its right and left eigenvectors with the sum 1 lie in the certificate's "
        "enclosures.";
  }
  if (stationary && !stationary->laws.empty()) text += laws_statement(*stationary);
  if (r0) text += reproduction_statement(*r0, certificate);
  return text;
}

std::string allocation_statement(const Certificate& certificate) {
  const Problem& problem = *certificate.problem;
  const std::string lower = rounded_down(certificate.claim.lower);
  const std::string upper = rounded_up(certificate.claim.upper);
  std::string changes = problem.reciprocal ? "made reciprocal" : "";
  if (problem.r0)
    changes += (changes.empty() ? "" : " and ") + ("scaled to the radius " + spelled(*problem.r0));
  const std::string start = changes.empty() ? "The" : "With the matrix " + changes + ", the";
  if (problem.budget) {
    return start + " chosen coverage costs at most " + spelled(*problem.budget) +
           " and leaves a spectral radius of at most " + upper +
           "; no coverage within that budget leaves less than " + lower + ".";
  }
  return start + " chosen coverage costs at most " + upper + " and leaves a spectral radius of at most " +
         spelled(problem.target) + "; no coverage that costs less than " + lower + " does.";
}

}  // namespace perron::checker
