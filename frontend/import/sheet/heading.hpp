// What the words over a column say, as in "Setup M1", "Due Date" or "CNC (min/pc)".
#pragma once

#include "import/sheet/vocabulary.hpp"
#include "syntax/fields.hpp"

namespace shopc {

struct Heading {
  /// What is left without the words for a field, a time and a unit: most often a machine's name.
  std::string_view subject;
  /// For a field of a machine, the subject may be empty.
  std::optional<FieldKind> field;
  std::optional<TimeUnit> unit;
  bool is_per_piece = false;
  /// Whether it has a word such as "time", or a unit of time.
  bool says_time = false;
  bool says_date = false;
  /// Whether its only words for a time could as well name a stage, as "Processing" could.
  bool is_vague = false;
  /// So much for each hour or the like, which is never a time. It has a subject only if it names something.
  bool is_rate = false;
  /// Its field is known only from a symbol such as "d_j", or by passing over a remark.
  bool is_inferred = false;

  /// "Duration" or "Run time (h)", with no machine.
  [[nodiscard]] bool is_just_time() const { return says_time && subject.empty() && !field; }
  [[nodiscard]] bool states_the_time() const { return is_just_time() && !is_vague; }
};

Heading parse_heading(std::string_view text);

/// Whether all its words are about `topic`, but for "id", "name" and the like.
bool is_labelled(std::string_view heading, Topic topic);
/// "Due date" of "Due date (days from now)" or "Due date, confirmed". All of it if it has no remark.
std::string_view without_remark(std::string_view heading);
/// The same as parse_heading() of that, with any unit that the remark names.
Heading parse_before_remark(std::string_view text);
/// What the literature means by the letter p, r, d or w.
std::optional<Heading> heading_of_symbol(char letter);
/// Of "Cutting list (all times in minutes)".
std::optional<TimeUnit> unit_in_title(std::string_view title);
/// "Job", "Order No" or "ID".
bool names_jobs(std::string_view heading);
/// "Unit price", "Total (h)" or "Customer no".
bool names_no_times(std::string_view heading);

}  // namespace shopc
