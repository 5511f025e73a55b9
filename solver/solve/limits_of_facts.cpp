#include "solve/limits_of_facts.hpp"

#include <memory>

#include "problem/progress.hpp"
#include "solve/conflict.hpp"

namespace shopc {
namespace tuning::fact_limits {
inline constexpr double kShareForAll = 0.5, kShareForFirstTry = 0.5, kShareForEachTry = 0.2;
}

namespace {

/// A no_idle machine may then stand idle once, before its next step.
Model without(Model model, const std::vector<Restriction>& limits) {
  Progress progress = *model.progress;
  for (const Restriction& limit : limits) {
    if (limit.kind != Restriction::Kind::kNoIdle) drop(limit, model);
    for (auto& [key, copy] : progress.copies)
      copy.may_idle |= limit.kind == Restriction::Kind::kNoIdle && key.first == limit.index;
  }
  settle_progress(model, std::move(progress));
  return model;
}

}  // namespace

std::vector<Restriction> limits_of_facts(const Model& model) {
  if (!model.progress) return {};
  std::vector<Restriction> limits = restrictions_of(model);
  std::erase_if(limits, [&](const Restriction& each) {
    const auto goes_on = [&](const auto& copy) { return copy.first.first == each.index && copy.second.goes_on; };
    if (each.kind == Restriction::Kind::kNoIdle) return std::ranges::none_of(model.progress->copies, goes_on);
    if (each.kind == Restriction::Kind::kLinkWait) return !is_from_past(model, model.precedences[each.index]);
    return each.kind != Restriction::Kind::kLongestWait || !is_fact(model, OperationId{each.index});
  });
  return limits;
}

std::vector<Restriction> give_up_limits_of_facts(Model& model, std::uint64_t seed, Budget& budget) {
  using namespace tuning::fact_limits;
  std::vector<Restriction> given_up = limits_of_facts(model);
  if (given_up.empty()) return {};
  Budget all_tries(budget, kShareForAll);
  const auto can_hold_without = [&](const std::vector<Restriction>& limits, double share) {
    Budget one_try(all_tries, share);
    return has_feasible_plan(without(model, limits), seed, one_try).value_or(false);
  };
  if (can_hold_without({}, kShareForFirstTry)) return {};
  for (std::size_t at = given_up.size(); at-- > 0 && given_up.size() > 1 && !all_tries.exhausted();) {
    std::vector<Restriction> fewer = given_up;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
    if (can_hold_without(fewer, kShareForEachTry)) given_up = std::move(fewer);
  }
  model = without(model, given_up);
  return given_up;
}

}  // namespace shopc
