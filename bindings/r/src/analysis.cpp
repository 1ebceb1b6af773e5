// The parts of an analysis, as R's lists.
#include <algorithm>
#include <cmath>

#include "r.hpp"

namespace perron::r {
namespace {

SEXP from_indices(const std::vector<Index>& indices) {
  SEXP values = Rf_allocVector(INTSXP, std::ssize(indices));
  std::ranges::transform(indices, INTEGER(values), [](Index index) { return index + 1; });
  return values;
}

/// After whatever the list already has.
List& with_enclosures(List& list, const Enclosures& all) {
  list.add("value", from_doubles(all.value));
  list.add("lower", from_doubles(all.lower));
  return list.add("upper", from_doubles(all.upper));
}

SEXP from_enclosures(const Enclosures& all) {
  List list;
  return with_enclosures(list, all).done();
}

SEXP from_enclosure(const Enclosure& number) {
  Enclosures one;
  one.push_back(number);
  List list;
  return with_enclosures(list, one)
      .add("infinite", Rf_ScalarLogical(number.lower == HUGE_VAL ? 1 : 0))
      .done();
}

SEXP from_entries(const EntryEnclosures& entries) {
  List list;
  list.add("row", from_indices(entries.row));
  return with_enclosures(list.add("column", from_indices(entries.column)), entries).done();
}

SEXP from_laws(const std::vector<StationaryLaw>& laws) {
  List all;
  for (const StationaryLaw& law : laws) {
    List list;
    all.add(nullptr, with_enclosures(list.add("states", from_indices(law.states)), law).done());
  }
  return all.done();
}

SEXP from_structure(const Structure& structure) {
  List list;
  list.add("irreducible", Rf_ScalarLogical(structure.irreducible ? 1 : 0));
  list.add("classes", Rf_ScalarInteger(structure.classes));
  list.add("period", Rf_ScalarReal(static_cast<double>(structure.period)));
  return list.add("simple", Rf_ScalarLogical(structure.simple ? int{*structure.simple} : NA_LOGICAL)).done();
}

}  // namespace

void add_analysis(List& list, const Analysis& analysis) {
  list.add("structure", from_structure(analysis.structure));
  list.add("right", from_enclosures(analysis.right));
  list.add("left", from_enclosures(analysis.left));
  if (analysis.sensitivity) list.add("sensitivity", from_entries(*analysis.sensitivity));
  if (analysis.elasticity) list.add("elasticity", from_entries(*analysis.elasticity));
  if (!analysis.stationary.empty()) list.add("stationary", from_laws(analysis.stationary));
  if (analysis.r0) list.add("r0", from_enclosure(*analysis.r0));
  if (analysis.generation_time) list.add("generation_time", from_enclosure(*analysis.generation_time));
}

}  // namespace perron::r
