#pragma once

#include <algorithm>
#include <string_view>

#include "words.hpp"

namespace perron::io {

/// The lines of a text, which may end in LF, CRLF or CR.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }

  std::string_view next() {
    // The distance is remembered, or text with no LF at all would be searched once for every line.
    if (to_feed_ == 0) to_feed_ = std::min(rest_.find('\n'), rest_.size());
    const std::size_t length = std::min(rest_.substr(0, to_feed_).find('\r'), to_feed_);
    const std::string_view line = rest_.substr(0, length);
    const std::size_t taken = std::min(length + (length + 1 == to_feed_ ? 2 : 1), rest_.size());
    rest_.remove_prefix(taken);
    to_feed_ -= std::min(taken, to_feed_);
    return line;
  }

  /// Goes on from the start of a later line.
  void resume(const char* position) {
    to_feed_ -= std::min<std::size_t>(position - rest_.begin(), to_feed_);
    rest_ = {position, rest_.end()};
  }

 private:
  std::string_view rest_;
  std::size_t to_feed_ = 0;
};

/// The start of the next line, for a position at a line's end.
inline const char* after_line_end(const char* at, const char* end) {
  return at == end ? at : at + (*at == '\r' && at + 1 != end && at[1] == '\n' ? 2 : 1);
}

/// Removes the first word of a line, with the blanks before it.
inline std::string_view take_word(std::string_view& line) {
  const auto* first = std::ranges::find_if_not(line, is_blank);
  const auto* last = std::find_if(first, line.end(), is_blank);
  line = {last, line.end()};
  return {first, last};
}

}  // namespace perron::io
