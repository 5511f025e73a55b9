// The ways in which the general search changes a list of tasks. Only a wait on the chain of causes behind a late
// job can make that job end sooner, so most moves are aimed there.
#pragma once

#include "base/random.hpp"
#include "evaluate/builder.hpp"

namespace shopc {

class ListMoves {
 public:
  ListMoves(const Problem& problem, Random& random);

  /// Changes `list` a little. `layout` is that of a plan much like it, and `costly` are jobs whose end costs
  /// something there. False if nothing changed.
  bool change(TaskList& list, const Layout& layout, std::span<const JobId> costly);

 private:
  struct Wait {
    int task, blocker;
  };

  [[nodiscard]] JobId job_of(int task) const { return problem_.task(task).job; }
  [[nodiscard]] int place_of(int task) const;
  [[nodiscard]] int cause_of(int task) const;
  JobId any_job(bool prefers_costly);
  int any_place();
  int any_distance(int least, int most);
  int any_job_distance();

  std::optional<Wait> any_wait();
  bool end_a_wait();
  bool change_mode(int task);
  void trade_back(int task, int left_resource);
  bool carry(int from, int to);
  bool shift_task();
  bool shift_job(JobId job, int distance);
  bool swap_jobs();
  bool gather_job();
  Time moved(Time instant, int direction, const Tariff& tariff);
  bool change_season();

  const Problem& problem_;
  Random& random_;
  /// The tasks that have several options, and the resources that cost rent.
  std::vector<int> flexible_, rented_;
  /// The arguments of the present call.
  TaskList* list_ = nullptr;
  const Layout* layout_ = nullptr;
  std::span<const JobId> costly_;
  std::vector<Wait> waits_;
  std::vector<int> carried_, places_;
};

}  // namespace shopc
