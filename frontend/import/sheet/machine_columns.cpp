#include "import/sheet/machine_columns.hpp"

#include <algorithm>
#include <map>

#include "base/phrases.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/evidence.hpp"
#include "import/sheet/local_numbers.hpp"

namespace shopc {
namespace {

/// "Loading" or "Prep", and any "QC time", but not "Waiting time".
bool may_name_a_stage(const Heading& heading) {
  constexpr std::string_view kStages =
                                 " prep preparation load unload clean cool heat check inspect test qc finish ",
                             kNoStages = " waiting wait idle remaining flow ";
  const std::vector<LabelWord> words = words_in(heading.subject);
  if (words.empty()) return false;
  const std::string last = " " + words.back().folded + " ";
  return kNoStages.find(last) == std::string_view::npos &&
         (heading.says_time || last.ends_with("ing ") || kStages.find(last) != std::string_view::npos);
}

/// As in "Due diligence", where "Due day" has only a word for a time after it.
bool has_due_in_a_name(std::string_view heading) {
  const std::vector<LabelWord> words = words_in(heading);
  const auto is_name = [](const LabelWord& due, const LabelWord& next) {
    return is_about(due.folded, Topic::kDue) && !next.is_in_brackets && !local_time_unit(next.folded) &&
           !is_about(next.folded, Topic::kTime) && !is_about(next.folded, Topic::kFiller);
  };
  return std::ranges::adjacent_find(words, is_name) != words.end();
}

class MachineFinder {
 public:
  MachineFinder(const SurveyedSheet& sheet, std::optional<std::size_t> name_column, const SheetContext& context)
      : sheet_(sheet), name_column_(name_column), context_(context), verdicts_(sheet.width()) {
    for (std::size_t column = 0; column < sheet.width(); ++column)
      if (sheet.roles[column].heading.field && !sheet.roles[column].heading.subject.empty())
        with_fields_.add(sheet.roles[column].heading.subject);
  }

  std::vector<Verdict> find() {
    for (std::size_t column = 0; column < sheet_.width(); ++column) verdicts_[column] = by_heading(column);
    for (const std::size_t column : machines())
      if (sheet_.is_unsaid(column) && machines().size() > 1) test_numbers(column);
    test_for_total();
    settle_beside_stated_time();
    check_rates();
    warn_of_guesses();
    check_for_routes();
    check_for_steps();
    for (const auto& [column, reason] : doubts_)
      if (verdicts_[column] == Verdict::kMachine)
        context_.diagnostics.report(message::kUnlikelyMachine, sheet_.span(column), sheet_.key(column),
                                    reason.first, context_.columns_option(sheet_.key(column), reason.second));
    return verdicts_;
  }

 private:
  [[nodiscard]] std::vector<std::size_t> machines() const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < verdicts_.size(); ++column)
      if (verdicts_[column] == Verdict::kMachine) columns.push_back(column);
    return columns;
  }

  [[nodiscard]] bool is_surely_a_machine(std::size_t column) const {
    return !sheet_.is_unsaid(column) || is_headed_as_machine(sheet_, column) ||
           with_fields_.find(sheet_.roles[column].heading.subject) >= 0;
  }

  /// Whether anything but its numbers shows that it holds the times of some work.
  [[nodiscard]] bool has_evidence(std::size_t column) const {
    return is_surely_a_machine(column) || sheet_.roles[column].heading.says_time ||
           sheet_.facts[column].durations > 0 || !sheet_.table.has_header;
  }

  /// "Duration" or "p_j", which is the job's whole time and no machine's.
  [[nodiscard]] std::optional<std::size_t> stated_time() const {
    for (const std::size_t column : machines())
      if (sheet_.is_unsaid(column) ? sheet_.roles[column].heading.states_the_time()
                                   : sheet_.roles[column].kind == Role::Kind::kTime)
        return column;
    return std::nullopt;
  }

  /// Whether the `other` column shows that `time` is one of several: "Processing time" beside "Loading", or "Time"
  /// beside "Time 2" or "Machine (h)".
  [[nodiscard]] bool is_its_peer(std::size_t time, std::size_t other) const {
    const Heading& heading = sheet_.roles[other].heading;
    if (mentions(sheet_.heading(time), Topic::kWorking) &&
        (is_surely_a_machine(other) || may_name_a_stage(heading)))
      return true;
    return heading.says_time &&
           (is_labelled(heading.subject, Topic::kMachineLabel) || is_plain_integer(heading.subject)) &&
           !heading.subject.empty();
  }

  void settle_beside_stated_time() {
    const std::optional<std::size_t> time = stated_time();
    if (!time) return;
    const std::string key = sheet_.key(*time);
    if (sheet_.is_unsaid(*time) &&
        std::ranges::any_of(machines(), [&](std::size_t other) { return is_its_peer(*time, other); }))
      return doubt(*time, "it may hold each job's whole time");
    for (const std::size_t column : machines()) {
      if (column == *time || !sheet_.is_unsaid(column)) continue;
      if (!has_evidence(column)) {
        verdicts_[column] = leave_out(column, fmt::format("'{}' states the jobs' times", key));
      } else if (sheet_.is_unsaid(*time)) {
        const std::string other = sheet_.key(column);
        stop_between(context_.diagnostics, sheet_.span(column), fmt::format("column '{}'", other),
                     {fmt::format("'{}' is each job's only time", key), context_.use_role(other, "ignore")},
                     {fmt::format("'{}' is a machine", other),
                      context_.use_role(key, "ignore") + ", or =machine if that is one too"});
      }
    }
  }

  /// A rate must not be dropped if it may be what the user has in place of a machine's times.
  void check_rates() {
    for (const std::size_t column : rates_) {
      if (!stated_time() && (machines().empty() || !sheet_.roles[column].heading.subject.empty()))
        context_.diagnostics.fail(message::kRateNotTime, sheet_.span(column), sheet_.heading(column),
                                  context_.columns_option(sheet_.key(column), "ignore"));
      leave_out(column, "it holds a rate");
    }
  }

  void warn_of_guesses() const {
    constexpr std::size_t kMostListed = 12;
    if (sheet_.table.is_turned && context_.choice.rows != InputChoice::Rows::kUnsaid) return;
    std::vector<std::size_t> guessed = machines();
    // A unit shows a time, which beside others need not be a machine's.
    const bool is_one_time = guessed.size() == 1 && has_evidence(guessed.front());
    if (is_one_time || !sheet_.table.has_header) return;
    std::erase_if(guessed, [&](std::size_t column) {
      const Heading& heading = sheet_.roles[column].heading;
      return is_surely_a_machine(column) || heading.is_just_time() || heading.is_per_piece ||
             doubts_.contains(column);
    });
    if (guessed.empty()) return;
    std::vector<std::string> names;
    for (const std::size_t column : std::span(guessed).first(std::min(guessed.size(), kMostListed)))
      names.push_back(fmt::format("'{}'", sheet_.key(column)));
    if (guessed.size() > kMostListed) names.push_back(fmt::format("{} more", guessed.size() - kMostListed));
    const bool is_one = guessed.size() == 1;
    warn_of_guess(context_.diagnostics, sheet_.span(guessed.front()),
                  list_text(names) + (is_one ? " is a machine" : " are machines"),
                  {is_one ? "it is not" : "one is not", context_.use_role(sheet_.key(guessed.back()), "ignore")});
  }

  void check_for_routes() const {
    const std::vector<std::size_t> columns = machines();
    if (columns.size() > 2 && sheet_.facts.front().values.size() >= kFewestRowsForTotal &&
        hold_numbered_routes(sheet_.facts, columns))
      warn_of_guess(context_.diagnostics, sheet_.span(columns.front()),
                    "these are times, though each row has every machine's number once",
                    {"they are routes", "put them in a workbook, beside a sheet of the times"});
  }

  void check_for_steps() const {
    if (!name_column_ || !sheet_.is_unsaid(*name_column_) || sheet_.table.is_turned || machines().size() < 2)
      return;
    const auto numbers_a_step = [](std::string_view name) {
      const std::optional<SeriesLabel> series = as_series(name);
      return series && (series->stem == "o" || is_about(series->stem, Topic::kStep));
    };
    const std::string_view heading = sheet_.heading(*name_column_);
    const std::vector<std::string_view>& names = sheet_.facts[*name_column_].texts;
    const bool is_headed_so = is_labelled(heading, Topic::kStep) && !names_no_times(heading);
    if (is_headed_so || (!names_jobs(heading) && std::ranges::all_of(names, numbers_a_step)))
      warn_of_guess(context_.diagnostics, sheet_.span(*name_column_),
                    "each row is a job that needs all its machines",
                    {"it is a step that needs one of them", "add a column headed 'job', and head this one 'step'"});
  }

  Verdict leave_out(std::size_t column, std::string_view why) {
    context_.diagnostics.report(message::kNoMachineHere, sheet_.span(column), sheet_.key(column), why,
                                context_.columns_option(sheet_.key(column), "machine"));
    return Verdict::kLeftOut;
  }
  void doubt(std::size_t column, std::string_view why, std::string_view role = "ignore") {
    doubts_.try_emplace(column, why, role);
  }

  /// A slip for a field is left undecided, and gets an error.
  [[nodiscard]] bool is_near_a_field(std::size_t column) const {
    const std::string_view text = sheet_.heading(column);
    const std::size_t joint = text.find_last_of("._ ");
    const auto is_heading = [&](const ast::Token& other) { return other.text == text.substr(0, joint); };
    if (joint != std::string_view::npos && closest(text.substr(joint + 1), kFieldSuffixes) &&
        std::ranges::any_of(sheet_.table.headings, is_heading))
      return true;
    return character_count(text) > 4 && suggest_field({{text, {}}}, NameTable{});
  }

  /// Whether it is mostly brackets, and some other column is plain times that are neither a field nor
  /// probabilities.
  [[nodiscard]] bool may_hold_sizes(std::size_t column) const {
    const ColumnFacts& facts = sheet_.facts[column];
    if (2 * facts.estimates <= facts.numbers + facts.durations || is_surely_a_machine(column)) return false;
    for (std::size_t index = 0; index < sheet_.width(); ++index) {
      const ColumnFacts& other = sheet_.facts[index];
      if (index == name_column_ || sheet_.roles[index].heading.field || !other.holds_times() || other.estimates > 0)
        continue;
      if (!other.adds_up_to_one()) return true;
    }
    return false;
  }

  Verdict by_heading(std::size_t column) {
    const Role& role = sheet_.roles[column];
    const ColumnFacts& facts = sheet_.facts[column];
    const std::string_view heading = sheet_.heading(column);
    if (role.kind == Role::Kind::kMachine || role.kind == Role::Kind::kTime) return Verdict::kMachine;
    if (column == name_column_ || role.kind != Role::Kind::kUnsaid || role.heading.field ||
        (heading.empty() && sheet_.table.has_header))
      return Verdict::kUndecided;
    const bool has_some_times = facts.numbers + facts.durations + facts.slips > 0;
    if (!facts.holds_times())
      return has_some_times && is_machine_name(role.heading.subject) ? Verdict::kMachine : Verdict::kUndecided;
    if (role.heading.is_rate) {
      rates_.push_back(column);
      return Verdict::kLeftOut;
    }
    if (is_machine_name(role.heading.subject) && !has_currency_sign(heading)) return Verdict::kMachine;
    if (names_jobs(heading) && name_column_ && column < *name_column_)
      return leave_out(column, "it numbers the rows");
    const bool is_only_time =
        role.heading.says_time && std::ranges::count_if(sheet_.facts, &ColumnFacts::holds_times) == 1;
    if (names_no_times(heading) && !is_only_time && !is_surely_a_machine(column))
      return leave_out(column, "its heading names no time on a machine");
    if (may_hold_sizes(column))
      return leave_out(column, "beside plain times its brackets may hold sizes and not estimates");
    if (mentions(heading, Topic::kDue) && !is_surely_a_machine(column)) {
      if (!has_due_in_a_name(heading))
        stop_between(context_.diagnostics, sheet_.span(column), fmt::format("column '{}'", sheet_.key(column)),
                     {"it says when the jobs are due", context_.use_role(sheet_.key(column), "due")},
                     {"it is a machine", context_.use_role(sheet_.key(column), "machine")});
      doubt(column, "it may say when the jobs are due", "due");
    }
    return is_near_a_field(column) ? Verdict::kUndecided : Verdict::kMachine;
  }

  void test_numbers(std::size_t column) {
    const ColumnFacts& facts = sheet_.facts[column];
    const std::size_t rows = facts.values.size();
    const std::string folded = case_folded(sheet_.heading(column));
    const bool is_symbol = folded.size() <= 4 && folded.find_first_of("pqrs") == 0 && !is_machine_name(folded);
    const bool follows_times = column > 0 &&
                               (verdicts_[column - 1] == Verdict::kMachine ||
                                sheet_.roles[column - 1].heading.field == FieldKind::kSetup) &&
                               !sheet_.facts[column - 1].adds_up_to_one();
    if (facts.adds_up_to_one() && follows_times && (is_symbol || facts.percentages > 0)) {
      verdicts_[column] = Verdict::kProbability;
    } else if (facts.adds_up_to_one() && follows_times && rows >= kFewestRowsForTotal &&
               !is_surely_a_machine(column)) {
      context_.diagnostics.fail(message::kTimesOrProbabilities, sheet_.span(column), sheet_.key(column),
                                context_.columns_option(sheet_.key(column), "probability"),
                                context_.columns_option(sheet_.key(column), "machine"));
    } else if (is_surely_a_machine(column) || sheet_.roles[column].heading.says_time || facts.is_added_up ||
               !sheet_.table.has_header) {
      return;
    } else if (2 * facts.percentages > facts.numbers) {
      verdicts_[column] = leave_out(column, "it holds percentages");
    } else if (facts.counts_up() && (rows >= kFewestRowsForId || (rows > 1 && column < name_column_) ||
                                     (facts.looks_like_ids() && facts.values.front() > 1))) {
      verdicts_[column] = leave_out(column, "it counts up row by row, like an id");
    } else if (rows >= kFewestRowsForTotal &&
               (facts.counts_up() || (facts.looks_like_ids() && std::ranges::min(facts.values) > 1))) {
      doubt(column, "it looks like an id");
    } else if (rows >= kFewestRowsForId && exceeds_all_work(column)) {
      doubt(column, "it exceeds the other times together, as due times would", "due");
    }
  }

  [[nodiscard]] bool exceeds_all_work(std::size_t column) const {
    const std::vector<std::size_t> others = machines();
    if (others.size() < 3 || others.back() != column || find_total(sheet_.facts, others, {})) return false;
    for (std::size_t row = 0; row < sheet_.facts[column].values.size(); ++row) {
      double sum = 0;
      for (const std::size_t other : others) sum += other == column ? 0 : sheet_.facts[other].values[row];
      if (!(sheet_.facts[column].values[row] >= sum)) return false;
    }
    return true;
  }

  void test_for_total() {
    std::vector<std::size_t> extras;
    for (std::size_t column = 0; column < sheet_.width(); ++column) {
      const std::optional<FieldKind> field = sheet_.roles[column].heading.field;
      if (field == FieldKind::kSetup || field == FieldKind::kTransport || field == FieldKind::kLegTransport)
        extras.push_back(column);
    }
    const std::optional<std::size_t> total = find_total(sheet_.facts, machines(), extras);
    if (!total || !sheet_.is_unsaid(*total) || sheet_.facts[*total].values.size() < 2) return;
    const bool may_be_chance =
        sheet_.facts[*total].values.size() < kFewestRowsForTotal && !sheet_.roles[*total].heading.states_the_time();
    if (is_surely_a_machine(*total) || may_be_chance) {
      doubt(*total, "it is the sum of the others");
    } else {
      verdicts_[*total] = leave_out(*total, "it is the sum of the others, like a total");
    }
  }

  const SurveyedSheet& sheet_;
  std::optional<std::size_t> name_column_;
  const SheetContext& context_;
  std::vector<Verdict> verdicts_;
  /// By column: why it may be no machine, and what else it may be.
  std::map<std::size_t, std::pair<std::string_view, std::string_view>> doubts_;
  std::vector<std::size_t> rates_;
  /// The names that have a setup or the like in some column.
  NameTable with_fields_;
};

}  // namespace

bool is_headed_as_machine(const SurveyedSheet& sheet, std::size_t column) {
  const std::string_view subject = sheet.roles[column].heading.subject;
  if (is_machine_name(subject)) return true;
  const std::optional<SeriesLabel> own = as_series(subject);
  const auto continues = [&](std::size_t neighbour, int step) {
    const std::optional<SeriesLabel> other =
        neighbour < sheet.width() ? as_series(sheet.roles[neighbour].heading.subject) : std::nullopt;
    return other && other->stem == own->stem && other->is_lettered == own->is_lettered &&
           other->place - own->place == step;
  };
  return own && (continues(column + 1, 1) || continues(column - 1, -1));
}

std::vector<Verdict> find_machine_columns(const SurveyedSheet& sheet, std::optional<std::size_t> name_column,
                                          const SheetContext& context) {
  return MachineFinder(sheet, name_column, context).find();
}

}  // namespace shopc
