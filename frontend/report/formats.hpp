// Each way to write out a result or a model. None holds a time of day or a path, so that any can be a golden file.
#pragma once

#include "report/result.hpp"

namespace shopc {

/// The short answer, or with `full` the report; then any trade-off, comparison and steps.
std::string text_report(const Result& result, bool full, bool color);
std::string json_report(const Result& result);
std::string html_report(const Result& result);
std::string svg_chart(const Model& model, const Schedule& schedule, Prices prices);
std::string csv_operations(const Model& model, const Schedule& schedule);
bool fits_in_a_workbook(const Model& model);
/// The bytes of an .xlsx file. The result must have a schedule. Throws Failure.
std::string xlsx_workbook(const Result& result);
/// The model must have dates. If `earlier` is such a file for the same shop, the result is a revision of it.
std::string icalendar(const Model& model, const Schedule& schedule, Prices prices, std::string_view earlier);
/// The model must have dates.
std::string ms_project_xml(const Model& model, const Schedule& schedule);

/// The model as one canonical `.shop` file, with expected times in place of probabilities.
std::string shop_text(const Model& model);

}  // namespace shopc
