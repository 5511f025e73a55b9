// What the user is told was expected, for every rule under must<>.
#pragma once

#include "shop.hpp"

namespace shopc::grammar {

template <class Rule>
inline constexpr const char* expected = nullptr;

// clang-format off
template <> inline constexpr auto expected<gap> = "a space";
template <> inline constexpr auto expected<closed_string> = "a closing quote";
template <> inline constexpr auto expected<statement> = "a statement";
template <> inline constexpr auto expected<statement_end> = "the end of the statement";
template <> inline constexpr auto expected<item_end> = "',' or '}'";
template <> inline constexpr auto expected<argument> = "a word or a quoted name";
template <> inline constexpr auto expected<closing_bracket> = "',' or ')'";
template <> inline constexpr auto expected<goal> = "an objective";
template <> inline constexpr auto expected<sum_operand> = "an objective or a factor";
template <> inline constexpr auto expected<time_value> = "a number or a date";
template <> inline constexpr auto expected<period_value> = "a period, such as day or 8 h";
template <> inline constexpr auto expected<repeat_period> = "a period, such as day or 8 h";
template <> inline constexpr auto expected<hours_value> = "days and times, such as mon..fri 08:00..17:00";
template <> inline constexpr auto expected<day_value> = "a time, such as 8 h, or 'average'";
template <> inline constexpr auto expected<machine_name> = "the machine's name";
template <> inline constexpr auto expected<machine_property> = "a property (rent, delivery, minimum, charged, rehire, hours, day, unavailable, interruptions, no_idle, count, owned, blocking, unit, needs, setup_needs, calendar, closed, running, overtime or holds)";
template <> inline constexpr auto expected<money_value> = "a number";
template <> inline constexpr auto expected<unit_name> = "the unit's name";
template <> inline constexpr auto expected<unit_property> = "'available'";
template <> inline constexpr auto expected<available_time> = "a number";
template <> inline constexpr auto expected<job_name> = "the job's name";
template <> inline constexpr auto expected<job_body> = "'{' and the job's times";
template <> inline constexpr auto expected<field> = "a machine or field name";
template <> inline constexpr auto expected<field_value> = "a value";
template <> inline constexpr auto expected<steps_value> = "steps, such as saw 2 -> cnc 5";
template <> inline constexpr auto expected<copies_value> = "a number";
template <> inline constexpr auto expected<jobs_source> = "'{' or 'from'";
template <> inline constexpr auto expected<spreadsheet_path> = "a file name in quotes";
template <> inline constexpr auto expected<sheet_argument> = "a word, or text in quotes";
template <> inline constexpr auto expected<changeover_machine> = "a machine's name";
template <> inline constexpr auto expected<table> = "'{' and a table";
template <> inline constexpr auto expected<routing_name> = "the routing's name";
template <> inline constexpr auto expected<routing_body> = "'{' and the routing's steps";
template <> inline constexpr auto expected<routing_field> = "'steps'";
template <> inline constexpr auto expected<routing_steps> = "a machine and a time";
template <> inline constexpr auto expected<crew_name> = "the crew's name";
template <> inline constexpr auto expected<calendar_name> = "the calendar's name";
template <> inline constexpr auto expected<calendar_body> = "'{' and the calendar's hours";
template <> inline constexpr auto expected<calendar_property> = "'hours' or 'closed'";
template <> inline constexpr auto expected<stopped_name> = "the name of a machine or crew, as in: unavailable saw 6..10";
template <> inline constexpr auto expected<copy_number> = "a number";
template <> inline constexpr auto expected<needs_value> = "what it needs, such as operator";
template <> inline constexpr auto expected<naming_value> = "a value";
template <> inline constexpr auto expected<overtime_hours> = "days and times, such as sat 08:00..13:00";
template <> inline constexpr auto expected<at_word> = "'at' and the price of the shift";
template <> inline constexpr auto expected<from_word> = "'from' and a file name in quotes";
template <> inline constexpr auto expected<table_path> = "a file name in quotes";
template <> inline constexpr auto expected<hired_name> = "the name of a machine or crew, as in: on_hire rig 2027-03-01";
template <> inline constexpr auto expected<change_end> = "the end of the change";
template <> inline constexpr auto expected<amendment> = "a statement, or a change such as digger.count 2";
template <> inline constexpr auto expected<amendment_end> = "',' or '}'";
template <> inline constexpr auto expected<scenario_name> = "the scenario's name";
template <> inline constexpr auto expected<scenario_body> = "'{' and what the scenario changes";
// clang-format on

}  // namespace shopc::grammar
