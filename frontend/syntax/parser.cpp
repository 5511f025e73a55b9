// Joins the grammar's rules to the tree builder and the token buffer.
#include "syntax/parser.hpp"

#include "expected.hpp"
#include "syntax/tree_builder.hpp"

namespace shopc {
namespace {

namespace pegtl = tao::pegtl;
namespace g = grammar;

using Handler = void (TreeBuilder::*)(std::string_view);

template <Handler kHandle>
struct Call {
  template <class Input>
  static void apply(const Input& input, TreeBuilder& builder, TokenBuffer* /*tokens*/) {
    (builder.*kHandle)(input.string_view());
  }
};

template <TokenKind kKind>
struct Record {
  template <class Input>
  static void apply(const Input& input, TreeBuilder& /*builder*/, TokenBuffer* tokens) {
    if (tokens != nullptr) tokens->add(kKind, input.string_view());
  }
};

template <void (TokenBuffer::*kMark)(std::string_view)>
struct Mark {
  template <class Input>
  static void apply(const Input& input, TreeBuilder& /*builder*/, TokenBuffer* tokens) {
    if (tokens != nullptr) (tokens->*kMark)(input.string_view());
  }
};

template <class... Actions>
struct All {
  template <class Input>
  static void apply(const Input& input, TreeBuilder& builder, TokenBuffer* tokens) {
    (Actions::apply(input, builder, tokens), ...);
  }
};

template <Handler kHandle>
using Value = All<Record<TokenKind::kValue>, Call<kHandle>>;
template <Handler kHandle>
using Declaration = All<Record<TokenKind::kDeclaredName>, Call<kHandle>>;

template <class Rule>
struct Action : pegtl::nothing<Rule> {};

// clang-format off
template <> struct Action<g::single_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::list_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::minimize_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::goal> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::route_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::deadline_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::newer_single_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::precedence_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::lone_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::copies_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::copies_value> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::step_text> : Record<TokenKind::kValue> {};
template <> struct Action<g::steps_value> : Call<&TreeBuilder::add_field_value> {};
template <> struct Action<g::argument> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::policy_phrase> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::start_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::closed_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::hours_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::grid_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::day_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::own_day_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::day_value> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::time_value> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::period_value> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::repeat_period> : Value<&TreeBuilder::add_repeat> {};
template <> struct Action<g::money_value> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::hours_value> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::machine_name> : Declaration<&TreeBuilder::begin_machine> {};
template <> struct Action<g::crew_name> : Declaration<&TreeBuilder::begin_crew> {};
template <> struct Action<g::calendar_name> : Declaration<&TreeBuilder::begin_calendar> {};
template <> struct Action<g::stop_keyword> : Call<&TreeBuilder::begin_stop> {};
template <> struct Action<g::stopped_name> : Value<&TreeBuilder::name_stop> {};
template <> struct Action<g::copy_number> : Value<&TreeBuilder::add_copy> {};
template <> struct Action<g::own_closed_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::own_calendar_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::needs_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::needs_value> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::naming_value> : Value<&TreeBuilder::add_field_value> {};
template <> struct Action<g::overtime_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::overhead_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::own_overtime_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::overtime_hours> : Value<&TreeBuilder::add_argument> {};
template <> struct Action<g::moment_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::replan_keyword> : Call<&TreeBuilder::begin_setting> {};
template <> struct Action<g::table_path> : Value<&TreeBuilder::add_path> {};
template <> struct Action<g::hire_keyword> : Call<&TreeBuilder::begin_hire> {};
template <> struct Action<g::hired_name> : Value<&TreeBuilder::name_stop> {};
template <> struct Action<g::change> : Value<&TreeBuilder::add_change> {};
template <> struct Action<g::scenario_name> : Value<&TreeBuilder::begin_scenario> {};
template <> struct Action<g::scenario_body> : Call<&TreeBuilder::end_scenario> {};
template <> struct Action<g::unclosed_scenario> : Call<&TreeBuilder::miss_brace> {};
template <> struct Action<g::amendment_end> : Call<&TreeBuilder::end_statement> {};
template <> struct Action<g::rent_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::unavailable_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::flag_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::choice_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::delivery_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::minimum_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::own_hours_keyword> : Call<&TreeBuilder::begin_property> {};
template <> struct Action<g::unit_name> : Declaration<&TreeBuilder::begin_unit> {};
template <> struct Action<g::available_time> : Value<&TreeBuilder::add_available> {};
template <> struct Action<g::job_name> : Declaration<&TreeBuilder::begin_job> {};
template <> struct Action<g::field_name> : All<Record<TokenKind::kFieldName>, Call<&TreeBuilder::begin_field>> {};
template <> struct Action<g::field_value> : Value<&TreeBuilder::add_field_value> {};
template <> struct Action<g::jobs_keyword> : Call<&TreeBuilder::begin_jobs> {};
template <> struct Action<g::spreadsheet_path> : Value<&TreeBuilder::set_spreadsheet> {};
template <> struct Action<g::sheet_keyword> : Call<&TreeBuilder::begin_sheet_option> {};
template <> struct Action<g::sheet_argument> : Value<&TreeBuilder::add_sheet_argument> {};
template <> struct Action<g::sheets_keyword> : Call<&TreeBuilder::begin_sheets> {};
template <> struct Action<g::routing_name> : Declaration<&TreeBuilder::begin_routing> {};
template <> struct Action<g::routing_steps> : Call<&TreeBuilder::add_routing_steps> {};
template <> struct Action<g::changeover_machine> : Value<&TreeBuilder::begin_changeover> {};
template <> struct Action<g::cell> : All<Record<TokenKind::kCell>, Call<&TreeBuilder::add_cell>> {};
template <> struct Action<g::rule_line> : Record<TokenKind::kRule> {};
template <> struct Action<g::empty_cell> : Call<&TreeBuilder::add_cell> {};
template <> struct Action<g::row> : Call<&TreeBuilder::end_row> {};
template <> struct Action<g::table> : Call<&TreeBuilder::end_table> {};
template <> struct Action<g::opening_brace> : Call<&TreeBuilder::open_brace> {};
template <> struct Action<g::closing_brace> : Call<&TreeBuilder::close_brace> {};
template <> struct Action<g::unclosed_body> : Call<&TreeBuilder::miss_brace> {};
template <> struct Action<g::unclosed_table> : Call<&TreeBuilder::miss_brace> {};
template <> struct Action<g::statement_end> : All<Mark<&TokenBuffer::end_statement>, Call<&TreeBuilder::end_statement>> {};
template <> struct Action<g::skipped_item> : All<Mark<&TokenBuffer::skip>, Call<&TreeBuilder::skip_item>> {};
template <> struct Action<g::skipped_statement> : All<Mark<&TokenBuffer::skip>, Mark<&TokenBuffer::end_statement>, Call<&TreeBuilder::skip_statement>> {};
// clang-format on

template <>
struct Action<g::already_reported> {
  static bool apply0(const TreeBuilder& builder, TokenBuffer* /*tokens*/) { return builder.lost_brace(); }
};

template <class Rule>
ExpectedWords words_for() {
  if constexpr (std::is_same_v<Rule, g::statement> || std::is_same_v<Rule, g::amendment>)
    return ExpectedWords::kStatements;
  if constexpr (std::is_same_v<Rule, g::machine_property>) return ExpectedWords::kProperties;
  if constexpr (std::is_same_v<Rule, g::unit_property>) return ExpectedWords::kUnitProperties;
  if constexpr (std::is_same_v<Rule, g::item_end>) return ExpectedWords::kPeriods;
  return ExpectedWords::kNoKeyword;
}

template <class Rule>
struct Control : pegtl::normal<Rule> {
  template <class Input>
  [[noreturn]] static void raise(const Input& input, TreeBuilder& builder, TokenBuffer* /*tokens*/) {
    static_assert(g::expected<Rule> != nullptr, "every rule under must<> needs a message");
    if constexpr (std::is_same_v<Rule, g::closed_string>) {
      builder.unclosed_string(input.current());
    } else {
      builder.expected(input.current(), g::expected<Rule>, words_for<Rule>());
    }
    throw g::reported_error{};
  }

  // Under must<> PEGTL does not rewind, but a message belongs where the failed rule began.
  template <pegtl::apply_mode kApply, pegtl::rewind_mode kRewind, template <class...> class Actions,
            template <class...> class Controls, class Input>
  static bool match(Input& input, TreeBuilder& builder, TokenBuffer* tokens) {
    constexpr pegtl::rewind_mode kMode = g::expected<Rule> != nullptr ? pegtl::rewind_mode::required : kRewind;
    return pegtl::normal<Rule>::template match<kApply, kMode, Actions, Controls>(input, builder, tokens);
  }
};

using TextInput = pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*>;

/// False after an error from which the rule does not recover.
template <class Rule>
bool parse_part(const SourceFile& source, Span part, TreeBuilder& builder) {
  const std::string_view text = source.text_of(part);
  TextInput input(text.data(), text.size(), "");
  TokenBuffer* no_tokens = nullptr;
  try {
    return pegtl::parse<Rule, Action, Control>(input, builder, no_tokens);
  } catch (const g::reported_error&) {
    return false;
  }
}

void run_parser(const SourceFile& source, TreeBuilder builder, TokenBuffer* tokens) {
  TextInput input(source.text.data(), source.text.size(), "");
  if (tokens != nullptr) *tokens = TokenBuffer(source.text);
  try {
    if (!pegtl::parse<g::file, Action, Control>(input, builder, tokens))
      builder.expected(source.text.data(), g::expected<g::statement>, ExpectedWords::kNoKeyword);
  } catch (const Diagnostics::GiveUp&) {
    if (tokens != nullptr) tokens->skip(source.text);
    throw;
  }
  if (tokens != nullptr) tokens->finish();
}

}  // namespace

void parse_model(const SourceFile& source, ast::File& file, Diagnostics& diagnostics, TokenBuffer* tokens) {
  run_parser(source, {source, file, diagnostics, EmptyCells::kReport}, tokens);
}

void parse_scenario(const SourceFile& source, Span body, ast::File& file, Diagnostics& diagnostics) {
  TreeBuilder builder(source, file, diagnostics, EmptyCells::kReport);
  parse_part<g::scenario_items>(source, body, builder);
}

std::optional<ast::Machine> parse_property(const SourceFile& source, const ast::Change& change, ast::File& file,
                                           Diagnostics& diagnostics) {
  TreeBuilder builder(source, file, diagnostics, EmptyCells::kReport);
  builder.begin_machine(source.text_of(change.name.span));
  const bool is_read = parse_part<g::changed_property>(source, change.text.span, builder);
  ast::Machine machine = std::move(file.machines.back());
  file.machines.pop_back();
  return is_read ? std::optional(std::move(machine)) : std::nullopt;
}

std::optional<ast::Table> parse_field(const SourceFile& source, const ast::Change& change, ast::File& file,
                                      Diagnostics& diagnostics) {
  TreeBuilder builder(source, file, diagnostics, EmptyCells::kReport);
  builder.begin_job(source.text_of(change.name.span));
  const bool is_read = parse_part<g::changed_field>(source, change.text.span, builder);
  ast::Table job = std::move(file.jobs.back());
  file.jobs.pop_back();
  return is_read ? std::optional(std::move(job)) : std::nullopt;
}

std::optional<TokenBuffer> tokens_to_lay_out(const SourceFile& source, Diagnostics& diagnostics) {
  ast::File tree;
  TokenBuffer tokens;
  try {
    run_parser(source, {source, tree, diagnostics, EmptyCells::kAllow}, &tokens);
  } catch (const Diagnostics::GiveUp&) {
    return std::nullopt;
  }
  if (diagnostics.error_count() > 0) return std::nullopt;
  return tokens;
}

}  // namespace shopc
