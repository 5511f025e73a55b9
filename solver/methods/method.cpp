#include "methods/method.hpp"

#include <fmt/format.h>

#include "evaluate/timing/evaluator.hpp"
#include "problem/ordering.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kMethodPerTask = 500;
}  // namespace tuning::steps

namespace {

struct Rule {
  Proposal (*work)(const Line&, Meter&);
  int fewest_machines;
  bool takes_more;
};

template <Method kMethod>
Proposal shop_rule(const Line& line, Meter& /*meter*/) {
  Proposal proposal = by_shop_rule(kMethod, line.model());
  proposal.plan.route = line.route();
  return proposal;
}

/// In the order of Method, after kAuto.
constexpr std::array<Rule, 11> kRules{{{johnson, 2, true},
                                       {palmer, 2, true},
                                       {cds, 2, true},
                                       {neh, 1, true},
                                       {structured, 2, false},
                                       {no_idle, 2, false},
                                       {unavailability, 2, false},
                                       {equipotential, 2, false},
                                       {shop_rule<Method::kFifo>, 1, true},
                                       {shop_rule<Method::kSpt>, 1, true},
                                       {shop_rule<Method::kEdd>, 1, true}}};

Step pricing_step(const Line& line, const Order& order, std::string title) {
  if (line.obstacle() || Evaluator(line).score(order) >= kEndless)
    return {std::move(title), {"The shop cannot run this order."}};
  return pricing_step(line.model(), Evaluator(line).schedule(order), std::move(title));
}

Proposal on_route(const Rule& rule, const Model& model, const Route& route, bool explains, Meter& meter) {
  std::shared_ptr<const Line> line;
  try {
    line = std::make_shared<const Line>(model, route, &meter.budget());
  } catch (const OutOfTime&) {
    return Proposal::stopped("it was still splitting the work over the units");
  }
  Proposal proposal = rule.work(*line, meter);
  if (explains && !proposal.pricing_title.empty())
    proposal.steps.push_back(pricing_step(*line, proposal.plan.order, proposal.pricing_title));
  proposal.line = std::move(line);
  return proposal;
}

Proposal on_best_route(const Rule& rule, const Model& model, bool explains, Meter& meter) {
  constexpr int kMostMachinesToShowAll = 2;
  Proposal best = Proposal::refusal({});
  std::vector<std::string> refusals;
  std::vector<Step> all_steps;
  Table routes{.header = {"Route", "Order", "Rental cost", "Makespan"}, .order_column = 1};
  Score least = kNoPlan;
  std::optional<Proposal> stopped;
  for_each_route(model, [&](const Route& route) {
    Proposal proposal = meter.stopped()
                            ? Proposal::stopped("it had tried " + counted(size_of(routes.rows), "route"))
                            : on_route(rule, model, route, explains, meter);
    meter.add(tuning::steps::kMethodPerTask * model.job_count() * model.machine_count());
    if (proposal.outcome == Proposal::Outcome::kStopped) {
      stopped = std::move(proposal);
      return false;
    }
    const std::string name = route_text(model, route);
    if (proposal.outcome == Proposal::Outcome::kNotApplicable) {
      refusals.push_back(fmt::format("on the route {}, {}", name, proposal.notes.front()));
      routes.rows.push_back({name, "does not apply", "-", "-"});
      return true;
    }
    const Line& line = *proposal.line;
    const Metrics metrics =
        line.obstacle() ? Metrics{.makespan = kNever} : Evaluator(line).measure(proposal.plan.order);
    const bool ends = metrics.makespan < kNever;
    routes.rows.push_back({name, order_text(model, proposal.plan.order),
                           ends ? model.text(metrics.rental_cost) : "-",
                           ends ? model.text(metrics.makespan) : "-"});
    for (Step& step : proposal.steps) step.title += " (" + name + ")";
    if (model.machine_count() <= kMostMachinesToShowAll)
      all_steps.insert(all_steps.end(), proposal.steps.begin(), proposal.steps.end());
    if (const Score score = score_of(model, metrics); score < least) {
      least = score;
      best = std::move(proposal);
    }
    return true;
  });

  if (stopped) return *std::move(stopped);

  if (best.outcome == Proposal::Outcome::kNotApplicable)
    return Proposal::refusal(fmt::to_string(fmt::join(refusals, "; ")));
  if (!all_steps.empty()) best.steps = std::move(all_steps);
  best.steps.push_back({"The choice of route",
                        {fmt::format("The best result is on {}.", route_text(model, best.plan.route))},
                        std::move(routes)});
  for (const std::string& refusal : refusals) best.notes.push_back(fmt::format("It does not apply {}.", refusal));
  best.proven &= refusals.empty();
  return best;
}

}  // namespace

std::vector<std::string> features_beyond(const Model& model, const Features& heeded) {
  const Features used = features_of(model);
  std::vector<std::string> names;
  for (const auto& [feature, name] :
       std::initializer_list<std::pair<Feature, const char*>>{{Feature::kSetups, "setups"},
                                                              {Feature::kTransport, "transport"},
                                                              {Feature::kChangeovers, "changeovers"},
                                                              {Feature::kWindows, "unavailability"},
                                                              {Feature::kNoIdle, "no_idle"},
                                                              {Feature::kUnits, "parallel units"},
                                                              {Feature::kSkips, "skipped machines"},
                                                              {Feature::kReleases, "release times"},
                                                              {Feature::kDueTimes, "due times"},
                                                              {Feature::kWeights, "weights"},
                                                              {Feature::kRent, "rent"}})
    if (used.has(feature) && !heeded.has(feature)) names.emplace_back(name);
  return names;
}

Proposal propose(Method method, const Model& model, bool explains, Meter& meter) {
  constexpr int kMostMachinesToTryAll = 6;
  const Rule& rule = kRules[static_cast<int>(method) - 1];
  const int machines = model.machine_count();
  if (machines < rule.fewest_machines || (machines > rule.fewest_machines && !rule.takes_more))
    return Proposal::refusal(fmt::format("it needs {} two machines, and the model has {}",
                                         rule.takes_more ? "at least" : "exactly", machines));

  if (std::optional<Proposal> refusal = refusal_of_shop_rule(method, model)) return *std::move(refusal);

  const bool tries_routes = model.any_route && machines > 1 && machines <= kMostMachinesToTryAll;
  Proposal proposal = tries_routes ? on_best_route(rule, model, explains, meter)
                                   : on_route(rule, model, model.route, explains, meter);
  if (proposal.outcome != Proposal::Outcome::kPlanned) return proposal;
  if (model.any_route && machines > kMostMachinesToTryAll)
    proposal.notes.push_back(
        fmt::format("With more than {} machines it keeps the declared route.", kMostMachinesToTryAll));
  std::vector<std::string> ignored = features_beyond(model, proposal.heeded);
  if (model.deadline) ignored.emplace_back("the deadline");
  if (!ignored.empty() && !proposal.proven)
    proposal.notes.push_back(
        fmt::format("Its rule ignores {}; the figures are those of the real shop.", list_text(ignored)));
  return proposal;
}

}  // namespace shopc
