// Lower bounds on the times of every order with two given ends, and hires no sooner than given.
//
// The front is timed by the rules, the open jobs by the machine-based bound, and the back by the rules again from
// there. The rules are monotone, so no plan is earlier anywhere. A `no_idle` resource works without a gap, so it
// begins no sooner than its greatest load before its return. Waiting counts as zero.
#pragma once

#include <utility>

#include "special/line/bounds/sum_bounds.hpp"
#include "special/line/chosen/holding.hpp"
#include "special/line/chosen/partial_order.hpp"

namespace shopc {

class RelaxedPass final : public Pass {
 public:
  static constexpr Features kSupported =
      kBasicLineFeatures | kOneHireTerms | kLatenessAndSums | Features{Feature::kRentalCheapest, Feature::kRehire};

  explicit RelaxedPass(const Line& line);

  /// Some job must be open. Call it again after any change of the order.
  void set_order(const PartialOrder& order);

  void begin(const HireRanges& ranges) override;
  Reach run(int resource, Time earliest_hire) override;
  Metrics finish() override { return metrics_; }

 private:
  /// What the two ends alone say of one resource.
  struct Known {
    /// All work, and the setups between neighbours that are fixed.
    Time load;
    /// Bounds on the other setups, with their changeovers.
    Time least_rest, most_rest;
    /// The least by which the setup before the back's first job exceeds that of a machine's first job.
    std::optional<Time> entry_to_back;
  };

  [[nodiscard]] Known study(int resource) const;
  void pass_open_jobs();
  void pass_all();
  void refresh();

  const Line& line_;
  PathLengths paths_;
  LoadBound loads_;
  FlowBound flow_;
  bool bounds_flow_;
  std::vector<Time> longest_changeovers_;
  const PartialOrder* order_ = nullptr;
  Order open_jobs_;
  Frontier frontier_;
  Metrics metrics_;
  /// By resource.
  std::vector<Known> known_;
  std::vector<Reach> reaches_;
  std::vector<Time> hires_, ends_, least_ends_;
  bool is_fresh_ = false;
};

}  // namespace shopc
