#pragma once

#include <map>
#include <string>
#include <vector>

#include "biphase/inference/estimate.hpp"
#include "inference/bayes/distribution.hpp"
#include "inference/fitting/fit_model.hpp"

namespace biphase {

using GivenPriors = std::map<std::string, Distribution>;

/// A weakly informative prior, in units of the largest mean size at an age.
[[nodiscard]] Distribution default_prior(const Parameter& parameter);

/// Those of `all` that are meant for this model, as NAME or MODEL.NAME, by their plain names.
[[nodiscard]] GivenPriors priors_for(const std::string& model, const GivenPriors& all);

/// Independent priors, one for each free parameter or for a quantity that stands in for it.
class Prior {
 public:
  /// Names that the model cannot use are passed over; `describe` shows which were used.
  Prior(const Solution& solution, const GivenPriors& given);

  /// The density of the search's own coordinates, Jacobians included.
  [[nodiscard]] double log_density(const Piece& piece, const Point& point, Values values) const;
  [[nodiscard]] std::vector<PriorUsed> describe() const;

 private:
  struct Term {
    std::size_t parameter = 0;
    const Quantity* stand_in = nullptr;
    Distribution distribution{};
    bool is_default = true;  // A default is for the value over the unit of size.
  };

  void stand_in(const Quantity& quantity, const std::vector<Inverse>& places,
                Distribution distribution, bool is_default);
  [[nodiscard]] double unit_of(const Term& term, Values values) const;
  [[nodiscard]] double variable(const Term& term, Values values) const;

  const Solution* solution_;
  std::vector<Term> terms_;
};

}  // namespace biphase
