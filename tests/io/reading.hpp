// Short ways to state what a text should give.
#pragma once

#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <vector>

#include "perron/io/read.hpp"
#include "perron/io/write.hpp"

namespace perron::io {

using Strings = std::vector<std::string>;

/// Every entry's exact value: "1 2; 3 4".
inline std::string text_of(const Matrix& matrix) {
  std::string text;
  for (Count index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    Strings cells(matrix.columns(), "0");
    for (Index entry = 0; entry < row.size; ++entry) {
      if (entry > 0 && row.column(entry - 1) >= row.column(entry)) return "columns out of order";
      cells[row.column(entry)] = matrix.entries()[matrix.start(index) + entry].to_string();
    }
    for (const std::string& cell : cells) text += cell + (&cell == &cells.back() ? "" : " ");
    if (index + 1 < matrix.rows()) text += "; ";
  }
  return text;
}

inline std::string json_of(const Family& family, const Strings& labels = {}) {
  std::ostringstream out;
  write_family(out, Format::json, family, labels);
  return out.str();
}

/// The text that `work` returns, or the message that it throws.
template <class Work>
std::string outcome(const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    return std::string("refused: ") + error.what();
  }
}

/// The stack of the family in a file named "m".
inline std::string stack_of(std::string_view contents, const ReadOptions& options = {}) {
  return outcome([&] { return text_of(parse_family(Bytes{"m", contents}, options).family.stack()); });
}

inline ::testing::AssertionResult says(const std::string& text, const Strings& phrases) {
  for (const std::string& phrase : phrases) {
    if (text.find(phrase) == std::string::npos)
      return ::testing::AssertionFailure() << "no '" << phrase << "' in: " << text;
  }
  return ::testing::AssertionSuccess();
}

struct Refusal {
  std::string contents;
  Strings phrases;
  ReadOptions options;
};

inline void expect_refusals(const std::vector<Refusal>& refusals) {
  for (const Refusal& refusal : refusals) {
    const std::string message = stack_of(refusal.contents, refusal.options);
    EXPECT_TRUE(says(message, {"refused: m: "})) << refusal.contents;
    EXPECT_TRUE(says(message, refusal.phrases)) << refusal.contents;
  }
}

inline void expect_all_give(const std::string& stack, std::initializer_list<std::string_view> files,
                            const ReadOptions& options = {}) {
  for (const std::string_view contents : files) EXPECT_EQ(stack_of(contents, options), stack) << contents;
}

}  // namespace perron::io
