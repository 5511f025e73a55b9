#include "special/line/chosen/tightener.hpp"

#include <numeric>

namespace shopc {

namespace tuning::chosen {
inline constexpr int kMostHalvings = 10, kStretchHalvings = 7;
}  // namespace tuning::chosen

Tightener::Tightener(const Line& line) : line_(line), pass_(line), holder_(line) {
  // Cutting hires apart is left to the evaluator.
  std::vector<Stint> stints = whole_stints(line);
  for (Stint& stint : stints) stint.is_open = false;
  holder_.set_stints(stints);
  by_price_ = holder_.priced();
  std::ranges::stable_sort(by_price_, std::greater{},
                           [&](int resource) { return holder_.tariff(resource).long_run_rate(); });
}

bool Tightener::try_lengths(const std::vector<Time>& lengths, Meter& meter) {
  HireRanges ranges(line_.resource_count());
  for (const int resource : by_price_)
    if (lengths[resource] < kNever)
      ranges[resource].longest = holder_.on_grid(holder_.tariff(resource).paid_length(lengths[resource]));
  const bool is_possible = holder_.hold_back(pass_, ranges, kNever) != Holder::Outcome::kImpossible;
  meter.add(pass_.take_effort());
  if (!is_possible) return false;
  Metrics metrics = pass_.finish();
  metrics.rental_cost = holder_.rent();
  const Score score = score_of(line_.model(), metrics);
  if (score > score_) return false;
  score_ = score;
  starts_ = pass_.timeline().starts();
  lengths_.resize(line_.resource_count());
  for (const int resource : by_price_) lengths_[resource] = holder_.length(resource);
  return true;
}

void Tightener::shorten(int resource, Meter& meter) {
  const Tariff& tariff = holder_.tariff(resource);
  Time shortest = tariff.least_length(pass_.load(resource));
  for (int halvings = 0; halvings < tuning::chosen::kMostHalvings && !meter.stopped(); ++halvings) {
    if (tariff.price(shortest) >= tariff.price(lengths_[resource])) return;
    const Time cheaper = tariff.longest_for(tariff.price(lengths_[resource]) - Amount{1});
    const Time middle = halvings == 0 ? shortest : holder_.on_grid({std::midpoint(shortest.raw, cheaper.raw)});
    std::vector<Time> lengths = lengths_;
    lengths[resource] = middle;
    if (!try_lengths(lengths, meter)) shortest = holder_.on_grid(tariff.paid_length(middle)) + holder_.grid();
  }
}

void Tightener::offer(const Order& order, const std::vector<Time>& lengths, Proposer& proposer, Meter& meter) {
  pass_.set_order(order);
  score_ = kNoPlan;
  if (!try_lengths(std::vector(line_.resource_count(), kNever), meter) || !score_.feasible()) return;
  const std::vector<Time> unheld = lengths_;
  // The stretch doubles, from a small part of the way to the unheld lengths.
  for (int halvings = tuning::chosen::kStretchHalvings; halvings > 0 && !meter.stopped(); --halvings) {
    std::vector<Time> stretched = lengths;
    for (const int resource : by_price_) {
      raise_to(stretched[resource], holder_.tariff(resource).least_length(pass_.load(resource)));
      stretched[resource].raw +=
          std::max<std::int64_t>(0, (unheld[resource] - stretched[resource]).raw) >> halvings;
    }
    if (try_lengths(stretched, meter)) break;
  }
  for (const int resource : by_price_) shorten(resource, meter);
  proposer.offer(order, starts_);
}

}  // namespace shopc
