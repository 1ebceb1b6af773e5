// Whatever the checker accepts after a corruption must be true.
#include <functional>

#include "oracle/support.hpp"

namespace perron::testing {
namespace {

/// Changes each field of a certificate in turn, in several ways, and calls back after each change.
class Corrupter {
 public:
  Corrupter(Certificate& certificate, std::function<void()> judge) : judge_(std::move(judge)) {
    each_of(certificate.proves, {Strength::bounds, Strength::optimal_choice, Strength::exact_value});
    each_of(certificate.claim.sense, {Sense::min, Sense::max});
    all(certificate.claim.lower, certificate.claim.upper, certificate.choice, certificate.rows,
        certificate.floor.vector, certificate.floor.duals, certificate.ceiling.vector,
        certificate.ceiling.level, certificate.ceiling.duals, certificate.ceiling.zero_duals, certificate.box,
        certificate.root, certificate.problem);
  }

 private:
  template <class Value>
  void each_of(Value& field, const std::vector<Value>& values) {
    const Value original = field;
    for (const Value& value : values) {
      field = value;
      if (!(value == original)) judge_();
    }
    field = original;
  }
  template <class... Fields>
  void all(Fields&... fields) {
    (corrupt(fields), ...);
  }

  void corrupt(Index& index) { each_of(index, {0, index - 1, index + 1, 1000}); }
  void corrupt(Rational& number) {
    const Rational small = number * Rational(1, -40);
    const Rational tiny = number * Rational(1, -200);
    each_of(number, {0, -number, number + 1, number - 1, number * 2, number / 2, number + small,
                     number - small, number + tiny, number - tiny});
  }
  void corrupt(checker::Scalar& scalar) { all(scalar.constant, scalar.higher); }
  void corrupt(checker::Dual& dual) { all(dual.scalar, dual.multipliers); }
  void corrupt(checker::VectorBox& box) { all(box.pivot, box.lower, box.upper); }
  void corrupt(checker::Root& root) { all(root.polynomial, root.lower, root.upper); }
  void corrupt(checker::Problem& problem) {
    using enum checker::Problem::Kind;
    each_of(problem.kind, {graph, stabilize, destabilize});
    each_of(problem.norm, {Norm::one, Norm::infinity});
    each_of(problem.loops, {false, true});
    all(problem.target, problem.beyond);
  }
  template <class Value>
  void corrupt(checker::SparseList<Value>& list) {
    all(list.index, list.value);
    each_of(list, {{}});
  }
  template <class Value>
  void corrupt(std::optional<Value>& field) {
    if (!field) return;
    corrupt(*field);
    each_of(field, {std::nullopt});
  }
  template <class Value>
  void corrupt(std::vector<Value>& items) {
    for (Value& item : items) corrupt(item);
    std::vector<Value> longer = items;
    longer.emplace_back();
    each_of(
        items,
        {{}, longer, {items.rbegin(), items.rend()}, {items.begin(), items.end() - (items.empty() ? 0 : 1)}});
  }

  std::function<void()> judge_;
};

class Corruption : public ::testing::Test {
 protected:
  void corrupt_each_field(const Family& family, Certificate certificate) {
    ASSERT_TRUE(check(family, certificate).accepted);
    ASSERT_TRUE(is_true(family, certificate));
    const Certificate original = certificate;
    const Corrupter corrupter(certificate, [&] {
      try {
        const bool accepted = check(family, certificate).accepted;
        ++(accepted ? accepted_ : rejected_);
        if (!accepted) return;
      } catch (const InputError&) {
        return;  // It breaks a rule of form.
      }
      // A change to the witnesses alone leaves the claim as true as it was.
      Certificate claim = certificate;
      claim.floor = original.floor;
      claim.ceiling = original.ceiling;
      claim.box = original.box;
      if (claim == original) return;
      EXPECT_TRUE(is_true(family, certificate));
    });
  }

  /// A certificate with a false claim must be rejected whatever is done to one more field.
  void corrupt_false_claim(const Family& family, Certificate certificate) {
    const Corrupter corrupter(certificate, [&] {
      try {
        if (!check(family, certificate).accepted) return;
      } catch (const InputError&) {
        return;
      }
      EXPECT_TRUE(is_true(family, certificate));
    });
  }

  void corrupt_radius_claim(const Family& family, const Certificate& certificate) {
    corrupt_each_field(family, certificate);
    if (certificate.root || certificate.claim.upper == 0) return;
    for (const Rational& factor : {Rational(15, -4), Rational(17, -4)}) {
      Certificate shifted = certificate;
      shifted.claim.lower = shifted.claim.lower * factor;
      shifted.claim.upper = shifted.claim.upper * factor;
      corrupt_false_claim(family, shifted);
    }
  }

  void TearDown() override {
    EXPECT_GT(accepted_, 0);
    EXPECT_GT(rejected_, 100);
  }

  int accepted_ = 0;
  int rejected_ = 0;
};

TEST_F(Corruption, OfEachFieldOfAFiniteCertificateProvesNothingFalse) {
  std::array<int, 3> seen{};
  for (int seed = 0; seed < 8 + with_effort(8); ++seed) {
    const Family family = Seeded(seed).finite_family(2 + seed % 3);
    for (const Sense sense : both_senses) {
      for (const Strength strength : {Strength::bounds, Strength::optimal_choice, Strength::exact_value}) {
        const Certificate certificate = certified(family, sense, strength);
        seen.at(certificate.box ? 1 : certificate.root && certificate.root->polynomial.size() > 2 ? 2 : 0)++;
        corrupt_radius_claim(family, certificate);
      }
    }
  }
  for (const int count : seen) EXPECT_GT(count, 0);
}

TEST_F(Corruption, OfEachFieldOfAConvexCertificateProvesNothingFalse) {
  for (int seed = 0; seed < 4 + with_effort(8); ++seed) {
    Seeded seeded(seed);
    const Family family =
        seed % 4 == 3
            ? family_of({R"({"kind":"ellipsoid","center":[2],"radii":)" + std::to_string(1 + seed % 3) + "}"})
            : family_of({seeded.convex_set(2, seed % 4), seeded.finite_set(2)});
    for (const Sense sense : both_senses) {
      for (const Strength strength : {Strength::bounds, Strength::exact_value})
        corrupt_radius_claim(family, certified(family, sense, strength));
    }
  }
}

TEST_F(Corruption, OfEachFieldOfAGraphCertificateProvesNothingFalse) {
  for (const bool loops : {false, true}) {
    const DegreeSequence graphs{{2, 1, 2}, loops};
    for (const Sense sense : both_senses) {
      const fast::Result result = fast::extremal_graph(graphs, {.sense = sense});
      for (const Strength strength : {Strength::bounds, Strength::exact_value})
        corrupt_radius_claim(degree_family(graphs),
                             oracle::certify(graphs, sense, result, {.at_most = strength}));
    }
  }
}

TEST_F(Corruption, OfEachFieldOfADistanceCertificateProvesNothingFalse) {
  const Matrix matrix{{1, 2}, {0.5, 0.25}};
  for (const Norm norm : {Norm::one, Norm::infinity}) {
    corrupt_each_field(Family::single(matrix),
                       oracle::certify_stabilize(matrix, 1, norm, fast::stabilize(matrix, {1, norm})));
    corrupt_each_field(Family::single(matrix),
                       oracle::certify_destabilize(matrix, 3, norm, fast::destabilize(matrix, {3, norm})));
  }
}

TEST_F(Corruption, OfEachRowOfTheFamilyProvesNothingFalse) {
  constexpr Index dimension = 3;
  constexpr Index set_size = 3;
  for (int seed = 0; seed < 2 + with_effort(2); ++seed) {
    Seeded seeded(seed);
    std::vector<double> entries(std::size_t{dimension} * set_size * dimension);
    for (double& entry : entries) entry = seeded.below(3) == 0 ? 0 : seeded.below(16);
    const auto family = [&] {
      return Family::stacked(Matrix::dense(Count{dimension} * set_size, dimension, entries), set_size);
    };
    for (const Sense sense : both_senses) {
      for (const Strength strength : {Strength::bounds, Strength::optimal_choice, Strength::exact_value}) {
        const Certificate certificate = certified(family(), sense, strength);
        for (double& entry : entries) {
          const double original = entry;
          for (const double changed :
               {0.0, original + 20, original * (1 + 0x1p-50), original * (1 - 0x1p-50)}) {
            entry = changed;
            const bool accepted = changed != original && check(family(), certificate).accepted;
            ++(accepted ? accepted_ : rejected_);
            EXPECT_TRUE(!accepted || is_true(family(), certificate));
          }
          entry = original;
        }
      }
    }
  }
}

TEST(LargeFamily, IsRejectedAtItsFirstMiddleOrLastRowIfThatIsChanged) {
  constexpr Index dimension = 60;
  constexpr Index set_size = 9;
  constexpr Count rows = Count{dimension} * set_size;
  Seeded seeded(1);
  std::vector<double> entries(rows * dimension);
  for (double& entry : entries) entry = 1 + seeded.below(1000);
  for (const Sense sense : both_senses) {
    const Certificate certificate =
        certified(Family::stacked(Matrix::dense(rows, dimension, entries), set_size), sense);
    ASSERT_EQ(certificate.proves, Strength::optimal_choice);
    for (const Count row : {Count{0}, rows / 2, rows - 1}) {
      std::vector<double> changed = entries;
      std::fill_n(changed.begin() + row * dimension, dimension, sense == Sense::max ? 2000 : 0.5);
      const checker::Verdict verdict =
          check(Family::stacked(Matrix::dense(rows, dimension, changed), set_size), certificate);
      EXPECT_FALSE(verdict.accepted);
      EXPECT_EQ(verdict.place.set, row / set_size);
      EXPECT_EQ(verdict.place.row, row % set_size);
    }
  }
}

}  // namespace
}  // namespace perron::testing
