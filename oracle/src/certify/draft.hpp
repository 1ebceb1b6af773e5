// What all ways of certifying share: the input, and the fields that come straight from a result.
#pragma once

#include <span>

#include "perron/checker/sets.hpp"
#include "perron/oracle/certify.hpp"

namespace perron::oracle {

/// The input that a certificate is about: a family, or a degree sequence. It must outlive this.
class Subject {
 public:
  /// Both throw InputError for invalid input.
  Subject(const Family& family, int threads);
  explicit Subject(const DegreeSequence& graphs);

  const checker::Sets& sets() const { return sets_; }
  /// Whether its listed rows are too many for work that gains little or seldom succeeds.
  bool is_large() const;
  /// Made anew for a degree sequence.
  Family family() const;
  /// An empty certificate about this input.
  Certificate blank(Sense sense) const;
  checker::Verdict judge(const Certificate& draft) const;
  /// Returns the draft if the checker accepts it, and else throws InputError.
  Certificate confirmed(Certificate draft) const;

 private:
  checker::Sets sets_;
  const DegreeSequence* graphs_ = nullptr;
};

[[noreturn]] void refuse_foreign_result(const std::string& cause);

/// Sets `choice` and `rows`. `matrix` is read only for the sets that are not finite.
void set_choice(const checker::Sets& sets, std::span<const Index> choice, const Matrix& matrix,
                Certificate& draft);

void set_floor(const fast::Witness& witness, Index dimension, Certificate& draft);
void set_ceiling(const fast::Witness& witness, Index dimension, Certificate& draft);

inline bool is_cancelled(const CertifyOptions& options) {
  if (options.poll) options.poll();
  return options.cancel != nullptr && *options.cancel;
}

}  // namespace perron::oracle
