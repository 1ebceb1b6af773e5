// NumPy's description of an array, and the elements that it describes.
#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <vector>

#include "perron/model/number.hpp"
#include "source.hpp"

namespace perron::io {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

struct ElementType {
  char kind = 'f';  ///< NumPy's letter: b, i, u, f, c, S or U.
  std::size_t size = 8;
  bool swapped = false;  ///< The byte order is not this machine's.

  bool is_native(char wanted_kind, std::size_t wanted_size) const {
    return kind == wanted_kind && size == wanted_size && !swapped;
  }
  bool is_number() const { return kind != 'S' && kind != 'U'; }
};

struct NpyHeader {
  ElementType type;
  bool fortran_order = false;
  std::vector<Count> shape;
  Count count = 1;
  std::size_t length = 0;  ///< In bytes, up to the first element.

  std::string shape_text() const;
};

/// `next` gives so many more bytes of a file of `file_size`, or fewer at its end. Errors have no file name.
NpyHeader read_npy_header(const std::function<std::string_view(std::size_t)>& next, std::uint64_t file_size);

/// Adds `count` elements, each exactly. Errors have no file name.
void append_elements(const ElementType& type, const char* bytes, std::size_t count, NumbersBuilder& numbers);
/// Elements of kind i or u. Those too large come out negative.
void convert_integers(const ElementType& type, const char* bytes, std::span<Count> integers);

/// Gives `count` elements' bytes, from element `first` on. The calls go through the array in order.
using ElementStream = std::function<const char*(Count first, Count count)>;

}  // namespace perron::io
