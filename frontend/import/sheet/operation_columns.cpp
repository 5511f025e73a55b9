#include <algorithm>
#include <set>
#include <utility>

#include "base/phrases.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/evidence.hpp"
#include "import/sheet/column_patterns.hpp"
#include "import/sheet/operation_rows.hpp"

namespace shopc {
namespace {

class OperationColumnFinder {
 public:
  OperationColumnFinder(const SurveyedSheet& sheet, const SheetContext& context)
      : sheet_(sheet), context_(context) {}

  std::optional<OperationColumns> find() {
    const bool is_said = said(Role::Kind::kMachine) &&
                         (said(Role::Kind::kTime) || !facts(*said(Role::Kind::kMachine)).holds_times());
    if (!is_said && (said(Role::Kind::kMachine) || has_column_of_a_machine() ||
                     context_.choice.rows != InputChoice::Rows::kUnsaid))
      return std::nullopt;
    machine_ = is_said ? said(Role::Kind::kMachine) : headed_machine();
    job_ = said(Role::Kind::kJob) ? said(Role::Kind::kJob) : headed_job();
    const std::optional<std::size_t> stated_job = job_, stated_machine = machine_;
    if (!said(Role::Kind::kJob)) look_past_row_ids();
    if (!machine_ || !job_) guess_by_repeats();
    if (!job_ && machine_) job_ = names_beside_stated_columns();
    if (!machine_ || !job_) {
      if (is_said) ask();
      return std::nullopt;
    }
    std::vector<std::size_t> times = stated_times();
    const bool is_time_stated = !times.empty();
    if (times.empty() && !is_said && !facts(*job_).has_repeats()) return std::nullopt;
    if (times.size() == 1) time_ = times.front();
    part_ = find_part();
    find_steps();
    if (times.empty()) times = free_that([&](std::size_t column) { return may_hold_times(column); });
    if (times.empty()) refuse_rate();
    if (times.size() != 1) ask();
    time_ = times.front();
    warn_of_guesses(job_ != stated_job, machine_ != stated_machine, !is_time_stated);
    return OperationColumns{*job_, *machine_, *time_, step_, step_name_, part_};
  }

 private:
  [[nodiscard]] const ColumnFacts& facts(std::size_t column) const { return sheet_.facts[column]; }
  [[nodiscard]] std::vector<std::size_t> all_that(auto matches) const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < sheet_.width(); ++column)
      if (matches(column)) columns.push_back(column);
    return columns;
  }
  /// Among those that have no role yet.
  [[nodiscard]] std::vector<std::size_t> free_that(auto matches) const {
    return all_that([&](std::size_t column) {
      return column != job_ && column != machine_ && column != step_ && column != step_name_ && column != time_ &&
             column != part_ && !facts(column).holds_units && sheet_.is_unsaid(column) &&
             !sheet_.roles[column].heading.field && !facts(column).is_empty() && matches(column);
    });
  }
  [[nodiscard]] static std::optional<std::size_t> first_of(const std::vector<std::size_t>& columns) {
    return columns.empty() ? std::nullopt : std::optional(columns.front());
  }
  [[nodiscard]] std::optional<std::size_t> said(Role::Kind kind) const {
    return first_of(all_that([&](std::size_t column) { return sheet_.roles[column].kind == kind; }));
  }

  /// Beside a choice of machines, the times may be lists.
  [[nodiscard]] std::vector<std::size_t> stated_times() const {
    std::vector<std::size_t> times =
        all_that([&](std::size_t column) { return sheet_.roles[column].kind == Role::Kind::kTime; });
    for (const bool may_be_lists : {false, true}) {
      if (!times.empty()) break;
      times = free_that([&](std::size_t column) {
        const ColumnFacts& own = facts(column);
        const bool holds_lists = std::ranges::any_of(own.texts, [](std::string_view text) {
          return text.find_first_of("[|;,") != std::string_view::npos && text.find_first_of("123456789") <= 1;
        });
        return sheet_.roles[column].heading.is_just_time() && (own.holds_times() || (may_be_lists && holds_lists));
      });
    }
    return times;
  }

  void refuse_rate() const {
    if (const auto rate = first_of(free_that([&](std::size_t column) {
          return sheet_.roles[column].heading.is_rate || case_folded(sheet_.heading(column)).ends_with("rate");
        })))
      context_.diagnostics.fail(message::kRateNotTime, sheet_.span(*rate), sheet_.heading(*rate),
                                context_.columns_option(sheet_.key(*rate), "ignore"));
  }

  void warn_of_guesses(bool of_job, bool of_machine, bool of_time) const {
    std::vector<std::string> guesses;
    for (const auto& [is_guessed, column, role] :
         {std::tuple(of_job, job_, "job"), {of_machine, machine_, "machine"}, {of_time, time_, "time"}})
      if (is_guessed && column)
        guesses.push_back(fmt::format("'{}' is an operation's {}", sheet_.key(*column), role));
    if (!guesses.empty())
      warn_of_guess(context_.diagnostics, sheet_.table.header_span, list_text(guesses),
                    {"that is wrong", "give the roles, as with " + roles_option()});
  }

  /// A column that differs in every row names no job if another has several numbered steps for each of its names.
  void look_past_row_ids() {
    constexpr std::size_t kMostColumnsTried = 12;
    if ((job_ && facts(*job_).has_repeats()) || stated_times().size() != 1 || sheet_.table.is_unfolded()) return;
    std::vector<std::size_t> owners = free_that([&](std::size_t column) {
      return facts(column).has_repeats() && !is_labelled(sheet_.heading(column), Topic::kStep) &&
             !sheet_.roles[column].heading.says_time && !names_a_figure(column);
    });
    owners.resize(std::min(owners.size(), kMostColumnsTried));
    const std::vector<std::size_t> steps =
        free_that([&](std::size_t column) { return is_step_heading(sheet_.heading(column)); });
    for (const std::size_t owner : owners) {
      if (!machine_ || std::ranges::none_of(steps, [&](std::size_t step) {
            return step != owner && numbers_steps_of(facts(owner), facts(step), SharedSteps::kAllow);
          }))
        continue;
      row_id_ = std::exchange(job_, owner);
      return;
    }
    if (!job_ || !machine_) return;
    for (const std::size_t owner : owners) {
      if (!is_in_runs(facts(owner)) || !are_crossed(facts(owner), facts(*machine_))) continue;
      const std::string key = sheet_.key(owner);
      // A task or a bare id may well be one operation, but an order is hardly that.
      if (is_task(*job_) || is_labelled(sheet_.heading(*job_), Topic::kId)) {
        stop_between(
            context_.diagnostics, sheet_.span(owner), "this table",
            {fmt::format("the rows with one '{}' are the steps of a job", key), context_.use_role(key, "job")},
            {"each row is a job", context_.use_role(sheet_.key(*job_), "job")});
      }
      return warn_of_guess(
          context_.diagnostics, sheet_.span(owner), "each row is a job of its own",
          {fmt::format("the rows with one '{}' are the steps of a job", key), context_.use_role(key, "job")});
    }
  }

  [[nodiscard]] bool names_a_figure(std::size_t column) const {
    return facts(column).holds_times() && mentions(sheet_.heading(column), Topic::kOtherFigure);
  }

  /// Where the machine and the time are both stated, the rows are operations whatever heads the names.
  [[nodiscard]] std::optional<std::size_t> names_beside_stated_columns() const {
    if (!machine_ || !mentions(sheet_.heading(*machine_), Topic::kMachineLabel) ||
        facts(*machine_).distinct_count() < 2 || stated_times().size() != 1)
      return std::nullopt;
    const std::vector<std::size_t> names = free_that([&](std::size_t column) {
      return column < *machine_ && !sheet_.roles[column].heading.says_time &&
             !is_step_heading(sheet_.heading(column));
    });
    const auto repeated =
        std::ranges::find_if(names, [&](std::size_t column) { return facts(column).has_repeats(); });
    if (repeated == names.end()) return first_of(names);
    if (repeated != names.begin()) ask();
    return *repeated;
  }

  [[nodiscard]] bool has_column_of_a_machine() const {
    return !all_that([&](std::size_t column) {
              const Heading& heading = sheet_.roles[column].heading;
              const bool names_one = context_.is_alone() ? is_machine_name(heading.subject)
                                                         : context_.owners->find(sheet_.heading(column)) >= 0 ||
                                                               context_.owners->find(heading.subject) >= 0;
              return names_one && facts(column).holds_times() && sheet_.roles[column].kind != Role::Kind::kIgnore;
            }).empty();
  }

  [[nodiscard]] std::optional<std::size_t> headed_machine() const {
    const bool has_stated_time =
        !all_that([&](std::size_t column) { return sheet_.roles[column].heading.states_the_time(); }).empty();
    const auto headed = [&](auto is_headed_so, bool must_be_words) {
      const std::vector<std::size_t> columns = free_that([&](std::size_t column) {
        const ColumnFacts& own = facts(column);
        // Machines may be numbered, and offered as "1/2", but "Machine (h)" holds times.
        const bool may_be_numbered = std::ranges::all_of(own.texts, [](std::string_view text) {
          return !text.empty() && text.find_first_not_of("0123456789/|;, ") == std::string_view::npos;
        });
        return is_headed_so(sheet_.heading(column)) &&
               (!own.holds_times() ||
                (!must_be_words && may_be_numbered && (own.has_repeats() || has_stated_time) &&
                 !sheet_.roles[column].heading.unit));
      });
      // An "op_id" that differs in every row is the last choice.
      const auto repeated = std::ranges::find_if(columns, [&](std::size_t column) {
        return facts(column).has_repeats() || !is_step_heading(sheet_.heading(column));
      });
      return repeated == columns.end() ? first_of(columns) : std::optional(*repeated);
    };
    const auto names_machines = [](std::string_view heading) {
      return is_labelled(heading, Topic::kMachineLabel) && !is_stage(heading);
    };
    const auto names_stages = [](std::string_view heading) { return is_labelled(heading, Topic::kMachineLabel); };
    // "Eligible machines".
    const auto offers_machines = [&](std::string_view heading) {
      return has_stated_time && mentions(heading, Topic::kMachineLabel) && !names_no_times(heading) &&
             !parse_heading(heading).says_time && !is_machine_name(heading);
    };
    const auto names_steps = [](std::string_view heading) {
      return is_labelled(heading, Topic::kStep) || is_keyword(heading, "process");
    };
    for (const std::optional<std::size_t> column : {headed(names_machines, true), headed(names_stages, true),
                                                    headed(names_machines, false), headed(names_stages, false)})
      if (column) return column;
    const std::optional<std::size_t> offered = headed(offers_machines, true), step = headed(names_steps, true);
    return offered && (!step || offers_a_choice(*offered)) ? offered : step;
  }

  [[nodiscard]] bool offers_a_choice(std::size_t column) const {
    return std::ranges::any_of(facts(column).texts, [](std::string_view text) {
      return text.find_first_of("/|;,[") != std::string_view::npos;
    });
  }
  static bool is_stage(std::string_view heading) {
    return case_folded(heading).starts_with("stage") || is_keyword(heading, "etapa");
  }

  /// Of "Order" and "Part", the one that tells more jobs apart. A task may be one operation.
  [[nodiscard]] std::optional<std::size_t> headed_job() const {
    std::vector<std::size_t> columns =
        free_that([&](std::size_t column) { return is_labelled(sheet_.heading(column), Topic::kJobLabel); });
    if (columns.empty())
      columns = free_that(
          [&](std::size_t column) { return names_jobs(sheet_.heading(column)) && facts(column).has_repeats(); });
    std::ranges::stable_sort(columns, std::greater{}, [&](std::size_t column) {
      const ColumnFacts& own = facts(column);
      const bool says_job = case_folded(sheet_.heading(column)).starts_with("job");
      return std::tuple(says_job, !is_task(column), own.distinct_count());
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
    const std::vector<std::string_view>& jobs = facts(*job_).texts;
    for (const std::size_t column : free_that([&](std::size_t other) {
           return is_labelled(sheet_.heading(other), Topic::kJobLabel) && !is_task(other) && other != row_id_;
         })) {
      std::set<std::pair<std::string_view, std::string_view>> pairs;
      std::size_t rows = 0;
      for (std::size_t row = 0; row < jobs.size(); ++row) {
        if (jobs[row].empty() || facts(column).texts[row].empty()) continue;
        pairs.emplace(jobs[row], facts(column).texts[row]);
        ++rows;
      }
      if (pairs.size() <= facts(*job_).distinct_count() ||
          (is_step_heading(sheet_.heading(column)) && numbers_steps_of(facts(*job_), facts(column))))
        continue;
      if (pairs.size() < rows) return column;
      context_.diagnostics.fail(
          message::kRoleUnclear, sheet_.span(column), sheet_.key(column), "tell the jobs of an order apart",
          context_.columns_option(fmt::format("{}=job,{}=job", sheet_.key(*job_), sheet_.key(column))),
          context_.columns_option(sheet_.key(column), "ignore"));
    }
    return std::nullopt;
  }

  /// Whether, after a column of ids, the next has names whose rows are numbered as a job's steps are.
  [[nodiscard]] bool has_numbered_steps(const std::vector<std::size_t>& names) const {
    return names.size() > 2 && is_in_runs(facts(names[1])) && are_crossed(facts(names[1]), facts(names[2])) &&
           !free_that([&](std::size_t column) { return numbers_steps_of(facts(names[1]), facts(column)); }).empty();
  }

  /// For headings in an unknown language. A table with a row for each job has names that do not repeat.
  void guess_by_repeats() {
    constexpr std::size_t kMostColumnsTried = 12;
    const std::vector<std::size_t> words =
        free_that([&](std::size_t column) { return facts(column).words > 0 && !facts(column).holds_times(); });
    if (job_ ? !facts(*job_).has_repeats()
             : !machine_ && !words.empty() && !facts(words.front()).has_repeats() && !has_numbered_steps(words))
      return;
    std::vector<std::size_t> labels =
        free_that([&](std::size_t column) { return !facts(column).holds_times() || facts(column).is_whole(); });
    labels.resize(std::min(labels.size(), kMostColumnsTried));
    const auto is_a_job = [&](std::size_t column) {
      return is_in_runs(facts(column)) && facts(column).has_repeats();
    };
    const auto job = job_ ? job_ : first_of(all_that([&](std::size_t column) {
      return std::ranges::count(labels, column) > 0 && is_a_job(column);
    }));
    if (!job) return;
    std::vector<std::size_t> crossed;
    for (const std::size_t column : machine_ ? std::vector{*machine_} : labels)
      if (column != *job && are_crossed(facts(*job), facts(column))) crossed.push_back(column);
    if (crossed.empty() || sheet_.width() < 3) return;
    const auto is_numeric = [&](std::size_t column) { return facts(column).holds_times(); };
    // Times that repeat by chance do not do so in a fixed pattern.
    if (!machine_ && !job_ && is_numeric(*job) && std::ranges::all_of(crossed, is_numeric) &&
        facts(*job).distinct_count() * facts(crossed.front()).distinct_count() != facts(*job).texts.size())
      return;
    if (!machine_) std::erase_if(crossed, is_numeric);
    const bool may_be_by_machine = !job_ && !machine_ && !crossed.empty() &&
                                   facts(*job).distinct_count() <= facts(crossed.front()).distinct_count();
    const bool is_unclear = crossed.size() != 1 || may_be_by_machine;
    // The first column may number the jobs as well as the rows.
    const bool has_one_time =
        free_that([&](std::size_t column) {
          return column > 0 && may_hold_times(column) && !numbers_steps_of(facts(*job), facts(column));
        }).size() == 1;
    if (!job_ && !machine_ && !sheet_.facts.front().has_repeats() && (is_unclear || !has_one_time) &&
        !has_numbered_steps(words))
      return;
    if (is_unclear) ask();
    const bool is_guessed = !machine_;
    job_ = job;
    machine_ = crossed.front();
    // As in "Customer,Product,Prep,Bake".
    if (is_guessed && free_that([&](std::size_t column) {
                        return may_hold_times(column) && !numbers_steps_of(facts(*job), facts(column));
                      }).size() != 1) {
      machine_.reset();
      ask();
    }
  }

  void find_steps() {
    if (const std::optional<std::size_t> column = said(Role::Kind::kStep)) {
      (facts(*column).holds_times() ? step_ : step_name_) = column;
      return;
    }
    step_ = find_step();
    if (step_ && facts(*job_).has_repeats() && !changes_within_a_job(facts(*job_), facts(*step_))) {
      const std::string key = sheet_.key(*step_);
      if (sheet_.table.is_unfolded()) {
        step_.reset();
      } else if (facts(*step_).distinct_count() > 1) {
        stop_between(context_.diagnostics, sheet_.span(*step_),
                     fmt::format("column '{}', which is the same in all rows of a job,", key),
                     {"those rows are the alternatives of one step", context_.use_role(key, "step")},
                     {"they follow one another", context_.use_role(key, "ignore")});
      }
    }
    if (!step_) step_name_ = find_step_name();
  }

  /// Any other name than an operation's may be the same for a whole job.
  [[nodiscard]] std::optional<std::size_t> find_step_name() const {
    return first_of(free_that([&](std::size_t column) {
      const std::string_view heading = sheet_.heading(column);
      const bool names_steps = is_labelled(heading, Topic::kStep) && !mentions(heading, Topic::kRoute);
      const bool is_operation =
          names_steps && !case_folded(heading).starts_with("pos") && !sheet_.table.is_unfolded();
      const bool may_be_one = names_steps || is_keyword(heading, "process") ||
                              (is_task(column) && names_jobs(heading)) ||
                              (is_stage(heading) && is_labelled(heading, Topic::kMachineLabel));
      return !sheet_.roles[column].heading.unit && facts(column).durations == 0 &&
             (is_operation || (may_be_one && changes_within_a_job(facts(*job_), facts(column))));
    }));
  }

  [[nodiscard]] std::optional<std::size_t> find_step() const {
    const auto is_numeric = [&](std::size_t column) {
      return facts(column).holds_times() && facts(column).durations == 0;
    };
    const std::vector<std::size_t> headed = free_that(
        [&](std::size_t column) { return is_numeric(column) && is_step_heading(sheet_.heading(column)); });
    // Beside "op_seq", an "op_id" only numbers the rows.
    for (const std::size_t column : headed)
      if (facts(column).has_repeats() && changes_within_a_job(facts(*job_), facts(column))) return column;
    if (!headed.empty()) return headed.front();
    const auto guessed = first_of(free_that(
        [&](std::size_t column) { return is_numeric(column) && numbers_steps_of(facts(*job_), facts(column)); }));
    // The number of workers may also be 2 and then 1.
    if (guessed && !keeps_row_order(facts(*job_), facts(*guessed)))
      context_.diagnostics.fail(message::kRoleUnclear, sheet_.span(*guessed), sheet_.key(*guessed),
                                "number the steps, in another order than the rows",
                                context_.columns_option(sheet_.key(*guessed), "step"),
                                context_.columns_option(sheet_.key(*guessed), "ignore"));
    if (guessed) return guessed;
    for (const std::size_t column : free_that([&](std::size_t other) {
           return other > *job_ && other < *machine_ && !is_task(other) && !is_stage(sheet_.heading(other)) &&
                  !names_a_figure(other) && numbers_steps_of(facts(*job_), facts(other), SharedSteps::kAllow) &&
                  keeps_row_order(facts(*job_), facts(other)) && changes_within_a_job(facts(*job_), facts(other));
         }))
      warn_of_guess(context_.diagnostics, sheet_.span(column),
                    fmt::format("a job's rows with the same '{}' follow one another", sheet_.key(column)),
                    {"they are alternatives", context_.use_role(sheet_.key(column), "step")});
    return std::nullopt;
  }

  static bool is_step_heading(std::string_view heading) {
    return is_labelled(heading, Topic::kStep) || is_keyword(heading, "order");
  }

  [[nodiscard]] bool may_hold_times(std::size_t column) const {
    const ColumnFacts& own = facts(column);
    return own.holds_times() && !names_no_times(sheet_.heading(column)) && !sheet_.roles[column].heading.is_rate &&
           !(own.counts_up() && own.values.size() > 3);
  }

  [[nodiscard]] std::string roles_option() const {
    const auto key = [&](std::optional<std::size_t> column) { return column ? sheet_.key(*column) : "HEADING"; };
    return context_.columns_option(fmt::format("{}=job,{}=machine,{}=time", key(job_), key(machine_), key(time_)));
  }

  [[noreturn]] void ask() const {
    context_.diagnostics.fail(message::kUnclearOperations, sheet_.table.header_span, roles_option(),
                              context_.is_alone() ? "--rows jobs" : "rows jobs");
  }

  const SurveyedSheet& sheet_;
  const SheetContext& context_;
  std::optional<std::size_t> job_, machine_, time_, step_, step_name_, part_, row_id_;
};

}  // namespace

std::optional<OperationColumns> find_operation_columns(const SurveyedSheet& sheet, const SheetContext& context) {
  return OperationColumnFinder(sheet, context).find();
}

}  // namespace shopc
