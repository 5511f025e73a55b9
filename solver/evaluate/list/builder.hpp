// Builds a plan from a list. Each task in turn goes as early as it can: the serial schedule generation scheme of
// project scheduling. A longest wait, a load, a blocked machine or a no_idle one can ask more of a task that is
// already placed. The builder then takes back all from that task on, and places it again. What is asked only grows,
// so this ends with valid times, or gives up on tasks that chase each other for ever.
#pragma once

#include "base/budget.hpp"
#include "evaluate/list/billing.hpp"
#include "evaluate/list/bookings.hpp"

namespace shopc {

class Builder {
 public:
  /// With a `budget`, building may throw OutOfTime.
  explicit Builder(const Problem& problem, Budget* budget = nullptr);

  /// False if it finds no valid times. Tasks with which the last list began too are not placed again.
  bool build(const TaskList& list) {
    begin(list);
    return finish();
  }
  /// After a build: adds the hires and their rent to the layout.
  void bill();

  /// The same build by stages, for a caller that may give up early, or that writes the list as it goes. The list
  /// must outlive them.
  void begin(const TaskList& list);
  void begin_afresh(const TaskList& list);
  bool place_until(int place);
  bool finish();
  void take_back_to(int place);
  /// How many tasks of the list stand in the layout.
  [[nodiscard]] int placed() const { return placed_; }

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// The steps taken since the last call.
  std::int64_t take_steps() { return std::exchange(steps_, 0) + bookings_.take_steps(); }

 private:
  /// A place of the list, as it was built.
  struct Entry {
    int task = kNone;
    TaskList::Choice choice;
    Receipt receipt;
    /// What it took of the room in its load.
    Rate room;
  };
  /// What later tasks have asked of one.
  struct Pull {
    Time not_before, least_end, held_until;
    /// A task that has asked something of a load stays in it, or that might have been asked for nothing.
    int leader = kNone, times_asked = 0;
    /// Of the first of a load: the mode that it keeps, its least work and setup, and the room that is kept.
    int mode = kNone;
    Time work, lead, trail;
    Rate kept_room;
  };

  /// Placing one task. The request comes with its task.
  [[nodiscard]] Time moment_of(JobId job, bool is_start) const;
  [[nodiscard]] Time first_linked_moment(JobId job, bool is_finish) const;
  [[nodiscard]] Time arrival(int task) const;
  bool find_slot(int mode, int resource, Request& request, Slot& slot);
  /// kNever if it has no slot.
  Time first_start(int mode, int resource, Request request);
  int quickest_mode(Request request);
  bool find_slot_somehow(int& mode, int resource, Request& request, Slot& slot);
  void book(const Request& request, const Slot& slot, int mode, Time end);
  bool place_next();
  void note_placed(int task);

  /// Replanning, in builder_progress.cpp. Those that return false leave the list with no valid times.
  bool place_past(int task);
  /// Sets the mode, the resource and the arrival to those of the earlier plan, if the task can have them.
  bool aim_at_planned(Request request, int& mode, int& resource);
  bool refuse_last();
  bool keep_to_past(int task);
  [[nodiscard]] bool goes_on_from_past() const;

  /// Loads, in builder_loads.cpp. `end` is when the task would be done in a load of its own.
  const Problem::Mode& lengthened(int task, const Problem::Mode& mode);
  [[nodiscard]] bool asks_more_of(int leader, int task) const;
  int load_for(int task, Time end, int chosen_resource);
  bool join_load(int task, int leader);
  int pull_load(int task);

  /// Each of these raises what is asked of earlier tasks, and returns the first of them in the list, or kNone.
  int pull_previous(int task);
  int pull_linked(int task);
  int close_idle_gaps();
  /// False if too much has been taken back already.
  bool go_back_to(int task);
  void renew_patience();

  [[nodiscard]] bool agrees_with_fresh_build() const;

  const Problem& problem_;
  const Model& model_;
  Watchdog watchdog_;
  const TaskList* list_ = nullptr;
  TaskList::Rules rules_;
  Bookings<Forwards> bookings_;
  Layout layout_;
  std::vector<Entry> entries_;
  int placed_ = 0;
  ByJob<int> tasks_left_;
  /// Where there are links: the end of each job that is placed.
  ByJob<Time> job_ends_;
  /// For the task in hand: it starts no sooner than the first, and ends no sooner than the second.
  Time arrival_, least_end_;

  /// The rest is used only where tasks pull. By task: what is asked of it, and its place.
  bool pulls_ = false;
  std::vector<Pull> asked_;
  std::vector<int> places_;
  /// By place: whether a task from there on has pulled one before it. A later build cannot start at such a place.
  std::vector<char> is_crossed_;
  /// Where there are loads, by the first of each: what those fill for which no room is kept.
  std::vector<Rate> filled_;
  /// For the task in hand.
  Problem::Mode lengthened_{};
  /// Once idle gaps are being closed, tasks stay on their resources.
  bool keeps_resources_ = false;
  std::int64_t patience_ = 0;

  Billing billing_;
  bool is_billed_ = false;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
