// Problems and answers as files.
#include "solvers.hpp"

namespace perron {
namespace {

/// Each row goes by its set, and by its own name if it has one, so that the table reads back with no option.
io::Labels table_labels(const Problem& problem, const Family& family) {
  io::Labels labels{{}, problem.set_labels()};
  for (Index set = 0; set < family.dimension(); ++set) {
    for (Index choice = 0; choice < family.set_size(set); ++choice) {
      labels.rows.push_back(labels.columns[set]);
      const std::string own = problem.row_label(set, choice);
      if (!own.empty() && family.stack().rows() > family.dimension()) labels.rows.back() += " / " + own;
    }
  }
  return labels;
}

}  // namespace

Output::Output(std::string path, std::optional<io::Format> format, std::span<const std::string> inputs)
    : path_(std::move(path)), format_(format ? *format : io::output_format(path_)), file_(path_, inputs) {}

bool Output::is_table() const {
  return format_ == io::Format::csv || format_ == io::Format::tsv || format_ == io::Format::txt;
}

std::vector<std::string> Output::commit(const io::WriteReport& report) {
  file_.commit();
  const std::string subject = path_ + ": " + std::string(name(format_));
  std::vector<std::string> warnings;
  if (report.rounded)
    warnings.push_back(subject +
                       " cannot hold every number exactly, so some are rounded to doubles; csv and json can");
  if (report.dropped_labels) warnings.push_back(subject + " has no place for the labels");
  return warnings;
}

std::vector<std::string> export_family(const Problem& problem, Output& output) {
  const Family family = problem.family();
  front::locating_errors(problem, [&] { validate(family); });
  const std::vector<std::string>& labels = problem.set_labels();
  return output.commit(
      output.is_table() && !labels.empty() && family.is_finite()
          ? io::write_matrix(output.stream(), output.format(), family.stack(), table_labels(problem, family))
          : io::write_family(output.stream(), output.format(), family, labels));
}

std::vector<std::string> write_answer(const Answer& answer, Output* output,
                                      const checker::Certificate* certificate,
                                      io::OutputFile* certificate_file) {
  if (!answer.has_matrix()) return {};
  io::WriteReport report;
  if (output != nullptr) {
    report = io::write_matrix(output->stream(), output->format(), answer.matrix(output->format()),
                              answer.problem().labels());
    output->stream().flush();
  }
  if (certificate != nullptr && certificate_file != nullptr) {
    checker::write_certificate(certificate_file->stream(), *certificate);
    certificate_file->commit();
  }
  return output != nullptr ? output->commit(report) : std::vector<std::string>();
}

}  // namespace perron
