// Times that were given as least, likeliest and most. Plans use one value of each, which is in the model's own
// tables; only the risk and the reports look here.
#pragma once

#include <array>
#include <map>
#include <span>
#include <string_view>

#include "base/index.hpp"
#include "base/quantity.hpp"

namespace shopc {

enum class EstimateRule { kMean, kPert, kYager, kHighRanking };
/// In the order of the enumerators.
inline constexpr std::array<std::string_view, 4> kEstimateRuleNames{"mean", "pert", "yager", "high_ranking"};
inline std::string_view name_of(EstimateRule rule) { return kEstimateRuleNames[static_cast<int>(rule)]; }

/// The rule's value, as a sum of raw times and its divisor. Only `yager` takes four points.
std::pair<Int128, int> weighted_points(EstimateRule rule, std::span<const Time> points);
/// "(a + 4b + c) / 6".
std::string_view formula_of(EstimateRule rule);

/// One of a model's times.
struct TimeSlot {
  enum class Kind { kWork, kSetup, kTransport, kRelease, kDue, kChangeover };
  Kind kind = Kind::kWork;
  /// None for a changeover.
  JobId job{};
  /// None for a release, a due time, and the transport on all of a job's legs.
  MachineId machine{};
  /// For work, and for a step's own setup.
  OperationId operation{};
  /// For a changeover: indexes of the machine's families.
  int from_family = kNone, to_family = kNone;
  /// With an operation: which of its alternatives.
  int alternative = 0;

  [[nodiscard]] auto key() const {
    return std::array<int, 7>{static_cast<int>(kind), job, machine, operation, from_family, to_family, alternative};
  }
};

struct Estimate {
  TimeSlot slot;
  /// Three or four, rising, and multiplied by any quantity.
  std::vector<Time> points;
  /// The rule's value, and that times the probability.
  Time value, used;
  double probability = 1;
  /// As it was written; empty if there is none.
  std::string probability_text;
};

class Estimates {
 public:
  EstimateRule rule = EstimateRule::kMean;

  /// Returns its index.
  int add(Estimate estimate, const TimeSlot& slot) {
    estimate.slot = slot;
    all_.push_back(std::move(estimate));
    return indexes_[slot.key()] = size_of(all_) - 1;
  }
  /// Lets one estimate serve for another time too.
  void share(int index, const TimeSlot& slot) { indexes_[slot.key()] = index; }

  [[nodiscard]] const std::vector<Estimate>& all() const { return all_; }
  [[nodiscard]] bool empty() const { return all_.empty(); }
  /// kNone if that time is certain.
  [[nodiscard]] int index_of(const TimeSlot& slot) const {
    const auto found = indexes_.find(slot.key());
    return found == indexes_.end() ? kNone : found->second;
  }

 private:
  std::vector<Estimate> all_;
  std::map<std::array<int, 7>, int> indexes_;
};

}  // namespace shopc
