#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace perron::checker {

/// The tokens of a JSON text, in order. They take little more memory than the text.
class JsonTokens {
 public:
  enum class Kind : char { null, yes, no, number, string, key, object, end_object, list, end_list };

  /// Throws InputError, with the line, if the text is not JSON, cannot be read, or is past a limit.
  explicit JsonTokens(std::istream& input);

  /// Moves to the next token, which must exist.
  Kind next();
  Kind kind() const { return at_.kind; }
  /// Of a number, a string or a key.
  std::string_view text() const { return at_.text; }
  std::uint32_t line() const { return at_.line; }
  /// On the opening of a list: how many items it has.
  std::size_t list_size() const { return at_.list_size; }

  /// Moves to the value of a key of the outermost object, if it has that key.
  bool find(std::string_view key);
  void rewind() { at_ = {}; }
  /// Frees most tokens before this one. There is no rewinding afterwards.
  void forget_the_past();

 private:
  struct Position {
    std::size_t reel = 0;
    std::size_t offset = 0;
    std::size_t lists = 0;
    int depth = 0;
    Kind kind = Kind::null;
    std::string_view text;
    std::uint32_t line = 1;
    std::size_t list_size = 0;
  };
  class Recorder;

  std::size_t take_count();

  /// For each token its kind, the lines since the last one, the size of its text, and its text.
  std::vector<std::string> reels_;
  std::vector<std::size_t> list_sizes_;
  std::size_t forgotten_ = 0;
  Position at_;
};

}  // namespace perron::checker
