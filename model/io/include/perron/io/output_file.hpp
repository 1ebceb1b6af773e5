#pragma once

#include <memory>
#include <ostream>
#include <span>
#include <string>

#include "perron/model/error.hpp"

namespace perron::io {

/// A file could not be written. The message names it and the cause.
class OutputError : public Error {
 public:
  using Error::Error;
};

/// A file that appears whole, at commit(), or not at all. Until then any older file stays as it was.
///
/// A device or a pipe is written directly, and so is standard output, for "-" and /dev/stdout.
class OutputFile {
 public:
  /// Throws OutputError if the file cannot be made, or is one of `inputs` under any name. So open it before a
  /// long computation.
  explicit OutputFile(const std::string& path, std::span<const std::string> inputs = {});
  OutputFile(OutputFile&& other) noexcept;
  OutputFile& operator=(OutputFile&& other) noexcept;
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Writing to it throws OutputError on failure.
  std::ostream& stream();
  void commit();

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Whether two paths lead to one file, which need not exist yet.
bool same_file(const std::string& first, const std::string& second);

}  // namespace perron::io
