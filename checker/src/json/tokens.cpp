#include "json/tokens.hpp"

#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <array>
#include <istream>
#include <optional>
#include <utility>

#include "perron/checker/certificate.hpp"
#include "perron/model/error.hpp"

namespace perron::checker {

/// A stream as RapidJSON wants it. It counts lines, and refuses a token that is far past the limit before
/// that is held in memory.
class BufferedInput {
 public:
  using Ch = char;

  explicit BufferedInput(std::istream& input) : input_(input) { refill(); }

  char Peek() const { return *next_; }
  char Take() {
    const char taken = *next_;
    line_ += taken == '\n' ? 1 : 0;
    if (!at_end() && ++next_ == end_) refill();
    return taken;
  }
  // Only parsing in place writes to its input.
  static std::size_t Tell() { return 0; }
  static char* PutBegin() { return nullptr; }
  static void Put(char /*character*/) {}
  static std::size_t PutEnd(char* /*begin*/) { return 0; }

  bool at_end() const { return next_ == end_; }
  std::uint32_t line() const { return line_; }
  void begin_token() { token_size_.reset(); }

 private:
  [[gnu::noinline]] void refill() {
    if (token_size_)
      *token_size_ += std::count_if(buffer_.data(), end_, [](char byte) { return byte > ' '; });
    // An escape takes six characters.
    if (token_size_ > 7 * limits::rational_length) {
      throw InputError("a value is longer than the limit of " + std::to_string(limits::rational_length) +
                       " characters");
    }
    token_size_ = token_size_.value_or(0);
    next_ = buffer_.data();
    end_ = next_ + input_.read(next_, std::ssize(buffer_) - 1).gcount();
    *end_ = '\0';
    if (input_.bad()) throw InputError("the text cannot be read");
  }

  std::istream& input_;
  std::array<char, 1 << 14> buffer_{};
  char* next_ = buffer_.data();
  char* end_ = buffer_.data();
  std::uint32_t line_ = 1;
  /// Counted over the buffers that lie wholly in the token. Empty while it began in this one.
  std::optional<std::size_t> token_size_;
};

/// RapidJSON's handler.
class JsonTokens::Recorder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Recorder> {
 public:
  Recorder(BufferedInput& input, JsonTokens& tokens) : input_(input), tokens_(tokens) {}

  bool Null() { return keep(Kind::null); }
  bool Bool(bool value) { return keep(value ? Kind::yes : Kind::no); }
  bool RawNumber(const char* text, unsigned size, bool /*copy*/) { return keep(Kind::number, {text, size}); }
  bool String(const char* text, unsigned size, bool /*copy*/) { return keep(Kind::string, {text, size}); }
  bool Key(const char* text, unsigned size, bool /*copy*/) { return keep(Kind::key, {text, size}); }
  bool StartObject() { return open(Kind::object); }
  bool EndObject(unsigned /*count*/) { return close(Kind::end_object); }
  bool StartArray() {
    open_lists_.push_back(tokens_.list_sizes_.size());
    tokens_.list_sizes_.push_back(0);
    return open(Kind::list);
  }
  bool EndArray(unsigned count) {
    tokens_.list_sizes_[open_lists_.back()] = count;
    open_lists_.pop_back();
    return close(Kind::end_list);
  }

 private:
  bool keep(Kind kind, std::string_view text = "") {
    constexpr std::size_t reel_size = 1 << 18;
    constexpr std::size_t longest_header = 16;
    std::vector<std::string>& reels = tokens_.reels_;
    if (reels.empty() || reels.back().size() + text.size() + longest_header > reel_size) {
      const bool first = reels.empty();
      reels.emplace_back().reserve(first ? 0 : reel_size);
    }
    std::string& reel = reels.back();
    reel.push_back(static_cast<char>(kind));
    for (std::size_t count :
         {std::size_t{input_.line() - std::exchange(line_, input_.line())}, text.size()}) {
      for (; count >= 128; count /= 128) reel.push_back(static_cast<char>(128 + count % 128));
      reel.push_back(static_cast<char>(count));
    }
    reel.append(text);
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
  JsonTokens& tokens_;
  std::vector<std::size_t> open_lists_;
  std::uint32_t line_ = 1;
  int depth_ = 0;
};

JsonTokens::JsonTokens(std::istream& input) {
  BufferedInput stream(input);
  Recorder recorder(stream, *this);
  try {
    const auto parsed = rapidjson::Reader().Parse<rapidjson::kParseNumbersAsStringsFlag>(stream, recorder);
    if (parsed.IsError())
      throw InputError(std::string("not JSON: ") + rapidjson::GetParseError_En(parsed.Code()));
    if (!stream.at_end()) throw InputError("not JSON: it holds a zero byte");
  } catch (const InputError& error) {
    throw InputError("line " + std::to_string(stream.line()) + ": " + error.what());
  }
}

/// Seven bits a byte, the lowest first.
std::size_t JsonTokens::take_count() {
  std::size_t count = 0;
  for (int shift = 0;; shift += 7) {
    const auto byte = static_cast<unsigned char>(reels_[at_.reel][at_.offset++]);
    count |= std::size_t{byte % 128U} << shift;
    if (byte < 128) return count;
  }
}

JsonTokens::Kind JsonTokens::next() {
  if (at_.offset == reels_[at_.reel].size()) {
    ++at_.reel;
    at_.offset = 0;
  }
  const std::string_view reel = reels_[at_.reel];
  at_.kind = static_cast<Kind>(reel[at_.offset++]);
  at_.line += take_count();
  const std::size_t size = take_count();
  at_.text = reel.substr(at_.offset, size);
  at_.offset += size;
  if (at_.kind == Kind::list) at_.list_size = list_sizes_[at_.lists++];
  if (at_.kind == Kind::list || at_.kind == Kind::object) ++at_.depth;
  if (at_.kind == Kind::end_list || at_.kind == Kind::end_object) --at_.depth;
  return at_.kind;
}

bool JsonTokens::find(std::string_view key) {
  for (next(); at_.depth > 0; next()) {
    if (at_.kind != Kind::key || at_.depth != 1 || at_.text != key) continue;
    next();
    return true;
  }
  return false;
}

void JsonTokens::forget_the_past() {
  while (forgotten_ < at_.reel) std::string().swap(reels_[forgotten_++]);
}

}  // namespace perron::checker
