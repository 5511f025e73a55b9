// A workbook stores dates, times and money as numbers, and only a cell's format tells which it is.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace shopc {

class NumberFormat {
 public:
  NumberFormat() = default;
  /// Such as "dd/mm/yyyy" or "[h]:mm".
  explicit NumberFormat(std::string_view code);
  /// One of those that ECMA-376 numbers, and a file does not spell out.
  static NumberFormat built_in(std::int64_t id);

  [[nodiscard]] bool has_unit() const { return !unit_.empty(); }
  /// Whether it is just "0".
  [[nodiscard]] bool is_whole_number() const { return least_digits_ == 1; }

  /// In the language's form, with what the format adds to its meaning.
  [[nodiscard]] std::string text_of(double value, bool counts_from_1904) const;
  /// The same for a cell that is stored as a date, a time or a duration of ISO 8601. Other text stays as it is.
  [[nodiscard]] std::string text_of_iso(std::string_view stored, bool counts_from_1904) const;

 private:
  bool has_date_ = false, has_time_ = false, is_elapsed_ = false, is_percentage_ = false;
  /// Of a format such as "000", which an order's number may need.
  std::size_t least_digits_ = 0;
  /// See unit_shown().
  std::string unit_;
};

}  // namespace shopc
