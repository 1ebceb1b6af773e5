#include "convex/polytope/add_multiple.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "convex/polytope/add_multiple.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace perron::fast::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void add_multiple_in_lanes(double* target, const double* source, double factor, std::size_t size) {
  const hn::ScalableTag<double> tag;
  std::size_t at = 0;
  for (; at + hn::Lanes(tag) <= size; at += hn::Lanes(tag)) {
    const auto term = hn::Mul(hn::Set(tag, factor), hn::LoadU(tag, source + at));
    hn::StoreU(hn::Add(hn::LoadU(tag, target + at), term), tag, target + at);
  }
  for (; at < size; ++at) target[at] += factor * source[at];
}

}  // namespace perron::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace perron::fast {

HWY_EXPORT(add_multiple_in_lanes);

void add_multiple(double* target, const double* source, double factor, std::size_t size) {
  HWY_DYNAMIC_DISPATCH(add_multiple_in_lanes)(target, source, factor, size);
}

}  // namespace perron::fast
#endif
