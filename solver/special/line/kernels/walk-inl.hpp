// The one recurrence of a job's way through a grid, for a vector of jobs. Highway includes this once for each
// instruction set.
#if defined(SHOPC_WALK_TARGET_TOGGLE) == defined(HWY_TARGET_TOGGLE)
#ifdef SHOPC_WALK_TARGET_TOGGLE
#undef SHOPC_WALK_TARGET_TOGGLE
#else
#define SHOPC_WALK_TARGET_TOGGLE
#endif

#include <hwy/highway.h>

#include "special/line/kernels/kernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace shopc::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using Tag = hn::CappedTag<T, kMostLanes>;

template <class V>
HWY_INLINE V add(V a, V b) {
  if constexpr (sizeof(hn::TFromV<V>) == 2) {
    return hn::SaturatedAdd(a, b);
  } else {
    return hn::Add(a, b);
  }
}

template <class D>
HWY_INLINE std::uint64_t bits_of(D d, hn::Mask<D> mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(d, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

enum class Way { kForward, kBackward };

/// `ready(machine)` is when the machine can take the job, and `lag(machine)` the job's `ahead` or, backwards, its
/// `behind`. Calls `visit(machine, start)`, where the machine is free again at `start` plus the work; it may
/// overwrite what `ready` reads for that machine. A job that blocks a machine counts as starting there just in time
/// for the next.
template <Way kWay, bool kBlocks, class D, class Ready, class Lag, class Visit>
HWY_INLINE void walk(D d, std::ptrdiff_t machines, const char* blocks, Ready ready, Lag lag, Visit visit) {
  constexpr std::ptrdiff_t kStep = kWay == Way::kForward ? 1 : -1;
  auto reach = hn::Set(d, kNoPath<hn::TFromD<D>>);
  for (std::ptrdiff_t left = machines, machine = kStep > 0 ? 0 : machines - 1; left > 0; --left, machine += kStep) {
    auto start = hn::Max(reach, ready(machine));
    const auto own_lag = lag(machine);
    reach = add(start, own_lag);
    if (kBlocks && left > 1 && blocks[std::min(machine, machine + kStep)] != 0)
      start = hn::Max(start, add(ready(machine + kStep), hn::Neg(own_lag)));
    visit(machine, start);
  }
}

}  // namespace shopc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
