#include "sema/calendars.hpp"

#include "problem/time_text.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

void report_backward(Lowering& lowering, const ast::Clause& clause, const Window& window) {
  const Model& model = lowering.model;
  const Span span{clause.arguments[0].span.begin, clause.arguments[1].span.end};
  Diagnostic& diagnostic = lowering.diagnostics.report(
      message::kBackwardWindow, span, instant_text(model, window.to, Edge::kEnd), instant_text(model, window.from));
  const Time hour = model.scale.second ? model.scale.hour() : model.scale.unit(), day = hour * 24;
  if (looks_like_date(clause.arguments[0].text) || window.from > day || window.to == window.from ||
      hour != model.scale.unit())
    return;
  const auto clock = [&](Time time) { return clock_text(std::chrono::seconds(time.raw * 3600 / hour.raw)); };
  diagnostic.add(message::kOvernight, span, model.text(window.from), model.text(window.to + day), clock(window.to),
                 clock(window.from));
}

/// A number after a date would count from the start, where the day of the month or a time on that date is meant.
bool check_ends(Lowering& lowering, const ast::Clause& clause) {
  const ast::Token& first = clause.arguments.front();
  const ast::Token* last =
      clause.arguments.size() > 1 && !clause.arguments[1].text.empty() ? &clause.arguments[1] : nullptr;
  const bool begins_with_date = looks_like_date(first.text);
  if (const auto pair = parse_estimate(first.text); pair && pair->points.size() == 2 && last == nullptr) {
    lowering.diagnostics.report(message::kWindowInBrackets, first.span, pair->points[0], pair->points[1]);
  } else if (clause.keyword.text == "closed" && !begins_with_date) {
    lowering.diagnostics.report(message::kBadDate, first.span, first.text);
  } else if (last != nullptr && begins_with_date && !looks_like_date(last->text)) {
    lowering.diagnostics.report(message::kBadDate, last->span, last->text);
  } else if (last == nullptr && (!begins_with_date || parse_date(first.text).value_or(WrittenDate{}).time)) {
    lowering.diagnostics.report(message::kWindowNeedsEnd, first.span);
  } else {
    return true;
  }
  return false;
}

}  // namespace

std::optional<Window> read_window(Lowering& lowering, const ast::Clause& clause) {
  if (!check_ends(lowering, clause)) return std::nullopt;
  const std::vector<ast::Token>& arguments = clause.arguments;
  const bool has_end = arguments.size() > 1 && !arguments[1].text.empty(), repeats = arguments.size() > 2;
  const auto place = repeats ? TimeReader::Place::kRepeatingWindow : TimeReader::Place::kOther;
  const auto from = lowering.times.instant(arguments[0], TimeReader::DateMeans::kBeginning, place);
  const auto to = has_end || from
                      ? lowering.times.instant(arguments[has_end ? 1 : 0], TimeReader::DateMeans::kEnd, place)
                      : std::nullopt;
  const std::optional<Time> period = repeats ? lowering.times.duration(arguments[2]) : Time{};
  if (repeats && period == Time{}) lowering.diagnostics.report(message::kZeroPeriod, arguments[2].span);
  if (!from || !to || !period) return std::nullopt;
  Window window{from->time, to->time, *period};
  if (window.to <= window.from) {
    report_backward(lowering, clause, window);
    return std::nullopt;
  }
  if (window.period) return window;
  raise_to(window.from, Time{});
  return window.to > window.from ? std::optional(window) : std::nullopt;
}

void read_hours(Lowering& lowering, const ast::Clause& clause, std::vector<Shift>& shifts) {
  const ast::Token& token = clause.arguments.front();
  const std::optional<std::vector<Shift>> own = parse_hours(token.text);
  if (!own) lowering.diagnostics.report(message::kBadHours, token.span);
  if (lowering.times.require_start("'hours'", clause.keyword.span) && own)
    shifts.insert(shifts.end(), own->begin(), own->end());
}

std::optional<StatedDay> read_day(Lowering& lowering, const ast::Clause& clause) {
  const ast::Token& token = clause.arguments.front();
  lowering.times.require_clock();
  lowering.origins.day = clause.span();
  if (is_keyword(token.text, "average")) return StatedDay{};
  if (is_word(token.text) && !parse_quantity(token.text) && !parse_duration(token.text)) {
    Diagnostic& diagnostic = lowering.diagnostics.report(message::kBadDay, token.span, token.text);
    if (closest(token.text, std::array<std::string_view, 1>{"average"}))
      diagnostic.suggest(token.span, token.span, "average");
    return std::nullopt;
  }
  const std::optional<Time> length = lowering.times.duration(token);
  if (!length) return std::nullopt;
  if (*length && *length <= lowering.model.scale.day()) return StatedDay{*length};
  lowering.diagnostics.report(message::kBadDay, token.span, token.text);
  return std::nullopt;
}

void set_working_day(Lowering& lowering, const ast::Clause* own_day) {
  Machine& machine = lowering.model.machines.back();
  const Scale& scale = lowering.model.scale;
  machine.working_day = working_day_of(machine.hours, scale);
  if (const std::optional<StatedDay> stated = own_day == nullptr ? lowering.day : read_day(lowering, *own_day))
    machine.working_day = {stated->length ? stated->length : average_day_of(machine.hours, scale),
                           machine.working_day.week};
}

void build_calendar(Lowering& lowering, Span hours_span) {
  Machine& machine = lowering.model.machines.back();
  std::vector<Span>& spans = lowering.origins.machines.back().windows;
  machine.own_window_count = size_of(machine.windows);
  machine.windows.insert(machine.windows.end(), lowering.model.closed.begin(), lowering.model.closed.end());
  spans.insert(spans.end(), lowering.closed_spans.begin(), lowering.closed_spans.end());
  if (!machine.hours.empty())
    for (const Window& window : windows_outside(machine.hours, *lowering.model.dates))
      machine.windows.push_back(window);
  spans.resize(machine.windows.size(), hours_span);

  auto calendar = Calendar::build(machine.windows);
  if (auto* built = std::get_if<Calendar>(&calendar)) {
    machine.calendar = std::move(*built);
    return;
  }
  // Hours alone are never at fault.
  int last = machine.own_window_count - 1;
  while (!machine.windows[last].period) --last;
  if (std::get<CalendarFault>(calendar) == CalendarFault::kNeverOpen) {
    lowering.diagnostics.report(message::kNeverAvailable, spans[last], machine.name);
  } else {
    lowering.diagnostics.report(message::kOverLimit, spans[last],
                                "the cycle in which these repeating windows line up again",
                                fmt::format("{} windows and 10^12 time units", Calendar::kMostWindowsInCycle));
  }
}

}  // namespace shopc
