#include "text/entry_list.hpp"

#include <charconv>
#include <cmath>

#include "assembler.hpp"
#include "in_order.hpp"
#include "large_array.hpp"
#include "scan_number.hpp"
#include "text/lines.hpp"

namespace perron::io {
namespace {

using Symmetry = EntryList::Symmetry;

/// Walks through the words of some whole lines.
class EntryScanner {
 public:
  EntryScanner(const Source& source, std::string_view text)
      : source_(source), at_(text.begin()), end_(text.end()) {}

  const char* position() const { return at_; }

  /// Passes over blanks, line ends and comments. False at the end.
  bool find_word() {
    while (at_ != end_) {
      if (is_digit(*at_)) return true;
      if (*at_ == '%' || *at_ == '#') {
        skip_line();
      } else if (is_blank(*at_) || is_line_end(*at_) || *at_ == '\x1a') {
        ++at_;
      } else {
        return true;
      }
    }
    return false;
  }

  void skip_line() {
    // Eight bytes at a time while none is a control character.
    constexpr std::uint64_t ones = 0x0101010101010101;
    for (std::uint64_t bytes = 0; end_ - at_ >= 8; at_ += 8) {
      std::memcpy(&bytes, at_, 8);
      if (((bytes - ones * 14) & ~bytes & ones * 0x80) != 0) break;
    }
    while (at_ != end_ && !is_line_end(*at_)) ++at_;
  }

  /// Counted from 0.
  Index index(Count size, const char* what) {
    skip_blanks();
    std::uint64_t value = 0;
    const char* last = scan_digits(at_, end_, value);
    if (!ends_word(last) || last - at_ > 18 || value - 1 >= static_cast<std::uint64_t>(size))
      return unusual_index(size, what);
    at_ = last;
    return static_cast<Index>(value - 1);
  }

  Number value(bool may_be_negative) {
    skip_blanks();
    Number number;
    const char* last = scan_number(at_, end_, '.', number);
    if (last == nullptr || !ends_word(last)) return unusual_value(may_be_negative);
    at_ = last;
    return number;
  }

  void expect_line_end() {
    skip_blanks();
    if (ends_word(at_) || *at_ == '%') return;
    source_.refuse_at(at_, in_quotes(word("")) + " follows the entry, but the header allows nothing more");
  }

 private:
  bool ends_word(const char* at) const { return at == end_ || is_blank(*at) || is_line_end(*at); }
  void skip_blanks() {
    while (at_ != end_ && is_blank(*at_)) ++at_;
  }

  std::string_view word(const std::string& what) {
    const char* first = at_;
    while (!ends_word(at_)) ++at_;
    if (at_ == first) source_.refuse_at(first, "the " + what + " is missing");
    return {first, at_};
  }

  Number parsed(std::string_view word) const {
    std::string text(word);
    const std::size_t fortran = text.find_first_of("dD");
    if (fortran != std::string::npos && text.find_first_not_of("0123456789+-.dD") == std::string::npos)
      text[fortran] = 'e';
    try {
      return parse_number(text);
    } catch (const InputError& error) {
      source_.refuse_at(word.data(), error.cause());
    }
  }

  Number unusual_value(bool may_be_negative) {
    const std::string_view text = word("value");
    Number number = parsed(text);
    if (number.value() < 0 && !may_be_negative) source_.refuse_at(text.data(), negative_entry(text));
    return number;
  }

  Index unusual_index(Count size, const std::string& what) {
    const std::string_view text = word(what);
    const Number number = parsed(text);
    const double value = number.value();
    if (number.is_rounded() || value != std::floor(value) || value < 1 || value > static_cast<double>(size)) {
      source_.refuse_at(text.data(), "the " + what + " must be a whole number from 1 to " +
                                         std::to_string(size) + ", not " + in_quotes(text));
    }
    return static_cast<Index>(value) - 1;
  }

  const Source& source_;
  const char* at_;
  const char* end_;
};

/// Calls `scan` on parts of the text, in parallel, and `use` on its results, in order.
template <class Scan, class Use>
void scan_in_parts(const Source& source, std::string_view text, int threads, const Scan& scan,
                   const Use& use) {
  const auto boundary = [&](std::size_t task) {
    if (task == 0) return text.begin();
    return std::find_if(text.begin() + std::min(task * task_bytes, text.size()), text.end(), is_line_end);
  };
  Trail trail(source);
  run_in_order(text.size() / task_bytes + 1, threads, [&](std::size_t task) {
    const std::string_view part(boundary(task), boundary(task + 1));
    EntryScanner scanner(source, part);
    return [&, part, result = scan(scanner)] {
      use(result);
      trail.reach(part.end());
    };
  });
}

[[noreturn]] void refuse_count(const Source& source, const std::string& promised, const std::string& held) {
  source.refuse("the header promises " + promised + " entries, but the file holds " + held);
}

void check_symmetry(const Source& source, const EntryList& list) {
  if (list.symmetry == Symmetry::general || list.rows == list.columns) return;
  source.refuse("the matrix is " + shape_text(list.rows, list.columns) + ", and so cannot be symmetric");
}

[[noreturn]] void refuse_skew(const Source& source, const char* position) {
  source.refuse_at(position, "the matrix is skew-symmetric, so this entry's mirror image is negative");
}

class CoordinateReader {
 public:
  CoordinateReader(const Source& source, const EntryList& list, const ReadOptions& options)
      : source_(source), list_(list), options_(options), mirrored_(list.symmetry != Symmetry::general) {}

  void count(Assembler& matrix) const {
    Count found = 0;
    std::array<bool, 2> triangles{};
    const auto scan = [&](EntryScanner& scanner) {
      std::vector<Position> positions;
      for (; scanner.find_word(); scanner.skip_line()) positions.push_back(position(scanner));
      return positions;
    };
    scan_in_parts(source_, list_.text, options_.threads, scan, [&](const std::vector<Position>& positions) {
      found += std::ssize(positions);
      for (const auto& [row, column] : positions) {
        matrix.count(row);
        if (!mirrored_ || row == column) continue;
        matrix.count(column);
        triangles[row < column ? 1 : 0] = true;
      }
    });
    if (found != list_.entries) refuse_count(source_, std::to_string(list_.entries), std::to_string(found));
    if (triangles[0] && triangles[1]) refuse_mirrored_pairs();
  }

  void place(Assembler& matrix) const {
    using Entries = std::vector<std::pair<Position, Number>>;
    const auto scan = [&](EntryScanner& scanner) {
      Entries entries;
      entries.reserve(std::min<Count>(list_.entries, task_bytes / 12));
      for (; scanner.find_word(); scanner.expect_line_end()) {
        const Position at = position(scanner);
        const bool may_be_diagonal = at.first == at.second || list_.rows != list_.columns;
        entries.emplace_back(
            at, list_.pattern ? Number(1) : scanner.value(options_.continuous && may_be_diagonal));
        if (list_.symmetry == Symmetry::skew && entries.back().second.value() != 0)
          refuse_skew(source_, scanner.position());
      }
      return entries;
    };
    scan_in_parts(source_, list_.text, options_.threads, scan, [&](const Entries& entries) {
      for (const auto& [at, number] : entries) {
        matrix.place(at.first, at.second, number);
        if (mirrored_ && at.first != at.second) matrix.place(at.second, at.first, number);
      }
    });
  }

 private:
  using Position = std::pair<Index, Index>;

  Position position(EntryScanner& scanner) const {
    const Index row = scanner.index(list_.rows, "row");
    const Index column = scanner.index(list_.columns, "column");
    return options_.columns ? Position(column, row) : Position(row, column);
  }

  /// Some programs would add an entry to its mirror image, and some would not.
  void refuse_mirrored_pairs() const {
    std::vector<Position> above;
    for (EntryScanner scanner(source_, list_.text); scanner.find_word(); scanner.skip_line()) {
      if (const Position at = position(scanner); at.first < at.second)
        above.emplace_back(at.second, at.first);
    }
    std::ranges::sort(above);
    for (EntryScanner scanner(source_, list_.text); scanner.find_word(); scanner.skip_line()) {
      if (!std::ranges::binary_search(above, position(scanner))) continue;
      source_.refuse_at(scanner.position(),
                        R"(the file is "symmetric", but lists both this entry and its mirror image; )"
                        R"(keep one of them, or call the file "general")");
    }
  }

  const Source& source_;
  const EntryList& list_;
  const ReadOptions& options_;
  bool mirrored_;
};

}  // namespace

Count read_size(const Source& source, std::string_view word) {
  Count size = -1;
  if (std::from_chars(word.begin(), word.end(), size).ptr != word.end() || size < 0) {
    source.refuse_at(word.data(), word.empty() ? "a size is missing"
                                               : in_quotes(word) + " is not a size within the limits");
  }
  return size;
}

Matrix read_coordinates(const Source& source, const EntryList& list, const ReadOptions& options) {
  if (list.entries > std::ssize(list.text)) refuse_count(source, std::to_string(list.entries), "fewer");
  check_sparse_shape(source, list.rows, list.columns, list.entries);
  check_symmetry(source, list);
  const CoordinateReader reader(source, list, options);
  return Assembler::assemble(
      source,
      {options.columns ? list.columns : list.rows,
       static_cast<Index>(options.columns ? list.rows : list.columns), options.keep_exact, options.threads},
      [&](Assembler& matrix) { reader.count(matrix); }, [&](Assembler& matrix) { reader.place(matrix); });
}

Matrix read_values(const Source& source, const EntryList& list, const ReadOptions& options) {
  Count size = 0;
  if (__builtin_mul_overflow(list.rows, list.columns, &size) || size / 4 > std::ssize(list.text)) {
    refuse_count(source, shape_text(list.rows, list.columns), "fewer");
  }
  check_sparse_shape(source, list.rows, list.columns, size);
  check_symmetry(source, list);
  const bool mirrored = list.symmetry != Symmetry::general;
  const Count below = list.symmetry == Symmetry::skew ? 1 : 0;
  const Count promised = mirrored ? (size + list.rows) / 2 - below * list.rows : size;
  NumbersBuilder values(options.keep_exact);
  reserve_large(values, size);
  values.resize(size);
  Count found = 0;
  Count row = below;
  Count column = 0;
  const auto scan = [&](EntryScanner& scanner) {
    std::vector<Number> numbers;
    while (scanner.find_word()) {
      numbers.push_back(scanner.value(options.continuous));
      if (below == 1 && numbers.back().value() != 0) refuse_skew(source, scanner.position());
    }
    return numbers;
  };
  scan_in_parts(source, list.text, options.threads, scan, [&](const std::vector<Number>& numbers) {
    for (const Number& number : numbers) {
      if (++found > promised) continue;
      if (mirrored || !options.columns) values.set(row * list.columns + column, number);
      if (mirrored || options.columns) values.set(column * list.rows + row, number);
      if (++row < list.rows) continue;
      ++column;
      row = mirrored ? column + below : 0;
    }
  });
  if (found != promised) refuse_count(source, std::to_string(promised), std::to_string(found));
  const Count rows = options.columns ? list.columns : list.rows;
  return Matrix::dense(rows, static_cast<Index>(size / rows), std::move(values).finish());
}

}  // namespace perron::io
