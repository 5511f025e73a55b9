// The statements of the shop language. A rule commits once its keyword has matched, and each must<> has its message
// in expected.hpp. After an error, recovering<> skips the item or statement, so that one run reports them all.
#pragma once

#include "keywords.hpp"
#include "lexical.hpp"

namespace shopc::grammar {

/// Thrown by the parser's control class once it has reported an error.
struct reported_error {};

// clang-format off
template <std::size_t kIndex, std::size_t... kLetters> istring<kKeywords[kIndex].word[kLetters]...> letters_of(std::index_sequence<kLetters...>);
template <std::size_t kIndex> struct keyword : seq<decltype(letters_of<kIndex>(std::make_index_sequence<kKeywords[kIndex].word.size()>{})), word_end> {};
// A word that is not in the table does not compile.
#define SHOPC_KEYWORD(spelling) keyword<keyword_index(spelling)>

template <class Rule, class Skip> struct recovering : sor<try_catch_type<reported_error, Rule>, Skip> {};

struct closed_string : string_literal {};
struct name : sor<word, if_must<at<quote>, closed_string>> {};
struct plain_number : seq<number, not_at<word_letter>> {};
struct comma : seq<gap, one<','>, gap_or_lines> {};
struct arrow : seq<gap, sor<TAO_PEGTL_STRING("->"), utf8::one<0x2192>>, gap_or_lines> {};

// Settings
struct single_keyword : sor<SHOPC_KEYWORD("shop"), SHOPC_KEYWORD("currency"), SHOPC_KEYWORD("time_unit"), SHOPC_KEYWORD("rental"),
                            SHOPC_KEYWORD("setups"), SHOPC_KEYWORD("transports"), SHOPC_KEYWORD("interruptions")> {};
struct newer_single_keyword : sor<SHOPC_KEYWORD("overtaking"), SHOPC_KEYWORD("estimates")> {};
struct precedence_keyword : SHOPC_KEYWORD("precedence") {};
struct lone_keyword : sor<SHOPC_KEYWORD("no_wait"), SHOPC_KEYWORD("blocking")> {};
struct list_keyword : sor<SHOPC_KEYWORD("block"), SHOPC_KEYWORD("group")> {};
struct minimize_keyword : sor<SHOPC_KEYWORD("minimize"), SHOPC_KEYWORD("minimise")> {};
struct route_keyword : SHOPC_KEYWORD("route") {};
struct deadline_keyword : SHOPC_KEYWORD("deadline") {};
struct start_keyword : SHOPC_KEYWORD("start") {};
struct closed_keyword : SHOPC_KEYWORD("closed") {};
struct hours_keyword : SHOPC_KEYWORD("hours") {};
struct grid_keyword : SHOPC_KEYWORD("grid") {};
struct moment_keyword : sor<SHOPC_KEYWORD("now"), SHOPC_KEYWORD("freeze")> {};
struct day_keyword : SHOPC_KEYWORD("day") {};
struct argument : name {};
// As in `rental Policy III`.
struct policy_phrase : seq<SHOPC_KEYWORD("policy"), plus<blank>, word> {};
struct closing_bracket : one<')'> {};
struct job_list : sor<seq<one<'('>, gap, list<must<argument>, comma>, gap, must<closing_bracket>>, list<must<argument>, comma>> {};

// A time or a sum of money is text up to the next word of the statement. Validation reads it.
struct range_dots : sor<two<'.'>, utf8::one<0x2025, 0x2026>> {};
struct value_stop : sor<range_dots, SHOPC_KEYWORD("per"), SHOPC_KEYWORD("every"), seq<SHOPC_KEYWORD("copy"), blank>, comment_mark, at_line_end, one<',', '{', '}'>> {};
template <class Chunk> struct value_of : seq<Chunk, star<plus<blank>, not_at<value_stop>, Chunk>> {};
// The commas of an estimate end no item.
struct bracketed : seq<one<'('>, padding, at<sor<digit, minus_sign, one<'.'>>>, star<not_one<'(', ')', '{', '}', '\n'>>, one<')'>> {};
struct time_chunk : plus<not_at<sor<blank, range_dots>>, not_one<',', '{', '}', '\n'>> {};
struct time_value : seq<at<sor<digit, minus_sign, seq<one<'.'>, digit>, bracketed>>, value_of<sor<bracketed, time_chunk>>> {};
struct period_value : seq<not_at<value_stop>, value_of<time_chunk>> {};
struct grouped_money : seq<plus<not_at<sor<digit, minus_sign, value_stop>>, utf8::any>, rep_min_max<1, 3, digit>, plus<one<','>, rep<3, digit>, not_at<digit>>> {};
// `10/3` is a fraction, and `10/day` and `10/3 h` are rates.
struct fraction_bar : seq<padding, one<'/'>, padding, number, at<gap, value_stop>> {};
struct money_chunk : plus<not_at<blank>, not_one<'/', ',', '{', '}', '\n'>> {};
struct money_value : seq<not_at<value_stop>, sor<seq<grouped_money, opt<money_chunk>>, seq<number, fraction_bar>, value_of<money_chunk>>> {};
struct hours_value : seq<not_at<value_stop>, list<plus<not_at<blank>, not_one<',', '{', '}', '\n'>>, seq<plus<blank>, not_at<comment_mark>>>> {};
struct day_value : period_value::rule_t {};
struct time_range : seq<must<time_value>, opt<gap, range_dots, gap, must<time_value>>> {};
struct sum_sign : sor<one<'+', '*', '-', '/'>, utf8::one<0xD7>> {};
struct sum_operand : sor<plain_number, name> {};
struct goal : seq<sum_operand, star<padding, not_at<comment_mark>, sum_sign, padding, must<sum_operand>>> {};
struct setting : sor<seq<sor<single_keyword, newer_single_keyword>, gap, sor<policy_phrase, must<argument>>>,
                     lone_keyword,
                     seq<list_keyword, gap, job_list>,
                     seq<minimize_keyword, gap, list<must<goal>, comma>>,
                     seq<sor<route_keyword, precedence_keyword>, gap, list<must<argument>, arrow>>,
                     seq<sor<deadline_keyword, start_keyword, grid_keyword, moment_keyword>, gap, must<time_value>>,
                     seq<day_keyword, gap, must<day_value>>,
                     seq<closed_keyword, gap, time_range>,
                     seq<hours_keyword, gap, must<hours_value>>> {};

struct machine_keyword : SHOPC_KEYWORD("machine") {};
struct job_keyword : SHOPC_KEYWORD("job") {};
struct jobs_keyword : SHOPC_KEYWORD("jobs") {};
struct changeover_keyword : SHOPC_KEYWORD("changeover") {};
// Those by which a missing brace is noticed. A newer word here could be a machine's name in an older model.
struct statement_keyword : sor<single_keyword, list_keyword, minimize_keyword, route_keyword, deadline_keyword, machine_keyword,
                               job_keyword, jobs_keyword, changeover_keyword> {};

// Braces. A statement's keyword inside them is taken to mean that they were never closed, unless a `}` comes first.
struct opening_brace : one<'{'> {};
struct closing_brace : one<'}'> {};
struct braced_text : seq<one<'{'>, star<not_one<'{', '}'>>, one<'}'>> {};
struct unit_text : seq<SHOPC_KEYWORD("unit"), star<not_one<'{', '}', ',', '\n'>>, braced_text> {};
struct closes_soon : seq<rep_opt<2000, sor<string_literal, unit_text, not_one<'{', '}'>>>, one<'}'>> {};
struct unclosed_body : sor<eof, at<statement_keyword, not_at<closes_soon>>> {};
// Matches only if the parser's action agrees: after an unclosed brace, the next statement has already begun.
struct already_reported : success {};
struct item_end : sor<at<sor<one<',', '}', '\n'>, eof>>, already_reported> {};
struct skipped_item : plus<sor<string_literal, braced_text, bracketed, not_one<',', '}', '\n'>>> {};
template <class Item> struct body
    : seq<opening_brace, until<sor<closing_brace, unclosed_body>,
                               sor<space, one<','>, line_break, recovering<seq<must<Item>, gap, must<item_end>>, skipped_item>>>> {};

// Machines
struct machine_name : name {};
struct rent_keyword : sor<SHOPC_KEYWORD("rent"), SHOPC_KEYWORD("running")> {};
struct unavailable_keyword : sor<SHOPC_KEYWORD("unavailable"), SHOPC_KEYWORD("breakdown")> {};
struct flag_keyword : sor<SHOPC_KEYWORD("no_idle"), SHOPC_KEYWORD("rehire"), SHOPC_KEYWORD("blocking")> {};
struct copies_keyword : sor<SHOPC_KEYWORD("count"), SHOPC_KEYWORD("owned"), SHOPC_KEYWORD("holds")> {};
struct copies_value : sor<SHOPC_KEYWORD("unlimited"), time_value::rule_t> {};
struct choice_keyword : sor<SHOPC_KEYWORD("charged"), SHOPC_KEYWORD("interruptions")> {};
struct delivery_keyword : SHOPC_KEYWORD("delivery") {};
struct minimum_keyword : SHOPC_KEYWORD("minimum") {};
struct own_hours_keyword : SHOPC_KEYWORD("hours") {};
struct own_day_keyword : SHOPC_KEYWORD("day") {};
struct own_closed_keyword : SHOPC_KEYWORD("closed") {};
struct own_calendar_keyword : SHOPC_KEYWORD("calendar") {};
struct needs_keyword : sor<SHOPC_KEYWORD("needs"), SHOPC_KEYWORD("setup_needs")> {};
struct needs_value : list<plus<sor<string_literal, seq<not_at<blank>, not_one<',', '{', '}', '\n'>>>>, seq<plus<blank>, not_at<comment_mark>>> {};
struct calendar_property : sor<seq<own_hours_keyword, gap, must<hours_value>>, seq<own_closed_keyword, gap, time_range>> {};
struct unit_name : name {};
struct available_time : time_value::rule_t {};
struct unit_property : seq<SHOPC_KEYWORD("available"), gap, must<available_time>> {};
struct per_word : sor<SHOPC_KEYWORD("per"), one<'/'>> {};
// In `rent 180 per day, 540 per week`, the space after the comma and both periods show that it is no number's comma.
struct next_rate : seq<gap, one<','>, at<sor<blank, one<'\n'>>>, gap_or_lines, at<star<not_at<sor<digit, blank, value_stop>>, utf8::any>, digit>, at<money_value, gap, per_word>> {};
struct rates : seq<must<money_value>,
                   opt<gap, per_word, gap, must<period_value>, star<next_rate, money_value, gap, per_word, gap, must<period_value>>>> {};
struct rent : seq<rent_keyword, gap, rates> {};
struct at_word : SHOPC_KEYWORD("at") {};
struct overtime_hours : seq<not_at<sor<value_stop, at_word>>, list<plus<not_at<blank>, not_one<',', '{', '}', '\n'>>, seq<plus<blank>, not_at<sor<comment_mark, at_word>>>>> {};
struct overtime_terms : seq<must<overtime_hours>, gap, must<at_word>, gap, must<money_value>> {};
struct own_overtime_keyword : SHOPC_KEYWORD("overtime") {};
struct overtime_keyword : own_overtime_keyword::rule_t {};
struct overhead_keyword : SHOPC_KEYWORD("overhead") {};
struct cost_setting : sor<seq<overtime_keyword, gap, overtime_terms>, seq<overhead_keyword, gap, rates>> {};
struct repeat_period : period_value::rule_t {};
struct copy_number : time_value::rule_t {};
struct window_times : seq<time_range, opt<gap, SHOPC_KEYWORD("every"), gap, must<repeat_period>>,
                          opt<gap, SHOPC_KEYWORD("copy"), gap, must<copy_number>>> {};
struct window : seq<unavailable_keyword, gap, window_times> {};
struct unit : seq<SHOPC_KEYWORD("unit"), gap, must<unit_name>, opt<gap, body<unit_property>>> {};
struct machine_property : sor<rent, window, flag_keyword, unit, seq<choice_keyword, gap, must<argument>>, seq<delivery_keyword, gap, must<money_value>>,
                              seq<minimum_keyword, gap, must<time_value>>, calendar_property,
                              seq<needs_keyword, gap, must<needs_value>>, seq<own_overtime_keyword, gap, overtime_terms>, seq<own_calendar_keyword, gap, must<argument>>,
                              seq<copies_keyword, gap, must<copies_value>>, seq<own_day_keyword, gap, must<day_value>>> {};
struct machine : seq<machine_keyword, gap, must<machine_name>, opt<gap, body<machine_property>>> {};
struct crew_name : name {};
struct crew : seq<SHOPC_KEYWORD("crew"), gap, must<crew_name>, opt<gap, body<machine_property>>> {};
struct calendar_name : name {};
struct calendar_body : body<calendar_property> {};
struct calendar : seq<SHOPC_KEYWORD("calendar"), gap, must<calendar_name>, gap, must<calendar_body>> {};
// A number with a range after it is a window that lacks its name.
struct stopped_name : seq<not_at<sor<iso_date, number>, gap, range_dots>, name> {};
struct stop_keyword : unavailable_keyword::rule_t {};
struct stop : seq<stop_keyword, gap, must<stopped_name>, gap, window_times> {};

// Jobs. Only validation knows whether a value is a number or a name, so here it is text.
struct job_name : name {};
struct field_name : seq<name, opt<one<'.'>, word>> {};
struct value_chunk : plus<not_at<blank>, not_one<',', '{', '}', '\n'>> {};
struct field_value : sor<if_must<at<quote>, closed_string>, list<sor<seq<bracketed, opt<value_chunk>>, value_chunk>, seq<plus<blank>, not_at<comment_mark>>>> {};
// Steps may hold quoted names, and go on in the next line after an arrow.
struct step_chunk : plus<not_at<arrow>, sor<string_literal, bracketed, seq<not_at<blank>, not_one<',', '{', '}', '\n'>>>> {};
struct step_text : list<step_chunk, seq<plus<blank>, not_at<comment_mark>>> {};
struct steps_value : list<step_text, arrow> {};
// These fields hold names, any of which may be in quotes.
struct naming_field : seq<sor<SHOPC_KEYWORD("needs"), SHOPC_KEYWORD("after")>, blank> {};
struct naming_value : step_text::rule_t {};
struct field : sor<seq<at<SHOPC_KEYWORD("steps"), blank>, field_name, gap, must<steps_value>>,
                   seq<at<naming_field>, field_name, gap, must<naming_value>>, seq<field_name, gap, must<field_value>>> {};
struct job_body : body<field> {};
struct job : seq<job_keyword, gap, must<job_name>, gap, must<job_body>> {};

// Tables. Here a comment also needs white space after its mark, so that `Order #12` is a name.
struct row_comment : seq<at<comment_mark, sor<blank, at_line_end>>, comment> {};
struct row_gap : opt<plus<blank>, opt<row_comment>> {};
struct at_table_end : at<one<'}'>, gap, at_line_end> {};
struct cell_chunk : plus<sor<TAO_PEGTL_STRING("\\|"), seq<not_at<blank>, not_one<'|', '\n'>>>> {};
struct cell : seq<not_at<at_table_end>, sor<seq<string_literal, opt<cell_chunk>>, cell_chunk>,
                  star<plus<blank>, not_at<sor<row_comment, at_table_end>>, cell_chunk>> {};
struct empty_cell : success {};
struct next_cell : seq<one<'|'>, row_gap, sor<cell, empty_cell>, row_gap> {};
struct row : sor<seq<cell, row_gap, star<next_cell>>, seq<at<one<'|'>>, empty_cell, plus<next_cell>>> {};
struct rule_line : seq<star<sor<one<'|', ':', '+'>, blank>>, one<'-'>, star<star<blank>, one<'|', ':', '+', '-'>>, at<padding, opt<row_comment>, at_line_end>> {};
struct rule_row : seq<rule_line, padding, opt<row_comment>> {};
struct unclosed_table : sor<eof, at<statement_keyword, star<not_one<'|', '\n'>>, at_line_end>> {};
struct table_end : sor<seq<at_table_end, closing_brace>, unclosed_table> {};
struct table : seq<opening_brace, until<table_end, sor<one<'\n'>, blank, row_comment, rule_row, row>>> {};

struct spreadsheet_path : if_must<at<quote>, closed_string> {};
struct sheet_keyword : sor<SHOPC_KEYWORD("sheet"), SHOPC_KEYWORD("columns"), SHOPC_KEYWORD("rows")> {};
struct sheet_argument : name {};
struct sheet_option : seq<gap, sheet_keyword, gap, must<sheet_argument>> {};
struct file_source : seq<SHOPC_KEYWORD("from"), gap, must<spreadsheet_path>, star<sheet_option>> {};
struct jobs_source : sor<file_source, table> {};
struct jobs : seq<jobs_keyword, gap, must<jobs_source>> {};
struct changeover_machine : name {};
struct changeover : seq<changeover_keyword, gap, must<changeover_machine>, gap, sor<file_source, must<table>>> {};
// Without `from`, these are likelier to be slips for `machine` and `routing`.
struct sheets_keyword : seq<sor<SHOPC_KEYWORD("machines"), SHOPC_KEYWORD("routings")>, at<gap, SHOPC_KEYWORD("from")>> {};
struct sheets : seq<sheets_keyword, gap, file_source> {};

struct routing_name : name {};
struct routing_steps : steps_value::rule_t {};
struct routing_field : seq<SHOPC_KEYWORD("steps"), gap, must<routing_steps>> {};
struct routing_body : body<routing_field> {};
struct routing : seq<SHOPC_KEYWORD("routing"), gap, must<routing_name>, gap, must<routing_body>> {};

// Replanning
struct replan_keyword : SHOPC_KEYWORD("replan") {};
struct from_word : SHOPC_KEYWORD("from") {};
struct table_path : spreadsheet_path::rule_t {};
struct replan : seq<replan_keyword, gap, must<from_word>, gap, must<table_path>> {};
struct hire_keyword : SHOPC_KEYWORD("on_hire") {};
struct hired_name : seq<not_at<iso_date>, name> {};
struct hire : seq<hire_keyword, gap, must<hired_name>, gap, time_range, opt<gap, SHOPC_KEYWORD("copy"), gap, must<copy_number>>> {};

// A change, such as `digger.count 2`, is text until it is known whether its name is a thing's or a job's.
struct change_chunk : plus<sor<string_literal, bracketed, next_rate, seq<one<','>, rep<3, digit>>, seq<not_at<blank>, not_one<',', '{', '}', '\n'>>>> {};
struct change : seq<at<sor<word, string_literal>, one<'.'>, not_at<digit>, sor<word_letter, quote>>, list<change_chunk, seq<plus<blank>, not_at<comment_mark>>>> {};
struct change_end : eof {};
struct changed_property : seq<must<machine_property>, gap, must<change_end>> {};
struct changed_field : seq<must<field>, gap, must<change_end>> {};

// Scenarios
struct amendment : sor<change, machine, crew, calendar, stop, job, jobs, changeover, sheets, routing, setting, cost_setting, replan, hire> {};
struct amendment_end : item_end::rule_t {};
struct scenario_item : sor<space, one<','>, line_break, recovering<seq<must<amendment>, gap, must<amendment_end>>, skipped_item>> {};
struct scenario_items : until<eof, scenario_item> {};
struct unclosed_scenario : eof {};
struct scenario_name : name {};
struct scenario_body : seq<opening_brace, until<sor<closing_brace, unclosed_scenario>, scenario_item>> {};
struct scenario : seq<SHOPC_KEYWORD("scenario"), gap, must<scenario_name>, gap, must<scenario_body>> {};

// The file
struct statement : sor<amendment, scenario> {};
struct statement_end : sor<at_line_end, already_reported> {};
struct nested_text : seq<one<'{'>, star<sor<braced_text, not_one<'{', '}'>>>, one<'}'>> {};
struct skipped_statement : plus<sor<string_literal, nested_text, comma, space, not_one<'\n'>>> {};
struct file : seq<opt<comment>, until<eof, sor<space, line_break,
                                              recovering<seq<must<statement>, gap, must<statement_end>>, skipped_statement>>>> {};
// clang-format on

#undef SHOPC_KEYWORD

}  // namespace shopc::grammar
