// The reader of one number for each group.
#include "checks/checks.hpp"
#include "perron/io/vector.hpp"

namespace perron::fuzz {

void check_vector_reader(Trial& trial) {
  Source& source = trial.source;
  const int size = source.between(3, 6);
  const bool is_column = source.one_in(2);
  const bool has_labels = source.one_in(2);
  const std::string delimiter = source.pick({",", ";", "\t"});
  const std::string line_end = source.pick({"\n", "\r\n"});
  Entries values;
  std::vector<std::string> labels;
  std::string heading =
      is_column && source.one_in(2) ? (has_labels ? "group" + delimiter : "") + "cost" + line_end : "";
  std::string body;
  for (int at = 0; at < size; ++at) {
    const int whole = source.below(200);
    values.push_back(whole + Rational(1, 4));
    const std::string after = is_column || at + 1 == size ? line_end : delimiter;
    if (has_labels) {
      labels.push_back("age" + std::to_string(at));
      (is_column ? body : heading) += labels.back() + (is_column ? delimiter : after);
    }
    body += std::to_string(whole) + ".25" + after;
  }
  const io::NamedVector read = io::parse_vector({"costs.csv", heading + body});
  require(read.labels == labels &&
              std::ranges::equal(read.values, values, {}, [](const Number& value) { return exact(value); }),
          "a row or a column of numbers reads as it was written");

  try {
    const io::NamedVector bent = io::parse_vector({"costs.csv", damaged(source, heading + body)});
    require(bent.labels.empty() || bent.labels.size() == bent.values.size(),
            "each number has a label, or none has");
    trial.reach("read");
  } catch (const InputError& error) {
    require(std::string_view(error.what()).starts_with("costs.csv"), "a refusal names the file");
    trial.reach("refused");
  }
}

}  // namespace perron::fuzz
