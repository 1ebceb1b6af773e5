#include "perron/model/error.hpp"

namespace perron::inline model {
namespace {

std::string describe(const std::string& cause, const Place& place) {
  std::string text;
  const auto add = [&text](const char* word, std::optional<Count> index) {
    if (index) text += (text.empty() ? "" : ", ") + (word + std::to_string(*index));
  };
  add("set ", place.set);
  add("row ", place.row);
  add("column ", place.column);
  return text.empty() ? cause : text + ": " + cause;
}

}  // namespace

InputError::InputError(const std::string& cause, const Place& place)
    : Error(describe(cause, place)), place_(place), cause_(cause) {}

}  // namespace perron::inline model
