#include <cmath>
#include <random>

#include "io/reading.hpp"
#include "support/shared_files.hpp"

namespace perron::io {
namespace {

std::string random_decimal(std::mt19937_64& random) {
  std::string text;
  for (auto digits = 1 + random() % 24; digits > 0; --digits) text += "0012345556789"[random() % 13];
  if (random() % 4 != 0) text.insert(random() % (text.size() + 1), "." + std::string(random() % 3, '0'));
  if (random() % 2 == 0)
    text += "e" + std::to_string(random() % 4 == 0 ? static_cast<int>(random() % 580) - 300
                                                   : static_cast<int>(random() % 40) - 20);
  return text;
}

TEST(Numbers, TheQuickScannerAgreesWithTheCLibrary) {
  std::mt19937_64 random(1);
  Strings written;
  std::string text;
  for (int count = testing::with_effort(20'000); count > 0; --count)
    text += written.emplace_back(random_decimal(random)) + "\n";
  const ReadOptions options{.set_size = static_cast<Index>(written.size()), .header_rows = 0};
  const Numbers numbers = parse_family(Bytes{"m", text}, options).family.stack().entries();
  for (std::size_t at = 0; at < written.size(); ++at) {
    const Number slow = Number::parse(written[at]);
    if (slow.value() > 1e-320) {
      ASSERT_EQ(numbers.values()[at], std::strtod(written[at].c_str(), nullptr)) << written[at];
    }
    ASSERT_EQ(numbers[at].to_string(), slow.to_string()) << written[at];
    ASSERT_EQ(numbers[at].is_rounded(), slow.is_rounded()) << written[at];
  }
}

TEST(Numbers, ADoubleIsWrittenWithAllItsDigits) {
  EXPECT_EQ(Number(0.1).to_string(), "0.1000000000000000055511151231257827021181583404541015625");
  std::mt19937_64 random(2);
  for (int exponent = -1074; exponent <= 971; ++exponent) {
    const double value = std::ldexp(static_cast<double>(random() >> 11 | 1), exponent);
    std::string digits(1200, '\0');
    digits.resize(std::snprintf(digits.data(), digits.size(), "%.800e", value));
    ASSERT_EQ(Number(value).to_string(), Number::parse(digits).to_string());
  }
}

TEST(Numbers, DroppedValuesStayMarkedAsRounded) {
  const Numbers rounded =
      parse_matrix({"m", "0.1,1\n1,1\n"}, {.columns = true, .keep_exact = false}).matrix.entries();
  EXPECT_TRUE(rounded.is_rounded());
  EXPECT_FALSE(rounded.has_exact());
  EXPECT_FALSE(parse_matrix({"m", "0.5,1\n1e3,2.50\n"}, {.keep_exact = false}).matrix.entries().is_rounded());
}

TEST(Numbers, ABuilderSetsAndDropsEntries) {
  NumbersBuilder builder;
  builder.resize(4);
  builder.set(3, Number::parse("0.3"));
  builder.set(1, Number::parse("1/3"));
  builder.set(0, Number::parse("0.1"));
  builder.set(0, 2);
  builder.resize(3);
  builder.push(5);
  builder.append({Number::parse("0.7"), 1, Number::parse("0.9")}, 1, 2);
  EXPECT_EQ(text_of(Matrix::dense(1, 6, std::move(builder).finish())), "2 1/3 0 5 1 0.9");
}

}  // namespace
}  // namespace perron::io
