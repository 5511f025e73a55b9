#include "board/session.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

namespace shopc::board {
namespace {

bool is_for_solving(const std::string& argument) {
  constexpr std::array kNames{"--time-limit=", "--work-limit=", "--threads=", "--seed=", "--from="};
  return std::ranges::any_of(kNames, [&](const char* name) { return argument.starts_with(name); });
}

/// In place of any that has the same name.
void put(Shop::Arguments& arguments, const std::string& name, const std::optional<std::string>& value) {
  if (!value) return;
  std::erase_if(arguments, [&](const std::string& argument) { return argument.starts_with(name + "="); });
  if (!value->empty()) arguments.push_back(name + "=" + *value);
}

bool has_plan(const Answer& answer) {
  return answer.outcome() == Answer::Outcome::kOptimal || answer.outcome() == Answer::Outcome::kFeasible;
}

/// With the places of the rules that conflict.
std::string why_no_plan(const Answer& answer) {
  std::string text = "there is no plan: " + answer.reason();
  for (const Notice& notice : answer.notices()) {
    if (notice.level != Notice::Level::kError) continue;
    for (const Notice& note : notice.notes)
      if (note.place) text += "\n" + note.place->file + ":" + std::to_string(note.place->line) + ": " + note.text;
  }
  return text;
}

}  // namespace

Session::Session(std::string file, Shop::Arguments arguments)
    : file_(std::move(file)), arguments_(std::move(arguments)) {
  watcher_.watch({file_});
  post([this] {
    yield_to_files();
    make(going_on(""));
  });
  worker_ = std::thread([this] { work(); });
}

Session::~Session() {
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = stops_ = true;
  }
  has_task_.notify_one();
  worker_.join();
}

Session::View Session::view() const {
  const std::lock_guard lock(mutex_);
  return view_;
}

std::shared_ptr<const Session::Plan> Session::plan_numbered(int number) const {
  const std::lock_guard lock(mutex_);
  const auto found = std::ranges::find(recent_, number, &Plan::number);
  return found == recent_.end() ? nullptr : *found;
}

void Session::change(const std::function<void(View&)>& how) {
  const std::lock_guard lock(mutex_);
  how(view_);
}

void Session::post(std::function<void()> task) {
  change([&](View& view) {
    tasks_.push_back(std::move(task));
    view.is_searching = true;
    if (may_give_way_) stops_ = true;
  });
  has_task_.notify_one();
}

void Session::work() {
  while (true) {
    std::unique_lock lock(mutex_);
    view_.is_searching = !tasks_.empty();
    has_task_.wait(lock, [this] { return !tasks_.empty() || is_closing_; });
    if (is_closing_) return;
    const std::function<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    may_give_way_ = stops_ = false;
    lock.unlock();
    task();
  }
}

Session::Attempt Session::going_on(std::string deed) const {
  const std::shared_ptr<const Plan> plan = view().plan;
  return {.wishes = wishes_,
          .table = plan ? std::optional(dropped_pins_.empty() ? plan->answer.csv()
                                                              : plan->answer.edited_csv(dropped_pins_))
                        : std::nullopt,
          .deed = std::move(deed)};
}

Shop::Input Session::input_for(const Wishes& wishes) const {
  Shop::Input input{file_};
  std::ranges::remove_copy_if(arguments_, std::back_inserter(input.arguments), is_for_solving);
  put(input.arguments, "--now", wishes.now);
  put(input.arguments, "--columns", wishes.columns);
  return input;
}

// A file that has a mistake may seem to say nothing, so only what it does say counts.
std::string Session::yield_to_files() {
  const Shop::Survey own = Shop::survey(input_for({}));
  std::string said;
  if (!own.now.empty() && own.now != std::exchange(own_survey_.now, own.now) && std::exchange(wishes_.now, {}))
    said += " Now is as the model has it.";
  if (own.columns.empty()) return said;
  const auto key = &Shop::Survey::Column::key;
  const bool is_the_same = own.stated_columns == own_survey_.stated_columns &&
                           std::ranges::equal(own.columns, own_survey_.columns, {}, key, key);
  if (!is_the_same && std::exchange(wishes_.columns, {})) said += " The columns chosen here are dropped.";
  own_survey_.stated_columns = own.stated_columns;
  own_survey_.columns = own.columns;
  return said;
}

Shop::Input Session::surveyed_input(const Wishes& wishes) {
  Shop::Input input = input_for(wishes);
  const Shop::Survey survey = Shop::survey(input);
  change([&](View& view) {
    watcher_.watch(survey.files);
    view.survey = survey;
  });
  return input;
}

Shop Session::read(const Attempt& attempt, const MemoryFile& table, const Shop::Arguments& further) {
  Shop::Input input = surveyed_input(attempt.wishes);
  if (attempt.wishes.has_edits && attempt.table) {
    put(input.arguments, "--replan", table.path());
    if (!attempt.wishes.now && view().survey.now.empty()) put(input.arguments, "--now", "0");
  }
  input.arguments.insert(input.arguments.end(), further.begin(), further.end());
  return Shop::read(input);
}

Shop::Arguments Session::solving_arguments(const Attempt& attempt, const MemoryFile& table) const {
  Shop::Arguments arguments;
  std::ranges::copy_if(arguments_, std::back_inserter(arguments), is_for_solving);
  // A replan starts from its own table.
  if (attempt.table) put(arguments, "--from", attempt.wishes.has_edits ? "" : table.path());
  put(arguments, "--time-limit", attempt.time_limit);
  if (attempt.time_limit) put(arguments, "--work-limit", "");
  return arguments;
}

void Session::show(const Answer& answer, std::string news) {
  constexpr std::size_t kPlansKept = 64;
  const std::shared_ptr<const Plan> last = view().plan;
  const auto plan = std::make_shared<const Plan>(Plan{last ? last->number + 1 : 1, answer, answer.html()});
  change([&](View& view) {
    recent_.push_back(std::make_shared<const Plan>(Plan{plan->number, answer, ""}));
    if (recent_.size() > kPlansKept) recent_.pop_front();
    view.plan = plan;
    view.scenario.reset();
    view.news = std::move(news);
    view.is_refusal = false;
    view.errors.clear();
    view.can_undo = !undos_.empty();
    view.has_edits = wishes_.has_edits;
    may_give_way_ = true;
    if (!tasks_.empty()) stops_ = true;
  });
}

void Session::refuse(const std::string& why) {
  surveyed_input(wishes_);
  change([&](View& view) {
    view.is_refusal = true;
    view.news = "Not done: " + MemoryFile::renamed_in(why);
  });
}

void Session::fail(const Attempt& attempt, const std::string& why) {
  if (attempt.kind != Attempt::Kind::kGoingOn) return refuse(why);
  const std::string text = MemoryFile::renamed_in(why);
  change([&](View& view) {
    view.news.clear();
    view.errors = text;
    if (text != why) view.errors += "\nTo plan without the pins and the progress, press Start afresh.";
  });
}

void Session::search(const Attempt& attempt) {
  const MemoryFile table(attempt.table.value_or(""));
  const Shop shop = read(attempt, table, {});
  const std::shared_ptr<const Plan> before = view().plan;
  bool is_taken = false;
  const auto take = [&](const Answer& answer) {
    if (!std::exchange(is_taken, true)) {
      if (attempt.kind == Attempt::Kind::kMove && before) undos_.push_back({wishes_, before->answer, saves_});
      if (attempt.kind == Attempt::Kind::kUndo) undos_.pop_back();
      dropped_pins_.clear();
      wishes_ = attempt.wishes;
      change([&](View& view) { view.warnings = MemoryFile::renamed_in(shop.warnings()); });
    }
    show(answer, before ? attempt.deed + " " + answer.difference_from(before->answer) : attempt.deed);
  };
  const Answer answer = shop.watch(solving_arguments(attempt, table), take, &stops_);
  if (has_plan(answer)) return take(answer);
  fail(attempt, why_no_plan(answer));
}

void Session::make(const Attempt& attempt) {
  change([&](View& view) {
    view.news = attempt.deed;
    view.is_refusal = false;
  });
  try {
    search(attempt);
  } catch (const InputError& error) {
    // The last plan may not fit a model that has changed, and may hold nothing of the planner's.
    const bool is_dispensable =
        attempt.table && (!attempt.wishes.has_edits ||
                          (attempt.kind == Attempt::Kind::kGoingOn && !view().plan->answer.has_fixed_steps()));
    if (!is_dispensable) return fail(attempt, error.what());
    Attempt afresh = attempt;
    afresh.table.reset();
    make(afresh);
  } catch (const std::exception& error) {
    fail(attempt, error.what());
  }
}

void Session::edit(const Answer::Edit& edit, const std::string& deed) {
  post([this, edit, deed] {
    const bool mends = edit.kind == Answer::Edit::Kind::kUnpin && !view().errors.empty();
    std::vector<Answer::Edit> edits = dropped_pins_;
    edits.push_back(edit);
    Attempt attempt{.wishes = wishes_,
                    .table = {},
                    .deed = deed,
                    .kind = mends ? Attempt::Kind::kGoingOn : Attempt::Kind::kMove};
    attempt.wishes.has_edits = true;
    try {
      attempt.table = view().plan->answer.edited_csv(edits);
    } catch (const UsageError& error) {
      return refuse(error.what());
    }
    if (mends) dropped_pins_ = edits;
    make(attempt);
  });
}

void Session::set_now(const std::string& now) {
  post([this, now] {
    Attempt attempt = going_on(now.empty() ? "Now is as the model has it." : "Now is " + now + ".");
    attempt.wishes.now = now.empty() ? std::nullopt : std::optional(now);
    attempt.wishes.has_edits = true;
    attempt.kind = Attempt::Kind::kMove;
    make(attempt);
  });
}

// A sheet may need several columns changed before it can be read, so this holds even if it fails.
void Session::set_columns(const std::string& columns) {
  post([this, columns] {
    wishes_.columns = columns;
    make(going_on("The sheet is read again."));
  });
}

void Session::search_longer() {
  post([this] {
    Attempt attempt = going_on("Searching longer.");
    attempt.time_limit = "60";
    make(attempt);
  });
}

void Session::start_afresh() {
  post([this] {
    make({.wishes = {.columns = wishes_.columns},
          .table = {},
          .deed = "The pins and progress made here are dropped.",
          .kind = Attempt::Kind::kMove});
  });
}

void Session::undo() {
  post([this] {
    if (undos_.empty()) return;
    Before before = undos_.back();
    const bool is_current = before.saves == saves_ && before.wishes.columns == wishes_.columns;
    before.wishes.columns = wishes_.columns;
    if (!is_current)
      return make(
          {.wishes = before.wishes, .table = before.answer.csv(), .deed = "Undone.", .kind = Attempt::Kind::kUndo});
    undos_.pop_back();
    wishes_ = before.wishes;
    surveyed_input(wishes_);
    show(before.answer, "Undone.");
  });
}

void Session::try_scenario(const std::string& statements) {
  post([this, statements] {
    const Attempt attempt = going_on("");
    change([&](View& view) {
      view.news = "Trying: " + statements;
      view.is_refusal = false;
      may_give_way_ = true;
    });
    try {
      const MemoryFile table(attempt.table.value_or(""));
      Shop::Arguments arguments = solving_arguments(attempt, table);
      arguments.emplace_back("--scenarios");
      const Shop shop = read(attempt, table, {"--with=scenario \"What if\" {\n" + statements + "\n}"});
      const auto page = std::make_shared<const std::string>(shop.solve_with(arguments, &stops_).html());
      change([&](View& view) {
        view.news = "What if: " + statements;
        view.scenario = page;
        ++view.scenario_count;
      });
    } catch (const std::exception& error) {
      refuse(error.what());
    }
  });
}

void Session::close_scenario() {
  change([](View& view) { view.scenario.reset(); });
}

void Session::stop() { stops_ = true; }

void Session::look_at_files() {
  std::unique_lock lock(mutex_);
  const std::vector<std::string> saved = watcher_.saved_files();
  lock.unlock();
  if (saved.empty()) return;
  post([this, saved] {
    ++saves_;
    const std::string yielded = yield_to_files();
    Attempt attempt = going_on(std::filesystem::path(saved.front()).filename().string() + " was saved." + yielded);
    // The planner's own table now says where the work stands.
    if (std::ranges::count(saved, view().survey.replan_file) > 0 && std::exchange(attempt.wishes.has_edits, false))
      attempt.deed += " It takes the place of the pins and progress made here.";
    make(attempt);
  });
}

}  // namespace shopc::board
