// An analysis may have millions of entries, so Python views them where they lie.
#include "convert.hpp"

namespace perron::python {
namespace {

struct AnalysisView {
  std::shared_ptr<const Analysis> owner;
  std::span<const std::byte> bytes;
};

class AnalysisFields {
 public:
  explicit AnalysisFields(const std::shared_ptr<const Analysis>& owner) : owner_(owner) {}

  py::tuple of(const Enclosures& all) const {
    return py::make_tuple(view(all.value), view(all.lower), view(all.upper));
  }
  py::tuple of(const StationaryLaw& law) const {
    return py::make_tuple(of(static_cast<const Enclosures&>(law)), view(law.states));
  }
  py::tuple of(const EntryEnclosures& entries) const {
    return py::make_tuple(of(static_cast<const Enclosures&>(entries)), view(entries.row),
                          view(entries.column));
  }
  static py::tuple of(const Enclosure& number) {
    const Enclosure plain = number.in_doubles();
    return py::make_tuple(plain.value, plain.lower, plain.upper);
  }
  template <class Part>
  py::object of(const std::optional<Part>& part) const {
    return part ? py::object(of(*part)) : py::none();
  }

 private:
  template <class Item>
  AnalysisView view(const std::vector<Item>& items) const {
    return {owner_, std::as_bytes(std::span(items))};
  }

  const std::shared_ptr<const Analysis>& owner_;
};

}  // namespace

py::object from_analysis(const std::shared_ptr<const Analysis>& analysis) {
  using py::literals::operator""_a;
  if (!analysis) return py::none();
  const AnalysisFields fields(analysis);
  const Structure& structure = analysis->structure;
  py::list laws;
  for (const StationaryLaw& law : analysis->stationary) laws.append(fields.of(law));
  return py::dict(
      "structure"_a =
          py::make_tuple(structure.irreducible, structure.classes, structure.period, structure.simple),
      "right"_a = fields.of(analysis->right), "left"_a = fields.of(analysis->left),
      "sensitivity"_a = fields.of(analysis->sensitivity), "elasticity"_a = fields.of(analysis->elasticity),
      "stationary"_a = laws, "r0"_a = fields.of(analysis->r0),
      "generation_time"_a = fields.of(analysis->generation_time));
}

void define_views(py::module_& module) {
  py::class_<AnalysisView>(module, "View", py::buffer_protocol()).def_buffer([](const AnalysisView& view) {
    // A buffer must have an address even if it is empty.
    const void* first = view.bytes.empty() ? static_cast<const void*>(view.owner.get()) : view.bytes.data();
    return py::buffer_info(static_cast<const std::uint8_t*>(first), std::ssize(view.bytes));
  });
}

}  // namespace perron::python
