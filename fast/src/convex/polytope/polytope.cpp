#include "convex/polytope/vertex_search.hpp"

namespace perron::fast {
namespace {

class PolytopeChooser final : public Chooser {
 public:
  PolytopeChooser(const Polytope& polytope, const Task& task, Shortcuts shortcuts)
      : task_(task), program_(polytope, task) {
    search_.emplace(program_, task, shortcuts);
    if (program_.variables() < task.dimension) set_reach(program_.columns());
  }

  void announce(Needs& needs) const override { needs.work += 2000 + 100 * program_.size(); }

  Offer propose(const Query& query) override {
    const Wide gap = search_->optimise(weights(query), task_.sense, &query);
    take_vertex();
    Offer offer = query.offer(current(), offered_.row.view(), true);
    if (gap.is_zero()) return offer;
    offer.bound = task_.sense == Sense::max ? (offer.bound + gap) * (1 + 0x1p-50)
                                            : excess(offer.bound, gap) * (1 - 0x1p-50);
    return offer;
  }

  void accept() override { std::swap(current_, offered_); }
  Row current() const override { return current_.row.view(); }

  void retire() override {
    search_.reset();
    offered_ = {};
  }

  void append_row(std::vector<Index>& columns, NumbersBuilder& entries) const override {
    const ExactSimplex simplex(program_, current_.basis);
    for (Index variable = 0; variable < program_.variables(); ++variable) {
      Rational value = simplex.value(variable);
      if (value.sign() == 0) continue;
      columns.push_back(program_.columns()[variable]);
      entries.push(value.shift(program_.unit(variable)).to_number());
    }
  }

  Numbers multipliers(const Query& query, std::int64_t shift) override {
    std::vector<Rational> scaled = search_->multipliers(weights(query), task_.sense);
    NumbersBuilder multipliers;
    for (Index constraint = 0; constraint < program_.constraints(); ++constraint) {
      multipliers.push(scaled[constraint].shift(shift - program_.row_unit(constraint)).to_number());
    }
    return std::move(multipliers).finish();
  }

 private:
  /// The exact row is solved for only when it is asked for.
  struct Vertex {
    Basis basis;
    StoredRow row;
  };

  std::vector<Wide> weights(const Query& query) const {
    std::vector<Wide> scaled(program_.variables());
    for (Index variable = 0; variable < program_.variables(); ++variable) {
      scaled[variable] = query[program_.columns()[variable]] * Wide(1, program_.unit(variable));
    }
    return scaled;
  }

  void take_vertex() {
    offered_.basis = search_->basis();
    offered_.row.clear();
    for (Index variable = 0; variable < program_.variables(); ++variable) {
      const Index column = program_.columns()[variable];
      const Wide entry = search_->point()[variable] * Wide(1, program_.unit(variable));
      if (!entry.is_zero()) offered_.row.push(column, task_.finite(nearest_keeping_sign(entry), column));
    }
  }

  Task task_;
  Program program_;
  std::optional<VertexSearch> search_;
  Vertex current_;
  Vertex offered_;
};

}  // namespace

std::unique_ptr<Chooser> make_chooser(const Polytope& polytope, const Task& task, Shortcuts shortcuts) {
  return std::make_unique<PolytopeChooser>(polytope, task, shortcuts);
}

}  // namespace perron::fast
