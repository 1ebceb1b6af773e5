#include <zlib.h>

#include <algorithm>
#include <functional>

#include "binary/npy_header.hpp"
#include "write/writers.hpp"

namespace perron::io {
namespace {

using ByteSink = std::function<void(std::string_view)>;

template <class T>
std::string_view bytes_of(std::span<const T> items) {
  return {reinterpret_cast<const char*>(items.data()), items.size_bytes()};
}

std::string little_endian(std::uint64_t value, int size) {
  std::string bytes;
  for (; size > 0; --size, value >>= 8) bytes += static_cast<char>(value & 0xff);
  return bytes;
}

std::string npy_preamble(const std::string& type, std::span<const Count> shape) {
  constexpr std::size_t alignment = 64;
  const char* order = type[0] == 'S' ? "|" : std::endian::native == std::endian::little ? "<" : ">";
  std::string text = "{'descr': '" + (order + type) + "', 'fortran_order': False, 'shape': " +
                     NpyHeader{.shape = {shape.begin(), shape.end()}}.shape_text() + ", }";
  text.append(alignment - 1 - (npy_magic.size() + 4 + text.size()) % alignment, ' ') += '\n';
  return std::string(npy_magic) + little_endian(1, 2) + little_endian(text.size(), 2) + text;
}

/// A number that is flagged as rounded may still be a double with many digits.
bool loses_digits(const Matrix& matrix) {
  const Numbers& entries = matrix.entries();
  if (!entries.is_rounded() || !entries.has_exact()) return entries.is_rounded();
  bool loses = false;
  for (Count row = 0; row < matrix.rows() && !loses; ++row) {
    for_each_nonzero(matrix, row, [&](Index, Count position) {
      const Number number = entries[position];
      loses = loses || (number.is_rounded() && number.to_string() != Number(number.value()).to_string());
    });
  }
  return loses;
}

/// Writes an uncompressed zip archive, in its 64-bit form, to a stream that need not seek. That takes two
/// passes over each member but no copy of it, which libzip would need.
class ZipWriter {
 public:
  explicit ZipWriter(std::ostream& out) : out_(out) {}

  void add(const std::string& name, const std::function<void(const ByteSink&)>& contents) {
    uLong checksum = 0;
    std::uint64_t size = 0;
    contents([&](std::string_view bytes) {
      if (!bytes.empty())
        checksum = crc32_z(checksum, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
      size += bytes.size();
    });
    constexpr std::uint64_t first_of_1980 = 0x21;
    const std::string fields = little_endian(version, 2) + little_endian(0, 6) +
                               little_endian(first_of_1980, 2) + little_endian(checksum, 4) +
                               little_endian(see_extra, 8) + little_endian(name.size(), 2);
    const auto extra = [](const std::string& numbers) {
      return little_endian(1, 2) + little_endian(numbers.size(), 2) + numbers;
    };
    const std::string sizes = little_endian(size, 8) + little_endian(size, 8);
    const std::string local = extra(sizes);
    const std::string central = extra(sizes + little_endian(offset_, 8));
    directory_ += "PK\1\2" + little_endian(version, 2) + fields + little_endian(central.size(), 2) +
                  std::string(10, '\0') + little_endian(see_extra, 4) + name + central;
    ++members_;
    put("PK\3\4" + fields + little_endian(local.size(), 2) + name + local);
    contents([&](std::string_view bytes) { put(bytes); });
  }

  void finish() {
    const std::uint64_t start = offset_;
    put(directory_);
    const std::uint64_t end = offset_;
    put("PK\6\6" + little_endian(44, 8) + little_endian(version, 2) + little_endian(version, 2) +
        little_endian(0, 8) + little_endian(members_, 8) + little_endian(members_, 8) +
        little_endian(end - start, 8) + little_endian(start, 8));
    put("PK\6\7" + little_endian(0, 4) + little_endian(end, 8) + little_endian(1, 4));
    put("PK\5\6" + little_endian(0, 4) + little_endian(members_, 2) + little_endian(members_, 2) +
        little_endian(end - start, 4) + little_endian(std::min(start, see_extra >> 32), 4) +
        little_endian(0, 2));
  }

 private:
  static constexpr std::uint64_t version = 45;
  static constexpr std::uint64_t see_extra = ~std::uint64_t{0};

  void put(std::string_view bytes) {
    out_.write(bytes.data(), std::ssize(bytes));
    offset_ += bytes.size();
  }

  std::ostream& out_;
  std::uint64_t offset_ = 0;
  std::uint64_t members_ = 0;
  std::string directory_;
};

/// An array with one element for each non-zero entry.
template <class T, class Element>
void add_entry_array(ZipWriter& zip, const std::string& name, const char* type, const Matrix& matrix,
                     Count entries, const Element& element) {
  zip.add(name, [&](const ByteSink& sink) {
    sink(npy_preamble(type, {&entries, 1}));
    std::vector<T> block;
    for (Count row = 0; row < matrix.rows(); ++row) {
      for_each_nonzero(matrix, row,
                       [&](Index column, Count position) { block.push_back(element(column, position)); });
      if (block.size() < 1 << 14 && row + 1 < matrix.rows()) continue;
      sink(bytes_of<T>(block));
      block.clear();
    }
  });
}

void add_counts(ZipWriter& zip, const std::string& name, const std::vector<Count>& counts) {
  zip.add(name, [&](const ByteSink& sink) {
    sink(npy_preamble("i8", std::vector{std::ssize(counts)}));
    sink(bytes_of<Count>(counts));
  });
}

}  // namespace

WriteReport write_npy(std::ostream& out, const Matrix& matrix, std::span<const Count> shape) {
  out << npy_preamble("f8", shape);
  std::vector<double> full(matrix.is_sparse() ? matrix.columns() : 0);
  for (Count index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    if (matrix.is_sparse()) {
      std::ranges::fill(full, 0);
      for (Index entry = 0; entry < row.size; ++entry) full[row.column(entry)] = row.values[entry];
    }
    const std::string_view bytes = bytes_of<double>(
        {matrix.is_sparse() ? full.data() : row.values, static_cast<std::size_t>(matrix.columns())});
    out.write(bytes.data(), std::ssize(bytes));
  }
  return {.rounded = loses_digits(matrix)};
}

WriteReport write_npz(std::ostream& out, const Matrix& matrix) {
  std::vector<Count> starts{0};
  for (Count row = 0; row < matrix.rows(); ++row) {
    starts.push_back(starts.back());
    for_each_nonzero(matrix, row, [&](Index, Count) { ++starts.back(); });
  }
  ZipWriter zip(out);
  add_entry_array<Index>(zip, "indices.npy", "i4", matrix, starts.back(),
                         [](Index column, Count) { return column; });
  add_counts(zip, "indptr.npy", starts);
  zip.add("format.npy", [](const ByteSink& sink) { sink(npy_preamble("S3", {}) + "csr"); });
  add_counts(zip, "shape.npy", {matrix.rows(), matrix.columns()});
  add_entry_array<double>(zip, "data.npy", "f8", matrix, starts.back(),
                          [&](Index, Count position) { return matrix.entries().values()[position]; });
  zip.finish();
  return {.rounded = loses_digits(matrix)};
}

}  // namespace perron::io
