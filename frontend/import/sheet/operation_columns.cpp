#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "diagnostics/table_messages.hpp"
#include "import/sheet/operation_rows.hpp"

namespace shopc {
namespace {

class OperationColumnFinder {
 public:
  OperationColumnFinder(const SurveyedSheet& sheet, const SheetContext& context)
      : sheet_(sheet), context_(context) {}

  std::optional<OperationColumns> find() {
    const bool is_said = said(Role::Kind::kMachine) &&
                         (said(Role::Kind::kTime) || !sheet_.facts[*said(Role::Kind::kMachine)].holds_times());
    if (!is_said && (said(Role::Kind::kMachine) || has_column_of_a_machine() ||
                     context_.choice.rows != InputChoice::Rows::kUnsaid))
      return std::nullopt;
    machine_ = is_said ? said(Role::Kind::kMachine) : headed_machine();
    job_ = said(Role::Kind::kJob) ? said(Role::Kind::kJob) : headed_job();
    if (!machine_ || !job_) guess_by_repeats();
    if (!machine_ || !job_) {
      if (is_said) ask();
      return std::nullopt;
    }
    std::vector<std::size_t> times =
        all_that([&](std::size_t column) { return sheet_.roles[column].kind == Role::Kind::kTime; });
    if (times.empty())
      times = free_that([&](std::size_t column) {
        return sheet_.roles[column].heading.is_just_time() && sheet_.facts[column].holds_times();
      });
    if (times.empty() && !is_said && !sheet_.facts[*job_].has_repeats()) return std::nullopt;
    if (times.size() == 1) time_ = times.front();
    part_ = find_part();
    step_ = said(Role::Kind::kStep) ? said(Role::Kind::kStep) : find_step();
    if (times.empty()) times = free_that([&](std::size_t column) { return may_hold_times(column); });
    if (times.size() != 1) ask();
    return OperationColumns{*job_, *machine_, times.front(), step_, part_};
  }

 private:
  [[nodiscard]] std::vector<std::size_t> all_that(auto matches) const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < sheet_.width(); ++column)
      if (matches(column)) columns.push_back(column);
    return columns;
  }
  /// Among those that have no role yet.
  [[nodiscard]] std::vector<std::size_t> free_that(auto matches) const {
    return all_that([&](std::size_t column) {
      return column != job_ && column != machine_ && column != step_ && column != time_ && column != part_ &&
             !sheet_.facts[column].holds_units && sheet_.is_unsaid(column) && !sheet_.roles[column].heading.field &&
             !sheet_.facts[column].is_empty() && matches(column);
    });
  }
  [[nodiscard]] static std::optional<std::size_t> first_of(const std::vector<std::size_t>& columns) {
    return columns.empty() ? std::nullopt : std::optional(columns.front());
  }
  [[nodiscard]] std::optional<std::size_t> said(Role::Kind kind) const {
    return first_of(all_that([&](std::size_t column) { return sheet_.roles[column].kind == kind; }));
  }

  [[nodiscard]] bool has_column_of_a_machine() const {
    return !all_that([&](std::size_t column) {
              const Heading& heading = sheet_.roles[column].heading;
              const bool names_one = context_.is_alone() ? is_machine_name(heading.subject)
                                                         : context_.owners->find(sheet_.heading(column)) >= 0 ||
                                                               context_.owners->find(heading.subject) >= 0;
              return names_one && sheet_.facts[column].holds_times() &&
                     sheet_.roles[column].kind != Role::Kind::kIgnore;
            }).empty();
  }

  [[nodiscard]] std::optional<std::size_t> headed_machine() const {
    const auto headed = [&](Topic topic, bool must_be_words) {
      return first_of(free_that([&](std::size_t column) {
        const std::string_view heading = sheet_.heading(column);
        // Machines may be numbered, but "Machine (h)" holds times.
        return (is_labelled(heading, topic) || (topic == Topic::kStep && is_keyword(heading, "process"))) &&
               (!sheet_.facts[column].holds_times() ||
                (!must_be_words && sheet_.facts[column].is_whole() && sheet_.facts[column].has_repeats() &&
                 !sheet_.roles[column].heading.unit));
      }));
    };
    for (const std::optional<std::size_t> column :
         {headed(Topic::kMachineLabel, true), headed(Topic::kMachineLabel, false), headed(Topic::kStep, true)})
      if (column) return column;
    return std::nullopt;
  }

  /// Of "Order" and "Part", the one that tells more jobs apart. A task may be one operation.
  [[nodiscard]] std::optional<std::size_t> headed_job() const {
    std::vector<std::size_t> columns =
        free_that([&](std::size_t column) { return is_labelled(sheet_.heading(column), Topic::kJobLabel); });
    if (columns.empty())
      columns = free_that([&](std::size_t column) {
        return names_jobs(sheet_.heading(column)) && sheet_.facts[column].has_repeats();
      });
    std::ranges::stable_sort(columns, std::greater{}, [&](std::size_t column) {
      const ColumnFacts& facts = sheet_.facts[column];
      const bool says_job = case_folded(sheet_.heading(column)).starts_with("job");
      return std::tuple(says_job, !is_task(column), facts.distinct_count());
    });
    return first_of(columns);
  }

  [[nodiscard]] bool is_task(std::size_t column) const {
    return case_folded(sheet_.heading(column)).starts_with("task");
  }

  /// A second column of names that changes within a job, as "Part" or "Order line" may.
  [[nodiscard]] std::optional<std::size_t> find_part() const {
    const std::vector<std::size_t> said_jobs =
        all_that([&](std::size_t column) { return sheet_.roles[column].kind == Role::Kind::kJob; });
    if (!said_jobs.empty()) return said_jobs.size() > 1 ? std::optional(said_jobs[1]) : std::nullopt;
    const std::vector<std::string_view>& jobs = sheet_.facts[*job_].texts;
    for (const std::size_t column : free_that([&](std::size_t other) {
           return is_labelled(sheet_.heading(other), Topic::kJobLabel) && !is_task(other);
         })) {
      std::set<std::pair<std::string_view, std::string_view>> pairs;
      std::size_t rows = 0;
      for (std::size_t row = 0; row < jobs.size(); ++row) {
        if (jobs[row].empty() || sheet_.facts[column].texts[row].empty()) continue;
        pairs.emplace(jobs[row], sheet_.facts[column].texts[row]);
        ++rows;
      }
      if (pairs.size() <= sheet_.facts[*job_].distinct_count() ||
          (is_step_heading(sheet_.heading(column)) && numbers_steps_of(*job_, column)))
        continue;
      if (pairs.size() < rows) return column;
      context_.diagnostics.fail(message::kRoleUnclear, sheet_.span(column), sheet_.key(column),
                                "tell the jobs of an order apart",
                                context_.columns_option(sheet_.key(*job_) + "=job," + sheet_.key(column), "job"),
                                context_.columns_option(sheet_.key(column), "ignore"));
    }
    return std::nullopt;
  }

  /// Whether both repeat, while hardly any pair of them does.
  [[nodiscard]] bool are_crossed(std::size_t one, std::size_t other) const {
    const ColumnFacts &first = sheet_.facts[one], &second = sheet_.facts[other];
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (std::size_t row = 0; row < first.texts.size(); ++row) pairs.emplace(first.texts[row], second.texts[row]);
    const std::size_t rows = first.texts.size();
    const auto repeats = [&](const ColumnFacts& facts) {
      return facts.distinct_count() > 1 && 3 * facts.distinct_count() <= 2 * rows;
    };
    return repeats(first) && repeats(second) && 4 * pairs.size() > 3 * rows;
  }

  [[nodiscard]] bool is_in_runs(std::size_t column) const {
    std::vector<std::string_view> runs = sheet_.facts[column].texts;
    runs.erase(std::unique(runs.begin(), runs.end()), runs.end());
    return runs.size() == sheet_.facts[column].distinct_count();
  }

  /// For headings in an unknown language. A table with a row for each job has names that do not repeat.
  void guess_by_repeats() {
    constexpr std::size_t kMostColumnsTried = 12;
    const std::vector<std::size_t> words = free_that(
        [&](std::size_t column) { return sheet_.facts[column].words > 0 && !sheet_.facts[column].holds_times(); });
    if (job_ ? !sheet_.facts[*job_].has_repeats()
             : !machine_ && !words.empty() && !sheet_.facts[words.front()].has_repeats())
      return;
    std::vector<std::size_t> labels = free_that(
        [&](std::size_t column) { return !sheet_.facts[column].holds_times() || sheet_.facts[column].is_whole(); });
    labels.resize(std::min(labels.size(), kMostColumnsTried));
    const auto is_a_job = [&](std::size_t column) {
      return is_in_runs(column) && sheet_.facts[column].has_repeats();
    };
    const auto job = job_ ? job_ : first_of(all_that([&](std::size_t column) {
      return std::ranges::count(labels, column) > 0 && is_a_job(column);
    }));
    if (!job) return;
    std::vector<std::size_t> crossed;
    for (const std::size_t column : machine_ ? std::vector{*machine_} : labels)
      if (column != *job && are_crossed(*job, column)) crossed.push_back(column);
    if (crossed.empty() || sheet_.width() < 3) return;
    const auto is_numeric = [&](std::size_t column) { return sheet_.facts[column].holds_times(); };
    // Times that repeat by chance do not do so in a fixed pattern.
    if (!machine_ && !job_ && is_numeric(*job) && std::ranges::all_of(crossed, is_numeric) &&
        sheet_.facts[*job].distinct_count() * sheet_.facts[crossed.front()].distinct_count() !=
            sheet_.facts[*job].texts.size())
      return;
    if (!machine_) std::erase_if(crossed, is_numeric);
    const bool may_be_by_machine =
        !job_ && !machine_ && !crossed.empty() &&
        sheet_.facts[*job].distinct_count() <= sheet_.facts[crossed.front()].distinct_count();
    const bool is_unclear = crossed.size() != 1 || may_be_by_machine;
    // The first column may number the jobs as well as the rows.
    const bool has_one_time = free_that([&](std::size_t column) {
                                return column > 0 && may_hold_times(column) && !numbers_steps_of(*job, column);
                              }).size() == 1;
    if (!job_ && !machine_ && !sheet_.facts.front().has_repeats() && (is_unclear || !has_one_time)) return;
    if (is_unclear) ask();
    const bool is_guessed = !machine_;
    job_ = job;
    machine_ = crossed.front();
    // As in "Customer,Product,Prep,Bake".
    if (is_guessed && free_that([&](std::size_t column) {
                        return may_hold_times(column) && !numbers_steps_of(*job, column);
                      }).size() != 1) {
      machine_.reset();
      ask();
    }
  }

  [[nodiscard]] std::optional<std::size_t> find_step() const {
    const auto is_numeric = [&](std::size_t column) {
      return sheet_.facts[column].holds_times() && sheet_.facts[column].durations == 0;
    };
    if (const auto headed = first_of(free_that(
            [&](std::size_t column) { return is_numeric(column) && is_step_heading(sheet_.heading(column)); })))
      return headed;
    const auto guessed = first_of(
        free_that([&](std::size_t column) { return is_numeric(column) && numbers_steps_of(*job_, column); }));
    // The number of workers may also be 2 and then 1.
    if (guessed && !keeps_row_order(*guessed))
      context_.diagnostics.fail(message::kRoleUnclear, sheet_.span(*guessed), sheet_.key(*guessed),
                                "number the steps, in another order than the rows",
                                context_.columns_option(sheet_.key(*guessed), "step"),
                                context_.columns_option(sheet_.key(*guessed), "ignore"));
    return guessed;
  }

  [[nodiscard]] bool keeps_row_order(std::size_t column) const {
    std::map<std::string_view, double> last_by_job;
    for (std::size_t row = 0; row < sheet_.facts[column].values.size(); ++row)
      if (const double step = sheet_.facts[column].values[row];
          std::exchange(last_by_job[sheet_.facts[*job_].texts[row]], step) > step)
        return false;
    return true;
  }

  static bool is_step_heading(std::string_view heading) {
    return is_labelled(heading, Topic::kStep) || is_keyword(heading, "order");
  }

  /// Whether each job has 1, 2, 3 or 10, 20, 30 there, in any order.
  [[nodiscard]] bool numbers_steps_of(std::size_t job_column, std::size_t column) const {
    if (!sheet_.facts[column].is_whole() || !sheet_.facts[job_column].has_repeats()) return false;
    std::map<std::string_view, std::vector<double>> by_job;
    for (std::size_t row = 0; row < sheet_.facts[column].values.size(); ++row)
      by_job[sheet_.facts[job_column].texts[row]].push_back(sheet_.facts[column].values[row]);
    const double first = std::ranges::min(sheet_.facts[column].values), step = std::max(first, 1.0);
    for (auto& [job, numbers] : by_job) {
      std::ranges::sort(numbers);
      for (std::size_t at = 0; at < numbers.size(); ++at)
        if (numbers[at] != first + step * static_cast<double>(at)) return false;
    }
    return step == 1 || step == 10;
  }

  [[nodiscard]] bool may_hold_times(std::size_t column) const {
    const ColumnFacts& facts = sheet_.facts[column];
    return facts.holds_times() && !names_no_times(sheet_.heading(column)) &&
           !(facts.counts_up() && facts.values.size() > 3);
  }

  [[noreturn]] void ask() const {
    const auto key = [&](std::optional<std::size_t> column) { return column ? sheet_.key(*column) : "HEADING"; };
    context_.diagnostics.fail(
        message::kUnclearOperations, sheet_.table.header_span,
        context_.columns_option(fmt::format("{}=job,{}=machine,{}", key(job_), key(machine_), key(time_)), "time"),
        context_.is_alone() ? "--rows jobs" : "rows jobs");
  }

  const SurveyedSheet& sheet_;
  const SheetContext& context_;
  std::optional<std::size_t> job_, machine_, time_, step_, part_;
};

}  // namespace

std::optional<OperationColumns> find_operation_columns(const SurveyedSheet& sheet, const SheetContext& context) {
  return OperationColumnFinder(sheet, context).find();
}

}  // namespace shopc
