// The keyword arguments of a call from Python or R.
#pragma once

#include "perron/perron.hpp"

namespace perron::bindings {

enum class Call {
  solve,
  eigen,
  graph,
  stabilize,
  destabilize,
  analyze,
  allocate,
  check,
  read,
  generate,
  export_family,
  certificate
};

/// Names as in those languages, "time_limit", and values as in the program. A name may repeat.
/// The costs of an allocation are a "cost number" for each group, with a "cost label" if it has one, or a
/// "cost file", or a "cost" as the program takes it. So are the efficacies and the largest coverages.
using Keywords = std::vector<std::pair<std::string, std::string>>;

class UnknownKeyword : public InputError {
 public:
  using InputError::InputError;
};

struct Request {
  /// Throws UnknownKeyword for a name that the call does not take, and InputError for a bad value. It reads
  /// the files of an allocation's groups.
  Request(Call made, const Keywords& keywords);

  Call call;
  Question question;
  Options options;
  oracle::CertifyOptions certifying;
  GenerateOptions random;
  std::optional<Number> radius;
  /// An interpreter lives on while its user rewrites files, so none stays mapped.
  io::ReadOptions reading{.map_files = false};
  /// The first reading option given that applies only to files, and the first that shapes matrices too.
  std::string for_files;
  std::string for_shaping;
  bool asks_for_rows = false;      ///< `columns` was given, as false.
  bool asks_for_discrete = false;  ///< And so was `continuous`.

  AnswerPaths paths;
  AllocationQuestion allocation;
  std::vector<std::string> group_files;  ///< Those from which its numbers were read.

 private:
  bool set(const std::string& name, const std::string& value);
  bool set_allocation(const std::string& name, const std::string& value);
  bool set_groups(const std::string& name, const std::string& value);
  bool set_continuous(const std::string& value);
  bool set_reading(const std::string& name, const std::string& value);
  bool set_output(const std::string& name, const std::string& value);

  std::string for_text_;  ///< The first reading option given that applies to the files of groups too.
};

Call call_named(std::string_view name);

/// Throws InputError for a path that the system would cut short, or an empty one.
const std::string& checked_path(const std::string& path);

/// The libraries' messages name options as the program does. This turns "--set-size 3" into "set_size=3", and
/// "--columns" into "columns=" with the language's word for true.
std::string in_keywords(std::string_view message, std::string_view yes);

}  // namespace perron::bindings
