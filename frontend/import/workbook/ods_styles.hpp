// The number formats of an OpenDocument spreadsheet (ISO/IEC 26300, part 1, section 16.27).
#pragma once

#include <functional>
#include <map>
#include <string>

#include "import/workbook/archive.hpp"
#include "import/workbook/number_format.hpp"

namespace shopc {

/// By the name of a cell's style. One that has no number format is left out.
using OdsFormats = std::map<std::string, NumberFormat, std::less<>>;

/// `content` is the root of content.xml.
OdsFormats read_ods_formats(Archive& archive, pugi::xml_node content);

/// A format that would show a number as `shown`, as far as its unit goes.
NumberFormat format_showing(std::string_view shown, bool is_money);

}  // namespace shopc
