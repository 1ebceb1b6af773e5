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

void refuse_one_file(const char* options, const std::optional<std::string>& first,
                     const std::optional<std::string>& second) {
  if (first && second && io::same_file(*first, *second)) throw InputError(options + (" both name " + *first));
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
  front::locating_errors(problem,
                         [&] { problem.is_continuous() ? validate_metzler(family) : validate(family); });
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

AnswerFiles::AnswerFiles(const AnswerPaths& paths, std::span<const std::string> inputs) {
  refuse_one_file("--output and --certificate", paths.output, paths.certificate);
  refuse_one_file("--output and --report", paths.output, paths.report);
  refuse_one_file("--certificate and --report", paths.certificate, paths.report);
  if (paths.output) output_.emplace(*paths.output, paths.output_format, inputs);
  if (paths.certificate) certificate_.emplace(*paths.certificate, inputs);
  if (paths.report) report_.emplace(*paths.report, inputs);
}

std::vector<std::string> AnswerFiles::write(const Answer& answer, const checker::Certificate* certificate) {
  if (report_) {
    write_report(report_->stream(), answer);
    report_->stream().flush();
  }
  std::vector<std::string> warnings = write_answer(answer, output_ ? &*output_ : nullptr, certificate,
                                                   certificate_ ? &*certificate_ : nullptr);
  if (report_) report_->commit();
  return warnings;
}

}  // namespace perron
