// One chain of simulated annealing over lists: a move is kept if its plan is better, or worse by less than chance
// allows at the temperature (Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing"). A missed
// deadline or a worse earlier objective is allowed too, at a price that rises for as long as the plan has one.
#pragma once

#include "evaluate/list/builder.hpp"
#include "evaluate/list/justifier.hpp"
#include "general/forecast.hpp"
#include "general/moves/move_picker.hpp"

namespace shopc {

class Walk {
 public:
  /// The first three must outlive it.
  Walk(const Problem& problem, const Aim& aim, Random& random, Mover mover);

  /// False if the list has no valid times. The walk then stays where it is.
  bool go_to(const TaskList& list);
  /// Goes to a plan from anywhere, or to one close to it that is easier to change.
  bool go_near(const Plan& plan);
  /// Tries one move. True if it is kept.
  bool step(double temperature);
  /// The same for a stretch of the list taken from another. What two plans have gained in different weeks adds up.
  bool cross_with(const TaskList& other, double temperature);

  [[nodiscard]] const TaskList& list() const { return list_; }
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const Aim::Standing& standing() const { return standing_; }
  [[nodiscard]] double energy_of(const Aim::Standing& standing) const {
    return standing.value + penalty_ * standing.fault;
  }
  /// The steps taken since the last call.
  std::int64_t take_steps() { return std::exchange(steps_, 0) + builder_.take_steps() + justifier_.take_steps(); }

 private:
  /// Builds the trial. Its energy is infinite if it has no valid times.
  double measure_trial();
  /// The same, unless it soon shows to be the plan as before, or to be worse by more than `most_rise`.
  double measure_move(double most_rise);
  double measure_built();
  void keep_trial();
  void justify_trial(const Layout& layout, const ByJob<Time>& ends);
  bool mend_trial(double limit);
  bool settle_trial(double temperature);
  void keep_to_hires();

  const Problem& problem_;
  const Aim& aim_;
  Random& random_;
  Mover mover_;
  MovePicker picker_;
  Builder builder_;
  Justifier justifier_;
  Forecast forecast_;
  /// Where it stands.
  TaskList list_;
  Layout layout_;
  Slack slack_;
  Aim::Standing standing_;
  TaskList trial_;
  Slack trial_slack_;
  Aim::Standing trial_standing_;
  std::vector<char> marks_;
  double penalty_;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
