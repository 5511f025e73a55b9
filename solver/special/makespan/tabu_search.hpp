// Tabu search for the makespan. Only a move on a longest path can shorten a plan. Each turn draws one such path,
// and estimates from the heads and tails what each move would give: a task to an end of its run on one chain, or an
// end of the run into it (Zhang, Li, Guan and Rao), or a task to another resource (Mastrolilli and Gambardella).
// The best move is made even if it is worse, and may not be undone for a while.
#pragma once

#include "base/budget.hpp"
#include "base/random.hpp"
#include "special/makespan/task_graph.hpp"

namespace shopc {

class TabuSearch {
 public:
  TabuSearch(const Problem& problem, std::uint64_t seed);

  void start_from(const TaskList& list);
  /// Makes one move. False if there is none.
  bool step(Meter& meter);

  [[nodiscard]] const TaskGraph& graph() const { return graph_; }

 private:
  using Chain = TaskGraph::Chain;
  struct Move {
    int task = kNone;
    Chain chain = TaskGraph::kResourceChain;
    /// Its new neighbours and resource.
    int earlier = 0, later = 0, resource = 0;
    /// Within a run: its place on the path, and the place that it goes to. Otherwise both are 0.
    int from = 0, to = 0;
    std::int64_t estimate = INT64_MAX;
  };

  void draw_path();
  void try_run(Chain chain, int first, int last);
  void try_shift(Chain chain, int from, int to);
  void try_resources(int task);
  void try_resource(int task, const Problem::Mode& mode, int resource);
  void consider(const Move& move, bool is_tabu);
  void make(const Move& move);
  /// Until when one task may not come before another, or a task not return to a resource.
  std::int64_t& ban(int earlier, int later);
  std::int64_t& ban_on(int task, int resource) { return ban(task, graph_.none() + resource); }

  const Problem& problem_;
  TaskGraph graph_;
  Random random_;
  std::vector<std::int64_t> bans_;
  std::int64_t turn_ = 0, least_makespan_ = 0, steps_ = 0;
  std::vector<int> path_;
  /// The chain that joins each task of the path to the next.
  std::vector<Chain> links_;
  std::vector<std::int64_t> heads_;
  Move best_, any_;
  int equal_count_ = 0, tabu_count_ = 0;
};

}  // namespace shopc
