#include <fmt/ranges.h>

#include "api/errors.hpp"
#include "api/states.hpp"
#include "cli/outcome.hpp"
#include "cli/overrides.hpp"
#include "cli/planning.hpp"
#include "import/plan_table.hpp"
#include "import/progress_table.hpp"
#include "problem/overtime.hpp"
#include "report/formats.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

constexpr auto kReadingOptions = std::to_array<std::string_view>(
    {"--with", "--rent", "--rental", "--minimize", "--route", "--rows", "--columns", "--sheet", "--instance",
     "--format", "--replan", "--now", "--freeze", "--unlimited"});
constexpr auto kSolvingOptions = std::to_array<std::string_view>(
    {"--time-limit", "--work-limit", "--threads", "--seed", "--sequence", "--plan", "--method", "--explain",
     "--compare", "--pareto", "--risk", "--from", "--scenarios", "--advise", "--why", "--promise"});

Options options_in(const Shop::Arguments& arguments, std::span<const std::string_view> allowed) {
  std::vector<const char*> words{"shopc", "model"};
  for (const std::string& argument : arguments) {
    const std::string name = argument.substr(0, argument.find('='));
    if (std::ranges::find(allowed, name) == allowed.end())
      throw UsageError(
          fmt::format("'{}' is not one of {}; write any value after '='", name, fmt::join(allowed, ", ")));
    if (argument.find('\0') != std::string::npos) throw UsageError(name + " holds a null character");
    words.push_back(argument.c_str());
  }
  return parse_options(size_of(words), words.data());
}

std::vector<std::string> names_of_kind(const Model& model, Machine::Kind kind) {
  std::vector<std::string> names;
  for (const Machine& thing : model.machines)
    if (thing.kind == kind) names.push_back(thing.name);
  return names;
}

/// A template, since only Shop may name its State.
template <class ShopState>
Result solve_as_asked(const ShopState& shop, const Options& options, const std::atomic<bool>* stop,
                      Driver driver = {}) {
  Limits limits{std::nullopt, std::nullopt, stop};
  if (options.time_limit > 0)
    limits.stop_at = Clock::now() +
                     std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(options.time_limit));
  std::vector<ResolvedDiagnostic> messages = shop.messages;
  const auto add_messages = [&](const std::vector<ResolvedDiagnostic>& more) {
    messages.insert(messages.end(), more.begin(), more.end());
  };
  const auto table = [&](auto read, const std::string& path) {
    Sources sources;
    Diagnostics diagnostics;
    std::optional<Schedule> schedule = read(path, shop.model, sources, diagnostics);
    if (!schedule) throw_input_error(diagnostics.take_resolved(sources));
    add_messages(diagnostics.take_resolved(sources));
    return *std::move(schedule);
  };
  std::optional<Schedule> given;
  if (!options.plan.empty()) given = table(read_plan_table, options.plan);
  std::vector<Schedule> sketches;
  if (!options.start_from.empty()) sketches.push_back(table(read_sketch_file, options.start_from));
  Variants variants = options.scenarios ? scenario_variants(shop.recipe, shop.scenarios) : Variants{};
  if (!variants.errors.empty()) throw_input_error(variants.errors);
  if (options.advise) add_advice(shop.recipe, shop.model, limits, variants);
  const SearchOptions search{options.threads.value_or(usable_cores()), options.seed};
  Result result = plan({shop.model,
                        options,
                        search,
                        limits,
                        shop.origins.states_objectives,
                        std::move(driver),
                        {},
                        std::move(given),
                        std::move(sketches),
                        std::move(variants)});
  add_messages(remarks_on(result, shop.origins, shop.sources));
  result.messages = std::move(messages);
  result.is_from_a_table = shop.is_from_a_table;
  return result;
}

/// Showing a plan takes time from the search, so a slow one is shown less often.
Driver watching_driver(std::function<void(Result)> show) {
  return [show = std::move(show)](Search& search) {
    constexpr std::chrono::milliseconds kLeastPause{700};
    constexpr int kPauseForEachShowing = 5;
    std::pair<Score, Amount> shown{kNoPlan, {}};
    Clock::time_point next;
    return run_locally(search, [&] {
      const Clock::time_point began = Clock::now();
      const std::pair standing{search.incumbent().score(), search.bound().values.front()};
      if (began < next || !standing.first.feasible() || standing == shown || search.is_drained()) return;
      shown = standing;
      Solution solution = solution_so_far(search);
      const Shifts& shifts = solution.schedule.value().shifts;
      const auto model = std::make_shared<const Model>(
          shifts == search.model().shifts ? search.model() : with_shifts(search.model(), shifts).value());
      show({.model = *model, .solution = std::move(solution), .own_model = model});
      next = Clock::now() + std::max<Clock::duration>(kLeastPause, (Clock::now() - began) * kPauseForEachShowing);
    });
  };
}

std::string statement_for(const ast::File& tree, const Recipe& recipe) {
  const auto own =
      std::ranges::find_if(tree.jobs, [](const ast::Table& table) { return table.path.span.is_known(); });
  const InputChoice& choice = recipe.options.input;
  std::string line = "jobs from " + in_quotes(own == tree.jobs.end()
                                                  ? std::filesystem::path(recipe.options.file).filename().string()
                                                  : own->path.text);
  if (!choice.sheet.empty()) line += " sheet " + in_quotes(choice.sheet);
  for (const ast::Clause& option : own == tree.jobs.end() ? std::vector<ast::Clause>{} : own->options)
    if (!option.arguments.empty() &&
        (option.keyword.text == "rows" || (option.keyword.text == "sheet" && choice.sheet.empty())))
      line += fmt::format(" {} {}", option.keyword.text, in_quotes(option.arguments.front().text));
  return tree.jobs_sheet.stated.empty() ? line : line + " columns " + in_quotes(tree.jobs_sheet.stated);
}

}  // namespace

Shop::Shop(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Shop Shop::parse(const std::string& text, const std::string& name) { return read({name, text}); }
Shop Shop::load(const std::string& path) { return read({path}); }

Shop Shop::read(const Input& input) {
  Compilation compilation;
  compilation.keeps_files = true;
  Recipe recipe{{}, input.text, input.jobs};
  std::optional<std::string> text;
  const bool is_valid = with_public_errors([&] {
    recipe.options = options_in(input.arguments, kReadingOptions);
    recipe.options.file = input.name;
    if (!read_as_asked(recipe, compilation) || !complete_as_asked(recipe, compilation)) return false;
    if (compilation.model.progress) text = shop_text(compilation.model);
    return compilation.take_in_progress();
  });
  recipe.files = std::move(compilation.files);
  std::vector<ResolvedDiagnostic> messages = compilation.diagnostics.take_resolved(compilation.sources);
  if (!is_valid) throw_input_error(messages);
  std::string warnings = diagnostics_text(messages, false, false);
  return Shop(std::make_shared<State>(State{std::move(messages), std::move(warnings), std::move(compilation.model),
                                            std::move(compilation.origins), std::move(compilation.sources),
                                            compilation.kind != FileKind::kModel, std::move(recipe),
                                            compilation.scenario_names(), std::move(text)}));
}

Shop::Survey Shop::survey(const Input& input) {
  Compilation compilation;
  Recipe recipe{{}, input.text, input.jobs};
  try {
    recipe.options = options_in(input.arguments, kReadingOptions);
    recipe.options.file = input.name;
    read_as_asked(recipe, compilation);
  } catch (const std::exception&) {
    // Reading it says what is wrong.
  }
  const ast::File& tree = compilation.tree;
  Survey survey{.files = compilation.tried_paths,
                .replan_file = compilation.path_of_table(),
                .now = {},
                .columns = {},
                .roles = tree.jobs_sheet.choices,
                .stated_columns = tree.jobs_sheet.stated,
                .line = {}};
  if (!survey.replan_file.empty()) survey.files.push_back(survey.replan_file);
  for (const ast::Clause& setting : tree.settings)
    if (setting.keyword.text == "now" && !setting.arguments.empty()) survey.now = setting.arguments.front().text;
  for (const auto& [key, role] : tree.jobs_sheet.columns)
    survey.columns.push_back(
        {key, std::ranges::count(survey.roles, case_folded(role)) > 0 ? case_folded(role) : role});
  if (!survey.columns.empty()) survey.line = statement_for(tree, recipe);
  return survey;
}

std::string Shop::Survey::columns_with(const std::string& key, const std::string& role) const {
  return shopc::columns_with(stated_columns, key + "=" + role);
}

const std::string& Shop::warnings() const { return state_->warnings; }
std::vector<Notice> Shop::notices() const { return notices_of(state_->messages); }
std::string Shop::title() const { return state_->model.title; }
std::vector<std::string> Shop::jobs() const { return names_of(state_->model.jobs.ids(), state_->model.jobs); }
std::vector<std::string> Shop::machines() const { return names_of_kind(state_->model, Machine::Kind::kMachine); }
std::vector<std::string> Shop::crews() const { return names_of_kind(state_->model, Machine::Kind::kCrew); }
std::string Shop::text() const { return state_->text ? *state_->text : shop_text(state_->model); }

Answer Shop::solve(const SolveOptions& options) const {
  Options asked;
  asked.time_limit = std::min(options.time_limit, 1e9);
  if (options.work_limit > 0) asked.work_limit = std::min(options.work_limit, INT64_MAX / kStepsPerWorkUnit);
  if (options.threads > 0) asked.threads = options.threads;
  asked.seed = options.seed;
  return Answer(std::make_shared<Answer::State>(Answer::State{state_, solve_as_asked(*state_, asked, nullptr)}));
}

Answer Shop::solve_with(const Arguments& arguments, const std::atomic<bool>* stop) const {
  return watch(arguments, {}, stop);
}

Answer Shop::watch(const Arguments& arguments, const std::function<void(const Answer&)>& on_progress,
                   const std::atomic<bool>* stop) const {
  const auto show = [&](Result result) {
    result.is_from_a_table = state_->is_from_a_table;
    result.messages = state_->messages;
    require_writable(result);
    on_progress(Answer(std::make_shared<Answer::State>(Answer::State{state_, std::move(result)})));
  };
  return with_public_errors([&] {
    const Options options = options_in(arguments, kSolvingOptions);
    check_one_order(options, state_->model, state_->origins);
    check_questions(options, state_->model, size_of(state_->scenarios));
    // The others search other models too.
    const bool is_plain = !options.pareto && !options.scenarios && !options.advise && options.promise.empty();
    Result result =
        solve_as_asked(*state_, options, stop, on_progress && is_plain ? watching_driver(show) : Driver{});
    require_writable(result);
    return Answer(std::make_shared<Answer::State>(Answer::State{state_, std::move(result)}));
  });
}

}  // namespace shopc
