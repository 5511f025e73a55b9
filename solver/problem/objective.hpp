// What can be minimised, and the entries of `minimize` that are made of it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/quantity.hpp"
#include "problem/features.hpp"

namespace shopc {

enum class Objective {
  kRentalCost,
  kMakespan,
  kWaiting,
  kFlowTime,
  kTardiness,
  kLateJobs,
  kMaxTardiness,
  kChanges
};

/// The language's spellings, and what an engine must list to take each, in the order of the enumerators.
inline constexpr std::array<std::string_view, 8> kObjectiveNames{
    "rental_cost", "makespan", "waiting", "flow_time", "tardiness", "late_jobs", "max_tardiness", "changes"};
inline constexpr std::array<Feature, kObjectiveNames.size()> kObjectiveFeatures{
    Feature::kMinimizesRent,         Feature::kMinimizesMakespan,  Feature::kMinimizesWaiting,
    Feature::kMinimizesFlowTime,     Feature::kMinimizesTardiness, Feature::kMinimizesLateJobs,
    Feature::kMinimizesMaxTardiness, Feature::kMinimizesChanges};
inline constexpr std::array<Objective, kObjectiveNames.size()> kAllObjectives{
    Objective::kRentalCost, Objective::kMakespan, Objective::kWaiting,      Objective::kFlowTime,
    Objective::kTardiness,  Objective::kLateJobs, Objective::kMaxTardiness, Objective::kChanges};

inline std::string_view name_of(Objective objective) { return kObjectiveNames[static_cast<int>(objective)]; }

/// The most entries that `minimize` may have.
inline constexpr int kMostGoals = 7;
/// The changes and the makespan may follow them.
inline constexpr int kMostTieBreaks = 2;

/// One entry of `minimize`: an objective, or a sum of objectives with factors.
struct Goal {
  /// By Objective.
  std::array<Rate, kObjectiveNames.size()> factors{};
  /// Set unless it is a sum.
  std::optional<Objective> plain;
  std::string name;
  /// It was not asked for, and only chooses among equal plans.
  bool is_tie_break = false;

  Goal() = default;
  Goal(Objective objective) : plain(objective), name(name_of(objective)) { factor(objective) = kUnitRate; }

  Rate& factor(Objective objective) { return factors[static_cast<int>(objective)]; }
  [[nodiscard]] Rate factor(Objective objective) const { return factors[static_cast<int>(objective)]; }
  [[nodiscard]] bool counts(Objective objective) const { return factor(objective).raw > 0; }
  [[nodiscard]] bool sums_over_jobs() const {
    return counts(Objective::kFlowTime) || counts(Objective::kTardiness) || counts(Objective::kLateJobs);
  }
};

/// Validation sees to it that a model's factors leave no remainder here.
constexpr Amount weighted(Amount value, Rate factor) {
  if (factor.raw % kScale == 0) return value * (factor.raw / kScale);
  return {value.raw / kScale * factor.raw + value.raw % kScale * factor.raw / kScale};
}

}  // namespace shopc
