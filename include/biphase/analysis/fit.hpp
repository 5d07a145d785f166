#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "biphase/data/sample.hpp"
#include "biphase/inference/current_survival.hpp"
#include "biphase/inference/estimate.hpp"
#include "biphase/theory/ecology.hpp"
#include "biphase/theory/strategy.hpp"

namespace biphase {

/// How the sample was taken, where that was not at random. See docs/sampling.md. A sample's
/// repeated readings of age, and its limits of length, are allowed for without it.
struct SamplingDesign {
  bool by_length = false;                ///< The animals to be aged were chosen by their length.
  std::optional<double> length_class{};  ///< The width of those classes; by default the data's.
  /// All that were measured, read with Purpose::lengths. Its groups are matched by their labels.
  std::optional<Dataset> length_sample{};
  Selectivity selectivity{};
  std::optional<double> ageing_cv{};  ///< The SD of a reading over the true age, where it is known.
};

struct FitOptions {
  /// Empty means vgo and fgo, or vb where no maturity is known.
  std::vector<std::string> models{};
  /// Held, because beta and survival trade off almost exactly.
  double beta = 2.0 / 3;
  /// Puts the maturity pivot at first spawning, the point that Quince et al. (2008 II) name.
  bool pivot_at_first_spawning = false;
  /// "cv", "normal", "linear", "lognormal" or "student". By default cv, or lognormal for weights.
  std::string error{};
  /// "integrated" (the default), "external" or "full"; always the last without maturity data.
  std::string estimation{};
  double maturity_weight = 1;           ///< Lambda, on the NLL of maturity in an integrated fit.
  std::map<std::string, double> fix{};  ///< By NAME for every model that has it, or MODEL.NAME.
  std::vector<std::string> free{};  ///< Parameters to fit that are held by default, such as beta.
  bool no_shrinking = false;        ///< Penalises a quince-boukal curve that falls with age.
  bool bound_asymptote = false;     ///< Holds a mass asymptote to 0.5 to 2 times the largest mean.
  int bootstrap = 0;                ///< Resamples, whose percentiles then replace the profiles.
  std::vector<double> ages{};  ///< Where sizes get intervals; by default the ages of the sample.
  bool bayes = false;          ///< Posterior medians and intervals, in place of maximum likelihood.
  std::map<std::string, std::string> priors{};  ///< As "normal(0.8, 0.1)", by NAME or MODEL.NAME.
  double min_ess =
      400;  ///< The effective draws wanted of every quantity, in the bulk and the tails.
  std::uint32_t seed = 1;
  bool for_figures = false;  ///< Fills each fit's `plots`.
  /// Multiplies the number of starts. More than 1 is for checking the search, not for daily use.
  int effort = 1;
  SamplingDesign sampling{};
  bool for_rows = false;  ///< Fills each fit's `fitted_sizes`, `fitted_sigmas` and `curve_at`.
};

/// The animals of one age, beside what each fit makes of them.
struct AgeSummary {
  double age = 0;  ///< The mean age, where fractional ages are pooled by year.
  double n = 0;
  double mean = 0;
  std::optional<double> sd{};
  double n_maturity = 0;                        ///< Those of known maturity,
  double n_mature = 0;                          ///< and the mature among them.
  std::vector<std::optional<double>> fitted{};  ///< One for each of the group's fits.
  std::optional<double> averaged{};             ///< By the weights of a comparison.
  std::optional<double> between_models_sd{};
  /// What the population has at this age, where the sampling is corrected for.
  std::optional<double> corrected_mean{};
  std::optional<double> corrected_share_mature{};
};

/// The share of one whole age among all the animals measured.
struct AgeShare {
  double age = 0;
  Estimate share{};
  bool plus_group = false;
};

/// One answer, before the corrections and after each of them in turn.
struct MovedAnswer {
  std::string model{};  ///< Empty where it belongs to none.
  std::string name{};
  std::optional<double> age{};                  ///< Of a size.
  std::vector<std::optional<double>> values{};  ///< One more than there are corrections.
};

/// What was done about the way that a group was sampled.
struct Corrections {
  std::vector<std::string> applied{};  ///< Of "by_length", "selectivity" and "ageing_error".
  bool conditional = false;            ///< By length, but with no unaged animals to go by.
  double n_aged = 0;
  double n_unaged = 0;
  std::optional<double> length_class{};
  std::optional<Estimate> ageing_cv{};
  std::vector<MovedAnswer> moved{};
};

/// An optimal model against free GB with a free ogive in age and length.
struct OptimalityCheck {
  std::string model;
  double free_nll = 0;
  int free_m = 0;
  double delta_aicc = 0;  ///< The optimal model's AICc less the free model's.
  bool passed = false;
};

/// Adapted mortality under one model at one beta.
struct BetaResult {
  std::string model;
  double beta = 0;
  std::optional<Notice> error{};
  std::vector<Notice> warnings{};  ///< About this fit alone.
  double nll = 0;
  Estimate M{};
};

/// The optimum that a population would have if the current Z held at every age.
struct Selection {
  std::string model;
  std::optional<Notice> withheld{};  ///< Why there is no `shift`.
  std::optional<Shift> shift{};      ///< From the fitted strategy to that optimum.
};

/// The mean length in one year of age, beside the nearest optimum.
struct AgeDeparture {
  double age = 0;
  double n = 0;
  double optimal_length = 0;
  Estimate percent{};  ///< By which the mean length lies above that, with its sampling error.
};

/// How far a population lies from the optimum that is nearest to it.
struct Misfit {
  double length_percent = 0;    ///< The typical departure at an age, beyond sampling error.
  double maturation_years = 0;  ///< A50 less the age at which the optimum matures.
  std::vector<AgeDeparture> at_age{};
};

/// Current Z against the adapted M, allowing for the error of that M on real populations.
struct CurrentAgainstAdapted {
  Estimate ratio{};      ///< Z over M.
  double p_exceeds = 0;  ///< The probability that Z exceeds M.
  /// From the nearest optimum to the optimum under Z. Each of these three is absent where it needs
  /// a survival outside the supported range.
  std::optional<Shift> shift{};
  std::optional<Milestones> at_lower_ratio{};  ///< That optimum, at the ends of the ratio's
  std::optional<Milestones> at_upper_ratio{};  ///< interval.
  std::optional<Change> change{};              ///< What a century under Z would bring.
};

/// The mortality to which growth and maturation are adapted, if they are near VGO but not on it.
struct AdaptedMortality {
  Estimate M{};
  double log_sd = 0;     ///< The SD of ln M behind its interval.
  Conditions optimum{};  ///< The nearest VGO, at the estimate of M.
  Misfit misfit{};
  std::optional<CurrentAgainstAdapted> against_current{};
  std::vector<BetaResult> by_beta{};  ///< Their model is "adapted", and they have no `nll`.
  /// "near_optimal", whose interval holds within the theory; or "parameters" or "short_years",
  /// whose intervals are those of a prediction, and which may have no misfit.
  std::string method = "near_optimal";
  double prediction_log_sd = 0;  ///< By which ln M misses a direct estimate.
};

/// Natural M as one rule predicts it. The interval is a prediction interval.
struct MortalityPrediction {
  /// "adapted", "growth", "current", or "longevity" for the best age that is known; a lesser age
  /// beside it is "record_longevity" or "sample_longevity".
  std::string name{};
  double from = 0;  ///< What the rule was given: the adapted M, K, Z or an age.
  Estimate M{};
  double log_sd = 0;
  double weight = 0;      ///< In the pool.
  std::string age_of{};   ///< "stock", "record" or "sample", for a rule from an age.
  double correction = 1;  ///< The factor on the plain rule, for its bias.
};

/// Natural M at one age, taken to fall as 1 over length.
struct MortalityAtAge {
  double age = 0;
  double length = 0;
  Estimate M{};
};

/// The predictions pooled, and then bounded by Z.
struct NaturalMortality {
  Estimate M{};
  double log_sd = 0;
  std::vector<MortalityPrediction> estimators{};
  bool oldest_age_given = false;             ///< Whether longevity is other than the sample's.
  std::optional<Estimate> unbounded{};       ///< The pool, where Z has bounded it.
  std::optional<Estimate> hamel_cope{};      ///< Their prior, from the best age that is known.
  std::optional<double> reference_length{};  ///< At which M by age is `M`.
  std::vector<MortalityAtAge> by_age{};
};

/// Everything found for one group. If `error` is set, the group could not be analysed at all.
struct GroupResult {
  Labels labels{};
  double n = 0;  ///< Animals in the fit.
  std::optional<Notice> error{};
  std::vector<Notice> warnings{};
  std::vector<ModelFit> fits{};
  std::vector<NamedEstimate> ogives{};  ///< A50, L50 and their widths, where they exist.
  std::vector<AgeSummary> at_age{};
  std::vector<OptimalityCheck> optimality{};

  std::string estimation{};  ///< As it was really done.

  // From compare alone.
  std::string ranked_by{};  ///< "aicc", "paic" or "dic".
  std::optional<bool> supports_sigmoid{};

  // From estimate_mortality alone.
  std::vector<CurrentSurvival> current{};  ///< The first is the one compared with adapted M.
  std::vector<double> catch_at_age{};      ///< The numbers behind them, from age 0.
  std::vector<Selection> selection{};
  std::vector<BetaResult> by_beta{};
  std::optional<double> oldest_age{};
  std::optional<double> longevity_mortality{};  ///< 4.899 * oldest_age^-0.916 (Then et al. 2015).
  std::optional<AdaptedMortality> adapted{};    ///< If absent, a warning says why.
  std::optional<NaturalMortality> natural{};

  std::optional<Corrections> corrections{};
  std::vector<AgeShare> age_composition{};     ///< By the age-length key.
  std::optional<StockParameters> published{};  ///< From predict_mortality alone.
};

/// The likelihood-ratio test of one curve and scatter for all groups, against one for each.
struct GroupTest {
  std::string model{};
  std::optional<Notice> error{};
  int groups = 0;
  double statistic = 0;
  int df = 0;
  double p_value = 1;
};

/// The test of one value of a parameter for all groups, with every other parameter free to differ.
struct ParameterTest {
  std::string parameter{};
  GroupTest test{};  ///< Its model is "ogive" for A50 and L50, and "adapted" for the adapted M.
  std::optional<double> common{};  ///< The best single value.
};

/// Current survival against adapted survival, over the groups.
struct AcrossGroups {
  std::string model;
  int groups = 0;
  std::optional<Estimate> correlation{};
  std::optional<Estimate> slope{};  ///< Through the origin.
};

struct Analysis {
  InputAccount input{};
  std::vector<Notice> warnings{};
  std::vector<GroupResult> groups{};
  std::vector<GroupTest> group_tests{};       ///< From compare, where there are several groups.
  std::vector<AcrossGroups> across_groups{};  ///< From estimate_mortality, likewise.
  std::optional<InputAccount> age_sample{};
  std::optional<AcrossGroups> adapted_across_groups{};  ///< For each group's `adapted`.
  std::vector<ParameterTest> parameter_tests{};         ///< Where there are several groups.
  std::optional<InputAccount> length_sample{};
};

/// Fits each model to each group by maximum likelihood, with no starting values; or, where the
/// dataset names individuals, hierarchical gb and vb. A model or group
/// that fails carries its error and the rest go on; if all fail, the first error is thrown.
[[nodiscard]] Analysis fit(const Dataset& dataset, const FitOptions& options = {});

/// The ogives alone, of a dataset read with Purpose::maturity. Fails as `fit` does.
[[nodiscard]] Analysis fit_maturity(const Dataset& dataset, const SamplingDesign& sampling = {});

}  // namespace biphase
