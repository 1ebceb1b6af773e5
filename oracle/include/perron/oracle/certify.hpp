// From a result of either solver to a certificate. Every certificate returned has passed the checker, and its
// `proves` says how strong it is.
//
// All these functions throw Unsupported for a CustomSet and for numbers whose written values were dropped,
// and InputError for a result that does not belong to the input.
#pragma once

#include <atomic>
#include <functional>

#include "perron/checker/check.hpp"
#include "perron/fast/applications.hpp"
#include "perron/fast/eigenvector.hpp"
#include "perron/fast/solve.hpp"

namespace perron::reference {
struct Result;
struct Eigenpair;
struct DistanceResult;
}  // namespace perron::reference

namespace perron::oracle {

using checker::Certificate;
using checker::Strength;

struct CertifyOptions {
  /// Nothing stronger is tried. Below it, the strongest that is cheap is returned.
  Strength at_most = Strength::exact_value;
  /// Once it is true, the search for anything stronger than `bounds` ends.
  const std::atomic<bool>* cancel = nullptr;
  int threads = 0;             ///< At most so many; 0 for all cores. The certificate does not depend on it.
  std::function<void()> poll;  ///< As in fast::Options.
};

/// The claim is about the result's own choice. A stopped run gets `bounds` at least.
Certificate certify(const Family& family, Sense sense, const fast::Result& result,
                    const CertifyOptions& options = {});
Certificate certify(const DegreeSequence& graphs, Sense sense, const fast::Result& result,
                    const CertifyOptions& options = {});
/// It is checked against Family::single(matrix).
Certificate certify(const Matrix& matrix, const fast::Eigenpair& result, const CertifyOptions& options = {});

/// `exact-value`, or `bounds` if the run was stopped. Anything weaker that the options ask for is made from
/// the fast solver's witnesses.
Certificate certify(const Family& family, Sense sense, const reference::Result& result,
                    const CertifyOptions& options = {});
Certificate certify(const DegreeSequence& graphs, Sense sense, const reference::Result& result,
                    const CertifyOptions& options = {});
Certificate certify(const Matrix& matrix, const reference::Eigenpair& result,
                    const CertifyOptions& options = {});

/// `bounds` on the distance, checked against Family::single(matrix). `target` and `norm` are those of the
/// run.
Certificate certify_stabilize(const Matrix& matrix, const Number& target, Norm norm,
                              const fast::DistanceResult& result);
Certificate certify_destabilize(const Matrix& matrix, const Number& target, Norm norm,
                                const fast::DistanceResult& result);
Certificate certify_stabilize(const Matrix& matrix, const Number& target, Norm norm,
                              const reference::DistanceResult& result);
Certificate certify_destabilize(const Matrix& matrix, const Number& target, Norm norm,
                                const reference::DistanceResult& result);

}  // namespace perron::oracle
