// Every keyword of the language, with what an editor says of it. The grammar, the messages and the language server
// read this table, and `./dev golden` makes the manual's index and the editors' highlighting from it.
#pragma once

#include <array>
#include <string_view>
#include <vector>

namespace shopc::grammar {

enum class Place {
  kStatement,
  kProperty,
  /// A field of the whole job.
  kJobField,
  /// A field that follows a machine's name.
  kMachineField,
  /// It leads on to a further part of its parent.
  kLink,
  /// One of the values that its parent takes.
  kChoice,
  /// Another spelling of its parent. It is understood, and never offered.
  kAlias,
};

struct Keyword {
  Place place;
  /// In lower case. Empty for a machine's own name as a field.
  std::string_view word;
  std::string_view parent;
  /// An example, and its meaning in Markdown.
  std::string_view form, meaning;
};

// Of two statements or properties that a slip is equally near to, the earlier is suggested.
// clang-format off
inline constexpr auto kKeywords = std::to_array<Keyword>({
  {Place::kStatement, "machine", "", "machine saw { rent 10 }", "Declares a machine. The braces hold its properties, and may be left out."},
  {Place::kStatement, "job", "", "job door { saw 3, press 6 }", "Declares one job, with its time on each machine and any other fields."},
  {Place::kStatement, "jobs", "", "jobs { … }", "Declares many jobs as a table: a header of fields, then a row for each job, with its name first."},
  {Place::kStatement, "block", "", "block a, b", "These jobs run back to back, in this order. `block (a, b)` is the same."},
  {Place::kStatement, "group", "", "group a, b", "These jobs run back to back, in any order. A job is in at most one block or group."},
  {Place::kStatement, "route", "", "route saw -> press", "The order in which jobs visit all the machines. By default, it is that of their declarations."},
  {Place::kStatement, "rental", "", "rental cheapest", "When machines are hired and returned. The default is `cheapest` in a model with a `start`, hire terms or a word for free shops, and otherwise `on_demand`."},
  {Place::kStatement, "setups", "", "setups after", "Whether a job's setup comes before its work, which is the default, or after it."},
  {Place::kStatement, "transports", "", "transports on_machines", "Whether transport delays a job between machines, which is the default, or keeps the machines busy."},
  {Place::kStatement, "interruptions", "", "interruptions forbid", "Whether work may pause while its machine is closed. By default it may."},
  {Place::kStatement, "routing", "", "routing Hub { steps lathe 6 min each -> kiln 8 h }", "Steps that jobs share. A job's `quantity` multiplies only the times that are marked `each`."},
  {Place::kStatement, "routings", "", "routings from \"routings.csv\"", "Reads routings from a spreadsheet with a row for each step."},
  {Place::kStatement, "machines", "", "machines from \"centres.csv\"", "Reads machines from a spreadsheet, with their counts, hours and rates. Braces for the same name add to its row."},
  {Place::kStatement, "changeover", "", "changeover paint { … }", "A table of extra setups on one machine. Rows are the family just run, and columns the next."},
  {Place::kStatement, "deadline", "", "deadline 40", "All work must end by this time or date."},
  {Place::kStatement, "minimize", "", "minimize rental_cost, makespan", "What makes one plan better than another. Each later objective breaks the ties of those before it."},
  {Place::kStatement, "shop", "", "shop \"Meadow View\"", "The title of the reports. By default, it is the file's name."},
  {Place::kStatement, "currency", "", "currency \"£\"", "Sums are printed as money, with this sign."},
  {Place::kStatement, "time_unit", "", "time_unit \"h\"", "What a time with no unit counts in."},
  {Place::kStatement, "start", "", "start 2027-03-01", "The date of time 0, perhaps with a time of day. Dates, `hours` and `closed` need it."},
  {Place::kStatement, "hours", "", "hours mon..fri 08:00..17:00", "When machines are open. Repeat it for other days, or around a break. Without it, they are always open. With a date in place of the days, it adds hours on that date."},
  {Place::kStatement, "closed", "", "closed 2027-03-26..2027-03-29", "On this day, or these, nothing works that has no `closed` days of its own. It may be repeated."},
  {Place::kStatement, "overtaking", "", "overtaking allow", "Whether each machine may have its own order of the jobs. By default it may not, unless the model has `steps`, `route open` or a `count` above 1."},
  {Place::kStatement, "precedence", "", "precedence a -> b -> c", "Each of these jobs begins only when the one before it has ended."},
  {Place::kStatement, "no_wait", "", "no_wait", "Once begun, no job may wait for its next machine."},
  {Place::kStatement, "blocking", "", "blocking", "Makes every machine `blocking`."},
  {Place::kStatement, "estimates", "", "estimates pert", "Which value the plan takes of a time such as `(7, 8, 12)`. The default is `mean`."},
  {Place::kStatement, "day", "", "day 8 h", "How long a day of work is, on each machine that does not say so itself. By default, it is the machine's longest working day."},
  {Place::kStatement, "grid", "", "grid 15 min", "Lets work start at every multiple of this time too, where a status says that it holds only for starts on a grid."},
  {Place::kStatement, "crew", "", "crew gang { count 2 }", "Declares people or kit that steps need. It takes a machine's properties, and is on no route. With no rent or delivery it is a pool, of which only the total in use matters."},
  {Place::kStatement, "calendar", "", "calendar night { hours daily 22:00..06:00 }", "Names other `hours` and `closed` days, which a job, a machine or a crew can keep in place of the shop's."},
  {Place::kStatement, "unavailable", "", "unavailable mill 8..12", "Adds a window to a machine or crew."},
  {Place::kStatement, "overtime", "", "overtime sat 08:00..13:00 at 600", "On each such date shopc may buy this shift, whole. It opens the shop, and all that keeps the shop's hours."},
  {Place::kStatement, "overhead", "", "overhead 4500 per week", "Billed as a rent, from time 0 to the finish."},
  {Place::kStatement, "now", "", "now 2027-03-08 08:00", "Where the work stands. Nothing starts before this time or date but what has begun."},
  {Place::kStatement, "replan", "", "replan from \"today.csv\"", "Goes on from a table of operations, as `--csv` writes it. Its path is relative to the model."},
  {Place::kStatement, "freeze", "", "freeze 2027-03-10", "The table's steps that start from now until this time, or the end of this date, do not move."},
  {Place::kStatement, "on_hire", "", "on_hire rig 2027-03-01", "A hire began then, and is running. With `..` and an end, it is over. Either may end in `copy 2`."},
  {Place::kStatement, "scenario", "", "scenario \"Two vans\" { van.count 2 }", "A what-if for `--scenarios`. It holds what `--with` takes."},

  {Place::kProperty, "rent", "", "rent 10", "What the machine costs for each time unit on hire. `rent 10/3` is a fraction, and `rent 10/3 h` a rate for each 3 hours."},
  {Place::kProperty, "unavailable", "", "unavailable 8..10", "A window in which the machine cannot work. There may be several, and they may overlap."},
  {Place::kProperty, "no_idle", "", "no_idle", "Once started, the machine works without a gap until its last job ends."},
  {Place::kProperty, "unit", "", "unit U1 { available 20 }", "One of several unlike machines that share each job's work by cost. Each has the rent, windows, setups and `no_idle` of the whole, and is hired on its own. For identical machines, use `count`."},
  {Place::kProperty, "delivery", "", "delivery 150", "A charge for each hire, there and back. It is part of `rental_cost`."},
  {Place::kProperty, "minimum", "", "minimum 2 days", "Each hire is billed as at least this long."},
  {Place::kProperty, "charged", "", "charged when_open", "Whether rent runs while the machine is closed. By default it does."},
  {Place::kProperty, "rehire", "", "rehire", "The machine may go back between two operations and be hired again, at the full terms. It needs `rental cheapest`."},
  {Place::kProperty, "hours", "", "hours daily 06:00..22:00", "When this machine is open, in place of the shop's hours."},
  {Place::kProperty, "interruptions", "", "interruptions forbid", "Whether work on this machine may pause, in place of the shop's rule."},
  {Place::kProperty, "count", "", "count 3", "There are up to this many identical copies. An operation runs whole on one, and a copy is hired only if it is used."},
  {Place::kProperty, "owned", "", "owned 1", "This many of the copies are your own, and cost nothing."},
  {Place::kProperty, "blocking", "", "blocking", "There is nowhere to put a finished job, so it holds the machine until it leaves for its next one."},
  {Place::kProperty, "day", "", "day 10 h", "How long a day of work is on this machine."},
  {Place::kProperty, "needs", "", "needs operator", "Each copy that works for a step holds this too."},
  {Place::kProperty, "setup_needs", "", "setup_needs setter", "What its setups and changeovers hold, or `none`. By default, they hold what it `needs`."},
  {Place::kProperty, "calendar", "", "calendar night", "It keeps this calendar, in place of the shop's hours."},
  {Place::kProperty, "closed", "", "closed 2027-03-26", "Its own closed days, in place of the shop's."},
  {Place::kProperty, "running", "", "running 32 per hour", "Paid beside any rent, for the time that each copy works. Pauses and setups are free."},
  {Place::kProperty, "overtime", "", "overtime sat 08:00..13:00 at 200", "A shift that shopc may buy for all copies of this thing."},
  {Place::kProperty, "holds", "", "holds 12", "It takes several operations of one family at once, as a load, up to this size."},

  {Place::kMachineField, "", "", "saw 3", "The job's time on this machine. It must be given, unless the job has `steps`. Write `-` to skip the machine; with `0` the job still queues for it."},
  {Place::kMachineField, "setup", "", "saw.setup 1", "The time to make this machine ready for the job. The default is 0."},
  {Place::kMachineField, "probability", "", "saw.probability 0.2", "Multiplies the job's time on this machine, as the papers do. `saw 25 @ 0.2` is the same."},
  {Place::kMachineField, "setup_probability", "", "saw.setup_probability 0.2", "Multiplies the job's setup on this machine."},
  {Place::kMachineField, "transport", "", "saw.transport 2", "The time from the job's end on this machine until it reaches the next, in place of its `transport`."},
  {Place::kMachineField, "cost", "", "U1.cost 8", "What the job costs for each time unit on this unit, or `-` if it cannot run there. It must be given."},
  {Place::kMachineField, "max_wait", "", "saw.max_wait 1", "The longest that the job may wait at the machine after this one."},

  {Place::kJobField, "transport", "", "transport 2", "The time from the job's end on any machine until it reaches the next: carrying, drying or curing. The default is 0."},
  {Place::kJobField, "release", "", "release 24", "The job cannot begin before this time or date. The default is 0."},
  {Place::kJobField, "due", "", "due 60", "When the job should end. A plan may miss this, and the job is then late."},
  {Place::kJobField, "weight", "", "weight 3", "How much the job counts in `flow_time`, `tardiness` and `late_jobs`. The default is 1."},
  {Place::kJobField, "family", "", "family red", "The job's row and column in changeover tables. By default, it is the job's name."},
  {Place::kJobField, "quantity", "", "quantity 20", "Multiplies the job's processing times, and not its setups or transport."},
  {Place::kJobField, "deadline", "", "deadline 60", "When the job must end. No plan may miss this."},
  {Place::kJobField, "max_wait", "", "max_wait 1", "The longest that the job may wait at any machine but its first, from its arrival to its start."},
  {Place::kJobField, "steps", "", "steps saw 2 -> cnc 5 or mill 7", "The job's own route, in place of a time for each machine. It may come back to a machine, and `or` gives alternatives."},
  {Place::kJobField, "takes", "", "takes 2 d", "The job is one step with no machine of its own. `takes 0` is a milestone."},
  {Place::kJobField, "needs", "", "needs crane + 2 gang", "What a job that has `takes` holds from its start to its end."},
  {Place::kJobField, "after", "", "after Dig SS + 1 d", "A link from another job: `FS`, `SS`, `FF` or `SF`, perhaps with a lag and a `max_wait`. It may be repeated."},
  {Place::kJobField, "calendar", "", "calendar night", "For this job, that calendar replaces the shop's hours, also in the things that keep them."},
  {Place::kJobField, "routing", "", "routing Hub", "The job takes the steps of this routing."},
  {Place::kJobField, "part_of", "", "part_of \"Plot 3\"", "A heading under which reports group the job."},
  {Place::kJobField, "penalty", "", "penalty 500 per day", "Billed for each started period from its due time to its end."},
  {Place::kJobField, "size", "", "size 4", "How much of a load it fills. The default is 1."},

  {Place::kLink, "from", "jobs", "jobs from \"orders.csv\"", "Reads the jobs from a spreadsheet or a project file. Its path is relative to the model. A `changeover` may come from a sheet too."},
  {Place::kLink, "sheet", "from", "jobs from \"a.xlsx\" sheet \"Orders\"", "The sheet to take from a workbook, or the project from an XER file."},
  {Place::kLink, "columns", "from", "jobs from \"a.csv\" columns \"Prazo=due\"", "Says what some of the spreadsheet's columns are."},
  {Place::kLink, "rows", "from", "jobs from \"a.csv\" rows machines", "Says whether the spreadsheet's rows are `jobs` or `machines`."},
  {Place::kLink, "per", "rent", "rent 180 per day, 540 per week", "The rent is for each started period. With several rates, a hire pays the cheapest mix of periods that covers it."},
  {Place::kLink, "at", "overtime", "overtime sun 08:00..12:00 at 900", "The price of one shift."},
  {Place::kLink, "every", "unavailable", "unavailable 8..24 every 24", "The window comes again after each such period, for ever."},
  {Place::kLink, "available", "unit", "unit U1 { available 20 }", "The most work that the unit can take, setups aside."},
  {Place::kLink, "copy", "unavailable", "unavailable mill 8..12 copy 2", "The window is for this copy alone. In a pool it lowers the count by one."},
  {Place::kLink, "count", "hours", "hours mon..fri 14:00..22:00 count 2", "How many of a pool are on duty in these hours."},
  {Place::kLink, "with", "steps", "steps digger 6 with 2 dumper + gang", "The step also holds these things. A choice goes in brackets, as in `(day_gang or night_gang)`."},
  {Place::kLink, "setup", "steps", "steps lathe 4 setup 45 min", "This step's own setup. It comes before any `with`."},
  {Place::kLink, "transport", "steps", "steps paint 2 transport 1 d -> pack 1", "The transport or wait after this step, by the clock. It comes before any `with`."},
  {Place::kLink, "each", "steps", "steps lathe 10 min + 6 min each", "In a routing: this time is for each piece of the job's `quantity`."},
  {Place::kLink, "elapsed", "takes", "takes 7 d elapsed", "This time, or a link's lag, runs by the clock, whatever is open."},

  {Place::kChoice, "any", "route", "route any", "shopc chooses the route, which is the same for all jobs."},
  {Place::kChoice, "open", "route", "route open", "Each job without `steps` visits its machines in any order, one at a time."},
  {Place::kChoice, "together", "rental", "rental together", "All machines are hired at 0, and returned when the last job is done."},
  {Place::kChoice, "from_start", "rental", "rental from_start", "All machines are hired at 0, and each is returned after its last operation."},
  {Place::kChoice, "on_demand", "rental", "rental on_demand", "Work starts as early as it can. Each machine is hired for its first setup or operation, and returned after its last."},
  {Place::kChoice, "latest", "rental", "rental latest", "Each machine is hired as late as delays no machine's return."},
  {Place::kChoice, "cheapest", "rental", "rental cheapest", "shopc chooses when all work starts, and so when each machine is hired."},
  {Place::kChoice, "before", "setups", "setups before", "A setup comes before its job, and may be done before the job arrives."},
  {Place::kChoice, "after", "setups", "setups after", "A setup follows its job, as cleaning does, and does not hold the job up."},
  {Place::kChoice, "between_machines", "transports", "transports between_machines", "Transport delays the job, and leaves the machines free."},
  {Place::kChoice, "on_machines", "transports", "transports on_machines", "Transport is no delay. Its time is added to the job's work on both machines."},
  {Place::kChoice, "resume", "interruptions", "interruptions resume", "Work pauses while its machine is closed, and then goes on."},
  {Place::kChoice, "forbid", "interruptions", "interruptions forbid", "An operation waits for an open time that holds it whole. Setups may still pause."},
  {Place::kChoice, "forbid", "overtaking", "overtaking forbid", "All machines take the jobs in one order."},
  {Place::kChoice, "allow", "overtaking", "overtaking allow", "Each machine takes the jobs in its own order."},
  {Place::kChoice, "average", "day", "day average", "A day of work is the weekly hours over the weekdays that have any, so `5 d` fills a week with a short Friday."},
  {Place::kChoice, "unlimited", "count", "count unlimited", "As many copies as help."},
  {Place::kChoice, "none", "setup_needs", "setup_needs none", "Its setups hold nothing."},
  {Place::kChoice, "always", "charged", "charged always", "Rent runs from hire to return."},
  {Place::kChoice, "when_open", "charged", "charged when_open", "Nights, `closed` days and `unavailable` windows are free."},
  {Place::kChoice, "rental_cost", "minimize", "minimize rental_cost", "The whole bill: rent, delivery, running, overtime, overhead and penalties."},
  {Place::kChoice, "makespan", "minimize", "minimize makespan", "The time at which the last operation ends."},
  {Place::kChoice, "waiting", "minimize", "minimize waiting", "The time that jobs spend in queues: from arrival to start, at each machine but a job's first."},
  {Place::kChoice, "flow_time", "minimize", "minimize flow_time", "The time that jobs spend in the shop: the sum of weight × (end − release)."},
  {Place::kChoice, "tardiness", "minimize", "minimize tardiness", "How late the jobs are in all: the sum of weight × (end − due) over the late ones."},
  {Place::kChoice, "late_jobs", "minimize", "minimize late_jobs", "How many jobs end after they are due, each counted by its weight."},
  {Place::kChoice, "max_tardiness", "minimize", "minimize max_tardiness", "The longest time by which a job is late, or 0."},
  {Place::kChoice, "changes", "minimize", "minimize changes", "When replanning: how many planned steps get another start, machine or copy."},
  {Place::kChoice, "mean", "estimates", "estimates mean", "Takes (a + b + c) / 3, the mean of the triangle."},
  {Place::kChoice, "pert", "estimates", "estimates pert", "Takes (a + 4b + c) / 6."},
  {Place::kChoice, "yager", "estimates", "estimates yager", "Takes (a + 2b + c) / 4, or of four points (a + b + c + d) / 4."},
  {Place::kChoice, "high_ranking", "estimates", "estimates high_ranking", "Takes (3b + c − a) / 3, which papers on fuzzy times call the average high ranking."},

  {Place::kAlias, "minimise", "minimize", "minimise makespan", "The same as `minimize`."},
  {Place::kAlias, "cost", "rental_cost", "minimize cost", "The same as `rental_cost`."},
  {Place::kAlias, "breakdown", "unavailable", "breakdown 6..10", "The same as `unavailable`."},
  {Place::kAlias, "policy", "rental", "rental Policy III", "A rental policy by its number in the papers. I is `together`, II is `from_start`, and III is `on_demand`."},
  {Place::kAlias, "rp1", "together", "rental RP1", "The same as `together`."},
  {Place::kAlias, "rp2", "from_start", "rental RP2", "The same as `from_start`."},
  {Place::kAlias, "rp3", "on_demand", "rental RP3", "The same as `on_demand`."},
});
// clang-format on

/// The first entry for a word, or the table's size.
constexpr std::size_t keyword_index(std::string_view word) {
  std::size_t index = 0;
  while (index < kKeywords.size() && kKeywords[index].word != word) ++index;
  return index;
}

constexpr const Keyword* find_keyword(Place place, std::string_view word, std::string_view parent = "") {
  for (const Keyword& keyword : kKeywords)
    if (keyword.place == place && keyword.word == word && keyword.parent == parent) return &keyword;
  return nullptr;
}

inline std::vector<std::string_view> words_at(Place place, std::string_view parent = "") {
  std::vector<std::string_view> words;
  for (const Keyword& keyword : kKeywords)
    if (keyword.place == place && keyword.parent == parent) words.push_back(keyword.word);
  return words;
}

inline std::vector<std::string_view> choices_of(std::string_view parent) {
  return words_at(Place::kChoice, parent);
}

/// The usual spelling of a statement or property, given in lower case.
constexpr std::string_view usual_spelling(std::string_view word) {
  const std::size_t index = keyword_index(word);
  return index < kKeywords.size() && kKeywords[index].place == Place::kAlias ? kKeywords[index].parent : word;
}

}  // namespace shopc::grammar
