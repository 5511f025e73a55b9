// Choosing times by holding hires back.
//
// Give each hire a longest length. Of two plans for one order that keep to these, the plan that takes the earlier
// of each pair of hire times keeps to them too, since a return never falls when a hire rises. So there is an
// earliest such plan, and it is best for every objective but rent and waiting. A return depends only on the hires
// up to its own stage, so one sweep along the line finds that plan, putting each hire off until it is short enough.
#pragma once

#include <utility>

#include "evaluate/timing/line.hpp"
#include "problem/score.hpp"

namespace shopc {

/// The work that one hire covers. Unless a search has cut them, each resource has one, at its own index.
struct Stint {
  int resource = 0;
  /// The places in the order from which and before which it runs.
  int from = 0, to = INT32_MAX;
  /// Whether it may yet be cut into several hires. It is then not held back, and pays only for its load.
  bool is_open = false;
};
std::vector<Stint> whole_stints(const Line& line);

/// What is asked, and known, of one stint's hire. Lengths are its Tariff's.
struct HireRange {
  Time shortest, longest = kNever;
  /// No plan that keeps to all the ranges hires it sooner.
  Time earliest{};
};
using HireRanges = std::vector<HireRange>;

/// The earliest times that given hires allow: exact for a whole order, and lower bounds for a part of one.
class Pass {
 public:
  struct Reach {
    Time hired, returned;
    /// Its work, setups and changeovers.
    Time load;
  };

  virtual ~Pass() = default;
  virtual void begin(const HireRanges& ranges) = 0;
  /// Stints come in order, and each may come again with a later hire.
  virtual Reach run(int stint, Time earliest_hire) = 0;
  /// All but the rent.
  virtual Metrics finish() = 0;

  [[nodiscard]] std::int64_t effort() const { return effort_; }
  /// The steps since the last call.
  std::int64_t take_effort() { return effort_ - std::exchange(effort_taken_, effort_); }

 protected:
  std::int64_t effort_ = 0;

 private:
  std::int64_t effort_taken_ = 0;
};

/// For a hire that is longer than `longest`: an instant before which no short enough one begins.
Time later_hire(const Resource& resource, const Pass::Reach& reach, Time longest);
/// By its first return all its jobs have arrived. From there on a hire's length repeats with the calendar, so it
/// need not be put off beyond this.
Time last_hire_to_try(const Resource& resource, Time first_return);

class Holder {
 public:
  enum class Outcome {
    kHeld,
    kImpossible,
    /// Some hire is still too long. The ranges' earliest hires are true, so another call goes on from there.
    kCutShort,
  };

  explicit Holder(const Line& line);

  void set_stints(const std::vector<Stint>& stints);
  [[nodiscard]] const Tariff& tariff(int stint) const { return resources_[stint]->tariff; }

  /// Raises the earliest hires until none is too long. A hire that returns after `latest` counts as impossible.
  /// Unless it is impossible, the pass is left to be finished.
  Outcome hold_back(Pass& pass, HireRanges& ranges, Time latest);
  /// As far as a fixed effort allows, raises each shortest length to the least that its hire can reach if no other
  /// is limited.
  void find_shortest(Pass& pass, HireRanges& ranges, Time latest);

  /// The stints whose rent is part of the score: those that are one hire, and the open ones.
  [[nodiscard]] const std::vector<int>& priced() const { return priced_; }
  [[nodiscard]] const std::vector<int>& rehired() const { return rehired_; }
  [[nodiscard]] Time grid() const { return grid_; }
  [[nodiscard]] Time on_grid(Time time) const {
    return time >= kNever ? kNever : time - Time{time.raw % grid_.raw};
  }
  /// As the last call left them.
  [[nodiscard]] const Pass::Reach& reach(int stint) const { return reaches_[stint]; }
  [[nodiscard]] Time length(int stint) const {
    return tariff(stint).length(reaches_[stint].hired, reaches_[stint].returned);
  }
  /// Of those that are hired once.
  [[nodiscard]] Amount rent() const;
  /// A bound for the others, from their loads.
  [[nodiscard]] Amount least_rehire_rent() const;

 private:
  Outcome hold_one(Pass& pass, int stint, HireRange& range, Time latest, std::int64_t most_effort);

  const Line& line_;
  Time grid_;
  /// By stint.
  std::vector<const Resource*> resources_;
  std::vector<int> priced_, rehired_;
  std::vector<Pass::Reach> reaches_;
};

}  // namespace shopc
