// Dominance between prefixes of the same jobs. One makes the other needless if, whatever follows, the same ending
// scores no worse after it.
//
// The timing rules are monotone: if every resource is ready no later, and has the same family to change over from,
// then every operation of the ending ends no later. That settles the makespan, the returns, and the ending's flow
// time and lateness; what the prefixes have already cost is compared directly. Three things can make being later
// pay, and each asks for more:
//
//  - Hires on demand. Nothing is compared until every rented resource has begun, so that all hires are fixed. Pro
//    rata, the rates times the hire times are a saving that must be no less. On other terms, each hire must be no
//    earlier.
//  - Waiting, which grows when jobs arrive sooner. If each job passes whole and unpaused through the middle stages,
//    its waits add up to its start on the last stage less its end on the first, less a constant. It is then enough
//    that the first stage is level in both prefixes, and not merely no later. Otherwise all but the last must be.
//  - Later jobs that move earlier ones (`no_idle`, `rental latest`). On the last stage that moves no return and
//    delays nothing else, so it is harmless to rent and makespan. Such a resource is hired just in time for its
//    load. When always open, its rent is then fixed but for the last setup; with windows the rent may fall as the
//    return gets later, so every stage must be level. Anywhere else the rule stands aside.
#pragma once

#include <string>
#include <unordered_map>

#include "evaluate/timing/forward.hpp"

namespace shopc {

class Dominance {
 public:
  static constexpr Features kSupported = kBasicLineFeatures | kOneHireTerms | kLatenessAndSums | kRuledPolicies;
  enum Use { kOnlyAsk, kRemember };

  explicit Dominance(const Line& line);

  /// Whether a remembered prefix is at least as good. If not, kRemember remembers this one, and the caller then
  /// owes a full search of it.
  bool is_dominated(std::span<const char> open, const Frontier& frontier, Use use, Meter& meter);

 private:
  [[nodiscard]] bool is_hired_just_in_time(const Resource& resource) const;
  [[nodiscard]] bool survives_look_ahead() const;
  [[nodiscard]] int count_level_stages() const;
  /// Fills `key_` and `costs_`. False if the prefix cannot be compared yet.
  bool describe(std::span<const char> open, const Frontier& frontier);
  void describe_readiness(std::span<const char> open, int resource, const ResourceState& state);
  void remember(std::vector<Int128>& others);

  const Line& line_;
  /// Whether hire times bear on the score.
  bool counts_hires_;
  bool applies_;
  /// The stages, from the first, that must be level.
  int level_stages_;
  /// Those that count and depend on when each job is done.
  std::vector<Objective> job_objectives_;
  /// What must be equal, and what must be no greater.
  std::string key_;
  std::vector<Int128> costs_;
  /// By key: the costs of prefixes of which none dominates another, end to end.
  std::unordered_map<std::string, std::vector<Int128>> seen_;
  std::size_t bytes_ = 0;
};

}  // namespace shopc
