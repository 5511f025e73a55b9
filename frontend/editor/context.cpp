#include "editor/context.hpp"

#include "keywords.hpp"
#include "source/unicode.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

std::string as_keyword(std::string_view word) {
  const std::string folded = case_folded(word);
  return std::string(grammar::usual_spelling(folded));
}

void find_item(std::span<const SourceToken> statement, Context& context) {
  bool is_continued = false;
  for (const SourceToken& token : statement) {
    const bool ends_item = token.is_sign("{") || (token.depth > 0 && token.text == ",") ||
                           (token.depth > 0 && token.kind == TokenKind::kLineEnd && !is_continued);
    if (ends_item) context.item.clear();
    if (token.is_trivia()) continue;
    context.follows_first_word = !ends_item && context.item.empty();
    if (context.follows_first_word) context.item = as_keyword(token.text);
    context.previous = case_folded(token.text);
    is_continued = token.is_arrow();
  }
}

void find_column(std::span<const SourceToken> statement, Context& context) {
  std::vector<std::string_view> headings(1);
  bool has_cell = false;
  context.is_in_header = true;
  for (const SourceToken& token : statement) {
    if (token.kind == TokenKind::kLineEnd) {
      context.column = 0;
      if (has_cell) context.is_in_header = false;
    } else if (token.is_sign("|")) {
      ++context.column;
      if (context.is_in_header) headings.emplace_back();
    } else if (token.kind == TokenKind::kCell && context.is_in_header) {
      has_cell = true;
      headings.back() = token.text;
    }
  }
  if (context.column < std::ssize(headings)) context.heading = case_folded(headings[context.column]);
}

}  // namespace

Context context_at(const TokenBuffer& buffer, std::size_t offset) {
  Context context;
  if (offset == 0) return context;
  const std::size_t index = buffer.index_at(offset - 1);
  const SourceToken& last = buffer.tokens()[index];
  if (last.statement == SourceToken::kNoStatement) return context;
  const std::span statement = buffer.tokens().first(index + 1).subspan(last.statement);
  context.statement = as_keyword(statement.front().text);
  context.depth = last.depth + (last.is_sign("{") ? 1 : 0);
  context.is_in_table = context.depth > 0 && takes_table(context.statement);
  if (context.is_in_table) {
    find_column(statement, context);
  } else {
    find_item(statement, context);
  }
  return context;
}

TextRange word_around(std::string_view text, std::size_t offset, bool takes_points) {
  const auto is_letter_at = [&](std::size_t at) {
    const std::string_view rest = text.substr(at);
    const bool joins = rest.starts_with('-') && at > 0 && text[at - 1] != ' ' && word_length(rest.substr(1, 4)) > 0;
    return word_length(rest.substr(0, 4)) > 0 || joins || (takes_points && rest.starts_with('.'));
  };
  TextRange word{offset, offset};
  while (word.begin > 0) {
    std::size_t before = word.begin - 1;
    while (before > 0 && is_within_character(text[before])) --before;
    if (!is_letter_at(before)) break;
    word.begin = before;
  }
  while (word.end < text.size() && (is_within_character(text[word.end]) || is_letter_at(word.end))) ++word.end;
  return word;
}

}  // namespace shopc
