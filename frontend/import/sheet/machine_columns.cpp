#include "import/sheet/machine_columns.hpp"

#include <algorithm>
#include <map>

#include "diagnostics/table_messages.hpp"

namespace shopc {
namespace {

/// With fewer rows, times may count up or add up by chance.
constexpr std::size_t kFewestRowsForId = 4, kFewestRowsForTotal = 3;

/// Whether its heading is a machine's, or one of a series such as A, B, C.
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

/// For a first column of numbers.
bool numbers_jobs(const SurveyedSheet& sheet, std::size_t column, const SheetContext& context) {
  const ColumnFacts& facts = sheet.facts[column];
  const std::string_view heading = sheet.heading(column);
  if (!sheet.table.has_header) {
    const bool has_a_column_to_spare =
        context.is_alone() ? sheet.width() > column + 1 : sheet.width() > context.owners->names().size();
    return has_a_column_to_spare && (facts.counts_up() || !context.is_alone()) &&
           (!context.is_alone() || facts.values.size() >= kFewestRowsForId);
  }
  if (!context.is_alone() || heading.empty() || names_jobs(heading) ||
      heading.find_first_of("/\\") != std::string_view::npos)
    return true;
  if (is_headed_as_machine(sheet, column) || sheet.roles[column].heading.says_time || sheet.width() == column + 1)
    return false;
  if (facts.counts_up() || facts.looks_like_ids()) return true;
  if (!facts.is_whole() || facts.has_repeats() || names_no_times(heading)) return false;
  const auto has_names = [](const ColumnFacts& other) {
    return other.words > 0 && !other.holds_times() && !other.has_repeats();
  };
  if (std::ranges::any_of(sheet.facts, has_names)) return false;
  context.diagnostics.fail(message::kNamesOrTimes, sheet.span(column), heading,
                           context.columns_option(sheet.key(column), "job"),
                           context.columns_option(sheet.key(column), "machine"));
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
    if (names_a_rate(heading))
      context_.diagnostics.fail(message::kRateNotTime, sheet_.span(column), heading,
                                context_.columns_option(sheet_.key(column), "ignore"));
    if (is_machine_name(role.heading.subject) && !has_currency_sign(heading)) return Verdict::kMachine;
    if (names_jobs(heading) && name_column_ && column < *name_column_) return Verdict::kLeftOut;
    const bool is_only_time =
        role.heading.says_time && std::ranges::count_if(sheet_.facts, &ColumnFacts::holds_times) == 1;
    if (names_no_times(heading) && !is_only_time && !is_surely_a_machine(column))
      return leave_out(column, "its heading names no time on a machine");
    if (may_hold_sizes(column))
      return leave_out(column, "beside plain times its brackets may hold sizes and not estimates");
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
    } else if (facts.counts_up() &&
               (rows >= kFewestRowsForId || (facts.looks_like_ids() && facts.values.front() > 1))) {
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
    if (is_surely_a_machine(*total) || sheet_.facts[*total].values.size() < kFewestRowsForTotal) {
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
  /// The names that have a setup or the like in some column.
  NameTable with_fields_;
};

}  // namespace

std::optional<std::size_t> find_name_column(const SurveyedSheet& sheet, const SheetContext& context) {
  const auto first_that = [&](auto matches) -> std::optional<std::size_t> {
    for (std::size_t column = 0; column < sheet.width(); ++column)
      if (matches(column)) return column;
    return std::nullopt;
  };
  if (const auto said =
          first_that([&](std::size_t column) { return sheet.roles[column].kind == Role::Kind::kJob; }))
    return said;
  if (const auto headed = first_that(
          [&](std::size_t column) { return sheet.is_unsaid(column) && is_keyword(sheet.heading(column), "job"); }))
    return headed;
  const auto may_name = [&](std::size_t column) {
    const Heading& heading = sheet.roles[column].heading;
    const bool is_declared = !context.is_alone() && sheet.facts[column].holds_times() &&
                             (resolve_field({sheet.table.headings[column]}, *context.owners) ||
                              context.owners->find(heading.subject) >= 0);
    const bool is_field = heading.field && sheet.facts[column].words == 0;
    return sheet.is_unsaid(column) && !is_declared && !is_field &&
           (!sheet.heading(column).empty() || !sheet.facts[column].is_empty());
  };
  const auto other = first_that([&](std::size_t column) {
    return may_name(column) && !sheet.facts[column].has_repeats() && names_jobs(sheet.heading(column));
  });
  const auto first = first_that([&](std::size_t column) {
    return sheet.roles[column].kind != Role::Kind::kIgnore &&
           (!sheet.heading(column).empty() || !sheet.facts[column].is_empty());
  });
  if (first && may_name(*first)) {
    const ColumnFacts& facts = sheet.facts[*first];
    const bool is_all_values =
        facts.holds_times() && (facts.words + facts.slips == 0 || is_machine_name(sheet.heading(*first)));
    if (!is_all_values) return facts.has_repeats() && other ? other : first;
    if (sheet.table.is_turned ? !sheet.table.has_header && numbers_jobs(sheet, *first, context)
                              : numbers_jobs(sheet, *first, context))
      return facts.has_repeats() && other ? other : first;
  }
  return other ? other : first_that([&](std::size_t column) {
    const ColumnFacts& facts = sheet.facts[column];
    return may_name(column) && !facts.holds_times() && facts.words > 0 &&
           facts.distinct_count() == facts.texts.size();
  });
}

std::vector<Verdict> find_machine_columns(const SurveyedSheet& sheet, std::optional<std::size_t> name_column,
                                          const SheetContext& context) {
  return MachineFinder(sheet, name_column, context).find();
}

}  // namespace shopc
