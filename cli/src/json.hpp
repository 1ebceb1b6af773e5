// JSON output, composed from the texts of its values.
#pragma once

#include <string>
#include <string_view>

namespace perron::cli {

/// Bytes that are not UTF-8, as in some file names, become U+FFFD.
std::string json_string(std::string_view text);
/// JSON has no infinity. 1e999 is read as one by most parsers, and is above every spectral radius.
std::string json_number(double value);

template <class Range, class ToText>
std::string joined(const Range& items, std::string_view separator, ToText to_text) {
  std::string text;
  std::string_view before;
  for (const auto& item : items) {
    text.append(before).append(to_text(item));
    before = separator;
  }
  return text;
}

template <class Range, class ToJson>
std::string json_array(const Range& items, ToJson to_json) {
  return "[" + joined(items, ", ", to_json) + "]";
}

class JsonObject {
 public:
  JsonObject& add(std::string_view key, std::string_view json) {
    members_.append(members_.empty() ? "" : ", ").append(json_string(key)).append(": ").append(json);
    return *this;
  }
  JsonObject& add_string(std::string_view key, std::string_view text) { return add(key, json_string(text)); }
  std::string text() const { return "{" + members_ + "}"; }

 private:
  std::string members_;
};

}  // namespace perron::cli
