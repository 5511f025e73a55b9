// Jobs, machines and operations are numbered from 0, each kind with a type of its own. An index reads as an int,
// for arithmetic on tables, but nothing becomes an index unasked, and one kind never passes for another.
#pragma once

#include <cassert>
#include <concepts>
#include <vector>

namespace shopc {

inline constexpr int kNone = -1;

template <class Tag>
class Index {
 public:
  /// Stands for none.
  constexpr Index() = default;
  constexpr explicit Index(int number) : number_(number) {}
  template <class OtherTag>
  explicit Index(Index<OtherTag>) = delete;

  constexpr operator int() const { return number_; }
  constexpr Index& operator++() {
    ++number_;
    return *this;
  }

 private:
  int number_ = kNone;
};

template <class Tag, class OtherTag>
requires(!std::same_as<Tag, OtherTag>) bool operator==(Index<Tag>, Index<OtherTag>) = delete;

using JobId = Index<struct JobTag>;
using MachineId = Index<struct MachineTag>;
using OperationId = Index<struct OperationTag>;

inline constexpr JobId kNoJob;
inline constexpr MachineId kNoMachine;
inline constexpr OperationId kNoOperation;

/// The indexes from `first` up to but not including `last`.
template <class Id>
struct IndexRange {
  struct Iterator {
    Id id;

    Id operator*() const { return id; }
    void operator++() { ++id; }
    bool operator!=(const Iterator& other) const { return id != other.id; }
  };

  Id first, last;

  [[nodiscard]] Iterator begin() const { return {first}; }
  [[nodiscard]] Iterator end() const { return {last}; }
  [[nodiscard]] int size() const { return last - first; }
  [[nodiscard]] std::vector<Id> list() const {
    std::vector<Id> all;
    all.reserve(size());
    for (const Id id : *this) all.push_back(id);
    return all;
  }
};

/// A vector that only its own kind of index can look into.
template <class Id, class Item>
class IndexedVector : public std::vector<Item> {
 public:
  using std::vector<Item>::vector;

  Item& operator[](Id id) { return std::vector<Item>::operator[](id); }
  const Item& operator[](Id id) const { return std::vector<Item>::operator[](id); }
  [[nodiscard]] IndexRange<Id> ids() const { return {Id{0}, Id{static_cast<int>(this->size())}}; }
};

template <class Item>
using ByJob = IndexedVector<JobId, Item>;
template <class Item>
using ByMachine = IndexedVector<MachineId, Item>;
template <class Item>
using ByOperation = IndexedVector<OperationId, Item>;

}  // namespace shopc
