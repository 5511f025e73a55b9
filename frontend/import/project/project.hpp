// What MS Project and Primavera have in common: a programme with dates, on calendars.
#pragma once

#include "base/index.hpp"
#include "diagnostics/diagnostics.hpp"
#include "import/planner/outline.hpp"
#include "import/project/work_calendar.hpp"

namespace shopc {

struct Project {
  /// In place of a calendar's index: the project's own, which is the first; and none at all.
  static constexpr int kOwnCalendar = 0, kByTheClock = kNone;

  struct Resource {
    ast::Token name;
    std::string id;
    double count = 1, hourly_rate = 0;
    int calendar = kOwnCalendar;
    /// What cannot be honoured. It is said only if a task needs the resource.
    std::vector<std::string> faults{};
  };
  using Need = Outline::Need;
  struct Link {
    int from = 0;
    bool is_from_start = false, is_to_finish = false;
    Seconds lag{};
    int calendar = kOwnCalendar;
  };
  struct Constraint {
    bool is_on_finish = false, is_earliest = false, is_latest = false;
    DateTime date{};
  };
  struct Task {
    ast::Token name;
    std::string id;
    int parent = kNone;
    bool is_summary = false;
    Seconds duration{};
    int calendar = kOwnCalendar;
    /// Whether it works only while its resources' own calendars are open.
    bool follows_resources = true;
    /// Whether its dates hold whatever its links say.
    bool is_fixed = false;
    std::vector<Need> needs{};
    std::vector<Link> links{};
    std::vector<Constraint> constraints{};
    std::optional<DateTime> due{};
    /// As the file has planned it.
    std::optional<DateTime> start{}, finish{};
    std::optional<DateTime> actual_start{}, actual_finish{};
    Seconds remaining{};
  };

  /// Where the file begins.
  Span span;
  std::string title{}, currency{};
  /// The heading of the label that holds each task's id.
  std::string_view id_heading{};
  DateTime start{};
  /// Up to when its progress is recorded.
  std::optional<DateTime> status_date{};
  Seconds day = std::chrono::hours(8);
  std::vector<WorkCalendar> calendars{};
  std::vector<Resource> resources{};
  std::vector<Task> tasks{};
};

/// Reads the values of a project file, and gives up on one that is wrong.
class ProjectValues {
 public:
  ProjectValues(ast::File& file, Diagnostics& diagnostics) : file_(file), diagnostics_(diagnostics) {}

  [[noreturn]] void fail(Span span, std::string_view why) const;
  void warn(std::string_view kind, const ast::Token& name, std::string_view what) const;
  /// Gives up past the limit.
  void count_exception(Span span);
  void check_depth(std::size_t depth, Span span, std::string_view of_what) const;

  /// On one line, and never taken for a keyword.
  [[nodiscard]] ast::Token name(const ast::Token& text) const;
  /// Each is nothing for an empty text.
  [[nodiscard]] std::optional<double> number(const ast::Token& text) const;
  [[nodiscard]] std::optional<DateTime> date(const ast::Token& text) const;
  [[nodiscard]] Seconds time_of_day(const ast::Token& text) const;
  [[nodiscard]] Seconds length(double seconds, Span span) const;

 private:
  ast::File& file_;
  Diagnostics& diagnostics_;
  std::int64_t exceptions_ = 0;
};

}  // namespace shopc
