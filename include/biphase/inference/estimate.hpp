#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "biphase/notice.hpp"

namespace biphase {

/// A value with its 95% interval. What does not exist is absent. docs/output.md lists the words
/// that `interval` and `status` can take.
struct Estimate {
  std::optional<double> estimate{};
  std::optional<double> se{};
  std::optional<double> lower{};
  std::optional<double> upper{};
  std::string interval{};  ///< The method, or empty where there is no interval.
  std::string status = "ok";
  /// The separate stretches of an interval whose status is "disjoint".
  std::vector<std::pair<double, double>> segments{};
  std::optional<double> ess_bulk{};
  std::optional<double> rhat{};
};

struct NamedEstimate {
  std::string name;
  std::string meaning;
  Estimate value;
};

/// One model fitted to one group. If `error` is set, only `model` has a meaning.
struct ModelFit {
  std::string model{};
  std::string title{};
  std::optional<Notice> error{};
  std::vector<Notice> warnings{};
  int m = 0;       ///< Parameters estimated.
  double nll = 0;  ///< The negative log-likelihood that was minimised.
  double nll_length = 0;
  std::optional<double> nll_maturity{};
  std::optional<double> aicc{};
  std::vector<std::pair<std::string, double>> held{};  ///< Settings of the model, such as beta.
  std::vector<NamedEstimate> parameters{};
  std::vector<NamedEstimate> derived{};

  /// The parameter or derived quantity of this name. Throws std::out_of_range if there is none.
  [[nodiscard]] const Estimate& at(std::string_view name) const;
};

}  // namespace biphase
