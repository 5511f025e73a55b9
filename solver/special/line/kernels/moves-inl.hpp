// The kernel best_moves(). Each lane sees the order without its own job: it passes over the row of its gap, and
// takes the changeover across it.
#if defined(SHOPC_MOVES_TARGET_TOGGLE) == defined(HWY_TARGET_TOGGLE)
#ifdef SHOPC_MOVES_TARGET_TOGGLE
#undef SHOPC_MOVES_TARGET_TOGGLE
#else
#define SHOPC_MOVES_TARGET_TOGGLE
#endif

#include "special/line/kernels/walk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace shopc::HWY_NAMESPACE {

template <class T, bool kLagged, bool kChangeovers, bool kBlocks>
class MoveLanes {
 public:
  static constexpr std::ptrdiff_t kLanes = hn::MaxLanes(hn::CappedTag<T, kMoveLanes>());

  MoveLanes(const MoveRequest<T>& request, int first_lane)
      : jobs_(request.jobs),
        links_(request.links),
        order_(request.order),
        length_(request.length),
        first_column_(request.lane_jobs[0] + first_lane),
        machines_(request.machines),
        row_(machines_ * kLanes),
        heads_(request.scratch),
        own_work_(heads_ + row_),
        own_ahead_(own_work_ + row_),
        tails_(own_ahead_ + row_) {
    for (int lane = 0; lane < kLanes; ++lane) {
      const int place = request.lane_places[first_lane + lane];
      gaps_[lane] = static_cast<T>(place == kNone ? length_ + 2 : place);
      const int own = request.lane_jobs[first_lane + lane] * jobs_.stride;
      for (int machine = 0; machine < machines_; ++machine) {
        own_work_[machine * kLanes + lane] = jobs_.work[own + machine];
        if (kLagged) own_ahead_[machine * kLanes + lane] = jobs_.ahead[own + machine];
      }
    }
    for (int machine = 0; machine < machines_; ++machine) {
      hn::StoreU(hn::Zero(kTag), kTag, heads_ + machine * kLanes);
      hn::StoreU(hn::Set(kTag, request.empty_tails[machine]), kTag, tails_ + length_ * row_ + machine * kLanes);
    }
  }

  HWY_INLINE void find_best(T* makespans, T* places) const {
    for (int at = length_; at-- > 0;) pass<Way::kBackward>(at, tails_ + (at + 1) * row_, tails_ + at * row_);
    auto best = hn::Set(kTag, std::numeric_limits<T>::max()), least_idle = best, best_place = hn::Zero(kTag);
    for (int at = 0; at <= length_; ++at) {
      auto makespan = hn::Set(kTag, kNoPath<T>), idle = hn::Zero(kTag);
      try_before(at, makespan, idle);
      const auto is_better =
          hn::AndNot(hn::Or(has_gap_at(at), has_gap_at(at - 1)),
                     hn::Or(hn::Lt(makespan, best), hn::And(hn::Eq(makespan, best), hn::Lt(idle, least_idle))));
      best = hn::IfThenElse(is_better, makespan, best);
      least_idle = hn::IfThenElse(is_better, idle, least_idle);
      const auto place =
          hn::IfThenElse(hn::Lt(load(gaps_.data(), 0), everywhere(at)), everywhere(at - 1), everywhere(at));
      best_place = hn::IfThenElse(is_better, place, best_place);
      if (at < length_) pass<Way::kForward>(at, heads_, heads_);
    }
    hn::StoreU(best, kTag, makespans);
    hn::StoreU(best_place, kTag, places);
  }

 private:
  static constexpr hn::CappedTag<T, kMoveLanes> kTag{};
  using Vector = hn::Vec<hn::CappedTag<T, kMoveLanes>>;

  HWY_INLINE static Vector everywhere(int value) { return hn::Set(kTag, static_cast<T>(value)); }
  HWY_INLINE static Vector load(const T* cells, std::ptrdiff_t machine) {
    return hn::LoadU(kTag, cells + machine * kLanes);
  }
  HWY_INLINE auto has_gap_at(int at) const { return hn::Eq(load(gaps_.data(), 0), everywhere(at)); }
  /// The part of a table of changeovers that is for the job at `at`, or for none beyond the order's ends.
  HWY_INLINE const T* changeovers(const T* table, int at) const {
    return kChangeovers ? links_.row(table, at >= 0 && at < length_ ? order_[at] : kNoJob) : nullptr;
  }

  /// Takes the heads or the tails past the job at `at`.
  template <Way kWay>
  HWY_INLINE void pass(int at, const T* from, T* to) const {
    constexpr int kBack = kWay == Way::kForward ? -1 : 1;
    const std::ptrdiff_t job = order_[at], stride = links_.stride;
    const T* work = jobs_.work + job * jobs_.stride;
    const T* lags = !kLagged ? work : (kWay == Way::kForward ? jobs_.ahead : jobs_.behind) + job * jobs_.stride;
    const T* table = kWay == Way::kForward ? links_.after : links_.before;
    const T *direct = changeovers(table, at + kBack), *across_gap = changeovers(table, at + 2 * kBack);
    const auto is_own = has_gap_at(at), is_beside_gap = has_gap_at(at + kBack);
    walk<kWay, kBlocks>(
        kTag, machines_, links_.blocks,
        [=](std::ptrdiff_t machine) HWY_ATTR {
          if (!kChangeovers) return load(from, machine);
          return add(load(from, machine),
                     hn::IfThenElse(is_beside_gap, hn::Set(kTag, across_gap[machine * stride + job]),
                                    hn::Set(kTag, direct[machine * stride + job])));
        },
        [=](std::ptrdiff_t machine) HWY_ATTR { return hn::Set(kTag, lags[machine]); },
        [=](std::ptrdiff_t machine, Vector start) HWY_ATTR {
          const auto end = add(start, hn::Set(kTag, work[machine]));
          hn::StoreU(hn::IfThenElse(is_own, load(from, machine), end), kTag, to + machine * kLanes);
        });
  }

  HWY_INLINE void try_before(int at, Vector& makespan, Vector& idle) const {
    const T *into = changeovers(links_.after, at - 1), *out_of = changeovers(links_.before, at);
    const auto plus_changeover = [&](Vector time, const T* table, std::ptrdiff_t machine) HWY_ATTR {
      return kChangeovers ? add(time, hn::LoadU(kTag, table + machine * links_.stride + first_column_)) : time;
    };
    walk<Way::kForward, kBlocks>(
        kTag, machines_, links_.blocks,
        [&](std::ptrdiff_t machine) HWY_ATTR { return plus_changeover(load(heads_, machine), into, machine); },
        [&](std::ptrdiff_t machine) HWY_ATTR { return load(kLagged ? own_ahead_ : own_work_, machine); },
        [&](std::ptrdiff_t machine, Vector start) HWY_ATTR {
          const auto onward = plus_changeover(load(tails_ + at * row_, machine), out_of, machine);
          makespan = hn::Max(makespan, add(add(start, load(own_work_, machine)), onward));
          idle = add(idle, hn::Sub(start, load(heads_, machine)));
        });
  }

  const Times<T> jobs_;
  const Links<T> links_;
  const JobId* const order_;
  const int length_, first_column_;
  const std::ptrdiff_t machines_, row_;
  T *const heads_, *const own_work_, *const own_ahead_, *const tails_;
  std::array<T, kLanes> gaps_;
};

template <class T, bool kLagged, bool kChangeovers, bool kBlocks>
HWY_NOINLINE void best_moves_in(const MoveRequest<T>& request, T* makespans, T* places) {
  using Lanes = MoveLanes<T, kLagged, kChangeovers, kBlocks>;
  for (int lane = 0; lane < kMoveLanes; lane += Lanes::kLanes)
    Lanes(request, lane).find_best(makespans + lane, places + lane);
}

template <class T>
void best_moves(const MoveRequest<T>& request, T* makespans, T* places) {
  const bool has_changeovers = request.links.after != nullptr, blocks = request.links.blocks != nullptr;
  if (has_changeovers && blocks) return best_moves_in<T, true, true, true>(request, makespans, places);
  if (has_changeovers) return best_moves_in<T, true, true, false>(request, makespans, places);
  if (blocks) return best_moves_in<T, true, false, true>(request, makespans, places);
  if (request.jobs.ahead != request.jobs.work)
    return best_moves_in<T, true, false, false>(request, makespans, places);
  best_moves_in<T, false, false, false>(request, makespans, places);
}

}  // namespace shopc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
