#include "binary/npy_header.hpp"

#include <algorithm>
#include <charconv>

#include "words.hpp"

namespace perron::io {
namespace {

[[noreturn]] void refuse_header() { throw InputError("the NumPy header is damaged or cut short"); }

/// What follows a key in the header, which is a Python dictionary.
std::string_view header_value(std::string_view header, const std::string& key) {
  const std::size_t found = std::min(header.find("'" + key + "'"), header.find('"' + key + '"'));
  if (found == std::string_view::npos) refuse_header();
  const std::string_view rest = trimmed(header.substr(found + key.size() + 2));
  if (!rest.starts_with(':')) refuse_header();
  return trimmed(rest.substr(1));
}

ElementType element_type(std::string_view value) {
  if (value.starts_with('[')) throw InputError("the array has named fields; save a plain array of numbers");
  if (!value.starts_with('\'') && !value.starts_with('"')) refuse_header();
  const std::string_view name = value.substr(1, value.find(value[0], 1) - 1);
  const std::string_view code = name.substr(std::min(name.find_first_not_of("<>|="), name.size()));
  if (code.empty()) refuse_header();
  if (code[0] == 'O') {
    throw InputError(
        "the array holds pickled Python objects; save numbers, or a sparse matrix with "
        "scipy.sparse.save_npz");
  }
  ElementType type{code[0], 0, name[0] == (std::endian::native == std::endian::little ? '>' : '<')};
  const bool sized = std::from_chars(code.begin() + 1, code.end(), type.size).ptr == code.end();
  const std::size_t part = type.kind == 'c' ? type.size / 2 : type.size;
  bool known = !type.is_number() && type.size > 0 && type.size < 1 << 20;
  if (type.kind == 'b') known = type.size == 1;
  if (type.kind == 'i' || type.kind == 'u') known = std::has_single_bit(type.size) && type.size <= 8;
  if (type.kind == 'f' || type.kind == 'c') {
    known = type.size % 2 == 0 && (part == 2 || part == 4 || part == 8 || part == sizeof(long double));
  }
  if (!sized || !known) throw InputError("the element type " + in_quotes(name) + " is not a type of number");
  if (type.kind == 'U') type.size *= 4;
  return type;
}

std::vector<Count> array_shape(std::string_view value) {
  if (!value.starts_with('(')) refuse_header();
  std::vector<Count> shape;
  for (value = trimmed(value.substr(1)); !value.starts_with(')');) {
    Count size = -1;
    value = {std::from_chars(value.begin(), value.end(), size).ptr, value.end()};
    if (size < 0) refuse_header();
    shape.push_back(size);
    value.remove_prefix(std::min(value.find_first_not_of("L, "), value.size()));
  }
  return shape;
}

}  // namespace

std::string NpyHeader::shape_text() const {
  std::string text;
  for (const Count size : shape) text += (text.empty() ? "" : ", ") + std::to_string(size);
  return "(" + text + (shape.size() == 1 ? ",)" : ")");
}

NpyHeader read_npy_header(const std::function<std::string_view(std::size_t)>& next, std::uint64_t file_size) {
  constexpr std::size_t longest_header = 1 << 16;
  const auto take = [&](std::size_t count) {
    const std::string_view bytes = next(count);
    if (bytes.size() != count) refuse_header();
    return bytes;
  };
  if (next(npy_magic.size()) != npy_magic) throw InputError("is not a NumPy array: it does not begin as one");
  const int version = static_cast<unsigned char>(take(2)[0]);
  if (version < 1 || version > 3)
    throw InputError("has version " + std::to_string(version) + " of NumPy's format, but 1 to 3 are known");
  const std::string_view length_bytes = take(version == 1 ? 2 : 4);
  std::size_t length = 0;
  for (std::size_t at = length_bytes.size(); at-- > 0;)
    length = length << 8 | static_cast<unsigned char>(length_bytes[at]);
  if (length > longest_header) refuse_header();

  NpyHeader header;
  header.length = npy_magic.size() + 2 + length_bytes.size() + length;
  const std::string_view text = take(length);
  header.type = element_type(header_value(text, "descr"));
  const std::string_view order = header_value(text, "fortran_order");
  header.fortran_order = order.starts_with("True");
  if (!header.fortran_order && !order.starts_with("False")) refuse_header();
  header.shape = array_shape(header_value(text, "shape"));

  bool overflows = file_size < header.length;
  for (const Count size : header.shape)
    overflows = __builtin_mul_overflow(header.count, size, &header.count) || overflows;
  const std::uint64_t held = file_size - header.length;
  if (overflows || static_cast<std::uint64_t>(header.count) > held / header.type.size) {
    throw InputError("the header promises an array of shape " + header.shape_text() +
                     ", but the file holds only " + std::to_string(file_size) + " bytes; it is cut short");
  }
  if (held != header.count * header.type.size) {
    throw InputError("more data follow the array of shape " + header.shape_text() +
                     "; save one array to a file");
  }
  return header;
}

}  // namespace perron::io
