#include <cmath>

#include "data/sample/stock_parameters.hpp"
#include "inference/mortality/calibration.hpp"
#include "report/analysis.hpp"
#include "report/evolution.hpp"
#include "report/tables/csv.hpp"
#include "report/values/common.hpp"

namespace biphase {
namespace {

// What one row is about, apart from its group.
struct Subject {
  std::string section;
  std::string model{};
  std::optional<double> beta{};
  std::optional<double> age{};
  std::vector<Notice> notices{};
  std::string individual{};
};

class GroupRows {
 public:
  GroupRows(CsvWriter& csv, const Analysis& analysis, const GroupResult& group)
      : csv_(csv), about_file_(analysis.warnings), group_(group) {}

  // `of` follows each name, in the test of one parameter.
  void write(const GroupTest& test, const char* section, const std::string& of = "",
             std::optional<double> common = {}) {
    const Subject subject{section, test.model};
    if (test.error) return add_error(subject, *test.error, "error" + of);
    add(subject, "common" + of, common);
    add(subject, "statistic" + of, test.statistic);
    add(subject, "df" + of, test.df);
    add(subject, of.empty() ? "p_value" : "p" + of, test.p_value);
  }

  void write(const AcrossGroups& across, const char* section) {
    if (across.correlation) add({section, across.model}, "correlation", *across.correlation);
    if (across.slope) add({section, across.model}, "slope", *across.slope);
  }

  void write() {
    add({"fit"}, "supports_sigmoid", group_.supports_sigmoid);
    if (!group_.published) add({"sample"}, "n", group_.n);
    for (const StockParameter& parameter : kStockParameters)
      add({"published"}, parameter.key,
          group_.published.value_or(StockParameters{}).*parameter.value);
    if (group_.error) add_error({"sample"}, *group_.error);
    for (const ModelFit& fit : group_.fits) add_fit(fit);
    for (const OptimalityCheck& check : group_.optimality)
      add({"optimality", check.model}, "delta_aicc", check.delta_aicc);
    for (const NamedEstimate& ogive : group_.ogives) add({"ogive"}, ogive.name, ogive.value);
    for (const CurrentSurvival& current : group_.current) {
      const Subject subject{
          .section = "current", .model = current.method, .age = current.recruitment_age};
      add(subject, "s", current.s);
      add(subject, "Z", current.Z);
      for (const auto& chance : current.exceeds_adapted)
        add(subject, "p_exceeds_" + chance.first, chance.second);
    }
    for (const Selection& selection : group_.selection) {
      if (selection.shift) add_shift({"selection", selection.model}, *selection.shift);
    }
    for (const BetaResult& result : group_.by_beta) {
      if (!result.error)
        add({"by_beta", result.model, result.beta, {}, result.warnings}, "M", result.M);
    }
    add({.section = "longevity", .age = group_.oldest_age}, "M", group_.longevity_mortality);
    if (group_.adapted) add_adapted(*group_.adapted);
    if (group_.natural) add_natural(*group_.natural);
    if (group_.corrections) add_corrections(*group_.corrections);
    if (group_.current.empty() && group_.by_beta.empty()) add_age_table();
  }

 private:
  void add_corrections(const Corrections& done) {
    if (done.ageing_cv) add({"sample"}, "ageing_cv", *done.ageing_cv);
    add({"sample"}, "length_class", done.length_class);
    for (const MovedAnswer& answer : done.moved) {
      for (std::size_t i = 0; i < answer.values.size(); ++i)
        add({i == 0 ? "uncorrected" : "after_" + done.applied[i - 1], answer.model, {}, answer.age},
            answer.name, answer.values[i]);
    }
    for (const AgeShare& row : group_.age_composition)
      add({.section = "age_composition", .age = row.age},
          row.plus_group ? "share_at_least" : "share", row.share);
  }

  void add_shift(const Subject& subject, const Shift& shift) {
    add(subject, "first_spawning_age", shift.after.first_spawning_age);
    add(subject, "length_maturity", shift.after.length_maturity);
    add(subject, "length_inf", shift.after.length_inf);
    add(subject, "fitness_lost", shift.fitness_lost);
  }

  void add_change(const Subject& subject, const Change& change) {
    for (const ChangeMeasure& measure : change_measures()) {
      if (const auto ratio = measure.of(change)) {
        add(subject, measure.key + "_ratio",
            Estimate{.estimate = ratio->value,
                     .lower = ratio->lower,
                     .upper = ratio->upper,
                     .interval = "plausible"});
      }
    }
  }

  void add_adapted(const AdaptedMortality& adapted) {
    const Subject subject{"adapted", "", adapted.optimum.beta};
    add(subject, "M", adapted.M);
    add(subject, "log_sd", adapted.log_sd);
    add(subject, "prediction_log_sd", adapted.prediction_log_sd);
    if (!adapted.misfit.at_age.empty()) {
      add(subject, "misfit_length_percent", adapted.misfit.length_percent);
      add(subject, "misfit_maturation_years", adapted.misfit.maturation_years);
    }
    if (const auto& against = adapted.against_current) {
      add(subject, "z_ratio", against->ratio);
      add(subject, "p_z_exceeds", against->p_exceeds);
      if (against->shift) add_shift({"adapted_selection", "", subject.beta}, *against->shift);
      if (against->change) add_change({"adapted_century", "", subject.beta}, *against->change);
    }
    for (const BetaResult& result : adapted.by_beta) {
      if (!result.error) add({"adapted_by_beta", "", result.beta}, "M", result.M);
    }
    for (const AgeDeparture& row : adapted.misfit.at_age)
      add({"misfit", "", subject.beta, row.age}, "percent", row.percent);
  }

  void add_natural(const NaturalMortality& natural) {
    add({"natural", "pooled"}, "M", natural.M);
    add({"natural", "pooled"}, "log_sd", natural.log_sd);
    for (const MortalityPrediction& rule : natural.estimators) {
      add({"natural", rule.name}, "M", rule.M);
      add({"natural", rule.name}, "log_sd", rule.log_sd);
      add({"natural", rule.name}, "weight", rule.weight);
      add({"natural", rule.name}, "from", rule.from);
      add({"natural", rule.name}, "correction", rule.correction);
    }
    if (natural.unbounded) add({"natural", "unbounded"}, "M", *natural.unbounded);
    if (natural.hamel_cope) {
      add({"prior", "hamel_cope"}, "M", *natural.hamel_cope);
      add({"prior", "hamel_cope"}, "log_sd", kHamelCopeSd);
    }
    add({"natural_by_age"}, "reference_length", natural.reference_length);
    for (const MortalityAtAge& row : natural.by_age) {
      add({.section = "natural_by_age", .age = row.age}, "length", row.length);
      add({.section = "natural_by_age", .age = row.age}, "M", row.M);
    }
  }

  void add_fit(const ModelFit& fit) {
    Subject subject{.section = "fit", .model = fit.model, .notices = fit.warnings};
    if (fit.error) return add_error(subject, *fit.error);
    for (const auto& held : fit.held) {
      if (held.first == "beta") subject.beta = held.second;
    }
    const Value values = plain(fit);
    for (const char* name :
         {"m", "nll", "nll_length", "nll_maturity", "aicc", "rss", "lfss", "rank", "delta_aicc",
          "delta_dic", "weight", "paic", "pprob", "dic", "waic"})
      add(subject, name, values.at(name).number());
    if (fit.posterior) {
      for (const auto& T : fit.posterior->T_probabilities)
        add({"T_probability", fit.model, subject.beta, T.first}, "probability", T.second);
    }
    for (const IndividualFit& animal : fit.individuals) {
      const Subject own{"individual", fit.model, subject.beta, {}, subject.notices, animal.id};
      for (const NamedEstimate& parameter : animal.parameters)
        add(own, parameter.name, parameter.value);
    }
    subject.section = "submodel";
    for (const SubmodelTest& test : fit.submodels) {
      add(subject, "F " + test.name, test.F);
      add(subject, "p " + test.name, test.p_value);
    }
    for (const CurvePoint& point : fit.curve) {
      const Subject at_age{"curve", fit.model, subject.beta, point.age, subject.notices};
      add(at_age, "size", point.size);
      add(at_age, "prediction",
          Estimate{.estimate = point.size.estimate,
                   .lower = point.prediction_lower,
                   .upper = point.prediction_upper,
                   .status = ""});
    }
    subject.section = "parameter";
    for (const NamedEstimate& parameter : fit.parameters)
      add(subject, parameter.name, parameter.value);
    subject.section = "derived";
    for (const NamedEstimate& quantity : fit.derived) add(subject, quantity.name, quantity.value);
  }

  void add_age_table() {
    for (const AgeSummary& row : group_.at_age) {
      Subject subject{.section = "at_age", .age = row.age};
      add(subject, "n", row.n);
      add(subject, "mean", row.mean);
      add(subject, "sd", row.sd);
      add(subject, "corrected_mean", row.corrected_mean);
      add(subject, "corrected_share_mature", row.corrected_share_mature);
      add(subject, "averaged", row.averaged);
      for (std::size_t i = 0; i < row.fitted.size(); ++i) {
        subject.model = group_.fits[i].model;
        add(subject, "fitted", row.fitted[i]);
      }
    }
  }

  void add_error(Subject subject, const Notice& error, std::string_view name = "error") {
    subject.notices.push_back(error);
    add(subject, name, Estimate{.status = "failed"});
  }

  void add(const Subject& subject, std::string_view name, std::optional<double> value) {
    if (value) add(subject, name, Estimate{.estimate = value, .status = ""});
  }

  void add(const Subject& subject, std::string_view name, const Estimate& value) {
    csv_.labels(group_.labels)
        .values({subject.section, subject.model, subject.individual, subject.beta, subject.age})
        .text(name);
    csv_.values({value.estimate, value.se, value.lower, value.upper, value.interval, value.status,
                 value.ess_bulk, value.rhat});
    csv_.text(codes_text({&about_file_, &group_.warnings, &subject.notices})).end_row();
  }

  CsvWriter& csv_;
  const std::vector<Notice>& about_file_;
  const GroupResult& group_;
};

}  // namespace

std::string to_csv(const Analysis& analysis) {
  CsvWriter csv;
  csv.header(analysis.groups.front().labels,
             {"section", "model", "individual", "beta", "age", "name", "estimate", "se", "lower",
              "upper", "interval", "status", "ess_bulk", "rhat", "warnings"});
  for (const GroupResult& group : analysis.groups) GroupRows(csv, analysis, group).write();
  GroupResult all{.labels = analysis.groups.front().labels};
  for (auto& label : all.labels) label.second.clear();
  GroupRows overall(csv, analysis, all);
  for (const GroupTest& test : analysis.group_tests) overall.write(test, "group_test");
  for (const ParameterTest& row : analysis.parameter_tests)
    overall.write(row.test, "parameter_test", " " + row.parameter, row.common);
  for (const AcrossGroups& across : analysis.across_groups) overall.write(across, "across_groups");
  if (analysis.adapted_across_groups)
    overall.write(*analysis.adapted_across_groups, "adapted_across_groups");
  return csv.take();
}

std::string draws_csv(const PosteriorSummary& posterior) {
  CsvWriter csv;
  csv.texts({".chain", ".iteration", ".draw"});
  for (const auto& column : posterior.draws) csv.text(column.first);
  csv.end_row();
  const std::size_t draws = posterior.draws.front().second.size();
  const std::size_t per_chain = draws / posterior.chains;
  for (std::size_t draw = 0; draw < draws; ++draw) {
    for (const std::size_t place : {draw / per_chain, draw % per_chain, draw})
      csv.number(static_cast<double>(place + 1));
    for (const auto& column : posterior.draws)
      std::isinf(column.second[draw]) ? csv.text("Inf") : csv.number(column.second[draw]);
    csv.end_row();
  }
  return csv.take();
}

}  // namespace biphase
