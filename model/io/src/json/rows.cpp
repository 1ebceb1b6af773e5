#include "json/rows.hpp"

#include <algorithm>

namespace perron::io {

void JsonRows::read_rows() {
  const char* first = json_.position();
  const bool in_list = json_.take('[');
  const char next = json_.peek();
  json_.seek(first);
  json_.row = 0;
  // In one dimension a flat list is a column of rows.
  if (in_list && (next == '[' || next == '{' || next == ']' || width_ == 1)) {
    json_.list([&] {
      read_row();
      ++json_.row;
    });
  } else {
    read_row();
  }
  json_.row = -1;
}

void JsonRows::read_row(Number* fill) {
  if (json_.peek() == '{') {
    read_sparse(fill);
  } else {
    read_dense();
  }
  if (sparse_) starts_.push(static_cast<Count>(values_.size()));
  ++rows_;
}

void JsonRows::read_dense() {
  const char* first = json_.position();
  Count count = 0;
  const auto entry = [&] {
    const Number number = json_.number(may_be_negative_);
    if (!sparse_) {
      values_.push(number);
    } else if (number.value() != 0) {
      values_.push(number);
      columns_.push(static_cast<Index>(count));
    }
    ++count;
  };
  if (width_ == 1 && json_.peek() != '[') {
    entry();
  } else {
    json_.list(entry);
  }
  if (count != width_) {
    json_.refuse(first, "the row has " + counted(count, "entry", "entries") + ", but the dimension is " +
                            std::to_string(width_));
  }
}

void JsonRows::read_sparse(Number* fill) {
  static constexpr std::array<std::string_view, 3> keys = {"index", "value", "fill"};
  if (!sparse_) become_sparse();
  const char* first = json_.position();
  const std::size_t start = values_.size();
  const auto one_or_list = [&](const auto& item) {
    if (json_.peek() != '[') return item();
    json_.list(item);
  };
  std::array<bool, 3> given{};
  json_.object(std::span(keys).first(fill != nullptr ? 3 : 2), [&](std::size_t key) {
    given[key] = true;
    if (key == 0)
      one_or_list([&] { columns_.push(static_cast<Index>(json_.whole(width_ - 1, "an index"))); });
    if (key == 1) one_or_list([&] { values_.push(json_.number(may_be_negative_)); });
    if (key == 2) *fill = boxed(json_, [&] { return json_.number(false); });
  });
  if (!given[0] || !given[1])
    json_.refuse(first, "the key " + in_quotes(keys[given[0] ? 1 : 0]) + " is missing");
  if (columns_.size() != values_.size()) {
    json_.refuse(first, "\"index\" has " +
                            counted(static_cast<Count>(columns_.size() - start), "entry", "entries") +
                            ", but \"value\" has " + std::to_string(values_.size() - start));
  }
  const Index* end = columns_.data() + columns_.size();
  if (std::adjacent_find<const Index*>(columns_.data() + start, end, std::greater_equal<>()) != end)
    sort_last_row(first);
}

void JsonRows::sort_last_row(const char* position) {
  const auto start = static_cast<std::size_t>(starts_[rows_]);
  std::vector<std::pair<Index, Number>> entries;
  for (std::size_t at = start; at < values_.size(); ++at) entries.emplace_back(columns_[at], values_[at]);
  std::ranges::sort(entries, {}, &std::pair<Index, Number>::first);
  for (std::size_t at = 0; at < entries.size(); ++at) {
    if (at > 0 && entries[at].first == entries[at - 1].first) {
      json_.refuse(position, "the index " + std::to_string(entries[at].first) + " is repeated");
    }
    columns_[start + at] = entries[at].first;
    values_.set(start + at, entries[at].second);
  }
}

void JsonRows::become_sparse() {
  sparse_ = true;
  starts_.push(0);
  std::size_t at = 0;
  for (Count row = 0; row < rows_; ++row) {
    for (Index column = 0; column < width_; ++column) {
      const Number number = values_[at++];
      if (number.value() == 0) continue;
      values_.set(columns_.size(), number);
      columns_.push(column);
    }
    starts_.push(static_cast<Count>(columns_.size()));
  }
  values_.resize(columns_.size());
}

Matrix JsonRows::finish() && {
  if (!sparse_) return Matrix::dense(rows_, width_, std::move(values_).finish());
  return Matrix::sparse(width_, std::move(starts_).finish(), std::move(columns_).finish(),
                        std::move(values_).finish());
}

}  // namespace perron::io
