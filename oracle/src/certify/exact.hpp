// From the reference's numbers to the checker's.
#pragma once

#include "certify/rounding.hpp"
#include "perron/reference/witness.hpp"

namespace perron::oracle {

inline Rational exactly(const reference::Rational& number) {
  return Rational::of(mpq_class(number.backend().data()));
}

inline reference::Rational for_reference(const Rational& number) {
  return reference::Rational(number.to_fraction().get_mpq_t());
}

}  // namespace perron::oracle
