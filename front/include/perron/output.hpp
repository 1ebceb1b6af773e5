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

/// One self-contained HTML page with the answer in pictures (docs/report.md). It has the bounds by iteration
/// if the run had Options::keep_steps. The caller checks the stream's state.
void write_report(std::ostream& out, const Answer& answer);

/// Where the files of an answer go, as the options of those names say.
struct AnswerPaths {
  std::optional<std::string> output;
  std::optional<io::Format> output_format;
  std::optional<std::string> certificate;
  std::optional<std::string> report;
};

/// The files of an answer. Each appears whole or not at all, so make them before the work.
class AnswerFiles {
 public:
  /// Throws InputError if two paths lead to one file, and otherwise as Output does.
  explicit AnswerFiles(const AnswerPaths& paths, std::span<const std::string> inputs = {});

  /// None appears unless all could be written. An answer without a matrix has only its report. Returns
  /// warnings, as write_answer() does.
  std::vector<std::string> write(const Answer& answer, const checker::Certificate* certificate = nullptr);

 private:
  std::optional<Output> output_;
  std::optional<io::OutputFile> certificate_;
  std::optional<io::OutputFile> report_;
};

}  // namespace perron
