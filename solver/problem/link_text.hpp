// A link in the words of the language.
#pragma once

#include "problem/model.hpp"
#include "problem/time_text.hpp"

namespace shopc {

/// What follows the job's name in an `after`, such as " SS + 2 h". `length_text` writes a time.
std::string link_terms(const Precedence& link, auto length_text) {
  std::string text;
  if (link.is_from_start || link.is_to_finish)
    text = std::string(link.is_from_start ? " S" : " F") + (link.is_to_finish ? "F" : "S");
  if (link.lag) text += (link.lag.raw < 0 ? " - " : " + ") + length_text(std::max(link.lag, -link.lag));
  if (link.lag && link.calendar == kNone) text += " elapsed";
  if (link.longest_wait < kNever) text += " max_wait " + length_text(link.longest_wait);
  return text;
}

/// For messages: "after Dig SS + 9 h".
inline std::string link_text(const Model& model, const Precedence& link) {
  return "after " + model.jobs[link.earlier].name +
         link_terms(link, [&](Time time) { return time_text(model, time); });
}

}  // namespace shopc
