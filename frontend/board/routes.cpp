#include "board/routes.hpp"

#include <nlohmann/json.hpp>

#include "assets.hpp"

namespace shopc::board {
namespace {

using Json = nlohmann::json;

constexpr int kOk = 200, kBadRequest = 400, kNotFound = 404;
// A plan's page has a script of its own, and must never be opened as part of this site.
constexpr const char* kPlainText = "text/plain; charset=utf-8";

Reply json_reply(const Json& json, int status = kOk) {
  return {status, "application/json", json.dump(-1, ' ', false, Json::error_handler_t::replace)};
}

Reply asset(const std::string& path) {
  const auto found = kAssets.find(path.empty() ? "index.html" : path);
  if (found == kAssets.end()) return {kNotFound, kPlainText, "There is no such page.\n"};
  const std::string kind = path.ends_with(".js") ? "javascript" : path.ends_with(".css") ? "css" : "html";
  return {kOk, "text/" + kind + "; charset=utf-8", std::string(found->second)};
}

Json state_of(const Session::View& view) {
  const Shop::Survey& survey = view.survey;
  Json columns = Json::array();
  for (const auto& [key, role] : survey.columns) columns.push_back({{"key", key}, {"role", role}});
  return {{"plan", view.plan ? view.plan->number : 0},
          {"searching", view.is_searching},
          {"canUndo", view.can_undo},
          {"hasEdits", view.has_edits},
          {"news", view.news},
          {"refusal", view.is_refusal},
          {"errors", view.errors},
          {"warnings", view.warnings},
          {"now", survey.now},
          {"scenario", view.scenario ? view.scenario_count : 0},
          {"sheet", {{"columns", columns}, {"roles", survey.roles}, {"line", survey.line}}}};
}

/// The one that the page showed when it asked.
Answer shown_answer(const Json& asked, const Session& session) {
  const auto plan = session.plan_numbered(asked.at("plan").get<int>());
  if (!plan) throw UsageError("the plan has changed since; please try again");
  return plan->answer;
}

Json job_details(const Answer& answer, const std::string& job) {
  const auto place_of = [](const Answer::JobStep::Place& place) {
    return Json{{"machine", place.machine}, {"copy", place.copy}};
  };
  Json steps = Json::array(), causes = Json::array();
  for (const Answer::JobStep& step : answer.steps_of(job)) {
    Json choices = Json::array();
    for (const Answer::JobStep::Place& choice : step.choices) choices.push_back(place_of(choice));
    steps.push_back({{"start", step.start},
                     {"place", place_of(step.place)},
                     {"choices", choices},
                     {"pinned", step.is_pinned},
                     {"begun", step.has_begun},
                     {"done", step.is_done}});
  }
  for (const Answer::Cause& cause : answer.causes_of(job))
    causes.push_back({{"from", cause.span.start_at.empty() ? Json(cause.span.start) : Json(cause.span.start_at)},
                      {"text", cause.text}});
  return {{"steps", steps}, {"causes", causes}};
}

/// A pin has a start, or a share of the chart's width.
Answer::Edit edit_in(const Json& asked, Answer::Edit::Kind kind, const Answer& answer) {
  Answer::Edit edit{kind,
                    asked.at("job"),
                    asked.at("step"),
                    asked.value("start", ""),
                    asked.value("machine", ""),
                    asked.value("copy", 0)};
  if (asked.contains("share")) edit.start = answer.start_on_chart(edit, asked.at("share"));
  return edit;
}

void make_edit(const Json& asked, Answer::Edit::Kind kind, Session& session) {
  const Answer answer = shown_answer(asked, session);
  const Answer::Edit edit = edit_in(asked, kind, answer);
  const std::string step =
      answer.steps_of(edit.job).size() > 1 ? "Step " + std::to_string(edit.step) + " of " + edit.job : edit.job;
  const std::string place =
      edit.machine.empty() ? "" : " on " + edit.machine + (edit.copy > 0 ? " #" + std::to_string(edit.copy) : "");
  const std::string state = kind == Answer::Edit::Kind::kPin     ? "pinned at " + edit.start + place
                            : kind == Answer::Edit::Kind::kUnpin ? "unpinned"
                                                                 : "done";
  session.edit(edit, step + " is " + state + ".");
}

Json act(const std::string& action, const Json& asked, Session& session) {
  using Kind = Answer::Edit::Kind;
  if (action == "job") return job_details(shown_answer(asked, session), asked.at("job"));
  if (action == "start") return {{"start", edit_in(asked, Kind::kPin, shown_answer(asked, session)).start}};
  const std::map<std::string_view, std::function<void()>> deeds{
      {"pin", [&] { make_edit(asked, Kind::kPin, session); }},
      {"unpin", [&] { make_edit(asked, Kind::kUnpin, session); }},
      {"done", [&] { make_edit(asked, Kind::kDone, session); }},
      {"now", [&] { session.set_now(asked.at("now")); }},
      {"column",
       [&] { session.set_columns(session.view().survey.columns_with(asked.at("key"), asked.at("role"))); }},
      {"scenario", [&] { session.try_scenario(asked.at("statements")); }},
      {"close-scenario", [&] { session.close_scenario(); }},
      {"longer", [&] { session.search_longer(); }},
      {"afresh", [&] { session.start_afresh(); }},
      {"undo", [&] { session.undo(); }},
      {"stop", [&] { session.stop(); }}};
  const auto deed = deeds.find(action);
  if (deed == deeds.end()) throw UsageError("the board cannot do that");
  deed->second();
  return Json::object();
}

Reply download(const std::string& name, const Answer& answer, bool has_prices) {
  using Writer = std::string (Answer::*)() const;
  static const std::map<std::string_view, Writer> kWriters{
      {"plan.csv", &Answer::csv},    {"plan.xlsx", &Answer::xlsx}, {"plan.html", &Answer::html},
      {"plan.svg", &Answer::svg},    {"plan.ics", &Answer::ics},   {"plan.xml", &Answer::msproject},
      {"plan.txt", &Answer::report}, {"plan.json", &Answer::json}};
  const auto writer = kWriters.find(name);
  if (writer == kWriters.end()) return {kNotFound, kPlainText, "There is no such output.\n"};
  if (!has_prices && (name == "plan.txt" || name == "plan.json"))
    throw UsageError("the report and the JSON always have the prices");
  return {kOk, "application/octet-stream", ((has_prices ? answer : answer.without_prices()).*writer->second)(),
          name};
}

Reply look(const Request& request, const Session::View& view) {
  constexpr std::string_view kDownloads = "download/";
  if (request.path == "state") return json_reply(state_of(view));
  if (request.path == "scenario" && view.scenario) return {kOk, kPlainText, *view.scenario};
  // Its number comes first, on a line of its own.
  if (request.path == "plan" && view.plan)
    return {kOk, kPlainText, std::to_string(view.plan->number) + "\n" + view.plan->page};
  if (!request.path.starts_with(kDownloads)) return asset(request.path);
  if (!view.plan) throw UsageError("there is no plan yet");
  return download(request.path.substr(kDownloads.size()), view.plan->answer, !request.query.contains("no-prices"));
}

}  // namespace

Reply answer(const Request& request, Session& session) {
  try {
    return request.is_post ? json_reply(act(request.path, Json::parse(request.body), session))
                           : look(request, session.view());
  } catch (const Json::exception&) {
    return json_reply({{"error", "the request cannot be read"}}, kBadRequest);
  } catch (const std::exception& error) {
    return json_reply({{"error", error.what()}}, kBadRequest);
  }
}

}  // namespace shopc::board
