// The words that people put over columns and before rows, in English and in some other languages. They only add to
// the tests on the numbers, which work in any.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "syntax/times.hpp"

namespace shopc {

enum class Topic {
  /// What a job is called, and what numbers or names one.
  kJobLabel,
  kId,
  /// "Machine" or "station", and a kind of machine or of work, such as "lathe".
  kMachineLabel,
  kMachineKind,
  kStep,
  kRoute,
  kTime,
  /// The words for a time that could also name a stage, as "processing" could.
  kWorking,
  kSpeed,
  kSetup,
  kProbability,
  kTransport,
  kDue,
  kRelease,
  kDeadline,
  kQuantity,
  kPiece,
  kTotal,
  kRent,
  /// Figures that are not times.
  kOtherFigure,
  /// Small words, which change no meaning.
  kFiller,
  /// Of those, the ones that divide.
  kPer,
};

/// `word` must be case-folded.
bool is_about(std::string_view word, Topic topic);
/// In the language's spellings or another country's.
std::optional<TimeUnit> local_time_unit(std::string_view word);
bool has_currency_sign(std::string_view text);

struct LabelWord {
  std::string folded;
  /// A part of the label.
  std::string_view text;
  bool is_in_brackets = false;
};
/// Split at blanks and punctuation, and where a capital follows a small letter.
std::vector<LabelWord> words_in(std::string_view label);

/// Whether any of its words is.
bool mentions(std::string_view label, Topic topic);

/// A label such as "M2", "Job 7" or "C".
struct SeriesLabel {
  /// Case-folded, and without the number or letter.
  std::string stem;
  /// The number, or the letter's place in the alphabet.
  std::int64_t place = 0;
  bool is_lettered = false;
};
std::optional<SeriesLabel> as_series(std::string_view label);

/// "M2", "Station B", "Lathe" or "Big press".
bool is_machine_name(std::string_view label);
/// "J2" or "Order 17".
bool is_job_name(std::string_view label);
/// With `whole`, the label must be nothing more than such a word: "Total station mount" is a job.
bool is_total_label(std::string_view label, bool whole);
/// "Rent per hour" or "€/h", but not "Rental unit 4".
bool is_rent_label(std::string_view label);

}  // namespace shopc
