#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "biphase/notice.hpp"

namespace biphase {

/// Runs `work` so that every interval that it makes has this level, in place of 0.95.
void with_level(double level, const std::function<void()>& work);

/// A value with its interval. What does not exist is absent. docs/output.md lists the words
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
  std::optional<double> ess_tail{};
  std::optional<double> rhat{};
};

struct NamedEstimate {
  std::string name;
  std::string meaning;
  Estimate value;
};

/// The mean size at one age, and the range of a new animal's size.
struct CurvePoint {
  double age = 0;
  Estimate size{};
  std::optional<double> prediction_lower{};
  std::optional<double> prediction_upper{};
};

/// A model's place in a comparison.
struct Ranking {
  std::optional<int> rank{};
  std::optional<Notice> unranked{};  ///< Why there is no rank.
  std::optional<double> delta_aicc{};
  std::optional<double> delta_dic{};
  std::optional<double> weight{};
  std::string same_as{};  ///< A better-ranked model that ends on the same curve and has its weight.
  std::optional<double> paic{};
  std::optional<double> pprob{};
};

/// An F test of a special case against the full model.
struct SubmodelTest {
  std::string name;
  std::vector<std::pair<std::string, double>> fixed{};
  int df1 = 0;
  double df2 = 0;
  double F = 0;
  double p_value = 0;
};

struct PriorUsed {
  std::string name;
  std::string meaning;
  std::string distribution;
  bool is_default = true;
};

struct PosteriorSummary {
  std::size_t chains = 0;
  bool converged = false;  ///< Whether R-hat and ESS are good for every quantity that varies.
  double dic = 0;
  double p_dic = 0;
  std::optional<double> waic{};
  std::optional<double> p_waic{};
  std::vector<PriorUsed> priors{};
  std::vector<std::pair<int, double>> T_probabilities{};
  /// The draws of each quantity that is not fixed, one chain after another.
  std::vector<std::pair<std::string, std::vector<double>>> draws{};
};

/// One animal of a hierarchical fit.
struct IndividualFit {
  std::string id;
  double n = 0;
  std::vector<NamedEstimate> parameters{};
};

/// Points (x, y) for figures.
struct PlotData {
  std::vector<std::pair<double, double>> line{};       ///< The fitted size, at close ages.
  std::vector<std::pair<double, double>> residuals{};  ///< By age, in SDs, for each row.
  std::vector<std::pair<double, double>> quantiles{};  ///< Those residuals, expected and observed.
  std::vector<std::pair<double, double>> profile{};    ///< The rise in NLL, by adapted M.
};

/// One model fitted to one group. If `error` is set, only `model` has a meaning.
struct ModelFit {
  std::string model{};
  std::string title{};
  std::optional<Notice> error{};
  std::vector<Notice> warnings{};
  double n = 0;    ///< Animals fitted.
  int m = 0;       ///< Parameters estimated.
  double nll = 0;  ///< The negative log-likelihood that was minimised.
  double nll_length = 0;
  std::optional<double> nll_maturity{};
  std::optional<double> aicc{};
  std::vector<std::pair<std::string, double>> held{};  ///< Settings of the model, such as beta.
  std::vector<NamedEstimate> parameters{};
  std::vector<NamedEstimate> derived{};
  std::optional<double> rss{};   ///< With normal errors, or of the logarithms with lognormal ones.
  std::optional<double> lfss{};  ///< The part of the latter that lies between ages.
  std::vector<std::string> correlated{};  ///< The rows and columns of `correlations`.
  std::vector<std::vector<double>> correlations{};
  std::vector<CurvePoint> curve{};
  std::vector<SubmodelTest> submodels{};
  std::optional<Ranking> ranking{};
  std::optional<PosteriorSummary> posterior{};
  std::vector<IndividualFit> individuals{};
  PlotData plots{};  ///< Filled only on request.
  /// For each row of the sample, at the maximum likelihood; NaN where it was not fitted. On
  /// request.
  std::vector<double> fitted_sizes{};
  std::vector<double> fitted_sigmas{};
  /// Of every parameter and derived quantity that has an SE, and so singular.
  std::vector<std::string> covarying{};
  std::vector<std::vector<double>> covariances{};
  /// The `curve` at other ages, which must rise, with no new search. On request, as the rows are.
  std::function<std::vector<CurvePoint>(const std::vector<double>& ages)> curve_at{};

  /// The parameter or derived quantity of this name. Throws std::out_of_range if there is none.
  [[nodiscard]] const Estimate& at(std::string_view name) const;
};

}  // namespace biphase
