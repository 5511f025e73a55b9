#pragma once

#include <unordered_map>
#include <vector>

#include "source/unicode.hpp"

namespace shopc {

/// A name matches exactly, or else in any case when only one name does.
class NameTable {
 public:
  static constexpr int kMissing = -1, kAmbiguous = -2;

  /// Gives `name` the next index and returns kMissing, or returns the index that it has already. The text must
  /// outlive the table, and all names must be added before any is looked up.
  int add(std::string_view name) {
    const auto [entry, added] = exact_.try_emplace(name, static_cast<int>(names_.size()));
    if (added) names_.push_back(name);
    return added ? kMissing : entry->second;
  }
  void reserve(std::size_t count) { exact_.reserve(count); }

  [[nodiscard]] int find(std::string_view name) const {
    if (const auto entry = exact_.find(name); entry != exact_.end()) return entry->second;
    if (folded_.empty()) {
      for (int index = 0; index < static_cast<int>(names_.size()); ++index)
        if (const auto [entry, added] = folded_.try_emplace(case_folded(names_[index]), index); !added)
          entry->second = kAmbiguous;
    }
    const auto entry = folded_.find(case_folded(name));
    return entry == folded_.end() ? kMissing : entry->second;
  }

  [[nodiscard]] const std::vector<std::string_view>& names() const { return names_; }

 private:
  std::vector<std::string_view> names_;
  std::unordered_map<std::string_view, int> exact_;
  /// Built on the first miss.
  mutable std::unordered_map<std::string, int> folded_;
};

}  // namespace shopc
