// Gupta and Goel, "Two Stage Flow Shop Scheduling Model Including Transportation Time with Equipotential Machines
// at Every Stage": allocate each stage at the least operating cost, then descend a tree by the least label. Deeper
// labels count the placed jobs' work twice, so they are guides and not bounds.
#include <fmt/format.h>

#include "evaluate/timing/line.hpp"
#include "methods/method.hpp"
#include "methods/modified_distribution.hpp"
#include "methods/pair_rules.hpp"

namespace shopc {
namespace {

Time part(const Line& line, JobId job, int resource) { return std::max(Time{}, line.task(job, resource).work); }

Time stage_work(const Line& line, JobId job, int stage) {
  Time work;
  for (int resource = line.first_resource(stage); resource < line.first_resource(stage + 1); ++resource)
    work += part(line, job, resource);
  return work;
}

/// Adds the balance test and the tableaux of one stage. False if the budget runs out.
bool allocate_stage(const Line& line, int stage, std::vector<Step>& steps, Meter& meter) {
  const Model& model = line.model();
  const Machine& machine = model.machines[line.route()[stage]];
  Transportation problem;
  problem.scale = model.scale;
  Time needed, offered;
  for (const JobId job : model.jobs.ids()) {
    const Time work = stage_work(line, job, stage);
    if (!work) continue;
    needed += work;
    problem.row_names.push_back(model.jobs[job].name);
    problem.supplies.push_back(work);
    for (const Unit& unit : machine.units) problem.costs.push_back(unit.cost[job]);
  }
  if (machine.units.empty() || !needed) return true;
  Step balance{"The balance test for " + machine.name};
  for (const Unit& unit : machine.units) {
    problem.column_names.push_back(unit.name);
    problem.demands.push_back(unit.available.value_or(needed));
    if (offered > kNever * 4) problem.demands.back() = std::min(problem.demands.back(), needed);
    offered += problem.demands.back();
    if (!unit.available)
      balance.sentences.push_back(
          fmt::format("{} has no limit, so it counts as offering all the work.", unit.name));
  }
  balance.sentences.push_back(fmt::format(
      "The jobs need {} and the units offer {}, so {}.", model.text(needed), model.text(offered),
      offered == needed ? "the problem is balanced"
                        : "a dummy row takes the other " + model.text(offered - needed) + " at no cost"));
  if (offered > needed) {
    problem.row_names.emplace_back("(dummy)");
    problem.supplies.push_back(offered - needed);
    problem.costs.resize(problem.costs.size() + machine.units.size());
  }
  steps.push_back(std::move(balance));
  std::optional<Distribution> distribution = distribute(problem, meter);
  if (!distribution) return false;
  for (Step& tableau : distribution->tableaux) {
    tableau.title = fmt::format("The allocation of {}, {}", machine.name, tableau.title);
    steps.push_back(std::move(tableau));
  }
  return true;
}

Step reduced_problem_step(const Line& line) {
  const Model& model = line.model();
  Step step{
      "The reduced problem",
      {fmt::format("Each job's part on each unit. The operating cost is {}.", model.text(line.operating_cost()))}};
  if (line.split_is_tied())
    step.sentences.emplace_back(
        "Several allocations cost the same; the one with the most even loads is used from here on.");
  Table table{{"Job"}};
  for (int index = 0; index < line.resource_count(); ++index)
    table.header.push_back(model.name_of(line.resource(index).machine, line.resource(index).unit));
  for (const JobId job : model.jobs.ids()) {
    auto& row = table.rows.emplace_back(1, model.jobs[job].name);
    for (int index = 0; index < line.resource_count(); ++index) row.push_back(model.text(part(line, job, index)));
  }
  step.table = std::move(table);
  return step;
}

/// Adds a table of labels for each place and the tree. Nothing if the budget runs out.
std::optional<Order> descend(const Line& line, std::vector<Step>& steps, Meter& meter) {
  constexpr int kMostJobsToShow = 20;
  const Model& model = line.model();
  const int count = model.job_count(), second = line.first_resource(1);
  std::array<Time, 2> heaviest{};
  std::vector<Time> tails(count), placed(second);
  for (int resource = 0; resource < line.resource_count(); ++resource) {
    Time load;
    for (const JobId job : line.jobs()) {
      load += part(line, job, resource);
      if (resource >= second) raise_to(tails[job], part(line, job, resource));
    }
    raise_to(heaviest[line.resource(resource).stage], load);
  }
  steps.push_back(
      {"The labels",
       {fmt::format(
            "g1 is the heaviest first-stage load, {}, plus the least that an open job needs on the second stage.",
            model.text(heaviest[0])),
        fmt::format("g2 is when the placed jobs leave the first stage, plus the heaviest second-stage load, {}.",
                    model.text(heaviest[1])),
        "The label g is the larger. At each place the job with the least label is kept."}});
  Step tree{"The tree", {}, {}, {{kNone, "start", "", true}}};
  Order order, next, by_tail = model.jobs.ids().list();
  std::ranges::stable_sort(by_tail, {}, [&](JobId job) { return tails[job]; });
  std::vector<char> open(count, 1);
  for (int parent = 0; size_of(order) + 1 < count;) {
    meter.add(std::int64_t{10} * count * second);
    if (meter.stopped()) return std::nullopt;
    list_next_jobs(model, order, open, next);
    Table table{.header = {"Order", "g1", "g2", "g"}, .order_column = 0};
    std::pair<Time, int> least{kNever * 4, kNone};
    order.emplace_back();
    for (int at = 0; at < size_of(next); ++at) {
      const JobId job = order.back() = next[at];
      Time leaves;
      for (int resource = 0; resource < second; ++resource)
        raise_to(leaves, placed[resource] + part(line, job, resource));
      const Time g1 = heaviest[0] + tails[by_tail[by_tail.front() == job ? 1 : 0]], g2 = leaves + heaviest[1],
                 label = std::max(g1, g2);
      lower_to(least, {label, at});
      if (count > kMostJobsToShow) continue;
      table.rows.push_back({order_text(model, order), model.text(g1), model.text(g2), model.text(label)});
      tree.tree.push_back({parent, order_text(model, order, 6), model.text(label)});
    }
    const JobId job = order.back() = next[least.second];
    open[job] = 0;
    std::erase(by_tail, job);
    for (int resource = 0; resource < second; ++resource) placed[resource] += part(line, job, resource);
    if (count > kMostJobsToShow) continue;
    parent = size_of(tree.tree) - size_of(next) + least.second;
    tree.tree[parent].chosen = true;
    steps.push_back({fmt::format("Labels for place {}", order.size()),
                     {fmt::format("The least label is {}, so {} takes this place.", model.text(least.first),
                                  model.jobs[job].name)},
                     std::move(table)});
  }
  order.push_back(by_tail.front());
  tree.sentences = {count > kMostJobsToShow
                        ? fmt::format("Labels and the tree are shown for up to {} jobs.", kMostJobsToShow)
                        : fmt::format("The one job left, {}, comes last.", model.jobs[order.back()].name)};
  steps.push_back(std::move(tree));
  return order;
}

}  // namespace

Proposal equipotential(const Line& line, Meter& meter) {
  const Model& model = line.model();
  const Route& route = line.route();
  if (!features_of(model).has(Feature::kUnits))
    return Proposal::refusal("it needs parallel units, and neither machine has any");
  Proposal proposal;
  proposal.heeded = {Feature::kUnits};
  proposal.heeded.add(Feature::kTransport, model.transports_on_machines);
  proposal.plan = {route, flatten(movable_pieces(model))};

  if (line.obstacle()) return proposal;

  std::vector<TimePair> times(model.jobs.size());
  for (const JobId job : model.jobs.ids()) times[job] = {stage_work(line, job, 0), stage_work(line, job, 1)};
  proposal.steps.push_back(
      {"The fabricated machines G and H",
       {model.transports_on_machines
            ? "Each job's transport is added to its time on both stages."
            : "In this model transport does not tie up the machines, so nothing is added to their times."},
       pair_table(model, times, "G", "H")});
  if (!allocate_stage(line, 0, proposal.steps, meter) || !allocate_stage(line, 1, proposal.steps, meter))
    return Proposal::stopped("it was still allocating");
  proposal.steps.push_back(reduced_problem_step(line));
  const std::optional<Order> order = descend(line, proposal.steps, meter);
  if (!order) return Proposal::stopped("it was still labelling");
  proposal.plan.order = *order;
  proposal.pricing_title = "The in-out table";
  return proposal;
}

}  // namespace shopc
