// Highway compiles this file once for each instruction set. The recurrences are serial along machines and jobs, so
// the lanes run across children, candidate moves or returns.
#include <array>

#include "special/line/kernels/kernels.hpp"
#include "special/line/kernels/processor.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "special/line/kernels/vector.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "special/line/kernels/moves-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace shopc::HWY_NAMESPACE {

/// The chain along the machines is serial, so it runs in one lane, where sums saturate for free.
template <int kSide, class T>
HWY_INLINE void place_at(const Times<T>& jobs, const T* HWY_RESTRICT from, int job, T* HWY_RESTRICT to) {
  // Rows are short and unaligned, so wider vectors would only cross more cache lines.
  const hn::CappedTag<T, 32 / sizeof(T)> d;

  const std::ptrdiff_t machines = jobs.stride, lanes = hn::Lanes(d);
  const T *work = jobs.work + job * machines, *lags = (kSide == 0 ? jobs.ahead : jobs.behind) + job * machines;
  const std::ptrdiff_t moved = kSide == 0 ? 0 : 2 * machines, kept = 2 * machines - moved;
  const std::ptrdiff_t moved_sum = kSide == 0 ? 3 * machines : 4 * machines, kept_sum = 7 * machines - moved_sum;
  const auto rest = [&](std::ptrdiff_t at)
                        HWY_ATTR { return hn::Sub(hn::LoadU(d, from + machines + at), hn::LoadU(d, work + at)); };
  // Rows are written in rising order, so that each vector's overhang is overwritten.
  for (std::ptrdiff_t at = 0; at < machines && kSide == 1; at += lanes)
    hn::StoreU(hn::LoadU(d, from + at), d, to + at);
  for (std::ptrdiff_t at = 0; at < machines; at += lanes) hn::StoreU(rest(at), d, to + machines + at);
  for (std::ptrdiff_t at = 0; at < machines && kSide == 0; at += lanes)
    hn::StoreU(hn::LoadU(d, from + kept + at), d, to + kept + at);
  for (std::ptrdiff_t at = 0; at < machines; at += lanes)
    hn::StoreU(add(hn::LoadU(d, from + kept + at), rest(at)), d, to + kept_sum + at);
  // Only the first lane counts, and a whole load is cheaper than a broadcast.
  const hn::CappedTag<T, 16 / sizeof(T)> block;
  const auto first = [&](const T* cells) HWY_ATTR { return hn::LoadU(block, cells); };
  auto reach = hn::Set(block, kNoPath<T>);
#pragma GCC unroll 5
  for (std::ptrdiff_t count = 0; count < machines; ++count) {
    const std::ptrdiff_t at = kSide == 0 ? count : machines - 1 - count;
    const auto start = hn::Max(reach, hn::Set(block, from[moved + at]));
    reach = add(start, first(lags + at));
    to[moved + at] = hn::GetLane(add(start, first(work + at)));
    to[moved_sum + at] = hn::GetLane(add(start, hn::Set(block, from[machines + at])));
  }
}

template <class T>
void place_job(const Times<T>& jobs, const T* from, int job, int side, T* to) {
  if (side == 0) {
    place_at<0>(jobs, from, job, to);
  } else {
    place_at<1>(jobs, from, job, to);
  }
}

template <class T>
std::array<int, 2> makespan_bounds(const Columns<T>& columns, const T* HWY_RESTRICT node, T cutoff,
                                   const std::uint64_t* HWY_RESTRICT open, T* HWY_RESTRICT bounds,
                                   std::uint64_t* HWY_RESTRICT below, int words) {
  const Tag<T> d;
  const std::ptrdiff_t machines = columns.machines, stride = columns.times.stride;
  const T *fronts = node, *backs = node + 2 * machines, *front_rests = node + 3 * machines,
          *back_rests = node + 4 * machines;
  std::uint64_t front_bits = 0, back_bits = 0;
  for (unsigned column = 0; column < static_cast<unsigned>(columns.count); column += hn::Lanes(d)) {
    const T *ahead = columns.times.ahead + column,
            *behind = columns.times.behind + column + (machines - 1) * stride;
    auto head = hn::Set(d, kNoPath<T>), tail = head, front = head, back = head;
#pragma GCC unroll 5
    for (std::ptrdiff_t up = 0, down = machines - 1; down >= 0; ++up, --down) {
      head = hn::Max(head, hn::Set(d, fronts[up]));
      front = hn::Max(front, add(head, hn::Set(d, back_rests[up])));
      head = add(head, hn::LoadU(d, ahead + up * stride));
      tail = hn::Max(tail, hn::Set(d, backs[down]));
      back = hn::Max(back, add(tail, hn::Set(d, front_rests[down])));
      tail = add(tail, hn::LoadU(d, behind - up * stride));
    }
    hn::StoreU(front, d, bounds + column);
    hn::StoreU(back, d, bounds + stride + column);
    if (column % 64 == 0) front_bits = back_bits = 0;
    below[column / 64] = front_bits |= bits_of(d, hn::Lt(front, hn::Set(d, cutoff))) << (column % 64);
    below[words + column / 64] = back_bits |= bits_of(d, hn::Lt(back, hn::Set(d, cutoff))) << (column % 64);
  }
  // Counted here, where the instruction for it may be used.
  std::array<int, 2> counts{};
  for (int word = 0; word < words; ++word) {
    counts[0] += __builtin_popcountll(below[word] &= open[word]);
    counts[1] += __builtin_popcountll(below[words + word] &= open[word]);
  }
  return counts;
}

/// The sum over rows of rate times end, for each lane. `fits` says that 32 bits hold it.
template <class T>
HWY_INLINE void weigh_ends(const Returns& returns, bool fits, const T* ends, std::int64_t* HWY_RESTRICT costs) {
  constexpr int kLanes = hn::MaxLanes(Tag<T>());
  if constexpr (sizeof(T) == 2 && kLanes > 1) {
    const hn::CappedTag<std::int32_t, kLanes / 2> wide;
    const hn::Rebind<T, decltype(wide)> half;
    auto low = hn::Zero(wide), high = low;
    for (int row = 0; fits && row < returns.count; ++row) {
      const auto rate = hn::Set(wide, returns.rates[row]);
      low = hn::Add(low, hn::Mul(rate, hn::PromoteTo(wide, hn::Load(half, ends + row * kLanes))));
      high = hn::Add(high, hn::Mul(rate, hn::PromoteTo(wide, hn::Load(half, ends + row * kLanes + kLanes / 2))));
    }
    HWY_ALIGN std::array<std::int32_t, kLanes> sums;
    hn::Store(low, wide, sums.data());
    hn::Store(high, wide, sums.data() + kLanes / 2);
    for (int lane = 0; lane < kLanes; ++lane) costs[lane] = sums[lane];
    if (fits) return;
  }
  for (int lane = 0; lane < kLanes; ++lane) {
    costs[lane] = 0;
    for (int row = 0; row < returns.count; ++row)
      costs[lane] += std::int64_t{returns.rates[row]} * ends[row * kLanes + lane];
  }
}

template <class T>
void rental_bounds(const Columns<T>& columns, const Returns& returns, const T* HWY_RESTRICT node, int side,
                   std::int64_t* HWY_RESTRICT costs, T* HWY_RESTRICT makespans) {
  const Tag<T> d;
  constexpr std::ptrdiff_t kLanes = hn::MaxLanes(Tag<T>());
  const std::ptrdiff_t machines = columns.machines, stride = columns.times.stride;
  const T* rest = node + machines;
  HWY_ALIGN std::array<T, kMostRentalMachines * kLanes> loaded, ends;
  if (side == 1)
    for (int machine = 0; machine < machines; ++machine)
      hn::Store(add(hn::Set(d, node[machine]), hn::Set(d, rest[machine])), d, &loaded[machine * kLanes]);
  for (int column = 0; column < columns.count; column += kLanes) {
    if (side == 0) {
      auto head = hn::Set(d, kNoPath<T>);
      for (int machine = 0; machine < machines; ++machine) {
        head = hn::Max(head, hn::Set(d, node[machine]));
        hn::Store(add(head, hn::Set(d, rest[machine])), d, &loaded[machine * kLanes]);
        head = add(head, hn::LoadU(d, columns.times.ahead + machine * stride + column));
      }
    }
    for (int row = 0; row < returns.count; ++row) {
      const T* tails = node + (2 + row) * machines;
      auto end = hn::Set(d, kNoPath<T>), tail = end;
      if (side == 0) {
        for (int machine = returns.machines[row]; machine >= 0; --machine)
          end = hn::Max(end, add(hn::Load(d, &loaded[machine * kLanes]), hn::Set(d, tails[machine])));
      } else {
        for (int machine = returns.machines[row]; machine >= 0; --machine) {
          tail = hn::Max(tail, hn::Set(d, tails[machine]));
          end = hn::Max(end, add(tail, hn::Load(d, &loaded[machine * kLanes])));
          tail = add(tail, hn::LoadU(d, columns.times.behind + machine * stride + column));
        }
      }
      hn::Store(end, d, &ends[row * kLanes]);
    }
    hn::StoreU(hn::Load(d, ends.data()), d, makespans + column);
    weigh_ends(returns, returns.total_rate <= UINT16_MAX, ends.data(), costs + column);
  }
}

inline void busy_shares(const Columns<float>& columns, int side, const float* ends, const float* worked,
                        float* shares) {
  const Tag<float> d;
  const float* lags = side == 0 ? columns.times.ahead : columns.times.behind;
  const int step = side == 0 ? 1 : -1, first = side == 0 ? 0 : columns.machines - 1;
  for (int column = 0; column < columns.count; column += static_cast<int>(hn::Lanes(d))) {
    auto reach = hn::Zero(d), sum = reach;
    for (int count = 0, machine = first; count < columns.machines; ++count, machine += step) {
      const int cell = machine * columns.times.stride + column;
      const auto start = hn::Max(reach, hn::Set(d, ends[machine])), work = hn::LoadU(d, columns.times.work + cell);
      reach = hn::Add(start, hn::LoadU(d, lags + cell));
      sum = hn::Add(sum, hn::Div(hn::Add(hn::Set(d, worked[machine]), work), hn::Add(start, work)));
    }
    hn::StoreU(sum, d, shares + column);
  }
}

template <class T>
void rental_places(const PlaceRequest<T>& request, std::int64_t* HWY_RESTRICT costs, T* HWY_RESTRICT makespans) {
  const Tag<T> d;
  constexpr int kLanes = hn::MaxLanes(Tag<T>());
  const Times<T> jobs = request.jobs;
  const std::ptrdiff_t machines = request.machines, width = padded(request.returns.count),
                       own = request.job * jobs.stride;
  std::fill_n(costs, request.length, 0);
  for (int row = 0; row < request.returns.count; row += kLanes) {
    T* HWY_RESTRICT tails = request.tails + row;
    for (int at = request.length; at-- > 0;) {
      const std::ptrdiff_t cells = request.order[at] * jobs.stride;
      auto reach = hn::Set(d, kNoPath<T>);
      for (std::ptrdiff_t machine = machines; machine-- > 0;) {
        const auto start = hn::Max(reach, hn::LoadU(d, tails + ((at + 1) * machines + machine) * width));
        hn::StoreU(add(start, hn::Set(d, jobs.work[cells + machine])), d,
                   tails + (at * machines + machine) * width);
        reach = add(start, hn::Set(d, jobs.behind[cells + machine]));
      }
    }
    HWY_ALIGN std::array<T, kMostRentalMachines * kLanes> heads;
    HWY_ALIGN std::array<T, kLanes> ends;
    std::fill_n(heads.begin(), machines * kLanes, T{0});
    const int rows = std::min(kLanes, request.returns.count - row);
    for (int at = 0; at < request.length; ++at) {
      const std::ptrdiff_t cells = request.order[at] * jobs.stride;
      auto reach = hn::Set(d, kNoPath<T>), own_reach = reach, end = reach;
      for (std::ptrdiff_t machine = 0; machine < machines; ++machine) {
        const auto head = hn::Load(d, &heads[machine * kLanes]);
        const auto own_start = hn::Max(own_reach, head), start = hn::Max(reach, head);
        const auto own_end = add(own_start, hn::Set(d, jobs.work[own + machine]));
        end = hn::Max(end, add(own_end, hn::LoadU(d, tails + (at * machines + machine) * width)));
        own_reach = add(own_start, hn::Set(d, jobs.ahead[own + machine]));
        hn::Store(add(start, hn::Set(d, jobs.work[cells + machine])), d, &heads[machine * kLanes]);
        reach = add(start, hn::Set(d, jobs.ahead[cells + machine]));
      }
      hn::Store(end, d, ends.data());
      for (int lane = 0; lane < rows; ++lane)
        costs[at] += std::int64_t{request.returns.rates[row + lane]} * ends[lane];
      if (row == 0) makespans[at] = ends[0];
    }
  }
}

template <class T>
Kernels<T> table() {
  return {hwy::TargetName(HWY_TARGET),
          hn::MaxLanes(Tag<T>()),
          place_job<T>,
          makespan_bounds<T>,
          rental_bounds<T>,
          busy_shares,
          best_moves<T>,
          rental_places<T>};
}

}  // namespace shopc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shopc {

template <class T>
const std::vector<Kernels<T>>& vector_kernels() {
  static const std::vector<Kernels<T>> all =
      usable_tables<Kernels<T>>({&HWY_STATIC_DISPATCH(table<T>), HWY_CHOOSE_SSE4(table<T>),
                                 HWY_CHOOSE_AVX2(table<T>), HWY_CHOOSE_AVX3(table<T>)});
  return all;
}

template const std::vector<Kernels<std::int16_t>>& vector_kernels();
template const std::vector<Kernels<std::int32_t>>& vector_kernels();
template const std::vector<Kernels<std::int64_t>>& vector_kernels();

}  // namespace shopc
#endif
