// Every field of every released struct, read with its exact type and set by name in its order.

#include <type_traits>

#include <biphase/analysis/ageing.hpp>
#include <biphase/analysis/compare.hpp>
#include <biphase/analysis/fit.hpp>
#include <biphase/analysis/mortality.hpp>
#include <biphase/analysis/reproduction.hpp>
#include <biphase/analysis/simulate.hpp>
#include <biphase/analysis/solve.hpp>
#include <biphase/analysis/sweep.hpp>
#include <biphase/data/sample.hpp>
#include <biphase/inference/current_survival.hpp>
#include <biphase/inference/estimate.hpp>
#include <biphase/notice.hpp>
#include <biphase/theory/ecology.hpp>
#include <biphase/theory/stability.hpp>
#include <biphase/theory/strategy.hpp>
#include <biphase/version.hpp>

using namespace biphase;

namespace {

template <class Released, class Today>
const Released& as(const Today& field) {
  static_assert(std::is_same_v<Released, Today>, "A released field has changed its type.");
  return field;
}

}  // namespace

CompareOptions copy_of(const CompareOptions& x) {
  return {.fit = as<FitOptions>(x.fit), .family = as<std::string>(x.family)};
}

FitOptions copy_of(const FitOptions& x) {
  return {.models = as<std::vector<std::string>>(x.models),
          .beta = as<double>(x.beta),
          .pivot_at_first_spawning = as<bool>(x.pivot_at_first_spawning),
          .error = as<std::string>(x.error),
          .estimation = as<std::string>(x.estimation),
          .maturity_weight = as<double>(x.maturity_weight),
          .fix = as<std::map<std::string, double>>(x.fix),
          .free = as<std::vector<std::string>>(x.free),
          .no_shrinking = as<bool>(x.no_shrinking),
          .bound_asymptote = as<bool>(x.bound_asymptote),
          .bootstrap = as<int>(x.bootstrap),
          .ages = as<std::vector<double>>(x.ages),
          .bayes = as<bool>(x.bayes),
          .priors = as<std::map<std::string, std::string>>(x.priors),
          .min_ess = as<double>(x.min_ess),
          .seed = as<std::uint32_t>(x.seed),
          .for_figures = as<bool>(x.for_figures),
          .effort = as<int>(x.effort)};
}

AgeSummary copy_of(const AgeSummary& x) {
  return {.age = as<double>(x.age),
          .n = as<double>(x.n),
          .mean = as<double>(x.mean),
          .sd = as<std::optional<double>>(x.sd),
          .n_maturity = as<double>(x.n_maturity),
          .n_mature = as<double>(x.n_mature),
          .fitted = as<std::vector<std::optional<double>>>(x.fitted),
          .averaged = as<std::optional<double>>(x.averaged),
          .between_models_sd = as<std::optional<double>>(x.between_models_sd)};
}

OptimalityCheck copy_of(const OptimalityCheck& x) {
  return {.model = as<std::string>(x.model),
          .free_nll = as<double>(x.free_nll),
          .free_m = as<int>(x.free_m),
          .delta_aicc = as<double>(x.delta_aicc),
          .passed = as<bool>(x.passed)};
}

BetaResult copy_of(const BetaResult& x) {
  return {.model = as<std::string>(x.model),
          .beta = as<double>(x.beta),
          .error = as<std::optional<Notice>>(x.error),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .nll = as<double>(x.nll),
          .M = as<Estimate>(x.M)};
}

Selection copy_of(const Selection& x) {
  return {.model = as<std::string>(x.model),
          .withheld = as<std::optional<Notice>>(x.withheld),
          .shift = as<std::optional<Shift>>(x.shift)};
}

GroupResult copy_of(const GroupResult& x) {
  return {.labels = as<Labels>(x.labels),
          .n = as<double>(x.n),
          .error = as<std::optional<Notice>>(x.error),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .fits = as<std::vector<ModelFit>>(x.fits),
          .ogives = as<std::vector<NamedEstimate>>(x.ogives),
          .at_age = as<std::vector<AgeSummary>>(x.at_age),
          .optimality = as<std::vector<OptimalityCheck>>(x.optimality),
          .estimation = as<std::string>(x.estimation),
          .ranked_by = as<std::string>(x.ranked_by),
          .supports_sigmoid = as<std::optional<bool>>(x.supports_sigmoid),
          .current = as<std::vector<CurrentSurvival>>(x.current),
          .catch_at_age = as<std::vector<double>>(x.catch_at_age),
          .selection = as<std::vector<Selection>>(x.selection),
          .by_beta = as<std::vector<BetaResult>>(x.by_beta),
          .oldest_age = as<std::optional<double>>(x.oldest_age),
          .longevity_mortality = as<std::optional<double>>(x.longevity_mortality)};
}

GroupTest copy_of(const GroupTest& x) {
  return {.model = as<std::string>(x.model),
          .error = as<std::optional<Notice>>(x.error),
          .groups = as<int>(x.groups),
          .statistic = as<double>(x.statistic),
          .df = as<int>(x.df),
          .p_value = as<double>(x.p_value)};
}

AcrossGroups copy_of(const AcrossGroups& x) {
  return {.model = as<std::string>(x.model),
          .groups = as<int>(x.groups),
          .correlation = as<std::optional<Estimate>>(x.correlation),
          .slope = as<std::optional<Estimate>>(x.slope)};
}

Analysis copy_of(const Analysis& x) {
  return {.input = as<InputAccount>(x.input),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .groups = as<std::vector<GroupResult>>(x.groups),
          .group_tests = as<std::vector<GroupTest>>(x.group_tests),
          .across_groups = as<std::vector<AcrossGroups>>(x.across_groups),
          .age_sample = as<std::optional<InputAccount>>(x.age_sample)};
}

MortalityOptions copy_of(const MortalityOptions& x) {
  return {.fit = as<FitOptions>(x.fit),
          .recruitment_age = as<std::optional<int>>(x.recruitment_age),
          .current_mortality = as<std::optional<double>>(x.current_mortality),
          .age_sample = as<std::optional<Dataset>>(x.age_sample),
          .betas = as<std::vector<double>>(x.betas)};
}

ReproductionOptions copy_of(const ReproductionOptions& x) {
  return {.fit = as<FitOptions>(x.fit),
          .gamma = as<std::optional<double>>(x.gamma),
          .spawning_from = as<std::optional<int>>(x.spawning_from),
          .spawning_to = as<std::optional<int>>(x.spawning_to)};
}

Finding copy_of(const Finding& x) {
  return {.part = as<std::string>(x.part),
          .subject = as<std::string>(x.subject),
          .skipped = as<std::optional<Notice>>(x.skipped),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .n = as<double>(x.n),
          .estimates = as<std::vector<NamedEstimate>>(x.estimates),
          .verdict = as<std::string>(x.verdict),
          .points = as<std::vector<std::pair<double, double>>>(x.points),
          .curve = as<std::vector<std::pair<double, Estimate>>>(x.curve)};
}

ReproductionGroup copy_of(const ReproductionGroup& x) {
  return {.labels = as<Labels>(x.labels),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .findings = as<std::vector<Finding>>(x.findings)};
}

ReproductionAnalysis copy_of(const ReproductionAnalysis& x) {
  return {.input = as<InputAccount>(x.input),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .groups = as<std::vector<ReproductionGroup>>(x.groups)};
}

SimulateOptions copy_of(const SimulateOptions& x) {
  return {.model = as<std::string>(x.model),
          .values = as<std::map<std::string, double>>(x.values),
          .n = as<std::size_t>(x.n),
          .current_mortality = as<std::optional<double>>(x.current_mortality),
          .min_age = as<std::optional<int>>(x.min_age),
          .max_age = as<std::optional<int>>(x.max_age),
          .seed = as<std::uint32_t>(x.seed),
          .error = as<std::string>(x.error)};
}

Simulation copy_of(const Simulation& x) {
  return {.model = as<std::string>(x.model),
          .truth = as<std::vector<std::pair<std::string, double>>>(x.truth),
          .current_mortality = as<double>(x.current_mortality),
          .sample = as<Sample>(x.sample),
          .warnings = as<std::vector<Notice>>(x.warnings)};
}

SolveOptions copy_of(const SolveOptions& x) {
  return {.models = as<std::vector<std::string>>(x.models),
          .survival = as<std::optional<double>>(x.survival),
          .mortality = as<std::optional<double>>(x.mortality),
          .beta = as<std::optional<double>>(x.beta),
          .h = as<std::optional<double>>(x.h),
          .v0 = as<std::optional<double>>(x.v0),
          .max_age = as<std::optional<int>>(x.max_age),
          .last_juvenile_age = as<std::optional<double>>(x.last_juvenile_age),
          .alpha = as<std::optional<double>>(x.alpha),
          .chi = as<std::optional<double>>(x.chi),
          .g_prime = as<std::optional<double>>(x.g_prime),
          .k = as<std::optional<double>>(x.k),
          .omega = as<std::optional<double>>(x.omega),
          .gamma = as<std::optional<double>>(x.gamma),
          .offspring_survival = as<std::optional<double>>(x.offspring_survival),
          .egg_weight = as<std::optional<double>>(x.egg_weight),
          .maximise_r = as<bool>(x.maximise_r),
          .fishing = as<std::optional<double>>(x.fishing),
          .size_limit = as<std::optional<double>>(x.size_limit),
          .max_size = as<std::optional<double>>(x.max_size),
          .protect_from = as<std::optional<double>>(x.protect_from),
          .protect_to = as<std::optional<double>>(x.protect_to),
          .selectivity_l50 = as<std::optional<double>>(x.selectivity_l50),
          .selectivity_l95 = as<std::optional<double>>(x.selectivity_l95),
          .mortality_exponent = as<std::optional<double>>(x.mortality_exponent),
          .reference_length = as<std::optional<double>>(x.reference_length),
          .survival_table = as<std::vector<SurvivalRow>>(x.survival_table),
          .max_g_prime = as<std::optional<double>>(x.max_g_prime),
          .force_bellman = as<bool>(x.force_bellman),
          .production_a = as<std::optional<double>>(x.production_a),
          .production_b = as<std::optional<double>>(x.production_b),
          .delta = as<std::optional<double>>(x.delta),
          .production = as<Production>(x.production),
          .season = as<std::optional<double>>(x.season),
          .w0 = as<std::optional<double>>(x.w0)};
}

Weights copy_of(const Weights& x) {
  return {.weight = as<std::optional<double>>(x.weight),
          .gonad_weight = as<std::optional<double>>(x.gonad_weight),
          .g = as<std::optional<double>>(x.g)};
}

SolvedStrategy copy_of(const SolvedStrategy& x) {
  return {.model = as<std::string>(x.model),
          .strategy = as<Strategy>(x.strategy),
          .length_maturity = as<std::optional<double>>(x.length_maturity),
          .length_inf = as<std::optional<double>>(x.length_inf),
          .weight_inf = as<std::optional<double>>(x.weight_inf),
          .R0 = as<std::optional<double>>(x.R0),
          .r = as<std::optional<double>>(x.r),
          .unfished = as<std::optional<Shift>>(x.unfished),
          .weights = as<std::vector<Weights>>(x.weights)};
}

ProductionSummary copy_of(const ProductionSummary& x) {
  return {.peak_weight = as<std::optional<double>>(x.peak_weight),
          .mimic_beta = as<std::optional<double>>(x.mimic_beta),
          .mimic_error = as<std::optional<double>>(x.mimic_error)};
}

Scenario copy_of(const Scenario& x) {
  return {.conditions = as<Conditions>(x.conditions),
          .strategies = as<std::vector<SolvedStrategy>>(x.strategies),
          .fgo_to_vgo = as<std::optional<double>>(x.fgo_to_vgo),
          .production = as<std::optional<ProductionSummary>>(x.production),
          .warnings = as<std::vector<Notice>>(x.warnings)};
}

Axis copy_of(const Axis& x) {
  return {.parameter = as<std::string>(x.parameter),
          .values = as<std::vector<double>>(x.values),
          .from = as<double>(x.from),
          .to = as<double>(x.to),
          .count = as<std::size_t>(x.count)};
}

SweepRow copy_of(const SweepRow& x) {
  return {.solved = as<SolvedStrategy>(x.solved), .error = as<std::optional<Notice>>(x.error)};
}

SweepPoint copy_of(const SweepPoint& x) {
  return {.options = as<SolveOptions>(x.options),
          .rows = as<std::vector<SweepRow>>(x.rows),
          .fgo_to_vgo = as<std::optional<double>>(x.fgo_to_vgo),
          .production = as<std::optional<ProductionSummary>>(x.production),
          .e_plus = as<std::optional<double>>(x.e_plus),
          .e_minus = as<std::optional<double>>(x.e_minus),
          .max_deviation = as<std::optional<double>>(x.max_deviation)};
}

NumbersAtAge copy_of(const NumbersAtAge& x) {
  return {.exact = as<std::vector<double>>(x.exact),
          .at_least = as<std::vector<double>>(x.at_least)};
}

Sample copy_of(const Sample& x) {
  return {.age = as<std::vector<double>>(x.age),
          .length = as<std::vector<double>>(x.length),
          .weight = as<std::vector<double>>(x.weight),
          .maturity = as<std::vector<double>>(x.maturity),
          .count = as<std::vector<double>>(x.count),
          .plus_group = as<std::vector<double>>(x.plus_group),
          .year = as<std::vector<double>>(x.year),
          .day = as<std::vector<double>>(x.day),
          .gonad_weight = as<std::vector<double>>(x.gonad_weight),
          .individual = as<std::vector<double>>(x.individual),
          .last_juvenile_age = as<std::vector<double>>(x.last_juvenile_age),
          .least_size = as<double>(x.least_size),
          .unselected = as<NumbersAtAge>(x.unselected)};
}

Group copy_of(const Group& x) {
  return {.labels = as<Labels>(x.labels), .sample = as<Sample>(x.sample)};
}

LeftOut copy_of(const LeftOut& x) {
  return {.reason = as<std::string>(x.reason),
          .rows = as<std::size_t>(x.rows),
          .first_lines = as<std::vector<std::size_t>>(x.first_lines)};
}

MaturityCode copy_of(const MaturityCode& x) {
  return {.code = as<std::string>(x.code),
          .rows = as<std::size_t>(x.rows),
          .mature = as<std::optional<bool>>(x.mature)};
}

LengthWeight copy_of(const LengthWeight& x) { return {.a = as<double>(x.a), .b = as<double>(x.b)}; }

InputAccount copy_of(const InputAccount& x) {
  return {.file = as<std::string>(x.file),
          .sheet = as<std::string>(x.sheet),
          .columns = as<Labels>(x.columns),
          .age_unit = as<std::string>(x.age_unit),
          .length_unit = as<std::string>(x.length_unit),
          .weight_unit = as<std::string>(x.weight_unit),
          .response = as<std::string>(x.response),
          .length_weight = as<std::optional<LengthWeight>>(x.length_weight),
          .maturity_codes = as<std::vector<MaturityCode>>(x.maturity_codes),
          .rows_read = as<std::size_t>(x.rows_read),
          .rows_used = as<std::size_t>(x.rows_used),
          .left_out = as<std::vector<LeftOut>>(x.left_out),
          .ages_advanced = as<std::size_t>(x.ages_advanced)};
}

Dataset copy_of(const Dataset& x) {
  return {.input = as<InputAccount>(x.input),
          .groups = as<std::vector<Group>>(x.groups),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .individuals = as<std::vector<std::string>>(x.individuals)};
}

ReadOptions copy_of(const ReadOptions& x) {
  return {.age = as<std::string>(x.age),
          .length = as<std::string>(x.length),
          .weight = as<std::string>(x.weight),
          .maturity = as<std::string>(x.maturity),
          .count = as<std::string>(x.count),
          .year = as<std::string>(x.year),
          .date = as<std::string>(x.date),
          .gonad_weight = as<std::string>(x.gonad_weight),
          .egg_volume = as<std::string>(x.egg_volume),
          .individual = as<std::string>(x.individual),
          .individual_T = as<std::string>(x.individual_T),
          .mature_from = as<std::string>(x.mature_from),
          .mature_values = as<std::vector<std::string>>(x.mature_values),
          .where = as<std::vector<std::string>>(x.where),
          .by = as<std::vector<std::string>>(x.by),
          .missing = as<std::vector<std::string>>(x.missing),
          .age_unit = as<std::string>(x.age_unit),
          .length_unit = as<std::string>(x.length_unit),
          .decimal = as<std::string>(x.decimal),
          .encoding = as<std::string>(x.encoding),
          .response = as<std::string>(x.response),
          .length_weight = as<std::optional<LengthWeight>>(x.length_weight),
          .min_length = as<double>(x.min_length),
          .date_order = as<std::string>(x.date_order),
          .midseason = as<std::optional<int>>(x.midseason),
          .sheet = as<std::string>(x.sheet),
          .share_unsexed = as<bool>(x.share_unsexed),
          .drop_slips = as<bool>(x.drop_slips),
          .purpose = as<Purpose>(x.purpose)};
}

CurrentSurvival copy_of(const CurrentSurvival& x) {
  return {.method = as<std::string>(x.method),
          .recruitment_age = as<std::optional<int>>(x.recruitment_age),
          .last_age = as<std::optional<int>>(x.last_age),
          .n = as<double>(x.n),
          .overdispersion = as<std::optional<double>>(x.overdispersion),
          .s = as<Estimate>(x.s),
          .Z = as<Estimate>(x.Z),
          .cohort_sd = as<std::optional<double>>(x.cohort_sd),
          .exceeds_adapted = as<std::vector<std::pair<std::string, double>>>(x.exceeds_adapted)};
}

Estimate copy_of(const Estimate& x) {
  return {.estimate = as<std::optional<double>>(x.estimate),
          .se = as<std::optional<double>>(x.se),
          .lower = as<std::optional<double>>(x.lower),
          .upper = as<std::optional<double>>(x.upper),
          .interval = as<std::string>(x.interval),
          .status = as<std::string>(x.status),
          .segments = as<std::vector<std::pair<double, double>>>(x.segments),
          .ess_bulk = as<std::optional<double>>(x.ess_bulk),
          .ess_tail = as<std::optional<double>>(x.ess_tail),
          .rhat = as<std::optional<double>>(x.rhat)};
}

NamedEstimate copy_of(const NamedEstimate& x) {
  return {.name = as<std::string>(x.name),
          .meaning = as<std::string>(x.meaning),
          .value = as<Estimate>(x.value)};
}

CurvePoint copy_of(const CurvePoint& x) {
  return {.age = as<double>(x.age),
          .size = as<Estimate>(x.size),
          .prediction_lower = as<std::optional<double>>(x.prediction_lower),
          .prediction_upper = as<std::optional<double>>(x.prediction_upper)};
}

Ranking copy_of(const Ranking& x) {
  return {.rank = as<std::optional<int>>(x.rank),
          .unranked = as<std::optional<Notice>>(x.unranked),
          .delta_aicc = as<std::optional<double>>(x.delta_aicc),
          .delta_dic = as<std::optional<double>>(x.delta_dic),
          .weight = as<std::optional<double>>(x.weight),
          .same_as = as<std::string>(x.same_as),
          .paic = as<std::optional<double>>(x.paic),
          .pprob = as<std::optional<double>>(x.pprob)};
}

SubmodelTest copy_of(const SubmodelTest& x) {
  return {.name = as<std::string>(x.name),
          .fixed = as<std::vector<std::pair<std::string, double>>>(x.fixed),
          .df1 = as<int>(x.df1),
          .df2 = as<double>(x.df2),
          .F = as<double>(x.F),
          .p_value = as<double>(x.p_value)};
}

PriorUsed copy_of(const PriorUsed& x) {
  return {.name = as<std::string>(x.name),
          .meaning = as<std::string>(x.meaning),
          .distribution = as<std::string>(x.distribution),
          .is_default = as<bool>(x.is_default)};
}

PosteriorSummary copy_of(const PosteriorSummary& x) {
  return {.chains = as<std::size_t>(x.chains),
          .converged = as<bool>(x.converged),
          .dic = as<double>(x.dic),
          .p_dic = as<double>(x.p_dic),
          .waic = as<std::optional<double>>(x.waic),
          .p_waic = as<std::optional<double>>(x.p_waic),
          .priors = as<std::vector<PriorUsed>>(x.priors),
          .T_probabilities = as<std::vector<std::pair<int, double>>>(x.T_probabilities),
          .draws = as<std::vector<std::pair<std::string, std::vector<double>>>>(x.draws)};
}

IndividualFit copy_of(const IndividualFit& x) {
  return {.id = as<std::string>(x.id),
          .n = as<double>(x.n),
          .parameters = as<std::vector<NamedEstimate>>(x.parameters)};
}

PlotData copy_of(const PlotData& x) {
  return {.line = as<std::vector<std::pair<double, double>>>(x.line),
          .residuals = as<std::vector<std::pair<double, double>>>(x.residuals),
          .quantiles = as<std::vector<std::pair<double, double>>>(x.quantiles),
          .profile = as<std::vector<std::pair<double, double>>>(x.profile)};
}

ModelFit copy_of(const ModelFit& x) {
  return {.model = as<std::string>(x.model),
          .title = as<std::string>(x.title),
          .error = as<std::optional<Notice>>(x.error),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .n = as<double>(x.n),
          .m = as<int>(x.m),
          .nll = as<double>(x.nll),
          .nll_length = as<double>(x.nll_length),
          .nll_maturity = as<std::optional<double>>(x.nll_maturity),
          .aicc = as<std::optional<double>>(x.aicc),
          .held = as<std::vector<std::pair<std::string, double>>>(x.held),
          .parameters = as<std::vector<NamedEstimate>>(x.parameters),
          .derived = as<std::vector<NamedEstimate>>(x.derived),
          .rss = as<std::optional<double>>(x.rss),
          .lfss = as<std::optional<double>>(x.lfss),
          .correlated = as<std::vector<std::string>>(x.correlated),
          .correlations = as<std::vector<std::vector<double>>>(x.correlations),
          .curve = as<std::vector<CurvePoint>>(x.curve),
          .submodels = as<std::vector<SubmodelTest>>(x.submodels),
          .ranking = as<std::optional<Ranking>>(x.ranking),
          .posterior = as<std::optional<PosteriorSummary>>(x.posterior),
          .individuals = as<std::vector<IndividualFit>>(x.individuals),
          .plots = as<PlotData>(x.plots)};
}

Notice copy_of(const Notice& x) {
  return {.code = as<std::string>(x.code), .message = as<std::string>(x.message)};
}

Production copy_of(const Production& x) {
  return {.rate = as<std::function<double(double weight)>>(x.rate),
          .slope = as<std::function<double(double weight)>>(x.slope)};
}

SurvivalRow copy_of(const SurvivalRow& x) {
  return {
      .age = as<int>(x.age), .length = as<double>(x.length), .survival = as<double>(x.survival)};
}

Milestones copy_of(const Milestones& x) {
  return {.last_juvenile_age = as<int>(x.last_juvenile_age),
          .first_spawning_age = as<int>(x.first_spawning_age),
          .length_maturity = as<double>(x.length_maturity),
          .length_inf = as<double>(x.length_inf)};
}

Shift copy_of(const Shift& x) {
  return {.before = as<Milestones>(x.before),
          .after = as<Milestones>(x.after),
          .fitness_before = as<double>(x.fitness_before),
          .fitness_unchanged = as<double>(x.fitness_unchanged),
          .fitness_lost = as<double>(x.fitness_lost)};
}

SwitchingPoint copy_of(const SwitchingPoint& x) {
  return {.v = as<double>(x.v),
          .p = as<double>(x.p),
          .tangent = as<double>(x.tangent),
          .line = as<double>(x.line)};
}

Stability copy_of(const Stability& x) {
  return {.v_inf = as<double>(x.v_inf),
          .v_c = as<double>(x.v_c),
          .jacobian = as<std::array<std::array<double, 2>, 2>>(x.jacobian),
          .e_plus = as<double>(x.e_plus),
          .e_minus = as<double>(x.e_minus),
          .eigenvector_plus = as<std::array<double, 2>>(x.eigenvector_plus),
          .eigenvector_minus = as<std::array<double, 2>>(x.eigenvector_minus),
          .k = as<double>(x.k),
          .switching_curve = as<std::vector<SwitchingPoint>>(x.switching_curve),
          .max_deviation = as<double>(x.max_deviation),
          .max_deviation_v = as<double>(x.max_deviation_v),
          .gb_approximation = as<GenericBiphasic>(x.gb_approximation)};
}

Conditions copy_of(const Conditions& x) {
  return {.survival = as<double>(x.survival),
          .beta = as<double>(x.beta),
          .h = as<double>(x.h),
          .v0 = as<double>(x.v0)};
}

Year copy_of(const Year& x) {
  return {.age = as<int>(x.age),
          .v = as<double>(x.v),
          .length = as<std::optional<double>>(x.length),
          .p = as<std::optional<double>>(x.p),
          .g_prime = as<std::optional<double>>(x.g_prime)};
}

Strategy copy_of(const Strategy& x) {
  return {.last_juvenile_age = as<int>(x.last_juvenile_age),
          .first_spawning_age = as<int>(x.first_spawning_age),
          .v_maturity = as<double>(x.v_maturity),
          .v_inf = as<double>(x.v_inf),
          .v_c = as<std::optional<double>>(x.v_c),
          .g_prime = as<std::optional<double>>(x.g_prime),
          .fitness = as<std::optional<double>>(x.fitness),
          .log_fitness = as<std::optional<double>>(x.log_fitness),
          .trajectory = as<std::vector<Year>>(x.trajectory)};
}

GenericBiphasic copy_of(const GenericBiphasic& x) {
  return {.last_juvenile_age = as<int>(x.last_juvenile_age),
          .alpha = as<double>(x.alpha),
          .chi = as<double>(x.chi)};
}

FixedGonadShare copy_of(const FixedGonadShare& x) {
  return {.last_juvenile_age = as<int>(x.last_juvenile_age), .g_prime = as<double>(x.g_prime)};
}

VonBertalanffy copy_of(const VonBertalanffy& x) { return {.k = as<double>(x.k)}; }

// Added by 8cf19dd. Where a struct grew, `second_copy_of` starts at the last field that it had.

SymmetryTest copy_of(const SymmetryTest& x) {
  return {.statistic = as<double>(x.statistic),
          .df = as<int>(x.df),
          .p_value = as<std::optional<double>>(x.p_value)};
}

AgeBias copy_of(const AgeBias& x) {
  return {.age = as<double>(x.age),
          .n = as<double>(x.n),
          .mean = as<Estimate>(x.mean),
          .least = as<double>(x.least),
          .greatest = as<double>(x.greatest)};
}

ReadingPair copy_of(const ReadingPair& x) {
  return {.first = as<std::string>(x.first),
          .second = as<std::string>(x.second),
          .n = as<double>(x.n),
          .agreement = as<double>(x.agreement),
          .difference = as<Estimate>(x.difference),
          .bowker = as<SymmetryTest>(x.bowker),
          .evans_hoenig = as<SymmetryTest>(x.evans_hoenig),
          .mcnemar = as<SymmetryTest>(x.mcnemar),
          .at_age = as<std::vector<AgeBias>>(x.at_age)};
}

AgeingGroup copy_of(const AgeingGroup& x) {
  return {.labels = as<Labels>(x.labels),
          .error = as<std::optional<Notice>>(x.error),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .n = as<double>(x.n),
          .agreement = as<double>(x.agreement),
          .within_one_year = as<double>(x.within_one_year),
          .acv = as<double>(x.acv),
          .ape = as<double>(x.ape),
          .cv = as<Estimate>(x.cv),
          .pairs = as<std::vector<ReadingPair>>(x.pairs)};
}

AgeingAnalysis copy_of(const AgeingAnalysis& x) {
  return {.input = as<InputAccount>(x.input),
          .warnings = as<std::vector<Notice>>(x.warnings),
          .groups = as<std::vector<AgeingGroup>>(x.groups)};
}

SamplingDesign copy_of(const SamplingDesign& x) {
  return {.by_length = as<bool>(x.by_length),
          .length_class = as<std::optional<double>>(x.length_class),
          .length_sample = as<std::optional<Dataset>>(x.length_sample),
          .selectivity = as<Selectivity>(x.selectivity),
          .ageing_cv = as<std::optional<double>>(x.ageing_cv)};
}

FitOptions second_copy_of(const FitOptions& x) {
  return {.effort = as<int>(x.effort),
          .sampling = as<SamplingDesign>(x.sampling),
          .for_rows = as<bool>(x.for_rows)};
}

AgeSummary second_copy_of(const AgeSummary& x) {
  return {.between_models_sd = as<std::optional<double>>(x.between_models_sd),
          .corrected_mean = as<std::optional<double>>(x.corrected_mean),
          .corrected_share_mature = as<std::optional<double>>(x.corrected_share_mature)};
}

AgeShare copy_of(const AgeShare& x) {
  return {.age = as<double>(x.age),
          .share = as<Estimate>(x.share),
          .plus_group = as<bool>(x.plus_group)};
}

MovedAnswer copy_of(const MovedAnswer& x) {
  return {.model = as<std::string>(x.model),
          .name = as<std::string>(x.name),
          .age = as<std::optional<double>>(x.age),
          .values = as<std::vector<std::optional<double>>>(x.values)};
}

Corrections copy_of(const Corrections& x) {
  return {.applied = as<std::vector<std::string>>(x.applied),
          .conditional = as<bool>(x.conditional),
          .n_aged = as<double>(x.n_aged),
          .n_unaged = as<double>(x.n_unaged),
          .length_class = as<std::optional<double>>(x.length_class),
          .ageing_cv = as<std::optional<Estimate>>(x.ageing_cv),
          .moved = as<std::vector<MovedAnswer>>(x.moved)};
}

AgeDeparture copy_of(const AgeDeparture& x) {
  return {.age = as<double>(x.age),
          .n = as<double>(x.n),
          .optimal_length = as<double>(x.optimal_length),
          .percent = as<Estimate>(x.percent)};
}

Misfit copy_of(const Misfit& x) {
  return {.length_percent = as<double>(x.length_percent),
          .maturation_years = as<double>(x.maturation_years),
          .at_age = as<std::vector<AgeDeparture>>(x.at_age)};
}

CurrentAgainstAdapted copy_of(const CurrentAgainstAdapted& x) {
  return {.ratio = as<Estimate>(x.ratio),
          .p_exceeds = as<double>(x.p_exceeds),
          .shift = as<std::optional<Shift>>(x.shift),
          .at_lower_ratio = as<std::optional<Milestones>>(x.at_lower_ratio),
          .at_upper_ratio = as<std::optional<Milestones>>(x.at_upper_ratio)};
}

AdaptedMortality copy_of(const AdaptedMortality& x) {
  return {.M = as<Estimate>(x.M),
          .log_sd = as<double>(x.log_sd),
          .optimum = as<Conditions>(x.optimum),
          .misfit = as<Misfit>(x.misfit),
          .against_current = as<std::optional<CurrentAgainstAdapted>>(x.against_current),
          .by_beta = as<std::vector<BetaResult>>(x.by_beta)};
}

MortalityPrediction copy_of(const MortalityPrediction& x) {
  return {.name = as<std::string>(x.name),
          .from = as<double>(x.from),
          .M = as<Estimate>(x.M),
          .log_sd = as<double>(x.log_sd),
          .weight = as<double>(x.weight)};
}

NaturalMortality copy_of(const NaturalMortality& x) {
  return {.M = as<Estimate>(x.M),
          .log_sd = as<double>(x.log_sd),
          .estimators = as<std::vector<MortalityPrediction>>(x.estimators),
          .oldest_age_given = as<bool>(x.oldest_age_given)};
}

GroupResult second_copy_of(const GroupResult& x) {
  return {.longevity_mortality = as<std::optional<double>>(x.longevity_mortality),
          .adapted = as<std::optional<AdaptedMortality>>(x.adapted),
          .natural = as<std::optional<NaturalMortality>>(x.natural),
          .corrections = as<std::optional<Corrections>>(x.corrections),
          .age_composition = as<std::vector<AgeShare>>(x.age_composition)};
}

ParameterTest copy_of(const ParameterTest& x) {
  return {.parameter = as<std::string>(x.parameter),
          .test = as<GroupTest>(x.test),
          .common = as<std::optional<double>>(x.common)};
}

Analysis second_copy_of(const Analysis& x) {
  return {.age_sample = as<std::optional<InputAccount>>(x.age_sample),
          .adapted_across_groups = as<std::optional<AcrossGroups>>(x.adapted_across_groups),
          .parameter_tests = as<std::vector<ParameterTest>>(x.parameter_tests),
          .length_sample = as<std::optional<InputAccount>>(x.length_sample)};
}

MortalityOptions second_copy_of(const MortalityOptions& x) {
  return {.betas = as<std::vector<double>>(x.betas),
          .oldest_age = as<std::optional<double>>(x.oldest_age)};
}

SimulateOptions second_copy_of(const SimulateOptions& x) {
  return {.error = as<std::string>(x.error),
          .selectivity = as<Selectivity>(x.selectivity),
          .aged_per_class = as<std::optional<int>>(x.aged_per_class),
          .length_class = as<std::optional<double>>(x.length_class),
          .ageing_cv = as<double>(x.ageing_cv),
          .reads = as<std::vector<std::string>>(x.reads)};
}

Simulation second_copy_of(const Simulation& x) {
  return {.warnings = as<std::vector<Notice>>(x.warnings),
          .reads = as<std::vector<std::string>>(x.reads),
          .length_class = as<std::optional<double>>(x.length_class)};
}

FitOrigin copy_of(const FitOrigin& x) {
  return {.description = as<std::string>(x.description),
          .length_unit = as<std::string>(x.length_unit),
          .mortalities = as<std::vector<double>>(x.mortalities)};
}

SolveOptions second_copy_of(const SolveOptions& x) {
  return {.w0 = as<std::optional<double>>(x.w0),
          .cv = as<std::optional<double>>(x.cv),
          .spr_target = as<std::optional<double>>(x.spr_target),
          .skip_reference_rates = as<bool>(x.skip_reference_rates),
          .maternal_exponent = as<std::optional<double>>(x.maternal_exponent),
          .spawning_cost = as<std::optional<double>>(x.spawning_cost),
          .from = as<std::optional<FitOrigin>>(x.from)};
}

SolvedStrategy second_copy_of(const SolvedStrategy& x) {
  return {.model = as<std::string>(x.model),
          .weights = as<std::vector<Weights>>(x.weights),
          .per_recruit = as<std::optional<PerRecruit>>(x.per_recruit),
          .skipped_spawning = as<std::vector<int>>(x.skipped_spawning),
          .fatal_spawning = as<bool>(x.fatal_spawning)};
}

AtMortality copy_of(const AtMortality& x) {
  return {.mortality = as<double>(x.mortality),
          .strategies = as<std::vector<SolvedStrategy>>(x.strategies)};
}

Scenario second_copy_of(const Scenario& x) {
  return {.warnings = as<std::vector<Notice>>(x.warnings),
          .over_mortality = as<std::vector<AtMortality>>(x.over_mortality)};
}

Sample second_copy_of(const Sample& x) {
  return {.unselected = as<NumbersAtAge>(x.unselected),
          .greatest_size = as<double>(x.greatest_size),
          .reads = as<std::vector<std::vector<double>>>(x.reads)};
}

Selectivity copy_of(const Selectivity& x) {
  return {.l50 = as<std::optional<double>>(x.l50),
          .l95 = as<std::optional<double>>(x.l95),
          .peak = as<std::optional<double>>(x.peak),
          .sd = as<std::optional<double>>(x.sd),
          .size_limit = as<std::optional<double>>(x.size_limit),
          .max_size = as<std::optional<double>>(x.max_size),
          .protect_from = as<std::optional<double>>(x.protect_from),
          .protect_to = as<std::optional<double>>(x.protect_to)};
}

SexCode copy_of(const SexCode& x) {
  return {.code = as<std::string>(x.code),
          .rows = as<std::size_t>(x.rows),
          .sex = as<std::string>(x.sex)};
}

InputAccount second_copy_of(const InputAccount& x) {
  return {.ages_advanced = as<std::size_t>(x.ages_advanced),
          .sex_codes = as<std::vector<SexCode>>(x.sex_codes),
          .other_columns = as<std::vector<std::string>>(x.other_columns)};
}

ReadOptions second_copy_of(const ReadOptions& x) {
  return {.purpose = as<Purpose>(x.purpose),
          .id = as<std::vector<std::string>>(x.id),
          .plus_ages = as<std::string>(x.plus_ages),
          .hidden_rows = as<std::string>(x.hidden_rows),
          .max_length = as<std::optional<double>>(x.max_length),
          .reads = as<std::vector<std::string>>(x.reads),
          .aged_by_length = as<bool>(x.aged_by_length),
          .number_mature = as<std::string>(x.number_mature)};
}

ModelFit second_copy_of(const ModelFit& x) {
  return {.plots = as<PlotData>(x.plots),
          .fitted_sizes = as<std::vector<double>>(x.fitted_sizes),
          .fitted_sigmas = as<std::vector<double>>(x.fitted_sigmas),
          .covarying = as<std::vector<std::string>>(x.covarying),
          .covariances = as<std::vector<std::vector<double>>>(x.covariances)};
}

ReferenceRates copy_of(const ReferenceRates& x) {
  return {.greatest_yield = as<std::optional<double>>(x.greatest_yield),
          .tenth_of_slope = as<std::optional<double>>(x.tenth_of_slope),
          .at_spr_target = as<std::optional<double>>(x.at_spr_target)};
}

Harvest copy_of(const Harvest& x) {
  return {.yield = as<double>(x.yield),
          .spr = as<double>(x.spr),
          .rates = as<std::optional<ReferenceRates>>(x.rates)};
}

PerRecruit copy_of(const PerRecruit& x) {
  return {.unchanged = as<Harvest>(x.unchanged), .adapted = as<std::optional<Harvest>>(x.adapted)};
}

static_assert(static_cast<int>(Purpose::growth) == 0 && static_cast<int>(Purpose::mortality) == 1 &&
              static_cast<int>(Purpose::reproduction) == 2 &&
              static_cast<int>(Purpose::ages) == 3 && static_cast<int>(Purpose::lengths) == 4 &&
              static_cast<int>(Purpose::maturity) == 5 && static_cast<int>(Purpose::ageing) == 6);
