// Problems and answers as files. Include perron/perron.hpp.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "perron/checker/certificate.hpp"
#include "perron/io/output_file.hpp"
#include "perron/io/write.hpp"

namespace perron {

class Problem;
struct Answer;

/// A file for a matrix or a family. It appears whole or not at all, so make it before the work.
class Output {
 public:
  /// Without a format, the extension picks it. Throws as io::OutputFile does.
  explicit Output(std::string path, std::optional<io::Format> format = {},
                  std::span<const std::string> inputs = {});

  io::Format format() const { return format_; }
  bool is_table() const;
  std::ostream& stream() { return file_.stream(); }
  /// Makes the file appear. Returns a warning for each thing that it could not hold, as the next two calls
  /// do.
  std::vector<std::string> commit(const io::WriteReport& report = {});

 private:
  std::string path_;
  io::Format format_;
  io::OutputFile file_;
};

/// Writes the problem's family, with its labels.
std::vector<std::string> export_family(const Problem& problem, Output& output);
/// Writes the matrix found and its certificate. Neither file appears unless both could be written. Either may
/// be null.
std::vector<std::string> write_answer(const Answer& answer, Output* output,
                                      const checker::Certificate* certificate,
                                      io::OutputFile* certificate_file);

}  // namespace perron
