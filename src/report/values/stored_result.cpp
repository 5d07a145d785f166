#include "report/values/stored_result.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "data/cells/cells.hpp"
#include "growth/table.hpp"
#include "report/text/wording.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

Labels labels_in(const Value& group) {
  Labels labels;
  for (const auto& label : group.at("group").record())
    labels.emplace_back(label.name, label.value.text());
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

const Value& chosen_group(const Value::List& groups, const std::string& wanted) {
  std::vector<const Value*> matches;
  std::vector<std::string> names;
  for (const Value& group : groups) {
    names.push_back(quote(labels_text(labels_in(group))));
    if (has_labels(labels_in(group), wanted)) matches.push_back(&group);
  }
  if (matches.size() == 1) return *matches.front();
  if (labels_in(groups.front()).empty())
    refuse("bad_result", "It has no groups. Leave out --group.");
  refuse("bad_result", "{} Give --group one of {}.",
         wanted.empty()
             ? "It has several groups."
             : fmt::format("--group {} does not name exactly one of its groups.", quote(wanted)),
         list_in_words(names, "or"));
}

const Value* fit_of(const Value& group, const std::string& model) {
  for (const Value& fit : group.at("fits").list()) {
    if (fit.at("model").text() == model && fit.at("error").is_null()) return &fit;
  }
  return nullptr;
}

std::string chosen_model(const Value& group, const FitChoice& choice) {
  std::vector<std::string> stored;
  if (!group.at("adapted").is_null()) stored.emplace_back("adapted");
  for (const Value& fit : group.at("fits").list()) {
    if (fit.at("error").is_null() && fit.at("individuals").list().empty())
      stored.push_back(fit.at("model").text());
  }
  if (stored.empty())
    throw InputError("bad_result",
                     !group.at("published").is_null()
                         ? "That stock has no adapted M. Give `biphase mortality` its A50, or its "
                           "Linf, K and L50."
                     : group.at("fits").list().empty() && group.at("error").is_null()
                         ? "The fit has no growth curve, which takes lengths as well as ages."
                         : "That group has no fit of one curve. Choose another, or fit it again.");
  // The adapted M stands for VGO, and is the better estimate.
  std::vector<std::string> order = choice.liked;
  if (order.empty() || order.front() == "vgo") order.insert(order.begin(), "adapted");
  order.insert(order.end(), {"adapted", "vgo", "fgo", stored.front()});
  if (!choice.model.empty()) order = {choice.model};
  const auto found = std::find_first_of(order.begin(), order.end(), stored.begin(), stored.end());
  if (found != order.end()) return *found;
  refuse("bad_result", "It has no fit of {}. Give --from-model {}.", quote(choice.model),
         list_in_words(stored, "or"));
}

void take_values(const Value& fit, NamedValues& values) {
  for (const auto& held : fit.at("held").record())
    values[held.name] = held.value.number().value_or(kNaN);
  for (const auto& parameter : fit.at("parameters").record()) {
    const auto value = parameter.value.at("estimate").number();
    if (!value)
      refuse("bad_result", "Its {} has no finite value. Choose another fit with --from-model.",
             printable(parameter.name));
    values[parameter.name] = *value;
  }
}

void take_doubts(const Value& warnings, Bearing bearing, std::vector<Notice>& kept) {
  for (const Value& warning : warnings.list()) {
    if (const std::string code = warning.at("code").text(); bears_on({code, ""}, bearing))
      kept.push_back(
          {code, "In the fit that this starts from: " + printable(warning.at("message").text())});
  }
}

void doubt_optimum(const Value& group, std::vector<Notice>& warnings) {
  if (group.at("adapted").at("method").text() == "short_years") {
    add_warning(warnings, "short_life",
                "This stock grows or matures faster than yearly seasons can show. The life here "
                "has its M and its size, but not its pace.");
  }
  const auto adapted = group.at("adapted").at("M").at("estimate").number();
  const auto natural = group.at("natural").at("M").at("estimate").number();
  if (adapted && natural && std::abs(std::log(*adapted / *natural)) > std::log(1.5)) {
    add_warning(warnings, "far_from_natural",
                "This rests on the adapted M of {}, under which the growth seen is optimal. The "
                "natural M is {}, so {}.",
                significant(*adapted), significant(*natural),
                *adapted > *natural
                    ? "the stock may bear less fishing than is shown here"
                    : "yields here may be too high, and the best size limit too large");
  }
  const Value& published = group.at("published");
  if (!published.is_null() && published.at("Linf").is_null() && published.at("L50").is_null()) {
    add_warning(warnings, "no_length",
                "No length was given for this stock, so lengths here are in years of juvenile "
                "growth. Give `biphase mortality` its --linf or --l50.");
  }
}

// The ends of the interval of M, as far as a scenario can follow them.
void take_interval(const Value& M, FittedPopulation& population) {
  for (const char* end : {"lower", "upper"}) {
    const auto value = M.at(end).number();
    if (!value) continue;
    double kept = *value;
    if (!kSurvivalRange.contains(std::exp(-kept))) {
      kept = kept < 1 ? 0.00502 : 4.6;
      add_warning(population.warnings, "interval_cut",
                  "The interval of M runs to {}, and is followed only as far as {:g}, the end of "
                  "the range supported.",
                  significant(*value), kept);
    }
    population.origin.mortalities.push_back(kept);
  }
}

FittedPopulation population_in(const Value& result, const FitChoice& choice) {
  const Value::List& groups = result.at("groups").list();
  if (!result.at("schema").number())
    refuse("bad_result",
           "It is not JSON as biphase writes it: it may be empty, cut short, edited, or a text or "
           "CSV report. Make it again, as in `biphase mortality fish.csv --out result.json`.");
  if (!is_one_of(result.at("command").text(), {"fit", "compare", "mortality"}) || groups.empty())
    refuse("bad_result",
           "It is not the JSON result of fit, compare or mortality. Make one as in `biphase "
           "mortality fish.csv --out result.json`.");
  if (result.at("schema").number() != 1)
    refuse("bad_result", "It is from a later biphase. Update this one.");
  const Value& group = chosen_group(groups, choice.group);
  const std::string source = chosen_model(group, choice);
  FittedPopulation population{.model = source == "adapted" ? "vgo" : source,
                              .error = lower_case(result.at("settings").at("error").text())};
  const Value* const fit = fit_of(group, population.model);
  if (fit != nullptr) take_values(*fit, population.values);
  const Value& M = source == "adapted" ? group.at("adapted").at("M") : fit->at("derived").at("M");
  if (source == "adapted") {
    for (const auto& value : group.at("adapted").at("optimum").record())
      population.values[value.name == "survival" ? "s" : value.name] =
          value.value.number().value_or(kNaN);
    take_doubts(group.at("warnings"), kOnAdapted, population.warnings);
    doubt_optimum(group, population.warnings);
  } else {
    take_doubts(fit->at("warnings"), kOnFit, population.warnings);
  }
  take_doubts(group.at("warnings"), kOnSample, population.warnings);
  for (const auto& method : group.at("current").record()) {
    if (!population.current_mortality)
      population.current_mortality = method.value.at("Z").at("estimate").number();
  }
  const Labels labels = labels_in(group);
  const std::string file = result.at("input").at("file").text();
  std::string rows;
  for (const Value& condition : result.at("settings").at("where").list())
    rows += ", " + printable(condition.text());
  population.origin = {
      fmt::format(
          "{} of {}{}{}",
          source == "adapted" ? "the adapted M" : "the " + printable(display_name(source)) + " fit",
          file.empty() ? "published parameters" : printable(file), rows,
          labels.empty() ? "" : ", " + labels_text(labels)),
      result.at("input").at("length_unit").text()};
  if (const double level = result.at("settings").at("level").number().value_or(0.95); level != 0.95)
    population.origin.description += fmt::format(", with its {:g}% interval of M", 100 * level);
  population.origin.mortality = M.at("estimate").number();
  take_interval(M, population);
  return population;
}

}  // namespace

FittedPopulation fitted_population(const Value& result, const std::string& name,
                                   const FitChoice& choice) {
  try {
    return population_in(result, choice);
  } catch (const InputError& error) {
    refuse(error.notice().code, "{}: {}", printable(name), error.what());
  }
}

}  // namespace biphase
