#include "report/analysis.hpp"

#include "report/values/common.hpp"

namespace biphase {

static Value plain(const AcrossGroups& across) {
  return {{"model", across.model},
          {"groups", across.groups},
          {"correlation", plain(across.correlation)},
          {"slope", plain(across.slope)}};
}

static Value plain(const GroupTest& test) {
  const auto if_made = [&](const Value& value) { return test.error ? Value() : value; };
  return {{"model", test.model},    {"error", plain(test.error)},
          {"groups", test.groups},  {"statistic", if_made(test.statistic)},
          {"df", if_made(test.df)}, {"p_value", if_made(test.p_value)}};
}

static Value plain(const ParameterTest& row) {
  Value object{{"parameter", row.parameter}, {"common", row.common}};
  object.update(plain(row.test));
  return object;
}

static Value plain(const AgeShare& row) {
  return {{"age", whole_if_possible(row.age)},
          {"plus_group", row.plus_group},
          {"share", plain(row.share)}};
}

static Value plain(const Corrections& done) {
  Value::List moved;
  for (const MovedAnswer& answer : done.moved) {
    Value values = Value::Record{};
    for (std::size_t i = 0; i < answer.values.size(); ++i)
      values[i == 0 ? "none" : done.applied[i - 1]] = answer.values[i];
    moved.push_back(
        {{"model", answer.model}, {"name", answer.name}, {"age", answer.age}, {"after", values}});
  }
  return {{"applied", done.applied},
          {"conditional", done.conditional},
          {"n_aged", whole_if_possible(done.n_aged)},
          {"n_unaged", whole_if_possible(done.n_unaged)},
          {"length_class", done.length_class},
          {"ageing_cv", plain(done.ageing_cv)},
          {"moved", moved}};
}

static Value plain(const OptimalityCheck& check) {
  return {{"model", check.model},
          {"passed", check.passed},
          {"delta_aicc", check.delta_aicc},
          {"free_nll", check.free_nll},
          {"free_m", check.free_m}};
}

static Value age_table(const GroupResult& group) {
  Value::List rows;
  for (const AgeSummary& row : group.at_age) {
    Value fitted = Value::Record{};
    for (std::size_t i = 0; i < row.fitted.size(); ++i) fitted[group.fits[i].model] = row.fitted[i];
    rows.push_back({{"age", row.age},
                    {"n", whole_if_possible(row.n)},
                    {"mean", row.mean},
                    {"sd", row.sd},
                    {"n_maturity", whole_if_possible(row.n_maturity)},
                    {"n_mature", whole_if_possible(row.n_mature)},
                    {"fitted", fitted},
                    {"averaged", row.averaged},
                    {"between_models_sd", row.between_models_sd},
                    {"corrected_mean", row.corrected_mean},
                    {"corrected_share_mature", row.corrected_share_mature}});
  }
  return rows;
}

static Value plain(const GroupResult& group) {
  Value ogives{{"A50", nullptr}, {"L50", nullptr}};
  ogives.update(plain(group.ogives));
  Value longevity;
  if (group.oldest_age) longevity = {{"tmax", *group.oldest_age}, {"M", group.longevity_mortality}};
  return {{"group", plain(group.labels)},
          {"n", whole_if_possible(group.n)},
          {"error", plain(group.error)},
          {"warnings", plain(group.warnings)},
          {"estimation", text_or_null(group.estimation)},
          {"ranked_by", text_or_null(group.ranked_by)},
          {"supports_sigmoid", group.supports_sigmoid},
          {"published", plain(group.published)},
          {"adapted", plain(group.adapted)},
          {"natural", plain(group.natural)},
          {"fits", plain(group.fits)},
          {"optimality", plain(group.optimality)},
          {"ogives", ogives},
          {"current", plain(group.current)},
          {"selection", plain(group.selection)},
          {"catch_at_age", group.catch_at_age},
          {"by_beta", plain(group.by_beta)},
          {"longevity", longevity},
          {"corrections", plain(group.corrections)},
          {"age_composition", plain(group.age_composition)},
          {"at_age", age_table(group)}};
}

Value plain_result(const Analysis& analysis) {
  return {{"input", plain(analysis.input)},
          {"warnings", plain(analysis.warnings)},
          {"groups", plain(analysis.groups)},
          {"group_tests", plain(analysis.group_tests)},
          {"parameter_tests", plain(analysis.parameter_tests)},
          {"across_groups", plain(analysis.across_groups)},
          {"adapted_across_groups", plain(analysis.adapted_across_groups)},
          {"age_sample", plain(analysis.age_sample)},
          {"length_sample", plain(analysis.length_sample)}};
}

}  // namespace biphase
