// The words that both solvers use.
#pragma once

#include <cstdint>
#include <string_view>

// The namespace is inline, so perron::Family and perron::model::Family are one type.
namespace perron::inline model {

/// A column, a set, or a row within its set.
using Index = std::int32_t;
/// A row or an entry of a whole family.
using Count = std::int64_t;

/// The choice that is reported for a set that is not finite.
inline constexpr Index no_choice = -1;

enum class Sense { min, max };

enum class Method {
  greedy,         ///< Every row that can improve changes.
  simplex,        ///< One row a step: the smallest index that can improve.
  simplex_pivot,  ///< One row a step: the one that improves by the largest ratio.
};

enum class Start {
  automatic,  ///< The solver's choice.
  first,      ///< The first row of each finite set, and an arbitrary row of any other.
};

enum class Status { stopped, optimal };

/// `out_of_reach`: no allocation meets the target.
enum class StopReason { none, iteration_limit, time_limit, cancelled, precision, out_of_reach };

/// The matrix norm in which distances are measured: the largest row sum, or the largest column sum.
enum class Norm { infinity, one };

/// The spellings of the command line and its output: "max", "simplex-pivot", "time-limit", "inf", ...
std::string_view name(Sense sense);
std::string_view name(Method method);
std::string_view name(Status status);
std::string_view name(StopReason reason);
std::string_view name(Norm norm);

}  // namespace perron::inline model
