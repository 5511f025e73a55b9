// What an arrangement achieves once its hires, and the jobs that would wait, are put off for as long as that delays
// no return and harms no other objective. It guides the searches. What they offer is priced again from its
// schedule.
#pragma once

#include "base/budget.hpp"
#include "evaluate/list_timer.hpp"
#include "search/incumbent.hpp"

namespace shopc {

/// Prices a plan exactly, and offers it. Returns its score.
Score offer_plan(const Problem& problem, Plan plan, Incumbent& incumbent);

class Pricer {
 public:
  explicit Pricer(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// Whether rent or waiting counts, so that putting work off may pay.
  [[nodiscard]] bool may_put_off() const { return counts_rent_ || counts_waiting_; }

  /// For the earliest times, without the rent. The makespan is kNever if there are none. See ListTimer::run().
  Metrics earliest(const Arrangement& arrangement, int from = 0);
  /// After earliest(), which gave `metrics`: all of them, with work put off.
  Metrics put_off(Metrics metrics);
  /// Returns its score. Once `budget` is out of time, no hire is put off.
  Score offer(const Arrangement& arrangement, Incumbent& incumbent, const Budget* budget = nullptr);

  /// As earliest() left it.
  [[nodiscard]] const ListTimer& timer() const { return timer_; }
  /// The steps taken since the last call.
  std::int64_t take_steps();

 private:
  /// The first and last task of a hire.
  struct Stint {
    int first, last;
  };

  [[nodiscard]] Time hired(const ListTimer& timer, int first_task, Time start) const;
  void find_stints(const ListTimer& timer);
  [[nodiscard]] Amount rent(const ListTimer& timer, Time makespan, bool is_put_off) const;
  [[nodiscard]] Time latest_completion(JobId job, Time makespan) const;
  void find_latest_starts(Time makespan);
  /// Times the arrangement again with floors at the latest starts.
  Metrics retime_put_off();

  const Problem& problem_;
  const Model& model_;
  bool counts_rent_, counts_waiting_;
  ListTimer timer_, late_timer_;
  Arrangement late_;
  std::vector<Stint> stints_;
  /// By task, and by job.
  std::vector<Time> latest_starts_;
  std::vector<char> ends_stint_;
  ByJob<Time> latest_job_starts_;
  std::int64_t steps_ = 0, counted_effort_ = 0;
};

}  // namespace shopc
