// The rule for every reader of tables and benchmark files: a reading needs evidence.
//
// - What the user says is evidence, and so is a heading that states a role. Such a reading gets at most a note.
// - A reading that rests only on what the cells look like is a guess: warn_of_guess().
// - Where two readings fit equally well, neither is taken: stop_between().
// - A column, row or sheet that no reading accounts for is named in a warning.
#pragma once

#include <string>

#include "diagnostics/diagnostics.hpp"
#include "diagnostics/table_messages.hpp"

namespace shopc {

struct Reading {
  /// A clause, such as "'Boxes' is a machine".
  std::string meaning;
  /// What the user does to get it, such as: use --columns "Boxes=machine".
  std::string remedy;
};

inline void warn_of_guess(Diagnostics& diagnostics, Span span, std::string_view guess, const Reading& other) {
  diagnostics.report(message::kGuessed, span, guess, other.meaning, other.remedy);
}

[[noreturn]] inline void stop_between(Diagnostics& diagnostics, Span span, std::string_view subject,
                                      const Reading& one, const Reading& other) {
  diagnostics.report(message::kTwoReadings, span, subject)
      .add(message::kReading, {}, one.meaning, one.remedy)
      .add(message::kReading, {}, other.meaning, other.remedy);
  throw Diagnostics::GiveUp{};
}

}  // namespace shopc
