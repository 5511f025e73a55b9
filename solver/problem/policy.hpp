// The rental policies. Other code asks what a policy does, never which one it is.
#pragma once

#include <array>
#include <string_view>

#include "problem/features.hpp"

namespace shopc {

enum class Policy { kTogether, kFromStart, kOnDemand, kLatest, kCheapest };
inline constexpr Policy kDefaultPolicy = Policy::kOnDemand;

/// The language's spellings, in the order of the enumerators.
inline constexpr std::array<std::string_view, 5> kPolicyNames{"together", "from_start", "on_demand", "latest",
                                                              "cheapest"};
inline std::string_view name_of(Policy policy) { return kPolicyNames[static_cast<int>(policy)]; }

struct PolicyRules {
  /// Hires begin at time 0, and not with a machine's first work.
  bool hires_at_zero = false;
  /// Hires end at the makespan, and not with a machine's last operation.
  bool returns_together = false;
  /// A machine's first work is put off for as long as that delays no return.
  bool delays_hires = false;
  /// The solver picks when work starts, where the others follow the timing rules.
  bool chooses_times = false;
  /// What an engine must list to take the policy.
  Feature feature;
  std::string_view meaning;

  /// Whether a hire begins with the earliest work that the plan allows.
  [[nodiscard]] constexpr bool hires_on_demand() const { return !hires_at_zero && !delays_hires; }
};

inline constexpr std::array<PolicyRules, kPolicyNames.size()> kPolicyRules{{
    {.hires_at_zero = true,
     .returns_together = true,
     .feature = Feature::kRentalTogether,
     .meaning = "all machines are hired at time 0 and returned when the last job is done."},
    {.hires_at_zero = true,
     .feature = Feature::kRentalFromStart,
     .meaning = "all machines are hired at time 0, and each is returned when its last operation ends."},
    {.feature = Feature::kRentalOnDemand,
     .meaning = "each machine is hired when its first work starts, and returned when its last operation ends."},
    {.delays_hires = true,
     .feature = Feature::kRentalLatest,
     .meaning =
         "each machine is hired as late as it can be without delaying any return, and returned when its last "
         "operation ends."},
    {.chooses_times = true,
     .feature = Feature::kRentalCheapest,
     .meaning = "the start of all work is chosen too. Each machine is hired for its first work, and returned when "
                "its last operation ends."},
}};
constexpr const PolicyRules& rules_of(Policy policy) { return kPolicyRules[static_cast<int>(policy)]; }

}  // namespace shopc
