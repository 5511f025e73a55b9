#include "evaluate/list/billing.hpp"

#include <utility>

#include "problem/costs.hpp"

namespace shopc {

namespace tuning::billing {
inline constexpr std::int64_t kStepsPerPrice = 8, kStepsPerHold = 12, kStepsPerCopy = 2;
}  // namespace tuning::billing

Billing::Billing(const Problem& problem)
    : problem_(problem),
      holds_(problem.stocks().size()),
      uses_(problem.resource_count()),
      off_hire_(problem.resource_count()),
      reserved_(problem.resource_count()),
      settled_(settled_costs(problem.model())) {
  for (int index = 0; index < problem.resource_count(); ++index)
    billers_.emplace_back(problem.model().hiring(), problem.resource(index).tariff,
                          problem.resource(index).allows_rehire);
  for (const Problem::Stock& stock : problem.stocks()) {
    needs_fleets_ |= stock.price == Problem::Stock::Price::kFlat;
    names_copies_ |= stock.price == Problem::Stock::Price::kRent;
  }
  for (int index = 0; index < problem.mode_count() && problem.features().has(Feature::kRunning); ++index)
    running_.push_back(problem.running_cost(problem.mode(index), problem.mode(index).work));
}

Amount Billing::further_costs(const Layout& layout) {
  const Model& model = problem_.model();
  Amount cost = price_of(model, model.shifts) + overhead_until(model, layout.metrics_.makespan);
  for (int task = 0; task < problem_.task_count() && !running_.empty(); ++task) {
    const Layout::Run& run = layout[task];
    const Problem::Mode& mode = problem_.mode(run.mode);
    if (run.leader == kNone)
      cost += run.work == mode.work ? running_[run.mode] : problem_.running_cost(mode, run.work);
  }
  for (JobId job{0}; job < model.job_count() && problem_.features().has(Feature::kPenalties); ++job)
    cost += penalty_for(model, model.jobs[job], layout.completion(job) - model.jobs[job].due.value_or(kNever));
  steps_ += tuning::billing::kStepsPerCopy * problem_.task_count();
  return cost;
}

void Billing::gather_holds(const TaskList& list, const Layout& layout) {
  for (std::vector<Hold>& holds : holds_) holds.clear();
  const auto add = [&](const Problem::Phase& phase, Use use, bool is_for_setup) {
    for (const auto& [stock, amount] : phase.draws)
      if (use.until > use.from && problem_.stocks()[stock].price == Problem::Stock::Price::kRent)
        holds_[stock].push_back({use, amount, is_for_setup});
  };
  for (const int task : list.tasks) {
    const Problem::Joint* joint = layout.mode_of(task).joint;
    if (joint == nullptr || layout[task].leader != kNone) continue;
    add(joint->work, {layout.start_of(task), layout[task].end, task}, false);
    add(joint->setup, {layout.placed_setup(task).start, layout.placed_setup(task).end, task}, true);
  }
  steps_ += tuning::billing::kStepsPerCopy * problem_.task_count();
}

/// The holds must be in order.
void Billing::reserve_planned_copies(int stock, const Layout& layout) {
  const auto [first, end] = problem_.stocks()[stock].resources;
  for (int copy = first; copy < end; ++copy) reserved_[copy].clear();
  for (const Hold& hold : holds_[stock]) {
    const Problem::Planned& planned = problem_.planned(hold.use.number);
    if (!hold.is_for_setup && planned.resource >= first && planned.resource < end &&
        planned.start == hold.use.from && layout.mode_of(hold.use.number).is_as_planned)
      reserved_[planned.resource].push_back(hold.use);
  }
}

/// Lower is better: the copy that was planned for the hold; one that is planned for no other; and the rest.
int Billing::claim_on(int copy, const Hold& hold, bool is_on_hire) const {
  const std::vector<Use>& reserved = reserved_[copy];
  int claim = is_on_hire ? 1 : 3;
  for (auto other = std::ranges::lower_bound(reserved, hold.use.from, {}, &Use::from);
       other != reserved.end() && other->from < hold.use.until; ++other) {
    const bool is_pinned = problem_.is_pinned(other->number);
    if (other->number == hold.use.number && !hold.is_for_setup && (is_on_hire || is_pinned)) return 0;
    raise_to(claim, is_pinned ? 4 : 2);
  }
  return claim;
}

// In order of time, each hold takes the free copies whose hires end soonest after it, which leaves the longer hires
// for longer holds. Where none is on hire throughout, it takes one that has only just left.
void Billing::name_copies(int stock, const OffHire& off_hire, Layout& layout) {
  const auto [first, end] = problem_.stocks()[stock].resources;
  const bool has_planned_copies = problem_.stocks()[stock].has_planned_copies;
  const bool compares_all = !off_hire.stretches().empty() || problem_.model().progress;
  for (int copy = first; copy < end; ++copy) {
    uses_[copy].clear();
    off_hire_[copy] = off_hire.stretches_of(copy);
  }
  std::vector<Hold>& holds = holds_[stock];
  std::ranges::sort(holds, {}, [](const Hold& hold) { return std::pair(hold.use.from, hold.use.number); });
  if (has_planned_copies) reserve_planned_copies(stock, layout);
  for (const Hold& hold : holds) {
    const auto& [use, amount, is_for_setup] = hold;
    free_copies_.clear();
    for (int copy = first; copy < end && (size_of(free_copies_) < amount || compares_all); ++copy) {
      const Problem::Resource& facts = problem_.resource(copy);
      steps_ += tuning::billing::kStepsPerCopy;
      if ((uses_[copy].empty() ? facts.free_from : uses_[copy].back().until) > use.from) continue;
      std::span<const OffHire::Stretch>& off = off_hire_[copy];
      while (!off.empty() && off.front().until <= use.from) off = off.subspan(1);
      const Time leaves = off.empty() ? kNever : off.front().from;
      const bool is_on_hire = leaves >= use.until;
      const bool is_new = problem_.model().progress && facts.tariff != nullptr && !facts.has_past_hire();
      free_copies_.emplace_back(has_planned_copies ? claim_on(copy, hold, is_on_hire) : 0,
                                is_on_hire ? leaves : kNever * 2 - leaves, is_new, copy);
    }
    std::ranges::partial_sort(free_copies_, free_copies_.begin() + amount);
    const int planned = has_planned_copies && !is_for_setup ? problem_.planned(use.number).resource : kNone;
    if (planned >= first && planned < end) layout.runs_[use.number].has_other_copy = true;
    for (const auto& [claim, rank, is_new, copy] : std::span(free_copies_).first(amount)) {
      uses_[copy].push_back(use);
      layout.held_.push_back({copy, use.number, is_for_setup});
      if (copy == planned) layout.runs_[use.number].has_other_copy = false;
    }
  }
  for (int copy = first; copy < end; ++copy)
    layout.ends_of_resources_[copy] =
        uses_[copy].empty() ? Layout::Ends{} : Layout::Ends{uses_[copy].front().number, uses_[copy].back().number};
  steps_ += tuning::billing::kStepsPerHold * size_of(holds);
}

void Billing::gather_uses(int resource, const Layout& layout) {
  std::vector<Use>& uses = uses_[resource];
  uses.clear();
  if (problem_.resource(resource).allows_rehire || layout.first_on(resource) == kNone) {
    for (int task = layout.first_on(resource); task != kNone; task = layout[task].after)
      uses.push_back(layout.use_by(task));
  } else {
    uses = {layout.use_by(layout.first_on(resource)), layout.use_by(layout.last_on(resource))};
  }
}

std::int64_t Billing::bill(const TaskList& list, Layout& layout) {
  const Model& model = problem_.model();
  Amount& rent = layout.metrics_.rental_cost =
      problem_.features().has_any_of(kFurtherCosts) ? further_costs(layout) : Amount{};
  rent += settled_;
  layout.hires_.clear();
  layout.held_.clear();
  if (names_copies_) gather_holds(list, layout);
  for (int index = 0; index < size_of(problem_.stocks()); ++index) {
    const Problem::Stock& stock = problem_.stocks()[index];
    if (stock.price == Problem::Stock::Price::kRent) name_copies(index, list.rules.off_hire, layout);
    if (stock.price == Problem::Stock::Price::kFlat)
      rent += model.machines[stock.thing].tariff.price({}) * std::max(0, layout.fleets_[index] - stock.owned);
  }
  for (int resource = 0; resource < problem_.resource_count(); ++resource) {
    const Problem::Resource& facts = problem_.resource(resource);
    if (facts.tariff == nullptr || (layout.first_on(resource) == kNone && !facts.has_past_hire())) continue;
    if (facts.stock == kNone) gather_uses(resource, layout);
    if (facts.has_past_hire()) {
      const std::vector<Use> past = uses_of(*facts.past, layout.blocked_until(resource));
      uses_[resource].insert(uses_[resource].begin(), past.begin(), past.end());
    }
    for (const HireSpan& hire : billers_[resource].hires_for(uses_[resource], layout.metrics_.makespan)) {
      layout.hires_.push_back({resource, std::max(Time{}, hire.hired), hire.returned});
      rent += hire.cost;
    }
    steps_ += tuning::billing::kStepsPerPrice *
              ((facts.allows_rehire ? size_of(uses_[resource]) : 2) + billers_[resource].effort());
  }
  return std::exchange(steps_, 0);
}

}  // namespace shopc
