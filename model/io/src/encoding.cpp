#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <optional>

#include "perron/model/array_builder.hpp"
#include "perron/model/error.hpp"
#include "perron/model/json_writer.hpp"

#include "source.hpp"

namespace perron::io {
namespace {

using namespace std::string_view_literals;

/// Converts as much as is valid, and removes it from `rest`.
Array<char> convert_to_utf8(std::string_view& rest, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError("the encoding " + in_quotes(encoding) +
                     " is unknown; `iconv -l` lists the names for --encoding");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
  ArrayBuilder<char> text;
  char* in = const_cast<char*>(rest.data());
  std::size_t in_left = rest.size();
  for (bool more = in_left > 0; more;) {
    std::size_t out_left = in_left + 16;
    char* out = text.extend(out_left);
    more = iconv(converter, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) && errno == E2BIG;
    text.resize(text.size() - out_left);
  }
  rest.remove_prefix(rest.size() - in_left);
  return std::move(text).finish();
}

/// Without a byte-order mark, wide text shows in the zero bytes of its digits and delimiters.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  const std::string_view head = bytes.substr(0, 4096);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t at = 0; at + 1 < head.size(); at += 2) {
    if (head[at] != 0 && head[at + 1] == 0) ++little;
    if (head[at] == 0 && head[at + 1] != 0) ++big;
  }
  if (bytes.size() % 2 != 0 || 4 * std::max(little, big) <= head.size()) return "";
  return little > big ? "UTF-16LE" : "UTF-16BE";
}

}  // namespace

Source decoded(Source source, const std::string& encoding) {
  constexpr std::string_view mark = "\ufeff";
  std::string from = wide_encoding(source.bytes());
  if (from.empty() && !source.bytes().starts_with(mark)) from = encoding;
  if (!from.empty()) {
    std::string_view rest = source.bytes();
    const Source text(source.name(), convert_to_utf8(rest, from));
    if (!rest.empty()) text.refuse_at(text.end(), "the text is not valid " + from + "; see --encoding");
    source = text;
  }
  while (source.bytes().starts_with(mark)) source.remove_prefix(mark.size());
  if (source.bytes().substr(0, 4096).find('\0') != std::string_view::npos) {
    source.refuse(
        "is not text, and in no format that Perron knows; save the matrix as CSV, .mtx, .npy or .npz");
  }
  return source;
}

std::string label_in_utf8(std::string_view label) {
  std::string_view rest = label;
  while (!rest.empty() && utf8_length(rest) > 0) rest.remove_prefix(utf8_length(rest));
  if (rest.empty()) return std::string(label);
  std::string text;
  while (!label.empty()) {
    const Array<char> part = convert_to_utf8(label, "WINDOWS-1252");
    text.append(part.begin(), part.end());
    if (label.empty()) break;
    append_utf8(text,
                static_cast<unsigned char>(label[0]));  // One of the five bytes that it leaves undefined.
    label.remove_prefix(1);
  }
  return text;
}

}  // namespace perron::io
