#include "special/line/line_prover.hpp"

#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kOpenSubtreePerMachine = 100;
}  // namespace tuning::steps

namespace tuning::routes {
/// More routes than so many machines make could never be searched, so the heuristics have all the time.
inline constexpr int kMostMachinesToSearch = 20;
}  // namespace tuning::routes

namespace {

class LineProver final : public Prover {
 public:
  LineProver(RouteCache& routes, Incumbent& incumbent)
      : model_(routes.model()), routes_(routes), incumbent_(incumbent) {}

  Opening open(const Subproblem& subproblem, std::vector<Subproblem>& parts, Meter& meter) override {
    meter.add(tuning::steps::kOpenSubtreePerMachine * model_.machine_count());
    if (subproblem.bound >= incumbent_.score()) return Opening::kDivided;
    if (subproblem.tag == kUnsettledTimes) {
      parts.push_back(subproblem);
      return Opening::kBeyondReach;
    }
    Subtree subtree = decode(subproblem, model_).value();
    const auto put_back = [&] {
      parts.push_back(encode(subtree));
      return Opening::kBeyondReach;
    };
    if (size_of(subtree.route) < model_.machine_count()) {
      if (model_.machine_count() > tuning::routes::kMostMachinesToSearch) return put_back();
      extend_route(subtree, parts);
      return Opening::kDivided;
    }
    if (!turn_to(subtree.route, meter)) return put_back();
    if (prepared_->line().obstacle()) return Opening::kDivided;
    prepared_->offer_start(incumbent_);
    if (prepared_->bound() >= incumbent_.score()) return Opening::kDivided;
    raise_to(subtree.bound, prepared_->bound());
    if (model_.job_count() > tuning::trees::kMostJobs) return put_back();
    if (!tree_) tree_ = prepared_->make_tree(incumbent_);
    tree_->open(subtree, meter);
    return Opening::kOpened;
  }

  bool run(Meter& meter, std::int64_t steps) override { return tree_->run(meter, steps); }

  std::optional<Subproblem> split() override {
    const std::optional<Subtree> part = tree_->split();
    return part ? std::optional(encode(*part)) : std::nullopt;
  }

  [[nodiscard]] std::vector<Subproblem> remaining() const override {
    std::vector<Subproblem> parts;
    for (const Subtree& subtree : tree_->remaining()) parts.push_back(encode(subtree));
    if (const Score unsettled = tree_->unsettled(); unsettled < incumbent_.score())
      parts.push_back({std::string(kUnsettledTimes), {}, unsettled});
    return parts;
  }

  [[nodiscard]] Score bound() const override { return std::min(tree_->bound(), tree_->unsettled()); }
  [[nodiscard]] double progress() const override { return tree_->progress(); }
  [[nodiscard]] std::int64_t nodes() const override { return past_nodes_ + (tree_ ? tree_->nodes() : 0); }

 private:
  /// The first machine's part comes last, and so is taken first.
  void extend_route(const Subtree& subtree, std::vector<Subproblem>& parts) const {
    for (int index = model_.machine_count(); index-- > 0;) {
      const MachineId machine{index};
      if (std::ranges::find(subtree.route, machine) != subtree.route.end()) continue;
      Subtree longer = subtree;
      longer.route.push_back(machine);
      parts.push_back(encode(longer));
    }
  }

  /// False if the time ran out.
  bool turn_to(const Route& route, Meter& meter) {
    if (prepared_ && prepared_->line().route() == route) return true;
    past_nodes_ = nodes();
    tree_.reset();
    prepared_ = routes_.get(route, &meter.budget());
    meter.add(preparation_steps(model_));
    return prepared_ != nullptr;
  }

  const Model& model_;
  RouteCache& routes_;
  Incumbent& incumbent_;
  std::shared_ptr<const PreparedRoute> prepared_;
  std::unique_ptr<Tree> tree_;
  std::int64_t past_nodes_ = 0;
};

}  // namespace

std::unique_ptr<Prover> make_line_prover(RouteCache& routes, Incumbent& incumbent) {
  return std::make_unique<LineProver>(routes, incumbent);
}

}  // namespace shopc
