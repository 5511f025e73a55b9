#include "syntax/token_buffer.hpp"

#include <algorithm>

#include "lexical.hpp"
#include "source/unicode.hpp"
#include "syntax/rule_length.hpp"

namespace shopc {
namespace {

struct Piece {
  TokenKind kind;
  std::size_t length;
};

Piece first_piece(std::string_view text, bool may_be_comment) {
  namespace g = grammar;
  if (text.front() == '\n') return {TokenKind::kLineEnd, 1};
  if (const std::size_t length = match_length<g::plus<g::blank>>(text)) return {TokenKind::kSpace, length};
  if (const std::size_t length = may_be_comment ? match_length<g::comment>(text) : 0)
    return {TokenKind::kComment, length};
  if (const std::size_t length = match_length<g::word>(text)) return {TokenKind::kKeyword, length};
  using Sign = g::sor<g::string_literal, g::string<'-', '>'>, g::two<'.'>, g::utf8::any, g::any>;
  return {TokenKind::kPunctuation, match_length<Sign>(text)};
}

}  // namespace

bool takes_table(std::string_view keyword) {
  return is_keyword(keyword, "jobs") || is_keyword(keyword, "changeover");
}

std::size_t TokenBuffer::index_at(std::size_t offset) const {
  const auto after =
      std::ranges::upper_bound(tokens_, offset, {}, [&](const SourceToken& token) { return offset_of(token); });
  return after - tokens_.begin() - 1;
}

bool TokenBuffer::is_in_table(const SourceToken& token) const {
  return token.depth > 0 && takes_table(tokens_[token.statement].text);
}

void TokenBuffer::add(TokenKind kind, std::string_view piece) {
  const std::size_t begin = end_of(piece) - piece.size();
  // After an error the parser goes back to where the statement began, and may then meet some text again.
  if (piece.empty() || begin < taken_) return;
  split_up_to(begin, false);
  push(kind, piece.size());
}

void TokenBuffer::skip(std::string_view piece) {
  split_up_to(end_of(piece) - piece.size(), false);
  split_up_to(end_of(piece), true);
}

void TokenBuffer::end_statement(std::string_view piece) {
  split_up_to(end_of(piece), false);
  statement_ = SourceToken::kNoStatement;
  depth_ = 0;
}

void TokenBuffer::split_up_to(std::size_t end, bool is_unread) {
  while (taken_ < end) {
    const bool may_be_comment =
        tokens_.empty() || tokens_.back().is_trivia() || tokens_.back().kind == TokenKind::kRule;
    const Piece piece = first_piece(text_.substr(taken_, end - taken_), may_be_comment);
    push(is_unread && !is_trivia(piece.kind) ? TokenKind::kUnread : piece.kind, piece.length);
  }
}

void TokenBuffer::push(TokenKind kind, std::size_t length) {
  SourceToken token{kind, depth_, statement_, text_.substr(taken_, length)};
  if (statement_ == SourceToken::kNoStatement && !token.is_trivia())
    token.statement = statement_ = static_cast<int>(tokens_.size());
  if (token.is_sign("{")) ++depth_;
  if (token.is_sign("}") && depth_ > 0) token.depth = --depth_;
  tokens_.push_back(token);
  taken_ += length;
}

}  // namespace shopc
