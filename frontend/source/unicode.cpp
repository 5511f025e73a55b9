#include "source/unicode.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <numeric>
#include <vector>

namespace shopc {
namespace {

constexpr utf8proc_int32_t kInvalid = -1;

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Calls `visit(code_point, bytes)` for each character, with kInvalid for a stray byte.
template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    utf8proc_int32_t code = static_cast<unsigned char>(text.front());
    const utf8proc_ssize_t length =
        code < 0x80 ? 1 : utf8proc_iterate(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &code);
    const std::size_t taken = length > 0 ? length : 1;
    visit(length > 0 ? code : kInvalid, text.substr(0, taken));
    text.remove_prefix(taken);
  }
}

bool is_zero_width_space(utf8proc_int32_t code) { return code == 0x200B || code == 0xFEFF; }
bool is_space(utf8proc_int32_t code) {
  return code == ' ' || (code >= '\t' && code <= '\r') ||
         (code >= 0x80 && utf8proc_category(code) == UTF8PROC_CATEGORY_ZS);
}

std::string mapped(std::string_view text, int options) {
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &result,
                   static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
  return length < 0 ? std::string(text) : std::string(reinterpret_cast<const char*>(result), length);
}

char lower(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter; }

std::u32string letters_of(std::string_view text) {
  std::u32string letters;
  for_each_character(case_folded(text),
                     [&](utf8proc_int32_t code, std::string_view) { letters += static_cast<char32_t>(code); });
  return letters;
}

/// Insertions, deletions, changes and swaps of neighbours each count one.
std::size_t edit_distance(const std::u32string& a, const std::u32string& b) {
  std::vector<std::size_t> older(b.size() + 1), previous(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
}

std::size_t first_invalid_byte(std::string_view text) {
  std::size_t first = std::string_view::npos;
  for_each_character(text, [&](utf8proc_int32_t code, std::string_view bytes) {
    if (code == kInvalid) first = std::min<std::size_t>(first, bytes.data() - text.data());
  });
  return first;
}

std::size_t character_count(std::string_view text) {
  std::size_t count = 0;
  for_each_character(text, [&](utf8proc_int32_t, std::string_view) { ++count; });
  return count;
}

int display_width(std::string_view text) {
  int width = 0;
  for_each_character(text, [&](utf8proc_int32_t code, std::string_view) {
    // Terminals give a spacing mark, such as a Devanagari vowel sign, a column of its own.
    width += code < 0x80 || utf8proc_category(code) == UTF8PROC_CATEGORY_MC ? 1 : utf8proc_charwidth(code);
  });
  return width;
}

std::string printable(std::string_view text) {
  std::string safe;
  for_each_character(text, [&](utf8proc_int32_t code, std::string_view bytes) {
    const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    if (code == kInvalid) {
      append_utf8(safe, 0xFFFD);
    } else if (code < ' ' || (code >= 0x7F && code <= 0x9F) || reorders || code == 0xFFFE || code == 0xFFFF) {
      safe += fmt::format("\\u{{{:x}}}", code);
    } else {
      safe += bytes;
    }
  });
  return safe;
}

std::string shortened(std::string_view text, std::size_t most) {
  if (text.size() <= most) return std::string(text);
  while (most > 0 && is_within_character(text[most])) --most;
  return std::string(text.substr(0, most)) + "...";
}

void append_utf8(std::string& text, char32_t code_point) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code_point), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), length);
}

std::string_view trimmed(std::string_view text) {
  const auto is_visible_ascii = [](char letter) { return letter > ' ' && letter <= '~'; };
  if (!text.empty() && is_visible_ascii(text.front()) && is_visible_ascii(text.back())) return text;
  const char *first = nullptr, *last = text.data();
  for_each_character(text, [&](utf8proc_int32_t code, std::string_view bytes) {
    if (is_space(code) || is_zero_width_space(code)) return;
    if (first == nullptr) first = bytes.data();
    last = bytes.data() + bytes.size();
  });
  return first == nullptr ? text.substr(0, 0) : std::string_view(first, last - first);
}

std::string normalized(std::string_view text) {
  std::string plain;
  for_each_character(text, [&](utf8proc_int32_t code, std::string_view bytes) {
    if (!is_zero_width_space(code)) plain += is_space(code) ? " " : bytes;
  });
  return is_ascii(plain) ? plain : mapped(plain, 0);
}

std::string case_folded(std::string_view text) {
  if (!is_ascii(text)) return mapped(text, UTF8PROC_CASEFOLD);
  std::string folded(text);
  std::ranges::transform(folded, folded.begin(), lower);
  return folded;
}

bool is_keyword(std::string_view text, std::string_view keyword) {
  return std::ranges::equal(text, keyword, {}, lower);
}

std::optional<int> closest(std::string_view word, std::span<const std::string_view> candidates) {
  constexpr std::size_t kLongest = 100, kMostCandidates = 20'000;
  if (word.size() > kLongest) return std::nullopt;
  const std::u32string letters = letters_of(word);
  std::size_t least = std::clamp<std::size_t>((letters.size() + 1) / 3, 1, 3) + 1;
  std::optional<int> best;
  for (std::size_t index = 0; index < std::min(candidates.size(), kMostCandidates); ++index) {
    if (candidates[index].size() > kLongest) continue;
    const std::u32string other = letters_of(candidates[index]);
    // A name that must change entirely is no near miss, however short.
    if (const std::size_t distance = edit_distance(letters, other);
        distance < least && distance < std::max(letters.size(), other.size())) {
      least = distance;
      best = static_cast<int>(index);
    }
  }
  return best;
}

}  // namespace shopc
