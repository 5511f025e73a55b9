#include "cp_sat/encoding/cp_tasks.hpp"

#include <numeric>
#include <utility>

#include "cp_sat/encoding/cp_loads.hpp"

namespace shopc {

bool has_begun_setup(const Problem& problem, Problem::Demand copies) {
  for (auto [copy, end] = copies; copy < end; ++copy)
    if (const CopyProgress* past = problem.resource(copy).past; past != nullptr && !past->set_for.empty())
      return true;
  return false;
}

CpTasks::CpTasks(const CpFrame& frame, std::span<const Time> heads, CpModel& cp, CpObjectives& objectives)
    : frame_(frame),
      problem_(frame.problem),
      model_(problem_.model()),
      cp_(cp),
      objectives_(objectives),
      runs_(problem_.task_count()),
      legs_(model_.jobs.size()) {
  ByJob<Span> spans;
  for (const JobId job : model_.jobs.ids()) {
    const int first = problem_.first_task(job), end = problem_.end_task(job);
    for (int task = first; task < end; ++task) choose_modes(task, heads[task]);
    choose_legs(job);
    for (int task = first; task < end; ++task) time_task(task);
    const Span& span = spans.emplace_back(model_.chooses_way(job) ? join_open_way(job) : join_fixed_way(job));
    for (int task = first; task < end; ++task)
      for (Choice& choice : runs_[task].choices) clear_resource(runs_[task], choice);
    const Job& facts = model_.jobs[job];
    cp_.at_most(frame_.steps(problem_.release_of(job)), span.start);
    if (facts.deadline < kNever) cp_.at_most(span.end, floor_count(facts.deadline, problem_.widest_step()));
    objectives_.add_completion(facts, span.end);
  }
  for (const JobId job : model_.jobs.ids())
    for (const Problem::Link& link : problem_.links_to(job)) add_link(link, spans);
}

void CpTasks::add_link(const Problem::Link& link, const ByJob<Span>& spans) {
  const Linear& from = link.is_from_start() ? spans[link.from].start : spans[link.from].end;
  const Linear& to = link.is_to_finish() ? spans[link.to].end : spans[link.to].start;
  const std::int64_t lag = link.rule == nullptr ? 0 : frame_.steps(link.rule->lag);
  Linear earliest = from + lag;
  if (link.calendar != nullptr && !link.calendar->always_open()) {
    const CpClock& clock = frame_.clocks.at(link.calendar);
    const Linear open = cp_.integer(0, clock.open_steps());
    cp_.at_most(clock.earliest(cp_, open), from);
    cp_.at_most(from, clock.latest(cp_, open));
    earliest = clock.earliest(cp_, cp_.greatest({open + lag, 0}, 0, clock.open_steps()));
  } else if (link.calendar != nullptr && link.longest_wait() < kNever) {
    earliest = cp_.greatest({earliest, 0}, 0, frame_.horizon);
  }
  cp_.at_most(earliest, to);
  if (link.longest_wait() < kNever) cp_.at_most(to, earliest + frame_.steps(link.longest_wait()));
}

// It may be wider than the phase, which only keeps others away.
CpTasks::Open CpTasks::covering(const Phase& phase, const QuickCalendar* calendar) const {
  const bool is_clock = calendar == nullptr || calendar->always_open();
  if (calendar == phase.calendar || (is_clock && phase.calendar->always_open())) return phase.open;
  Open open{phase.start, instant(), phase.end};
  if (!is_clock) {
    const CpClock& clock = frame_.clocks.at(calendar);
    open.from = cp_.integer(0, clock.open_steps());
    open.until = cp_.integer(0, clock.open_steps());
    cp_.at_most(clock.earliest(cp_, open.from), phase.start, {phase.is_there});
    cp_.at_most(phase.end, clock.latest(cp_, open.until), {phase.is_there});
  }
  cp_.equal(open.from + open.length, open.until, {phase.is_there});
  // Only an elapsed task works while something that it holds is closed.
  if (is_clock || !phase.calendar->always_open()) cp_.at_most(phase.open.length, open.length, {phase.is_there});
  return open;
}

Linear CpTasks::chosen(int task, Time Problem::Mode::*field) const {
  const std::vector<Choice>& choices = runs_[task].choices;
  const std::int64_t first = frame_.steps(mode_of(choices.front()).*field);
  Linear value = first;
  for (const Choice& choice : choices)
    if (const std::int64_t more = frame_.steps(mode_of(choice).*field) - first)
      value += Linear(choice.is_chosen) * more;
  return value;
}

void CpTasks::choose_modes(int task, Time head) {
  Run& run = runs_[task];
  run.start = cp_.integer(std::min(frame_.steps(head), frame_.horizon), frame_.horizon);
  if (const Problem::Task& facts = problem_.task(task); facts.is_past) {
    cp_.equal(run.start, frame_.steps(facts.not_before));
  } else if (facts.not_before) {
    cp_.at_most(frame_.steps(facts.not_before), run.start);
  }
  for (int mode = problem_.task(task).first_mode; mode < problem_.task(task).end_mode; ++mode)
    if (frame_.neighbourhood.allows(task, problem_.mode(mode).demand.first_resource,
                                    problem_.mode(mode).demand.end_resource))
      run.choices.push_back({task, mode, CpModel::truth(), problem_.mode(mode)});
  add_choices_for_loads(problem_, run.choices);
  if (run.choices.size() == 1) return;
  Linear count;
  for (Choice& choice : run.choices) count += choice.is_chosen = cp_.boolean();
  cp_.equal(count, 1);
}

bool CpTasks::needs_legs(JobId job) const {
  bool needs = model_.minimizes(Objective::kWaiting);
  for (int task = problem_.first_task(job); task < problem_.end_task(job); ++task) {
    const Problem::Mode& mode = problem_.modes_of(task).front();
    needs |= mode.loading || mode.longest_wait < kNever || problem_.resource(mode.demand.first_resource).blocks;
  }
  return needs;
}

void CpTasks::choose_legs(JobId job) {
  const int first = problem_.first_task(job), count = problem_.end_task(job) - first;
  if (!model_.chooses_way(job)) {
    for (int task = first + 1; task < first + count; ++task) {
      runs_[task - 1].has_next = 1;
      runs_[task].loading_in = chosen(task - 1, &Problem::Mode::loading);
    }
    return;
  }
  if (!needs_legs(job)) return;
  std::vector<CpModel::Arc> arcs;
  for (int from = 0; from < count; ++from) {
    const Literal is_first = cp_.boolean(), is_last = cp_.boolean();
    arcs.insert(arcs.end(), {{count, from, is_first}, {from, count, is_last}});
    legs_[job].push_back({kNone, first + from, is_first});
    if (problem_.task(first + from).is_past) cp_.any_of({is_first});
    runs_[first + from].has_next = !is_last;
    const std::int64_t loading = frame_.steps(problem_.modes_of(first + from).front().loading);
    for (int to = 0; to < count; ++to) {
      if (to == from) continue;
      arcs.push_back({from, to, cp_.boolean()});
      legs_[job].push_back({first + from, first + to, arcs.back().is_taken});
      if (loading > 0) runs_[first + to].loading_in += Linear(arcs.back().is_taken) * loading;
    }
  }
  cp_.circuit(arcs);
}

void CpTasks::time_choice(Run& run, Choice& choice) {
  const Problem::Mode& mode = mode_of(choice);
  const CpClock& clock = frame_.clocks.at(&problem_.calendar_of(mode));
  const Literal is_chosen = choice.is_chosen;
  choice.work = {is_chosen, &problem_.calendar_of(mode), run.start};
  Open& open = choice.work.open;
  open.length = run.loading_in + frame_.steps(mode.work);
  if (mode.loading && !problem_.task(choice.task).is_past) open.length += run.has_next * frame_.steps(mode.loading);
  if (!open.length.terms.empty()) {
    const Linear sum = std::exchange(open.length, instant());
    cp_.equal(open.length, sum, {is_chosen});
  }
  open.from = clock.window_count() == 0 ? run.start : cp_.integer(0, clock.open_steps());
  open.until = open.from + open.length;
  if (!open.length.terms.empty()) {
    open.until = instant();
    cp_.equal(open.until, open.from + open.length, {is_chosen});
  }
  const auto ends_at = [&](const Linear& end, const Literals& conditions) {
    if (run.choices.size() == 1 && conditions.size() == 1) {
      run.end = end;
    } else {
      if (run.end.terms.empty()) run.end = instant();
      cp_.equal(run.end, end, conditions);
    }
  };
  if (clock.window_count() == 0) return ends_at(open.until, {is_chosen});

  Literals works{is_chosen};
  const Linear latest_start = clock.latest(cp_, open.from), earliest_end = clock.earliest(cp_, open.until);
  if (!mode.work) {
    // An operation of no length may lie anywhere in a window.
    const Literal is_empty = cp_.is_at_most(open.length, 0);
    works.push_back(!is_empty);
    ends_at(run.start, {is_chosen, is_empty});
    cp_.at_most(earliest_end, run.start, {is_chosen, is_empty});
    cp_.at_most(run.start, latest_start, {is_chosen, is_empty});
  }
  cp_.equal(run.start, latest_start, works);
  ends_at(earliest_end, works);
  cp_.at_most(open.until, clock.open_steps(), {is_chosen});
  cp_.at_most(run.start + open.length, run.end, {is_chosen});
  if (problem_.forbids_pauses(mode)) cp_.equal(run.start + open.length, run.end, {is_chosen});
}

// Where the setup depends on the task before it, the resource's succession sets its length.
void CpTasks::time_setup(const Run& run, Choice& choice) {
  const Problem::Mode& mode = mode_of(choice);
  const Problem::Resource& resource = problem_.resource(mode.demand.first_resource);
  const CpClock& clock = frame_.clocks.at(mode.joint->setup.calendar);
  Phase& setup = choice.setup = {choice.is_chosen, mode.joint->setup.calendar};
  setup.open = {cp_.integer(0, clock.open_steps()), frame_.steps(mode.lead), cp_.integer(0, clock.open_steps())};
  if (resource.changeovers != nullptr || model_.setups_after || !mode.lead ||
      has_begun_setup(problem_, mode.demand)) {
    setup.open.length = instant();
    setup.is_there = !cp_.is_at_most(setup.open.length, 0);
    cp_.any_of({choice.is_chosen}, {setup.is_there});
  }
  cp_.equal(setup.open.from + setup.open.length, setup.open.until, {choice.is_chosen});
  setup.start = clock.latest(cp_, setup.open.from);
  setup.end = clock.earliest(cp_, setup.open.until);
  cp_.at_most(setup.end, run.start, {setup.is_there});
  choice.open_from = cp_.integer(0, frame_.clock_of(mode.demand.first_resource).open_steps());
  cp_.at_most(choice.open_from, covering(setup, resource.calendar).from, {setup.is_there});
  cp_.at_most(choice.open_from + setup.open.length, choice.open.from, {choice.is_chosen});
}

void CpTasks::time_task(int task) {
  Run& run = runs_[task];
  for (Choice& choice : run.choices)
    if (!choice.joins_load) time_choice(run, choice);
  for (Choice& choice : run.choices) {
    if (choice.joins_load) continue;
    const Problem::Mode& mode = mode_of(choice);
    const Problem::Resource& resource = problem_.resource(mode.demand.first_resource);
    choice.work.end = run.end;
    choice.open = resource.is_shared ? choice.work.open : covering(choice.work, resource.calendar);
    choice.open_from = choice.open.from - frame_.steps(mode.lead);
    if (mode.lead) cp_.at_most(0, choice.open_from, {choice.is_chosen});
    if (mode.places_setup()) time_setup(run, choice);
  }
  // It follows from the modes, but only once one is chosen.
  if (run.choices.size() > 1)
    cp_.at_most(run.start + frame_.steps(std::ranges::min(problem_.modes_of(task), {}, &Problem::Mode::work).work),
                run.end);
  run.leaves = run.end;
}

// Any open time from the instant's own on will do, since more only keeps others away.
void CpTasks::clear_resource(Run& run, Choice& choice) {
  const int resource = mode_of(choice).demand.first_resource;
  const bool blocks = problem_.resource(resource).blocks;
  choice.cleared = blocks ? run.leaves : run.end;
  choice.open_cleared = choice.open.until;
  if (!blocks) return;
  const CpClock& clock = frame_.clock_of(resource);
  choice.open_cleared = cp_.integer(0, clock.open_steps());
  if (clock.window_count() == 0) return cp_.equal(choice.open_cleared, choice.cleared, {choice.is_chosen});
  cp_.at_most(choice.cleared, clock.latest(cp_, choice.open_cleared), {choice.is_chosen});
  cp_.at_most(choice.open.until, choice.open_cleared, {choice.is_chosen});
}

void CpTasks::limit_wait(int task, const Linear& wait) {
  cp_.at_most(0, wait);
  objectives_.add_wait(wait);
  for (const Choice& choice : runs_[task].choices)
    if (const Time longest = mode_of(choice).longest_wait; longest < kNever)
      cp_.at_most(wait, frame_.steps(longest), {choice.is_chosen});
}

CpTasks::Span CpTasks::join_fixed_way(JobId job) {
  Span whole;
  for (int first = problem_.first_task(job), end = first, previous = kNone; first < problem_.end_task(job);
       previous = std::exchange(first, end)) {
    std::vector<Linear> negated_starts, ends;
    do {
      negated_starts.push_back(runs_[end].start * -1);
      ends.push_back(runs_[end].end);
    } while (++end < problem_.end_task(job) && problem_.task(end).is_later_part);
    const Linear start = cp_.greatest(negated_starts, -frame_.horizon, 0) * -1;
    if (previous == kNone) {
      whole.start = start;
    } else {
      const Linear leaves = start - chosen(previous, &Problem::Mode::lag);
      limit_wait(previous, leaves - whole.end);
      for (int part = previous; part < first; ++part) runs_[part].leaves = leaves;
    }
    whole.end = cp_.greatest(ends, 0, frame_.horizon);
  }
  return whole;
}

CpTasks::Span CpTasks::join_open_way(JobId job) {
  std::vector<Linear> negated_starts, ends;
  std::vector<int> stays;
  for (int task = problem_.first_task(job); task < problem_.end_task(job); ++task) {
    Run& run = runs_[task];
    negated_starts.push_back(run.start * -1);
    ends.push_back(run.end);
    // Nothing follows the last leg, so it does no harm to count its transport too.
    const Linear lag = chosen(task, &Problem::Mode::lag);
    const Linear length =
        run.choices.size() == 1 && frame_.clocks.at(run.choices.front().work.calendar).window_count() == 0
            ? run.choices.front().work.open.length
            : cp_.variable_for(run.end - run.start, 0, frame_.horizon);
    stays.push_back(cp_.interval(run.start, length + lag, run.end + lag));
    if (const int first = problem_.first_task(job); task > first && problem_.task(first).is_past)
      cp_.at_most(runs_[first].end + chosen(first, &Problem::Mode::lag), run.start);
    if (legs_[job].empty()) continue;
    run.leaves = instant();
    limit_wait(task, run.leaves - run.end);
    cp_.at_most(run.leaves - run.end, run.has_next * frame_.horizon);
  }
  cp_.no_overlap(stays);
  for (const auto& [from, to, is_taken] : legs_[job])
    if (from != kNone)
      cp_.equal(runs_[from].leaves + chosen(from, &Problem::Mode::lag), runs_[to].start, {is_taken});
  const bool asks_for_start =
      model_.jobs[job].release || !problem_.links_to(job).empty() || problem_.features().has(Feature::kLinks);
  return {asks_for_start ? cp_.greatest(negated_starts, -frame_.horizon, 0) * -1 : Linear{},
          cp_.greatest(ends, 0, frame_.horizon)};
}

void CpTasks::read(std::span<const std::int64_t> solution, Plan& plan) const {
  const auto time_of = [&](const Linear& steps) {
    return problem_.widest_step() * static_cast<std::int64_t>(steps.value(solution));
  };
  std::vector<Placement>& placements = plan.placements;
  for (int task = 0; task < problem_.task_count(); ++task) {
    placements[task].start = time_of(runs_[task].start);
    if (problem_.task(task).is_past)
      placements[task].resource = problem_.modes_of(task).front().demand.first_resource;
    for (const Choice& choice : runs_[task].choices) {
      if (problem_.joints().empty() || Linear(choice.is_chosen).value(solution) == 0) continue;
      const bool has_setup = mode_of(choice).places_setup() && Linear(choice.setup.is_there).value(solution) == 1;
      plan.staffing.push_back({choice.mode, has_setup ? time_of(choice.setup.start) : kNever});
      placements[task].resource = mode_of(choice).demand.first_resource;
    }
  }
  for (const JobId job : model_.jobs.ids()) {
    std::vector<int> way(problem_.task_count(job));
    std::iota(way.begin(), way.end(), problem_.first_task(job));
    if (model_.chooses_way(job))
      std::ranges::stable_sort(way, {}, [&](int task) {
        return std::tuple(!problem_.task(task).is_past, placements[task].start,
                          (runs_[task].end + chosen(task, &Problem::Mode::lag)).value(solution));
      });
    for (int step = 0; step < size_of(way); ++step) {
      for (const auto& [from, to, is_taken] : legs_[job])
        if (from == (step == 0 ? kNone : way[step - 1]) && Linear(is_taken).value(solution) == 1) way[step] = to;
      placements[way[step]].step = step;
    }
  }
}

}  // namespace shopc
