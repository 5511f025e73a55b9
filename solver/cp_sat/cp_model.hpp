// A CP-SAT model, written straight into the bytes of its CpModelProto.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/quantity.hpp"

namespace shopc {

/// A variable's index for true, and its complement for false, as CP-SAT counts.
struct Literal {
  int code = 0;

  Literal operator!() const { return {~code}; }
  friend bool operator==(Literal, Literal) = default;
};
using Literals = std::vector<Literal>;

struct Linear {
  struct Term {
    int variable;
    Int128 factor;
  };
  std::vector<Term> terms;
  Int128 constant = 0;

  Linear(Int128 value = 0) : constant(value) {}
  /// 1 if it is true.
  Linear(Literal literal);

  Linear& operator+=(const Linear& other);
  friend Linear operator+(Linear a, const Linear& b) { return a += b; }
  friend Linear operator*(Linear sum, Int128 factor);
  friend Linear operator-(const Linear& a, const Linear& b) { return a + b * -1; }

  [[nodiscard]] Int128 value(std::span<const std::int64_t> solution) const;
  /// The greatest common divisor of its factors; 1 if it has none.
  [[nodiscard]] Int128 unit() const;
};

class CpModel {
 public:
  CpModel();

  Linear integer(Int128 least, Int128 most);
  Literal boolean();
  [[nodiscard]] static Literal truth() { return {0}; }
  /// A new variable that equals `sum`.
  Linear variable_for(const Linear& sum, Int128 least, Int128 most);

  /// The greatest of `values`, which lie between `least` and `most`.
  Linear greatest(const std::vector<Linear>& values, Int128 least, Int128 most);

  /// Each holds if all of `conditions` do.
  void at_most(const Linear& smaller, const Linear& larger, const Literals& conditions = {});
  void equal(const Linear& a, const Linear& b, const Literals& conditions = {});
  void any_of(const Literals& literals, const Literals& conditions = {});
  /// A new literal that is true exactly when `smaller` is at most `larger`.
  Literal is_at_most(const Linear& smaller, const Linear& larger);

  /// The start, length and end may each have one variable at most. Returns the interval's index.
  int interval(const Linear& start, const Linear& length, const Linear& end, const Literals& conditions = {});
  void no_overlap(const std::vector<int>& intervals);
  /// Without `amounts`, each interval counts as one.
  void overlap_at_most(const std::vector<int>& intervals, const Linear& count,
                       const std::vector<int>& amounts = {});

  struct Arc {
    int tail, head;
    Literal is_taken;
  };
  /// The arcs taken form one cycle through all nodes, but for those with a loop.
  void circuit(const std::vector<Arc>& arcs);

  /// Without its constant.
  void minimize(const Linear& sum);

  /// Whether every number, and every sum that a constraint can reach, is exact in a double too.
  [[nodiscard]] bool fits() const { return largest_ < Int128{1} << 53U; }
  /// Whether one of them, or the sum of two, may pass 32 bits.
  [[nodiscard]] bool has_large_numbers() const { return largest_ >= Int128{1} << 30U; }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  struct Columns {
    std::vector<int> variables;
    std::vector<std::int64_t> factors;
  };

  std::int64_t narrow(Int128 number);
  /// With each variable once.
  Columns columns_of(const Linear& sum);
  std::string expression_bytes(const Linear& sum);
  void add_constraint(int kind, const std::string& body, const Literals& conditions);
  void keep_between(const Linear& sum, bool may_be_less, const Literals& conditions);

  std::string bytes_;
  /// By variable: the greatest size of its values.
  std::vector<std::int64_t> sizes_;
  int constraint_count_ = 0;
  Int128 largest_ = 0;
};

}  // namespace shopc
