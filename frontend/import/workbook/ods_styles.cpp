#include "import/workbook/ods_styles.hpp"

#include <fmt/format.h>

#include "import/sheet/local_numbers.hpp"
#include "source/limits.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

std::string literal_code(std::string_view text) {
  std::string plain(text.substr(0, limits::kNameCharacters));
  std::erase(plain, '"');
  return fmt::format("\"{}\"", plain);
}

/// As an .xlsx file would spell it.
std::string code_of_style(pugi::xml_node style) {
  std::string code = local_name(style.name()) == "currency-style" ? "[$¤]" : "";
  if (attribute_named(style, "truncate-on-overflow") == "false") code += "[h]";
  for (const pugi::xml_node part : style.children()) {
    const std::string_view name = local_name(part.name());
    if (name == "text") code += literal_code(part.text().get());
    if (name == "number" || name == "scientific-number" || name == "fraction") code += '#';
    if (name == "year" || name == "month" || name == "day") code += 'd';
    if (name == "hours" || name == "minutes" || name == "seconds") code += 'h';
  }
  return code;
}

}  // namespace

OdsFormats read_ods_formats(Archive& archive, pugi::xml_node content) {
  constexpr int kMostParents = 8;
  const auto shared = archive.has("styles.xml") ? archive.read_xml("styles.xml") : nullptr;
  std::map<std::string_view, pugi::xml_node> cell_styles;
  std::map<std::string_view, pugi::xml_node> data_styles;
  for (const pugi::xml_node list : {shared ? child_named(shared->document_element(), "styles") : pugi::xml_node(),
                                    child_named(content, "automatic-styles")}) {
    for (const pugi::xml_node style : list.children()) {
      const std::string_view name = attribute_named(style, "name");
      if (name.empty()) continue;
      if (attribute_named(style, "family") == "table-cell") cell_styles[name] = style;
      if (std::string_view(style.name()).ends_with("-style")) data_styles[name] = style;
    }
  }
  OdsFormats by_data_style;
  for (const auto& [name, style] : data_styles) by_data_style.emplace(name, code_of_style(style));
  // A style that depends on the value names the one for numbers above 0 first.
  for (const auto& [name, style] : data_styles)
    if (const auto first = by_data_style.find(attribute_named(child_named(style, "map"), "apply-style-name"));
        first != by_data_style.end())
      by_data_style[std::string(name)] = first->second;

  OdsFormats formats;
  for (auto [name, style] : cell_styles) {
    for (int parents = 0; parents < kMostParents && attribute_named(style, "data-style-name").empty(); ++parents)
      if (const auto parent = cell_styles.find(attribute_named(style, "parent-style-name"));
          parent != cell_styles.end())
        style = parent->second;
    if (const auto own = by_data_style.find(attribute_named(style, "data-style-name")); own != by_data_style.end())
      formats.emplace(name, own->second);
  }
  return formats;
}

NumberFormat format_showing(std::string_view shown, bool is_money) {
  constexpr std::string_view kDigitSigns = "0123456789";
  const std::size_t first = shown.find_first_of(kDigitSigns);
  const std::string_view money = is_money ? "[$¤]" : "";
  if (first == std::string_view::npos) return NumberFormat(money);
  const std::size_t last = shown.find_last_of(kDigitSigns) + 1;
  // The last unit of "1 h 30 min" is not the number's.
  if (!is_local_number(normalized(shown.substr(first, last - first)))) return NumberFormat(money);
  return NumberFormat(
      fmt::format("{}{}#{}", money, literal_code(shown.substr(0, first)), literal_code(shown.substr(last))));
}

}  // namespace shopc
