#include "perron/reference/witness.hpp"

#include "examples.hpp"
#include "perron/model/generate.hpp"
#include "perron/oracle/certify.hpp"

namespace perron::reference {
namespace {

void expect_exact_certificates(const Family& family) {
  for (const Sense sense : both_senses) {
    const checker::Verdict verdict =
        checker::check(family, oracle::certify(family, sense, solve(family, {.sense = sense})));
    EXPECT_TRUE(verdict.accepted) << verdict.reason;
    EXPECT_EQ(verdict.proves, checker::Strength::exact_value);
  }
}

TEST(Witness, PassesTheCheckerWhateverTheTies) {
  for (int seed = 0; seed < with_effort(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    expect_exact_certificates(Draw(seed).finite_family(1 + seed % 8, 3));
    expect_exact_certificates(Draw(seed).mixed_family(1 + seed % 5));
    expect_exact_certificates(Family::single(Draw(seed).reducible_matrix(1 + seed % 12)));
  }
}

TEST(Witness, PassesTheCheckerOnLongNumbers) {
  expect_exact_certificates(random_sparse_family(25, 3));
  expect_exact_certificates(random_polytope_family(8, 4));
}

TEST(Witness, IsRefusedForWhatIsNotAnOptimum) {
  const Family family = cycling_family();
  Result stopped = solve(family, {.start = Start::first, .max_iterations = 2});
  EXPECT_THROW(witness(family, stopped), InputError);
  stopped.status = Status::optimal;
  for (const Sense sense : both_senses) {
    stopped.sense = sense;
    EXPECT_THROW(witness(family, stopped), InputError);
  }
  EXPECT_THROW(witness(Family::single(Matrix{{12}}), solve(family)), InputError);
}

}  // namespace
}  // namespace perron::reference
