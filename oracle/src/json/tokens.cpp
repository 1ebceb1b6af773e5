#include "json/tokens.hpp"

#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <array>
#include <cstring>
#include <istream>

#include "perron/checker/certificate.hpp"
#include "perron/model/error.hpp"

namespace perron::oracle {

/// A stream as RapidJSON wants it. It counts lines, and refuses a token that is far past the limit before
/// that is held in memory.
class BufferedInput {
 public:
  using Ch = char;

  explicit BufferedInput(std::istream& input) : input_(input) { refill(); }

  char Peek() const { return at_end() ? '\0' : buffer_[position_]; }
  char Take() {
    const char taken = Peek();
    line_ += taken == '\n' ? 1 : 0;
    // An escape takes six characters.
    if (taken > ' ' && ++token_size_ > 7 * checker::limits::rational_length) {
      throw InputError("a value is longer than the limit of " +
                       std::to_string(checker::limits::rational_length) + " characters");
    }
    if (!at_end() && ++position_ == size_) refill();
    return taken;
  }
  // Only parsing in place writes to its input.
  static std::size_t Tell() { return 0; }
  static char* PutBegin() { return nullptr; }
  static void Put(char /*character*/) {}
  static std::size_t PutEnd(char* /*begin*/) { return 0; }

  bool at_end() const { return position_ == size_; }
  std::uint32_t line() const { return line_; }
  void begin_token() { token_size_ = 0; }

 private:
  void refill() {
    size_ = static_cast<std::size_t>(input_.read(buffer_.data(), std::ssize(buffer_)).gcount());
    position_ = 0;
    if (input_.bad()) throw InputError("the text cannot be read");
  }

  std::istream& input_;
  std::array<char, 1 << 14> buffer_{};
  std::size_t size_ = 0;
  std::size_t position_ = 0;
  std::uint32_t line_ = 1;
  std::size_t token_size_ = 0;
};

/// RapidJSON's handler.
class JsonTokens::Recorder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Recorder> {
 public:
  Recorder(BufferedInput& input, std::string& tape) : input_(input), tape_(tape) {}

  bool Null() { return keep(Kind::null); }
  bool Bool(bool value) { return keep(value ? Kind::yes : Kind::no); }
  bool RawNumber(const char* text, unsigned size, bool /*copy*/) { return keep(Kind::number, {text, size}); }
  bool String(const char* text, unsigned size, bool /*copy*/) { return keep(Kind::string, {text, size}); }
  bool Key(const char* text, unsigned size, bool /*copy*/) { return keep(Kind::key, {text, size}); }
  bool StartObject() { return open(Kind::object); }
  bool EndObject(unsigned /*count*/) { return close(Kind::end_object); }
  bool StartArray() { return open(Kind::list); }
  bool EndArray(unsigned /*count*/) { return close(Kind::end_list); }

 private:
  bool keep(Kind kind, std::string_view text = "") {
    const Header header{kind, depth_, input_.line(), static_cast<std::uint32_t>(text.size())};
    tape_.append(reinterpret_cast<const char*>(&header), sizeof header).append(text);
    input_.begin_token();
    return true;
  }
  bool open(Kind kind) {
    constexpr int deepest = 32;
    if (++depth_ > deepest) throw InputError("lists and objects are nested deeper than in any certificate");
    return keep(kind);
  }
  bool close(Kind kind) {
    --depth_;
    return keep(kind);
  }

  BufferedInput& input_;
  std::string& tape_;
  std::uint8_t depth_ = 0;
};

JsonTokens::JsonTokens(std::istream& input) {
  BufferedInput stream(input);
  Recorder recorder(stream, tape_);
  try {
    const auto parsed = rapidjson::Reader().Parse<rapidjson::kParseNumbersAsStringsFlag>(stream, recorder);
    if (parsed.IsError())
      throw InputError(std::string("not JSON: ") + rapidjson::GetParseError_En(parsed.Code()));
    if (!stream.at_end()) throw InputError("not JSON: it holds a zero byte");
  } catch (const InputError& error) {
    throw InputError("line " + std::to_string(stream.line()) + ": " + error.what());
  }
}

JsonTokens::Kind JsonTokens::next() {
  std::memcpy(&header_, tape_.data() + position_, sizeof header_);
  position_ += sizeof header_ + header_.size;
  return header_.kind;
}

bool JsonTokens::find(std::string_view key) {
  while (position_ < tape_.size()) {
    if (next() != Kind::key || header_.depth != 1 || text() != key) continue;
    next();
    return true;
  }
  return false;
}

}  // namespace perron::oracle
