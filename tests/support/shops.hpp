// Models for tests, and the slow but obvious answers to hold the solver to.
#pragma once

#include <functional>

#include "evaluate/timing/evaluator.hpp"
#include "solve/solve.hpp"

namespace shopc::test {

/// In a model without units of time.
inline std::string plain_text(auto quantity) { return text(quantity, Scale{}); }

/// Throws, with the messages, unless `text` is valid.
Model model_of(const std::string& text, const std::string& name = "test.shop");
/// The warnings and errors for `text`.
std::string messages_for(const std::string& text, const std::string& name = "test.shop");

enum Feature : unsigned {
  kSetups = 1U << 0U,
  kTransport = 1U << 1U,
  kDecimals = 1U << 2U,
  kReleases = 1U << 3U,
  kDeadline = 1U << 4U,
  kAnyRoute = 1U << 5U,
  kBlocks = 1U << 6U,
  kNoIdle = 1U << 7U,
  kLatest = 1U << 8U,
  kWindows = 1U << 9U,
  kShifts = 1U << 10U,
  kForbid = 1U << 11U,
  kGroups = 1U << 12U,
  kUnits = 1U << 13U,
  kPeriods = 1U << 14U,
  kChangeovers = 1U << 15U,
  kSkips = 1U << 16U,
  kZeroTimes = 1U << 17U,
  kSumObjectives = 1U << 18U,
  kWeightedSums = 1U << 19U,
  kHireTerms = 1U << 20U,
  kDates = 1U << 21U,
  kRehire = 1U << 22U,
};
inline constexpr unsigned kAllFeatures = (1U << 23U) - 1;
inline constexpr unsigned kFastFeatures =
    kSetups | kTransport | kDecimals | kReleases | kDeadline | kAnyRoute | kZeroTimes;

struct Recipe {
  unsigned seed = 0;
  int jobs = 1, machines = 1;
  unsigned features = 0;
  /// Multiplies the processing times, setups, transport and releases, before a small random part is added.
  std::int64_t scale = 1;
  bool chooses_times = false;
  /// Times so short that every start can be tried.
  bool is_tiny = false;
};
std::string random_shop(const Recipe& recipe);

/// Visits every allowed plan, in declaration order.
void for_each_plan(const Model& model, const std::function<void(const Line&, const Order&, const Metrics&)>& visit);

struct Optimum {
  Score score = kNoPlan;
  Plan plan;
};
/// The first of the best plans.
Optimum brute_force(const Model& model);

Solution solve_fully(const Model& model, const SearchOptions& options = {});

}  // namespace shopc::test
