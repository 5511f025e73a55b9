#include "special/makespan/stage_annealing.hpp"

#include "base/random.hpp"
#include "problem/ordering.hpp"
#include "search/tuning.hpp"

namespace shopc {

namespace tuning::steps {
constexpr std::int64_t serve(std::int64_t jobs, int copies) { return 10 + jobs * (2 + copies / 2); }
}  // namespace tuning::steps

namespace tuning::stage_annealing {
inline constexpr int kMostCopiesInRegisters = 6, kMovesPerDraft = 4000, kFirstMovesPerJob = 40,
                     kMostJobsCounted = 500, kCycleGrowthDivisor = 3;
inline constexpr int kEndPlacesPerCopy = 4, kEndOdds = 8, kNearPlaces = 8, kFarOdds = 3;
/// The heat is in tasks of mean length.
inline constexpr double kSlope = 0.5, kHottest = 0.03, kColdest = 0.005;
}  // namespace tuning::stage_annealing

namespace {

using namespace tuning::stage_annealing;

/// An instant and a job in one number, so that sorting them needs no branches. Zero is no job.
using Event = std::int64_t;
constexpr int kJobBits = 21;
constexpr Event kJobMask = (Event{1} << kJobBits) - 1;

constexpr Event event_of(std::int64_t instant, int job) { return instant << kJobBits | (job + 1); }
constexpr std::int64_t instant_of(Event event) { return event >> kJobBits; }
constexpr int job_of(Event event) { return static_cast<int>(event & kJobMask) - 1; }

/// Takes the jobs from `arrivals`, and writes their ends in order of time. `ends` has room for the copies before
/// it. The copies' last ends are kept sorted, so the first is both the copy to use and the next job to leave.
template <class Copies>
void serve(std::span<const Event> arrivals, std::span<const Stages::Cell> cells, Copies last_ends, Event* ends) {
  const int copies = size_of(last_ends);
  ends -= copies;
  for (const Event arrival : arrivals) {
    const Stages::Cell& cell = cells[job_of(arrival)];
    *ends++ = last_ends[0];
    Event end =
        event_of(std::max(instant_of(arrival), instant_of(last_ends[0]) + cell.setup) + cell.work, job_of(arrival));
    for (int copy = 1; copy < copies; ++copy) {
      last_ends[copy - 1] = std::min(end, last_ends[copy]);
      end = std::max(end, last_ends[copy]);
    }
    last_ends[copies - 1] = end;
  }
  std::ranges::copy(last_ends, ends);
}

/// A few copies fit in registers.
template <int Copies = 1>
void serve_on(int copies, std::span<const Event> arrivals, std::span<const Stages::Cell> cells, Event* ends) {
  if constexpr (Copies > kMostCopiesInRegisters) {
    serve(arrivals, cells, std::vector<Event>(copies), ends);
  } else if (copies == Copies) {
    serve(arrivals, cells, std::array<Event, Copies>{}, ends);
  } else {
    serve_on<Copies + 1>(copies, arrivals, cells, ends);
  }
}

class StageAnnealing final : public Heuristic {
 public:
  StageAnnealing(const Stages& stages, Drafts& drafts, std::uint64_t seed)
      : sides_{stages},
        drafts_(drafts),
        random_(seed),
        order_(indexes(stages.job_count())),
        next_length_(std::int64_t{std::min(stages.job_count(), kMostJobsCounted)} * kFirstMovesPerJob) {
    if (stages.is_plain()) sides_.push_back(stages.mirrored());
    for (int stage = 0; stage < stages.stage_count(); ++stage) {
      raise_to(most_copies_, stages.copies(stage));
      steps_per_run_ += tuning::steps::serve(stages.job_count(), stages.copies(stage));
    }
    arrivals_.resize(most_copies_ + stages.job_count());
    ends_ = arrivals_;
    side_ = random_.below(size_of(sides_));
    sort_by_slope();
    begin_cycle();
  }

  bool step(Meter& meter) override {
    try_move();
    meter.add(steps_per_run_);
    if (++moves_ < length_ && (!has_news_ || moves_ % kMovesPerDraft != 0)) return true;
    has_news_ = false;
    Stages::Orders orders;
    run(best_order_, &orders);
    drafts_.add(sides_[side_].list(orders), meter);
    if (moves_ < length_) return true;
    order_ = best_order_;
    if (sides_.size() > 1) {
      side_ = 1 - side_;
      order_.assign(orders.back().rbegin(), orders.back().rend());
    }
    begin_cycle();
    return true;
  }

 private:
  struct Outcome {
    std::int64_t makespan = 0;
    /// With a little of the copies' last ends, which lead over the plains of the makespan.
    double energy = 0;
  };

  /// `orders` gets the order at each stage, and then that in which the jobs end.
  Outcome run(const std::vector<int>& order, Stages::Orders* orders = nullptr) {
    const Stages& stages = sides_[side_];
    std::span<Event> arrivals = std::span(arrivals_).subspan(most_copies_),
                     ends = std::span(ends_).subspan(most_copies_);
    const auto record = [&] {
      if (orders != nullptr) std::ranges::transform(arrivals, std::back_inserter(orders->emplace_back()), job_of);
    };
    std::ranges::transform(order, arrivals.begin(), [&](int job) { return event_of(stages.release(job), job); });
    double last_ends = 0, all_ends = 0;
    for (int stage = 0; stage < stages.stage_count(); ++stage) {
      record();
      serve_on(stages.copies(stage), arrivals, stages.cells(stage), ends.data());
      std::swap(arrivals, ends);
      const int used = std::min(stages.copies(stage), stages.job_count());
      last_ends = 0;
      for (const Event end : arrivals.last(used)) last_ends += static_cast<double>(instant_of(end)) / used;
      all_ends += last_ends / stages.stage_count();
      if (!stages.is_plain() && stage + 1 < stages.stage_count())
        for (Event& arrival : arrivals) arrival += stages.cells(stage)[job_of(arrival)].lag << kJobBits;
    }
    record();
    const std::int64_t makespan = instant_of(arrivals.back());
    return {makespan, (static_cast<double>(makespan) + kSlope * (last_ends + all_ends)) / stages.mean_work()};
  }

  /// As Palmer sorts: jobs whose work lies late go first.
  void sort_by_slope() {
    const Stages& stages = sides_[side_];
    std::vector<double> slopes(stages.job_count());
    for (int stage = 0; stage < stages.stage_count(); ++stage)
      for (int job = 0; job < stages.job_count(); ++job)
        slopes[job] += static_cast<double>(stages.cells(stage)[job].work) * (stages.stage_count() - 1 - 2 * stage);
    random_.shuffle(order_);

    std::ranges::stable_sort(order_, {}, [&](int job) { return std::pair(stages.release(job), slopes[job]); });
  }

  void begin_cycle() {
    moves_ = 0;
    length_ = next_length_;
    next_length_ += next_length_ / kCycleGrowthDivisor;
    present_ = best_ = run(order_);
    best_order_ = order_;
  }

  /// The first and the last jobs matter most, since only they find machines idle whatever the order.
  int any_place() {
    const int count = size_of(order_), near = random_.below(std::min(count, kEndPlacesPerCopy * most_copies_));
    const int kind = random_.below(kEndOdds);
    return kind == 0 ? near : kind == 1 ? count - 1 - near : random_.below(count);
  }

  void try_move() {
    const int from = any_place();
    int to = random_.below(size_of(order_));
    if (random_.below(kFarOdds) != 0)
      to = std::clamp(from + random_.between(-kNearPlaces, kNearPlaces), 0, size_of(order_) - 1);
    trial_ = order_;
    if (random_.below(2) == 0) {
      std::swap(trial_[from], trial_[to]);
    } else {
      trial_.erase(trial_.begin() + from);
      trial_.insert(trial_.begin() + to, order_[from]);
    }
    const Outcome outcome = run(trial_);
    const double left = 1 - static_cast<double>(moves_) / static_cast<double>(length_);
    if (outcome.energy - present_.energy > (kColdest + kHottest * left) * random_.exponential()) return;
    present_ = outcome;
    order_.swap(trial_);
    if (std::pair(outcome.makespan, outcome.energy) >= std::pair(best_.makespan, best_.energy)) return;
    best_ = outcome;
    has_news_ = true;
    best_order_ = order_;
  }

  /// The shop, and its mirror if it has one.
  std::vector<Stages> sides_;
  Drafts& drafts_;
  Random random_;
  std::vector<int> order_, trial_, best_order_;
  std::vector<Event> arrivals_, ends_;
  Outcome present_, best_;
  bool has_news_ = false;
  int side_ = 0, most_copies_ = 0;
  std::int64_t moves_ = 0, length_ = 0, next_length_, steps_per_run_ = tuning::steps::kFreeMove;
};

}  // namespace

std::unique_ptr<Heuristic> make_stage_annealing(const Stages& stages, Drafts& drafts, std::uint64_t seed) {
  if (stages.job_count() >= kJobMask || stages.horizon() > instant_of(INT64_MAX)) return nullptr;
  return std::make_unique<StageAnnealing>(stages, drafts, seed);
}

}  // namespace shopc
