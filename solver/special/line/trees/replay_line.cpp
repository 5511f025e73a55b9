#include "special/line/trees/replay_line.hpp"

#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::vectors {
/// Calendars are tabled for this many times a fair plan's makespan.
inline constexpr std::int64_t kCalendarHeadroom = 2, kMostCalendarCells = 2'000'000;
/// The replay tree takes changeovers on so many machines, if a mean task is this many times the longest.
inline constexpr int kFewestMachinesWithChangeovers = 4, kWorkPerChangeover = 3;
}  // namespace tuning::vectors

namespace {

constexpr Features kReplayFeatures =
    Features{
        Feature::kSetups,          Feature::kTransport,      Feature::kChangeovers,   Feature::kWindows,
        Feature::kNoIdle,          Feature::kSkips,          Feature::kReleases,      Feature::kDueTimes,
        Feature::kWeights,         Feature::kBlocks,         Feature::kGroups,        Feature::kDeadline,
        Feature::kAnyRoute,        Feature::kRent,           Feature::kRentPeriods,   Feature::kRentalTogether,
        Feature::kRentalFromStart, Feature::kRentalOnDemand, Feature::kMinimizesRent, Feature::kMinimizesMakespan,
        Feature::kMinimizesSum} |
    kOneHireTerms;

/// Whether the line is free of those mixtures of its features for which a replay would prove too much.
bool can_be_replayed(const Line& line) {
  const Features used = line.features();
  // The job before another on a machine would not be its neighbour in the order.
  if (used.has(Feature::kChangeovers) && used.has(Feature::kSkips)) return false;
  const bool hires_count = used.has(Feature::kRent) && line.model().hiring().hires_on_demand();
  bool may_shift = false;
  for (int machine = 0; machine < line.stage_count(); ++machine) {
    const Resource& resource = line.resource(machine);
    // Open time does not say where such work lies.
    if (!fills_open_time(resource)) return false;
    // The prefix is pulled up by the lump's length, so that must be exact.
    if (resource.pulled_up && resource.changeovers != nullptr) return false;
    may_shift |= resource.pulled_up;
    // A later start must not shorten a hire.
    if (hires_count && may_shift && (used.has(Feature::kSkips) || !resource.calendar->always_open())) return false;
  }
  return true;
}

}  // namespace

std::unique_ptr<ReplayLine> ReplayLine::of(const Line& line, Time typical_makespan) {
  using namespace tuning::vectors;
  if (!kReplayFeatures.covers(line.features()) || !can_be_replayed(line)) return nullptr;
  const std::optional<GridScale> scale = scale_of_times(line);
  if (!scale || !scale->fits_32_bits() || line.job_count() > tuning::trees::kMostJobs) return nullptr;
  if (line.features().has(Feature::kChangeovers) && line.task_count() * line.job_count() > kMostChangeovers)
    return nullptr;
  if (!line.features().has(Feature::kWindows)) return std::make_unique<ReplayLine>(line, *scale, kUnknownHire);
  const std::int64_t instants = typical_makespan.raw / scale->tick.raw * kCalendarHeadroom;
  const auto closes = [](const Machine& machine) { return !machine.calendar.always_open(); };
  if (instants >
      kMostCalendarCells / std::max<std::int64_t>(1, std::ranges::count_if(line.model().machines, closes)))
    return nullptr;
  return std::make_unique<ReplayLine>(line, *scale, static_cast<Ticks>(instants));
}

bool ReplayLine::beats_prefix_tree(const Line& line) {
  using namespace tuning::vectors;
  if (!line.features().has(Feature::kChangeovers)) return true;
  for (int machine = 0; machine < line.stage_count(); ++machine) {
    const Changeovers* changeovers = line.resource(machine).changeovers;
    if (changeovers == nullptr) continue;
    Time load;
    for (const JobId job : line.jobs()) load += line.task(job, machine).work;
    if (std::ranges::max(changeovers->times).raw > load.raw / line.job_count() / kWorkPerChangeover) return false;
  }
  return line.stage_count() >= kFewestMachinesWithChangeovers;
}

ReplayLine::ReplayLine(const Line& line, const GridScale& scale, Ticks last_instant)
    : line_(line),
      hiring_(line.model().hiring()),
      tick_(scale.tick),
      last_instant_(last_instant),
      machines_(line.stage_count()),
      shares_(line.task_count()) {
  for (const Job& job : line.model().jobs) releases_.push_back(ticks(job.release));
  bool may_shift = false;
  for (int index = 0; index < line.stage_count(); ++index) {
    const Resource& resource = line.resource(index);
    may_shift |= resource.pulled_up;
    add_machine(index, may_shift);
    if (resource.changeovers != nullptr) add_changeovers(index);
    if (!resource.calendar->always_open()) add_calendar(index);
  }
}

void ReplayLine::add_machine(int index, bool may_shift) {
  const Resource& resource = line_.resource(index);
  ReplayMachine& machine = machines_[index];
  machine.is_pulled_up = resource.pulled_up;
  Ticks work = 0, longest_lead = 0;
  for (const JobId job : line_.jobs()) {
    const Task& task = line_.task(job, index);
    std::array<Ticks, kReplayParts> cell{};
    cell[kWorkPart] = task.exists() ? ticks(task.work) : -1;
    cell[line_.model().setups_after ? kTrailPart : kLeadPart] = ticks(task.setup);
    cell[kLagPart] = ticks(task.lag);
    cells_.insert(cells_.end(), cell.begin(), cell.end());
    if (!task.exists()) continue;
    work += cell[kWorkPart];
    raise_to(longest_lead, cell[kLeadPart]);
    machine.load += shares_[job * line_.stage_count() + index] = ticks(task.work + task.setup);
    raise_to(machine.longest_trail, cell[kTrailPart]);
  }
  if (!line_.features().has(Feature::kRent) || resource.job_count == 0 || resource.tariff.is_free()) return;
  Ticks exact_before = kUnknownHire;
  if (line_.features().has(Feature::kWindows)) {
    // An arrival that the tables have cut short is at their end or later, and its hire at most one lead before.
    const Time open = resource.calendar->open_before(tick_ * last_instant_) - tick_ * longest_lead;
    exact_before = open.raw > 0 ? ticks(resource.calendar->earliest(open)) - 1 : 0;
  }
  rented_.push_back({index, &resource.tariff, work, may_shift, exact_before});
}

void ReplayLine::add_changeovers(int index) {
  const int count = line_.job_count();
  std::vector<Ticks>& table = tables_.emplace_back((count + 1) * count, INT32_MAX);
  for (const JobId job : line_.jobs()) {
    Ticks& least = table[count * count + job];
    for (const JobId before : line_.jobs()) {
      const Ticks time = table[before * count + job] =
          ticks(line_.resource(index).changeovers->between_jobs(before, job));
      if (before != job) lower_to(least, time);
    }
    shares_[job * line_.stage_count() + index] += least;
  }
  machines_[index].changeovers = table.data();
}

void ReplayLine::add_calendar(int index) {
  const Calendar& calendar = *line_.resource(index).calendar;
  std::vector<Ticks> open_before{0}, earliest{0};
  for (Ticks instant = 1; instant <= last_instant_; ++instant) {
    open_before.push_back(ticks(calendar.open_before(tick_ * instant)));
    if (open_before.back() == size_of(earliest)) earliest.push_back(instant);
  }
  earliest.push_back(last_instant_);
  ReplayMachine& machine = machines_[index];
  machine.last_instant = last_instant_;
  machine.last_open = size_of(earliest) - 1;
  machine.open_before = tables_.emplace_back(std::move(open_before)).data();
  machine.earliest = tables_.emplace_back(std::move(earliest)).data();
}

ReplayRequest ReplayLine::request() const {
  return {machines_.data(), line_.stage_count(), line_.job_count(), cells_.data(), releases_.data()};
}

bool ReplayLine::counts_hire(int machine) const {
  return hiring_.hires_on_demand() && std::ranges::count(rented_, machine, &Rented::machine) > 0;
}

// A later return never costs less. Where the hire is not known, the machine is at least hired for its work. From a
// pulled-up machine on, every job comes from there, so a later start of its work delays a return at least as much
// as the hire; the span holds, but not its instants.
Metrics ReplayLine::least_metrics(const Ticks* hires, const Ticks* returns, int stride) const {
  Ticks makespan = 0;
  for (int machine = 0; machine < line_.stage_count(); ++machine) raise_to(makespan, returns[machine * stride]);
  Amount rent;
  for (const Rented& rented : rented_) {
    const Ticks hired = hiring_.hires_at_zero ? 0 : hires[rented.machine * stride];
    const Ticks returned = hiring_.returns_together ? makespan : returns[rented.machine * stride];
    const bool is_known = hiring_.hires_at_zero || hired < rented.exact_before;
    const Time span = tick_ * (is_known ? std::max(rented.work, returned - hired) : rented.work);
    const Tariff& tariff = *rented.tariff;
    if (tariff.is_pro_rata() && machines_[rented.machine].open_before == nullptr) {
      rent += tariff.plain_rate() * span;
    } else if (is_known && (hiring_.hires_at_zero || !rented.may_shift)) {
      rent += tariff.bill(tick_ * hired, tick_ * returned);
    } else {
      rent += tariff.price(tariff.least_length(span));
    }
  }
  return {rent, tick_ * makespan};
}

}  // namespace shopc
