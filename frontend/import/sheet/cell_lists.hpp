// Cells that hold several things: "P1/P2", "[3, 2, 2]", or a route such as "Saw 4 -> Glue 6".
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace shopc {

/// What the mark between two items means.
enum class Joint { kThen, kOr, kEither };

struct CellList {
  /// Parts of the text. There is one if it is no list.
  std::vector<std::string_view> items;
  std::string_view separator{};
  Joint joint = Joint::kEither;
};
/// Of bare names or times, split by the strongest separator in it.
CellList list_in(std::string_view text);

struct WrittenVisit {
  std::string_view machine, time;
  /// To the one before it.
  bool is_alternative = false;
};
/// Such as "Saw 4 -> Glue 6 or Nail 2", "Saw:4; Glue:6", "M1(4)-M2(6)" or "[(0, 4), (1, 6)]". Nothing unless every
/// machine has a time. With `bars_join_steps`, "|" and "/" between whole steps are read as "then", not "or".
std::optional<std::vector<WrittenVisit>> route_in(std::string_view text, bool bars_join_steps);
/// Whether it has a mark between steps other than those two.
bool has_step_marks(std::string_view text);

}  // namespace shopc
