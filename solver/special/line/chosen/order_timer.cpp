#include "special/line/chosen/order_timer.hpp"

#include "special/line/chosen/tuning.hpp"

namespace shopc {

OrderTimer::OrderTimer(const Line& line)
    : line_(line), pass_(line), holder_(line), search_(line), linear_(LinearScore::of(line)) {
  const int hires = size_of(holder_.priced());
  if (hires > tuning::chosen::kMostHiresForTransport) linear_.reset();
  if (!linear_) return;
  std::vector<std::int64_t> weights{-linear_->makespan - linear_->max_tardiness};
  for (const int sign : {-1, 1})
    for (const int resource : holder_.priced()) weights.push_back(sign * linear_->spans[resource]);
  weights.insert(weights.end(), {linear_->makespan, linear_->max_tardiness});

  std::vector<DifferenceProgram::Arc> arcs;
  for (int hire = 1; hire <= hires; ++hire) arcs.push_back({0, hire});
  for (int row = 0; row <= hires; ++row)
    for (int column = hires + 1; column < size_of(weights); ++column) arcs.push_back({row, column});
  arcs.push_back({2 * hires + 1, 0});
  program_.emplace(weights, arcs);
}

// Where no path leads from the held hire, the gap found is so far below zero that it binds nothing.
void OrderTimer::add_gaps(int held_resource) {
  const Time held = held_resource == kNone ? Time{} : linear_->horizon * 2;
  HireRanges ranges(line_.resource_count());
  if (held_resource != kNone) ranges[held_resource].earliest = held;
  holder_.hold_back(pass_, ranges, kNever);
  const Metrics metrics = pass_.finish();
  for (const int resource : holder_.priced())
    gaps_.push_back(linear_->steps(holder_.reach(resource).returned - held));
  for (const Time instant : {metrics.makespan, metrics.max_tardiness})
    gaps_.push_back(linear_->steps(instant - held));
}

std::vector<Time> OrderTimer::linear_starts(const Order& order, Meter& meter) {
  const int hires = size_of(holder_.priced());
  const Time deadline = std::min(line_.model().deadline.value_or(kNever), linear_->horizon);
  pass_.set_order(order);
  gaps_.assign(hires, 0);
  add_gaps(kNone);
  if (pass_.timeline().frontier().sums.makespan <= deadline) {
    for (const int resource : holder_.priced()) add_gaps(resource);
    gaps_.push_back(-linear_->steps(deadline));
    program_->solve(gaps_);
    HireRanges ranges(line_.resource_count());
    for (int hire = 1; hire <= hires; ++hire)
      ranges[holder_.priced()[hire - 1]].longest =
          linear_->grid * (program_->instant(hires + hire) - program_->instant(hire));
    holder_.hold_back(pass_, ranges, kNever);
  }
  meter.add(pass_.take_effort() + tuning::steps::transport(size_of(gaps_)));
  return pass_.timeline().starts();
}

void OrderTimer::exhaust(Boxes& boxes, Attempt& attempt) {
  Score& reached = attempt.verdict.reached;
  while (const std::optional<Score> score =
             search_.find(pass_, boxes, reached, attempt.examinations, attempt.meter)) {
    reached = *score;
    if (reached < kEndless && line_.model().minimizes(Objective::kWaiting)) pass_.close_waits();
    attempt.proposer.offer(pass_.order(), pass_.timeline().starts());
  }
  lower_to(attempt.verdict.untried, LengthSearch::least_bound(boxes));
}

// Under `no_idle` a later hire would move the earlier ones, which one sweep does not allow for.
int OrderTimer::stint_to_cut(const std::vector<Stint>& stints) const {
  for (const int stint : search_.open_stints())
    if (!line_.model().machines[line_.resource(stints[stint].resource).machine].no_idle) return stint;
  return kNone;
}

void OrderTimer::cut_stints(const std::vector<Stint>& stints, const Box& box, Attempt& attempt) {
  pass_.set_stints(stints);
  search_.set_stints(stints);
  Boxes boxes{box};
  const int open = stint_to_cut(stints);
  if (open == kNone) return exhaust(boxes, attempt);
  int few = tuning::chosen::kMostBoxesAtANode;
  search_.find(pass_, boxes, attempt.verdict.reached, few, attempt.meter);
  attempt.examinations -= tuning::chosen::kMostBoxesAtANode - few;
  if (boxes.empty()) return;
  const Box rest = boxes.size() == 1 ? boxes.front() : Box{LengthSearch::least_bound(boxes), box.ranges};
  const Stint& whole = stints[open];
  for (int end = line_.job_count(), last_visit = kNone; end > whole.from && rest.bound < attempt.verdict.reached;
       --end) {
    if (!line_.task(pass_.order()[end - 1], whole.resource).exists()) continue;
    if (attempt.examinations <= 0 || attempt.meter.stopped()) return lower_to(attempt.verdict.untried, rest.bound);
    std::vector<Stint> cut = stints;
    Box part = rest;
    cut[open].is_open = false;
    if (std::exchange(last_visit, end) != kNone) {
      cut[open].to = end;
      cut.insert(cut.begin() + open + 1, {whole.resource, end, whole.to, true});
      part.ranges.insert(part.ranges.begin() + open + 1, HireRange{});
    }
    cut_stints(cut, part, attempt);
  }
}

OrderTimer::Verdict OrderTimer::offer_best(const Order& order, Boxes boxes, const Score& cutoff, int examinations,
                                           Proposer& proposer, Meter& meter) {
  if (linear_) return {std::min(cutoff, proposer.offer(order, linear_starts(order, meter)))};
  pass_.set_order(order);
  const std::vector<Stint> stints = whole_stints(line_);
  search_.set_stints(stints);
  if (boxes.empty()) boxes = search_.whole(pass_);
  Attempt attempt{{cutoff}, examinations, proposer, meter};
  if (stint_to_cut(stints) == kNone) {
    exhaust(boxes, attempt);
  } else {
    for (const Box& box : boxes)
      if (box.bound < attempt.verdict.reached) cut_stints(stints, box, attempt);
  }
  return attempt.verdict;
}

}  // namespace shopc
