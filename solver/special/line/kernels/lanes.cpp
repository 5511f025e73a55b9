// Highway compiles this file once for each instruction set.
#include "special/line/kernels/lane_kernels.hpp"
#include "special/line/kernels/processor.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "special/line/kernels/lanes.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "special/line/kernels/replay-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace shopc::HWY_NAMESPACE {

using TickVector = hn::Vec<Tag<Ticks>>;
using FloatVector = hn::Vec<Tag<float>>;

HWY_INLINE FloatVector charge_for(TickVector completion, FloatVector due, FloatVector weight) {
  const Tag<float> floats;
  return hn::Mul(weight, hn::Max(hn::Sub(hn::ConvertTo(floats, completion), due), hn::Zero(floats)));
}

template <bool kBlocks>
void next_jobs_in(const NextJobRequest& request, float* HWY_RESTRICT guides, std::uint64_t* HWY_RESTRICT below) {
  const Tag<Ticks> d;
  const Tag<float> floats;
  const Times<Ticks> times = request.columns.times;
  const Links<Ticks> links = request.links;
  const std::ptrdiff_t machines = request.columns.machines;
  const Ticks* changeovers = links.after == nullptr ? nullptr : links.row(links.after, request.last_job);
  std::uint64_t bits = 0;
  for (unsigned column = 0; column < static_cast<unsigned>(request.columns.count); column += hn::Lanes(d)) {
    TickVector last_start = hn::Zero(d);
    FloatVector guide = hn::Neg(hn::LoadU(floats, request.credits + column));
    walk<Way::kForward, kBlocks>(
        d, machines, links.blocks,
        [&](std::ptrdiff_t machine) HWY_ATTR {
          const TickVector free = hn::Set(d, request.front[machine]);
          return changeovers == nullptr
                     ? free
                     : hn::Add(free, hn::LoadU(d, changeovers + machine * links.stride + column));
        },
        [&](std::ptrdiff_t machine)
            HWY_ATTR { return hn::LoadU(d, times.ahead + machine * times.stride + column); },
        [&](std::ptrdiff_t machine, TickVector start) HWY_ATTR {
          const FloatVector idle = hn::ConvertTo(floats, hn::Sub(start, hn::Set(d, request.front[machine])));
          guide = hn::Add(guide, hn::Mul(idle, hn::Set(floats, request.idle_prices[machine])));
          last_start = start;
        });
    const TickVector completion =
        hn::Add(last_start, hn::LoadU(d, times.work + (machines - 1) * times.stride + column));
    guide = hn::Add(guide, charge_for(completion, hn::LoadU(floats, request.charges.dues + column),
                                      hn::LoadU(floats, request.charges.weights + column)));
    hn::StoreU(guide, floats, guides + column);
    if (column % 64 == 0) bits = 0;
    below[column / 64] = bits |= bits_of(floats, hn::Lt(guide, hn::Set(floats, request.threshold)))
                                 << (column % 64);
  }
}

inline void next_jobs(const NextJobRequest& request, float* guides, std::uint64_t* below) {
  if (request.links.blocks == nullptr) return next_jobs_in<false>(request, guides, below);
  next_jobs_in<true>(request, guides, below);
}

/// Each lane is a place. After the inserted job, all lanes move down the stretch in step, each from its own place,
/// so that one load gives all their jobs.
template <bool kBlocks>
void stretch_places_in(const StretchRequest& request, float* HWY_RESTRICT costs) {
  const Tag<Ticks> d;
  const Tag<float> floats;
  constexpr std::ptrdiff_t kLanes = hn::MaxLanes(Tag<Ticks>());
  const std::ptrdiff_t machines = request.machines, stride = request.stride;
  const char* blocks = request.blocks;
  Ticks* HWY_RESTRICT front = request.scratch;
  // Returns the completions.
  const auto run_jobs = [=](const Ticks* changeovers, std::ptrdiff_t at, auto work, auto ahead) HWY_ATTR {
    TickVector end = hn::Zero(d);
    walk<Way::kForward, kBlocks>(
        d, machines, blocks,
        [&](std::ptrdiff_t machine) HWY_ATTR {
          const TickVector free = hn::LoadU(d, front + machine * kLanes);
          return changeovers == nullptr ? free : hn::Add(free, hn::LoadU(d, changeovers + machine * stride + at));
        },
        ahead,
        [&](std::ptrdiff_t machine, TickVector start)
            HWY_ATTR { hn::StoreU(end = hn::Add(start, work(machine)), d, front + machine * kLanes); });
    return end;
  };
  const auto from_row = [=](const Ticks* row) HWY_ATTR {
    return [=](std::ptrdiff_t machine) HWY_ATTR { return hn::Set(d, row[machine]); };
  };
  const auto from_table = [=](const Ticks* table) HWY_ATTR {
    return [=](std::ptrdiff_t machine) HWY_ATTR { return hn::LoadU(d, table + machine * stride); };
  };
  for (int first = 0; first < request.places; first += kLanes) {
    for (std::ptrdiff_t machine = 0; machine < machines; ++machine)
      hn::StoreU(hn::LoadU(d, request.heads + machine * stride + first), d, front + machine * kLanes);
    FloatVector cost =
        charge_for(run_jobs(request.into_own, first, from_row(request.own_work), from_row(request.own_ahead)),
                   hn::Set(floats, *request.own_charge.dues), hn::Set(floats, *request.own_charge.weights));
    for (int at = first; at < request.length; ++at) {
      const TickVector completion = run_jobs(at == first ? request.out_of_own : request.changeovers, at,
                                             from_table(request.work + at), from_table(request.ahead + at));
      cost = hn::Add(cost, charge_for(completion, hn::LoadU(floats, request.charges.dues + at),
                                      hn::LoadU(floats, request.charges.weights + at)));
    }
    hn::StoreU(cost, floats, costs + first);
  }
}

inline void stretch_places(const StretchRequest& request, float* costs) {
  if (request.blocks == nullptr) return stretch_places_in<false>(request, costs);
  stretch_places_in<true>(request, costs);
}

inline LaneKernels lane_table() { return {hwy::TargetName(HWY_TARGET), replay, next_jobs, stretch_places}; }

}  // namespace shopc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shopc {

const std::vector<LaneKernels>& lane_kernels() {
  static const std::vector<LaneKernels> all =
      usable_tables<LaneKernels>({&HWY_STATIC_DISPATCH(lane_table), HWY_CHOOSE_SSE4(lane_table),
                                  HWY_CHOOSE_AVX2(lane_table), HWY_CHOOSE_AVX3(lane_table)});
  return all;
}

}  // namespace shopc
#endif
