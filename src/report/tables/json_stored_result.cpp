#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "data/cells/cells.hpp"
#include "growth/table.hpp"
#include "report/tables/json.hpp"
#include "report/tables/stored_result.hpp"
#include "report/text/wording.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

// Null where it is absent, as a key of a later release is from an earlier result.
const Json& member(const Json& object, const std::string& key) {
  static const Json null;
  return object.is_object() && object.contains(key) ? object.at(key) : null;
}

std::optional<double> number_in(const Json& value) {
  return value.is_number() ? std::optional(value.get<double>()) : std::nullopt;
}
std::string text_in(const Json& value) { return value.is_string() ? value.get<std::string>() : ""; }

Labels labels_in(const Json& group) {
  Labels labels;
  for (const auto& label : member(group, "group").items())
    labels.emplace_back(label.key(), text_in(label.value()));
  return labels;
}

bool has_labels(const Labels& labels, const std::string& wanted) {
  const auto has = [&](const std::string& part) {
    const std::size_t equals = part.find('=');
    return std::any_of(labels.begin(), labels.end(), [&](const auto& label) {
      return (equals == std::string::npos ||
              lower_case(trim(part.substr(0, equals))) == lower_case(label.first)) &&
             comparable(trim(part.substr(equals + 1)), DecimalMark::point) ==
                 comparable(label.second, DecimalMark::point);
    });
  };
  const std::vector<std::string> parts = split(wanted, ',');
  return wanted.empty() || has(wanted) || std::all_of(parts.begin(), parts.end(), has);
}

const Json& chosen_group(const Json& groups, const std::string& wanted) {
  std::vector<const Json*> matches;
  std::vector<std::string> names;
  for (const Json& group : groups) {
    names.push_back(quote(labels_text(labels_in(group))));
    if (has_labels(labels_in(group), wanted)) matches.push_back(&group);
  }
  if (matches.size() == 1) return *matches.front();
  if (labels_in(groups.front()).empty())
    throw InputError("bad_result", "It has no groups. Leave out --group.");
  throw InputError(
      "bad_result",
      fmt::format(
          "{} Give --group one of {}.",
          wanted.empty()
              ? "It has several groups."
              : fmt::format("--group {} does not name exactly one of its groups.", quote(wanted)),
          list_in_words(names, "or")));
}

const Json* fit_of(const Json& group, const std::string& model) {
  for (const Json& fit : member(group, "fits")) {
    if (text_in(member(fit, "model")) == model && member(fit, "error").is_null()) return &fit;
  }
  return nullptr;
}

std::string chosen_model(const Json& group, const FitChoice& choice) {
  std::vector<std::string> stored;
  if (member(group, "adapted").is_object()) stored.emplace_back("adapted");
  for (const Json& fit : member(group, "fits")) {
    if (member(fit, "error").is_null() && member(fit, "individuals").empty())
      stored.push_back(text_in(member(fit, "model")));
  }
  if (stored.empty())
    throw InputError("bad_result",
                     member(group, "published").is_object()
                         ? "That stock has no adapted M. Give `biphase mortality` its A50, or its "
                           "Linf, K and L50."
                         : "That group has no fit of one curve. Choose another, or fit it again.");
  // The adapted M stands for VGO, and is the better estimate.
  std::vector<std::string> order = choice.liked;
  if (order.empty() || order.front() == "vgo") order.insert(order.begin(), "adapted");
  order.insert(order.end(), {"adapted", "vgo", "fgo", stored.front()});
  if (!choice.model.empty()) order = {choice.model};
  const auto found = std::find_first_of(order.begin(), order.end(), stored.begin(), stored.end());
  if (found != order.end()) return *found;
  throw InputError("bad_result", fmt::format("It has no fit of {}. Give --from-model {}.",
                                             quote(choice.model), list_in_words(stored, "or")));
}

void take_values(const Json& fit, NamedValues& values) {
  for (const auto& held : member(fit, "held").items())
    values[held.key()] = number_in(held.value()).value_or(kNaN);
  for (const auto& parameter : member(fit, "parameters").items()) {
    const auto value = number_in(member(parameter.value(), "estimate"));
    if (!value)
      throw InputError(
          "bad_result",
          fmt::format("Its {} has no finite value. Choose another fit with --from-model.",
                      printable(parameter.key())));
    values[parameter.key()] = *value;
  }
}

void take_doubts(const Json& warnings, std::initializer_list<std::string_view> codes,
                 std::vector<Notice>& kept) {
  for (const Json& warning : warnings) {
    if (const std::string code = text_in(member(warning, "code")); is_one_of(code, codes))
      kept.push_back({code, "In the fit that this starts from: " +
                                printable(text_in(member(warning, "message")))});
  }
}

void doubt_optimum(const Json& group, std::vector<Notice>& warnings) {
  if (text_in(member(member(group, "adapted"), "method")) == "short_years") {
    warnings.push_back({"short_life",
                        "This stock grows or matures faster than yearly seasons can show. The "
                        "life here has its M and its size, but not its pace."});
  }
  const Json& published = member(group, "published");
  if (published.is_object() && member(published, "Linf").is_null() &&
      member(published, "L50").is_null()) {
    warnings.push_back({"no_length",
                        "No length was given for this stock, so lengths here are in years of "
                        "juvenile growth. Give `biphase mortality` its --linf or --l50."});
  }
}

// The ends of the interval of M, as far as a scenario can follow them.
void take_interval(const Json& M, FittedPopulation& population) {
  for (const char* end : {"lower", "upper"}) {
    const auto value = number_in(member(M, end));
    if (!value) continue;
    double kept = *value;
    if (!kSurvivalRange.contains(std::exp(-kept))) {
      kept = kept < 1 ? 0.00502 : 4.6;
      population.warnings.push_back(
          {"interval_cut", fmt::format("The interval of M runs to {}, and is followed only as far "
                                       "as {:g}, the end of the range supported.",
                                       significant(*value), kept)});
    }
    population.origin.mortalities.push_back(kept);
  }
}

FittedPopulation population_in(const Json& result, const FitChoice& choice) {
  const Json& groups = member(result, "groups");
  if (!result.is_object() || !member(result, "schema").is_number())
    throw InputError(
        "bad_result",
        "It is not JSON as biphase writes it: it may be empty, cut short, edited, or a text or CSV "
        "report. Make it again, as in `biphase mortality fish.csv --out result.json`.");
  if (!is_one_of(text_in(member(result, "command")), {"fit", "compare", "mortality"}) ||
      !groups.is_array() || groups.empty())
    throw InputError("bad_result",
                     "It is not the JSON result of fit, compare or mortality. Make one as in "
                     "`biphase mortality fish.csv --out result.json`.");
  if (number_in(member(result, "schema")) != 1)
    throw InputError("bad_result", "It is from a later biphase. Update this one.");
  const Json& group = chosen_group(groups, choice.group);
  const std::string source = chosen_model(group, choice);
  FittedPopulation population{
      .model = source == "adapted" ? "vgo" : source,
      .error = lower_case(text_in(member(member(result, "settings"), "error")))};
  const Json* const fit = fit_of(group, population.model);
  if (fit != nullptr) take_values(*fit, population.values);
  const Json& M = source == "adapted" ? member(member(group, "adapted"), "M")
                                      : member(member(*fit, "derived"), "M");
  if (source == "adapted") {
    for (const auto& value : member(member(group, "adapted"), "optimum").items())
      population.values[value.key() == "survival" ? "s" : value.key()] =
          number_in(value.value()).value_or(kNaN);
    take_doubts(member(group, "warnings"),
                {"far_from_optimal", "maturation_not_sampled", "adapted_open_interval",
                 "parameters_disagree"},
                population.warnings);
    doubt_optimum(group, population.warnings);
  } else {
    take_doubts(member(*fit, "warnings"),
                {"not_optimal", "runaway_mortality", "on_bound", "not_converged",
                 "maturation_outside_data", "open_interval"},
                population.warnings);
  }
  take_doubts(member(group, "warnings"),
              {"aged_by_length", "cut_by_min_length", "conditional_on_length", "idle_selectivity",
               "binned_lengths", "raised_lengths", "wide_length_classes", "no_maturity",
               "no_immature", "no_mature"},
              population.warnings);
  for (const auto& method : member(group, "current").items()) {
    if (!population.current_mortality)
      population.current_mortality = number_in(member(member(method.value(), "Z"), "estimate"));
  }
  const Labels labels = labels_in(group);
  const std::string file = text_in(member(member(result, "input"), "file"));
  population.origin = {
      fmt::format(
          "{} of {}{}",
          source == "adapted" ? "the adapted M" : "the " + printable(display_name(source)) + " fit",
          file.empty() ? "published parameters" : printable(file),
          labels.empty() ? "" : ", " + labels_text(labels)),
      text_in(member(member(result, "input"), "length_unit"))};
  take_interval(M, population);
  return population;
}

}  // namespace

FittedPopulation fitted_population(const std::string& json, const std::string& name,
                                   const FitChoice& choice) {
  try {
    return population_in(Json::parse(json, nullptr, false), choice);
  } catch (const InputError& error) {
    throw InputError(error.notice().code, fmt::format("{}: {}", printable(name), error.what()));
  }
}

}  // namespace biphase
