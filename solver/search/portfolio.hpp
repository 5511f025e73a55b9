// One thread's heuristics. None wins everywhere, so they take turns, and one that has lately found a better plan
// gets more of them. Under `route any`, half of the time goes to short trials of other routes.
#pragma once

#include <functional>
#include <memory>

#include "search/heuristic.hpp"
#include "search/incumbent.hpp"

namespace shopc {

class Portfolio {
 public:
  /// A heuristic that finds a better plan gets this weight, and the others' weights fade towards 1.
  struct Reward {
    double weight = 1, fading = 1;
  };
  /// Prepares some other route, and returns a search of it. May return null.
  using Visit = std::function<std::unique_ptr<Heuristic>(Meter&)>;

  /// `visit` is empty if the route is fixed.
  Portfolio(const Incumbent& incumbent, Reward reward, Visit visit)
      : incumbent_(incumbent), reward_(reward), visit_(std::move(visit)) {}

  /// Null is ignored. It waits until a heuristic with a share of 1 has had `delay` steps.
  void add(std::unique_ptr<Heuristic> heuristic, double share = 1, double delay = 0);
  void clear() { entries_.clear(); }
  /// Works until the meter's total is about `until`.
  void work(Meter& meter, std::int64_t until);

 private:
  struct Entry {
    std::unique_ptr<Heuristic> heuristic;
    double share = 1, weight = 1;
    /// The steps it has had, each divided by its share and its weight at the time.
    double used = 0;
  };

  void work_at_home(Meter& meter, std::int64_t until);
  void try_other_route(Meter& meter, std::int64_t until);

  const Incumbent& incumbent_;
  Reward reward_;
  Visit visit_;
  std::vector<Entry> entries_;
  std::unique_ptr<Heuristic> visitor_;
  std::int64_t home_steps_ = 0, away_steps_ = 0, visit_ends_ = 0;
};

}  // namespace shopc
