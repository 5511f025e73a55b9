#include "sema/free_shops.hpp"

#include "diagnostics/crew_messages.hpp"
#include "problem/ordering.hpp"

namespace shopc {
namespace {

int read_copies(Lowering& lowering, const ast::Clause& property, int least, int most) {
  lowering.model.machines.back().states_copies = true;
  lowering.use_free_word(property.keyword.text, property.span());
  return read_count(lowering, property.keyword.text, property.arguments.front(), least, most);
}

void check_cycles(Lowering& lowering) {
  constexpr int kMostNamed = 12;
  const Model& model = lowering.model;
  const std::vector<std::pair<int, int>> arcs = arcs_of(model.precedences);
  std::vector<char> is_sorted(model.jobs.size());
  for (const int job : topological_order(model.job_count(), arcs)) is_sorted[job] = 1;
  // Each job that is left waits for another that is left, so going back from any of them leads into a cycle.
  std::vector<int> arc_into(model.jobs.size(), kNone);
  int job = kNone;
  for (int arc = 0; arc < size_of(arcs); ++arc)
    if (is_sorted[arcs[arc].first] == 0) arc_into[job = arcs[arc].second] = arc;
  if (job == kNone) return;
  for (int step = 0; step < model.job_count(); ++step) job = arcs[arc_into[job]].first;
  std::vector<int> cycle{arc_into[job]};
  while (arcs[cycle.back()].first != job) cycle.push_back(arc_into[arcs[cycle.back()].first]);
  std::ranges::reverse(cycle);
  std::rotate(cycle.begin(), std::ranges::max_element(cycle) + 1, cycle.end());
  const bool has_links = lowering.origins.states_links;
  const auto name_of_job = [&](JobId index) {
    return has_links ? "'" + model.jobs[index].name + "'" : model.jobs[index].name;
  };
  std::string names = name_of_job(model.precedences[cycle.front()].earlier);
  for (int at = 0; at < size_of(cycle); ++at) {
    if (at == kMostNamed) names += " -> ...";
    if (at < kMostNamed || at + 1 == size_of(cycle))
      names += " -> " + name_of_job(model.precedences[cycle[at]].later);
  }
  lowering.diagnostics.report(has_links ? message::kLinkCycle : message::kPrecedenceCycle,
                              lowering.origins.precedences[cycle.back()], names);
}

}  // namespace

int read_count(Lowering& lowering, std::string_view word, const ast::Token& token, int least, int most) {
  const std::optional<Millionths> number = parse_millionths(token.text);
  if (number && number->count % kScale == 0 && number->count >= least * kScale && number->count <= most * kScale)
    return static_cast<int>(number->count / kScale);
  lowering.diagnostics.report(
      message::kBadCount, token.span, word, least,
      word == "count" ? std::to_string(most) : fmt::format("the machine's count, {}", most));
  return most;
}

void lower_copies(Lowering& lowering, const ast::Clause* count, const ast::Clause* owned) {
  Machine& machine = lowering.model.machines.back();
  if (count != nullptr) {
    lowering.origins.machines.back().count = count->span();
    machine.is_unlimited = machine.states_copies = is_keyword(count->arguments.front().text, "unlimited");
    machine.count = machine.is_unlimited ? kMostCopies : read_copies(lowering, *count, 1, kMostCopies);
  }
  if (count != nullptr && machine.count > 1) lowering.allow_overtaking("count", count->span());
  if (owned != nullptr) machine.owned = read_copies(lowering, *owned, 0, machine.count);
}

void lower_precedence(Lowering& lowering, const ast::Clause& setting) {
  lowering.use_free_word("precedence", setting.keyword.span);
  const std::vector<ast::Token>& names = setting.arguments;
  if (names.size() == 1)
    lowering.diagnostics.report(message::kExpected, {names[0].span.end, names[0].span.end}, "'->' and a later job",
                                "the end of the statement");
  JobId earlier;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const JobId later = lowering.find_job(names[at]);
    if (earlier != kNoJob && later != kNoJob) {
      lowering.model.precedences.push_back({earlier, later});
      lowering.origins.precedences.push_back({names[at - 1].span.begin, names[at].span.end});
    }
    earlier = later;
  }
}

void check_free_shop(Lowering& lowering) {
  if (!lowering.model.precedences.empty()) check_cycles(lowering);
  if (!lowering.model.allows_overtaking) return;
  const Origins::Word& cause = lowering.origins.overtaking_word;
  for (const auto& [word, span] : lowering.origins.one_order_words)
    lowering.diagnostics.report(message::kNeedsOneOrder, span, fmt::format("'{}'", word))
        .add(message::kOvertakingHere, cause.span, cause.text);
}

void check_policy(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  if (!model.uses_free_words || model.hiring().chooses_times || model.hiring().hires_at_zero) return;
  diagnostics.fail(message::kRuledPolicy, origins.policy.is_known() ? origins.policy : origins.free_word.span,
                   name_of(model.policy), origins.free_word.text);
}

}  // namespace shopc
