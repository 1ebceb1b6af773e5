// R's C interface, made safe beside C++.
#pragma once

#include <csetjmp>

#include "calls.hpp"

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <Rinternals.h>

namespace perron::r {

/// R has begun to jump out of a call, for an error or an interrupt. The entry point lets it go on, once every
/// destructor has run.
struct Jump : std::exception {
  explicit Jump(SEXP to) : token(to) {}
  SEXP token;
};

/// Runs code that calls R. It may be nested, as when a callback calls Perron again.
SEXP guarded(const std::function<SEXP()>& code);

/// A named list in the making, which is protected while this lives.
class List {
 public:
  List() : items_(PROTECT(Rf_cons(R_NilValue, R_NilValue))), last_(items_) {}
  List(const List&) = delete;
  List& operator=(const List&) = delete;
  ~List() { UNPROTECT(1); }

  /// The name may be null.
  List& add(const char* name, SEXP value) {
    last_ = SETCDR(last_, Rf_cons(value, R_NilValue));
    if (name != nullptr) SET_TAG(last_, Rf_install(name));
    return *this;
  }
  SEXP done() const {
    return CDR(items_) == R_NilValue ? Rf_allocVector(VECSXP, 0) : Rf_PairToVectorList(CDR(items_));
  }

 private:
  SEXP items_;
  SEXP last_;
};

// inputs.cpp. R's memory is viewed, so whoever keeps a result protects its source.

std::string to_string(SEXP text);
bindings::Keywords to_keywords(SEXP named);
/// A matrix's diagonal may be negative if the request is for continuous time, or only makes a family.
bindings::Source to_source(SEXP source, const bindings::Request& request);
/// Those that a source has as its element `births`.
std::optional<bindings::Source> to_births(SEXP source);

// results.cpp. Indices count from 1.

SEXP from_string(std::string_view text);
SEXP from_doubles(std::span<const double> values);
/// With options named as R does.
SEXP from_message(std::string_view text);
SEXP from_messages(const std::vector<std::string>& texts);
SEXP from_matrix(const Matrix& matrix, bool exact);
SEXP from_problem(const Problem& problem);
SEXP from_step(const Step& step);
/// Adds its parts to a result.
void add_analysis(List& list, const Analysis& analysis);
SEXP from_outcome(const bindings::Outcome& outcome);
SEXP from_certificate(const checker::Certificate& certificate);
SEXP from_verdict(const Verdict& verdict);
SEXP from_comparison(const oracle::Comparison& comparison);

}  // namespace perron::r
