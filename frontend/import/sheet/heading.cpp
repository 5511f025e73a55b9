#include "import/sheet/heading.hpp"

#include <algorithm>
#include <span>

#include "source/unicode.hpp"

namespace shopc {
namespace {

class HeadingParser {
 public:
  explicit HeadingParser(std::string_view text) : text_(text), words_(words_in(text)), end_(words_.size()) {}

  Heading parse() {
    while (first_ < end_ && take(end_ - 1)) --end_;
    while (first_ < end_ && take(first_)) ++first_;
    if (first_ < end_) find_subject();
    if (says_setup_) heading_.field = says_probability_ ? FieldKind::kSetupProbability : FieldKind::kSetup;
    if (says_probability_ && !says_setup_) heading_.field = FieldKind::kProbability;
    if (heading_.field == FieldKind::kTransport && !heading_.subject.empty())
      heading_.field = FieldKind::kLegTransport;
    const bool is_of_job =
        heading_.field && !says_setup_ && !says_probability_ && heading_.field != FieldKind::kLegTransport;
    if (is_of_job && is_labelled(heading_.subject, Topic::kJobLabel)) heading_.subject = {};
    heading_.is_vague = !heading_.unit && std::ranges::all_of(words_, [](const LabelWord& word) {
      return is_about(word.folded, Topic::kWorking);
    });
    // "Release agent" and "Weight (kg)" are no fields.
    if (is_of_job && !heading_.subject.empty()) return {text_, std::nullopt, std::nullopt};
    return heading_;
  }

 private:
  void find_subject() {
    const char* begin = words_[first_].text.data() - (words_[first_].is_in_brackets && end_ - first_ > 1 &&
                                                              words_[first_].text.data() != text_.data() &&
                                                              !words_[end_ - 1].is_in_brackets
                                                          ? 1
                                                          : 0);
    const char* end = words_[end_ - 1].text.data() + words_[end_ - 1].text.size();
    const bool closes =
        end != text_.data() + text_.size() && (*end == ')' || *end == ']') && !words_[first_].is_in_brackets;
    heading_.subject =
        first_ == 0 && end_ == words_.size() ? text_ : std::string_view(begin, end + (closes ? 1 : 0));
  }

  [[nodiscard]] std::string_view word_before(std::size_t at) const {
    return at == 0 ? std::string_view{} : words_[at - 1].folded;
  }

  /// The D of "Machine D" is no day, and "Day shift" has no unit.
  bool take_unit(std::size_t at) {
    const LabelWord& word = words_[at];
    const bool is_set_off = word.is_in_brackets || word_before(at) == "in" || heading_.is_per_piece ||
                            is_about(word_before(at), Topic::kTime);
    std::optional<TimeUnit> unit = local_time_unit(word.folded);
    if (is_set_off && (word.folded == "m" || word.folded == "mm") &&
        (word.folded == "mm" ? heading_.says_time : heading_.is_per_piece))
      unit = TimeUnit::kMinute;
    if (word.folded == "ss" || word.folded == "hh")
      unit = word.folded == "ss" ? TimeUnit::kSecond : TimeUnit::kHour;
    const bool is_doubtful = word.folded.size() == 1 || word.folded == "std" || word.folded == "second" ||
                             (unit >= TimeUnit::kDay && !word.folded.ends_with('s'));
    if (!unit || (is_doubtful && !is_set_off) ||
        (word.folded.size() == 1 && word.text != word.folded && !word.is_in_brackets))
      return false;
    heading_.unit = unit;
    heading_.says_time = true;
    return true;
  }

  bool take_field(std::string_view word) {
    static constexpr std::array kFields{
        std::pair{Topic::kDue, FieldKind::kDue}, std::pair{Topic::kRelease, FieldKind::kRelease},
        std::pair{Topic::kDeadline, FieldKind::kDeadline}, std::pair{Topic::kQuantity, FieldKind::kQuantity},
        std::pair{Topic::kTransport, FieldKind::kTransport}};
    if (is_about(word, Topic::kSetup)) return says_setup_ = true;
    if (is_about(word, Topic::kProbability)) return says_probability_ = true;
    if (heading_.field) return false;
    heading_.field = word == "wj" ? FieldKind::kWeight : job_field_named(word);
    for (const auto& [topic, kind] : kFields)
      if (is_about(word, topic)) heading_.field = kind;
    return heading_.field.has_value();
  }

  /// Whether a word at either end of what is left belongs to no name.
  bool take(std::size_t at) {
    const std::string& word = words_[at].folded;
    const bool follows_per =
        is_about(word_before(at), Topic::kPer) ||
        (at > 0 && text_.substr(0, words_[at].text.data() - text_.data()).find('/') != std::string_view::npos &&
         local_time_unit(word_before(at)));
    if (is_about(word, Topic::kPiece) && (follows_per || word == "each")) return heading_.is_per_piece = true;
    if (follows_per && is_about(word, Topic::kJobLabel)) return true;
    if (take_unit(at) || take_field(word)) return true;
    if (word == "date" || word == "datum" || word == "data" || word == "fecha") return heading_.says_date = true;
    // "Process 2" is a name.
    const bool is_numbered = at + 2 == end_ && words_[at + 1].folded.size() <= 2 && word.starts_with("proc");
    if (is_about(word, Topic::kTime) && !is_numbered) return heading_.says_time = true;
    const bool has_taken_any = first_ > 0 || end_ < words_.size();
    return has_taken_any && word.size() > 1 && (is_about(word, Topic::kFiller) || word == "hh") &&
           end_ - first_ + (heading_.field ? 1 : 0) > 1;
  }

  std::string_view text_;
  std::vector<LabelWord> words_;
  /// The words that are left.
  std::size_t first_ = 0, end_;
  Heading heading_;
  bool says_setup_ = false, says_probability_ = false;
};

/// "Cut (pcs/h)", "output_per_hour" or "Speed". A sum of money for each hour is left to names_no_times().
std::optional<Heading> as_rate(std::string_view text, std::span<const LabelWord> words) {
  const auto counts_pieces = [](const LabelWord& word) {
    return is_about(word.folded, Topic::kPiece) || is_about(word.folded, Topic::kQuantity);
  };
  bool is_rate = !words.empty() && is_about(words.back().folded, Topic::kSpeed);
  for (std::size_t at = 1; at < words.size(); ++at) {
    const LabelWord &before = words[at - 1], &word = words[at];
    const std::string_view gap(before.text.data() + before.text.size(), word.text.data());
    // "Time/h" and "Saw/min" give a unit, and "A/D" is a name.
    const bool is_plural =
        before.folded.ends_with('s') && !before.folded.ends_with("ss") && !is_about(before.folded, Topic::kTime);
    const bool is_divided = gap.find('/') != std::string_view::npos && !local_time_unit(before.folded) &&
                            (counts_pieces(before) || is_plural || before.is_in_brackets ||
                             before.folded == "output" || before.folded == "kg");
    const bool follows_pieces = counts_pieces(before) && before.is_in_brackets && at + 1 == words.size();
    is_rate |=
        local_time_unit(word.folded) && (is_divided || follows_pieces || is_about(before.folded, Topic::kPer));
  }
  if (!is_rate || has_currency_sign(text) ||
      (mentions(text, Topic::kRent) && std::ranges::none_of(words, counts_pieces)))
    return std::nullopt;
  const bool has_a_name = std::ranges::any_of(words, [&](const LabelWord& word) {
    return !word.is_in_brackets && !counts_pieces(word) && !local_time_unit(word.folded) &&
           !is_about(word.folded, Topic::kFiller) && !is_about(word.folded, Topic::kSpeed);
  });
  return Heading{.subject = has_a_name ? text : "", .field = {}, .unit = {}, .is_rate = true};
}

/// "p_j", "pj", "d(i)" or "$w_{j}$". "Pi" may be a name.
std::optional<Heading> as_symbol(std::string_view text) {
  constexpr std::size_t kLongestSymbol = 8;
  if (text.size() > kLongestSymbol) return std::nullopt;
  std::string letters = case_folded(text);
  std::erase_if(letters,
                [](char letter) { return std::string_view("_ ()[]{}$").find(letter) != std::string_view::npos; });
  const std::string_view index = std::string_view(letters).substr(letters.empty() ? 0 : 1);
  const bool is_indexed =
      index == "j" || index == "ⱼ" || index == "ij" || (index == "i" && text != "Pi" && text != "PI");
  return is_indexed ? heading_of_symbol(letters.front()) : std::nullopt;
}

/// Whether the words before a remark settle what the column is.
bool outweighs_remark(const Heading& main, std::string_view text) {
  const std::string_view remark = text.substr(without_remark(text).size());
  if (const std::vector<LabelWord> words = words_in(remark);
      !words.empty() && std::ranges::any_of(std::array{"incl", "inkl", "excl", "with"}, [&](const char* start) {
        return words.front().folded.starts_with(start);
      }))
    return true;
  // "Weight (kg)" is a measure, and the remark in "Setup (saw)" names a machine.
  if (main.field == FieldKind::kWeight)
    return case_folded(remark).find("priorit") != std::string::npos || remark.find('1') != std::string_view::npos;
  return main.field == FieldKind::kDue || main.field == FieldKind::kRelease || main.field == FieldKind::kDeadline ||
         main.field == FieldKind::kQuantity;
}

}  // namespace

std::optional<Heading> heading_of_symbol(char letter) {
  if (letter == 'p' || letter == 't') return Heading{.subject = {}, .field = {}, .unit = {}, .says_time = true};
  for (const auto& [symbol, field] :
       {std::pair{'r', FieldKind::kRelease}, {'d', FieldKind::kDue}, {'w', FieldKind::kWeight}})
    if (letter == symbol) return Heading{.subject = {}, .field = field, .unit = {}, .is_inferred = true};
  return std::nullopt;
}

std::string_view without_remark(std::string_view heading) {
  std::size_t end = heading.find_first_of("([,:;*", 1);
  for (const std::string_view mark : {" - ", " – ", " in ", "（"}) end = std::min(end, heading.find(mark));
  return end == 0 ? heading : trimmed(heading.substr(0, end));
}

Heading parse_before_remark(std::string_view text) {
  const std::string_view main = without_remark(text);
  Heading heading = parse_heading(main);
  for (const LabelWord& word : words_in(text.substr(main.size()))) {
    if (heading.unit || word.folded.size() == 1 || !local_time_unit(word.folded)) continue;
    heading.unit = local_time_unit(word.folded);
    heading.says_time = true;
    heading.is_vague = false;
  }
  heading.is_inferred = heading.field.has_value();
  return heading;
}

Heading parse_heading(std::string_view text) {
  const std::vector<LabelWord> words = words_in(text);
  if (words.size() == 2 && words[0].folded == "max" && words[1].folded == "wait")
    return {{}, FieldKind::kLongestWait, std::nullopt};
  if (const std::optional<Heading> rate = as_rate(text, words)) return *rate;
  Heading heading = HeadingParser(text).parse();
  if (heading.subject.empty()) return heading;
  // A symbol may stand alone, or beside a unit or the words that it stands for.
  if (std::optional<Heading> symbol = as_symbol(heading.subject); symbol && !heading.field) {
    symbol->unit = heading.unit;
    return *symbol;
  }
  if (const std::size_t space = text.rfind(' ');
      space != std::string_view::npos && as_symbol(text.substr(space + 1))) {
    heading = parse_heading(text.substr(0, space));
    heading.is_inferred = heading.field.has_value();
    return heading;
  }
  if (without_remark(text).size() == text.size()) return heading;
  const Heading main = parse_before_remark(text);
  return outweighs_remark(main, text) ? main : heading;
}

bool is_labelled(std::string_view heading, Topic topic) {
  bool has_topic = false;
  for (const LabelWord& word : words_in(heading)) {
    has_topic |= is_about(word.folded, topic);
    const bool is_slight = is_about(word.folded, Topic::kId) || word.folded == "work" || word.folded == "sales" ||
                           word.folded == "production" || word.folded == "s" || word.folded == "sl" ||
                           word.folded == "sr" || word.is_in_brackets;
    if (!is_about(word.folded, topic) && !is_slight) return false;
  }
  return has_topic;
}

std::optional<TimeUnit> unit_in_title(std::string_view title) {
  const std::vector<LabelWord> words = words_in(title);
  if (std::ranges::none_of(words, [](const LabelWord& word) { return is_about(word.folded, Topic::kTime); }))
    return std::nullopt;
  for (std::size_t at = 1; at < words.size(); ++at) {
    const bool is_set_off = words[at].is_in_brackets != words[at - 1].is_in_brackets ||
                            words[at - 1].folded == "in" || words[at - 1].folded == "en" ||
                            words[at - 1].folded == "em";
    if (const std::optional<TimeUnit> unit = local_time_unit(words[at].folded); unit && is_set_off) return unit;
  }
  return std::nullopt;
}

bool names_jobs(std::string_view heading) {
  return is_labelled(heading, Topic::kJobLabel) || is_labelled(heading, Topic::kId);
}

bool names_no_times(std::string_view heading) {
  if (has_currency_sign(heading) || heading.find('%') != std::string_view::npos) return true;
  std::vector<LabelWord> words = words_in(heading);
  const auto is_measure = [](const LabelWord& word) {
    return word.is_in_brackets && (word.folded == "kg" || word.folded == "cm" || word.folded == "m²");
  };
  if (std::ranges::any_of(words, is_measure) || (!words.empty() && is_about(words.front().folded, Topic::kTotal)))
    return true;
  // In "Order picking" and "Price per unit", it is the last word that says what the column is.
  for (; !words.empty(); words.pop_back()) {
    const std::string& last = words.back().folded;
    if (words.back().is_in_brackets) continue;
    if (is_about(last, Topic::kOtherFigure) || is_about(last, Topic::kId) || is_about(last, Topic::kTotal))
      return last != "line" && last != "finish";
    if (words.size() == 1 && (is_about(last, Topic::kJobLabel) || last == "pos" || last == "position" ||
                              last == "seq" || last == "sequence"))
      return true;
    const bool is_slight = is_about(last, Topic::kTime) || is_about(last, Topic::kPiece) ||
                           (last.size() > 1 && (is_about(last, Topic::kFiller) || local_time_unit(last)));
    if (!is_slight) return false;
  }
  return false;
}

}  // namespace shopc
