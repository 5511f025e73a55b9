#include "special/line/trees/dominance.hpp"

#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::trees {
inline constexpr std::size_t kBytesPerDominanceKey = 128;
}  // namespace tuning::trees

namespace {

/// The open jobs are the bits of one word. With more, equal sets recur too rarely to repay the memory anyway.
constexpr int kMostJobsInKey = 64;

template <class Value>
void append_bytes(std::string& key, Value value) {
  key.append(reinterpret_cast<const char*>(&value), sizeof value);
}

bool no_greater(const Int128* a, const Int128* b, std::size_t width) {
  return std::equal(a, a + width, b, std::less_equal{});
}

}  // namespace

Dominance::Dominance(const Line& line)
    : line_(line),
      counts_hires_(line.model().minimizes(Objective::kRentalCost) && !line.model().hiring().hires_at_zero),
      applies_(kSupported.covers(line.features()) && line.job_count() <= kMostJobsInKey && survives_look_ahead()),
      level_stages_(count_level_stages()) {
  for (const Objective objective : kAllObjectives)
    if (objective != Objective::kRentalCost && objective != Objective::kMakespan &&
        line.model().minimizes(objective))
      job_objectives_.push_back(objective);
}

bool Dominance::is_hired_just_in_time(const Resource& resource) const {
  return counts_hires_ && !resource.tariff.is_free() && (resource.pulled_up || line_.model().hiring().delays_hires);
}

bool Dominance::survives_look_ahead() const {
  const Model& model = line_.model();
  if (!line_.looks_ahead()) return true;
  if (!model.minimizes_only_rent_or_makespan()) return false;
  for (int index = 0; index < line_.resource_count(); ++index) {
    const Resource& resource = line_.resource(index);
    const bool is_last = resource.stage == line_.stage_count() - 1;
    if (resource.pulled_up && !is_last) return false;
    if (!is_hired_just_in_time(resource)) continue;
    // Changeovers, and waits for a long enough gap, would make its load depend on the prefix's order.
    const bool waits_for_gaps = resource.forbids_pauses && !resource.calendar->always_open();
    if (!is_last || resource.changeovers != nullptr || waits_for_gaps) return false;
    // Counted dates would make its rent depend on the time of day.
    if (resource.tariff.cycle()) return false;
  }
  return true;
}

int Dominance::count_level_stages() const {
  const int last = line_.stage_count() - 1;
  bool waits_add_up = !line_.features().has(Feature::kSkips);
  for (int index = 0; index < line_.resource_count(); ++index) {
    const Resource& resource = line_.resource(index);
    const bool is_always_open = resource.calendar->always_open();
    if (is_hired_just_in_time(resource) && !is_always_open) return last + 1;
    if (resource.stage > 0 && resource.stage < last)
      waits_add_up &= line_.is_single(resource.stage) && is_always_open;
  }
  if (!line_.model().minimizes(Objective::kWaiting)) return 0;
  return waits_add_up ? std::min(1, last) : last;
}

void Dominance::describe_readiness(std::span<const char> open, int index, const ResourceState& state) {
  const Resource& resource = line_.resource(index);
  bool has_more = false;
  for (JobId job{0}; job < line_.job_count() && !has_more; ++job)
    has_more = open[job] && line_.task(job, index).exists();
  const Time owed_setup = line_.model().setups_after ? line_.task(state.last_job, index).setup : Time{};
  // The last setup is never done, so it is no part of a just-in-time load.
  if (!has_more && counts_hires_ && (resource.tariff.is_free() || is_hired_just_in_time(resource)))
    costs_.push_back(-owed_setup.raw);
  if (has_more && resource.changeovers != nullptr)
    append_bytes(key_, resource.changeovers->family_of_job[state.last_job]);
  const Time ready = has_more ? resource.calendar->advance(state.free, owed_setup) : state.free;
  if (resource.stage < level_stages_) {
    append_bytes(key_, ready.raw);
  } else {
    costs_.push_back(ready.raw);
  }
}

bool Dominance::describe(std::span<const char> open, const Frontier& frontier) {
  std::uint64_t jobs = 0;
  for (std::size_t job = 0; job < open.size(); ++job) jobs |= static_cast<std::uint64_t>(open[job]) << job;
  key_.clear();
  append_bytes(key_, jobs);
  costs_.clear();
  Amount saved_by_late_hires;
  for (int index = 0; index < line_.resource_count(); ++index) {
    const Resource& resource = line_.resource(index);
    const ResourceState& state = frontier.resources[index];
    const bool is_hired_on_demand = counts_hires_ && !resource.tariff.is_free() && !is_hired_just_in_time(resource);
    if (state.last_job == kNoJob) {
      if (is_hired_on_demand && resource.job_count > 0) return false;
      continue;
    }
    describe_readiness(open, index, state);
    if (!is_hired_on_demand) continue;
    if (!resource.tariff.plain_rate()) {
      costs_.push_back(-state.begun.raw);
    } else {
      saved_by_late_hires += resource.tariff.plain_rate() * state.begun;
    }
  }
  if (counts_hires_) costs_.push_back(-saved_by_late_hires.raw);
  costs_.push_back(frontier.sums.makespan.raw);
  for (const Objective objective : job_objectives_) costs_.push_back(frontier.sums[objective].raw);
  return true;
}

void Dominance::remember(std::vector<Int128>& others) {
  const std::size_t width = costs_.size(), capacity = others.capacity();
  assert(others.size() % width == 0);
  std::size_t kept = 0;
  for (std::size_t at = 0; at < others.size(); at += width) {
    if (no_greater(costs_.data(), &others[at], width)) continue;
    for (std::size_t part = 0; part < width; ++part) others[kept++] = others[at + part];
  }
  others.resize(kept);
  others.insert(others.end(), costs_.begin(), costs_.end());
  bytes_ += (others.capacity() - capacity) * sizeof(Int128);
}

bool Dominance::is_dominated(std::span<const char> open, const Frontier& frontier, Use use, Meter& meter) {
  if (!applies_ || !describe(open, frontier)) return false;
  auto found = seen_.find(key_);
  if (found != seen_.end()) {
    const std::vector<Int128>& others = found->second;
    const std::size_t width = costs_.size();
    if (others.size() > width * tuning::steps::kFreeComparisons) meter.add(size_of(others));
    for (std::size_t at = 0; at < others.size(); at += width)
      if (no_greater(&others[at], costs_.data(), width)) return true;
  }
  if (use == kOnlyAsk || bytes_ > tuning::trees::kMostDominanceBytes) return false;
  if (found == seen_.end()) {
    found = seen_.try_emplace(key_).first;
    bytes_ += tuning::trees::kBytesPerDominanceKey + key_.size();
  }
  remember(found->second);
  return false;
}

}  // namespace shopc
