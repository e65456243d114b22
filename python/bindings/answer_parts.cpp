#include "answer_parts.hpp"

#include <utility>
#include <variant>

namespace maxexposure::python {
namespace {

// For each kind that has several results: those, after a visit to each other member.

std::vector<Result>& members_of(Curve& curve, const auto& /*visit*/) { return curve.steps; }

std::vector<Result>& members_of(Fortification& plan, const auto& visit) {
  visit("protected_worth", plan.worth);
  visit("sites", plan.sites);
  visit("protect_budget", plan.budget);
  visit("protect_cost", plan.cost);
  visit("target", plan.target);
  visit("q_lower_bound", plan.q_lower_bound);
  return plan.steps;
}

template <class Kind>
Answer assembled(std::vector<Result> results, const nb::dict& values) {
  Kind answer;
  members_of(answer, [&]<class Value>(const char* name, Value& value) {
    if (values.contains(name)) value = nb::cast<Value>(values[name]);
  }) = std::move(results);
  return answer;
}

}  // namespace

nb::tuple parts_of(Answer answer) {
  nb::dict values;
  const auto take_apart = [&]<class Kind>(Kind& each) -> std::vector<Result> {
    if constexpr (std::is_same_v<Kind, Result>) {
      return {std::move(each)};
    } else {
      return std::move(members_of(each, [&](const char* name, const auto& value) { values[name] = value; }));
    }
  };
  std::vector<Result> results = std::visit(take_apart, answer);
  return nb::make_tuple(std::move(results), values);
}

Answer answer_of(const std::string& kind, std::vector<Result> results, const nb::dict& values) {
  if (kind == "curve") return assembled<Curve>(std::move(results), values);
  if (kind == "fortify") return assembled<Fortification>(std::move(results), values);
  return std::move(results.at(0));
}

}  // namespace maxexposure::python
