// Which question a certificate answers, and whether that is the one that the user asks.
#pragma once

#include "perron/perron.hpp"

namespace perron::front {

ProblemKind stated_problem(const checker::Certificate& certificate);
/// Empty if it is longer than an input's number can be. The certificate's own field then has to be read.
std::optional<Number> stated_target(const checker::Certificate& certificate);
Question question_of(ProblemKind problem, const checker::Certificate& certificate);

/// Whether the claim is about one matrix as the user wrote it, however that was read.
inline bool is_upright(ProblemKind problem) {
  return is_distance(problem) || problem == ProblemKind::analyze;
}

/// How the certificate's question differs from the one that is asked; empty if it does not.
std::string disagreement(const Question& asked, ProblemKind problem, const checker::Certificate& certificate);
/// Why the certificate cannot be about this time, or about these births; empty if it can.
std::string other_model(const checker::Certificate& certificate, bool continuous, bool births);

}  // namespace perron::front
