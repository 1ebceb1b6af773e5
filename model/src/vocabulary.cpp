#include "perron/model/vocabulary.hpp"

namespace perron::inline model {

std::string_view name(Sense sense) { return sense == Sense::max ? "max" : "min"; }

std::string_view name(Method method) {
  if (method == Method::greedy) return "greedy";
  return method == Method::simplex ? "simplex" : "simplex-pivot";
}

std::string_view name(Status status) { return status == Status::optimal ? "optimal" : "stopped"; }

std::string_view name(StopReason reason) {
  switch (reason) {
    case StopReason::iteration_limit:
      return "iteration-limit";
    case StopReason::time_limit:
      return "time-limit";
    case StopReason::cancelled:
      return "cancelled";
    case StopReason::precision:
      return "precision";
    case StopReason::out_of_reach:
      return "out-of-reach";
    case StopReason::none:
      break;
  }
  return "none";
}

std::string_view name(Norm norm) { return norm == Norm::infinity ? "inf" : "1"; }

}  // namespace perron::inline model
