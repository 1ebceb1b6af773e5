#include "binary/dense_array.hpp"

#include <algorithm>
#include <limits>

#include "labels/stacks.hpp"
#include "large_array.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

constexpr Count block_elements = 1 << 15;

/// The file holds one column after another, and in each the first row of every set, then the second, and so
/// on.
Numbers read_by_columns(const NpyHeader& header, const ElementStream& elements, Count columns, Count set_size,
                        bool keep_exact) {
  const Count rows = header.count / columns;
  const Count sets = rows / set_size;
  // Several columns at a time fill whole cache lines.
  const Count step = std::max(std::clamp<Count>(columns / 32, 1, 32), block_elements / rows);
  NumbersBuilder result(keep_exact);
  reserve_large(result, header.count);
  double* values = result.extend(header.count).data();
  for (Count first = 0; first < columns; first += step) {
    const Count width = std::min(step, columns - first);
    NumbersBuilder block(keep_exact);
    append_elements(header.type, elements(first * rows, width * rows), width * rows, block);
    const Numbers numbers = std::move(block).finish();
    const double* from = numbers.values().data();
    if (numbers.is_rounded() && !keep_exact) result.append(numbers, 0, 0);  // Marks the result as rounded.
    for (Count stored = 0; stored < rows; ++stored) {
      const Count start = (stored % sets * set_size + stored / sets) * columns + first;
      for (Count column = 0; column < width; ++column) values[start + column] = from[column * rows + stored];
      if (!numbers.is_rounded() || !keep_exact) continue;
      for (Count column = 0; column < width; ++column)
        result.set(start + column, numbers[column * rows + stored]);
    }
  }
  return std::move(result).finish();
}

void check_array_shape(const NpyHeader& header) {
  const std::vector<Count>& shape = header.shape;
  const std::string has = "the array has the shape " + header.shape_text();
  if (!header.type.is_number()) throw InputError("the array holds text, not numbers");
  if (header.count == 0) throw InputError(has + ", and so is empty");
  if (shape.size() > 3 || (shape.size() < 2 && header.count > 1)) {
    throw InputError(has + ", but a matrix has two axes, and a family three");
  }
  if (std::ranges::any_of(shape, [](Count size) { return size > std::numeric_limits<Index>::max(); })) {
    throw InputError(has + ", beyond the limit on rows and columns");
  }
}

}  // namespace

Numbers read_elements(const NpyHeader& header, const ElementStream& elements, bool keep_exact) {
  NumbersBuilder numbers(keep_exact);
  reserve_large(numbers, header.count);
  for (Count first = 0; first < header.count; first += block_elements) {
    const Count count = std::min(block_elements, header.count - first);
    append_elements(header.type, elements(first, count), count, numbers);
  }
  return std::move(numbers).finish();
}

Contents read_dense_array(const NpyHeader& header, const ElementStream& elements,
                          const Array<double>& in_place, const ReadOptions& options) {
  check_array_shape(header);
  const std::vector<Count>& shape = header.shape;
  const bool transposed = options.columns && shape.size() < 3;
  const Count columns = shape.empty() ? 1 : transposed ? shape.front() : shape.back();
  const Count middle = shape.size() == 3 ? shape[1] : 1;
  const Numbers numbers = header.fortran_order != transposed
                              ? read_by_columns(header, elements, columns, middle, options.keep_exact)
                          : in_place.empty() ? read_elements(header, elements, options.keep_exact)
                                             : Numbers(in_place);
  const Matrix matrix = Matrix::dense(header.count / columns, static_cast<Index>(columns), numbers);
  return shape.size() == 3 ? three_axes(matrix, {shape[0], shape[1], shape[2]}, options) : Table{matrix};
}

Contents read_npy(const Source& source, const ReadOptions& options) try {
  std::string_view rest = source.bytes();
  const NpyHeader header = read_npy_header(
      [&](std::size_t count) {
        const std::string_view bytes = rest.substr(0, count);
        rest.remove_prefix(bytes.size());
        return bytes;
      },
      rest.size());
  Array<double> in_place;
  if (header.type.is_native('f', sizeof(double)) && options.map_files && source.owner() &&
      reinterpret_cast<std::uintptr_t>(rest.data()) % alignof(double) == 0) {
    in_place = Array<double>::view(
        {reinterpret_cast<const double*>(rest.data()), static_cast<std::size_t>(header.count)},
        source.owner());
  }
  Trail trail(source);
  const auto elements = [&](Count first, Count /*count*/) {
    const char* bytes = rest.data() + first * header.type.size;
    trail.reach(bytes);
    return bytes;
  };
  return read_dense_array(header, elements, in_place, options);
} catch (const InputError& error) {
  source.refuse(error.what());
}

}  // namespace perron::io
