// Narain, "Minimizing Rental Cost in 2-Machine Flow-shop Problem under Unavailability Constraint". The first
// machine's rent is fixed, so the least makespan is the least rent. Best-first branch and bound finds it, and once
// the windows are past Johnson's rule finishes an order. G1 and G2 add only the downtime that the open work must
// meet, which keeps them true bounds.
#include <fmt/format.h>

#include <queue>
#include <tuple>

#include "evaluate/timing/forward.hpp"
#include "methods/method.hpp"
#include "methods/pair_rules.hpp"

namespace shopc {
namespace {

/// With these the least makespan is the best score.
constexpr Features kProvenFor{
    Feature::kWindows,          Feature::kDueTimes,       Feature::kWeights,         Feature::kBlocks,
    Feature::kGroups,           Feature::kDeadline,       Feature::kAnyRoute,        Feature::kRent,
    Feature::kRentPeriods,      Feature::kRentalTogether, Feature::kRentalFromStart, Feature::kMinimizesRent,
    Feature::kMinimizesMakespan};

class BestFirst {
 public:
  explicit BestFirst(const Line& line)
      : model_(line.model()),
        line_(line),
        times_(papers_times(model_, line.route())),
        johnson_(Pieces(model_, times_).by_johnson()) {
    rate_ = first_rate(line_, 1) + (model_.hiring().returns_together ? first_rate(line_, 0) : Rate{});
    if (!rate_ || features_of(model_).has(Feature::kRentPeriods)) rate_ = kUnitRate;
    for (const Machine& machine : model_.machines)
      for (const Window& window : machine.windows) raise_to(windows_end_, window.period ? kNever : window.to);
  }

  Proposal run(Meter& meter) {
    constexpr std::size_t kMostNodes = 10'000'000;
    Proposal proposal;
    proposal.steps.push_back(
        {"Times and bounds",
         {"For a beginning J, t1 and t2 are when it ends on the two machines.",
          "G1 is when the first machine can end all open work and the second the shortest open job. G2 is when the "
          "second machine can end all open work. Both count the downtime that this work must meet.",
          fmt::format("The bound LB is the larger of them times {}. The open node with the least LB is taken next.",
                      text(rate_))},
         expected_times_table(model_, line_.route())});
    push({kNone, kNoJob, 0, false, {}});
    while (!nodes_[std::get<2>(open_.top())].complete) {
      if (meter.stopped() || nodes_.size() > kMostNodes)
        return Proposal::stopped(fmt::format("its tree had grown to {} nodes", nodes_.size()));
      const int node = std::get<2>(open_.top());
      open_.pop();
      expand(node, proposal.steps);
      meter.add(std::int64_t{150} * model_.job_count());
    }
    const int answer = std::get<2>(open_.top());
    proposal.plan = {line_.route(), completed(prefix_of(answer))};
    proposal.steps.push_back(tree_step(answer));
    proposal.pricing_title = "The in-out table and rent";
    return proposal;
  }

 private:
  static constexpr int kMostStepsShown = 40, kMostNodesShown = 200;

  struct Node {
    int parent;
    JobId job;
    int depth;
    /// Its beginning, finished by Johnson's rule.
    bool complete;
    Time bound;
  };

  void push(const Node& node) {
    open_.emplace(node.bound, -node.depth, size_of(nodes_));
    nodes_.push_back(node);
  }

  [[nodiscard]] Order prefix_of(int node) const {
    Order prefix;
    for (; node != kNone; node = nodes_[node].parent)
      if (nodes_[node].job != kNone) prefix.push_back(nodes_[node].job);
    std::ranges::reverse(prefix);
    return prefix;
  }

  [[nodiscard]] std::vector<char> open_after(const Order& prefix) const {
    std::vector<char> open(model_.jobs.size(), 1);
    for (const JobId job : prefix) open[job] = 0;
    return open;
  }

  [[nodiscard]] Order completed(Order order) const {
    const std::vector<char> open = open_after(order);
    std::ranges::copy_if(johnson_, std::back_inserter(order), [&](JobId job) { return open[job] != 0; });
    return order;
  }

  [[nodiscard]] Frontier run_jobs(const Order& order) const {
    Frontier frontier(line_);
    for (const JobId job : order) frontier.append(line_, job);
    return frontier;
  }

  void expand(int node, std::vector<Step>& steps) {
    Order prefix = prefix_of(node), next;
    const std::vector<char> open = open_after(prefix);
    const Frontier frontier = run_jobs(prefix);
    const bool shown = size_of(steps) <= kMostStepsShown;
    const bool windows_are_past =
        frontier.resources[0].free >= windows_end_ && unfinished_cluster(model_, prefix, open) == kNone;
    if (windows_are_past || size_of(prefix) == model_.job_count()) {
      const Order order = completed(prefix);
      const Time makespan = run_jobs(order).sums.makespan;
      push({node, kNoJob, model_.job_count() + 1, true, makespan});
      if (shown && windows_are_past)
        steps.push_back(
            {fmt::format("Johnson's rule after ({})", order_text(model_, prefix)),
             {fmt::format("t1 = {} is past the last window, which ends at {}, so the rule orders the rest.",
                          model_.text(frontier.resources[0].free), model_.text(windows_end_)),
              fmt::format("The order {} ends at {}, so its LB is {}.", order_text(model_, order),
                          model_.text(makespan), model_.text(rate_ * makespan))}});
      return;
    }

    TimePair rest;
    Time shortest = kNever, next_shortest = kNever;
    for (const JobId job : model_.jobs.ids()) {
      if (!open[job]) continue;
      rest = {rest.first + times_[job].first, rest.second + times_[job].second};
      lower_to(next_shortest, std::max(shortest, times_[job].second));
      lower_to(shortest, times_[job].second);
    }
    Step step{prefix.empty() ? "Bounds for the first job"
                             : fmt::format("Bounds after ({})", order_text(model_, prefix))};
    Table table{{"J", "t1", "t2", "G1", "G2", "LB"}};
    list_next_jobs(model_, prefix, open, next);
    prefix.emplace_back();
    const Calendar &first = *line_.resource(0).calendar, &second = *line_.resource(1).calendar;
    for (const JobId job : next) {
      Frontier child = frontier;
      child.append(line_, prefix.back() = job);
      const Time t1 = child.resources[0].free, t2 = child.resources[1].free;
      const Time tail = times_[job].second == shortest ? next_shortest : shortest;
      const Time g1 =
          second.advance(first.advance(t1, rest.first - times_[job].first), tail == kNever ? Time{} : tail);
      const Time g2 = second.advance(t2, rest.second - times_[job].second);
      push({node, job, size_of(prefix), false, std::max(g1, g2)});
      if (shown)
        table.rows.push_back({order_text(model_, prefix), model_.text(t1), model_.text(t2), model_.text(g1),
                              model_.text(g2), model_.text(rate_ * std::max(g1, g2))});
    }
    if (!shown) return;
    const auto& [least, depth, chosen] = open_.top();
    step.sentences = {fmt::format("The least LB of all open nodes is now {}, at ({}).", model_.text(rate_ * least),
                                  order_text(model_, prefix_of(chosen)))};
    step.table = std::move(table);
    steps.push_back(std::move(step));
  }

  [[nodiscard]] Step tree_step(int answer) const {
    Step step{"The tree",
              {fmt::format("No open node has an LB below {}, so that order is the best.",
                           model_.text(rate_ * nodes_[answer].bound))}};
    std::vector<char> chosen(nodes_.size());
    for (int node = answer; node != kNone; node = nodes_[node].parent) chosen[node] = 1;
    const bool whole = size_of(nodes_) <= kMostNodesShown;
    if (!whole)
      step.sentences.push_back(fmt::format(
          "Of its {} nodes only the way to the answer is drawn, and at most {} branchings are worked above.",
          nodes_.size(), kMostStepsShown));
    for (int index = 0; index < size_of(nodes_); ++index) {
      const Node& node = nodes_[index];
      if (!whole && (!chosen[index] || (size_of(step.tree) >= kMostStepsShown && !node.complete))) continue;
      const Order jobs = node.complete ? completed(prefix_of(index)) : prefix_of(index);
      step.tree.push_back({whole ? node.parent : size_of(step.tree) - 1,
                           index == 0 ? "start" : order_text(model_, jobs, 6),
                           index == 0 ? "" : model_.text(rate_ * node.bound), chosen[index] != 0});
    }
    return step;
  }

  const Model& model_;
  const Line& line_;
  std::vector<TimePair> times_;
  Order johnson_;
  Rate rate_;
  Time windows_end_;
  std::vector<Node> nodes_;
  /// The least bound first, then the deepest, then the oldest.
  using Entry = std::tuple<Time, int, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open_;
};

}  // namespace

Proposal unavailability(const Line& line, Meter& meter) {
  const Model& model = line.model();
  if (!model.hiring().hires_at_zero)
    return Proposal::refusal(fmt::format("it needs the rental policy from_start or together, and the model has {}",
                                         name_of(model.policy)));
  const Features allowed{Feature::kWindows, Feature::kRent, Feature::kDueTimes, Feature::kWeights};
  std::vector<std::string> extras = features_beyond(model, allowed);
  if (model.forbids_any_pause() && features_of(model).has(Feature::kWindows))
    extras.emplace_back("interruptions forbid");
  if (!extras.empty())
    return Proposal::refusal("it needs plain processing times, and the model has " + list_text(extras));

  Proposal proposal = BestFirst(line).run(meter);
  proposal.heeded = {Feature::kWindows, Feature::kRent};
  proposal.proven = kProvenFor.covers(features_of(model));
  return proposal;
}

}  // namespace shopc
