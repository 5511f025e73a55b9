// From the times at which a machine works to its hires and their rent. Every plan, of a line or a free shop, in a
// search or in a report, is billed here.
#pragma once

#include <span>

#include "base/memo.hpp"
#include "problem/policy.hpp"
#include "problem/progress.hpp"
#include "problem/tariff.hpp"

namespace shopc {

/// From the beginning of an operation's setup until the machine is free of it.
struct Use {
  Time from, until;
  /// The caller's number for the operation.
  int number = 0;
};

/// Those of a copy's past, which have no numbers. Its last job blocks it until `blocked_until`, unless that is 0.
inline std::vector<Use> uses_of(const CopyProgress& past, Time blocked_until = {}) {
  std::vector<Use> uses;
  uses.reserve(past.uses.size());
  for (const auto& [from, until] : past.uses) uses.push_back({from, until, kNone});
  if (!uses.empty()) raise_to(uses.back().until, blocked_until);
  return uses;
}

struct HireSpan {
  Time hired, returned;
  Amount cost;
  /// The number of its first use.
  int first = 0;
};

/// The one hire that holds `use`, in a plan that ends at `makespan`. Its cost is left open.
inline HireSpan span_for(const PolicyRules& hiring, const Use& use, Time makespan) {
  return {hiring.hires_at_zero ? Time{} : use.from, hiring.returns_together ? makespan : use.until, {}, use.number};
}

class Biller {
 public:
  /// Both must outlive it. A null tariff is free.
  Biller(const PolicyRules& hiring, const Tariff* tariff, bool may_rehire)
      : hiring_(&hiring), tariff_(tariff), may_rehire_(may_rehire && tariff != nullptr) {}

  /// The cheapest hires that hold the uses, which come in order of time; of equal ways, one with the fewest hires.
  /// Without rehire, only the first and the last use matter. The result lasts until the next call.
  std::span<const HireSpan> hires_for(std::span<const Use> uses, Time makespan);
  /// The prices that the last call looked up.
  [[nodiscard]] int effort() const { return effort_; }

 private:
  /// Uses between which a return would save nothing.
  struct Stretch {
    Use use;
    Tariff::Reading hired, returned;
  };
  /// The best way to hire the machine for the first so many stretches.
  struct Cover {
    Amount cost;
    int hires = 0, last_from = 0;
    auto operator<=>(const Cover&) const = default;
  };

  Stretch stretch_for(const Use& use);
  Amount cost_of(const Stretch& first, const Stretch& last);
  void join_into_stretches(std::span<const Use> uses);
  void cover_stretches();

  const PolicyRules* hiring_;
  const Tariff* tariff_;
  bool may_rehire_;
  /// A search asks about the same few instants and lengths again and again.
  Memo<Tariff::Reading> at_hire_, at_return_;
  Memo<Amount> prices_;
  std::vector<Stretch> stretches_;
  std::vector<Cover> covers_;
  std::vector<HireSpan> hires_;
  int effort_ = 0;
};

}  // namespace shopc
