// From the input of a call, as either language hands it over, to a problem.
#pragma once

#include <variant>

#include "request.hpp"

namespace perron::bindings {

/// A matrix in memory, or if there is a path, the one in that file under the name given.
struct Member {
  io::NamedMatrix matrix;
  std::string path;
};

/// Files by their paths, files by their contents, matrices one by one, or what was made of any of them
/// before.
using Source = std::variant<std::vector<std::string>, std::vector<io::Bytes>, std::vector<Member>, Problem>;

/// The files that an output must not replace.
std::vector<std::string> paths_of(const Source& source);

/// A family, or one matrix if the call is `eigen`, `analyze` or `allocate`.
Problem load(const Source& source, const Request& request);
/// The one matrix of a distance, for which `columns` transposes nothing and sets the norm.
Problem load_for_distance(const Source& source, const Request& request, std::optional<Norm>& norm);
/// The births of an analysis, as the user wrote them. They take whichever options for reading apply to them.
Problem load_births(const Source& source, Request request);
/// Throws the error as one in the births, without the advice on a negative diagonal.
[[noreturn]] void refuse_births(const InputError& error);

}  // namespace perron::bindings
