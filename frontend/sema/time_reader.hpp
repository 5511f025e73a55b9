// Turns written times into a model's exact ones.
#pragma once

#include "syntax/ast.hpp"
#include "syntax/estimates.hpp"
#include "syntax/times.hpp"

namespace shopc {

class Lowering;

/// How finely a model's times are counted. The first time that needs more throws a finer Grain, and the model must
/// be read again with that, since it changes the scale.
struct Grain {
  /// For dates and units of time.
  bool has_clock = false;
  bool has_thirds = false;
};

/// Each function returns nothing after reporting an error.
class TimeReader {
 public:
  explicit TimeReader(Lowering& lowering) : lowering_(lowering) {}

  /// Sets the model's scale, and its dates from any start.
  void set_grain(Grain grain, const ast::Clause* time_unit, const ast::Clause* start);

  struct Value {
    Time time;
    /// The one written after `@`, if any.
    std::optional<Ratio> probability{};
    /// The smallest that it is written in; for a bare number, the model's own if that is known.
    std::optional<TimeUnit> unit{};
    /// Set if it was written as one. Its owner is for the caller to fill in.
    std::optional<Estimate> estimate{};
  };
  /// Times its own probability, or else `apart`, and times `quantity`, which is in millionths. It may be an
  /// estimate.
  std::optional<Value> expected_duration(const ast::Token& token, const DayLength& lengths,
                                         const std::optional<Ratio>& apart = {}, std::int64_t quantity = kScale);
  /// With no probability, and no estimate. A unit alone stands for one of it.
  std::optional<Value> period(const ast::Token& token, const DayLength& lengths = {});
  std::optional<Time> duration(const ast::Token& token, const DayLength& lengths = {});

  /// Which instant of its day a date alone means.
  enum class DateMeans { kBeginning, kEnd };
  enum class Place { kOther, kJobField, kJobDeadline, kRepeatingWindow };
  /// In a job's field, a duration may have a probability, and but for a deadline be an estimate. It is negative for
  /// a date before the start.
  std::optional<Value> instant(const ast::Token& token, DateMeans means, Place place = Place::kOther);

  /// False after reporting that `what` needs a start.
  bool require_start(std::string_view what, Span span);
  /// Throws a Grain that has one, unless the model's has.
  void require_clock() const;

 private:
  /// No unit stands for that of a model without a clock.
  [[nodiscard]] Time length_of(std::optional<TimeUnit> unit, const DayLength& lengths) const;
  void set_clock(const ast::Clause* time_unit);
  void set_start(const ast::Token& token);
  /// `count` times `length` times `probability`.
  std::optional<Time> times(const ast::Token& token, const Ratio& count, Time length, const Ratio& probability);
  std::optional<Time> within_limit(const ast::Token& token, Int128 raw);
  /// Exact if thirds can make it so.
  std::optional<Time> quotient(const ast::Token& token, Int128 raw, Int128 divisor);
  /// Rounded to millionths of `length`.
  std::optional<Time> times_probability(const ast::Token& token, Time time, Time length, const Ratio& probability);
  std::optional<Time> times_quantity(const ast::Token& token, Time each, std::int64_t quantity);
  std::optional<Value> with_units(const ast::Token& token, const WrittenDuration& written, const DayLength& lengths,
                                  const std::optional<Ratio>& apart);
  /// A bare number counts in `unit`.
  std::optional<Value> single_duration(const ast::Token& token, const DayLength& lengths,
                                       const std::optional<Ratio>& apart, std::optional<TimeUnit> unit);
  std::optional<Value> estimated_duration(const ast::Token& token, const DayLength& lengths,
                                          const std::optional<Ratio>& apart, std::int64_t quantity);
  bool check_points(const ast::Token& token, const WrittenEstimate& written);
  /// True after reporting one.
  bool refuses_estimate(const ast::Token& token);
  /// True after reporting a date in a form that could be misread.
  bool refuses_local_date(const ast::Token& token);
  /// The same for a time that `token` holds, with a warning if its days are likely to be too long.
  Time length_in(const ast::Token& token, std::optional<TimeUnit> unit, const DayLength& lengths);

  Lowering& lowering_;
  Grain grain_;
  std::optional<TimeUnit> own_unit_;
  bool has_start_ = false, has_missed_start_ = false, has_warned_of_long_days_ = false;
};

}  // namespace shopc
