#include "import/file_kind.hpp"

#include <algorithm>

#include "source/unicode.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

/// Only lines that prose or a spreadsheet's row would hardly be: `machine press`, `job a {` or `jobs from "`.
bool is_declaration(std::string_view line) {
  const std::string_view keyword = line.substr(0, word_length(line)), rest = trimmed(line.substr(keyword.size()));
  const std::size_t name = std::max(word_length(rest), string_length(rest));
  const std::string_view after = trimmed(rest.substr(name));
  if (is_keyword(keyword, "jobs"))
    return rest.starts_with('{') || (is_keyword(rest.substr(0, name), "from") && starts_with_quote(after));
  if (is_keyword(keyword, "job")) return after.starts_with('{');
  return is_keyword(keyword, "machine") && name > 0 &&
         (after.empty() || after.starts_with('{') || after.starts_with("# "));
}

}  // namespace

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return trimmed(line);
}

bool is_number_line(std::string_view line) {
  return line.find_first_not_of("0123456789.- \t") == std::string_view::npos &&
         line.find_first_of("0123456789") != std::string_view::npos;
}

FileKind kind_of(const SourceFile& source) {
  constexpr int kMostLinesToRead = 200;
  const std::string extension = case_folded(std::filesystem::path(source.name).extension().string());
  const bool named_as_sheet = extension == ".csv" || extension == ".tsv";
  std::string_view text = source.text;
  bool has_text = false, announces_instance = false, has_separators = false;
  for (int count = 0; count < kMostLinesToRead && !text.empty();) {
    const std::string_view line = take_line(text);
    if (line.empty() || line.starts_with('#') || line.starts_with("//")) continue;
    ++count;
    if (is_number_line(line) && (announces_instance || (!has_text && !named_as_sheet))) return FileKind::kBenchmark;
    if (is_declaration(line) && (!named_as_sheet || line.find('{') != std::string_view::npos))
      return FileKind::kModel;
    const std::string folded = case_folded(line);
    announces_instance |= !named_as_sheet && extension != ".shop" &&
                          (folded.starts_with("instance ") || folded.find("number of jobs") != std::string::npos ||
                           folded.find("nb of jobs") != std::string::npos);
    has_separators |= line.find_first_of(",;\t|") != std::string_view::npos;
    has_text = true;
  }
  if (named_as_sheet) return FileKind::kSpreadsheet;
  if (extension == ".shop" || !has_separators) return FileKind::kModel;
  while (!text.empty())
    if (is_declaration(take_line(text))) return FileKind::kModel;
  return FileKind::kSpreadsheet;
}

}  // namespace shopc
