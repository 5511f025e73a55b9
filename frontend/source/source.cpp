#include "source/source.hpp"

#include <algorithm>

#include "source/unicode.hpp"

namespace shopc {
namespace {

std::string_view last_line(std::string_view text) { return text.substr(text.rfind('\n') + 1); }

}  // namespace

const SourceFile& Sources::add(std::string name, std::string text, bool is_grid) {
  const std::uint32_t base = next_base_;
  next_base_ += static_cast<std::uint32_t>(text.size()) + 1;
  return files_.emplace_back(SourceFile{std::move(name), std::move(text), base, is_grid});
}

const SourceFile& Sources::file_of(Span span) const {
  return *std::prev(std::ranges::upper_bound(files_, span.begin, {}, &SourceFile::base));
}

Location Sources::locate(Span span) const {
  const SourceFile& file = file_of(span);
  const std::string_view text = file.text, above = text.substr(0, span.begin - file.base);
  const std::string_view rest = text.substr(above.size()), covered = rest.substr(0, span.end - span.begin);
  const std::string_view rest_of_line = rest.substr(0, rest.find('\n'));
  Location at;
  at.file = &file;
  at.before = last_line(above);
  at.inside = rest_of_line.substr(0, covered.size());
  at.after = rest_of_line.substr(at.inside.size());
  at.line = std::ranges::count(above, '\n') + 1;
  const auto columns_in = [&](std::string_view part) -> std::size_t {
    return file.is_grid ? std::ranges::count(part, '\t') : character_count(part);
  };
  at.column = columns_in(at.before) + 1;
  at.end_line = at.line + std::ranges::count(covered, '\n');
  at.end_column =
      columns_in(last_line(covered)) + (file.is_grid ? 1 : 0) + (at.end_line == at.line ? at.column : 1);
  return at;
}

}  // namespace shopc
