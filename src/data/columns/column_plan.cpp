#include "data/columns/column_plan.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <fmt/format.h>

#include "data/cells/cells.hpp"
#include "data/columns/count_column.hpp"
#include "data/columns/units.hpp"
#include "data/rows/read_stocks.hpp"
#include "support/allowed.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr double kEggShareOfGonad = 0.75;  // In lake trout (Quince et al. 2008 II).

bool is_named(const std::string& column) { return !column.empty() && column != "none"; }

std::pair<std::string, double> age_unit(const std::string& given, const std::string& in_file) {
  const std::string unit = given.empty() ? in_file : standard_unit(given);
  if (times_in_year(unit) > 0) return {unit, times_in_year(unit)};
  require_choice("age-unit", given);
  return {"years", 1};
}

double weight_ratio(const std::string& from, const std::string& to) {
  const std::map<std::string, double> grams{
      {"g", 1}, {"kg", 1000}, {"lb", 453.59237}, {"oz", 28.349523125}};
  return grams.contains(from) && grams.contains(to) ? grams.at(from) / grams.at(to) : 1;
}

// Whether weight goes with about the cube of this column, as it does with a length.
bool goes_with_cube_root(const std::vector<double>& values, const std::vector<double>& weights) {
  PairSums logs;
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (values[row] > 0 && weights[row] > 0)
      logs.add(std::log(values[row]), std::log(weights[row]));
  }
  return logs.n >= 5 && logs.slope() > 2.4 && logs.slope() < 3.7 &&
         std::pow(logs.correlation(), 2) > 0.9;
}

class Planner {
 public:
  Planner(const Table& table, const Preview& preview, const ReadOptions& options)
      : preview_(preview),
        names_(preview.names()),
        headings_(table.cross() ? table.cross()->names : names_),
        options_(options) {
    const std::optional<CrossTable>& cross = table.cross();
    if (!cross) return;
    placed_ = {{cross->across, names_.size() - 2}, {Role::count, names_.size() - 1}};
    if (cross->down && cross->kind != "maturity") placed_[cross->down_role] = *cross->down;
  }

  ColumnPlan choose() {
    const bool reproduction = options_.purpose == Purpose::reproduction;
    reject_stocks();
    find_ages();
    if (options_.purpose != Purpose::ageing) {
      find_sizes(reproduction);
      find(Role::maturity, options_.maturity);
    }
    if (reproduction)
      find(is_named(options_.egg_volume) ? Role::egg_volume : Role::gonad_weight,
           options_.egg_volume + options_.gonad_weight);
    if (reproduction || options_.midseason || is_named(options_.date))
      find(Role::date, options_.date);
    if (is_named(options_.year) || (is_for_catch_curve(options_) && !plan_.has(Role::date)))
      find(Role::year, options_.year);
    if (is_named(options_.individual)) find(Role::individual, options_.individual);
    if (is_named(options_.individual_T)) find(Role::individual_T, options_.individual_T);
    find(Role::count, options_.count);
    // Every open choice is reported at once, so that one more run settles them all.
    if (!questions_.empty()) throw InputError("ambiguous_column", questions_);
    require_for_purpose();
    if (!plan_.has(Role::count)) {
      if (options_.count.empty()) look_for_counts(preview_, plan_);
    } else if (placed_.empty() && !is_ices_table(names_)) {
      check_named_count(preview_, plan_, !options_.count.empty());
    }
    if (options_.response.empty() && options_.length.empty() && options_.weight.empty() &&
        !reproduction && plan_.has(Role::weight))
      check_for_unnamed_length();
    check_flags();
    return plan_;
  }

 private:
  void find(Role role, const std::string& wanted) {
    if (placed_.contains(role) && wanted != "none") {
      plan_.columns[role] = placed_.at(role);
      return;
    }
    try {
      if (const auto column = find_column(names_, role, wanted)) plan_.columns[role] = *column;
    } catch (const InputError& error) {
      if (error.notice().code != "ambiguous_column") throw;
      questions_ += (questions_.empty() ? "" : " ") + error.notice().message;
      if (role == Role::maturity && options_.purpose == Purpose::maturity)
        questions_ += " If each holds the numbers at a stage, give --mature-from.";
    }
  }

  // Their oldest ages would make a catch curve across species.
  void reject_stocks() const {
    const auto is_a_size = [](const std::string& name) {
      return fits_any_role(name, {Role::length, Role::weight});
    };
    if (!options_.age.empty() || !options_.length.empty() || has_column(names_, "age") ||
        !has_linf_and_k(names_) || std::any_of(names_.begin(), names_.end(), is_a_size))
      return;
    refuse("table_of_stocks",
           "With Linf and K for columns, this seems to have a stock to a row. Give it to `biphase "
           "mortality` as --stocks; or if each row is an animal, name its --age.");
  }

  // Beside repeated readings, a column of agreed ages is taken if there is just one.
  void find_ages() {
    for (const std::string& name : options_.reads) {
      const std::size_t column = named_column(names_, name, "reads");
      if (plan_.uses(column))
        refuse("bad_option", "--reads lists {} twice. List it once.", quote(name));
      plan_.reads.push_back(column);
    }
    if (plan_.reads.size() == 1 || (plan_.reads.empty() && options_.purpose == Purpose::ageing)) {
      refuse("bad_option",
             "--reads needs two or more columns of ages, as in --reads A,B. The columns are {}.",
             list_columns(names_));
    }
    if (plan_.reads.empty() || is_named(options_.age)) {
      find(Role::age, options_.age);
      if (!questions_.empty())
        questions_ += " If they are repeated readings, give them all to --reads.";
      return;
    }
    Columns ages = best_matches(names_, Role::age);
    std::erase_if(ages, [this](std::size_t column) { return plan_.uses(column); });
    const bool agreed =
        ages.size() == 1 && options_.purpose != Purpose::ageing && options_.age.empty();
    plan_.columns[Role::age] = agreed ? ages.front() : plan_.reads.front();
  }

  void require_for_purpose() const {
    if (options_.purpose == Purpose::lengths) {
      require(Role::length, "No column of lengths was found. Name it with --length.");
    } else if (options_.purpose == Purpose::maturity) {
      require(Role::maturity,
              "No column of maturity was found. Name it with --maturity, or one of numbers mature "
              "with --number-mature. If each stage has a column of numbers, give --mature-values "
              "or --mature-from.");
      if (!plan_.has(Role::length))
        require(Role::age,
                "No column of ages or of lengths was found. Name one with --age or --length.");
    } else if (options_.purpose != Purpose::reproduction) {
      const bool like_a_key = std::count_if(names_.begin(), names_.end(), has_digit) >= 2;
      require(Role::age,
              fmt::format("No column of ages was found. Name it with --age.{}{}",
                          like_a_key ? " If this is an age-length key, head its columns with whole "
                                       "ages, name the first with --length, and give --table key."
                                     : "",
                          plan_.has(Role::length)
                              ? ""
                              : " For repeated readings of age, use `biphase ageing`."));
    }
  }

  void find_sizes(bool both) {
    require_choice("response", options_.response);
    const bool unstated = options_.response.empty();
    const bool wants_weight =
        !both && (options_.response == "weight" ||
                  (unstated && is_named(options_.weight) && options_.length.empty()));
    plan_.weight_from_length = wants_weight && options_.length_weight && !is_named(options_.weight);
    if (!wants_weight || plan_.weight_from_length) find(Role::length, options_.length);
    if (both || (!plan_.weight_from_length &&
                 (wants_weight || (unstated && !plan_.has(Role::length) && questions_.empty())))) {
      find(Role::weight, options_.weight);
    }
  }

  // Weight stands in for length only where the file has none.
  void check_for_unnamed_length() const {
    for (std::size_t column = 0; column < names_.size(); ++column) {
      if (plan_.uses(column) || !preview_.holds_numbers(column) ||
          !goes_with_cube_root(preview_.numbers(column),
                               preview_.numbers(plan_.columns.at(Role::weight))))
        continue;
      require(
          Role::length,
          fmt::format("No length was found by its name, though {0} looks like one. Give --length "
                      "{0}, or --response weight to fit weights.",
                      quote(names_[column])));
    }
  }

  void require(Role role, std::string_view fault_and_remedy) const {
    if (!plan_.has(role))
      refuse("missing_column", "{} The columns are {}.", fault_and_remedy, list_columns(headings_));
  }

  void check_flags() const {
    if (!options_.mature_from.empty() && !options_.mature_values.empty()) {
      refuse(
          "bad_option",
          "--mature-from and --mature-values both say which animals are mature. Give one of them.");
    }
    if (!options_.mature_from.empty() || !options_.mature_values.empty()) {
      require(
          Role::maturity,
          "The mature codes are given, but no maturity column was found. Name it with --maturity.");
    }
    if (options_.response == "weight" && !plan_.has(Role::length)) {
      require(Role::weight,
              "No column of weights was found. Name it with --weight, or make weights from lengths "
              "with --length-weight A,B.");
    }
    require_within("min-length", options_.min_length, {0, kInfinity});
    if (options_.min_length > 0)
      require(Role::length, "--min-length needs a fit to lengths, or to weights made from them.");
    if (options_.max_length) {
      require(Role::length, "--max-length needs lengths. Name their column with --length.");
      if (!(*options_.max_length > options_.min_length))
        refuse("out_of_range", "--max-length must be above 0, and above --min-length. Raise it.");
    }
    if (options_.midseason)
      require(Role::date, "--midseason needs dates of capture. Name their column with --date.");
    if (plan_.has(Role::individual_T))
      require(Role::individual, "--individual-T needs the animals' names. Give --individual.");
    if (options_.length_weight) {
      require_positive("A in --length-weight", options_.length_weight->a);
      require_within("B in --length-weight", options_.length_weight->b, {0.5, 6});
    }
  }

  const Preview& preview_;
  const std::vector<std::string>& names_;
  const std::vector<std::string>& headings_;  // As the file has them.
  const ReadOptions& options_;
  std::map<Role, std::size_t> placed_;  // By the kind of table.
  ColumnPlan plan_;
  std::string questions_;
};

}  // namespace

std::optional<std::size_t> column_for(Role role, const Preview& preview, const ColumnPlan& plan) {
  if (plan.has(role)) return plan.columns.at(role);
  const Columns named = best_matches(preview.names(), role);
  return named.empty() ? std::nullopt : std::optional(named.front());
}

ColumnPlan plan_columns(const Table& table, const Preview& preview, const ReadOptions& options,
                        Dataset& dataset) {
  if (!options.egg_volume.empty() && !options.gonad_weight.empty()) {
    refuse("bad_option",
           "--gonad-weight and --egg-volume both measure the gonads. Give one of them.");
  }
  ColumnPlan plan = Planner(table, preview, options).choose();
  std::map<std::size_t, Role> taken;
  for (const auto& column : plan.columns) {
    const std::string& name = table.names()[column.second];
    if (const auto other = taken.try_emplace(column.second, column.first); !other.second) {
      refuse("bad_option", "Column {} would be both --{} and --{}. Name another for one of them.",
             quote(name), role_name(other.first->second), role_name(column.first));
    }
    dataset.input.columns.emplace_back(role_name(column.first), name);
  }
  for (std::size_t i = 0; i < plan.reads.size(); ++i)
    dataset.input.columns.emplace_back(fmt::format("read{}", i + 1), table.names()[plan.reads[i]]);
  for (std::size_t column = 0; column < table.names().size(); ++column) {
    if (!plan.uses(column) && !table.names()[column].empty())
      dataset.input.other_columns.push_back(table.names()[column]);
  }
  const auto unit = [&](Role role) { return plan.has(role) ? table.unit(plan.columns[role]) : ""; };
  std::tie(dataset.input.age_unit, plan.ages_per_year) =
      age_unit(options.age_unit, unit(Role::age));
  plan.gonad_factor = plan.has(Role::egg_volume)
                          ? weight_ratio("g", unit(Role::weight)) / kEggShareOfGonad
                          : weight_ratio(unit(Role::gonad_weight), unit(Role::weight));
  dataset.input.length_weight = options.length_weight;
  dataset.input.weight_unit = unit(Role::weight);
  dataset.input.length_unit =
      options.length_unit.empty() ? unit(Role::length) : options.length_unit;
  return plan;
}

ReadOptions options_for_second_file(const Table& table, ReadOptions options,
                                    std::vector<Notice>& warnings) {
  // A column's number in the main file says nothing of this one.
  const auto lacks = [&](std::string_view name) {
    return !has_column(table.names(), trim(name)) || name.starts_with('#') ||
           looks_numeric(trim(name));
  };
  if (is_named(options.age) && lacks(options.age)) options.age_unit.clear();
  const bool lengths = options.purpose == Purpose::lengths;
  for (std::string* column :
       {&options.age, &options.length, &options.count, &options.year, &options.date}) {
    if (is_named(*column) && lacks(*column)) column->clear();
  }
  const auto drop_absent = [&](std::vector<std::string>& flags, const char* flag) {
    std::erase_if(flags, [&](const std::string& text) {
      if (!lacks(text.substr(0, text.find_first_of("!=")))) return false;
      add_warning(warnings, lengths ? "length_sample_undivided" : "age_sample_undivided",
                  "The {} sample has no column for --{} {}, so all its rows count.{}",
                  lengths ? "length" : "age", flag, quote(text),
                  lengths ? " If it holds other groups too, growth and Z are biased." : "");
      return true;
    });
  };
  std::erase_if(options.id, [&](const std::string& name) { return is_named(name) && lacks(name); });
  drop_absent(options.where, "where");
  drop_absent(options.by, "by");
  if (lengths) {
    options.age = options.year = options.date = "none";
    options.midseason.reset();
  }
  return {.age = options.age,
          .length = lengths ? options.length : "none",
          .weight = "none",
          .maturity = "none",
          .count = options.count,
          .year = options.year,
          .date = options.date,
          .where = options.where,
          .by = options.by,
          .missing = options.missing,
          .age_unit = options.age_unit,
          .length_unit = lengths ? options.length_unit : "",
          .decimal = options.decimal,
          .encoding = options.encoding,
          .min_length = lengths ? options.min_length : 0,
          .date_order = options.date_order,
          .midseason = options.midseason,
          .share_unsexed = options.share_unsexed && !lengths,
          .purpose = options.purpose,
          .id = options.id,
          .plus_ages = options.plus_ages,
          .hidden_rows = options.hidden_rows,
          .max_length = lengths ? options.max_length : std::nullopt,
          .summary_rows = options.summary_rows};
}

}  // namespace biphase
