#include "data/column_plan.hpp"

#include <map>

#include <fmt/format.h>

#include "data/column_names.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

double ages_per_year(const std::string& given, const std::string& in_file) {
  const std::map<std::string, double> per_year{
      {"years", 1}, {"months", 12}, {"weeks", 365.25 / 7}, {"days", 365.25}};
  const auto found = per_year.find(given.empty() ? in_file : standard_unit(given));
  if (found != per_year.end()) return found->second;
  if (given.empty()) return 1;
  throw InputError("bad_option", fmt::format("--age-unit is {}. Give years, months, weeks or days.",
                                             quote(given)));
}

// A name such as "n" or "catch" is taken as a tally only in a table of ages alone.
std::optional<std::size_t> find_count(const std::vector<std::string>& names,
                                      const ReadOptions& options, bool has_sizes,
                                      std::vector<Notice>& warnings) {
  const auto count = find_column(names, Role::count, options.count);
  if (count || !options.count.empty()) return count;
  if (!has_sizes) return find_column(names, Role::possible_count, "");
  for (const std::size_t column : best_matches(names, Role::possible_count)) {
    warnings.push_back({"possible_count",
                        fmt::format("Each row was taken as one animal. If {0} is the number of "
                                    "animals in the row, give --count {0}; if not, --count none.",
                                    quote(names[column]))});
  }
  return {};
}

void check_maturity_flags(const ReadOptions& options, const ColumnPlan& plan,
                          const std::vector<std::string>& names) {
  if (!options.mature_from.empty() && !options.mature_values.empty()) {
    throw InputError("bad_option",
                     "--mature-from and --mature-values both say which animals are "
                     "mature. Give one of them.");
  }
  if (!plan.maturity && !(options.mature_from.empty() && options.mature_values.empty())) {
    throw InputError("missing_column",
                     fmt::format("The mature codes are given, but no maturity column was found. "
                                 "Name it with --maturity. The columns are {}.",
                                 list_columns(names)));
  }
}

void check_size_flags(const ReadOptions& options, const ColumnPlan& plan,
                      const std::vector<std::string>& names) {
  if (!is_one_of(options.response, {"", "length", "weight"})) {
    throw InputError("bad_option", fmt::format("--response is {}. Give length or weight.",
                                               quote(options.response)));
  }
  if (options.response == "weight" && !plan.weight && !plan.length) {
    throw InputError(
        "missing_column",
        fmt::format("No column of weights was found. Name it with --weight, or make weights "
                    "from lengths with --length-weight A,B. The columns are {}.",
                    list_columns(names)));
  }
  require_within("min-length", options.min_length, {0, kInfinity});
  if (options.min_length > 0 && !plan.length) {
    throw InputError(
        "bad_option",
        "--min-length needs a fit to lengths, or to weights made from them. Leave it out.");
  }
  if (options.length_weight) {
    require_positive("A in --length-weight", options.length_weight->a);
    require_within("B in --length-weight", options.length_weight->b, {0.5, 6});
  }
}

}  // namespace

ColumnPlan plan_columns(const Table& table, const ReadOptions& options, Dataset& dataset) {
  const std::vector<std::string>& names = table.names();
  // Every open choice is reported at once, so that one more run settles them all.
  std::string questions;
  const auto find = [&](Role role, const std::string& wanted) -> std::optional<std::size_t> {
    try {
      return find_column(names, role, wanted);
    } catch (const InputError& error) {
      if (error.notice().code != "ambiguous_column") throw;
      questions += (questions.empty() ? "" : " ") + error.notice().message;
      return {};
    }
  };
  const auto age = find(Role::age, options.age);
  ColumnPlan plan;
  const bool names_weight = !options.weight.empty() && options.weight != "none";
  const bool wants_weight = options.response == "weight" ||
                            (options.response.empty() && names_weight && options.length.empty());
  plan.weight_from_length = wants_weight && options.length_weight && !names_weight;
  if (!wants_weight || plan.weight_from_length) plan.length = find(Role::length, options.length);
  if (!plan.weight_from_length &&
      (wants_weight || (options.response.empty() && !plan.length && questions.empty()))) {
    plan.weight = find(Role::weight, options.weight);
  }
  plan.maturity = find(Role::maturity, options.maturity);
  if (!questions.empty()) throw InputError("ambiguous_column", questions);
  if (!age) {
    throw InputError("missing_column",
                     fmt::format("No column of ages was found. Name it with --age. The columns "
                                 "are {}.",
                                 list_columns(names)));
  }
  plan.age = *age;
  plan.count = find_count(names, options, plan.length || plan.weight, dataset.warnings);
  plan.ages_per_year = ages_per_year(options.age_unit, table.unit(plan.age));
  check_maturity_flags(options, plan, names);
  check_size_flags(options, plan, names);

  std::map<std::size_t, Role> taken;
  const auto record = [&](Role role, std::optional<std::size_t> column) {
    if (!column) return;
    if (const auto other = taken.try_emplace(*column, role); !other.second) {
      throw InputError(
          "bad_option",
          fmt::format("Column {} would be both --{} and --{}. Name another for one "
                      "of them.",
                      quote(names[*column]), role_name(other.first->second), role_name(role)));
    }
    dataset.input.columns.emplace_back(role_name(role), names[*column]);
  };
  record(Role::age, plan.age);
  record(Role::length, plan.length);
  record(Role::weight, plan.weight);
  record(Role::maturity, plan.maturity);
  record(Role::count, plan.count);
  dataset.input.length_weight = options.length_weight;
  if (plan.weight) dataset.input.weight_unit = table.unit(*plan.weight);
  dataset.input.length_unit = options.length_unit;
  if (plan.length && options.length_unit.empty()) {
    dataset.input.length_unit = table.unit(*plan.length);
  }
  return plan;
}

}  // namespace biphase
