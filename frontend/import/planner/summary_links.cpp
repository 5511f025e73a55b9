#include "import/planner/summary_links.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "diagnostics/planner_messages.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

class LinkSpreader {
 public:
  LinkSpreader(const Outline& outline, Diagnostics& diagnostics)
      : tasks_(outline.tasks), diagnostics_(diagnostics), members_(tasks_.size()), links_(tasks_.size()) {
    for (int task = 0; task < size_of(tasks_); ++task)
      for (int above = task; above != kNone && !tasks_[task].is_summary; above = tasks_[above].parent)
        members_[above].push_back(task);
  }

  std::vector<std::vector<Outline::Link>> run() {
    for (int task = 0; task < size_of(tasks_); ++task)
      for (const Outline::Link& link : tasks_[task].links) spread(link, task);
    return std::move(links_);
  }

 private:
  /// The tasks that may start first under a summary, and those that may finish last.
  struct Ends {
    std::vector<int> first, last;
  };

  [[nodiscard]] bool is_under(int task, int summary) const {
    while (task != kNone && task != summary) task = tasks_[task].parent;
    return task == summary;
  }

  /// A task that plainly follows another of them starts no sooner than that, and that finishes no later.
  const Ends& ends_of(int summary) {
    const auto [entry, is_new] = ends_.try_emplace(summary);
    if (!is_new) return entry->second;
    std::set<int> followed;
    for (const int task : members_[summary]) {
      bool follows = false;
      for (const Outline::Link& link : tasks_[task].links) {
        if (link.is_from_start || link.is_to_finish || link.lag.starts_with('-') || link.from == task ||
            tasks_[link.from].is_summary || !is_under(link.from, summary))
          continue;
        follows = true;
        followed.insert(link.from);
      }
      if (!follows) entry->second.first.push_back(task);
    }
    std::ranges::set_difference(members_[summary], followed, std::back_inserter(entry->second.last));
    return entry->second;
  }

  void warn(int task, const std::string& what) const {
    diagnostics_.report(message::kNotHonoured, tasks_[task].name.span, "task", tasks_[task].name.text, what);
  }

  void spread(Outline::Link link, int to) {
    const int from = link.from;
    if (from != to && (is_under(to, from) || is_under(from, to)))
      return warn(to, fmt::format("its link from '{}' is left out, since one is part of the other",
                                  tasks_[from].name.text));
    const std::vector<int>&earlier = link.is_from_start ? ends_of(from).first : ends_of(from).last,
          &later = link.is_to_finish ? ends_of(to).last : ends_of(to).first;
    // The rule is about one of several, and a link can only be about each.
    if (link.is_from_start && earlier.size() > 1)
      warn(to, fmt::format("its link from the start of '{}' holds from each task that may begin that",
                           tasks_[from].name.text));
    if (link.is_to_finish && later.size() > 1)
      warn(to, "the link to its finish holds for each task that may end it");
    count_ += std::ssize(earlier) * std::ssize(later);
    if (count_ > limits::kLinks)
      diagnostics_.fail(message::kOverLimit, tasks_[to].name.span, "the number of links", limits::kLinks);
    for (const int task : later) {
      for (const int other : earlier) {
        link.from = other;
        links_[task].push_back(link);
      }
    }
  }

  const std::vector<Outline::Task>& tasks_;
  Diagnostics& diagnostics_;
  /// By task: the jobs under it, or itself, in order.
  std::vector<std::vector<int>> members_;
  std::map<int, Ends> ends_;
  std::vector<std::vector<Outline::Link>> links_;
  std::int64_t count_ = 0;
};

}  // namespace

std::vector<std::vector<Outline::Link>> links_between_jobs(const Outline& outline, Diagnostics& diagnostics) {
  return LinkSpreader(outline, diagnostics).run();
}

}  // namespace shopc
