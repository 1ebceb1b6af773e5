// SciPy's sparse matrices, and dense arrays saved by numpy.savez.
#include <algorithm>
#include <array>
#include <limits>

#include "assembler.hpp"
#include "binary/archive.hpp"
#include "binary/dense_array.hpp"
#include "large_array.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

constexpr Count block_entries = 1 << 15;

void check_indices(std::span<const Count> indices, Count size, const std::string& array) {
  for (const Count index : indices) {
    if (index >= 0 && index < size) continue;
    throw InputError("the array " + in_quotes(array) + " holds the index " + std::to_string(index) +
                     ", outside 0 to " + std::to_string(size - 1));
  }
}

/// The `count` indices below `size` that begin an array. `spare` more follow them, which mean nothing.
template <class T>
Array<T> read_indices(const Archive& archive, const std::string& name, Count count, Count size,
                      Count spare = 0) {
  ArchivedArray array(archive, name);
  if (array.header().count != count + spare) {
    throw InputError("the array " + in_quotes(name) + " has " +
                     counted(array.header().count, "entry", "entries") + ", not " +
                     std::to_string(count + spare));
  }
  ArrayBuilder<T> indices;
  reserve_large(indices, count);
  while (static_cast<Count>(indices.size()) < count) {
    const std::span<const Count> block =
        array.next_integers(std::min(block_entries, count - static_cast<Count>(indices.size())));
    check_indices(block, size, name);
    std::ranges::transform(block, indices.extend(block.size()),
                           [](Count index) { return static_cast<T>(index); });
  }
  array.finish();
  return std::move(indices).finish();
}

/// The rows, or the columns, of a sparse matrix's entries, in the order of its "data".
class IndexStream {
 public:
  /// One index for each entry, after `skipped` others.
  IndexStream(const Archive& archive, const std::string& name, Count size, Count total, Count skipped = 0)
      : name_(name), size_(size), array_(std::in_place, archive, name) {
    if (array_->header().count != total)
      throw InputError("the arrays " + in_quotes(name) + " and \"data\" differ in length");
    if (array_->header().fortran_order && array_->header().shape.size() > 1)
      throw InputError("the array " + in_quotes(name) + " is in Fortran order");
    while (skipped > 0) skipped -= std::ssize(array_->next_integers(std::min(skipped, block_entries)));
  }
  /// The compressed axis.
  explicit IndexStream(Array<Count> starts) : starts_(std::move(starts)) {}

  std::span<const Count> next(Count count) {
    if (array_) {
      const std::span<const Count> indices = array_->next_integers(count);
      check_indices(indices, size_, name_);
      return indices;
    }
    expanded_.resize(count);
    for (Count& index : expanded_) {
      while (starts_[line_ + 1] <= entry_) ++line_;
      index = line_;
      ++entry_;
    }
    return expanded_;
  }

  void finish() {
    if (array_) array_->finish();
  }

 private:
  std::string name_;
  Count size_ = 0;
  std::optional<ArchivedArray> array_;
  Array<Count> starts_;
  std::vector<Count> expanded_;
  Count line_ = 0;
  Count entry_ = 0;
};

class SparseArchive {
 public:
  SparseArchive(const Source& source, const Archive& archive, const ReadOptions& options)
      : source_(source),
        archive_(archive),
        options_(options),
        data_(ArchivedArray(archive, "data").header()),
        entries_(data_.count) {
    const Array<Count> shape = read_indices<Count>(archive, "shape", 2, std::numeric_limits<Count>::max());
    shape_ = {shape[0], shape[1]};
    if (!data_.type.is_number()) throw InputError("the array \"data\" holds text, not numbers");
    check_sparse_shape(source, shape_[0], shape_[1], data_.count);
  }

  Matrix read() {
    const std::string format = format_name();
    if (format == "dia") return read_diagonals();
    if (format == "bsr") return read_blocks();
    if (format != "csr" && format != "csc" && format != "coo") {
      throw InputError("the sparse format " + in_quotes(format) +
                       " is unknown; save the matrix as CSR, CSC or COO");
    }
    if (data_.shape.size() != 1) throw InputError("the array \"data\" has the shape " + data_.shape_text());
    if (format == "coo") return read_entries();
    compressed_axis_ = format == "csr" ? 0 : 1;
    starts_ = read_starts(shape_[compressed_axis_], data_.count);
    entries_ = starts_[shape_[compressed_axis_]];
    if (compressed_axis_ == row_axis()) {
      if (auto matrix = read_in_order()) return *matrix;
    }
    return read_entries();
  }

 private:
  int row_axis() const { return options_.columns ? 1 : 0; }
  Count rows() const { return shape_[row_axis()]; }
  Index columns() const { return static_cast<Index>(shape_[1 - row_axis()]); }

  std::string format_name() const {
    ArchivedArray array(archive_, "format");
    if (array.header().type.is_number() || array.header().count != 1)
      throw InputError("the array \"format\" is not one name");
    std::string name(array.next_elements(1), array.header().type.size);
    std::erase(name, '\0');
    return name;
  }

  /// The last start may fall short of the capacity.
  Array<Count> read_starts(Count lines, Count capacity) const {
    Array<Count> starts = read_indices<Count>(archive_, "indptr", lines + 1, capacity + 1);
    if (starts[0] != 0 || !std::ranges::is_sorted(starts))
      throw InputError("the array \"indptr\" does not rise from 0");
    return starts;
  }

  Numbers read_data(bool keep_exact) const {
    ArchivedArray data(archive_, "data");
    return read_elements(data_, data.stream(), keep_exact).slice(0, entries_);
  }

  /// The arrays as they stand, unless a row is out of order or has repeats.
  std::optional<Matrix> read_in_order() const {
    const Array<Index> indices =
        read_indices<Index>(archive_, "indices", entries_, columns(), data_.count - entries_);
    for (Count row = 0; row < rows(); ++row) {
      const Index* end = indices.begin() + starts_[row + 1];
      if (std::adjacent_find(indices.begin() + starts_[row], end, std::greater_equal<>()) != end)
        return std::nullopt;
    }
    return Matrix::sparse(columns(), starts_, indices, read_data(options_.keep_exact));
  }

  IndexStream indices(int axis) const {
    if (axis == compressed_axis_) return IndexStream(starts_);
    if (compressed_axis_ >= 0) return {archive_, "indices", shape_[axis], data_.count};
    if (archive_.has("coords"))
      return {archive_, "coords", shape_[axis], 2 * data_.count, axis * data_.count};
    return {archive_, axis == 0 ? "row" : "col", shape_[axis], data_.count};
  }

  Matrix read_entries() const {
    const auto count_all = [&](Assembler& matrix) {
      IndexStream row_indices = indices(row_axis());
      for (Count left = entries_; left > 0; left -= block_entries) {
        for (const Count row : row_indices.next(std::min(left, block_entries))) matrix.count(row);
      }
    };
    const auto place_all = [&](Assembler& matrix) {
      IndexStream row_indices = indices(row_axis());
      IndexStream column_indices = indices(1 - row_axis());
      ArchivedArray data(archive_, "data");
      for (Count left = entries_; left > 0; left -= block_entries) {
        const Count count = std::min(left, block_entries);
        const std::span<const Count> row = row_indices.next(count);
        const std::span<const Count> column = column_indices.next(count);
        NumbersBuilder block;
        append_elements(data_.type, data.next_elements(count), count, block);
        for (Count at = 0; at < count; ++at) matrix.place(row[at], static_cast<Index>(column[at]), block[at]);
      }
      row_indices.finish();
      column_indices.finish();
      data.finish();
    };
    return assembled(count_all, place_all);
  }

  Matrix assembled(const Assembler::Pass& count_all, const Assembler::Pass& place_all) const {
    // SciPy joins repeated booleans with "or".
    const auto any_of = [](const Assembler::Repeat& repeat) {
      return *std::ranges::max_element(repeat.terms, {}, &Number::value);
    };
    return Assembler::assemble(source_, {rows(), columns(), options_.keep_exact, options_.threads}, count_all,
                               place_all, data_.type.kind == 'b' ? Assembler::Merge(any_of) : nullptr);
  }

  /// `position` gives the row and column of each element of "data". Those outside the matrix are padding.
  Matrix read_padded(const std::function<std::array<Count, 2>(Count)>& position) const {
    ArchivedArray array(archive_, "data");
    // In Fortran order the first axis changes fastest.
    const auto in_c_order = [&](Count stored) {
      Count at = 0;
      for (const Count size : data_.shape) at = at * size + std::exchange(stored, stored / size) % size;
      return at;
    };
    const Numbers data = read_elements(data_, array.stream(), true);
    const auto each = [&](const auto& use) {
      for (Count stored = 0; stored < data_.count; ++stored) {
        const std::array<Count, 2> at = position(data_.fortran_order ? in_c_order(stored) : stored);
        if (data.values()[stored] == 0 || at[0] < 0 || at[0] >= shape_[0] || at[1] >= shape_[1]) continue;
        use(at[row_axis()], static_cast<Index>(at[1 - row_axis()]), stored);
      }
    };
    return assembled([&](Assembler& matrix) { each([&](Count row, Index, Count) { matrix.count(row); }); },
                     [&](Assembler& matrix) {
                       each([&](Count row, Index column, Count at) { matrix.place(row, column, data[at]); });
                     });
  }

  Matrix read_diagonals() const {
    ArchivedArray array(archive_, "offsets");
    if (data_.shape.size() != 2 || array.header().count != data_.shape[0])
      throw InputError(R"(the arrays "offsets" and "data" do not agree)");
    const std::span<const Count> offsets = array.next_integers(data_.shape[0]);
    return read_padded([&](Count at) {
      const Count column = at % data_.shape[1];
      return std::array{column - std::clamp(offsets[at / data_.shape[1]], -shape_[0], shape_[1]), column};
    });
  }

  Matrix read_blocks() const {
    const std::vector<Count>& shape = data_.shape;
    if (shape.size() != 3 || shape[1] == 0 || shape[2] == 0 || shape_[0] % shape[1] != 0 ||
        shape_[1] % shape[2] != 0) {
      throw InputError("blocks of the shape " + data_.shape_text() + " do not tile the matrix");
    }
    const Array<Count> starts = read_starts(shape_[0] / shape[1], shape[0]);
    const Count blocks = starts[starts.size() - 1];
    const Array<Count> block_columns =
        read_indices<Count>(archive_, "indices", blocks, shape_[1] / shape[2], shape[0] - blocks);
    return read_padded([&](Count at) {
      const Count block = at / shape[2] / shape[1];
      if (block >= blocks) return std::array<Count, 2>{-1, 0};
      const Count block_row = std::ranges::upper_bound(starts, block) - starts.begin() - 1;
      return std::array{block_row * shape[1] + at / shape[2] % shape[1],
                        block_columns[block] * shape[2] + at % shape[2]};
    });
  }

  const Source& source_;
  const Archive& archive_;
  const ReadOptions& options_;
  NpyHeader data_;
  Count entries_;  ///< Those of "data" that are in use.
  std::array<Count, 2> shape_{};
  int compressed_axis_ = -1;
  Array<Count> starts_;
};

}  // namespace

Contents read_npz(const Source& source, const Zip& zip, const ReadOptions& options) try {
  const Archive archive(source, zip);
  if (archive.has("format") && archive.has("data"))
    return Table{SparseArchive(source, archive, options).read()};
  if (archive.has("indptr") && options.variable.empty()) {
    throw InputError(
        "the sparse matrix does not say whether it is CSR or CSC; save it with scipy.sparse.save_npz");
  }
  ArchivedArray array(archive, archive.names()[chosen_variable(source, archive.names(), options)]);
  return read_dense_array(array.header(), array.stream(), {}, options);
} catch (const InputError& error) {
  if (std::string_view(error.what()).starts_with(source.name() + ": ")) throw;
  source.refuse(error.what());
}

}  // namespace perron::io
