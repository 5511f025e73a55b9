// The kernel replay(). It goes machine by machine, as the evaluator does, so that a machine's work can be pulled up
// before the next one sees it. On each machine it counts in open time, where work has a fixed length.
#if defined(SHOPC_REPLAY_TARGET_TOGGLE) == defined(HWY_TARGET_TOGGLE)
#ifdef SHOPC_REPLAY_TARGET_TOGGLE
#undef SHOPC_REPLAY_TARGET_TOGGLE
#else
#define SHOPC_REPLAY_TARGET_TOGGLE
#endif

#include "special/line/kernels/lane_kernels.hpp"
#include "special/line/kernels/walk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace shopc::HWY_NAMESPACE {

/// One machine's turn, for the vector of children that begins at `column`. The scratch holds the arrivals by place.
template <bool kCloses>
class MachineReplay {
 public:
  using Vector = hn::Vec<Tag<Ticks>>;
  static constexpr Tag<Ticks> kTag{};
  static constexpr std::ptrdiff_t kLanes = hn::MaxLanes(Tag<Ticks>());

  HWY_INLINE MachineReplay(const ReplayRequest& request, int index, int column)
      : request_(request),
        machine_(request.machines[index]),
        cells_(request.cells + static_cast<std::ptrdiff_t>(index) * request.job_count * kReplayParts),
        columns_(request.columns + static_cast<std::ptrdiff_t>(index) * kReplayParts * request.stride + column),
        child_jobs_(request.column_jobs + column),
        open_load_(request.open_loads[index]) {}

  HWY_INLINE void run(int side, Ticks* hires, Ticks* returns) {
    if (machine_.is_pulled_up) {
      pass</*kMovesJobs=*/false>(side);
      // Only a lane with no open job in it can fall below zero.
      free_ = hn::Max(hn::Sub(free_, hn::Set(kTag, machine_.load)), hn::Zero(kTag));
    }
    pass</*kMovesJobs=*/true>(side);
    hn::StoreU(instant_of(returned_), kTag, returns);
    if (kCloses) {
      // Work begins a tick before the first instant by which a tick of it is done.
      const Vector one = hn::Set(kTag, 1);
      const auto is_unknown = hn::Eq(begun_, hn::Set(kTag, kUnknownHire));
      begun_ = hn::IfThenElse(is_unknown, begun_,
                              hn::Sub(instant_of(hn::Add(hn::IfThenZeroElse(is_unknown, begun_), one)), one));
    }
    hn::StoreU(begun_, kTag, hires);
  }

 private:
  HWY_INLINE Vector open_time_of(Vector instant) const {
    if (!kCloses) return instant;
    return hn::GatherIndex(kTag, machine_.open_before, hn::Min(instant, hn::Set(kTag, machine_.last_instant)));
  }
  HWY_INLINE Vector instant_of(Vector open) const {
    if (!kCloses) return open;
    return hn::GatherIndex(kTag, machine_.earliest, hn::Min(open, hn::Set(kTag, machine_.last_open)));
  }
  HWY_INLINE Vector child(ReplayPart part) const { return hn::LoadU(kTag, columns_ + part * request_.stride); }

  /// Either may stand for the unknown job in the lump, whose number is the count of jobs.
  HWY_INLINE Vector changeover(Vector before, Vector job) const {
    if (machine_.changeovers == nullptr) return hn::Zero(kTag);
    const Vector row = hn::Mul(before, hn::Set(kTag, request_.job_count));
    return hn::GatherIndex(kTag, machine_.changeovers, hn::Add(row, job));
  }
  HWY_INLINE void change_over(int before, int job) {
    if (machine_.changeovers == nullptr) return;
    free_ = hn::Add(free_, hn::Set(kTag, machine_.changeovers[before * request_.job_count + job]));
  }

  template <bool kMovesJobs>
  HWY_INLINE void run_fixed(int place, bool may_be_first) {
    const Ticks* cell = cells_ + request_.order[place] * kReplayParts;
    if (cell[kWorkPart] < 0) return;
    Ticks* arrival = request_.scratch + place * kLanes;
    const Vector lead = hn::Set(kTag, cell[kLeadPart]);
    const Vector start = hn::Max(free_, hn::Sub(open_time_of(hn::LoadU(kTag, arrival)), lead));
    const Ticks until_end = cell[kLeadPart] + cell[kWorkPart];
    free_ = hn::Add(start, hn::Set(kTag, until_end + cell[kTrailPart]));
    if (!kMovesJobs) return;
    if (may_be_first) begun_ = hn::Min(begun_, start);
    returned_ = hn::Add(start, hn::Set(kTag, until_end));
    hn::StoreU(hn::Add(instant_of(returned_), hn::Set(kTag, cell[kLagPart])), kTag, arrival);
  }

  template <bool kMovesJobs>
  HWY_INLINE void run_child(bool may_be_first) {
    Ticks* arrival = request_.scratch + request_.front_count * kLanes;
    const auto skips = hn::Lt(child(kWorkPart), hn::Zero(kTag));
    const Vector arrived = hn::LoadU(kTag, arrival);
    const Vector start = hn::Max(free_, hn::Sub(open_time_of(arrived), child(kLeadPart)));
    const Vector end = hn::Add(start, hn::Add(child(kLeadPart), hn::Max(child(kWorkPart), hn::Zero(kTag))));
    free_ = hn::IfThenElse(skips, free_, hn::Add(end, child(kTrailPart)));
    if (!kMovesJobs) return;
    if (may_be_first) begun_ = hn::IfThenElse(skips, begun_, hn::Min(begun_, start));
    returned_ = hn::IfThenElse(skips, returned_, end);
    hn::StoreU(hn::IfThenElse(skips, arrived, hn::Add(instant_of(end), child(kLagPart))), kTag, arrival);
  }

  HWY_INLINE void run_lump(Vector own_share) {
    free_ = hn::Add(free_, hn::Sub(hn::Set(kTag, open_load_), own_share));
    returned_ = hn::Max(returned_, hn::Sub(free_, hn::Set(kTag, machine_.longest_trail)));
  }

  template <bool kMovesJobs>
  HWY_INLINE void pass(int side) {
    const int count = request_.job_count, fronts = request_.front_count, first_back = count - request_.back_count;
    const JobId* order = request_.order;
    const Vector jobs = hn::LoadU(kTag, child_jobs_);
    const Vector least_changeover = changeover(hn::Set(kTag, count), jobs);
    const Vector own_share = hn::Add(hn::Add(child(kLeadPart), hn::Max(child(kWorkPart), hn::Zero(kTag))),
                                     hn::Add(child(kTrailPart), least_changeover));
    for (int place = 0; place < fronts; ++place) {
      if (place > 0) change_over(order[place - 1], order[place]);
      run_fixed<kMovesJobs>(place, true);
    }
    if (side == 0) {
      if (fronts > 0) free_ = hn::Add(free_, changeover(hn::Set(kTag, order[fronts - 1]), jobs));
      run_child<kMovesJobs>(true);
      run_lump(own_share);
      if (first_back < count) change_over(count, order[first_back]);
    } else {
      run_lump(own_share);
      free_ = hn::Add(free_, least_changeover);
      run_child<kMovesJobs>(false);
      if (first_back < count) free_ = hn::Add(free_, changeover(jobs, hn::Set(kTag, order[first_back])));
    }
    for (int place = first_back; place < count; ++place) {
      if (place > first_back) change_over(order[place - 1], order[place]);
      run_fixed<kMovesJobs>(place, false);
    }
  }

  const ReplayRequest request_;
  const ReplayMachine machine_;
  const Ticks *const cells_, *const columns_, *const child_jobs_;
  const Ticks open_load_;
  /// In open time: when the last occupation ended, when the first began, and when the last work ended.
  Vector free_ = hn::Zero(kTag), begun_ = hn::Set(kTag, kUnknownHire), returned_ = hn::Zero(kTag);
};

inline void replay(const ReplayRequest& request, int side, Ticks* hires, Ticks* returns) {
  const Tag<Ticks> d;
  constexpr int kLanes = hn::MaxLanes(Tag<Ticks>());
  const int first_back = request.job_count - request.back_count;
  for (int column = 0; column < first_back - request.front_count; column += kLanes) {
    const auto release = [&](int place) HWY_ATTR {
      hn::StoreU(hn::Set(d, request.releases[request.order[place]]), d, request.scratch + place * kLanes);
    };
    for (int place = 0; place < request.front_count; ++place) release(place);
    for (int place = first_back; place < request.job_count; ++place) release(place);
    hn::StoreU(hn::LoadU(d, request.column_releases + column), d, request.scratch + request.front_count * kLanes);
    for (int machine = 0, cell = column; machine < request.machine_count; ++machine, cell += request.stride) {
      if (request.machines[machine].open_before == nullptr) {
        MachineReplay<false>(request, machine, column).run(side, hires + cell, returns + cell);
      } else {
        MachineReplay<true>(request, machine, column).run(side, hires + cell, returns + cell);
      }
    }
  }
}

}  // namespace shopc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
