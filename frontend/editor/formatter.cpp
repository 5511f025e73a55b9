#include "editor/formatter.hpp"

#include <algorithm>

#include "editor/aligned_table.hpp"
#include "source/unicode.hpp"
#include "syntax/parser.hpp"

namespace shopc {
namespace {

using Tokens = std::span<const SourceToken>;

struct TidyLine {
  /// Without the spaces at its ends, or its comment.
  Tokens tokens;
  std::string_view comment;
  int depth = 0;
  bool is_in_table = false;
  /// It goes on with a list or with steps that the line before began.
  bool is_continued = false;
  std::string code{};

  [[nodiscard]] bool is_blank() const { return tokens.empty() && comment.empty(); }
  [[nodiscard]] std::string indented_code() const {
    return std::string(2 * (depth + (is_continued ? 1 : 0)), ' ') + code;
  }
};

TidyLine line_of(Tokens tokens, const TokenBuffer& buffer) {
  const auto is_space = [](const SourceToken& token) { return token.kind == TokenKind::kSpace; };
  TidyLine line;
  while (!tokens.empty() && is_space(tokens.front())) tokens = tokens.subspan(1);
  if (tokens.empty()) return line;
  line.depth = tokens.front().depth;
  line.is_in_table = buffer.is_in_table(tokens.front());
  if (tokens.back().kind == TokenKind::kComment) line.comment = trimmed(tokens.back().text);
  while (!tokens.empty() && tokens.back().is_trivia()) tokens = tokens.first(tokens.size() - 1);
  line.tokens = tokens;
  return line;
}

/// The lines stay as they are, except that no row shares one with a brace of its table.
std::vector<TidyLine> split_lines(const TokenBuffer& buffer) {
  const Tokens all = buffer.tokens();
  std::vector<TidyLine> lines;
  std::size_t begin = 0;
  const SourceToken* last_word = nullptr;
  bool continues = false;
  const auto end_line = [&](std::size_t end) {
    lines.push_back(line_of(all.subspan(begin, end - begin), buffer));
    lines.back().is_continued = continues;
    if (last_word != nullptr)
      continues = last_word->kind == TokenKind::kPunctuation &&
                  (last_word->is_arrow() || (last_word->is_sign(",") && last_word->depth == 0));
    last_word = nullptr;
    begin = end;
  };
  for (std::size_t index = 0; index < all.size(); ++index) {
    const SourceToken& token = all[index];
    if (token.kind == TokenKind::kLineEnd) {
      end_line(index);
      ++begin;
    } else if (!token.is_trivia()) {
      if (last_word != nullptr && buffer.is_in_table(*last_word) != buffer.is_in_table(token)) end_line(index);
      last_word = &token;
    }
  }
  end_line(all.size());
  return lines;
}

bool wants_space(const SourceToken& left, const SourceToken& right) {
  const bool has_space = left.text.data() + left.text.size() != right.text.data();
  // A space would turn this value into a comment.
  if (right.text.starts_with('#') || right.text.starts_with("//")) return has_space;
  const auto is_tight = [](const SourceToken& token) {
    return token.is_sign("..") || token.is_sign("‥") || token.is_sign("…") || token.is_sign("/");
  };
  // `8..10` and `2027-03-01 08:00 .. 2027-03-02 12:00` each read best as they are.
  if (is_tight(left) || is_tight(right)) return has_space;
  return !left.is_sign("(") && !right.is_sign(")") && !right.is_sign(",") &&
         !(left.is_sign("{") && right.is_sign("}"));
}

std::string spaced_code(Tokens tokens) {
  std::string code;
  const SourceToken* last = nullptr;
  for (const SourceToken& token : tokens) {
    if (token.is_trivia()) continue;
    if (last != nullptr && wants_space(*last, token)) code += ' ';
    code += token.text;
    last = &token;
  }
  return code;
}

/// Calls `visit` for each longest run of lines in which `belongs(first, line)` holds for every line.
template <class Belongs, class Visit>
void for_each_run(std::span<TidyLine> lines, Belongs belongs, Visit visit) {
  for (auto first = lines.begin(); first != lines.end();) {
    const auto last =
        std::find_if_not(first, lines.end(), [&](const TidyLine& line) { return belongs(*first, line); });
    if (last != first) visit(std::span(first, last));
    first = std::max(last, first + 1);
  }
}

void align_table(std::span<TidyLine> lines) {
  std::vector<Tokens> rows;
  rows.reserve(lines.size());
  for (const TidyLine& line : lines) rows.push_back(line.tokens);
  std::vector<std::string> texts = aligned_rows(rows);
  for (std::size_t index = 0; index < lines.size(); ++index) lines[index].code = std::move(texts[index]);
}

/// The tokens before the brace in a line such as `machine saw { rent 10 }`; none for any other line.
Tokens head_of(const TidyLine& line) {
  if (line.tokens.empty() || line.tokens.front().kind != TokenKind::kKeyword || !line.tokens.back().is_sign("}"))
    return {};
  const auto brace = std::ranges::find_if(line.tokens, [](const SourceToken& token) { return token.is_sign("{"); });
  return brace == line.tokens.end() ? Tokens{} : Tokens(line.tokens.begin(), brace);
}

/// Crews line up with machines.
std::string declared_kind(const TidyLine& line) {
  const std::string word = case_folded(line.tokens.front().text);
  return word == "crew" ? "machine" : word;
}

void align_braces(std::span<TidyLine> lines) {
  int width = 0;
  for (const TidyLine& line : lines) width = std::max(width, display_width(spaced_code(head_of(line))));
  for (TidyLine& line : lines) {
    const Tokens head = head_of(line);
    line.code = padded_to(spaced_code(head), width) + ' ' + spaced_code(line.tokens.subspan(head.size()));
  }
}

void align_comments(std::span<TidyLine> lines) {
  int width = 0;
  for (const TidyLine& line : lines) width = std::max(width, display_width(line.indented_code()));
  for (TidyLine& line : lines) line.code.append(width - display_width(line.indented_code()) + 2, ' ');
}

std::string laid_out(const TokenBuffer& buffer) {
  std::vector<TidyLine> lines = split_lines(buffer);
  for (TidyLine& line : lines)
    if (!line.is_in_table) line.code = spaced_code(line.tokens);
  using Line = const TidyLine&;
  for_each_run(
      lines, [](Line first, Line line) { return first.is_in_table && (line.is_in_table || line.is_blank()); },
      align_table);
  const auto declares_the_same = [](Line first, Line line) {
    return !head_of(line).empty() && declared_kind(line) == declared_kind(first);
  };
  for_each_run(lines, declares_the_same, align_braces);
  for_each_run(
      lines, [](Line /*first*/, Line line) { return !line.tokens.empty() && !line.comment.empty(); },
      align_comments);

  std::string text;
  bool follows_blank = false;
  for (const TidyLine& line : lines) {
    if (!line.is_blank()) {
      if (follows_blank && !text.empty()) text += '\n';
      text.append(line.indented_code()).append(line.comment) += '\n';
    }
    follows_blank = line.is_blank();
  }
  return text;
}

/// Whether the parser reads the same tokens from `text`.
bool reads_the_same(const TokenBuffer& buffer, const std::string& text) {
  const SourceFile source{"", text, 1};
  Diagnostics diagnostics;
  const std::optional<TokenBuffer> again = tokens_to_lay_out(source, diagnostics);
  if (!again) return false;
  const auto matters = [](const SourceToken& token) {
    return !token.is_trivia() || token.kind == TokenKind::kComment;
  };
  const auto is_same = [](const SourceToken& one, const SourceToken& other) {
    return one.kind == other.kind && (one.kind == TokenKind::kRule || trimmed(one.text) == trimmed(other.text));
  };
  std::vector<SourceToken> before, after;
  std::ranges::copy_if(buffer.tokens(), std::back_inserter(before), matters);
  std::ranges::copy_if(again->tokens(), std::back_inserter(after), matters);
  return std::ranges::equal(before, after, is_same);
}

}  // namespace

std::string formatted(const TokenBuffer& buffer, std::string_view saved) {
  std::string text = laid_out(buffer);
  // Names may hold any sign, and a few, such as a cell `}`, mean something else once they move.
  if (!reads_the_same(buffer, text)) text = buffer.text();
  if (!saved.substr(0, saved.find('\n')).ends_with('\r')) return text;
  std::string with_returns;
  for (const char letter : text) {
    if (letter == '\n') with_returns += '\r';
    with_returns += letter;
  }
  return with_returns;
}

std::optional<std::string> formatted_if_valid(std::string_view text, std::string_view saved) {
  const SourceFile source{"", std::string(text), 1};
  Diagnostics diagnostics;
  const std::optional<TokenBuffer> tokens = tokens_to_lay_out(source, diagnostics);
  return tokens ? std::optional(formatted(*tokens, saved)) : std::nullopt;
}

}  // namespace shopc
