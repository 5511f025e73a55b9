#include "cli/options.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>

#include "sema/goals.hpp"
#include "sema/lowering.hpp"
#include "syntax/tokens.hpp"
#include "system/failure.hpp"

namespace shopc {
namespace {

/// It must fit two screens of 24 lines by 80 columns.
constexpr std::string_view kHelp = R"(Usage: shopc FILE [options]
Finds the order of jobs, and when to hire and return machines, at least cost.
FILE is a .shop model, a spreadsheet, a project or a benchmark file, or -.

  shopc site.shop --report        shopc orders.xlsx --rent 10,4 --html plan.html

Output (without any: the order, its cost and its status)
  --serve [--port N] [--no-browser]   a live planning board in the browser
  --report, --json       all of the plan, with a Gantt chart; or for a program
  --html FILE            a page to print or send on; - is standard output
  --csv FILE, --xlsx FILE, --svg FILE, --ics FILE   table, chart or calendar
  --msproject FILE, --no-prices   MS Project XML; no prices in any of the files
  --check, --emit formatted|shop|ast   only check the model; or print it again
What to solve
  --minimize a,b         rental_cost, makespan, waiting, flow_time, tardiness,
                         late_jobs, max_tardiness, changes, or a sum of them
  --rental POLICY        cheapest, on_demand, latest, from_start or together
  --rent 10,4, --route A,B   each machine's rent, or one for all; their order
  --with STATEMENT       add or change one: "deadline 40", "digger.count 2"
  --replan FILE, --now TIME, --freeze TIME   go on from an edited --csv table
  --from FILE            only start the search from such a table
  --sequence a,b,c, --plan FILE   price this order, or check and price a table
  --method NAME          johnson, palmer, cds, neh, structured, no-idle,
                         unavailability, equipotential, fifo, spt, edd or auto
Questions
  --scenarios, --advise  the model beside its scenarios, or those of shopc
  --why JOB, --promise JOB   what holds it up; its soonest end that harms none
  --pareto, --unlimited  makespan against cost; the plan with no limit on counts
  --risk [RUNS]          how cost and finish spread with times like (7, 8, 12)
  --explain, --compare   the worked steps; every method beside the optimum
How to read the file
  --rows jobs|machines   what the rows of a table are
  --columns A=due,B=job  what some columns are: job, machine, time, ignore, ...
  --sheet NAME           the sheet to take from a workbook
  --instance NAME, --format NAME   a file's instance or project; its layout
Effort
  --time-limit SECONDS   for the whole run (default 10; 0 is none)
  --work-limit N         a limit that repeats exactly on one thread
  --threads N, --seed N  default: all cores, and seed 1
  --checkpoint FILE, --checkpoint-interval SECONDS, --resume FILE
                         save a long search, and go on with it later
  --language-server [--stdio]   serve an editor on standard input and output
  --stats, --quiet, --color auto|always|never, --help, --version

Exit status: 0 a plan, 1 bad input, 2 bad usage, 3 infeasible, 4 no plan found.
For more, see: man shopc
)";

[[noreturn]] void refuse(const std::string& message) { throw Failure(kBadUsage, message); }

std::string suggestion(std::string_view word, std::span<const std::string_view> choices) {
  const std::optional<int> near = closest(word, choices);
  return near ? fmt::format("; did you mean '{}'?", choices[*near]) : "";
}

[[noreturn]] void refuse_choice(std::string_view option, std::string_view word,
                                std::span<const std::string_view> choices) {
  refuse(fmt::format("{} does not take '{}'; the choices are {}{}", option, word, choices_text(choices),
                     suggestion(word, choices)));
}

int choose(std::string_view option, std::string_view word, std::span<const std::string_view> choices) {
  for (int index = 0; index < size_of(choices); ++index)
    if (is_keyword(word, choices[index])) return index;
  refuse_choice(option, word, choices);
}

std::vector<std::string> names_in(std::string_view option, std::string_view list) {
  std::optional<std::vector<std::string>> names = split_names(list);
  if (!names)
    refuse(fmt::format("{} needs a list with one comma between entries and all quotes closed, not '{}'", option,
                       list));
  return *std::move(names);
}

std::int64_t millionths(std::string_view option, std::string_view text) {
  const std::optional<Millionths> value = parse_number(text);
  if (!value) refuse(fmt::format("{} needs a number from 0 to 10^12, not '{}'", option, text));
  return value->count;
}

double seconds(std::string_view option, std::string_view text) {
  constexpr double kLongest = 1e9;
  const std::int64_t count = millionths(option, text);
  // A tiny limit must not round to 0, which means none.
  return std::min(kLongest, static_cast<double>(count == 0 && parse_number(text)->rounded ? 1 : count) / kScale);
}

std::uint64_t whole(std::string_view option, std::string_view text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  bool is_whole = failure == std::errc{} && end == text.data() + text.size();
  if (const std::optional<Millionths> number = parse_millionths(text);
      !is_whole && number && number->count % kScale == 0 && !number->rounded) {
    value = number->count / kScale;
    is_whole = true;
  }
  if (!is_whole || value < least || value > most)
    refuse(fmt::format("{} needs a whole number from {} to {}, not '{}'", option, least, most, text));
  return value;
}

Goal goal_in(std::string_view option, std::string_view entry) {
  const std::variant<Goal, GoalFault> parsed = parse_goal(entry);
  const auto* fault = std::get_if<GoalFault>(&parsed);
  if (fault == nullptr) return std::get<Goal>(parsed);
  if (fault->kind == GoalFault::Kind::kUnknownObjective) refuse_choice(option, fault->part, kObjectiveNames);
  const Message& why = fault->kind == GoalFault::Kind::kBadFactor ? message::kBadFactor : message::kBadTerm;
  refuse(fmt::format("in {}, {}", option, fmt::format(fmt::runtime(why.format), fault->part)));
}

void read_objectives(std::string_view option, const std::string& list, Options& options) {
  for (const std::string& entry : names_in(option, list)) {
    const Goal goal = goal_in(option, entry);
    if (goal.plain && std::ranges::find(options.objectives, goal.plain, &Goal::plain) != options.objectives.end())
      refuse(fmt::format("{} names '{}' twice", option, entry));
    options.objectives.push_back(goal);
  }
  if (size_of(options.objectives) > kMostGoals)
    refuse(fmt::format("{} takes at most {} entries", option, kMostGoals));
}

void declare(CLI::App& app, Options& options) {
  using Text = const std::string&;
  const auto value = [&](const std::string& names, const std::function<void(std::string_view, Text)>& read) {
    app.add_option_function<std::string>(names, [name = names.substr(0, names.find(',')), read](Text text) {
      if (text.empty() || text.starts_with("--")) refuse(name + " needs a value");
      read(name, text);
    });
  };
  for (const auto& [name, flag] : {std::pair{"--report", &options.report},
                                   {"--json", &options.json},
                                   {"--check", &options.check},
                                   {"--stats", &options.stats},
                                   {"--quiet", &options.quiet},
                                   {"--explain", &options.explain},
                                   {"--compare", &options.compare},
                                   {"--pareto", &options.pareto},
                                   {"--scenarios", &options.scenarios},
                                   {"--advise", &options.advise},
                                   {"--unlimited", &options.unlimited},
                                   {"--no-prices", &options.hides_prices},
                                   {"--serve", &options.serves_board},
                                   {"--language-server", &options.serves_editor}})
    app.add_flag(name, *flag);
  for (const auto& [name, target] : {std::pair{"--html", &options.html},
                                     {"--svg", &options.svg},
                                     {"--csv", &options.csv},
                                     {"--ics", &options.ics},
                                     {"--xlsx", &options.xlsx},
                                     {"--msproject", &options.msproject},
                                     {"--sheet", &options.input.sheet},
                                     {"--columns", &options.input.columns},
                                     {"--plan", &options.plan},
                                     {"--replan", &options.replan},
                                     {"--now", &options.now},
                                     {"--freeze", &options.freeze},
                                     {"--from", &options.start_from},
                                     {"--why", &options.why},
                                     {"--promise", &options.promise},
                                     {"--checkpoint", &options.checkpoint},
                                     {"--resume", &options.resume},
                                     {"--instance", &options.input.instance}})
    value(name, [kept = target](std::string_view, Text text) { *kept = text; });

  using Words = std::vector<std::string_view>;
  value("--emit", [&](auto name, Text text) {
    options.emit = static_cast<Options::Emit>(1 + choose(name, text, Words{"ast", "shop", "formatted"}));
  });
  value("--color", [&](auto name, Text text) {
    options.color = static_cast<ColorChoice>(choose(name, text, Words{"auto", "always", "never"}));
  });
  value("--rows", [&](auto name, Text text) {
    options.input.rows = static_cast<InputChoice::Rows>(1 + choose(name, text, kRowKinds));
  });
  value("--format", [&](auto name, Text text) {
    options.input.format = static_cast<InputChoice::Format>(1 + choose(name, text, kBenchmarkFormats));
  });
  value("--method",
        [&](auto name, Text text) { options.method = static_cast<Method>(choose(name, text, kMethodNames)); });
  value("--rental", [&](auto name, Text text) {
    options.policy = policy_named(text);
    if (!options.policy) refuse_choice(name, text, kPolicyNames);
  });
  value("--minimize,--minimise", [&](auto name, Text text) { read_objectives(name, text, options); });
  value("--sequence", [&](auto name, Text text) { options.sequence = names_in(name, text); });
  value("--route", [&](auto name, Text text) { options.route = names_in(name, text); });
  value("--rent", [&](auto name, Text text) {
    for (Text entry : names_in(name, text)) options.rents.push_back({millionths(name, entry)});
  });
  value("--time-limit", [&](auto name, Text text) { options.time_limit = seconds(name, text); });
  value("--checkpoint-interval", [&](auto name, Text text) { options.checkpoint_interval = seconds(name, text); });
  value("--work-limit",
        [&](auto name, Text text) { options.work_limit = whole(name, text, 0, 10'000'000'000'000'000); });
  value("--risk", [&](auto name, Text text) { options.risk_runs = whole(name, text, 1, 1'000'000); });
  value("--threads", [&](auto name, Text text) { options.threads = whole(name, text, 1, 1024); });
  value("--seed", [&](auto name, Text text) { options.seed = whole(name, text, 0, UINT64_MAX); });
  app.add_option("--with", options.statements)->allow_extra_args(false)->check([](Text text) {
    if (trimmed(text).empty() || text.starts_with("--")) refuse("--with needs a value");
    return std::string();
  });
  value("--port", [&](auto name, Text text) {
    options.for_board.push_back(fmt::format("--port={}", whole(name, text, 1, 65'535)));
  });
  app.add_flag("--no-browser");
  // Many editors add it. There is no other channel, so it changes nothing.
  app.add_flag("--stdio");
  app.add_flag_callback("-h,--help", [&] { options.text_to_print = kHelp; });
  app.add_flag_callback("--version", [&] { options.text_to_print = "shopc " SHOPC_VERSION "\n"; });
  app.add_option("file", options.file);
}

void refuse_extra(const CLI::App& app, const std::string& extra) {
  if (extra == "--") return;
  if (!extra.starts_with('-') || extra == "-")
    refuse(fmt::format("unexpected '{}'; shopc reads one file, and a value with spaces in it needs quotes", extra));
  std::vector<std::string> names;
  for (const CLI::Option* option : app.get_options())
    if (!option->get_lnames().empty()) names.push_back("--" + option->get_lnames().front());
  const std::string hint =
      suggestion(extra.substr(0, extra.find('=')), std::vector<std::string_view>(names.begin(), names.end()));
  refuse(fmt::format("unknown option '{}'{}", extra, hint.empty() ? "; shopc --help lists them" : hint));
}

/// The library reads "--csv= a.shop" as "--csv a.shop", so an empty shell variable would cost the user a file.
void refuse_empty_values(const CLI::App& app, std::span<const char* const> arguments) {
  for (const std::string_view argument : arguments) {
    if (argument == "--") return;
    if (!argument.starts_with("--") || argument.find('=') != argument.size() - 1) continue;
    const std::string name(argument.substr(0, argument.size() - 1));
    if (const CLI::Option* option = app.get_option_no_throw(name))
      refuse(name + (option->get_items_expected_max() == 0 ? " takes no value" : " needs a value"));
  }
}

/// Only a number after --risk is its value, so that a file may follow it.
std::vector<const char*> with_default_runs(std::span<const char* const> arguments) {
  std::vector<const char*> all(arguments.begin(), arguments.end());
  for (std::size_t at = 1; at < all.size() && std::string_view(all[at]) != "--"; ++at) {
    const std::optional<WrittenQuantity> next = parse_quantity(at + 1 < all.size() ? all[at + 1] : "");
    const bool has_runs = next && (next->rest.empty() || next->rest.starts_with(','));
    if (std::string_view(all[at]) == "--risk" && !has_runs) all[at] = "--risk=10000";
  }
  return all;
}

/// For an option that would leave all but a few others without effect.
void refuse_others(const CLI::App& app, std::string_view option, std::initializer_list<std::string_view> allowed,
                   std::string_view why) {
  for (const CLI::Option* other : app.get_options()) {
    const std::string name = other->get_lnames().empty() ? "a file" : "--" + other->get_lnames().front();
    if (other->count() > 0 && std::ranges::find(allowed, name) == allowed.end())
      refuse(fmt::format("{} and {} cannot be used together: {}", option, name, why));
  }
}

void prepare_board(const CLI::App& app, Options& options) {
  refuse_others(app, "--serve",
                {"a file",     "--serve",      "--port",       "--no-browser", "--with",    "--rent",
                 "--rental",   "--minimize",   "--route",      "--rows",       "--columns", "--sheet",
                 "--instance", "--format",     "--replan",     "--now",        "--freeze",  "--unlimited",
                 "--from",     "--time-limit", "--work-limit", "--threads",    "--seed"},
                "the board asks the questions, and has the outputs to download");
  if (options.file == "-" || options.replan == "-" || options.start_from == "-")
    refuse("--serve watches files, and cannot read standard input");
  for (const CLI::Option* option : app.get_options()) {
    const std::string name = option->get_lnames().empty() ? "" : "--" + option->get_lnames().front();
    if (name.empty() || name == "--serve" || name == "--port") continue;
    for (const std::string& value : option->results())
      options.for_board.push_back(option->get_items_expected_max() == 0 ? name : name + "=" + value);
  }
}

void check_combinations(const Options& options) {
  using Choice = std::pair<const char*, bool>;
  const auto at_most_one = [](std::initializer_list<Choice> choices, std::string_view why) {
    std::vector<std::string> given;
    for (const auto& [name, is_given] : choices)
      if (is_given) given.emplace_back(name);
    if (given.size() > 1) refuse(fmt::format("{} cannot be used together: {}", list_text(given), why));
  };
  const bool emits = options.emit != Options::Emit::kNothing,
             saves = !options.checkpoint.empty() || !options.resume.empty();
  const Choice method{"--method", options.method != Method::kAuto},
      sequence{"--sequence", !options.sequence.empty()}, pareto{"--pareto", options.pareto},
      plan{"--plan", !options.plan.empty()};
  at_most_one({{options.json ? "--json" : "--report", options.json || options.report},
               {"--emit", emits},
               {"--html -", options.html == "-"},
               {"--svg -", options.svg == "-"},
               {"--csv -", options.csv == "-"},
               {"--ics -", options.ics == "-"},
               {"--xlsx -", options.xlsx == "-"},
               {"--msproject -", options.msproject == "-"}},
              "each takes standard output");
  const Choice scenarios{options.advise ? "--advise" : "--scenarios", options.scenarios || options.advise},
      promise{"--promise", !options.promise.empty()}, compare{"--compare", options.compare};
  at_most_one({method, sequence, pareto, plan, scenarios, promise}, "each chooses the plan");
  at_most_one({compare, scenarios, promise}, "each takes the search's time");
  for (const Choice& other : {method, sequence, pareto, plan, promise})
    at_most_one({{"--from", !options.start_from.empty()}, other}, "--from is for a plain search");
  for (const Choice& other : {method, sequence, pareto, plan, compare, scenarios, promise})
    at_most_one({{options.resume.empty() ? "--checkpoint" : "--resume", saves}, other},
                "only a plain search is saved");
  for (const Choice& output :
       {Choice{"--html", !options.html.empty()}, Choice{"--svg", !options.svg.empty()},
        Choice{"--csv", !options.csv.empty()}, Choice{"--ics", !options.ics.empty()},
        Choice{"--xlsx", !options.xlsx.empty()}, Choice{"--msproject", !options.msproject.empty()},
        Choice{"--risk", options.risk_runs > 0}, Choice{"--why", !options.why.empty()}, scenarios, promise})
    at_most_one({{emits ? "--emit" : "--check", emits || options.check}, output}, "no plan is made");
  if (options.hides_prices &&
      (options.html + options.svg + options.csv + options.ics + options.xlsx + options.msproject).empty())
    refuse("--no-prices is for the files that are handed on; give --html, --xlsx, --svg or --ics too");
  if (options.checkpoint == "-" || options.resume == "-") refuse("a checkpoint must be a file, not '-'");
  if (options.plan == "-" && options.file == "-")
    refuse("the model and --plan cannot both be read from standard input");
  at_most_one({{"the model", options.file == "-"},
               {"--replan -", options.replan == "-"},
               {"--from -", options.start_from == "-"}},
              "each takes standard input");
  if (options.file.empty()) refuse("no input file; try 'shopc model.shop --report', or 'shopc --help'");
}

}  // namespace

Options parse_options(int argc, const char* const* argv) {
  Options options;
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  declare(app, options);
  refuse_empty_values(app, {argv + std::min(argc, 1), argv + argc});
  const std::vector<const char*> arguments = with_default_runs({argv, argv + argc});
  try {
    app.parse(argc, arguments.data());
  } catch (const CLI::ParseError& error) {
    // The library's wording is for programmers, but it begins with the option's name.
    const std::string_view said = error.what();
    const std::size_t at = std::min(said.find("--"), said.size());
    const std::string_view name = said.substr(at, said.find_first_of(": ", at) - at);
    if (name.empty()) refuse("the command line cannot be read; shopc --help lists the options");
    refuse(fmt::format("{} {}", name,
                       said.find("At Most") != std::string_view::npos   ? "is given twice"
                       : said.find("missing") != std::string_view::npos ? "needs a value"
                                                                        : "takes no value"));
  }
  if (!options.text_to_print.empty()) return options;
  for (const std::string& extra : app.remaining()) refuse_extra(app, extra);
  if (options.serves_editor) {
    refuse_others(app, "--language-server", {"--language-server", "--stdio"}, "the editor says what to do");
    return options;
  }
  if (app.count("--stdio") > 0)
    refuse("--stdio is only for --language-server; to read standard input, give - as the file");
  if (options.emit == Options::Emit::kFormatted)
    refuse_others(app, "--emit formatted", {"a file", "--emit", "--color", "--quiet"},
                  "only the file's layout changes");
  if (options.serves_board) prepare_board(app, options);
  if (!options.serves_board && app.count("--port") + app.count("--no-browser") > 0)
    refuse("--port and --no-browser are only for --serve");
  check_combinations(options);
  return options;
}

}  // namespace shopc
