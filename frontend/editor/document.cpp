#include "editor/document.hpp"

namespace shopc {

void Document::Declarations::add(const ast::Token& name) {
  if (names.add(name.text) == NameTable::kMissing) spans.push_back(name.span);
}

Span Document::Declarations::find(std::string_view name) const {
  const int index = names.find(name);
  return index < 0 ? Span{} : spans[index];
}

Document::Document(std::string path, std::string bytes) : path_(std::move(path)) {
  // Reading drops a byte-order mark, which an editor that sends it counts as a character.
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.replace(0, 3, " ");
  compilation_.tokens = &tokens_;
  compilation_.compile(path_, std::move(bytes));
  diagnostics_ = compilation_.diagnostics.take_resolved(compilation_.sources);
  if (!sources().files().empty()) lines_ = LineIndex(sources().files().front().text);
  for (const ast::Machine& machine : tree().machines) {
    machines.add(machine.name);
    machines_and_units.add(machine.name);
    for (const ast::Unit& unit : machine.units) machines_and_units.add(unit.name);
  }
  for (const ast::Machine& calendar : tree().calendars) calendars.add(calendar.name);
  for (const ast::Table& table : tree().jobs)
    for (std::size_t row = 0; row < table.row_count(); ++row) jobs.add(table.cells[row * table.width()]);
}

std::optional<TextRange> Document::range_of(Span span) const {
  if (!span.is_known()) return std::nullopt;
  const SourceFile& own = sources().files().front();
  if (span.end - own.base > own.text.size()) return std::nullopt;
  return TextRange{span.begin - own.base, span.end - own.base};
}

}  // namespace shopc
