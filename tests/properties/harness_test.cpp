// The harness itself: it passes a sound solver, finds a faulty one, and shrinks what it finds.
#include <gmock/gmock.h>

#include "perron/fuzz/generators.hpp"
#include "properties/property.hpp"

namespace perron::testing {
namespace {

using ::testing::HasSubstr;

fuzz::Check with_iteration_limit(std::optional<Count> limit) {
  return [limit](fuzz::Trial& trial) {
    const auto solver = [&](const Family& family, Sense sense) {
      const fast::Options options{.sense = sense, .start = Start::first, .max_iterations = limit};
      const fast::Result result = fast::solve(family, options);
      return oracle::ClaimedResult{.rho = result.rho, .choice = result.choice};
    };
    fuzz::check_solver(trial, solver, false);
  };
}

TEST(Harness, PassesASoundSolver) {
  const PropertyOutcome outcome = try_property(with_iteration_limit(std::nullopt), 50);
  EXPECT_EQ(outcome.failure, "");
  EXPECT_EQ(outcome.census.comparisons, 2 * outcome.census.inputs);
}

TEST(Harness, ShowsAFamilyOnWhichASolverStopsTooSoon) {
  const std::string failure = try_property(with_iteration_limit(1), 1000).failure;
  EXPECT_THAT(failure, HasSubstr("the solver agrees with the reference"));
  EXPECT_THAT(failure, HasSubstr("family.json:"));
}

TEST(Harness, ShrinksAnInputToTheLeastThatFails) {
  const auto has_large_byte = [](const fuzz::Bytes& bytes) {
    return std::ranges::any_of(bytes, [](std::uint8_t byte) { return byte >= 200; });
  };
  EXPECT_EQ(fuzz::shrink(fuzz::seeded_bytes(1), has_large_byte), fuzz::Bytes{200});
}

TEST(Harness, NamesTheTargetsWhenOneIsUnknown) {
  EXPECT_THAT([] { fuzz::target_named("finit"); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("finite, mirror")));
}

}  // namespace
}  // namespace perron::testing
