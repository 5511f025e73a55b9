#include "special/line/sums/time_prices.hpp"

#include <bit>
#include <cmath>
#include <vector>

#include "base/quantity.hpp"
#include "special/line/sums/tuning.hpp"

namespace shopc {

namespace tuning::sums {
inline constexpr double kFirstPriceStride = 0.6, kPriceMomentum = 0.5;
}  // namespace tuning::sums

namespace {

/// Time from the first release on is cut into equal slots. Their prices never rise, and the last slot is free and
/// has no end.
class TimePrices {
 public:
  explicit TimePrices(std::span<const LoneJob> jobs)
      : jobs_(jobs), origin_(std::ranges::min(jobs, {}, &LoneJob::release).release) {
    std::int64_t span = std::ranges::max(jobs, {}, &LoneJob::release).release - origin_;
    for (const LoneJob& job : jobs) {
      span += job.size;
      total_weight_ += job.weight;
    }
    shift_ = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(span / tuning::sums::kMostPriceSlots)));
    slots_ = static_cast<int>(span >> shift_) + 1;
    drops_.assign(slots_, 0.5 * static_cast<double>(total_weight_) / slots_);
    pushes_.assign(slots_, 0);
    prices_.assign(slots_ + 1, 0);
    paid_ = used_ = prices_;
  }

  [[nodiscard]] const std::vector<std::int64_t>& starts() const { return starts_; }

  /// For the prices as they stand.
  std::int64_t bound() {
    double price = 0;
    for (int slot = slots_; slot-- > 0;) {
      price = std::min(price + drops_[slot], static_cast<double>(total_weight_));
      prices_[slot] = static_cast<std::int64_t>(price * kPartsOfAPrice);
    }
    for (int slot = 0; slot < slots_; ++slot) paid_[slot + 1] = paid_[slot] + (prices_[slot] << shift_);
    std::ranges::fill(used_, 0);
    starts_.clear();
    std::int64_t total = -paid_[slots_];
    for (const LoneJob& job : jobs_) total += place(job);
    return total / kPartsOfAPrice;
  }

  /// After bound(): makes all time up to a slot's end dearer if more work than that was put there, and else
  /// cheaper.
  void adjust(double stride) {
    using tuning::sums::kPriceMomentum;
    std::int64_t excess = 0;
    double longest = 0;
    for (int slot = 0; slot < slots_; ++slot) {
      excess += used_[slot] - start_of(1);
      pushes_[slot] = kPriceMomentum * pushes_[slot] + static_cast<double>(excess);
      if (pushes_[slot] > 0 || drops_[slot] > 0) raise_to(longest, std::abs(pushes_[slot]));
    }
    if (longest == 0) return;
    const double scale = stride * static_cast<double>(total_weight_) / slots_ / longest;
    for (int slot = 0; slot < slots_; ++slot) drops_[slot] = std::max(0.0, drops_[slot] + scale * pushes_[slot]);
  }

 private:
  /// Instants are counted from the origin here.
  [[nodiscard]] int slot_of(std::int64_t instant) const {
    return static_cast<int>(std::min<std::int64_t>(instant >> shift_, slots_));
  }
  [[nodiscard]] std::int64_t start_of(int slot) const { return std::int64_t{slot} << shift_; }
  [[nodiscard]] std::int64_t price_before(std::int64_t instant) const {
    const int slot = slot_of(instant);
    return paid_[slot] + prices_[slot] * (instant - start_of(slot));
  }

  /// Returns its least cost. As prices never rise, no start is better than the last one that is on time. After that
  /// the cost is piecewise linear, and bends upwards only where the start enters a slot.
  std::int64_t place(const LoneJob& job) {
    const std::int64_t last_on_time = job.due - job.size - origin_;
    const auto cost_from = [&](std::int64_t start) {
      return kPartsOfAPrice * job.weight * (start - last_on_time) + price_before(start + job.size) -
             price_before(start);
    };
    std::int64_t best = std::max(job.release - origin_, last_on_time), least = cost_from(best);
    for (int slot = slot_of(best) + 1; slot <= slots_; ++slot) {
      const std::int64_t cost = cost_from(start_of(slot));
      if (cost >= least) continue;
      least = cost;
      best = start_of(slot);
    }
    for (int slot = slot_of(best); slot < slots_ && start_of(slot) < best + job.size; ++slot)
      used_[slot] += std::min(best + job.size, start_of(slot + 1)) - std::max(best, start_of(slot));
    starts_.push_back(origin_ + best);
    return least;
  }

  std::span<const LoneJob> jobs_;
  std::int64_t origin_, total_weight_ = 0;
  /// A slot is 2 to the power of `shift_` long.
  int shift_, slots_;
  /// By slot: how much dearer it is than the next, and the smoothed excess of work up to its end.
  std::vector<double> drops_, pushes_;
  /// By slot: its price, that of all time before it, and the work put there.
  std::vector<std::int64_t> prices_, paid_, used_;
  std::vector<std::int64_t> starts_;
};

}  // namespace

PricedPlan least_priced_tardiness(std::span<const LoneJob> jobs) {
  using namespace tuning::sums;
  TimePrices prices(jobs);
  std::int64_t best = 0;
  for (int round = 0; round < kPriceRounds; ++round) {
    raise_to(best, prices.bound());
    const double left = 1 - static_cast<double>(round) / kPriceRounds;
    prices.adjust(kFirstPriceStride * left * left);
  }
  return {best, prices.starts()};
}

}  // namespace shopc
