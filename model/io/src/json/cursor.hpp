#pragma once

#include <string>

#include "perron/model/number.hpp"
#include "scan_number.hpp"
#include "source.hpp"

namespace perron::io {

/// Walks through JSON text on demand. A general parser would round or refuse the long numbers that a family
/// may hold, and would scan every number a second time.
class JsonCursor {
 public:
  explicit JsonCursor(const Source& source)
      : source_(source), at_(source.begin()), end_(source.end()), trail_(source) {}

  /// The first character of the next token, or 0 at the end.
  char peek() {
    for (; at_ != end_; ++at_) {
      if (static_cast<unsigned char>(*at_) > ' ' || !(is_blank(*at_) || is_line_end(*at_))) return *at_;
    }
    return 0;
  }
  const char* position() {
    peek();
    return at_;
  }
  void seek(const char* position) { at_ = position; }
  bool take(char token) {
    if (peek() != token) return false;
    ++at_;
    return true;
  }
  bool take_null();
  void expect_end();

  /// Calls `item` at each item of a list, and returns their count.
  template <class Item>
  Count list(const Item& item) {
    if (!take('[')) refuse_expected("a list");
    Count count = 0;
    if (take(']')) return count;
    do {
      item();
      ++count;
    } while (take(','));
    if (!take(']')) refuse_expected("',' or ']'");
    trail_.reach(at_);
    return count;
  }

  /// Calls `member` with the place in `keys` of each key whose value is not null. Refuses other keys and
  /// repeats.
  template <class Member>
  void object(std::span<const std::string_view> keys, const Member& member) {
    if (!take('{')) refuse_expected("an object");
    if (take('}')) return;
    unsigned seen = 0;
    do {
      const std::size_t found = key(keys, seen);
      if (peek() != 'n' || !take_null()) member(found);
    } while (take(','));
    if (!take('}')) refuse_expected("',' or '}'");
  }

  std::string string();
  /// A JSON number, or a string that holds a decimal or a fraction.
  Number number(bool may_be_negative) {
    Number number;
    peek();
    const char* last = scan_number(at_, end_, '.', number);
    if (last == nullptr) return unusual_number(may_be_negative);
    at_ = last;
    return number;
  }
  /// A whole number from 0 to `most`.
  Count whole(Count most, const char* what) {
    std::uint64_t value = 0;
    const char* first = position();
    const char* last = scan_digits(first, end_, value);
    if (last == first || last - first > 18 || static_cast<Count>(value) > most ||
        (last != end_ && (*last == '.' || *last == 'e' || *last == 'E'))) {
      return unusual_whole(most, what);
    }
    at_ = last;
    return static_cast<Count>(value);
  }
  /// The text of the next value, which is not a string, list or object.
  std::string_view word();
  void skip_value(int depth = 0);

  /// Messages name this set, and this row of it, if they are not negative.
  Count set = -1;
  Count row = -1;
  /// In continuous time every number may be negative, until the whole family is checked.
  bool takes_any_sign = false;
  [[noreturn]] void refuse(const char* position, const std::string& cause) const;
  [[noreturn]] void refuse_expected(const std::string& what);

 private:
  std::size_t key(std::span<const std::string_view> keys, unsigned& seen);
  Number unusual_number(bool may_be_negative);
  Count unusual_whole(Count most, const char* what);
  char32_t escaped_character();
  char32_t code_unit();

  const Source& source_;
  const char* at_;
  const char* end_;
  Trail trail_;
};

}  // namespace perron::io
