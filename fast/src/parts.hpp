#pragma once

#include <span>
#include <vector>

#include "eigen/eigen_solver.hpp"
#include "joint_pattern.hpp"
#include "selection.hpp"

namespace perron::fast {

/// A diagonal block of the family, which is optimised on its own.
struct Part {
  Index first = 0;  ///< Its place in the partition's order.
  Index size = 0;
  Wide rho;
  Wide attained;     ///< The bound that the current matrix gives: the lower for a maximum, the upper for a
                     ///< minimum.
  Wide outer;        ///< The best bound on the other side so far.
  double noise = 0;  ///< Gains up to this may be the eigenvector's error.
  std::uint64_t hash = 0;      ///< Of its current rows.
  Index stalled = 0;           ///< Rounds since either bound last improved.
  std::optional<Wide> record;  ///< The best `attained` so far, which a cycle cannot beat.
};

/// What one eigenvector and one round of scoring show about a part.
enum class Finding {
  open,         ///< Its bounds are apart.
  met,          ///< This round's own bounds meet.
  reducible,    ///< The sets at which the vector is zero never reach the others.
  interrupted,  ///< Nothing was recorded; the part's rows must go back to what they were.
};

/// The parts of a family, with the bounds known for each and the vectors that prove them.
class Parts {
 public:
  Parts(const Family& family, Selection& selection, const Options& options, const Context& context);

  Index count() const { return static_cast<Index>(parts_.size()); }
  Part& operator[](Index part) { return parts_[part]; }
  std::span<const Index> members(const Part& part) const {
    return std::span(order_).subspan(part.first, part.size);
  }

  /// The paper's iteration on one part, short of changing rows. A first visit is recorded even if
  /// interrupted.
  Finding examine(Index index, bool first_visit);
  /// Right after Finding::reducible: the sets at which the vector is zero become a new last part.
  void split(Index index);

  struct Bounds {
    double rho;
    double lower;
    double upper;
  };
  Bounds bounds() const;
  /// Each part's selected eigenvector; kept only for a callback.
  std::span<const double> shown_vector() const { return shown_; }
  /// These end the run. The eigenvector is that of the whole matrix, or empty if time ran out.
  std::vector<double> whole_eigenvector();
  Witness take_witness();

 private:
  std::span<const Row> block(const Part& part);
  EigenSolution& solution_for(const Part& part) { return 2 * Count{part.size} > dimension_ ? main_ : other_; }
  void record_matrix(Part& part, const EigenSolution& solution);
  Selection::Round score(const Part& part, const ScaledVector& selected);

  Index dimension_;
  Selection& selection_;
  const Options& options_;
  const Context& context_;
  std::vector<Index> order_;
  std::vector<Index> position_;  // In order_; empty while there is one part.
  std::vector<Part> parts_;

  EigenSolver eigen_;
  EigenSolution main_;  // Of the part that holds most indices, kept as its next start.
  EigenSolution other_;
  bool rough_ = false;
  std::vector<Row> rows_;
  std::vector<double> block_values_;
  std::vector<Index> block_columns_;
  ScaledVector objective_;
  std::vector<std::int64_t> spare_exponents_;

  ScaledVector attained_vector_;
  ScaledVector outer_vector_;
  std::vector<Index> class_level_;
  std::vector<double> shown_;
};

}  // namespace perron::fast
