#include "import/sheet/column_facts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <unordered_set>

#include "import/benchmark_tree.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/local_numbers.hpp"
#include "import/sheet/vocabulary.hpp"

namespace shopc {
namespace {

double decimal_value(const Decimal& number) {
  return static_cast<double>(number.digits) * std::pow(10.0, number.exponent);
}

double ratio_value(const Ratio& ratio) { return decimal_value(ratio.value) / decimal_value(ratio.divisor); }

void count_cell(const Sheet::Cell& cell, ColumnFacts& facts) {
  switch (kind_of_cell(cell.text)) {
    case CellKind::kNumber:
      ++facts.numbers;
      facts.percentages += cell.text.ends_with('%') && cell.text.find('@') == std::string_view::npos ? 1 : 0;
      return;
    case CellKind::kDuration:
      ++facts.durations;
      facts.estimates += cell.text.starts_with('(') ? 1 : 0;
      return;
    case CellKind::kDate:
      ++facts.dates;
      return;
    case CellKind::kText:
      break;
  }
  const bool says_none =
      is_keyword(cell.text, "n/a") || is_keyword(cell.text, "na") || is_keyword(cell.text, "none");
  if (split_unit(cell.text.substr(0, cell.text.find('/')))) {
    // "12 min/pc" is no value, but must not be passed over.
    ++facts.durations;
  } else if (cell.is_typed && is_failed_formula(cell.text)) {
    ++facts.failed_formulas;
  } else {
    ++(is_plain_integer(cell.text.substr(0, 1)) || says_none ? facts.slips : facts.words);
  }
}

/// Single letters may be sizes or kinds.
bool holds_units(const ColumnFacts& facts, std::string_view heading) {
  const bool is_headed_so = std::ranges::any_of(words_in(heading), [](const LabelWord& word) {
    return word.folded.starts_with("uni") || word.folded == "uom" || word.folded == "einheit";
  });
  return facts.words > 0 &&
         std::ranges::all_of(facts.texts,
                             [](std::string_view text) { return text.empty() || local_time_unit(text); }) &&
         (is_headed_so || std::ranges::any_of(facts.texts, [](std::string_view text) {
            return text.size() > 1 && local_time_unit(text) < TimeUnit::kDay;
          }));
}

/// A last row that is the sum of the others, or that alone has several words for a name, may be no job.
void set_last_row_aside(std::vector<ColumnFacts>& facts) {
  constexpr std::size_t kFewestOtherRows = 3;
  if (facts.empty() || facts.front().values.size() <= kFewestOtherRows) return;
  const auto is_added_up = [](const ColumnFacts& column) {
    const double sum = std::accumulate(column.values.begin(), column.values.end() - 1, 0.0);
    return sum > 0 && std::abs(column.values.back() - sum) <= 1e-4 * sum;
  };
  const std::vector<std::string_view>& names = facts.front().texts;
  const bool has_odd_name = std::ranges::find_if(names, [](std::string_view name) {
                              return name.find(' ') != std::string_view::npos;
                            }) == names.end() - 1;
  if (std::ranges::count_if(facts, is_added_up) < 2 && !has_odd_name) return;
  for (ColumnFacts& column : facts) {
    column.is_added_up = is_added_up(column);
    column.texts.pop_back();
    column.values.pop_back();
  }
}

}  // namespace

double rough_value(std::string_view text) {
  static constexpr std::array<double, 6> kHoursInUnit{1.0 / 3600, 1.0 / 60, 1, 24, 168, 672};
  if (text.empty() || ast::Token{text, {}}.is_none()) return 0;
  if (is_plain_integer(text)) return static_cast<double>(whole_number(text));
  if (const std::optional<WrittenQuantity> number = parse_quantity(text); number && number->rest.empty())
    return ratio_value(number->amount);
  if (const std::optional<WrittenDuration> duration = parse_duration(text)) {
    double hours = 0;
    for (const auto& [count, unit] : duration->parts)
      hours += ratio_value(count) * kHoursInUnit[static_cast<int>(unit)];
    return hours;
  }
  std::optional<std::string> plain = with_decimal_point(text, '.');
  if (!plain) plain = with_decimal_point(text, ',');
  const std::optional<WrittenQuantity> quantity = plain ? parse_quantity(*plain) : std::nullopt;
  return quantity ? ratio_value(quantity->amount) : NAN;
}

std::size_t ColumnFacts::distinct_count() const {
  std::unordered_set<std::string_view> distinct(texts.begin(), texts.end());
  return distinct.size() - distinct.count("");
}

bool ColumnFacts::has_repeats() const { return distinct_count() + std::ranges::count(texts, "") < texts.size(); }

bool ColumnFacts::is_whole() const {
  return std::ranges::all_of(texts, [](std::string_view text) { return !text.empty() && is_plain_integer(text); });
}

bool ColumnFacts::counts_up() const {
  return is_whole() && std::ranges::adjacent_find(
                           values, [](double value, double next) { return next != value + 1; }) == values.end();
}

bool ColumnFacts::looks_like_ids() const {
  constexpr double kLeastLargeId = 1000, kWidestSpread = 0.1;
  if (values.size() < 2 || !is_whole() || has_repeats()) return false;
  const auto [least, most] = std::ranges::minmax(values);
  return (least == 1 && most == static_cast<double>(values.size())) ||
         (least >= kLeastLargeId && most - least <= kWidestSpread * least);
}

bool ColumnFacts::adds_up_to_one() const {
  constexpr double kTolerance = 0.011;
  double sum = 0;
  for (const double value : values) sum += value;
  return values.size() > 1 && durations == 0 && !is_whole() && std::abs(sum - 1) <= kTolerance;
}

std::vector<ColumnFacts> find_facts(const HeadedSheet& table) {
  constexpr std::size_t kMostSampledCells = 200'000, kMostSampledRows = 2000;
  const Sheet& sheet = table.sheet;
  std::vector<ColumnFacts> facts(table.headings.size());
  const std::size_t sampled =
      std::min(kMostSampledRows, kMostSampledCells / std::max<std::size_t>(1, facts.size()));
  for (std::size_t row = table.first_row; row < sheet.row_count(); ++row) {
    const std::string_view label = sheet.row(row).front().text;
    const bool is_sampled = row - table.first_row < sampled;
    if (is_sampled && row > table.first_row && (is_total_label(label, true) || is_rent_label(label))) continue;
    for (const Sheet::Cell& cell : sheet.row(row))
      if (is_sampled || facts[cell.column].words < static_cast<int>(sampled)) count_cell(cell, facts[cell.column]);
    for (std::size_t column = 0; column < facts.size() && is_sampled; ++column) {
      facts[column].texts.push_back(sheet.text(row, column));
      facts[column].values.push_back(rough_value(facts[column].texts.back()));
    }
  }
  for (std::size_t column = 0; column < facts.size(); ++column)
    facts[column].holds_units = holds_units(facts[column], table.headings[column].text);
  set_last_row_aside(facts);
  return facts;
}

bool hold_numbered_routes(const std::vector<ColumnFacts>& facts, const std::vector<std::size_t>& columns) {
  std::set<std::vector<double>> routes;
  for (std::size_t row = 0; row < facts.front().values.size(); ++row) {
    std::vector<double> route;
    route.reserve(columns.size());
    for (const std::size_t column : columns) route.push_back(facts[column].values[row]);
    if (std::ranges::any_of(route, [](double value) { return std::isnan(value); })) return false;
    routes.insert(route);
    std::ranges::sort(route);
    for (std::size_t at = 0; at < route.size(); ++at)
      if (route[at] != route.front() + static_cast<double>(at) || route.front() > 1) return false;
  }
  return routes.size() > 1;
}

std::optional<std::size_t> find_total(const std::vector<ColumnFacts>& facts,
                                      const std::vector<std::size_t>& columns,
                                      const std::vector<std::size_t>& extras) {
  if (columns.size() + extras.size() < 3 || columns.size() < 2) return std::nullopt;
  const auto sums_of = [&](const std::vector<std::size_t>& added) {
    std::vector<double> sums(facts.front().values.size());
    for (const std::size_t column : added)
      std::ranges::transform(sums, facts[column].values, sums.begin(), std::plus{});
    return sums;
  };
  const std::vector<double> sums = sums_of(columns), extra_sums = sums_of(extras);
  for (const std::size_t column : columns) {
    for (const double share_of_extras : {0, 1}) {
      bool matches = columns.size() > 2 || share_of_extras > 0;
      for (std::size_t row = 0; row < sums.size() && matches; ++row) {
        const double own = facts[column].values[row],
                     others = sums[row] - own + (share_of_extras > 0 ? extra_sums[row] : 0);
        // Decimals may have been rounded for show.
        matches = std::abs(own - others) <= (facts[column].is_whole() ? 1e-9 : 2e-3) * own;
      }
      if (matches) return column;
    }
  }
  return std::nullopt;
}

}  // namespace shopc
