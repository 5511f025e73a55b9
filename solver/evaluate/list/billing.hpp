// Adds the hires and the whole bill to a layout. The copies of a rented stock get their tasks only here.
#pragma once

#include <tuple>

#include "evaluate/list/layout.hpp"
#include "evaluate/list/task_list.hpp"

namespace shopc {

class Billing {
 public:
  explicit Billing(const Problem& problem);

  /// The layout must be that of the list, and have its fleets if needs_fleets(). Returns the steps taken.
  std::int64_t bill(const TaskList& list, Layout& layout);
  [[nodiscard]] bool needs_fleets() const { return needs_fleets_; }

 private:
  struct Hold {
    Use use;
    int amount = 0;
    bool is_for_setup = false;
  };

  Amount further_costs(const Layout& layout);
  void gather_holds(const TaskList& list, const Layout& layout);
  void reserve_planned_copies(int stock, const Layout& layout);
  [[nodiscard]] int claim_on(int copy, const Hold& hold, bool is_on_hire) const;
  void name_copies(int stock, const OffHire& off_hire, Layout& layout);
  void gather_uses(int resource, const Layout& layout);

  const Problem& problem_;
  bool needs_fleets_ = false, names_copies_ = false;
  /// By mode, for its own work. Empty if nothing has a running cost.
  std::vector<Amount> running_;
  /// By stock.
  std::vector<std::vector<Hold>> holds_;
  /// By resource.
  std::vector<Biller> billers_;
  std::vector<std::vector<Use>> uses_;
  /// By resource: its stretches off hire that are not over yet.
  std::vector<std::span<const OffHire::Stretch>> off_hire_;
  /// For the hold in hand, with the best first.
  std::vector<std::tuple<int, Time, bool, int>> free_copies_;
  /// By resource, in order: the holds of the tasks that can keep the start and the copy that were planned.
  std::vector<std::vector<Use>> reserved_;
  Amount settled_;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
