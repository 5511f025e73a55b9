// Place by place, it asks the proof tree whether a job declared earlier could stand there in some optimal plan.
#include "special/line/first_optimum.hpp"

#include "problem/ordering.hpp"
#include "special/line/prepared_route.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kFirstOptimumTurn = 1000;
}  // namespace tuning::steps

namespace {

/// Finds optimal orders with a given beginning.
class Finder {
 public:
  Finder(const PreparedRoute& prepared, const Score& optimum, Meter& meter)
      : prepared_(prepared), bar_(optimum), meter_(meter) {
    bar_.values.back() += Amount{1};
  }

  std::optional<Order> find(std::span<const JobId> prefix) {
    if (!tree_) {
      incumbent_.emplace(bar_);
      tree_ = prepared_.make_tree(*incumbent_);
    }
    Subtree subtree{prepared_.line().route(), {}, {}, {}};
    for (const JobId job : prefix) subtree.path.push_back({job, Side::kFront});
    tree_->open(subtree, meter_);
    while (!tree_->run(meter_, tuning::steps::kFirstOptimumTurn) && incumbent_->version() == 0 && !meter_.stopped())
      continue;
    if (incumbent_->version() == 0) return std::nullopt;
    // What the tree remembers is only sound while its searches come up empty.
    tree_.reset();
    return incumbent_->plan().order;
  }

 private:
  const PreparedRoute& prepared_;
  Score bar_;
  Meter& meter_;
  std::optional<Incumbent> incumbent_;
  std::unique_ptr<Tree> tree_;
};

/// The first optimal order on a route that has one, `witness`. Nothing if the budget runs out.
std::optional<Order> first_order(const Model& model, Finder& finder, Order witness, const Meter& meter) {
  Order prefix, next;
  std::vector<char> open(model.jobs.size(), 1);
  while (size_of(prefix) + 1 < model.job_count()) {
    list_next_jobs(model, prefix, open, next);
    prefix.emplace_back();
    for (const JobId job : next) {
      prefix.back() = job;
      if (job == witness[prefix.size() - 1]) break;
      if (const std::optional<Order> earlier = finder.find(prefix)) {
        witness = *earlier;
        break;
      }
      if (meter.stopped()) return std::nullopt;
    }
    open[prefix.back()] = 0;
  }
  return witness;
}

}  // namespace

std::optional<Plan> first_optimum(const Model& model, const Plan& optimal, const Score& score,
                                  bool allow_fast_paths, Meter& meter) {
  std::optional<Plan> first;
  for_each_route(model, [&](const Route& route) {
    const PreparedRoute prepared(model, route, allow_fast_paths);
    meter.add(preparation_steps(model));
    if (prepared.line().obstacle() || prepared.bound() > score) return !meter.stopped();
    Finder finder(prepared, score, meter);
    const std::optional<Order> witness = route == optimal.route ? optimal.order : finder.find({});
    if (!witness) return !meter.stopped();
    if (const std::optional<Order> order = first_order(model, finder, *witness, meter)) first = {route, *order};
    return false;
  });
  return first;
}

}  // namespace shopc
