// Builds a plan from a list of tasks, each going into the first gap that holds it: the serial schedule generation
// scheme of project scheduling. The same pass also runs in mirrored time, and then finds each task's last gap.
#pragma once

#include <utility>

#include "evaluate/arrangement.hpp"
#include "evaluate/dispatch/dispatch.hpp"
#include "evaluate/resource_timeline.hpp"

namespace shopc {

/// All that the builder is told.
struct TaskList {
  std::vector<int> tasks;
  /// By task: the option that it takes. For kNone the builder takes the one that ends first, and writes it here.
  std::vector<int> modes;
  /// By resource.
  std::vector<Dispatch::Season> seasons;
};

/// What it makes of that.
struct Layout {
  struct Run {
    Time end;
    /// Its start in its resource's open time.
    Time open_start;
    int resource = 0;
    /// The task before it on the resource if it had to wait for that, and otherwise kNone.
    int waited_for = kNone;
  };
  /// From a resource's first work to the end of its last.
  struct Use {
    Time from = kNever, until;

    [[nodiscard]] bool exists() const { return from < kNever; }
  };

  /// By task, and by resource. The uses are set only if rent is counted.
  std::vector<Run> runs;
  std::vector<Use> uses;
  /// With no hire put off or split, and no waiting.
  Metrics metrics;
};

class Builder {
 public:
  /// Whether each task can be placed for good, without moving one that was placed before it.
  static bool takes(const Problem& problem);
  explicit Builder(const Problem& problem);

  /// False if the list has a task before one that it must follow, or one finds no place, or as soon as the
  /// tardiness passes `most_tardiness`.
  bool build(TaskList& list, bool counts_rent, Layout& layout, std::optional<Amount> most_tardiness = {});

  /// Places the tasks of `layout` again from the last to the first, each job ending by its entry of `ends` and each
  /// hire when it does now. Sets `tasks` to the order of the starts that this gives.
  void order_by_latest_starts(const TaskList& list, const Layout& layout, const ByJob<Time>& ends,
                              std::vector<int>& tasks);

  /// Its earliest times are those of the layout.
  void write(const TaskList& list, const Layout& layout, Arrangement& arrangement);

  /// The steps taken since the last call.
  std::int64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  struct Place {
    const ResourceTimeline::Gap* gap = nullptr;
    Time open_start = kNever;
    int resource = kNone;
    bool has_waited = false;
  };
  struct Keyed {
    Time key;
    int task;
  };

  template <class Clock>
  [[nodiscard]] Time changeover(const Changeovers& table, int earlier, int later) const;
  template <class Clock>
  void try_resource(int task, const Problem::Mode& mode, int resource, Time open_ready, Place& best);
  template <class Clock>
  Place first_place(int task, const Problem::Mode& mode, Time ready);
  template <class Clock>
  Layout::Run book(int task, const Problem::Mode& mode, const Place& place);
  int quickest_mode(int task, Time ready);
  Place place_out_of_season(int task, Time ready, TaskList& list);
  void bill(const TaskList& list, Layout& layout);
  /// Keeps the order of equal keys.
  void sort_keyed();

  const Problem& problem_;
  const Model& model_;
  /// By resource. `open_limits_` is the open time by which its work should end.
  std::vector<ResourceTimeline> timelines_;
  std::vector<Time> shortest_tasks_, open_limits_;
  /// By job: how many of its tasks are placed, and when the next may start.
  ByJob<int> placed_;
  ByJob<Time> ready_;
  std::vector<Keyed> keyed_, sorted_;
  std::vector<int> bucket_ends_;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
