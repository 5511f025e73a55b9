#include "import/project/xer_tables.hpp"

#include "source/unicode.hpp"

namespace shopc {
namespace {

std::string_view take_until(std::string_view& text, char end) {
  const std::string_view part = text.substr(0, text.find(end));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  return part;
}

}  // namespace

XerRow::XerRow(std::string_view line, const Fields& fields, const SourceFile& source, const ProjectValues& values)
    : line_(line), fields_(&fields), source_(&source), values_(&values) {}

ast::Token XerRow::cell(std::string_view field) const {
  const auto column = fields_->find(field);
  std::string_view rest = line_;
  if (column == fields_->end()) return {{}, source_->span_of(rest.substr(0, 0))};
  for (std::size_t passed = 0; passed < column->second && !rest.empty(); ++passed) take_until(rest, '\t');
  const std::string_view text = take_until(rest, '\t');
  return {trimmed(text), source_->span_of(text)};
}

ast::Token XerRow::name(std::string_view field) const {
  const ast::Token written = cell(field);
  std::string text;
  for (std::size_t at = 0; at < written.text.size(); at += written.text.substr(at).starts_with("\"\"") ? 2 : 1)
    text += written.text[at];
  return values_->name({text, written.span});
}

std::optional<Seconds> XerRow::length(std::string_view field) const {
  const std::optional<double> hours = number(field);
  // Hours are stored to a few decimals, and Primavera plans in whole minutes.
  return hours ? std::optional<Seconds>(
                     std::chrono::round<std::chrono::minutes>(values_->length(*hours * 3600, cell(field).span)))
               : std::nullopt;
}

XerTables::XerTables(const SourceFile& source, const ProjectValues& values) {
  std::vector<XerRow>* rows = nullptr;
  std::string_view text = source.text;
  while (!text.empty()) {
    std::string_view line = take_until(text, '\n');
    const std::string_view mark = trimmed(take_until(line, '\t'));
    if (mark == "%E") return;
    if (mark == "%T") {
      rows = &rows_[trimmed(take_until(line, '\t'))];
      fields_.emplace_back();
    } else if ((mark == "%F" || mark == "%R") && (rows == nullptr || fields_.back().empty() == (mark == "%R"))) {
      values.fail(source.span_of(mark), "a table must have a %T line, a %F line, and then its rows");
    } else if (mark == "%F") {
      for (std::size_t column = 0; !line.empty(); ++column)
        fields_.back().emplace(trimmed(take_until(line, '\t')), column);
    } else if (mark == "%R") {
      rows->emplace_back(line, fields_.back(), source, values);
    }
  }
  values.fail(source.span_of(text), "it is cut short, since it does not end with %E");
}

std::map<std::string_view, const XerRow*> XerTables::by(std::string_view table, std::string_view key) {
  std::map<std::string_view, const XerRow*> keyed;
  for (const XerRow& row : rows_[table]) keyed.emplace(row[key], &row);
  return keyed;
}

}  // namespace shopc
