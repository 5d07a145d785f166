#include "data/sample/stock_parameters.hpp"
#include "inference/mortality/calibration.hpp"
#include "report/values/common.hpp"

namespace biphase {

static Value plain(const AgeDeparture& row) {
  return {{"age", row.age},
          {"n", whole_if_possible(row.n)},
          {"optimal_length", row.optimal_length},
          {"percent", plain(row.percent)}};
}

static Value plain(const MortalityAtAge& row) {
  return {{"age", whole_if_possible(row.age)}, {"length", row.length}, {"M", plain(row.M)}};
}

static Value plain(const CurrentAgainstAdapted& against) {
  return {{"ratio", plain(against.ratio)},
          {"p_exceeds", against.p_exceeds},
          {"shift", plain(against.shift)},
          {"at_lower_ratio", plain(against.at_lower_ratio)},
          {"at_upper_ratio", plain(against.at_upper_ratio)},
          {"change", plain(against.change)}};
}

Value plain(const BetaResult& result) {
  return {{"model", result.model},
          {"beta", result.beta},
          {"error", plain(result.error)},
          {"warnings", plain(result.warnings)},
          {"nll", result.error || result.model == "adapted" ? Value() : Value(result.nll)},
          {"M", result.error ? Value() : plain(result.M)}};
}

Value plain(const Selection& selection) {
  return {{"model", selection.model},
          {"withheld", plain(selection.withheld)},
          {"shift", plain(selection.shift)}};
}

Value plain(const AdaptedMortality& adapted) {
  const Conditions& optimum = adapted.optimum;
  const auto if_measured = [&](double misfit) {
    return adapted.misfit.at_age.empty() ? Value() : Value(misfit);
  };
  return {{"M", plain(adapted.M)},
          {"log_sd", adapted.log_sd},
          {"method", adapted.method},
          {"prediction_log_sd", adapted.prediction_log_sd},
          {"optimum",
           {{"survival", optimum.survival},
            {"beta", optimum.beta},
            {"h", optimum.h},
            {"v0", optimum.v0}}},
          {"misfit",
           {{"length_percent", if_measured(adapted.misfit.length_percent)},
            {"maturation_years", if_measured(adapted.misfit.maturation_years)},
            {"at_age", plain(adapted.misfit.at_age)}}},
          {"against_current", plain(adapted.against_current)},
          {"by_beta", plain(adapted.by_beta)}};
}

Value plain(const NaturalMortality& natural) {
  Value estimators = Value::Record{};
  for (const MortalityPrediction& rule : natural.estimators) {
    estimators[rule.name] = {{"M", plain(rule.M)},
                             {"log_sd", rule.log_sd},
                             {"weight", rule.weight},
                             {"from", rule.from},
                             {"age_of", text_or_null(rule.age_of)},
                             {"correction", rule.correction}};
  }
  return {{"M", plain(natural.M)},
          {"log_sd", natural.log_sd},
          {"estimators", estimators},
          {"oldest_age_given", natural.oldest_age_given},
          {"unbounded", plain(natural.unbounded)},
          {"hamel_cope", natural.hamel_cope
                             ? Value{{"M", plain(*natural.hamel_cope)}, {"log_sd", kHamelCopeSd}}
                             : Value()},
          {"reference_length", natural.reference_length},
          {"by_age", plain(natural.by_age)}};
}

Value plain(const StockParameters& stock) {
  Value object = Value::Record{};
  for (const StockParameter& parameter : kStockParameters)
    object[parameter.key] = stock.*parameter.value;
  object["unfished"] = stock.unfished;
  return object;
}

Value plain(const std::vector<CurrentSurvival>& methods) {
  Value current = Value::Record{};
  for (const CurrentSurvival& survival : methods) {
    current[survival.method] = {{"recruitment_age", survival.recruitment_age},
                                {"n", survival.n > 0 ? whole_if_possible(survival.n) : Value()},
                                {"last_age", survival.last_age},
                                {"overdispersion", survival.overdispersion},
                                {"cohort_sd", survival.cohort_sd},
                                {"p_exceeds_adapted", plain(survival.exceeds_adapted)},
                                {"s", plain(survival.s)},
                                {"Z", plain(survival.Z)}};
  }
  return current;
}

}  // namespace biphase
