// A thing that work needs: a machine or a crew.
#pragma once

#include <memory>
#include <mutex>

#include "base/hours.hpp"
#include "base/tally.hpp"
#include "problem/needs.hpp"
#include "problem/tariff.hpp"

namespace shopc {

/// The most copies of one thing, and so what `count unlimited` stands for.
inline constexpr int kMostCopies = 1000;
/// In a pool's supply: it is closed, and nothing is counted.
inline constexpr int kClosedPool = -1;

struct Unit {
  std::string name;
  std::optional<Time> available;
  ByJob<Rate> cost;
};

/// A split of a stage's work over its units.
struct Allocation {
  /// By job, then unit; kSkipped where the job has no part.
  std::vector<Time> parts;
  Amount cost;
  /// Whether other splits cost the same.
  bool tied = false;
};

/// The last split made for a machine, and the work that it was for. Every route, method and report needs it again.
struct AllocationMemo {
  std::mutex mutex;
  std::vector<Time> work;
  Allocation allocation;
};

struct Changeovers {
  /// Index 0 is for jobs whose family the table leaves out; it has no name.
  std::vector<std::string> families;
  ByJob<int> family_of_job;
  std::vector<Time> times;

  [[nodiscard]] bool empty() const { return families.empty(); }
  [[nodiscard]] Time between_families(int from, int to) const { return times[from * families.size() + to]; }
  [[nodiscard]] Time between_jobs(JobId from, JobId to) const {
    return between_families(family_of_job[from], family_of_job[to]);
  }
};

/// A copy that has windows of its own.
struct OddCopy {
  /// From 0.
  int copy = 0;
  std::vector<Window> windows{};
  /// With its machine's windows too. In a pool they are not set.
  Calendar calendar{};
  Tariff tariff{};
};

struct Machine {
  /// The jobs that have `takes` run on a stand-in, which is last among the machines, and no thing of the user's.
  enum class Kind { kMachine, kCrew, kStandIn };

  std::string name;
  Kind kind = Kind::kMachine;
  HireTerms terms;
  Tariff tariff;
  /// Paid for the time that each copy works, pro rata.
  Rent running{};
  /// How much one load may take, in millionths; zero if it takes one operation at a time.
  Rate holds;
  /// Its own weekly hours, its calendar's or the shop's; empty if it is always open.
  std::vector<Shift> hours;
  /// What its braces say of its hours, and the calendar that they name, or 0.
  Hours own_hours;
  int named_calendar = 0;
  /// What a day and a week of its work are.
  DayLength working_day;
  /// All the time in which it can work for no job: its own `unavailable` windows, then the closed days, then the
  /// time outside its hours.
  std::vector<Window> windows;
  int own_window_count = 0;
  /// Whether an `unavailable` statement names it, which makes the times chosen.
  bool has_window_statement = false;
  Calendar calendar;
  /// By the calendar of a job, where jobs that may use it do not all keep the shop's hours; otherwise empty.
  std::vector<std::vector<Window>> windows_by_calendar;
  bool no_idle = false, forbids_pauses = false;
  /// Whether a finished job stays on it until it leaves for its next operation.
  bool blocks = false;
  /// Its identical copies, and how many of the first of them cost nothing.
  int count = 1, owned = 0;
  bool states_copies = false, is_unlimited = false;
  /// By their numbers.
  std::vector<OddCopy> odd_copies;
  /// A crew whose members have no numbers. If their count changes with the time, `supply` has it.
  bool is_pool = false;
  std::optional<Tally> supply;
  /// What each copy holds while it works, and what its setups hold if that differs.
  Needs needs;
  std::optional<Needs> setup_needs;
  /// Whether any step may hold it beside its own machine.
  bool is_held = false;
  std::vector<Unit> units;
  /// Copies of a machine share it, so its units may not change once a line has been built.
  std::shared_ptr<AllocationMemo> memo = std::make_shared<AllocationMemo>();
  Changeovers changeovers;

  [[nodiscard]] bool is_free(int copy) const { return copy < owned || terms.is_free(); }
  [[nodiscard]] bool is_stand_in() const { return kind == Kind::kStandIn; }
  [[nodiscard]] bool has_numbers() const { return !is_pool && !is_stand_in(); }
  /// Whether only how many of it are in use matters, and not which task follows which on a copy.
  [[nodiscard]] bool is_counted() const { return kind != Kind::kMachine || is_held; }
  [[nodiscard]] bool keeps_shop_hours() const { return own_hours.weekly.empty() && named_calendar == 0; }
  [[nodiscard]] const Needs& needs_of_setup() const { return setup_needs ? *setup_needs : needs; }

  /// Null for a copy that is like the others, and for kNone.
  [[nodiscard]] const OddCopy* odd_copy(int copy) const {
    const auto found = std::ranges::lower_bound(odd_copies, copy, {}, &OddCopy::copy);
    return is_pool || found == odd_copies.end() || found->copy != copy ? nullptr : &*found;
  }
  [[nodiscard]] const Calendar& calendar_of(int copy) const {
    return odd_copy(copy) == nullptr ? calendar : odd_copy(copy)->calendar;
  }
  [[nodiscard]] const Tariff& tariff_of(int copy) const {
    return odd_copy(copy) == nullptr ? tariff : odd_copy(copy)->tariff;
  }
  /// When a copy cannot work for a job that keeps this calendar, or, with kNone, for any job.
  [[nodiscard]] std::vector<Window> windows_of(int copy, int job_calendar = kNone) const {
    std::vector<Window> all =
        job_calendar == kNone || windows_by_calendar.empty() ? windows : windows_by_calendar[job_calendar];
    if (const OddCopy* odd = odd_copy(copy)) all.insert(all.end(), odd->windows.begin(), odd->windows.end());
    return all;
  }
};

}  // namespace shopc
