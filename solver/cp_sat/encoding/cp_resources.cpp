#include "cp_sat/encoding/cp_resources.hpp"

#include "cp_sat/cp_hires.hpp"

namespace shopc {
namespace {

bool has_mode(const Problem& problem, int resource, auto matches) {
  for (int index = 0; index < problem.mode_count(); ++index) {
    const Problem::Mode& mode = problem.mode(index);
    if (mode.demand.is_met_by(resource) && matches(mode)) return true;
  }
  return false;
}

bool any_has_past(const Problem& problem, int first_resource, int end_resource) {
  for (int resource = first_resource; resource < end_resource; ++resource)
    if (problem.resource(resource).past != nullptr) return true;
  return false;
}

bool has_empty_work(const Problem& problem, int resource) {
  return has_mode(problem, resource, [](const Problem::Mode& mode) { return !mode.work; });
}

}  // namespace

bool needs_succession(const Problem& problem, int index) {
  const Problem::Resource& resource = problem.resource(index);
  const bool has_trails = has_mode(problem, index, [](const Problem::Mode& mode) { return mode.trail.raw > 0; });
  const bool places_setups =
      has_mode(problem, index, [](const Problem::Mode& mode) { return mode.places_setup(); });
  const bool loads = problem.model().transports_on_machines && problem.features().has(Feature::kTransport);
  Problem::Demand copies{resource.first_alike, index};
  while (copies.end_resource < problem.resource_count() &&
         problem.resource(copies.end_resource).first_alike == resource.first_alike)
    ++copies.end_resource;
  // Whichever task comes first then has another setup, or may not wait.
  const bool is_after_past = has_begun_setup(problem, copies) ||
                             (resource.past != nullptr && (resource.past->trail || resource.past->goes_on));
  return is_after_past || resource.changeovers != nullptr ||
         (!resource.calendar->always_open() && has_empty_work(problem, index)) ||
         (has_trails && (resource.allows_rehire || places_setups)) || (resource.no_idle && (has_trails || loads));
}

CpResources::CpResources(const CpFrame& frame, const CpTasks& tasks, const CpOrder* order, const Linear& makespan,
                         CpEncoding& encoding)
    : frame_(frame),
      problem_(frame.problem),
      model_(problem_.model()),
      tasks_(tasks),
      order_(order),
      makespan_(makespan),
      cp_(encoding.model),
      rent_(encoding[Objective::kRentalCost]) {
  std::map<int, Lane> pools;
  for (int task = 0; task < problem_.task_count(); ++task) {
    for (const CpTasks::Choice& choice : tasks.run(task).choices) {
      const Problem::Mode& mode = choice.facts;
      if (problem_.resource(mode.demand.first_resource).is_shared || choice.joins_load) continue;
      Lane& pool =
          pools.try_emplace(mode.demand.first_resource, Lane{mode.demand.first_resource, mode.demand.end_resource})
              .first->second;
      pool.candidates.push_back({&choice, choice.is_chosen, frame.steps(mode.lead)});
    }
  }
  for (const auto& [first_resource, pool] : pools) add_machine(pool);
  for (int resource = 0; resource < problem_.resource_count(); ++resource) {
    const Problem::Resource& facts = problem_.resource(resource);
    if (facts.stock == kNone && facts.has_past_hire() && counts_rent(resource) &&
        std::ranges::count(lanes_, resource, &Lane::first_resource) == 0)
      add_hires({resource, resource + 1}, 0, CpModel::truth());
  }
}

Literals CpResources::takes(int task, int resource) const {
  Literals taken;
  for (const Lane& lane : lanes_)
    for (const Candidate& candidate :
         std::span(lane.candidates).first(lane.first_resource == resource ? lane.candidates.size() : 0))
      if (candidate.choice->task == task) taken.push_back(candidate.is_taken);
  return taken;
}

bool CpResources::counts_rent(int resource) const {
  return problem_.resource(resource).tariff != nullptr && model_.minimizes(Objective::kRentalCost);
}

// With its setups. One that trails the last task lies where nothing else does.
Linear CpResources::begins(const Candidate& candidate) { return candidate.choice->open_from; }
Linear CpResources::ends(const Candidate& candidate) const {
  const Problem::Mode& mode = mode_of(candidate);
  return candidate.choice->open_cleared + (mode.places_setup() ? 0 : frame_.steps(mode.trail));
}

int CpResources::occupation(const Candidate& candidate) {
  const Problem::Mode& mode = mode_of(candidate);
  const std::int64_t setups = frame_.steps(mode.lead + (mode.places_setup() ? Time{} : mode.trail));
  Linear length = candidate.choice->open.length;
  if (problem_.resource(mode.demand.first_resource).blocks || mode.places_setup()) {
    length = cp_.integer(std::min(frame_.steps(mode.work), frame_.horizon), frame_.horizon);
    cp_.equal(length + setups, ends(candidate) - begins(candidate), {candidate.is_taken});
  }
  return cp_.interval(begins(candidate), length + setups, ends(candidate), {candidate.is_taken});
}

void CpResources::add_machine(const Lane& pool) {
  const int first = pool.first_resource, copies = pool.end_resource - first;
  const bool is_pool = copies > 1 && !counts_rent(pool.end_resource - 1) && !problem_.resource(first).no_idle &&
                       !needs_succession(problem_, first) && !has_empty_work(problem_, first) &&
                       !any_has_past(problem_, first, pool.end_resource);
  if (copies > 1) {
    std::vector<int> occupations;
    for (const Candidate& candidate : pool.candidates) occupations.push_back(occupation(candidate));
    cp_.overlap_at_most(occupations, copies);
  }
  Linear load;
  for (const Candidate& candidate : pool.candidates)
    load += Linear(candidate.is_taken) * frame_.steps(mode_of(candidate).work + mode_of(candidate).lead);
  // It follows from the rest, but only after a search.
  if (problem_.features().has(Feature::kAlternatives)) cp_.at_most(load, makespan_ * copies);
  if (is_pool) {
    for (const Candidate& candidate : pool.candidates)
      follow_past(pool, candidate, mode_of(candidate).lead, candidate.is_taken);
    return lanes_.push_back(pool);
  }
  if (copies > 1) return share_out(pool);
  const bool is_used = std::ranges::any_of(
      pool.candidates, [](const Candidate& candidate) { return candidate.is_taken == CpModel::truth(); });
  add_resource(pool, is_used ? CpModel::truth() : cp_.boolean());
}

// Copies of one kind, owned or hired, can be numbered by the first candidate that each has taken. So the one at
// some place among them needs no earlier candidate than that place, and is used only if the one before it is.
void CpResources::share_out(const Lane& pool) {
  const bool may_renumber =
      frame_.neighbourhood.is_kept.empty() && !any_has_past(problem_, pool.first_resource, pool.end_resource);
  std::vector<Linear> homes(pool.candidates.size());
  Literal previous_is_used = CpModel::truth();
  for (int resource = pool.first_resource, place = 0; resource < pool.end_resource; ++resource, ++place) {
    if (place > 0 && counts_rent(resource) != counts_rent(resource - 1)) place = 0;
    Lane lane{resource, resource + 1};
    for (int index = may_renumber ? place : 0; index < size_of(pool.candidates); ++index) {
      if (!frame_.neighbourhood.allows(pool.candidates[index].choice->task, resource, resource + 1)) continue;
      homes[index] += lane.candidates.emplace_back(pool.candidates[index]).is_taken = cp_.boolean();
    }
    const Literal is_used = cp_.boolean();
    if (may_renumber && place > 0) cp_.any_of({previous_is_used}, {is_used});
    previous_is_used = is_used;
    if (!lane.candidates.empty()) add_resource(std::move(lane), is_used);
  }
  for (std::size_t index = 0; index < homes.size(); ++index)
    cp_.equal(homes[index], pool.candidates[index].is_taken);
}

void CpResources::keep_apart(const Lane& lane, const Candidate& first, const Candidate& second, Time gap,
                             Literal condition) {
  cp_.at_most(first.choice->open_cleared + frame_.steps(gap), second.choice->open.from, {condition});
  if (mode_of(second).places_setup()) cp_.at_most(first.choice->open_cleared, begins(second), {condition});
  if (!mode_of(second).work && frame_.clock_of(lane.first_resource).window_count() > 0)
    cp_.at_most(first.choice->cleared, tasks_.run(second.choice->task).start, {condition});
}

/// If `condition` holds, the candidate and `setup` before it come after now, and after the facts of its resource.
void CpResources::follow_past(const Lane& lane, const Candidate& candidate, Time setup, Literal condition) {
  if (!model_.progress) return;
  const Problem::Resource& resource = problem_.resource(lane.first_resource);
  const CpClock& clock = frame_.clock_of(lane.first_resource);
  const CpTasks::Choice& choice = *candidate.choice;
  const auto follow = [&](const Linear& instant, const Linear& open) {
    cp_.at_most(instant, tasks_.run(choice.task).start, {condition});
    cp_.at_most(open + frame_.steps(setup), choice.open.from, {condition});
    if (choice.facts.places_setup()) cp_.at_most(instant, choice.setup.start, {condition, choice.setup.is_there});
  };
  const std::int64_t open = frame_.steps(resource.calendar->open_before(resource.free_from));
  follow(frame_.steps(resource.free_from), open);
  if (resource.no_idle && resource.past != nullptr && resource.past->goes_on)
    cp_.at_most(choice.open.from, open + frame_.steps(setup), {condition});
  if (resource.blocker == kNone) return;
  const Linear &leaves = tasks_.run(resource.blocker).leaves, open_left = cp_.integer(0, clock.open_steps());
  cp_.at_most(leaves, clock.latest(cp_, open_left));
  follow(leaves, open_left);
}

void CpResources::add_succession(Lane& lane, Literal is_used) {
  const Problem::Resource& resource = problem_.resource(lane.first_resource);
  const int count = size_of(lane.candidates);
  for (Candidate& candidate : lane.candidates) candidate.setup = 0;
  lane.arcs.push_back({count, count, !is_used});
  for (int from = 0; from < count; ++from) {
    Candidate& candidate = lane.candidates[from];
    const Literal is_first = cp_.boolean();
    lane.arcs.insert(lane.arcs.end(),
                     {{count, from, is_first}, {from, count, cp_.boolean()}, {from, from, !candidate.is_taken}});
    const Time first_setup = Problem::setup_between(resource, nullptr, mode_of(candidate));
    candidate.setup += Linear(is_first) * frame_.steps(first_setup);
    follow_past(lane, candidate, first_setup, is_first);
    for (int to = 0; to < count; ++to) {
      if (to == from) continue;
      Candidate& next = lane.candidates[to];
      const Literal follows = cp_.boolean();
      const Time setup = Problem::setup_between(resource, &mode_of(candidate), mode_of(next));
      lane.arcs.push_back({from, to, follows});
      keep_apart(lane, candidate, next, setup, follows);
      if (resource.no_idle)
        cp_.at_most(next.choice->open.from, candidate.choice->open.until + frame_.steps(setup), {follows});
      if (order_ != nullptr) cp_.any_of({order_->is_before(mode_of(candidate).job, mode_of(next).job)}, {follows});
      next.setup += Linear(follows) * frame_.steps(setup);
    }
  }
  cp_.circuit(lane.arcs);
  for (const Candidate& candidate : lane.candidates)
    if (mode_of(candidate).places_setup())
      cp_.equal(candidate.choice->setup.open.length, candidate.setup, {candidate.is_taken});
}

void CpResources::keep_one_order(const Lane& lane) {
  for (const Candidate& first : lane.candidates)
    for (const Candidate& second : lane.candidates)
      if (&first != &second)
        keep_apart(lane, first, second, mode_of(first).trail + mode_of(second).lead,
                   order_->is_before(mode_of(first).job, mode_of(second).job));
}

void CpResources::forbid_idling(const Lane& lane, const Linear& load) {
  const Linear opens = cp_.integer(0, frame_.horizon), closes = cp_.integer(0, frame_.horizon);
  cp_.equal(closes - opens, load);
  for (const Candidate& candidate : lane.candidates) {
    cp_.at_most(opens, begins(candidate), {candidate.is_taken});
    cp_.at_most(candidate.choice->open.until, closes, {candidate.is_taken});
  }
}

void CpResources::add_hires(const Lane& lane, const Linear& load, Literal is_used) {
  const Problem::Resource& resource = problem_.resource(lane.first_resource);
  const CpClock& clock = frame_.clock_of(lane.first_resource);
  std::vector<CpHires::Work> works;
  Time least_load;
  for (const Candidate& candidate : lane.candidates) {
    // A single hire begins with the first task's own setup, unless a fact comes before that.
    const bool begins_with_changeover =
        (resource.allows_rehire || resource.past != nullptr) && !mode_of(candidate).places_setup();
    works.push_back({begins_with_changeover ? candidate.choice->open.from - candidate.setup : begins(candidate),
                     candidate.choice->open_cleared, tasks_.run(candidate.choice->task).start,
                     candidate.choice->cleared, candidate.is_taken});
    if (candidate.is_taken == CpModel::truth()) least_load += mode_of(candidate).work + mode_of(candidate).lead;
  }
  CpHires hires(model_, model_.machines[resource.machine], resource.copy, clock, problem_.widest_step(),
                frame_.horizon, cp_);
  if (resource.has_past_hire())
    hires.add_past(*resource.past, resource.blocker == kNone ? nullptr : &tasks_.run(resource.blocker).leaves,
                   works);
  rent_ += hires.rent(works, load, least_load, resource.has_past_hire() ? CpModel::truth() : is_used, makespan_);
}

void CpResources::add_resource(Lane lane, Literal is_used) {
  const int resource = lane.first_resource;
  std::vector<int> occupations;
  Literals taken;
  for (const Candidate& candidate : lane.candidates) {
    occupations.push_back(occupation(candidate));
    taken.push_back(candidate.is_taken);
    cp_.any_of({is_used}, {candidate.is_taken});
  }
  cp_.any_of(taken, {is_used});
  cp_.no_overlap(occupations);
  if (order_ != nullptr) keep_one_order(lane);
  if (needs_succession(problem_, resource)) add_succession(lane, is_used);
  for (const Candidate& candidate :
       std::span(lane.candidates).first(lane.arcs.empty() ? lane.candidates.size() : 0))
    follow_past(lane, candidate, mode_of(candidate).lead, candidate.is_taken);
  Linear load;
  for (const Candidate& candidate : lane.candidates) {
    // With any loading, where that is sure to be done here.
    load += candidate.is_taken == CpModel::truth()
                ? candidate.choice->open.length
                : Linear(candidate.is_taken) * frame_.steps(mode_of(candidate).work);
    load +=
        lane.arcs.empty() ? Linear(candidate.is_taken) * frame_.steps(mode_of(candidate).lead) : candidate.setup;
  }
  if (problem_.resource(resource).no_idle && lane.arcs.empty()) forbid_idling(lane, load);
  if (counts_rent(resource)) add_hires(lane, load, is_used);
  lanes_.push_back(std::move(lane));
}

std::vector<int> CpResources::taken_in_turn(const Lane& lane, std::span<const std::int64_t> solution,
                                            const ByJob<int>& places) const {
  std::vector<int> taken;
  for (int index = 0; index < size_of(lane.candidates); ++index)
    if (Linear(lane.candidates[index].is_taken).value(solution) == 1) taken.push_back(index);
  std::ranges::stable_sort(taken, {}, [&](int index) {
    const Candidate& candidate = lane.candidates[index];
    return std::tuple(places[mode_of(candidate).job], begins(candidate).value(solution),
                      ends(candidate).value(solution));
  });
  if (lane.arcs.empty()) return taken;
  std::vector<int> next(lane.candidates.size() + 1);
  for (const auto& [tail, head, is_taken] : lane.arcs)
    if (Linear(is_taken).value(solution) == 1) next[tail] = head;
  int last = size_of(lane.candidates);
  for (int& index : taken) index = last = next[last];
  return taken;
}

void CpResources::read(std::span<const std::int64_t> solution, const Order& order,
                       std::vector<Placement>& placements) const {
  ByJob<int> places(model_.jobs.size());
  for (int place = 0; place < size_of(order) && order_ != nullptr; ++place) places[order[place]] = place;
  for (const Lane& lane : lanes_) {
    std::vector<Int128> free_from(lane.end_resource - lane.first_resource);
    int turn = 0;
    for (const int index : taken_in_turn(lane, solution, places)) {
      const Candidate& candidate = lane.candidates[index];
      // The first copy that is free, so that none is used without need.
      std::size_t copy = 0;
      while (copy + 1 < free_from.size() && free_from[copy] > begins(candidate).value(solution)) ++copy;
      free_from[copy] = ends(candidate).value(solution);
      placements[candidate.choice->task].resource = lane.first_resource + static_cast<int>(copy);
      placements[candidate.choice->task].turn = turn++;
    }
  }
}

}  // namespace shopc
