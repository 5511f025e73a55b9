#include "import/sheet/column_kinds.hpp"

#include <algorithm>
#include <tuple>

#include "import/sheet/vocabulary.hpp"

namespace shopc {
namespace {

constexpr std::size_t kUnlike = std::string_view::npos;

/// In lower case and with single spaces: all of its words; those outside brackets; and those without units too.
std::array<std::string, 3> plain_forms(std::string_view heading) {
  std::array<std::string, 3> forms;
  for (const LabelWord& word : words_in(heading)) {
    if (has_currency_sign(word.text)) continue;
    const bool is_unit = local_time_unit(word.folded) || is_about(word.folded, Topic::kFiller) ||
                         (is_about(word.folded, Topic::kPiece) && !forms.back().empty());
    const std::size_t count = word.is_in_brackets ? 1 : is_unit ? 2 : 3;
    for (std::string& form : std::span(forms).first(count)) form += (form.empty() ? "" : " ") + word.folded;
  }
  return forms;
}

/// The less, the surer.
std::pair<std::size_t, std::size_t> likeness(const std::array<std::string, 3>& forms, const ColumnKind& kind) {
  std::string own(kind.word);
  std::ranges::replace(own, '_', ' ');
  for (std::size_t form = 0; form < forms.size(); ++form) {
    if (forms[form].empty()) continue;
    if (forms[form] == own) return {0, form};
    if (const std::size_t place = kind.headings.find("|" + forms[form] + "|"); place != kUnlike)
      return {1 + place, form};
  }
  return {kUnlike, 0};
}

ColumnPlaces places_in(const Sheet& sheet, std::size_t row, std::span<const ColumnKind> kinds) {
  // A heading that fits as it stands goes before one that fits without its units.
  std::vector<std::tuple<std::size_t, std::size_t, std::size_t, std::uint32_t>> matches;
  for (const Sheet::Cell& cell : sheet.row(row)) {
    const std::array<std::string, 3> forms = plain_forms(cell.text);
    for (std::size_t kind = 0; kind < kinds.size(); ++kind)
      if (const auto [place, form] = likeness(forms, kinds[kind]); place != kUnlike)
        matches.emplace_back(form, place, kind, cell.column);
  }
  std::ranges::sort(matches);
  ColumnPlaces places{row, std::vector<std::optional<std::uint32_t>>(kinds.size())};
  for (const auto& [form, place, kind, column] : matches)
    if (!places.columns[kind] && std::ranges::count(places.columns, column) == 0) places.columns[kind] = column;
  return places;
}

}  // namespace

ColumnPlaces find_columns(const Sheet& sheet, std::span<const ColumnKind> kinds) {
  const auto gaps = [](const ColumnPlaces& places) {
    return std::count(places.columns.begin(), places.columns.end(), std::nullopt);
  };
  ColumnPlaces best{0, std::vector<std::optional<std::uint32_t>>(kinds.size())};
  for (std::size_t row = 0; row < std::min(sheet.row_count(), Sheet::kHeaderRows); ++row)
    if (ColumnPlaces places = places_in(sheet, row, kinds); gaps(places) < gaps(best)) best = std::move(places);
  return best;
}

bool is_headed_as(std::string_view heading, const ColumnKind& kind) {
  return likeness(plain_forms(heading), kind).first != kUnlike;
}

}  // namespace shopc
