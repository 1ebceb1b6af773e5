// A matrix, scaled by a near eigenvector, is a Markov chain P. Its Poisson equation gives Newton's step for
// the eigenvector, and its hitting times give the width of the box around it.
#pragma once

#include <optional>
#include <vector>

#include "perron/model/vocabulary.hpp"

namespace perron::oracle {

class Chain {
 public:
  struct Step {
    Index state;
    double chance;
  };
  using Rows = std::vector<std::vector<Step>>;

  /// Each row's chances add up to 1.
  explicit Chain(Rows rows);

  /// A state that the chain visits often. It is settled once a call below has succeeded.
  Index pivot() const { return pivot_; }
  /// An h with h − P·h = 1 off the pivot, and 0 at it. Empty if some state never reaches the pivot, or if
  /// that takes too much work to find.
  std::optional<std::vector<double>> hitting_times();
  /// A u with u − P·u = load − μ for some constant μ. Empty likewise.
  std::optional<std::vector<double>> balance(const std::vector<double>& load);

 private:
  /// A state that was taken out, with the chances of the steps out of it and into it at that time.
  struct Removal {
    Index state;
    double leaving;
    std::vector<Step> out;
    std::vector<Step> in;
  };
  enum class Mode : std::uint8_t { iterate, eliminate, give_up };

  std::optional<std::vector<double>> iterate(std::vector<double> load, double& mean) const;
  bool eliminate();
  std::vector<double> carried_forward(std::vector<double> load) const;
  std::vector<double> substituted_back(std::vector<double> load) const;

  Rows rows_;
  Index pivot_ = 0;
  Mode mode_ = Mode::iterate;
  std::vector<Removal> removals_;
};

}  // namespace perron::oracle
