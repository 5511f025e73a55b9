// Holds back the hires of a resource that may be rehired. Once it is settled at which places in the order they
// begin, each is put off until it is short enough, as a single hire is.
#pragma once

#include "evaluate/timing/timeline.hpp"

namespace shopc {

class Rehirer {
 public:
  struct Limit {
    /// Where in the order the hire begins. The first one's is 0.
    int place = 0;
    /// How much longer than the least for its load it may be, and how much longer it was in the last pass.
    Time slack = kNever, used{};
    /// That least length, in the last pass.
    Time least{};
  };
  /// By resource, then place.
  using Limits = std::vector<std::vector<Limit>>;

  explicit Rehirer(const Line& line) : limits(line.resource_count()), line_(line), rents_(line.resource_count()) {}

  /// Limits that the hires of a finished pass keep to, and that let them cost no more.
  void follow(const Timeline& timeline, int resource);

  [[nodiscard]] bool has_limits(int resource) const { return !limits[resource].empty(); }
  /// Sets the timeline's `not_before` on a resource whose jobs have arrived. A limit that cannot be kept is
  /// ignored. Returns how many tasks it timed.
  std::int64_t hold_back(Timeline& timeline, int resource);
  /// As hold_back() left it, unless `no_idle` has moved its work since.
  [[nodiscard]] Amount rent(int resource) const { return rents_[resource]; }

  Limits limits;

 private:
  const Line& line_;
  std::vector<Amount> rents_;
};

}  // namespace shopc
