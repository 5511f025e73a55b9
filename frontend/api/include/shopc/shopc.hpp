// The public interface of shopc: parse a shop, solve it, read the answer. Nothing else is installed or promised.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace shopc {
inline namespace v1 {

/// The input is wrong. what() holds the messages as the command line prints them.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An error, warning or note as data.
struct Notice {
  enum class Level { kNote, kWarning, kError };
  /// Lines and columns count from 1, and columns count characters. The end is just past the last character.
  struct Place {
    std::string file;
    int line, column, end_line, end_column;
  };
  struct Fix {
    Place place;
    std::string replacement;
  };

  Level level;
  std::string code, text;
  std::optional<Place> place;
  std::optional<Fix> fix;
  std::vector<Notice> notes;
};

/// Every InputError that shopc throws is one of these.
class DetailedInputError : public InputError {
 public:
  DetailedInputError(const std::string& text, std::vector<Notice> notices)
      : InputError(text), notices_(std::make_shared<const std::vector<Notice>>(std::move(notices))) {}
  [[nodiscard]] const std::vector<Notice>& notices() const { return *notices_; }

 private:
  std::shared_ptr<const std::vector<Notice>> notices_;
};

/// An option is wrong, or does not fit the model.
class UsageError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

struct SolveOptions {
  /// In seconds; 0 is none.
  double time_limit = 10;
  /// As `--work-limit`; 0 is none.
  std::int64_t work_limit = 0;
  /// 0 is all cores.
  int threads = 0;
  std::uint64_t seed = 1;
};

/// A cheap, immutable handle. Figures here are the nearest doubles; json() has them exactly.
class Answer {
 public:
  enum class Outcome { kOptimal, kFeasible, kInfeasible, kUnknown };
  /// In both, a copy of a machine is named with its number, as in "cnc #2".
  struct Rental {
    std::string machine;
    double hired, returned, cost;
  };
  struct Operation {
    std::string job, machine;
    double start, end;
  };
  /// In these two, `copy` counts from 1, and is 0 for a machine that has no copies. Times are in the model's unit.
  /// Each `_at` is the same instant as "2027-03-01T08:00:00", or empty if the model has no `start`.
  struct Hire {
    std::string machine;
    int copy;
    double hired, returned, cost;
    std::string hired_at, returned_at;
    /// As in "2 weeks at £540.00 + delivery £150.00".
    std::string bill;
  };
  /// The machine is empty for a job that has `takes`.
  struct Activity {
    std::string job, machine;
    int copy;
    double start, end;
    std::string start_at, end_at;
  };
  /// A machine or crew that a step or a setup holds beside its own machine. A pool has no copies.
  struct Held {
    std::string name;
    double amount;
    std::vector<int> copies;
  };
  /// A shift of overtime that is bought. The machine is empty for the shop's.
  struct Overtime {
    std::string machine;
    double start, end, cost;
    std::string start_at, end_at;
  };
  /// They add up to the rental cost.
  struct Bill {
    double rent, delivery, running, overtime, overhead, penalties;
  };
  struct Metrics {
    double rental_cost, makespan, waiting, flow_time, tardiness, late_jobs, max_tardiness, operating_cost;
  };
  /// The plans that the outcome and the bound are about.
  struct Scope {
    bool chosen_times, overtaking;
  };
  struct Spread {
    double mean, p50, p90, p99;
  };
  struct Risk {
    std::int64_t runs;
    Spread rental_cost, makespan;
    /// The share of the runs that met every due time and deadline.
    double on_time;
  };
  /// A point of the trade-off, or a method's plan in a comparison.
  struct Alternative {
    std::string method;
    std::vector<std::string> route, sequence;
    double rental_cost, makespan;
    /// Of the first objective.
    double value;
    std::string finish_at;
    /// A method's plan may miss a deadline.
    bool is_feasible;
  };

  /// A row of `--scenarios` or `--advise`. Its figures are NaN if it has no plan.
  struct Scenario {
    std::string name;
    /// For advice: what `--with` takes to get it, if anything does.
    std::string statement;
    Outcome outcome;
    /// Its first objective, with the value and the bound.
    std::string objective;
    double value, lower_bound;
    Metrics metrics;
  };

  /// A link in the chain of `--why`. The machine is empty if none is concerned.
  struct Cause {
    enum class Kind { kWork, kSetup, kBusy, kClosed, kLink, kRelease, kPin, kChoice };
    Kind kind;
    Activity span;
    /// As in "waits 2 days for mill, which has WO-118".
    std::string text;
  };

  struct Promise {
    std::string job;
    /// It is proven soonest if the two are equal.
    double end, lower_bound;
    std::string end_at;
    /// No plan was found that spares all other jobs, so they may end as late as a replan has them.
    bool rests_on_replan;
  };

  /// What a replan asks to be done about a hire, or a shift of overtime. The machine is empty for the shop's.
  struct BookingChange {
    enum class Kind { kAdd, kExtend, kShorten, kMove, kCancel };
    Kind kind;
    bool is_overtime;
    /// They have no job.
    std::optional<Activity> was, is;
  };

  struct Move {
    Activity was, is;
  };

  /// How a replan differs from its table. `moved` is what the objective `changes` counts.
  struct Changes {
    std::vector<BookingChange> bookings;
    std::vector<Move> moved;
    std::vector<std::string> newly_late;
  };

  /// The working time by which a step could slip and not move the finish; NaN for one that has begun.
  struct Float {
    double time;
    bool decides_finish;
  };

  /// One of a job's steps, as a planner may change it.
  struct JobStep {
    struct Place {
      std::string machine;
      /// From 1, or 0 for any.
      int copy = 0;
    };
    /// As a table of operations writes it. It is empty for a step that is done and has no times.
    std::string start{};
    /// A task has no machine, and so no choices.
    Place place{};
    std::vector<Place> choices{};
    bool is_pinned = false, has_begun = false, is_done = false;
  };

  struct Edit {
    enum class Kind { kPin, kUnpin, kDone };
    Kind kind;
    std::string job;
    /// From 1, as steps_of() lists them.
    int step;
    /// For a pin. With no machine, the step keeps its own.
    std::string start{}, machine{};
    int copy = 0;
  };

  [[nodiscard]] Outcome outcome() const;
  /// Empty if there is no plan.
  [[nodiscard]] std::vector<std::string> route() const;
  [[nodiscard]] std::vector<std::string> sequence() const;
  [[nodiscard]] std::vector<Rental> rentals() const;
  [[nodiscard]] std::vector<Operation> operations() const;
  [[nodiscard]] std::vector<Hire> hires() const;
  [[nodiscard]] std::vector<Activity> activities() const;
  [[nodiscard]] std::vector<Activity> setups() const;
  /// An entry for each of activities(), and for each of setups().
  [[nodiscard]] std::vector<std::vector<Held>> held_by_activities() const;
  [[nodiscard]] std::vector<std::vector<Held>> held_by_setups() const;
  [[nodiscard]] std::vector<Overtime> overtime() const;
  /// NaN if there is no plan.
  [[nodiscard]] Metrics metrics() const;
  [[nodiscard]] Bill bill() const;
  [[nodiscard]] double objective_value() const;
  [[nodiscard]] double rental_cost() const;
  [[nodiscard]] double makespan() const;
  /// No plan does better on the first objective.
  [[nodiscard]] double lower_bound() const;
  /// The first one, as `minimize` spells it.
  [[nodiscard]] std::string objective() const;
  [[nodiscard]] Scope scope() const;
  /// The grid's step, if the outcome and the bound hold only for starts on it; else 0.
  [[nodiscard]] double grid() const;
  /// Why the outcome is infeasible or unknown; else empty.
  [[nodiscard]] std::string reason() const;
  /// The shop's, and then those of this run.
  [[nodiscard]] std::vector<Notice> notices() const;
  /// Empty without `--risk`, `--pareto` and `--compare`.
  [[nodiscard]] std::optional<Risk> risk() const;
  [[nodiscard]] std::vector<Alternative> front() const;
  [[nodiscard]] std::vector<Alternative> comparison() const;

  /// Empty without `--scenarios` or `--advise`, `--why`, `--promise` and `--replan`.
  [[nodiscard]] std::vector<Scenario> scenarios() const;
  [[nodiscard]] std::vector<Cause> why() const;
  [[nodiscard]] std::optional<Promise> promise() const;
  [[nodiscard]] std::optional<Changes> changes() const;
  /// An entry for each of activities(). Empty unless jobs may overtake each other.
  [[nodiscard]] std::vector<Float> floats() const;

  /// Whether any step is pinned or has begun.
  [[nodiscard]] bool has_fixed_steps() const;
  /// These five throw UsageError if there is no plan, or no such job or step. The first is as `--why`.
  [[nodiscard]] std::vector<Cause> causes_of(const std::string& job) const;
  [[nodiscard]] std::vector<JobStep> steps_of(const std::string& job) const;
  /// The table of operations with those edits, for `--replan`.
  [[nodiscard]] std::string edited_csv(const std::vector<Edit>& edits) const;
  /// The start for a step that is put down at that share of the width of the page's charts.
  [[nodiscard]] std::string start_on_chart(const Edit& edit, double share) const;
  /// As in "It costs £200.00 more. Now late: Roof."
  [[nodiscard]] std::string difference_from(const Answer& earlier) const;

  /// What the command prints with no output option.
  [[nodiscard]] std::string summary() const;
  /// As `--json`, `--report` and `--html`.
  [[nodiscard]] std::string json() const;
  [[nodiscard]] std::string report() const;
  [[nodiscard]] std::string html() const;
  /// The bytes of the files that the options of these names write. They throw UsageError if there is no plan, or
  /// the option would be refused.
  [[nodiscard]] std::string svg() const;
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string ics() const;
  [[nodiscard]] std::string xlsx() const;
  [[nodiscard]] std::string msproject() const;
  /// As `--ics` writes over a file that holds `earlier`, so that a calendar program takes the changes.
  [[nodiscard]] std::string revised_ics(const std::string& earlier) const;
  /// The same answer, whose files are as under `--no-prices`.
  [[nodiscard]] Answer without_prices() const;

 private:
  friend class Shop;
  struct State;
  explicit Answer(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

/// A valid model. A cheap, immutable handle that several threads may solve at once.
class Shop {
 public:
  /// Options of the command line, each with its value, as in {"--rent=10,4", "--with=deadline 40", "--pareto"}.
  using Arguments = std::vector<std::string>;
  struct Input {
    /// The file to read, unless there is a `text`.
    std::string name;
    std::optional<std::string> text{};
    /// A spreadsheet's bytes, which are read as by `jobs from`, in place of any such statement in the model.
    std::optional<std::string> jobs{};
    /// Any of --with, --rent, --rental, --minimize, --route, --rows, --columns, --sheet, --instance, --format,
    /// --replan, --now, --freeze and --unlimited.
    Arguments arguments{};
  };

  /// What an input is made of, as far as it can be read.
  struct Survey {
    struct Column {
      /// As `--columns` names it and its role. The role is empty if the reading did not get so far.
      std::string key, role;
    };
    /// All that it reads or tries to, and which of them is a replan's table, if any.
    std::vector<std::string> files;
    std::string replan_file;
    /// As its statement has it, or empty.
    std::string now;
    /// Of the jobs' sheet: its columns, the roles that they may have, and what is said of them already.
    std::vector<Column> columns;
    std::vector<std::string> roles;
    std::string stated_columns;
    /// The statement with which a model reads the sheet so.
    std::string line;

    /// What `--columns` must say to give a column another role.
    [[nodiscard]] std::string columns_with(const std::string& key, const std::string& role) const;
  };

  /// It throws nothing for an input that is wrong.
  static Survey survey(const Input& input);

  /// Both take a model, a spreadsheet or a benchmark file of one instance, and throw InputError. `name` appears in
  /// messages, and `jobs from` is relative to it.
  static Shop parse(const std::string& text, const std::string& name = "model");
  static Shop load(const std::string& path);
  /// Throws InputError and UsageError.
  static Shop read(const Input& input);

  [[nodiscard]] const std::string& warnings() const;
  [[nodiscard]] std::vector<Notice> notices() const;
  [[nodiscard]] std::string title() const;
  [[nodiscard]] std::vector<std::string> jobs() const;
  [[nodiscard]] std::vector<std::string> machines() const;
  [[nodiscard]] std::vector<std::string> crews() const;
  /// As `--emit shop`.
  [[nodiscard]] std::string text() const;

  [[nodiscard]] Answer solve(const SolveOptions& options = {}) const;
  /// Takes any of --time-limit, --work-limit, --threads, --seed, --sequence, --plan, --method, --explain,
  /// --compare, --pareto, --risk, --from, --scenarios, --advise, --why and --promise. Once another thread sets
  /// `stop`, it returns the best plan so far. Throws UsageError and InputError.
  [[nodiscard]] Answer solve_with(const Arguments& arguments, const std::atomic<bool>* stop = nullptr) const;
  /// The same, but a plain search also gives its plan so far to `on_progress`, on the caller's thread: the first at
  /// once, and then a few times a second at most, whenever the plan or the bound is better.
  [[nodiscard]] Answer watch(const Arguments& arguments, const std::function<void(const Answer&)>& on_progress,
                             const std::atomic<bool>* stop = nullptr) const;

 private:
  struct State;
  explicit Shop(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

}  // namespace v1
}  // namespace shopc
#pragma GCC visibility pop
