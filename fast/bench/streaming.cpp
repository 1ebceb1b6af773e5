// One plain read of memory on all cores, with the widest loads that the processor has: the solver's limit.
#include <cstdint>

// Highway 1.0.3 does not compile if -march implies this target, which it would not use anyway.
#define HWY_DISABLED_TARGETS HWY_AVX3_DL
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "streaming.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace perron::bench::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

std::uint32_t add_words(const std::uint32_t* words, std::int64_t count) {
  const hn::ScalableTag<std::uint32_t> tag;
  const auto lanes = static_cast<std::int64_t>(hn::Lanes(tag));
  auto sums = hn::Zero(tag);
  std::int64_t at = 0;
  for (; at + lanes <= count; at += lanes) sums = hn::Add(sums, hn::LoadU(tag, words + at));
  std::uint32_t sum = hn::GetLane(hn::SumOfLanes(tag, sums));
  for (; at < count; ++at) sum += words[at];
  return sum;
}

}  // namespace perron::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace perron::bench {

HWY_EXPORT(add_words);

extern "C" std::uint32_t stream_words(const std::uint32_t* words, std::int64_t count) {
  constexpr std::int64_t blocks = 64;
  std::uint32_t sum = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : sum)
  for (std::int64_t block = 0; block < blocks; ++block) {
    const std::int64_t first = count * block / blocks;
    sum += HWY_DYNAMIC_DISPATCH(add_words)(words + first, count * (block + 1) / blocks - first);
  }
  return sum;
}

}  // namespace perron::bench
#endif
