// The page's tables.
#pragma once

#include "methods/steps.hpp"
#include "report/handouts/loads.hpp"

namespace shopc {

std::string table_html(const Table& table);
std::string handout_html(const Model& model, const Handout& handout, bool has_year);
/// A row for each thing, and a column for each period.
std::string loads_html(const Model& model, const Loads& loads);

}  // namespace shopc
