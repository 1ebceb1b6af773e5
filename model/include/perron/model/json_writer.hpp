// The one writer of JSON, for family files, certificates and reports. Callers need none of it.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "perron/model/vocabulary.hpp"

namespace perron::inline model {

/// Writes one value, with the commas between its parts. The stream's locale and flags play no part, and the
/// caller checks its state.
class JsonWriter {
 public:
  explicit JsonWriter(std::ostream& output) : output_(output) {}

  JsonWriter& key(std::string_view name);
  /// Bytes that are not UTF-8, as in some file names, become U+FFFD.
  void string(std::string_view text);
  /// In its shortest digits. NaN is null, and infinity is 1e999, which most parsers read as one.
  void number(double value);
  void integer(Count value);
  void boolean(bool value) { literal() += value ? "true" : "false"; }
  void null() { literal() += "null"; }
  /// The caller adds one whole value to the end of this text.
  std::string& literal();

  template <class Members>
  void object(const Members& write_members) {
    open('{');
    write_members();
    close('}');
  }
  template <class Items>
  void list(const Items& write_items) {
    open('[');
    write_items();
    close(']');
  }
  template <class Range, class Item>
  void list(const Range& items, const Item& write_item) {
    list([&] {
      for (const auto& item : items) write_item(item);
    });
  }

  /// What comes next begins a line.
  JsonWriter& new_line(int indent = 0);
  /// Ends the last line, and writes what is left.
  void finish();

 private:
  void open(char bracket);
  void close(char bracket);
  void separate(bool comma);
  void flush();

  std::ostream& output_;
  std::string pending_;
  bool follows_value_ = false;
  int next_indent_ = -1;  // Negative unless a new line is due.
};

/// The length of the valid UTF-8 character that begins the text, or 0.
std::size_t utf8_length(std::string_view text);

}  // namespace perron::inline model
