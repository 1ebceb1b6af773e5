#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>

namespace perron::oracle {

/// The tokens of a JSON text, in order. They take little more memory than the text.
class JsonTokens {
 public:
  enum class Kind : char { null, yes, no, number, string, key, object, end_object, list, end_list };

  /// Throws InputError, with the line, if the text is not JSON, cannot be read, or is past a limit.
  explicit JsonTokens(std::istream& input);

  /// Moves to the next token, which must exist.
  Kind next();
  Kind kind() const { return header_.kind; }
  /// Of a number, a string or a key.
  std::string_view text() const { return {tape_.data() + position_ - header_.size, header_.size}; }
  std::uint32_t line() const { return header_.line; }

  /// Moves to the value of a key of the outermost object, if it has that key.
  bool find(std::string_view key);
  void rewind() { position_ = 0; }

 private:
  struct Header {
    Kind kind = Kind::null;
    std::uint8_t depth = 0;
    std::uint32_t line = 0;
    std::uint32_t size = 0;
  };
  class Recorder;

  std::string tape_;  // For each token a header, then its text.
  std::size_t position_ = 0;
  Header header_;
};

}  // namespace perron::oracle
