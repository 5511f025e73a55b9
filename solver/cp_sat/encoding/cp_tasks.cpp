#include "cp_sat/encoding/cp_tasks.hpp"

#include <numeric>
#include <utility>

namespace shopc {

CpTasks::CpTasks(const CpFrame& frame, std::span<const Time> heads, CpModel& cp, CpObjectives& objectives)
    : frame_(frame),
      shop_(frame.shop),
      model_(shop_.model()),
      cp_(cp),
      objectives_(objectives),
      runs_(shop_.task_count()),
      legs_(model_.jobs.size()) {
  ByJob<Span> spans;
  for (const JobId job : model_.jobs.ids()) {
    const int first = shop_.first_task(job), end = shop_.end_task(job);
    for (int task = first; task < end; ++task) choose_modes(task, heads[task]);
    choose_legs(job);
    for (int task = first; task < end; ++task) time_task(task);
    const Span& span = spans.emplace_back(model_.chooses_way(job) ? join_open_way(job) : join_fixed_way(job));
    for (int task = first; task < end; ++task)
      for (Mode& mode : runs_[task].modes) clear_resource(runs_[task], mode);
    const Job& facts = model_.jobs[job];
    cp_.at_most(frame_.steps(facts.release), span.start);
    if (facts.deadline < kNever) cp_.at_most(span.end, floor_count(facts.deadline, shop_.widest_step()));
    objectives_.add_completion(facts, span.end);
  }
  for (const auto& [earlier, later] : model_.precedences) cp_.at_most(spans[earlier].end, spans[later].start);
}

Linear CpTasks::chosen(int task, Time FreeShop::Option::*field) const {
  const std::vector<Mode>& modes = runs_[task].modes;
  const std::int64_t first = frame_.steps(option_of(modes.front()).*field);
  Linear value = first;
  for (const Mode& mode : modes)
    if (const std::int64_t more = frame_.steps(option_of(mode).*field) - first)
      value += Linear(mode.is_chosen) * more;
  return value;
}

void CpTasks::choose_modes(int task, Time head) {
  Run& run = runs_[task];
  run.start = cp_.integer(std::min(frame_.steps(head), frame_.horizon), frame_.horizon);
  for (int option = shop_.task(task).first_option; option < shop_.task(task).end_option; ++option)
    if (frame_.neighbourhood.allows(task, shop_.option(option).first_resource, shop_.option(option).end_resource))
      run.modes.push_back({task, option, CpModel::truth()});
  if (run.modes.size() == 1) return;
  Linear count;
  for (Mode& mode : run.modes) count += mode.is_chosen = cp_.boolean();
  cp_.equal(count, 1);
}

bool CpTasks::needs_legs(JobId job) const {
  bool needs = model_.minimizes(Objective::kWaiting);
  for (int task = shop_.first_task(job); task < shop_.end_task(job); ++task) {
    const FreeShop::Option& option = shop_.options_of(task).front();
    needs |= option.loading || option.longest_wait < kNever || shop_.resource(option.first_resource).blocks;
  }
  return needs;
}

void CpTasks::choose_legs(JobId job) {
  const int first = shop_.first_task(job), count = shop_.end_task(job) - first;
  if (!model_.chooses_way(job)) {
    for (int task = first + 1; task < first + count; ++task) {
      runs_[task - 1].has_next = 1;
      runs_[task].loading_in = chosen(task - 1, &FreeShop::Option::loading);
    }
    return;
  }
  if (!needs_legs(job)) return;
  std::vector<CpModel::Arc> arcs;
  for (int from = 0; from < count; ++from) {
    const Literal is_first = cp_.boolean(), is_last = cp_.boolean();
    arcs.insert(arcs.end(), {{count, from, is_first}, {from, count, is_last}});
    legs_[job].push_back({kNone, first + from, is_first});
    runs_[first + from].has_next = !is_last;
    const std::int64_t loading = frame_.steps(shop_.options_of(first + from).front().loading);
    for (int to = 0; to < count; ++to) {
      if (to == from) continue;
      arcs.push_back({from, to, cp_.boolean()});
      legs_[job].push_back({first + from, first + to, arcs.back().is_taken});
      if (loading > 0) runs_[first + to].loading_in += Linear(arcs.back().is_taken) * loading;
    }
  }
  cp_.circuit(arcs);
}

void CpTasks::time_mode(Run& run, Mode& mode) {
  const FreeShop::Option& option = option_of(mode);
  const CpClock& clock = *frame_.clocks[option.first_resource];
  const Literal is_chosen = mode.is_chosen;
  mode.work = run.loading_in + frame_.steps(option.work);
  if (option.loading) mode.work += run.has_next * frame_.steps(option.loading);
  if (!mode.work.terms.empty()) {
    const Linear sum = std::exchange(mode.work, instant());
    cp_.equal(mode.work, sum, {is_chosen});
  }
  mode.open = clock.window_count() == 0 ? run.start : cp_.integer(0, clock.open_steps());
  mode.open_end = mode.open + mode.work;
  if (!mode.work.terms.empty()) {
    mode.open_end = instant();
    cp_.equal(mode.open_end, mode.open + mode.work, {is_chosen});
  }
  if (option.lead) cp_.at_most(frame_.steps(option.lead), mode.open, {is_chosen});
  const auto ends_at = [&](const Linear& end, const Literals& conditions) {
    if (run.modes.size() == 1 && conditions.size() == 1) {
      run.end = end;
    } else {
      if (run.end.terms.empty()) run.end = instant();
      cp_.equal(run.end, end, conditions);
    }
  };
  if (clock.window_count() == 0) return ends_at(mode.open_end, {is_chosen});

  Literals works{is_chosen};
  const Linear latest_start = clock.latest(cp_, mode.open), earliest_end = clock.earliest(cp_, mode.open_end);
  if (!option.work) {
    // An operation of no length may lie anywhere in a window.
    const Literal is_empty = cp_.is_at_most(mode.work, 0);
    works.push_back(!is_empty);
    ends_at(run.start, {is_chosen, is_empty});
    cp_.at_most(earliest_end, run.start, {is_chosen, is_empty});
    cp_.at_most(run.start, latest_start, {is_chosen, is_empty});
  }
  cp_.equal(run.start, latest_start, works);
  ends_at(earliest_end, works);
  cp_.at_most(mode.open_end, clock.open_steps(), {is_chosen});
  cp_.at_most(run.start + mode.work, run.end, {is_chosen});
  if (shop_.resource(option.first_resource).forbids_pauses) cp_.equal(run.start + mode.work, run.end, {is_chosen});
}

void CpTasks::time_task(int task) {
  Run& run = runs_[task];
  for (Mode& mode : run.modes) time_mode(run, mode);
  // It follows from the modes, but only once one is chosen.
  if (run.modes.size() > 1)
    cp_.at_most(
        run.start + frame_.steps(std::ranges::min(shop_.options_of(task), {}, &FreeShop::Option::work).work),
        run.end);
  run.leaves = run.end;
}

// Any open time from the instant's own on will do, since more only keeps others away.
void CpTasks::clear_resource(Run& run, Mode& mode) {
  const int resource = option_of(mode).first_resource;
  const bool blocks = shop_.resource(resource).blocks;
  mode.cleared = blocks ? run.leaves : run.end;
  mode.open_cleared = mode.open_end;
  if (!blocks) return;
  const CpClock& clock = *frame_.clocks[resource];
  mode.open_cleared = cp_.integer(0, clock.open_steps());
  if (clock.window_count() == 0) return cp_.equal(mode.open_cleared, mode.cleared, {mode.is_chosen});
  cp_.at_most(mode.cleared, clock.latest(cp_, mode.open_cleared), {mode.is_chosen});
  cp_.at_most(mode.open_end, mode.open_cleared, {mode.is_chosen});
}

void CpTasks::limit_wait(int task, const Linear& wait) {
  cp_.at_most(0, wait);
  objectives_.add_wait(wait);
  for (const Mode& mode : runs_[task].modes)
    if (const Time longest = option_of(mode).longest_wait; longest < kNever)
      cp_.at_most(wait, frame_.steps(longest), {mode.is_chosen});
}

CpTasks::Span CpTasks::join_fixed_way(JobId job) {
  Span whole;
  for (int first = shop_.first_task(job), end = first, previous = kNone; first < shop_.end_task(job);
       previous = std::exchange(first, end)) {
    std::vector<Linear> negated_starts, ends;
    do {
      negated_starts.push_back(runs_[end].start * -1);
      ends.push_back(runs_[end].end);
    } while (++end < shop_.end_task(job) && shop_.task(end).is_later_part);
    const Linear start = cp_.greatest(negated_starts, -frame_.horizon, 0) * -1;
    if (previous == kNone) {
      whole.start = start;
    } else {
      const Linear leaves = start - chosen(previous, &FreeShop::Option::lag);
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
  for (int task = shop_.first_task(job); task < shop_.end_task(job); ++task) {
    Run& run = runs_[task];
    negated_starts.push_back(run.start * -1);
    ends.push_back(run.end);
    // Nothing follows the last leg, so it does no harm to count its transport too.
    const Linear lag = chosen(task, &FreeShop::Option::lag);
    const Linear length = frame_.clocks[option_of(run.modes.front()).first_resource]->window_count() == 0
                              ? run.modes.front().work
                              : cp_.variable_for(run.end - run.start, 0, frame_.horizon);
    stays.push_back(cp_.interval(run.start, length + lag, run.end + lag));
    if (legs_[job].empty()) continue;
    run.leaves = instant();
    limit_wait(task, run.leaves - run.end);
    cp_.at_most(run.leaves - run.end, run.has_next * frame_.horizon);
  }
  cp_.no_overlap(stays);
  for (const auto& [from, to, is_taken] : legs_[job])
    if (from != kNone)
      cp_.equal(runs_[from].leaves + chosen(from, &FreeShop::Option::lag), runs_[to].start, {is_taken});
  const bool asks_for_start = model_.jobs[job].release || !shop_.awaited_by(job).empty();
  return {asks_for_start ? cp_.greatest(negated_starts, -frame_.horizon, 0) * -1 : Linear{},
          cp_.greatest(ends, 0, frame_.horizon)};
}

void CpTasks::read(std::span<const std::int64_t> solution, std::vector<Placement>& placements) const {
  for (int task = 0; task < shop_.task_count(); ++task)
    placements[task].start = shop_.widest_step() * static_cast<std::int64_t>(runs_[task].start.value(solution));
  for (const JobId job : model_.jobs.ids()) {
    std::vector<int> way(shop_.end_task(job) - shop_.first_task(job));
    std::iota(way.begin(), way.end(), shop_.first_task(job));
    if (model_.chooses_way(job))
      std::ranges::stable_sort(way, {}, [&](int task) {
        return std::pair(placements[task].start,
                         (runs_[task].end + chosen(task, &FreeShop::Option::lag)).value(solution));
      });
    for (int step = 0; step < size_of(way); ++step) {
      for (const auto& [from, to, is_taken] : legs_[job])
        if (from == (step == 0 ? kNone : way[step - 1]) && Linear(is_taken).value(solution) == 1) way[step] = to;
      placements[way[step]].step = step;
    }
  }
}

}  // namespace shopc
