#include "general/walks/first_dispatch.hpp"
#include "general/walks/walk.hpp"
#include "problem/ordering.hpp"
#include "search/order_moves.hpp"

namespace shopc {

namespace tuning::free_shop {
inline constexpr int kSeasonMoveOdds = 5, kOptionMoveOdds = 10;
}  // namespace tuning::free_shop

namespace {

class OrderWalk final : public Walk {
 public:
  OrderWalk(const Problem& problem, std::unique_ptr<Dispatcher> dispatcher, Dispatch first, Incumbent& incumbent,
            std::uint64_t seed)
      : problem_(problem),
        model_(problem.model()),
        incumbent_(incumbent),
        random_(seed),
        dispatcher_(std::move(dispatcher)),
        pricer_(problem),
        arrangement_(problem),
        marked_(std::move(first)),
        best_(marked_) {
    for (int resource = 0; resource < problem.resource_count(); ++resource)
      if (problem.resource(resource).tariff != nullptr && model_.minimizes(Objective::kRentalCost))
        rented_.push_back(resource);
    for (int task = 0; task < size_of(best_.modes); ++task)
      if (problem.modes_of(task).size() > 1) flexible_.push_back(task);
  }

  bool begin(bool prices) override {
    prices_ = prices;
    present_ = best_;
    if (!model_.allows_overtaking && incumbent_.score() < best_score_) present_.order = incumbent_.plan().order;
    // Where rent does not count, more machines never hurt.
    if (!prices) std::ranges::fill(present_.seasons, Dispatch::Season{});
    kept_ = present_;
    return true;
  }

  Metrics measure() override {
    Metrics metrics = dispatcher_->run(present_, nullptr);
    if (metrics.makespan >= kNever) return metrics;
    makespan_ = metrics.makespan;
    if (!prices_ && !problem_.features().has(Feature::kNoIdle)) return metrics;
    if (const std::optional<Amount> rent = dispatcher_->rent()) {
      metrics.rental_cost = *rent;
      return metrics;
    }
    dispatcher_->write(arrangement_);
    metrics = pricer_.earliest(arrangement_);
    return prices_ ? pricer_.put_off(metrics) : metrics;
  }

  bool move() override {
    if (prices_ && !rented_.empty() && random_.below(tuning::free_shop::kSeasonMoveOdds) == 0) {
      move_season(present_.seasons[rented_[random_.below(size_of(rented_))]]);
      return present_.seasons != kept_.seasons;
    }
    if (!flexible_.empty() && random_.below(tuning::free_shop::kOptionMoveOdds) == 0) {
      const int task = flexible_[random_.below(size_of(flexible_))];
      const int mode = random_.between(problem_.task(task).first_mode, problem_.task(task).end_mode);
      present_.modes[task] = mode == problem_.task(task).end_mode ? kNone : mode;
      return present_.modes[task] != kept_.modes[task];
    }
    shake(model_, present_.order, random_);
    if (!model_.precedences.empty()) present_.order = order_keeping(model_, present_.order, model_.precedences);
    return present_.order != kept_.order;
  }

  void keep() override { kept_ = present_; }
  void take_back() override { present_ = kept_; }
  void mark() override { marked_ = present_; }

  void offer_marked() override {
    const Score score = offer_dispatched(*dispatcher_, marked_, pricer_, incumbent_);
    if (score > best_score_) return;
    best_score_ = score;
    best_ = marked_;
  }

  [[nodiscard]] int size() const override { return model_.job_count() + size_of(rented_); }
  std::int64_t take_steps() override { return dispatcher_->take_steps() + pricer_.take_steps(); }

 private:
  [[nodiscard]] Time on_grid(Time time) const { return problem_.grid() * (time.raw / problem_.grid().raw); }
  Time any_instant() { return on_grid(Time{makespan_.raw / 1024 * random_.below(1024)}); }
  /// Mostly by a few tasks.
  Time moved(Time instant) {
    if (instant >= kNever || random_.below(4) == 0) return any_instant();
    const Time distance = on_grid(Time{problem_.mean_work().raw / 4 << random_.below(7)}) + problem_.grid();
    return std::clamp(random_.below(2) == 0 ? instant + distance : instant - distance, Time{}, makespan_);
  }

  void move_season(Dispatch::Season& season) {
    switch (random_.below(6)) {
      case 0:
        season = season.until ? Dispatch::Season{{}, {}} : Dispatch::Season{};
        break;
      case 1:
        season.until = kNever;
        break;
      case 2:
      case 3:
        season.until = moved(season.until);
        break;
      default:
        season.from = moved(season.from);
    }
  }

  const Problem& problem_;
  const Model& model_;
  Incumbent& incumbent_;
  Random random_;
  std::unique_ptr<Dispatcher> dispatcher_;
  Pricer pricer_;
  Arrangement arrangement_;
  Dispatch present_, kept_, marked_, best_;
  Score best_score_ = kNoPlan;
  /// Resources, and tasks.
  std::vector<int> rented_, flexible_;
  Time makespan_;
  bool prices_ = false;
};

}  // namespace

std::unique_ptr<Walk> make_order_walk(const Problem& problem, std::unique_ptr<Dispatcher> dispatcher,
                                      Dispatch first, Incumbent& incumbent, std::uint64_t seed) {
  return std::make_unique<OrderWalk>(problem, std::move(dispatcher), std::move(first), incumbent, seed);
}

}  // namespace shopc
