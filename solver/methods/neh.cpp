// Nawaz, Enscore and Ham, "A heuristic algorithm for the m-machine, n-job flow-shop sequencing problem": the
// longest jobs are the hardest to fit, so they are placed first, each where it adds least.
#include <fmt/format.h>

#include "methods/method.hpp"
#include "methods/pair_rules.hpp"
#include "special/line/heuristics/place_estimator.hpp"

namespace shopc {
namespace {

/// The shop with its processing times alone.
Model plain_copy(const Model& model) {
  Model plain;
  plain.jobs.resize(model.jobs.size());
  plain.machines.resize(model.machines.size());
  for (const JobId job : model.jobs.ids()) {
    plain.operations.add_job();
    for (const MachineId machine : model.machines.ids())
      plain.operations.add_operation({machine, model.processing(job, machine)});
  }
  return plain;
}

}  // namespace

Proposal neh(const Line& line, Meter& meter) {
  const Model& model = line.model();
  const Route& route = line.route();
  constexpr std::size_t kMostPlacesToShow = 12;
  std::vector<std::pair<Amount, Order>> pieces;
  for (Order& jobs : movable_pieces(model)) {
    Amount total;
    for (const JobId job : jobs)
      for (const MachineId machine : route) total += to_amount(model.processing(job, machine));
    pieces.emplace_back(total, std::move(jobs));
  }
  std::ranges::stable_sort(pieces, std::greater{}, [](const auto& piece) { return piece.first; });

  const Model plain = plain_copy(model);
  const Line plain_line(plain, route);
  PlaceEstimator estimator(plain_line);
  Table totals{{"Job", "Total time"}}, insertions{{"Insert", "Makespan at each place", "Best", "Order so far"}};
  Order order;
  std::vector<int> places{0};
  for (const auto& [total, jobs] : pieces) {
    if (meter.stopped())
      return Proposal::stopped(fmt::format("it had placed {} of {} jobs", order.size(), model.job_count()));
    const std::vector<PlaceEstimate>& estimates = estimator.estimate(order, jobs, places);
    meter.add(std::int64_t{12} * size_of(order) * size_of(route));
    const auto best = std::ranges::min_element(estimates, {}, &PlaceEstimate::makespan);
    order.insert(order.begin() + best->place, jobs.begin(), jobs.end());
    const auto added = places.insert(places.begin() + (best - estimates.begin()) + 1, best->place);
    std::for_each(added, places.end(), [size = size_of(jobs)](int& place) { place += size; });

    std::vector<std::string> makespans;
    for (std::size_t at = 0; at < estimates.size() && at <= kMostPlacesToShow; ++at)
      makespans.push_back(at < kMostPlacesToShow ? model.text(estimates[at].makespan) : "...");
    totals.rows.push_back({piece_name(model, jobs), model.text(total)});
    insertions.rows.push_back({piece_name(model, jobs), fmt::to_string(fmt::join(makespans, ", ")),
                               model.text(best->makespan), order_text(model, order, kMostPlacesToShow)});
  }
  Proposal proposal;
  proposal.plan = {route, order};
  proposal.steps = {{"Jobs by falling total time", {"Equal totals keep their declared order."}, std::move(totals)},
                    {"Insertions",
                     {"Each job goes to the first place with the least makespan, on processing times alone."},
                     std::move(insertions)}};
  proposal.pricing_title = "The in-out table";
  return proposal;
}

}  // namespace shopc
