#include "check/link_check.hpp"

#include <fmt/core.h>

#include "check/window_list.hpp"
#include "problem/link_text.hpp"
#include "problem/time_text.hpp"

namespace shopc {
namespace {

/// Nothing if there are too many windows to tell.
std::optional<bool> keeps_lag(const Precedence& link, Time from, Time to, std::vector<WindowList>& calendars) {
  if (!link.lag || link.calendar == kNone) return to - from >= link.lag;
  const std::optional<Time> open = calendars[link.calendar].open_time(std::min(from, to), std::max(from, to));
  return open ? std::optional((to < from ? -*open : *open) >= link.lag) : std::nullopt;
}

}  // namespace

void check_links(const Model& model, const JobCheck& jobs, std::int64_t& window_allowance) {
  std::vector<WindowList> calendars;
  for (const NamedCalendar& calendar : model.calendars) calendars.emplace_back(calendar.windows, window_allowance);
  for (const Precedence& link : model.precedences) {
    const JobCheck::Moment from = jobs.moment_of(link.earlier, link.is_from_start),
                           to = jobs.moment_of(link.later, !link.is_to_finish);
    const auto fail = [&](const std::string& rule) {
      const auto event = [&](bool is_start, Time instant) {
        return fmt::format("{} at {}", is_start ? "starts" : "ends",
                           moment_text(model, instant, is_start ? Edge::kStart : Edge::kEnd));
      };
      throw CheckFailure(
          fmt::format("job '{}' {}, but {}, which {}", model.jobs[link.later].name,
                      event(!link.is_to_finish, to.instant), rule, event(link.is_from_start, from.instant)),
          to.operation, from.operation);
    };
    if (!keeps_lag(link, from.instant, to.instant, calendars).value_or(true))
      fail(link.is_plain() ? fmt::format("must wait for job '{}'", model.jobs[link.earlier].name)
                           : fmt::format("must keep its link '{}' to that job", link_text(model, link)));
    // It has waited too long if it could have come more than the longest wait sooner.
    const Time sooner = to.instant - link.longest_wait - Time{1};
    const bool is_by_clock = !link.lag || link.calendar == kNone;
    if (link.longest_wait < kNever && (is_by_clock || sooner.raw >= 0) &&
        keeps_lag(link, from.instant, sooner, calendars).value_or(false))
      fail(fmt::format("may wait at most {} for job '{}'", elapsed_text(model, link.longest_wait),
                       model.jobs[link.earlier].name));
  }
}

}  // namespace shopc
