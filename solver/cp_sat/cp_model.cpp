#include "cp_sat/cp_model.hpp"

#include <cassert>
#include <protozero/pbf_writer.hpp>

#include "cp_sat/fields.hpp"

namespace shopc {
namespace {

Int128 size_of_number(Int128 number) { return number < 0 ? -number : number; }

/// It is 0, or below 0, exactly when `sum` is.
Linear in_lowest_terms(Linear sum) {
  const Int128 divisor = common_divisor(sum.unit(), size_of_number(sum.constant));
  for (Linear::Term& term : sum.terms) term.factor /= divisor;
  sum.constant /= divisor;
  return sum;
}

class ProtoWriter {
 public:
  ProtoWriter& list(int field, const std::vector<int>& numbers) {
    writer_.add_packed_int32(field, numbers.begin(), numbers.end());
    return *this;
  }
  ProtoWriter& list(int field, const std::vector<std::int64_t>& numbers) {
    writer_.add_packed_int64(field, numbers.begin(), numbers.end());
    return *this;
  }
  ProtoWriter& list(int field, const Literals& literals) {
    std::vector<int> codes;
    for (const Literal literal : literals) codes.push_back(literal.code);
    return list(field, codes);
  }
  ProtoWriter& number(int field, std::int64_t value) {
    writer_.add_int64(field, value);
    return *this;
  }
  ProtoWriter& message(int field, const std::string& body) {
    writer_.add_message(field, body);
    return *this;
  }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
  protozero::pbf_writer writer_{bytes_};
};

}  // namespace

Linear::Linear(Literal literal)
    : terms{literal.code >= 0 ? Term{literal.code, 1} : Term{~literal.code, -1}},
      constant(literal.code >= 0 ? 0 : 1) {}

Linear& Linear::operator+=(const Linear& other) {
  terms.insert(terms.end(), other.terms.begin(), other.terms.end());
  constant += other.constant;
  return *this;
}

Linear operator*(Linear sum, Int128 factor) {
  for (Linear::Term& term : sum.terms) term.factor *= factor;
  sum.constant *= factor;
  return sum;
}

Int128 Linear::value(std::span<const std::int64_t> solution) const {
  Int128 sum = constant;
  for (const auto& [variable, factor] : terms) sum += factor * solution[variable];
  return sum;
}

Int128 Linear::unit() const {
  Int128 unit = 0;
  for (const Term& term : terms) unit = common_divisor(unit, size_of_number(term.factor));
  return std::max<Int128>(unit, 1);
}

CpModel::CpModel() { integer(1, 1); }

std::int64_t CpModel::narrow(Int128 number) {
  raise_to(largest_, size_of_number(number));
  return fits() ? static_cast<std::int64_t>(number) : 0;
}

Linear CpModel::integer(Int128 least, Int128 most) {
  assert(least <= most);
  const std::vector<std::int64_t> domain{narrow(least), narrow(most)};
  bytes_ += ProtoWriter()
                .message(field::CpModelProto::kVariables,
                         ProtoWriter().list(field::IntegerVariableProto::kDomain, domain).bytes())
                .bytes();
  sizes_.push_back(std::max(std::abs(domain.front()), std::abs(domain.back())));
  return Literal{size_of(sizes_) - 1};
}

Literal CpModel::boolean() { return {integer(0, 1).terms.front().variable}; }

Linear CpModel::variable_for(const Linear& sum, Int128 least, Int128 most) {
  Linear variable = integer(least, most);
  equal(variable, sum);
  return variable;
}

CpModel::Columns CpModel::columns_of(const Linear& sum) {
  std::vector<Linear::Term> terms = sum.terms;
  std::ranges::sort(terms, {}, &Linear::Term::variable);
  Columns columns;
  Int128 reach = 0;
  for (const auto& [variable, factor] : terms) {
    if (columns.variables.empty() || columns.variables.back() != variable) {
      columns.variables.push_back(variable);
      columns.factors.push_back(0);
    }
    columns.factors.back() += narrow(factor);
    reach = narrow(reach + size_of_number(narrow(factor)) * sizes_[variable]);
  }
  return columns;
}

std::string CpModel::expression_bytes(const Linear& sum) {
  namespace of = field::LinearExpressionProto;
  const Columns columns = columns_of(sum);
  return ProtoWriter()
      .list(of::kVars, columns.variables)
      .list(of::kCoeffs, columns.factors)
      .number(of::kOffset, narrow(sum.constant))
      .bytes();
}

void CpModel::add_constraint(int kind, const std::string& body, const Literals& conditions) {
  ProtoWriter constraint;
  constraint.list(field::ConstraintProto::kEnforcementLiteral, conditions).message(kind, body);
  bytes_ += ProtoWriter().message(field::CpModelProto::kConstraints, constraint.bytes()).bytes();
  ++constraint_count_;
}

void CpModel::keep_between(const Linear& sum, bool may_be_less, const Literals& conditions) {
  namespace of = field::LinearConstraintProto;
  const Linear reduced = in_lowest_terms(sum);
  const Columns columns = columns_of(reduced);
  const std::int64_t most = narrow(-reduced.constant);
  const std::vector<std::int64_t> domain{may_be_less ? INT64_MIN : most, most};
  add_constraint(field::ConstraintProto::kLinear,
                 ProtoWriter()
                     .list(of::kVars, columns.variables)
                     .list(of::kCoeffs, columns.factors)
                     .list(of::kDomain, domain)
                     .bytes(),
                 conditions);
}

void CpModel::at_most(const Linear& smaller, const Linear& larger, const Literals& conditions) {
  keep_between(smaller - larger, true, conditions);
}

void CpModel::equal(const Linear& a, const Linear& b, const Literals& conditions) {
  keep_between(a - b, false, conditions);
}

void CpModel::any_of(const Literals& literals, const Literals& conditions) {
  add_constraint(field::ConstraintProto::kBoolOr,
                 ProtoWriter().list(field::BoolArgumentProto::kLiterals, literals).bytes(), conditions);
}

Literal CpModel::is_at_most(const Linear& smaller, const Linear& larger) {
  const Literal holds = boolean();
  at_most(smaller, larger, {holds});
  at_most(larger + 1, smaller, {!holds});
  return holds;
}

Linear CpModel::greatest(const std::vector<Linear>& values, Int128 least, Int128 most) {
  if (values.size() == 1) return values.front();
  Linear target = integer(least, most);
  ProtoWriter body;
  body.message(field::LinearArgumentProto::kTarget, expression_bytes(target));
  for (const Linear& value : values) body.message(field::LinearArgumentProto::kExprs, expression_bytes(value));
  add_constraint(field::ConstraintProto::kLinMax, body.bytes(), {});
  return target;
}

int CpModel::interval(const Linear& start, const Linear& length, const Linear& end, const Literals& conditions) {
  namespace of = field::IntervalConstraintProto;
  ProtoWriter body;
  body.message(of::kStart, expression_bytes(start))
      .message(of::kEnd, expression_bytes(end))
      .message(of::kSize, expression_bytes(length));
  add_constraint(field::ConstraintProto::kInterval, body.bytes(), conditions);
  return constraint_count_ - 1;
}

void CpModel::no_overlap(const std::vector<int>& intervals) {
  add_constraint(field::ConstraintProto::kNoOverlap,
                 ProtoWriter().list(field::NoOverlapConstraintProto::kIntervals, intervals).bytes(), {});
}

void CpModel::overlap_at_most(const std::vector<int>& intervals, const Linear& count,
                              const std::vector<int>& amounts) {
  namespace of = field::CumulativeConstraintProto;
  ProtoWriter body;
  body.message(of::kCapacity, expression_bytes(count)).list(of::kIntervals, intervals);
  for (std::size_t index = 0; index < intervals.size(); ++index)
    body.message(of::kDemands, expression_bytes(amounts.empty() ? 1 : amounts[index]));
  add_constraint(field::ConstraintProto::kCumulative, body.bytes(), {});
}

void CpModel::circuit(const std::vector<Arc>& arcs) {
  namespace of = field::CircuitConstraintProto;
  std::vector<int> tails, heads;
  Literals literals;
  for (const Arc& arc : arcs) {
    tails.push_back(arc.tail);
    heads.push_back(arc.head);
    literals.push_back(arc.is_taken);
  }
  add_constraint(
      field::ConstraintProto::kCircuit,
      ProtoWriter().list(of::kTails, tails).list(of::kHeads, heads).list(of::kLiterals, literals).bytes(), {});
}

void CpModel::minimize(const Linear& sum) {
  namespace of = field::CpObjectiveProto;
  const Columns columns = columns_of(sum);
  bytes_ +=
      ProtoWriter()
          .message(field::CpModelProto::kObjective,
                   ProtoWriter().list(of::kVars, columns.variables).list(of::kCoeffs, columns.factors).bytes())
          .bytes();
}

}  // namespace shopc
