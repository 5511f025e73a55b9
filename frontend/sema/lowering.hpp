// The state that the passes of validation share. Each pass reports what is wrong and lowers what is right.
#pragma once

#include <functional>

#include "diagnostics/diagnostics.hpp"
#include "sema/origins.hpp"
#include "sema/time_reader.hpp"
#include "syntax/fields.hpp"
#include "syntax/numbers.hpp"

namespace shopc {

/// What a `day` says.
struct StatedDay {
  /// Zero for `day average`.
  Time length;
};

class Lowering {
 public:
  /// A machine, or one of its units.
  struct Owner {
    MachineId machine;
    int unit;
    Span span;
  };

  Lowering(const ast::File& tree, Diagnostics& sink) : file(tree), diagnostics(sink) {}

  enum class Meaning { kNumber, kTime };
  /// Each returns false, or nothing, after reporting an error. `parsed` is what parse_quantity() made of the token.
  bool check_quantity(const ast::Token& token, const std::optional<WrittenQuantity>& parsed, Meaning meaning);
  bool check_amount(const ast::Token& token, const Ratio& amount);
  bool check_probability(const ast::Token& token, const Ratio& ratio);
  /// A number, perhaps with the model's currency.
  std::optional<Rate> read_money(const ast::Token& token);
  std::optional<Ratio> read_probability(const ast::Token& token);
  /// In millionths.
  std::optional<std::int64_t> read_number(const ast::Token& token);
  std::optional<std::int64_t> scale(const ast::Token& token, const Decimal& value, const Ratio& factor);
  /// Only the first is reported.
  void warn_of_rounding(Span span, std::string_view written, std::string_view rounded);

  /// Adds a name to `table`; false after an error. `first_span(index)` says where an earlier one stands.
  template <class FirstSpan>
  bool declare(NameTable& table, const ast::Token& name, std::string_view kind, FirstSpan first_span) {
    if (!check_name(name)) return false;
    const int first = table.add(name.text);
    if (first != NameTable::kMissing)
      given_twice(fmt::format("{} '{}'", kind, name.text), name.span, first_span(first));
    return first == NameTable::kMissing;
  }
  bool check_name(const ast::Token& name);
  void given_twice(std::string_view what, Span again, Span first);

  /// The index of a word among `choices`.
  std::optional<int> read_choice(const ast::Token& word, std::string_view kind,
                                 std::span<const std::string_view> choices);
  /// One of the words that the clause's keyword takes. Empty after an error.
  std::string_view read_choice(const ast::Clause& clause, std::string_view kind);
  /// For an `interruptions` statement or property.
  bool forbids_pauses(const ast::Clause& clause);
  /// The first setting with that keyword, or null.
  [[nodiscard]] const ast::Clause* find_setting(std::string_view keyword) const;

  /// Notes a word with which times are chosen, and one that also lets jobs overtake each other.
  void use_free_word(std::string_view word, Span span);
  void allow_overtaking(std::string_view word, Span span);

  /// The index of a name, or kNone after an error. `span_of(index)` says where one is declared.
  int find(const NameTable& table, const ast::Token& name, std::string_view kind,
           const std::function<Span(int)>& span_of);
  /// None after an error.
  MachineId find_machine(const ast::Token& name);
  JobId find_job(const ast::Token& name);
  /// The same for a name that may still have its quotes.
  MachineId find_thing(const ast::Token& written);
  /// 0 after an error.
  int find_calendar(const ast::Token& name);
  /// The text of a name that may still have its quotes.
  [[nodiscard]] static std::string name_in(const ast::Token& written);
  /// Whether a statement that could not be read may have declared `name`.
  [[nodiscard]] bool may_be_unread(std::string_view name) const;

  const ast::File& file;
  Diagnostics& diagnostics;
  Model model;
  TimeReader times{*this};
  /// The shop's.
  std::optional<StatedDay> day;
  Span hours_span;
  Origins origins;
  NameTable owner_names, job_names, calendar_names;
  /// In the order of `owner_names`.
  std::vector<Owner> owners;
  /// Unknown where the job's name serves.
  ByJob<Span> family_spans;
  /// Some jobs could not be read, so an unknown one is no news.
  bool jobs_are_missing = false;
  /// For `--unlimited`: a shift's count is passed over.
  bool lifts_counts = false;

 private:
  bool has_rounded_ = false;
};

/// The settings that machines and jobs are read by. Any pass may throw a finer Grain than `grain`.
void lower_early_settings(Lowering& lowering, Grain grain);
void lower_machines(Lowering& lowering);
void lower_jobs(Lowering& lowering);
void lower_changeovers(Lowering& lowering);
void lower_settings(Lowering& lowering);

/// The language's choices, also for options. Nothing if `word` is none of them.
std::optional<Policy> policy_named(std::string_view word);
std::optional<Objective> objective_named(std::string_view word);
/// "a, b and c".
std::string choices_text(std::span<const std::string_view> choices);

}  // namespace shopc
