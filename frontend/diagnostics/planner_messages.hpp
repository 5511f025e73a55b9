// The messages about routings, and about the sheets and project files that planners have.
#pragma once

#include "diagnostics/messages.hpp"

namespace shopc::message {

// clang-format off
inline constexpr Message kRoutingAndMore = error("routing-and-more", "job '{}' has a routing, so it cannot have '{}' too");
inline constexpr Message kEachOutsideRouting = error("each-outside-routing", "'each' is for the times of a routing; in a job's own steps, its quantity multiplies all work");
inline constexpr Message kEmptyRouting = error("empty-routing", "routing '{}' has no steps");

inline constexpr Message kLacksColumn = error("lacks-column", "no column is headed as {}; to say which it is, use {}");
inline constexpr Message kColumnLeftOut = warning("column-left-out", "column '{}' is left out; it can be {}, as with {}");
inline constexpr Message kOnlyALabel = warning("only-a-label", "column '{}' is kept as a label, and changes nothing in the plan; {}");
inline constexpr Message kNoHoursForTasks = warning("no-hours-for-tasks", "there are no working hours, so a day of work is 24 h and runs through weekends; add {}");
inline constexpr Message kSheetsJoined = note("sheets-joined", "took the sheet {}");

inline constexpr Message kSaveAsXml = error("save-as-xml", "'{}' is in MS Project's own format; open it there, choose File > Save As with the type 'XML Format (*.xml)', and give that file");
inline constexpr Message kBadProject = error("bad-project", "this project file cannot be read: {}");
inline constexpr Message kNotHonoured = warning("not-honoured", "{} '{}' is not planned as the file has it: {}");
inline constexpr Message kProjectLeftOut = warning("project-left-out", "project '{}' is left out; to plan it, use {}");
inline constexpr Message kCodePageAssumed = warning("code-page-assumed", "this file does not state its code page, and is read as Windows-1251; if its names look wrong, convert it to UTF-8");
inline constexpr Message kHoursOfModel = note("hours-of-model", "these hours take the place of those of the project's calendar '{}'");
inline constexpr Message kProgressNotFact = warning("progress-not-fact", "the file has no status date, so work that has begun only keeps its earliest start; to take it as fact, give --now");
inline constexpr Message kProgressNotEmitted = warning("progress-not-emitted", "a model does not hold the file's progress; write that with --csv, and give it to --replan");
// clang-format on

}  // namespace shopc::message
