// One generated input on its way through a check, and the count of what such inputs have reached.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>

#include "perron/fast/options.hpp"
#include "perron/fuzz/source.hpp"
#include "perron/model/family.hpp"

namespace perron::fuzz {

/// A statement that should hold and does not.
class Finding : public std::runtime_error {
 public:
  explicit Finding(const char* statement, const std::string& details = "");
  /// The same for all findings of one kind.
  const char* statement() const noexcept { return statement_; }

 private:
  const char* statement_;
};

/// Throws a Finding unless the statement, which is a literal, holds. The numbers help to explain it.
void require(bool holds, const char* statement, std::initializer_list<double> numbers = {});

/// An input as ordinary files, and the arguments of `perron` that run it.
struct Exhibit {
  std::map<std::string, std::string> files;
  std::string arguments;
};

class Trial {
 public:
  /// The bytes must outlive it.
  explicit Trial(std::span<const std::uint8_t> bytes) : source(bytes) {}

  Source source;
  /// Whether to look for the hard places that take exact arithmetic of their own to find.
  bool surveyed = false;
  /// If set, it is told of each run before it starts, so that after a crash the last exhibit is the culprit.
  std::function<void(const Exhibit&)> on_exhibit;

  /// Runs of a floating-point solver that were judged against an exact answer.
  Count comparisons = 0;
  std::set<std::string_view> places;

  /// `place` is a literal.
  void reach(std::string_view place, bool reached = true) {
    if (reached) places.insert(place);
  }

  /// These make an exhibit, in which the family is family.json.
  void show(const Family& family, const std::string& arguments) const;
  void show(const Family& family, const fast::Options& options, const std::string& command = "solve") const;
};

using Check = std::function<void(Trial&)>;

struct Census {
  Count inputs = 0;
  Count comparisons = 0;
  Count surveyed = 0;
  /// How many of the surveyed inputs reached each place.
  std::map<std::string, Count, std::less<>> reached;

  void add(const Trial& trial);
  double share(std::string_view place) const;
  /// A line for each count, with a tab before its name.
  std::string to_string() const;
};

/// Runs the check on one input. Any exception that it throws is a finding.
std::optional<Finding> finding_of(const Check& check, Trial& trial);

}  // namespace perron::fuzz
