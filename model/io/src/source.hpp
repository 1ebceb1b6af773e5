#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "perron/model/array.hpp"
#include "perron/model/error.hpp"

namespace perron::io {

/// A message or a note, after the name of its input if that has one.
inline std::string about(const std::string& name, const std::string& text) {
  return name.empty() ? text : name + ": " + text;
}

/// The bytes of one input file, mapped where possible, and the errors that name it.
class Source {
 public:
  /// "-" is standard input.
  static Source open(const std::string& path);
  /// Bytes that the caller keeps alive only while they are being read.
  Source(std::string name, std::string_view bytes) : name_(std::move(name)), bytes_(bytes) {}
  Source(std::string name, const Array<char>& bytes);

  const std::string& name() const { return name_; }
  std::string_view bytes() const { return bytes_; }
  const char* begin() const { return bytes_.data(); }
  const char* end() const { return bytes_.data() + bytes_.size(); }
  /// Keeps the bytes alive. Null if they are the caller's.
  const std::shared_ptr<const void>& owner() const { return owner_; }

  /// Some of the bytes, whose lines are still counted from the start of the file.
  Source part(std::string_view bytes) const;
  void remove_prefix(std::size_t count) { bytes_.remove_prefix(count); }
  /// Gives the memory of a part that has been read back to the system. The part can still be read again.
  void release(const char* first, const char* last) const;

  /// Counted from 1, by a pass over the text.
  std::size_t line_at(const char* position) const;
  [[noreturn]] void refuse(const std::string& cause) const;
  /// `detail` adds to the line, as "column 3" does.
  [[noreturn]] void refuse_at(const char* position, const std::string& cause,
                              const std::string& detail = {}) const;

 private:
  std::string name_;
  std::string_view bytes_;
  const char* first_line_ = bytes_.data();
  std::shared_ptr<const void> owner_;
  bool mapped_ = false;
};

/// Releases a source's memory behind a reader that moves through it.
class Trail {
 public:
  explicit Trail(const Source& source) : source_(source), kept_(source.begin()) {}
  void reach(const char* position) {
    if (position < kept_) kept_ = position;
    if (position - kept_ < (1 << 20)) return;
    source_.release(kept_, position);
    kept_ = position;
  }

 private:
  const Source& source_;
  const char* kept_;
};

/// Deflate cannot shrink data to less than their size over this.
inline constexpr int best_compression = 1032;

/// The contents of a gzip file, or else the source itself.
Source decompressed(Source source);

/// Text without its byte-order mark, in UTF-8 if `encoding` names another or the bytes show UTF-16 or UTF-32.
/// A legacy code page that nobody named is left as it is: it affects only labels.
Source decoded(Source source, const std::string& encoding);

/// A label in UTF-8. Bytes that are not valid UTF-8 are taken as Windows-1252.
std::string label_in_utf8(std::string_view label);

}  // namespace perron::io
