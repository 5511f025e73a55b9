// A model's text as a flat list of tokens, spaces and comments among them, so that joining them gives the text
// back. What a piece of text is depends on where it stands, so the parser names the pieces, and no lexer runs
// before it.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace shopc {

enum class TokenKind : std::uint8_t {
  kSpace,
  kLineEnd,
  kComment,
  kKeyword,
  kPunctuation,
  /// The name that a `machine`, `unit` or `job` declares.
  kDeclaredName,
  kFieldName,
  /// Whatever follows a keyword or a field's name, with any spaces within it. Each of a job's steps is one.
  kValue,
  kCell,
  /// The line of dashes under a table's header.
  kRule,
  /// A word or sign that the parser skipped after an error.
  kUnread,
};

/// Layout and comments, which the parser passes over.
constexpr bool is_trivia(TokenKind kind) {
  return kind == TokenKind::kSpace || kind == TokenKind::kLineEnd || kind == TokenKind::kComment;
}

struct SourceToken {
  static constexpr int kNoStatement = -1;

  TokenKind kind;
  /// The braces that are open around it. A brace stands outside itself.
  std::uint8_t depth;
  /// The index of its statement's first token.
  int statement;
  std::string_view text;

  [[nodiscard]] bool is_trivia() const { return shopc::is_trivia(kind); }
  [[nodiscard]] bool is_sign(std::string_view sign) const {
    return kind == TokenKind::kPunctuation && text == sign;
  }
  [[nodiscard]] bool is_arrow() const { return text == "->" || text == "→"; }
};

/// Whether the braces of the statement that begins with this word hold a table.
bool takes_table(std::string_view keyword);

class TokenBuffer {
 public:
  /// `text` must outlive the buffer, and every piece that is added must be a part of it.
  explicit TokenBuffer(std::string_view text = {}) : text_(text) {}

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::span<const SourceToken> tokens() const { return tokens_; }
  [[nodiscard]] std::size_t offset_of(const SourceToken& token) const { return token.text.data() - text_.data(); }
  /// The index of the token that holds a byte of the text.
  [[nodiscard]] std::size_t index_at(std::size_t offset) const;
  [[nodiscard]] bool is_in_table(const SourceToken& token) const;

  /// Pieces come in the order of the text. What lies between them is split into keywords, signs and trivia.
  void add(TokenKind kind, std::string_view piece);
  /// Takes all that is left up to the end of `piece` as unread.
  void skip(std::string_view piece);
  /// A statement ends where `piece` does.
  void end_statement(std::string_view piece);
  void finish() { split_up_to(text_.size(), false); }

 private:
  [[nodiscard]] std::size_t end_of(std::string_view piece) const {
    return piece.data() + piece.size() - text_.data();
  }
  void split_up_to(std::size_t end, bool is_unread);
  void push(TokenKind kind, std::size_t length);

  std::string_view text_;
  std::vector<SourceToken> tokens_;
  std::size_t taken_ = 0;
  std::uint8_t depth_ = 0;
  int statement_ = SourceToken::kNoStatement;
};

}  // namespace shopc
