#include "risk/risk.hpp"

#include <chrono>

#include "risk/draws.hpp"
#include "risk/rerun.hpp"

namespace shopc {

namespace tuning::risk {
/// So many parts of operations are timed under any limit, and so many between two looks at the clock.
inline constexpr std::int64_t kLeastParts = 2'000'000, kPartsPerLook = 20'000;
/// What the search leaves for each operation and each estimate in each run, up to half of its time.
inline constexpr std::chrono::nanoseconds kTimePerOperation{100};
inline constexpr int kOperationsToSortARun = 3;
inline constexpr std::size_t kMostDrivers = 5;
/// A driver explains at least this share, and this many times what chance would.
inline constexpr double kLeastShare = 0.01, kChanceFactor = 16;
}  // namespace tuning::risk

namespace {

/// Sums for a correlation. Values are counted from their first, so that squares lose little to rounding.
class Series {
 public:
  /// Returns the value as it is counted.
  double add(Int128 value) {
    if (!origin_) origin_ = value;
    const auto offset = static_cast<double>(value - *origin_);
    sum_ += offset;
    squares_ += offset * offset;
    return offset;
  }

  /// The square of the correlation, given the sum of both series' products.
  [[nodiscard]] double share_explained(const Series& by, double products, double count) const {
    const double covariance = products - sum_ * by.sum_ / count, variances = scatter(count) * by.scatter(count);
    return variances > 0 ? std::min(1.0, covariance * covariance / variances) : 0;
  }

 private:
  [[nodiscard]] double scatter(double count) const { return squares_ - sum_ * sum_ / count; }

  std::optional<Int128> origin_;
  double sum_ = 0, squares_ = 0;
};

class DriverFinder {
 public:
  explicit DriverFinder(std::size_t estimates) : inputs_(estimates) {}

  void add(std::span<const Time> drawn, const RunOutcome& outcome) {
    const double cost = cost_.add(outcome.rental_cost.raw), finish = finish_.add(outcome.makespan.raw);
    for (std::size_t index = 0; index < drawn.size(); ++index) {
      Input& input = inputs_[index];
      const double value = input.values.add(drawn[index].raw);
      input.with_cost += value * cost;
      input.with_finish += value * finish;
    }
  }

  [[nodiscard]] std::vector<RiskDriver> strongest(std::int64_t runs) const {
    using namespace tuning::risk;
    const auto count = static_cast<double>(runs);
    const auto strength = [](const RiskDriver& driver) {
      return std::max(driver.share_of_cost, driver.share_of_finish);
    };
    std::vector<RiskDriver> drivers;
    for (int index = 0; index < size_of(inputs_); ++index) {
      const Input& input = inputs_[index];
      const RiskDriver driver{index, cost_.share_explained(input.values, input.with_cost, count),
                              finish_.share_explained(input.values, input.with_finish, count)};
      // An estimate with no effect explains about one part in the number of runs by chance.
      if (strength(driver) >= std::max(kLeastShare, kChanceFactor / count)) drivers.push_back(driver);
    }
    std::ranges::stable_sort(drivers, std::greater{}, strength);
    if (drivers.size() > kMostDrivers) drivers.erase(drivers.begin() + kMostDrivers, drivers.end());
    return drivers;
  }

 private:
  struct Input {
    Series values;
    double with_cost = 0, with_finish = 0;
  };

  Series cost_, finish_;
  std::vector<Input> inputs_;
};

}  // namespace

Spread::Spread(std::vector<Amount> values) : sorted_(std::move(values)) {
  std::ranges::sort(sorted_);
  const Int128 count = size_of(sorted_);
  Int128 remainders = 0;
  for (const Amount value : sorted_) {
    mean_.raw += value.raw / count;
    remainders += value.raw % count;
  }
  mean_.raw += remainders / count;
}

Amount Spread::percentile(int percent) const {
  return sorted_[std::max<std::size_t>(1, (sorted_.size() * percent + 99) / 100) - 1];
}

std::int64_t Spread::count_up_to(Amount value) const {
  return std::ranges::upper_bound(sorted_, value) - sorted_.begin();
}

Risk assess_risk(const Model& model, const Schedule& schedule, std::int64_t runs, std::uint64_t seed,
                 const Limits& limits) {
  const Budget budget(limits);
  Rerun rerun(model, schedule);
  DriverFinder drivers(model.estimates.all().size());
  Risk risk;
  risk.asked_runs = runs;
  std::vector<Time> drawn;
  std::vector<Amount> costs, finishes;
  RunOutcome outcome;
  for (std::int64_t next_look = tuning::risk::kLeastParts; risk.runs < runs; ++risk.runs) {
    if (rerun.effort() >= next_look) {
      if (budget.is_out_of_time() && !model.estimates.empty()) break;
      next_look = rerun.effort() + tuning::risk::kPartsPerLook;
    }
    draw_times(model.estimates, seed, risk.runs, drawn);
    if (risk.runs == 0 || !drawn.empty()) outcome = rerun.run(drawn);
    drivers.add(drawn, outcome);
    costs.push_back(outcome.rental_cost);
    finishes.push_back(to_amount(outcome.makespan));
    risk.runs_on_time += outcome.is_on_time ? 1 : 0;
    risk.runs_with_pause += outcome.had_to_pause ? 1 : 0;
    risk.deadlocked_runs += outcome.was_deadlocked ? 1 : 0;
  }
  risk.cost = Spread(std::move(costs));
  risk.finish = Spread(std::move(finishes));
  risk.drivers = drivers.strongest(risk.runs);
  return risk;
}

Limits leaving_time_for_risk(const Model& model, std::int64_t runs, Limits limits) {
  if (!limits.stop_at || model.estimates.empty()) return limits;
  const Clock::duration wanted =
      tuning::risk::kTimePerOperation * runs *
      (model.operations.count() + size_of(model.estimates.all()) + tuning::risk::kOperationsToSortARun);
  *limits.stop_at -= std::clamp<Clock::duration>((*limits.stop_at - Clock::now()) / 2, {}, wanted);
  return limits;
}

}  // namespace shopc
