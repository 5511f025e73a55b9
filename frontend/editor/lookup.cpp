#include "editor/lookup.hpp"

#include "editor/context.hpp"
#include "source/unicode.hpp"
#include "syntax/fields.hpp"
#include "syntax/links.hpp"
#include "syntax/steps.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

/// A place just after a word counts as in it, since that is where the cursor is once the word is typed.
bool is_under(const Document& document, Span span, std::size_t offset) {
  const std::optional<TextRange> range = document.range_of(span);
  return range && range->begin <= offset && offset <= range->end;
}

struct FieldUse {
  Field field;
  Span span;
};

std::optional<FieldUse> field_at(const Document& document, std::size_t offset) {
  for (const ast::Table& table : document.tree().jobs)
    for (const ast::FieldName& name : table.header)
      if (is_under(document, name.name.span, offset))
        if (const std::optional<Field> field = resolve_model_field(name, document.machines_and_units.names))
          return FieldUse{*field, name.name.span};
  return std::nullopt;
}

/// Another spelling leads to the usual one. Where it stands for several choices, as `policy` does, it is its own
/// entry.
const grammar::Keyword* choice_named(std::string_view word, std::string_view item) {
  using grammar::Place;
  for (const grammar::Keyword& keyword : grammar::kKeywords) {
    if (keyword.word != word) continue;
    if (keyword.parent == item && (keyword.place == Place::kChoice || keyword.place == Place::kAlias))
      return &keyword;
    if (keyword.place == Place::kAlias) return grammar::find_keyword(Place::kChoice, keyword.parent, item);
  }
  return nullptr;
}

const grammar::Keyword* keyword_in(const Context& context, TokenKind kind, std::string_view word) {
  using grammar::Place;
  if (context.statement.empty()) return grammar::find_keyword(Place::kStatement, grammar::usual_spelling(word));
  if (kind == TokenKind::kValue) {
    const bool is_a_name = context.statement == "job" || (context.item == "route" && !context.follows_first_word);
    return is_a_name ? grammar::find_keyword(Place::kLink, word, context.item) : choice_named(word, context.item);
  }
  if (kind != TokenKind::kKeyword) return nullptr;
  if (context.item.empty() && context.depth == 1)
    return grammar::find_keyword(Place::kProperty, grammar::usual_spelling(word));
  for (const grammar::Keyword& keyword : grammar::kKeywords)
    if (keyword.place == Place::kLink && keyword.word == word) return &keyword;
  return nullptr;
}

Span declaration_in_settings(const Document& document, std::size_t offset) {
  for (const ast::Clause& setting : document.tree().settings) {
    const std::string_view keyword = setting.keyword.text;
    for (const ast::Token& argument : setting.arguments) {
      if (!is_under(document, argument.span, offset)) continue;
      if (keyword == "route") return document.machines.find(argument.text);
      if (keyword == "block" || keyword == "group" || keyword == "precedence")
        return document.jobs.find(argument.text);
    }
  }
  return {};
}

/// A quoted name's text still has its quotes.
Span declaration_of(const Document::Declarations& declared, const ast::Token& name) {
  return declared.find(normalized(name.quoted ? unquoted(name.text) : std::string(name.text)));
}

Span declaration_in_needs(const Document& document, const ast::Token& text, std::size_t offset) {
  const std::variant<WrittenNeeds, Unexpected> parsed = parse_needs(text, document.machines.names);
  if (const auto* needs = std::get_if<WrittenNeeds>(&parsed))
    for (const std::vector<WrittenHolding>& term : *needs)
      for (const WrittenHolding& holding : term)
        if (is_under(document, holding.name.span, offset)) return declaration_of(document.machines, holding.name);
  return {};
}

Span declaration_in_steps(const Document& document, const ast::Token& steps, std::size_t offset) {
  for (const ast::Step& step : parse_steps(steps)) {
    for (const ast::Alternative& written : step) {
      if (is_under(document, written.machine.span, offset))
        return declaration_of(document.machines, written.machine);
      if (written.with && is_under(document, written.with->span, offset))
        return declaration_in_needs(document, *written.with, offset);
    }
  }
  return {};
}

Span declaration_in_links(const Document& document, const ast::Token& text, std::size_t offset) {
  for (const auto& parsed : parse_links(text, document.jobs.names))
    if (const auto* link = std::get_if<WrittenLink>(&parsed);
        link != nullptr && is_under(document, link->job.span, offset))
      return declaration_of(document.jobs, link->job);
  return {};
}

Span declaration_in_properties(const Document& document, std::size_t offset) {
  for (const ast::Machine& stop : document.tree().stops)
    if (is_under(document, stop.name.span, offset)) return document.machines.find(stop.name.text);
  for (const ast::Machine& machine : document.tree().machines) {
    for (const ast::Clause& property : machine.properties) {
      if (property.arguments.empty() || !is_under(document, property.arguments.front().span, offset)) continue;
      const std::string_view word = property.keyword.text;
      if (word == "calendar") return document.calendars.find(property.arguments.front().text);
      if (word == "needs" || word == "setup_needs")
        return declaration_in_needs(document, property.arguments.front(), offset);
    }
  }
  return {};
}

Span declaration_in_cells(const Document& document, std::size_t offset) {
  for (const ast::Table& table : document.tree().jobs) {
    for (std::size_t cell = 0; cell < table.cells.size(); ++cell) {
      const std::size_t column = cell % table.width();
      if (column == 0 || !is_under(document, table.cells[cell].span, offset)) continue;
      const std::optional<Field> field =
          resolve_model_field(table.header[column - 1], document.machines_and_units.names);
      const FieldKind kind = field.value_or(Field{}).kind;
      const ast::Token& text = table.cells[cell];
      if (kind == FieldKind::kSteps) return declaration_in_steps(document, text, offset);
      if (kind == FieldKind::kNeeds) return declaration_in_needs(document, text, offset);
      if (kind == FieldKind::kAfter) return declaration_in_links(document, text, offset);
      if (kind == FieldKind::kCalendar) return document.calendars.find(text.text);
    }
  }
  return {};
}

}  // namespace

std::optional<KeywordUse> keyword_at(const Document& document, std::size_t offset) {
  const TokenBuffer& buffer = document.tokens();
  if (offset > buffer.text().size()) return std::nullopt;
  if (const std::optional<FieldUse> use = field_at(document, offset))
    return KeywordUse{keyword_of(use->field.kind), document.range_of(use->span).value_or(TextRange{})};
  const TextRange range = word_around(buffer.text(), offset, false);
  if (range.begin == range.end) return std::nullopt;
  const SourceToken& token = buffer.tokens()[buffer.index_at(range.begin)];
  if (token.is_trivia() || starts_with_quote(token.text)) return std::nullopt;
  const std::string word = case_folded(buffer.text().substr(range.begin, range.end - range.begin));
  const grammar::Keyword* keyword = keyword_in(context_at(buffer, range.begin), token.kind, word);
  return keyword == nullptr ? std::nullopt : std::optional(KeywordUse{keyword, range});
}

Span declaration_at(const Document& document, std::size_t offset) {
  if (const std::optional<FieldUse> use = field_at(document, offset); use && use->field.owner >= 0)
    return document.machines_and_units.spans[use->field.owner];
  for (const ast::Table& table : document.tree().changeovers)
    if (is_under(document, table.subject.span, offset)) return document.machines.find(table.subject.text);
  for (const auto find : {declaration_in_settings, declaration_in_properties, declaration_in_cells})
    if (const Span declaration = find(document, offset); declaration.is_known()) return declaration;
  return {};
}

}  // namespace shopc
