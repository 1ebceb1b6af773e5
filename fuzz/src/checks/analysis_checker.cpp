// The checker's verdict on an analysis is that of the specification, however the certificate or the input was
// changed. That the specification is sound is proved in Coq.
#include <sstream>

#include "checks/checks.hpp"
#include "checks/exact_analysis.hpp"
#include "perron/checker/check.hpp"
#include "perron/checker/json.hpp"
#include "perron/io/write.hpp"

namespace perron::fuzz {
namespace {

using NumberList = std::vector<checker::Rational>;

/// Steps of every size, on both sides of what the checker's estimates can settle.
checker::Rational bent_number(Source& source, const checker::Rational& number) {
  const checker::Rational step(source.pick({1, -1}), -source.pick({1, 20, 57, 59, 61, 63, 65, 200}));
  if (!source.one_in(4)) return number + (number == 0 ? step : number * step);
  return source.pick<checker::Rational>({0, -number, number + 1});
}

void bend_analysis(Source& source, CertifiedAnalysis& analysis) {
  checker::Certificate& certificate = analysis.certificate;
  auto& [vectors, stationary, r0] = *certificate.analysis;
  const auto size = static_cast<Index>(analysis.transitions.size());
  std::vector<std::function<void()>> changes;
  const auto offer = [&](checker::Rational& number) {
    changes.emplace_back([&source, &number] { number = bent_number(source, number); });
  };
  const auto offer_lists = [&](std::initializer_list<NumberList*> lists) {
    for (NumberList* list : lists) {
      if (!list->empty()) offer((*list)[source.below(static_cast<int>(list->size()))]);
    }
  };
  const auto offer_enclosure = [&](checker::VectorEnclosure& it) {
    offer_lists({&it.lower, &it.upper, &it.floor, &it.ceiling});
    // Loose ends leave the witnesses to the other tests.
    if (source.one_in(2)) return;
    for (checker::Rational& end : it.lower) end = 0;
    for (checker::Rational& end : it.upper) end = end * 4 + 4;
  };
  const auto offer_index = [&](Index& index, Index count) {
    changes.emplace_back([&source, &index, count] { index = source.below(count); });
  };
  const auto offer_entry = [&](Rows& rows) {
    changes.emplace_back([&source, &rows, size] {
      Entries& row = rows[source.below(size)];
      Rational& entry = row[source.below(size)];
      entry = source.pick<Rational>({0, entry + power(2, -70), entry * (1 - power(10, -19)), entry + 1});
    });
  };

  offer_entry(analysis.transitions);
  offer(certificate.claim.lower);
  offer(certificate.claim.upper);
  offer_index(certificate.ceiling.level[source.below(size)], 2);
  if (certificate.shift) offer(*certificate.shift);
  if (vectors) {
    offer_index(vectors->pivot, size);
    offer_lists({&vectors->gap});
    offer_enclosure(vectors->right);
    offer_enclosure(vectors->left);
  }
  for (std::size_t at = 0; stationary && at < stationary->laws.size(); ++at) {
    checker::Law& law = stationary->laws[at];
    offer_index(law.pivot, static_cast<Index>(law.states.size()));
    offer_enclosure(law.law);
    changes.emplace_back([&law] { law.law.ceiling = law.law.floor; });
    changes.emplace_back([&by_columns = stationary->by_columns] { by_columns = !by_columns; });
  }
  if (r0) {
    offer_entry(analysis.births);
    offer_lists({&r0->floor, &r0->ceiling});
  }
  if (r0 && !r0->infinite) {
    offer(r0->lower);
    offer(r0->upper);
    offer_index(r0->level[source.below(size)], 2);
  }
  changes[source.below(static_cast<int>(changes.size()))]();
}

checker::Verdict verdict_on_analysis(Trial& trial, const CertifiedAnalysis& analysis) {
  const checker::Certificate& certificate = analysis.certificate;
  const auto size = static_cast<Index>(analysis.transitions.size());
  const Matrix transitions = draw_storage(trial.source, analysis.transitions, size);
  const Matrix births = draw_storage(trial.source, analysis.births, size);
  const bool has_births = certificate.analysis && certificate.analysis->r0;
  if (trial.on_exhibit) {
    const auto text = [](const Matrix& matrix) {
      std::ostringstream stream;
      io::write_family(stream, io::Format::json, Family::single(matrix));
      return stream.str();
    };
    trial.on_exhibit({{{"family.json", text(transitions)},
                       {"births.json", text(births)},
                       {"certificate.json", checker::to_json(certificate)}},
                      std::string("check family.json --certificate certificate.json") +
                          (has_births ? " --births births.json" : "") +
                          (certificate.shift ? " --continuous" : "")});
  }
  return has_births ? checker::check(transitions, births, certificate)
                    : checker::check(Family::single(transitions), certificate);
}

void read_damaged_analysis(Trial& trial, CertifiedAnalysis analysis) {
  const std::string text = checker::to_json(analysis.certificate);
  require(checker::parse_certificate(text) == analysis.certificate, "an analysis survives a round trip");
  try {
    analysis.certificate = checker::parse_certificate(damaged(trial.source, text));
    verdict_on_analysis(trial, analysis);
  } catch (const InputError&) {
    return trial.reach("refused");
  }
  require(checker::parse_certificate(checker::to_json(analysis.certificate)) == analysis.certificate,
          "a damaged analysis that was read survives a round trip");
}

}  // namespace

void check_analysis_checker(Trial& trial) {
  const CertifiedAnalysis genuine = draw_certified_analysis(trial.source);
  const auto& [vectors, stationary, r0] = *genuine.certificate.analysis;
  trial.reach(genuine.certificate.shift ? "continuous" : "discrete");
  trial.reach("vectors", vectors.has_value());
  trial.reach("stationary", stationary && !stationary->laws.empty());
  if (r0) trial.reach(r0->infinite ? "infinite r0" : "finite r0");
  if (const checker::Verdict verdict = verdict_on_analysis(trial, genuine); !verdict.accepted)
    throw Finding("the checker accepts a true analysis", verdict.reason);
  for (int count = 0; count < 12; ++count) {
    CertifiedAnalysis changed = genuine;
    bend_analysis(trial.source, changed);
    const checker::Verdict verdict = verdict_on_analysis(trial, changed);
    trial.reach(verdict.accepted ? "a change accepted" : "a change rejected");
    if (verdict.accepted != passes_as_specified(changed))
      throw Finding("the verdict on an analysis is that of the specification", verdict.reason);
  }
  read_damaged_analysis(trial, genuine);
}

}  // namespace perron::fuzz
