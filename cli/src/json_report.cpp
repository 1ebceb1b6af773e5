#include <ostream>

#include "report.hpp"
#include "terminal.hpp"

namespace perron::cli {
namespace {

class AnswerWriter {
 public:
  AnswerWriter(JsonWriter& json, const Options& options) : json_(json), options_(options) {}

  void members(const Subject& subject, const Answer& answer, const Record& record) {
    json_.key("status").string(name(answer.status));
    if (answer.status != Status::optimal) json_.key("reason").string(name(answer.reason));
    if (answer.question.continuous) json_.key("continuous").boolean(true);
    if (answer.distance) json_.key("distance").number(*answer.distance);
    json_.key("rho").number(answer.rho);
    bounds(answer.bounds);
    json_.key("iterations").integer(answer.iterations);
    if (record.proves) json_.key("proves").string(name(*record.proves));
    if (record.covers)
      json_.key("covers").list(*record.covers, [&](std::string_view part) { json_.string(part); });
    json_.key("seconds").object([&] { members(record.seconds); });
    json_.key("work").object([&] { members(answer.work); });
    if (subject.members) {
      subject.members(json_);
    } else {
      choice(answer.choice);
      numbers("eigenvector", answer.eigenvector);
    }
    if (!answer.left_eigenvector.empty()) numbers("left_eigenvector", answer.left_eigenvector);
    if (answer.sensitive) json_.key("sensitive").boolean(true);
    if (answer.exact) json_.key("exact").object([&] { members(*answer.exact); });
    if (const auto& labels = answer.problem().labels().rows; !labels.empty()) strings("labels", labels);
    if (!answer.notes.empty()) strings("notes", answer.notes);
    if (options_.trace)
      json_.key("trace").list(answer.trace, [&](const Step& step) { json_.object([&] { members(step); }); });
  }

 private:
  void strings(std::string_view key, const std::vector<std::string>& texts) {
    json_.key(key).list(texts, [&](const std::string& text) { json_.string(text); });
  }
  void numbers(std::string_view key, const std::vector<double>& values) {
    json_.key(key).list(values, [&](double value) { json_.number(value); });
  }
  void choice(const std::vector<Index>& rows) {
    json_.key("choice").list(rows, [&](Index row) { row == no_choice ? json_.null() : json_.integer(row); });
  }
  void bounds(const Bounds& enclosure) {
    const int digits = enclosure.faithful_digits(options_.tolerance);
    json_.key("lower").literal() += enclosure.lower_text(digits);
    json_.key("upper").literal() += enclosure.upper_text(digits);
  }
  void value(const ExactNumber& number) {
    json_.key("decimal").string(number.decimal);
    if (!number.fraction.empty()) json_.key("fraction").string(number.fraction);
  }

  void members(const ExactOptimum& optimum) {
    value(optimum);
    if (!optimum.polynomial.empty()) strings("polynomial", optimum.polynomial);
    strings("interval", optimum.interval);
    if (optimum.eigenvector.empty()) return;
    json_.key("eigenvector").list(optimum.eigenvector, [&](const ExactNumber& entry) {
      json_.object([&] {
        value(entry);
        strings("polynomial", entry.polynomial);
      });
    });
  }
  void members(const Step& step) {
    json_.key("iteration").integer(step.iteration);
    json_.key("rho").number(step.rho);
    bounds(step.bounds);
    json_.key("changed_rows").integer(step.changed_rows);
    if (!step.choice.empty()) choice(step.choice);
    if (!step.eigenvector.empty()) numbers("eigenvector", step.eigenvector);
  }
  void members(const Seconds& seconds) {
    json_.key("read").number(seconds.read);
    json_.key("solve").number(seconds.solve);
    json_.key("certify").number(seconds.certify);
  }
  void members(const fast::Work& work) {
    strings("methods", work.methods);
    json_.key("products").integer(work.products);
    json_.key("scored_rows").integer(work.scored_rows);
    json_.key("factorisations").integer(work.factorisations);
    if (!work.instruction_set.empty()) json_.key("instruction_set").string(work.instruction_set);
  }

  JsonWriter& json_;
  const Options& options_;
};

/// The writer hands over large pieces, so the JSON of millions of entries is never in memory at once.
class StandardOutput : public std::streambuf {
  std::streamsize xsputn(const char* text, std::streamsize count) override {
    print(stdout, {text, static_cast<std::size_t>(count)});
    return count;
  }
};

}  // namespace

void print_json(const std::function<void(JsonWriter&)>& write_members) {
  StandardOutput buffer;
  std::ostream out(&buffer);
  out.exceptions(std::ios::badbit);
  JsonWriter json(out);
  json.object([&] { write_members(json); });
  json.finish();
}

void print_json_report(const Arguments& arguments, const Subject& subject, const Answer& answer,
                       const Record& record) {
  print_json(
      [&](JsonWriter& json) { AnswerWriter(json, arguments.options).members(subject, answer, record); });
}

}  // namespace perron::cli
