// Text as people see it. Every function takes any bytes, and treats those that are not UTF-8 as unprintable.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace shopc {

/// Whether a byte of UTF-8 is any but the first of its character.
inline bool is_within_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }
bool is_ascii(std::string_view text);
/// The offset of the first byte that is not valid UTF-8, or npos.
std::size_t first_invalid_byte(std::string_view text);
std::size_t character_count(std::string_view text);
/// In terminal columns.
int display_width(std::string_view text);

/// Control characters, and those that reorder a line, become `\u{1b}`, which a quoted name reads back.
std::string printable(std::string_view text);
/// At most about `most` bytes, ending in "..." if cut.
std::string shortened(std::string_view text, std::size_t most);
void append_utf8(std::string& text, char32_t code_point);

/// Without the blanks and line breaks at its ends.
std::string_view trimmed(std::string_view text);
/// With accents composed, each unusual space or line break a plain space, and zero-width spaces gone.
std::string normalized(std::string_view text);
std::string case_folded(std::string_view text);
/// `keyword` must be lower-case ASCII.
bool is_keyword(std::string_view text, std::string_view keyword);

/// The index of the candidate that `word` is most likely a slip for, if any is close.
std::optional<int> closest(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace shopc
