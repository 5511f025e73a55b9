#include "editor/replies.hpp"

#include "editor/completion.hpp"
#include "editor/formatter.hpp"
#include "editor/lookup.hpp"
#include "editor/uri.hpp"

namespace shopc {
namespace {

Json position_json(EditorPosition position) { return {{"line", position.line}, {"character", position.character}}; }

Json range_json(const LineIndex& lines, TextRange range) {
  return {{"start", position_json(lines.position_of(range.begin))},
          {"end", position_json(lines.position_of(range.end))}};
}

TextRange bytes_of(const LineIndex& lines, const SourceRange& range) {
  return {lines.offset_of_column(range.line, range.column),
          lines.offset_of_column(range.end_line, range.end_column)};
}

/// The protocol's DiagnosticSeverity.
int severity_number(Severity severity) {
  constexpr int kError = 1, kWarning = 2, kInformation = 3;
  return severity == Severity::kError ? kError : severity == Severity::kWarning ? kWarning : kInformation;
}

/// The protocol's CompletionItemKind, among those that every editor knows.
int kind_number(Candidate::Kind kind) {
  constexpr int kField = 5, kVariable = 6, kClass = 7, kValue = 12, kKeyword = 14;
  switch (kind) {
    case Candidate::Kind::kChoice:
      return kValue;
    case Candidate::Kind::kField:
      return kField;
    case Candidate::Kind::kMachine:
      return kClass;
    case Candidate::Kind::kJob:
      return kVariable;
    case Candidate::Kind::kKeyword:
      break;
  }
  return kKeyword;
}

Json manual_entry(const grammar::Keyword& keyword, bool in_markdown) {
  if (in_markdown)
    return {{"kind", "markdown"}, {"value", fmt::format("`{}`\n\n{}", keyword.form, keyword.meaning)}};
  return {{"kind", "plaintext"}, {"value", fmt::format("{}\n\n{}", keyword.form, keyword.meaning)}};
}

}  // namespace

std::size_t Replies::offset_in(const Json& position) const {
  return document_.lines().offset_of(
      {position.at("line").get<std::size_t>(), position.at("character").get<std::size_t>()});
}

TextRange Replies::place_of(const std::optional<SourceRange>& range) const {
  if (!range) return {};
  if (is_here(*range)) return bytes_of(document_.lines(), *range);
  // A spreadsheet's messages stand at the `jobs from` that names it. That of a workbook's sheet has a longer name.
  const std::filesystem::path folder = std::filesystem::path(document_.path()).parent_path();
  const ast::File& tree = document_.tree();
  for (const std::vector<ast::Table>* tables :
       {&tree.jobs, &tree.machine_sheets, &tree.routing_sheets, &tree.changeovers})
    for (const ast::Table& table : *tables)
      if (table.path.span.is_known() && range->file.starts_with((folder / table.path.text).string()))
        return document_.range_of(table.path.span).value_or(TextRange{});
  return {};
}

Json Replies::location_of(const SourceRange& range) const {
  if (!is_here(range))
    for (const SourceFile& file : document_.sources().files())
      if (file.name == range.file && !file.is_grid) {
        const LineIndex lines(file.text);
        return {{"uri", uri_of_path(file.name)}, {"range", range_json(lines, bytes_of(lines, range))}};
      }
  return {{"uri", uri_}, {"range", range_json(document_.lines(), place_of(range))}};
}

Json Replies::diagnostic(const ResolvedDiagnostic& resolved) const {
  const Remark& remark = resolved.message;
  std::string text = remark.text;
  Json related = Json::array();
  if (remark.range && !is_here(*remark.range)) {
    const SourceRange& range = *remark.range;
    text = fmt::format("{}:{}:{}: {}", portable_path(range.file), range.line, range.column, text);
    related.push_back({{"location", location_of(range)}, {"message", remark.text}});
  }
  for (const Remark& note : resolved.notes) {
    // Some editors show nothing but the text.
    const bool is_elsewhere = note.range && note.excerpt;
    if (is_elsewhere) related.push_back({{"location", location_of(*note.range)}, {"message", note.text}});
    text += is_elsewhere ? fmt::format("\n{} (line {})", note.text, note.range->line) : '\n' + note.text;
  }
  Json json{{"range", range_json(document_.lines(), place_of(remark.range))},
            {"severity", severity_number(remark.severity)},
            {"code", remark.code},
            {"source", "shopc"},
            {"message", text}};
  if (abilities_.related_information && !related.empty()) json["relatedInformation"] = related;
  return json;
}

Json Replies::diagnostics() const {
  Json all = Json::array();
  for (const ResolvedDiagnostic& resolved : document_.diagnostics()) all.push_back(diagnostic(resolved));
  return all;
}

Json Replies::code_actions(const Json& parameters) const {
  const LineIndex& lines = document_.lines();
  const auto first_line = parameters.at("range").at("start").at("line").get<std::size_t>();
  const auto last_line = parameters.at("range").at("end").at("line").get<std::size_t>();
  Json actions = Json::array();
  for (const ResolvedDiagnostic& resolved : document_.diagnostics()) {
    if (!abilities_.code_actions || !resolved.fix || !is_here(resolved.fix->range)) continue;
    // The cursor need only be on the line.
    const std::size_t line = lines.position_of(place_of(resolved.message.range).begin).line;
    if (line < first_line || line > last_line) continue;
    const Json edit{{"range", range_json(lines, bytes_of(lines, resolved.fix->range))},
                    {"newText", resolved.fix->replacement}};
    Json action{{"title", fmt::format("Write {}", resolved.fix->replacement)}, {"kind", "quickfix"}};
    action["diagnostics"] = Json::array({diagnostic(resolved)});
    action["edit"]["changes"][uri_] = Json::array({edit});
    actions.push_back(std::move(action));
  }
  return actions;
}

Json Replies::completion(const Json& parameters) const {
  const auto [replaced, candidates] = complete_at(document_, offset_in(parameters.at("position")));
  const Json range = range_json(document_.lines(), replaced);
  const bool began_with_quote = document_.tokens().text().substr(replaced.begin).starts_with('"');
  Json items = Json::array();
  for (const Candidate& candidate : candidates) {
    Json item{{"label", candidate.text}, {"kind", kind_number(candidate.kind)}};
    item["textEdit"] = {{"range", range}, {"newText", candidate.text}};
    // A name is found whether or not its quote was typed.
    if (candidate.text.starts_with('"') != began_with_quote)
      item["filterText"] = began_with_quote ? '"' + candidate.text : candidate.text.substr(1);
    if (candidate.keyword != nullptr)
      item["documentation"] = manual_entry(*candidate.keyword, abilities_.markdown_in_completion);
    items.push_back(std::move(item));
  }
  return items;
}

Json Replies::hover(const Json& parameters) const {
  const std::optional<KeywordUse> use = keyword_at(document_, offset_in(parameters.at("position")));
  if (!use) return nullptr;
  return {{"contents", manual_entry(*use->keyword, abilities_.markdown_in_hover)},
          {"range", range_json(document_.lines(), use->range)}};
}

Json Replies::definition(const Json& parameters) const {
  const Span span = declaration_at(document_, offset_in(parameters.at("position")));
  if (!span.is_known()) return nullptr;
  const Location at = document_.sources().locate(span);
  return location_of({at.file->name, at.line, at.column, at.end_line, at.end_column});
}

Json Replies::formatting(std::string_view saved) const {
  if (!document_.is_model()) return nullptr;
  const std::optional<std::string> text = formatted_if_valid(document_.tokens().text(), saved);
  if (!text) return nullptr;
  if (text == saved) return Json::array();
  const Json edit{{"range", range_json(document_.lines(), {0, document_.tokens().text().size()})},
                  {"newText", *text}};
  return Json::array({edit});
}

}  // namespace shopc
