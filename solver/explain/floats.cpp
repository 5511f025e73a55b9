#include "explain/floats.hpp"

#include <algorithm>

#include "evaluate/list/builder.hpp"
#include "evaluate/list/justifier.hpp"
#include "evaluate/problem_of.hpp"

namespace shopc {
namespace tuning::float_pass {
/// Beyond this the pass would take a noticeable part of a run, and nobody reads the figures.
inline constexpr int kMostOperations = 20'000;
}  // namespace tuning::float_pass

namespace {

bool share_a_stock(const Problem::Mode& one, const Problem::Mode& other) {
  if (one.joint == nullptr || other.joint == nullptr) return false;
  const auto stock = &Problem::Draw::stock;
  const std::vector<Problem::Draw>&draws = one.joint->work.draws, &others = other.joint->work.draws;
  return std::ranges::find_first_of(draws, others, {}, stock, stock) != draws.end();
}

/// Of the tasks with no float that `task` follows in its job, by a link or on something that it needs: the last.
/// `tight` has all those by their ends.
int tight_task_before(const Problem& problem, const Layout& layout, std::span<const int> tight,
                      const std::vector<char>& is_tight, int task) {
  std::pair<Time, int> last{-kNever, kNone};
  const auto consider = [&](int other, Time frees) {
    if (other != kNone && is_tight[other] != 0) raise_to(last, {frees, other});
  };
  const auto follow = [&](int other) { consider(other, other == kNone ? Time{} : layout[other].end); };
  if (const int previous = layout[task].previous; previous != kNone)
    consider(previous, layout[previous].end + layout.mode_of(previous).lag);
  follow(layout[layout.first_of_load(task)].before);
  for (const Problem::Link& link : problem.links_to(problem.task(task).job)) {
    const int from = link.is_from_start() ? layout.first_of(link.from) : layout.last_of(link.from);
    const Time moment = link.earliest_after(link.is_from_start() ? layout.start_of(from) : layout[from].end);
    consider(from, link.is_to_finish()
                       ? problem.calendar_of(layout.mode_of(task)).retreat(moment, layout[task].work)
                       : moment);
  }
  const auto ended =
      std::ranges::upper_bound(tight, layout.start_of(task), {}, [&](int other) { return layout[other].end; });
  const auto holder = std::find_if(std::reverse_iterator(ended), tight.rend(), [&](int other) {
    return is_tight[other] != 0 && share_a_stock(layout.mode_of(task), layout.mode_of(other));
  });
  if (holder != tight.rend()) follow(*holder);
  return last.second;
}

}  // namespace

Time Floats::of_job(const Model& model, JobId job) const {
  Time least = kNever;
  for (const OperationId operation : model.operations.of(job)) lower_to(least, of_step[operation]);
  return least;
}

std::optional<Floats> floats_of(const Model& model, const Plan& plan) {
  if (!model.allows_overtaking || plan.placements.empty() ||
      model.operations.count() > tuning::float_pass::kMostOperations)
    return std::nullopt;
  const Problem problem = problem_of(model, plan.route);
  std::optional<TaskList> list = exact_list_of(problem, plan);
  Builder builder(problem);
  if (!list || !builder.build(*list)) return std::nullopt;
  const Layout& layout = builder.layout();
  ByJob<Time> ends;
  for (const JobId job : model.jobs.ids())
    ends.push_back(std::max(layout.completion(job), std::min(layout.metrics().makespan, model.jobs[job].deadline)));
  std::ranges::stable_sort(list->tasks, {}, [&](int task) { return layout[task].end; });
  Justifier justifier(problem);
  justifier.run(*list, layout, ends, Justifier::Hires::kMayChange);

  Floats floats{ByOperation<Time>(model.operations.count(), kNever), {}};
  std::vector<int> tight;
  std::vector<char> is_tight(problem.task_count());
  for (const int task : list->tasks) {
    if (problem.task(task).is_past) continue;
    const QuickCalendar& calendar = problem.calendar_of(layout.mode_of(task));
    const Time start = layout.start_of(task), latest = std::max(start, justifier.latest_start(task));
    const Time slack = floats.of_step[problem.task(task).operation] =
        calendar.open_before(latest) - calendar.open_before(start);
    is_tight[task] = slack ? 0 : 1;
    if (!slack) tight.push_back(task);
  }
  const bool ends_in_open_work = !tight.empty() && layout[tight.back()].end == layout.metrics().makespan;
  for (int task = ends_in_open_work ? tight.back() : kNone; task != kNone;
       task = tight_task_before(problem, layout, tight, is_tight, task)) {
    floats.deciding.push_back(problem.task(task).operation);
    is_tight[task] = 0;
  }
  std::ranges::reverse(floats.deciding);
  return floats;
}

}  // namespace shopc
