#include "source/source.hpp"

#include <algorithm>

#include "source/unicode.hpp"

namespace shopc {

const SourceFile& Sources::add(std::string name, std::string text) {
  const std::uint32_t base = next_base_;
  next_base_ += static_cast<std::uint32_t>(text.size()) + 1;
  return files_.emplace_back(SourceFile{std::move(name), std::move(text), base});
}

Location Sources::locate(Span span) const {
  const SourceFile& file = *std::prev(std::ranges::upper_bound(files_, span.begin, {}, &SourceFile::base));
  const std::string_view text = file.text, above = text.substr(0, span.begin - file.base);
  const std::string_view before = above.substr(above.rfind('\n') + 1);
  std::string_view rest = text.substr(above.size());
  rest = rest.substr(0, rest.find('\n'));
  const std::string_view inside = rest.substr(0, span.end - span.begin);
  return {&file,
          static_cast<std::size_t>(std::ranges::count(above, '\n')) + 1,
          character_count(before) + 1,
          before,
          inside,
          rest.substr(inside.size())};
}

}  // namespace shopc
