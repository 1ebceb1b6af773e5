#include "binary/mat_variables.hpp"

#include <zlib.h>

#include <array>
#include <cstring>

#include "perron/io/limits.hpp"
#include "readers.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

constexpr std::size_t level5_header = 128;
constexpr std::size_t level4_header = 20;
constexpr std::size_t most_variables = 100'000;

bool is_level5(std::string_view bytes) {
  return bytes.size() >= level5_header && is_among(bytes.substr(124, 4), {{"\0\1IM", 4}, {"\1\0MI", 4}});
}

std::uint32_t word_at(std::string_view bytes, std::size_t index, bool swapped) {
  std::uint32_t word = 0;
  std::memcpy(&word, bytes.data() + 4 * index, 4);
  return swapped ? __builtin_bswap32(word) : word;
}

/// Level 4 has no signature. Each variable begins with its type, whose thousands give the byte order.
std::optional<bool> level4_is_swapped(std::string_view bytes) {
  for (const bool swapped : {false, true}) {
    if (bytes.size() <= level4_header) break;
    const std::uint32_t type = word_at(bytes, 0, swapped) - (swapped ? 1000 : 0);
    const std::uint32_t name_length = word_at(bytes, 4, swapped);
    if (type < 60 && type % 10 <= 2 && word_at(bytes, 3, swapped) <= 1 && name_length - 1 < 256)
      return swapped;
  }
  return std::nullopt;
}

[[noreturn]] void refuse_damaged(const Source& source, const std::string& name = {}) {
  source.refuse("the MAT-file is damaged or cut short" +
                (name.empty() ? "" : ", in the variable " + in_quotes(name)));
}

std::vector<MatVariable> level4_variables(const Source& source) {
  std::vector<MatVariable> variables;
  for (std::string_view rest = source.bytes(); !rest.empty();) {
    const std::optional<bool> swapped = level4_is_swapped(rest);
    if (!swapped || variables.size() == most_variables) refuse_damaged(source);
    const auto word = [&](std::size_t index) { return Count{word_at(rest, index, *swapped)}; };
    const Count type = word(0) % 1000;
    const Count room = std::ssize(rest) - static_cast<Count>(level4_header) - word(4);
    ElementType element =
        std::array<ElementType, 6>{{{'f', 8}, {'f', 4}, {'i', 4}, {'i', 2}, {'u', 2}, {'u', 1}}}[type / 10];
    element.swapped = *swapped;
    const Count entry_size = static_cast<Count>(element.size) * (1 + word(3));
    if (room < 0 || (word(2) > 0 && word(1) > room / entry_size / word(2))) refuse_damaged(source);
    const std::string_view name = rest.substr(level4_header, word(4));
    const std::string_view bytes = rest.substr(level4_header + name.size(), word(1) * word(2) * entry_size);
    variables.push_back(
        {.name = label_in_utf8(name.substr(0, name.find('\0'))),
         .shape = {word(1), word(2)},
         .foreign = type % 10 == 1 ? "text"
                    : word(3) == 1 ? "complex"
                                   : "",
         .storage = type % 10 == 2 ? MatVariable::Storage::triplets : MatVariable::Storage::full,
         .values = {element, bytes}});
    rest = {bytes.end(), rest.end()};
  }
  return variables;
}

class Level5Walk {
 public:
  explicit Level5Walk(const Source& source) : source_(source), swapped_(source.bytes()[126] == 'M') {}

  std::vector<MatVariable> run() && {
    for (std::string_view rest = source_.bytes().substr(level5_header); !rest.empty();) {
      name_.clear();
      Element element = take(rest);
      if (element.type == compressed) {
        unpacked_ = std::make_shared<std::string>(inflated(element.bytes));
        std::string_view inner = *unpacked_;
        element = take(inner);
      }
      read_array(element, "", 0);
    }
    return std::move(variables_);
  }

 private:
  enum Type : std::uint32_t { int8 = 1, int32 = 5, uint32 = 6, array = 14, compressed = 15, utf8 = 16 };
  enum Class : std::uint32_t {
    cell = 1,
    structure = 2,
    text = 4,
    sparse = 5,
    first_number = 6,
    last_number = 15,
    opaque = 17
  };

  enum Flag : std::uint32_t { logical_flag = 0x200, complex_flag = 0x800 };

  struct Element {
    std::uint32_t type = 0;
    std::string_view bytes;
  };

  void expect(bool holds) const {
    if (!holds) refuse_damaged(source_, name_);
  }
  std::uint32_t word(std::string_view bytes, std::size_t index) const {
    return word_at(bytes, index, swapped_);
  }

  /// A tag has a type and a length, in eight bytes, or in four if the contents fit in the other four.
  Element take(std::string_view& rest) const {
    expect(rest.size() >= 8);
    const std::uint32_t first = word(rest, 0);
    const bool is_small = first >> 16 != 0;
    const std::size_t length = is_small ? first >> 16 : word(rest, 1);
    expect(length <= (is_small ? 4 : rest.size() - 8));
    const std::size_t padded = is_small ? 8 : 8 + (first == compressed ? length : (length + 7) / 8 * 8);
    const Element element{first & 0xffff, rest.substr(is_small ? 4 : 8, length)};
    rest.remove_prefix(std::min(padded, rest.size()));
    return element;
  }

  std::string inflated(std::string_view packed) const {
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream.avail_in = packed.size();
    std::string bytes;
    const auto fill_to = [&](std::size_t size) {
      const std::size_t done = bytes.size();
      bytes.resize(size);
      stream.next_out = reinterpret_cast<Bytef*>(bytes.data() + done);
      stream.avail_out = size - done;
      return inflate(&stream, Z_SYNC_FLUSH);
    };
    fill_to(8);
    expect(stream.avail_out == 0);
    const Count length = word(bytes, 1);
    if (length > max_unpacked_size)
      source_.refuse("a variable unpacks to more than the limit of " + std::to_string(max_unpacked_size) +
                     " bytes");
    if (length > best_compression * std::ssize(packed))
      source_.refuse("a variable promises more than the file holds");
    expect(fill_to(8 + length + 8) == Z_STREAM_END);
    bytes.resize(bytes.size() - stream.avail_out);
    return bytes;
  }

  MatNumbers numbers_in(const Element& element) const {
    static constexpr std::array<ElementType, 14> types{{{'i', 0},
                                                        {'i', 1},
                                                        {'u', 1},
                                                        {'i', 2},
                                                        {'u', 2},
                                                        {'i', 4},
                                                        {'u', 4},
                                                        {'f', 4},
                                                        {'i', 0},
                                                        {'f', 8},
                                                        {'i', 0},
                                                        {'i', 0},
                                                        {'i', 8},
                                                        {'u', 8}}};
    expect(element.type < types.size());
    const ElementType& type = types[element.type];
    expect(type.size > 0 && element.bytes.size() % type.size == 0);
    return {{type.kind, type.size, swapped_}, element.bytes};
  }

  void read_array(const Element& element, const std::string& given_name, int depth) {
    expect(element.type == array && variables_.size() < most_variables);
    if (depth > max_nesting) source_.refuse(nested_too_deeply());
    std::string_view rest = element.bytes;
    if (rest.empty()) return;
    const Element flags = take(rest);
    expect(flags.type == uint32 && flags.bytes.size() == 8);
    const std::uint32_t kind = word(flags.bytes, 0) & 0xff;
    MatVariable variable{.unpacked = unpacked_};
    Count count = 1;
    if (kind != opaque) {
      const Element sizes = take(rest);
      const Count axes = numbers_in(sizes).count();
      expect((sizes.type == int32 || sizes.type == uint32) && axes >= 2 && axes <= max_nesting);
      for (Count axis = 0; axis < axes; ++axis) {
        variable.shape.push_back(static_cast<std::int32_t>(word(sizes.bytes, axis)));
        expect(variable.shape.back() >= 0 && !__builtin_mul_overflow(count, variable.shape.back(), &count));
      }
    }
    const Element name = take(rest);
    expect(name.type == int8 || name.type == utf8);
    name_ = variable.name = depth > 0 ? given_name : label_in_utf8(name.bytes.substr(0, 256));
    if (variable.name.empty()) return;  // MATLAB's own record of its objects.
    if (kind == cell || kind == structure)
      return read_members(rest, variable.name, kind == cell, count, depth);
    if (kind < sparse || kind > last_number) {
      variable.foreign = kind == text ? "text" : "a table or another object; save it as a numeric array";
    } else if ((word(flags.bytes, 0) & complex_flag) != 0) {
      variable.foreign = "complex";
    } else if (kind == sparse) {
      read_sparse(rest, (word(flags.bytes, 0) & logical_flag) != 0, variable);
    } else {
      variable.values = numbers_in(take(rest));
      expect(variable.values.count() == count);
    }
    variables_.push_back(std::move(variable));
  }

  void read_sparse(std::string_view rest, bool is_logical, MatVariable& variable) const {
    variable.storage = MatVariable::Storage::columns;
    variable.rows = numbers_in(take(rest));
    variable.starts = numbers_in(take(rest));
    expect(variable.shape.size() == 2 && variable.starts.type.kind != 'f');
    const Element values = take(rest);
    // MATLAB writes a logical matrix's values as bytes, and calls them doubles.
    const bool are_bytes = is_logical && std::ssize(values.bytes) <= variable.rows.count();
    variable.values = are_bytes ? MatNumbers{{'b', 1}, values.bytes} : numbers_in(values);
  }

  void read_members(std::string_view rest, const std::string& name, bool is_cell, Count count, int depth) {
    Names fields{""};
    if (!is_cell) {
      const Element length = take(rest);
      expect(length.bytes.size() == 4);
      const std::size_t each = word(length.bytes, 0);
      fields.clear();
      for (std::string_view all = take(rest).bytes; each > 0 && all.size() >= each; all.remove_prefix(each))
        fields.push_back("." +
                         label_in_utf8(all.substr(0, std::min({each, all.find('\0'), std::size_t{64}}))));
    }
    for (Count index = 0; index < count && !fields.empty(); ++index) {
      const std::string place = std::to_string(index + 1);
      for (const std::string& field : fields)
        read_array(take(rest),
                   name.substr(0, 256) +
                       (is_cell     ? "{" + place + "}"
                        : count > 1 ? "(" + place + ")"
                                    : "") +
                       field,
                   depth + 1);
    }
  }

  const Source& source_;
  bool swapped_;
  std::string name_;  ///< Of the last variable, for messages.
  std::shared_ptr<const std::string> unpacked_;
  std::vector<MatVariable> variables_;
};

}  // namespace

bool is_mat_file(const Source& source) {
  const std::string_view bytes = source.bytes();
  return is_level5(bytes) || bytes.starts_with("MATLAB 5.0 MAT") ||
         (extension_of(source) == "mat" && level4_is_swapped(bytes));
}

std::vector<MatVariable> mat_variables(const Source& source) {
  return is_level5(source.bytes()) ? Level5Walk(source).run() : level4_variables(source);
}

}  // namespace perron::io
