#pragma once

#include "source/unicode.hpp"

namespace shopc {

/// `text` as character data or a quoted attribute, in HTML or XML.
inline std::string escaped(std::string_view text) {
  std::string out;
  for (const char letter : printable(text)) {
    const std::string_view entity = letter == '&'   ? "&amp;"
                                    : letter == '<' ? "&lt;"
                                    : letter == '>' ? "&gt;"
                                    : letter == '"' ? "&quot;"
                                                    : "";
    out += entity.empty() ? std::string_view(&letter, 1) : entity;
  }
  return out;
}

/// A generous guess at the width of text in a 12-pixel sans-serif font.
inline int pixel_width(std::string_view text) { return 7 * display_width(printable(text)); }

}  // namespace shopc
