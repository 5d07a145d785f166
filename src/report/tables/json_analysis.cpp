#include "data/sample/stock_parameters.hpp"
#include "inference/mortality/calibration.hpp"
#include "report/ageing.hpp"
#include "report/analysis.hpp"
#include "report/reproduction.hpp"
#include "report/tables/json.hpp"

namespace biphase {
namespace {

using biphase::json_of;

Json json_of(const Estimate& estimate) {
  Json object{{"estimate", or_null(estimate.estimate)},
              {"se", or_null(estimate.se)},
              {"lower", or_null(estimate.lower)},
              {"upper", or_null(estimate.upper)},
              {"interval", text_or_null(estimate.interval)},
              {"status", estimate.status},
              {"ess_bulk", or_null(estimate.ess_bulk)},
              {"ess_tail", or_null(estimate.ess_tail)},
              {"rhat", or_null(estimate.rhat)}};
  if (!estimate.segments.empty()) object["segments"] = estimate.segments;
  return object;
}

Json json_of(const std::vector<NamedEstimate>& estimates) {
  Json object = Json::object();
  for (const NamedEstimate& estimate : estimates) object[estimate.name] = json_of(estimate.value);
  return object;
}

Json json_of(const std::vector<std::pair<std::string, double>>& values) {
  Json object = Json::object();
  for (const auto& value : values) object[value.first] = value.second;
  return object;
}

Json json_of(const std::optional<Estimate>& estimate) {
  return estimate ? json_of(*estimate) : Json();
}

Json json_of(const std::optional<PosteriorSummary>& posterior) {
  if (!posterior) return nullptr;
  Json priors = Json::object();
  for (const PriorUsed& prior : posterior->priors) priors[prior.name] = prior.distribution;
  Json probabilities = Json::array();
  for (const auto& T : posterior->T_probabilities)
    probabilities.push_back({{"T", T.first}, {"probability", T.second}});
  return {{"chains", posterior->chains},          {"draws", posterior->draws.front().second.size()},
          {"converged", posterior->converged},    {"p_dic", posterior->p_dic},
          {"p_waic", or_null(posterior->p_waic)}, {"priors", priors},
          {"T_probabilities", probabilities}};
}

Json json_of(const AcrossGroups& across) {
  return {{"model", across.model},
          {"groups", across.groups},
          {"correlation", json_of(across.correlation)},
          {"slope", json_of(across.slope)}};
}

Json json_of(const Finding& finding) {
  Json curve = Json::array();
  for (const auto& point : finding.curve)
    curve.push_back({{"length", point.first}, {"g", json_of(point.second)}});
  return {{"part", finding.part},
          {"subject", text_or_null(finding.subject)},
          {"skipped", json_of(finding.skipped)},
          {"warnings", json_of(finding.warnings)},
          {"n", whole_if_possible(finding.n)},
          {"verdict", text_or_null(finding.verdict)},
          {"estimates", json_of(finding.estimates)},
          {"curve", curve}};
}

Json details_of(const ModelFit& fit) {
  Json curve = Json::array();
  for (const CurvePoint& point : fit.curve) {
    curve.push_back({{"age", point.age},
                     {"size", json_of(point.size)},
                     {"prediction_lower", or_null(point.prediction_lower)},
                     {"prediction_upper", or_null(point.prediction_upper)}});
  }
  Json submodels = Json::array();
  for (const SubmodelTest& test : fit.submodels) {
    submodels.push_back({{"name", test.name},
                         {"fixed", json_of(test.fixed)},
                         {"F", test.F},
                         {"df1", test.df1},
                         {"df2", whole_if_possible(test.df2)},
                         {"p_value", test.p_value}});
  }
  Json correlations;
  if (!fit.correlated.empty())
    correlations = {{"names", fit.correlated}, {"matrix", fit.correlations}};
  Json individuals = Json::array();
  for (const IndividualFit& animal : fit.individuals) {
    individuals.push_back({{"id", animal.id},
                           {"n", whole_if_possible(animal.n)},
                           {"parameters", json_of(animal.parameters)}});
  }
  return {{"dic", fit.posterior ? Json(fit.posterior->dic) : Json()},
          {"waic", fit.posterior ? or_null(fit.posterior->waic) : Json()},
          {"posterior", json_of(fit.posterior)},
          {"individuals", individuals},
          {"correlations", correlations},
          {"covariance", fit.covarying.empty()
                             ? Json()
                             : Json{{"names", fit.covarying}, {"matrix", fit.covariances}}},
          {"submodels", submodels},
          {"curve", curve}};
}

Json json_of(const GroupTest& test) {
  const auto if_made = [&](const Json& value) { return test.error ? Json() : value; };
  return {{"model", test.model},    {"error", json_of(test.error)},
          {"groups", test.groups},  {"statistic", if_made(test.statistic)},
          {"df", if_made(test.df)}, {"p_value", if_made(test.p_value)}};
}

Json json_of(const ParameterTest& row) {
  Json object{{"parameter", row.parameter}, {"common", or_null(row.common)}};
  object.update(json_of(row.test));
  return object;
}

Json json_of(const AgeShare& row) {
  return {{"age", whole_if_possible(row.age)},
          {"plus_group", row.plus_group},
          {"share", json_of(row.share)}};
}

Json json_of(const std::optional<Corrections>& done) {
  if (!done) return nullptr;
  Json moved = Json::array();
  for (const MovedAnswer& answer : done->moved) {
    Json values = Json::object();
    for (std::size_t i = 0; i < answer.values.size(); ++i)
      values[i == 0 ? "none" : done->applied[i - 1]] = or_null(answer.values[i]);
    moved.push_back({{"model", answer.model},
                     {"name", answer.name},
                     {"age", or_null(answer.age)},
                     {"after", values}});
  }
  return {{"applied", done->applied},
          {"conditional", done->conditional},
          {"n_aged", whole_if_possible(done->n_aged)},
          {"n_unaged", whole_if_possible(done->n_unaged)},
          {"length_class", or_null(done->length_class)},
          {"ageing_cv", json_of(done->ageing_cv)},
          {"moved", moved}};
}

Json json_of(const SymmetryTest& test) {
  return {{"statistic", test.statistic}, {"df", test.df}, {"p_value", or_null(test.p_value)}};
}

Json json_of(const ReadingPair& pair) {
  Json at_age = Json::array();
  for (const AgeBias& row : pair.at_age)
    at_age.push_back({{"age", row.age},
                      {"n", whole_if_possible(row.n)},
                      {"mean", json_of(row.mean)},
                      {"least", row.least},
                      {"greatest", row.greatest}});
  return {{"first", pair.first},
          {"second", pair.second},
          {"n", whole_if_possible(pair.n)},
          {"agreement", pair.agreement},
          {"difference", json_of(pair.difference)},
          {"bowker", json_of(pair.bowker)},
          {"evans_hoenig", json_of(pair.evans_hoenig)},
          {"mcnemar", json_of(pair.mcnemar)},
          {"at_age", at_age}};
}

Json json_of(const ModelFit& fit) {
  const auto if_fitted = [&](const Json& value) { return fit.error ? Json() : value; };
  const Ranking ranking = fit.ranking.value_or(Ranking{});
  Json object{{"model", fit.model},
              {"title", text_or_null(fit.title)},
              {"error", json_of(fit.error)},
              {"warnings", json_of(fit.warnings)},
              {"n", if_fitted(whole_if_possible(fit.n))},
              {"m", if_fitted(fit.m)},
              {"nll", if_fitted(fit.nll)},
              {"nll_length", if_fitted(fit.nll_length)},
              {"nll_maturity", or_null(fit.nll_maturity)},
              {"aicc", or_null(fit.aicc)},
              {"rss", or_null(fit.rss)},
              {"lfss", or_null(fit.lfss)},
              {"rank", or_null(ranking.rank)},
              {"unranked", json_of(ranking.unranked)},
              {"delta_aicc", or_null(ranking.delta_aicc)},
              {"delta_dic", or_null(ranking.delta_dic)},
              {"weight", or_null(ranking.weight)},
              {"same_as", text_or_null(ranking.same_as)},
              {"paic", or_null(ranking.paic)},
              {"pprob", or_null(ranking.pprob)},
              {"held", json_of(fit.held)},
              {"parameters", json_of(fit.parameters)},
              {"derived", json_of(fit.derived)}};
  object.update(details_of(fit));
  return object;
}

Json json_of(const OptimalityCheck& check) {
  return {{"model", check.model},
          {"passed", check.passed},
          {"delta_aicc", check.delta_aicc},
          {"free_nll", check.free_nll},
          {"free_m", check.free_m}};
}

Json json_of(const BetaResult& result) {
  return {{"model", result.model},
          {"beta", result.beta},
          {"error", json_of(result.error)},
          {"warnings", json_of(result.warnings)},
          {"nll", result.error || result.model == "adapted" ? Json() : Json(result.nll)},
          {"M", result.error ? Json() : json_of(result.M)}};
}

Json json_of(const Selection& selection) {
  return {{"model", selection.model},
          {"withheld", json_of(selection.withheld)},
          {"shift", json_of(selection.shift)}};
}

Json json_of(const AgeDeparture& row) {
  return {{"age", row.age},
          {"n", whole_if_possible(row.n)},
          {"optimal_length", row.optimal_length},
          {"percent", json_of(row.percent)}};
}

Json json_of(const MortalityAtAge& row) {
  return {{"age", whole_if_possible(row.age)}, {"length", row.length}, {"M", json_of(row.M)}};
}

template <class Item>
Json list_of(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(json_of(item));
  return list;
}

Json json_of(const std::optional<CurrentAgainstAdapted>& against) {
  if (!against) return nullptr;
  return {{"ratio", json_of(against->ratio)},
          {"p_exceeds", against->p_exceeds},
          {"shift", json_of(against->shift)},
          {"at_lower_ratio", json_of(against->at_lower_ratio)},
          {"at_upper_ratio", json_of(against->at_upper_ratio)},
          {"change", json_of(against->change)}};
}

Json json_of(const std::optional<AdaptedMortality>& adapted) {
  if (!adapted) return nullptr;
  const Conditions& optimum = adapted->optimum;
  const auto if_measured = [&](double misfit) {
    return adapted->misfit.at_age.empty() ? Json() : Json(misfit);
  };
  return {{"M", json_of(adapted->M)},
          {"log_sd", adapted->log_sd},
          {"method", adapted->method},
          {"prediction_log_sd", adapted->prediction_log_sd},
          {"optimum",
           {{"survival", optimum.survival},
            {"beta", optimum.beta},
            {"h", optimum.h},
            {"v0", optimum.v0}}},
          {"misfit",
           {{"length_percent", if_measured(adapted->misfit.length_percent)},
            {"maturation_years", if_measured(adapted->misfit.maturation_years)},
            {"at_age", list_of(adapted->misfit.at_age)}}},
          {"against_current", json_of(adapted->against_current)},
          {"by_beta", list_of(adapted->by_beta)}};
}

Json json_of(const std::optional<NaturalMortality>& natural) {
  if (!natural) return nullptr;
  Json estimators = Json::object();
  for (const MortalityPrediction& rule : natural->estimators) {
    estimators[rule.name] = {{"M", json_of(rule.M)},
                             {"log_sd", rule.log_sd},
                             {"weight", rule.weight},
                             {"from", rule.from},
                             {"age_of", text_or_null(rule.age_of)},
                             {"correction", rule.correction}};
  }
  return {{"M", json_of(natural->M)},
          {"log_sd", natural->log_sd},
          {"estimators", estimators},
          {"oldest_age_given", natural->oldest_age_given},
          {"unbounded", json_of(natural->unbounded)},
          {"hamel_cope", natural->hamel_cope
                             ? Json{{"M", json_of(*natural->hamel_cope)}, {"log_sd", kHamelCopeSd}}
                             : Json()},
          {"reference_length", or_null(natural->reference_length)},
          {"by_age", list_of(natural->by_age)}};
}

Json json_of(const std::optional<StockParameters>& stock) {
  if (!stock) return nullptr;
  Json object = Json::object();
  for (const StockParameter& parameter : kStockParameters)
    object[parameter.key] = or_null((*stock).*parameter.value);
  object["unfished"] = stock->unfished;
  return object;
}

Json age_table(const GroupResult& group) {
  Json rows = Json::array();
  for (const AgeSummary& row : group.at_age) {
    Json fitted = Json::object();
    for (std::size_t i = 0; i < row.fitted.size(); ++i)
      fitted[group.fits[i].model] = or_null(row.fitted[i]);
    rows.push_back({{"age", row.age},
                    {"n", whole_if_possible(row.n)},
                    {"mean", row.mean},
                    {"sd", or_null(row.sd)},
                    {"n_maturity", whole_if_possible(row.n_maturity)},
                    {"n_mature", whole_if_possible(row.n_mature)},
                    {"fitted", fitted},
                    {"averaged", or_null(row.averaged)},
                    {"between_models_sd", or_null(row.between_models_sd)},
                    {"corrected_mean", or_null(row.corrected_mean)},
                    {"corrected_share_mature", or_null(row.corrected_share_mature)}});
  }
  return rows;
}

Json json_of(const GroupResult& group) {
  Json ogives{{"A50", nullptr}, {"L50", nullptr}};
  ogives.update(json_of(group.ogives));
  Json current = Json::object();
  for (const CurrentSurvival& survival : group.current) {
    current[survival.method] = {{"recruitment_age", or_null(survival.recruitment_age)},
                                {"n", survival.n > 0 ? whole_if_possible(survival.n) : Json()},
                                {"last_age", or_null(survival.last_age)},
                                {"overdispersion", or_null(survival.overdispersion)},
                                {"cohort_sd", or_null(survival.cohort_sd)},
                                {"p_exceeds_adapted", json_of(survival.exceeds_adapted)},
                                {"s", json_of(survival.s)},
                                {"Z", json_of(survival.Z)}};
  }
  Json longevity;
  if (group.oldest_age)
    longevity = {{"tmax", *group.oldest_age}, {"M", or_null(group.longevity_mortality)}};
  return {{"group", json_of(group.labels)},
          {"n", whole_if_possible(group.n)},
          {"error", json_of(group.error)},
          {"warnings", json_of(group.warnings)},
          {"estimation", text_or_null(group.estimation)},
          {"ranked_by", text_or_null(group.ranked_by)},
          {"supports_sigmoid", or_null(group.supports_sigmoid)},
          {"published", json_of(group.published)},
          {"adapted", json_of(group.adapted)},
          {"natural", json_of(group.natural)},
          {"fits", list_of(group.fits)},
          {"optimality", list_of(group.optimality)},
          {"ogives", ogives},
          {"current", current},
          {"selection", list_of(group.selection)},
          {"catch_at_age", group.catch_at_age},
          {"by_beta", list_of(group.by_beta)},
          {"longevity", longevity},
          {"corrections", json_of(group.corrections)},
          {"age_composition", list_of(group.age_composition)},
          {"at_age", age_table(group)}};
}

}  // namespace

std::string to_json(const Analysis& analysis, const Provenance& provenance) {
  Json groups = Json::array();
  for (const GroupResult& group : analysis.groups) groups.push_back(json_of(group));
  return json_document(
      provenance,
      {{"input", json_of(analysis.input)},
       {"warnings", json_of(analysis.warnings)},
       {"groups", groups},
       {"group_tests", list_of(analysis.group_tests)},
       {"parameter_tests", list_of(analysis.parameter_tests)},
       {"across_groups", list_of(analysis.across_groups)},
       {"adapted_across_groups",
        analysis.adapted_across_groups ? json_of(*analysis.adapted_across_groups) : Json()},
       {"age_sample", analysis.age_sample ? json_of(*analysis.age_sample) : Json()},
       {"length_sample", analysis.length_sample ? json_of(*analysis.length_sample) : Json()}});
}

std::string to_json(const AgeingAnalysis& analysis, const Provenance& provenance) {
  Json groups = Json::array();
  for (const AgeingGroup& group : analysis.groups) {
    const auto if_read = [&](const Json& value) { return group.error ? Json() : value; };
    const auto of_first_pair = [&](SymmetryTest ReadingPair::*test) {
      return group.pairs.empty() ? Json() : json_of(group.pairs.front().*test);
    };
    groups.push_back({{"group", json_of(group.labels)},
                      {"n", whole_if_possible(group.n)},
                      {"error", json_of(group.error)},
                      {"warnings", json_of(group.warnings)},
                      {"agreement", if_read(group.agreement)},
                      {"within_one_year", if_read(group.within_one_year)},
                      {"acv", if_read(group.acv)},
                      {"ape", if_read(group.ape)},
                      {"cv", if_read(json_of(group.cv))},
                      {"bowker", of_first_pair(&ReadingPair::bowker)},
                      {"evans_hoenig", of_first_pair(&ReadingPair::evans_hoenig)},
                      {"mcnemar", of_first_pair(&ReadingPair::mcnemar)},
                      {"pairs", list_of(group.pairs)}});
  }
  return json_document(provenance, {{"input", json_of(analysis.input)},
                                    {"warnings", json_of(analysis.warnings)},
                                    {"groups", groups}});
}

std::string to_json(const ReproductionAnalysis& analysis, const Provenance& provenance) {
  Json groups = Json::array();
  for (const ReproductionGroup& group : analysis.groups) {
    groups.push_back({{"group", json_of(group.labels)},
                      {"warnings", json_of(group.warnings)},
                      {"findings", list_of(group.findings)}});
  }
  return json_document(provenance, {{"input", json_of(analysis.input)},
                                    {"warnings", json_of(analysis.warnings)},
                                    {"groups", groups}});
}

}  // namespace biphase
