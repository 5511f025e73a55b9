#include "editor/positions.hpp"

#include <algorithm>

#include "source/unicode.hpp"

namespace shopc {
namespace {

/// Of the character that begins with this byte; 0 within a character. Four bytes of UTF-8 are a surrogate pair.
std::size_t code_units_of(char letter) {
  if (is_within_character(letter)) return 0;
  return static_cast<unsigned char>(letter) >= 0xF0 ? 2 : 1;
}

}  // namespace

LineIndex::LineIndex(std::string_view text) : text_(text) {
  for (std::size_t offset = 0; offset < text.size(); ++offset)
    if (text[offset] == '\n') line_starts_.push_back(offset + 1);
}

EditorPosition LineIndex::position_of(std::size_t offset) const {
  EditorPosition position;
  position.line = std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin() - 1;
  for (const char letter : text_.substr(0, offset).substr(line_starts_[position.line]))
    position.character += code_units_of(letter);
  return position;
}

std::size_t LineIndex::offset_of(EditorPosition position) const {
  return advance(position.line, position.character, Unit::kCodeUnit);
}

std::size_t LineIndex::offset_of_column(std::size_t line, std::size_t column) const {
  return advance(line - 1, column - 1, Unit::kCharacter);
}

std::size_t LineIndex::advance(std::size_t line, std::size_t count, Unit unit) const {
  if (line >= line_starts_.size()) return text_.size();
  std::size_t offset = line_starts_[line];
  for (; offset < text_.size() && text_[offset] != '\n'; ++offset) {
    const std::size_t code_units = code_units_of(text_[offset]);
    const std::size_t length = unit == Unit::kCodeUnit ? code_units : std::min<std::size_t>(code_units, 1);
    if (length > count) break;
    count -= length;
  }
  return offset;
}

}  // namespace shopc
