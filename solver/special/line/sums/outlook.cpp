#include "special/line/sums/outlook.hpp"

#include <numeric>

namespace shopc {

namespace tuning::sums {
/// Time is never cheaper than this share of a mean weight.
inline constexpr double kLeastPrice = 0.5;
}  // namespace tuning::sums

void Outlook::learn(const Grid<Ticks>& grid, const JobSum& sum, const Order& order, Leanings leanings) {
  jobs_ = grid.jobs;
  prices_.assign(jobs_ + 1, 1);
  if (sum.total_weight == 0) return;
  const std::vector<Ticks> completions = completions_of(grid, order);
  const double blur = std::max(1.0, leanings.blur * grid.mean_work());
  double price = tuning::sums::kLeastPrice * static_cast<double>(sum.total_weight) / grid.jobs;
  for (int place = grid.jobs; place > 0;) {
    prices_[place--] = static_cast<float>(price);
    const auto lateness = static_cast<double>(completions[place] - sum.dues[order[place]]);
    const double late_share = sum.is_linear ? 1 : std::clamp(0.5 + lateness / (2 * blur), 0.0, 1.0);
    price += late_share * static_cast<double>(sum.weights[order[place]]);
  }
  prices_.front() = static_cast<float>(price);

  prospects_.assign((jobs_ + 1) * jobs_, 0);
  for (const JobId job : grid.line->jobs()) {
    const Ticks* work = &grid.work[job * grid.machines];
    const double size = std::accumulate(work, work + grid.machines, 0.0) / grid.line->stage_count() +
                        leanings.slack * grid.mean_work();
    double least = std::numeric_limits<double>::infinity();
    for (int place = grid.jobs; place-- > 0;) {
      lower_to(least, sum.rough_charge(job, completions[place]) + size * prices_[place + 1]);
      prospects_[place * jobs_ + job] = static_cast<float>(least - size * prices_[place]);
    }
  }
}

}  // namespace shopc
