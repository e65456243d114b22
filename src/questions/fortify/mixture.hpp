// A lower bound for building, by letting the attacker draw lots. It is fictitious play (Brown, 1951).
//
// A plan's worst loss is at least its mean loss over any list of attacks. The plan with the least mean loss
// is a maximal covering, in which each group weighs by how often the list exposes it. The worst attack on
// that plan joins the list. Where most of a loss is what no range covers, this comes near to a proof.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "questions/fortify/method.hpp"
#include "questions/siting/covering/covering.hpp"

namespace maxexposure::solver {

class Mixture final : public PlanMethod {
 public:
  explicit Mixture(const PlanSetting& from) : PlanMethod(from), from_(from) {}

  bool advance(std::size_t step) override;
  [[nodiscard]] Work parts(bool /*are_plans_improving*/) const override { return 10; }

 private:
  void add(const Attack& attack);

  const PlanSetting& from_;
  std::size_t step_ = 0;
  std::vector<double> exposures_;  // For each group.
  double attacks_ = 0;
  std::optional<Selection> selection_;
  std::optional<Covering> covering_;
  Work until_ = 0;
};

}  // namespace maxexposure::solver
