#include "data/rows/animal_reader.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "data/columns/maturity_codes.hpp"
#include "data/limits.hpp"
#include "data/sample/sample_columns.hpp"
#include "data/sample/sample_rows.hpp"
#include "data/table/ices.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {

AnimalReader::AnimalReader(const Table& table, const Preview& preview, const ReadOptions& options,
                           Dataset& dataset)
    : table_(table),
      options_(options),
      plan_(plan_columns(table, preview, options, dataset)),
      plus_ages_(preview, options, plan_) {
  const auto numbers = [&](Role role) -> std::optional<NumberColumn> {
    if (!plan_.has(role)) return {};
    return NumberColumn(table, plan_.columns[role]);
  };
  const auto further = [&](Role role, std::vector<double> Sample::*values, double factor) {
    if (const auto cells = numbers(role)) further_.push_back({*cells, values, factor});
  };
  age_ = numbers(Role::age);
  size_ = numbers(plan_.has(Role::length) ? Role::length : Role::weight);
  count_ = numbers(Role::count);
  year_ = numbers(Role::year);
  for (const std::size_t column : plan_.reads) reads_.emplace_back(table, column);
  if (plan_.has(Role::length)) further(Role::weight, &Sample::weight, 1);
  further(Role::gonad_weight, &Sample::gonad_weight, plan_.gonad_factor);
  further(Role::egg_volume, &Sample::gonad_weight, plan_.gonad_factor);
  further(Role::individual_T, &Sample::last_juvenile_age, 1);
  const bool lengths = plan_.has(Role::length);
  if (lengths)
    length_units_ = LengthUnits::find(preview, plan_.columns[Role::length], options.length_unit);
  if (length_units_ && options.length_unit.empty())
    dataset.input.length_unit = length_units_->unit();
  if (!lengths) std::swap(sizes_, witnesses_);
  const Columns others = best_matches(table.names(), lengths ? Role::weight : Role::length);
  if (size_ && !(lengths && plan_.has(Role::weight)) && !others.empty() &&
      (lengths ? options.weight : options.length) != "none") {
    witness_.emplace(table, others.front());
  }
  if (plan_.has(Role::date)) date_.emplace(table, plan_.columns[Role::date], options.date_order);
  if (plan_.has(Role::maturity)) maturity_ = plan_.columns[Role::maturity];
  if (plan_.has(Role::individual)) individual_ = plan_.columns[Role::individual];
}

std::string_view AnimalReader::add(const Row& row, GroupBuffer& buffer) {
  Sample& sample = buffer.sample;
  const double maturity_code = maturity_ ? read_maturity_code(row, true) : kNaN;
  const double count = count_ ? read_count(row) : 1;
  if (!(count > 0)) return count == 0 ? "zero_count" : "no_count";
  double size = size_ ? size_->read(row) : kNaN;
  if (length_units_) size = length_units_->convert(size, row);
  if (size > 0 && size < options_.min_length) {
    count_unselected(row, sample);
    return "below_min_length";
  }
  if (options_.max_length && size > *options_.max_length) return "above_max_length";
  if (individual_ && table_.is_missing_in(row, *individual_)) return "no_individual";

  buffer.begin_row(row.line, options_.by.empty());
  if (count_) sample.count.push_back(count);
  if (maturity_) sample.maturity.push_back(maturity_code);
  if (size_) (sample.*sizes_).push_back(size > 0 ? size : kNaN);
  if (date_) sample.day.push_back(date_->read(row));
  if (individual_)
    sample.individual.push_back(
        static_cast<double>(individuals_.add(row.cell(*individual_), row.line)));
  for (const FurtherColumn& column : further_)
    (sample.*column.values).push_back(column.factor * column.cells.read(row));
  if (year_) {
    const double year = sample.year.emplace_back(year_->read(row));
    if (year > std::floor(year) || year > 9999)
      year_->reject(year_->cell(row), row.line,
                    "which is not a year. Correct the cell, or give --year none");
  }
  add_age(row, sample);
  if (!reads_.empty()) add_readings(row, sample);
  if (witness_) (sample.*witnesses_).push_back(witness_->read_if_usable(row));
  return reason_unused(sample, sample.age.size() - 1);
}

// The row may have been left out for its faults, so what cannot be read in it is passed over.
void AnimalReader::count_unselected(const Row& row, Sample& sample) const {
  if (!age_) return;
  const double age = age_->read_if_usable(row) / plan_.ages_per_year;
  const double count = count_ ? count_->read_if_usable(row) : 1;
  if (age < kOldestAge && count > 0)
    add_to(sample.unselected, age, plus_ages_.is_minimum(row), count);
}

std::string_view AnimalReader::reason_unused(const Sample& sample, std::size_t row) const {
  const bool sized = size_ && (sample.*sizes_)[row] > 0;
  if (options_.purpose == Purpose::reproduction || options_.purpose == Purpose::lengths)
    return sized ? "" : "no_length";
  if (options_.purpose == Purpose::ageing) {
    const auto is_read = [row](const std::vector<double>& readings) {
      return !std::isnan(readings[row]);
    };
    return std::count_if(sample.reads.begin(), sample.reads.end(), is_read) > 1 ? ""
                                                                                : "one_reading";
  }
  if (std::isnan(sample.age[row]) && sized && options_.aged_by_length) return "";
  if (options_.purpose == Purpose::maturity) {
    if (std::isnan(sample.maturity[row])) return "no_maturity";
    return sized || has_exact_age(sample, row) ? "" : "no_age_or_length";
  }
  if (std::isnan(sample.age[row])) return "no_age";
  if (size_ && is_plus_group(sample, row)) return "plus_group";
  return size_ && !sized ? "no_size" : "";
}

void AnimalReader::settle_sizes(Sample& sample) const {
  if (witness_) sample.*witnesses_ = std::vector<double>();
  sample.least_size = options_.min_length;
  sample.greatest_size = options_.max_length.value_or(kInfinity);
  if (!plan_.weight_from_length) return;
  const LengthWeight relation = options_.length_weight.value();
  const auto convert = [relation](double& size) { size = relation.a * std::pow(size, relation.b); };
  sample.weight = std::exchange(sample.length, {});
  std::for_each(sample.weight.begin(), sample.weight.end(), convert);
  convert(sample.least_size);
  convert(sample.greatest_size);
}

void AnimalReader::add_age(const Row& row, Sample& sample) {
  const std::string_view cell = age_ ? without_plus(age_->cell(row)) : "";
  const bool plus_group = plus_ages_.is_minimum(row);
  const double age = age_ ? age_->read(cell, row.line) / plan_.ages_per_year : kNaN;
  plus_ages_.note(row, age * plan_.ages_per_year);
  if (age >= kOldestAge) {
    age_->reject(cell, row.line,
                 fmt::format("which is {} years or more. Give --age-unit if ages are in days or "
                             "months, or --missing if this is a code for no age",
                             kOldestAge));
  }
  if (plus_group || !sample.plus_group.empty()) {
    sample.plus_group.resize(sample.age.size());
    sample.plus_group.push_back(plus_group ? 1 : 0);
  }
  if (std::isnan(age)) {
    if (const double code = parse_plain_number(cell).value_or(0); code > 0)
      least_age_code_ = std::min(least_age_code_, code);
  }
  sample.age.push_back(age);
}

void AnimalReader::add_readings(const Row& row, Sample& sample) const {
  sample.reads.resize(reads_.size());
  for (std::size_t i = 0; i < reads_.size(); ++i) {
    const std::string_view cell = without_plus(reads_[i].cell(row));
    const double reading = reads_[i].read(cell, row.line) / plan_.ages_per_year;
    if (reading >= kOldestAge)
      reads_[i].reject(
          cell, row.line,
          "which is no age. Check --reads, or give --missing if this is a code for no reading");
    sample.reads[i].push_back(reading);
    if (std::isnan(sample.age.back())) sample.age.back() = reading;
  }
}

bool AnimalReader::is_unaged(const Row& row) const {
  const auto is_blank = [&](const NumberColumn& column) {
    return std::isnan(column.read_if_usable(row));
  };
  return age_ && size_ && is_blank(*age_) && !is_blank(*size_) &&
         std::all_of(reads_.begin(), reads_.end(), is_blank);
}

double AnimalReader::read_count(const Row& row) const {
  const double count = count_->read(row);
  if (count > 0 && count != std::floor(count) && !table_.is_raised()) {
    count_->reject(count_->cell(row), row.line,
                   "which is not a whole number of animals. Intervals depend on how many were "
                   "really examined, so give those numbers" +
                       std::string(table_.cross() ? "" : ", or --count none"));
  }
  return count;
}

// The code's number stands in the column until every code has been seen.
double AnimalReader::read_maturity_code(const Row& row, bool kept) {
  if (!maturity_) return kNaN;
  if (table_.is_missing_in(row, *maturity_)) {
    if (kept && unstaged_.labels().size() < kMostCodes)
      unstaged_.add(row.cell(*maturity_), row.line);
    return kNaN;
  }
  const std::size_t code = maturity_codes_.add(row.cell(*maturity_), row.line, kept);
  if (code >= kMostCodes) {
    refuse("too_large",
           "By line {}, {} has more than {} different values, so it cannot be maturity. Name "
           "another column with --maturity, or none.",
           row.line, quote(table_.names()[*maturity_]), kMostCodes);
  }
  return static_cast<double>(code);
}

void AnimalReader::settle_dates(Dataset& dataset) const {
  std::size_t advanced = 0;
  std::size_t undated = 0;
  for (Group& group : dataset.groups) {
    Sample& sample = group.sample;
    for (std::size_t row = 0; row < sample.day.size(); ++row) {
      const DateColumn::Date date = date_.value().unpack(sample.day[row]);
      sample.day[row] = date.day;
      if (!year_) sample.year.push_back(date.year);
      if (!options_.midseason || std::isnan(sample.age[row])) continue;
      if (std::isnan(date.day)) ++undated;
      if (!(date.day > *options_.midseason)) continue;
      // The year moves with the age, so that the animal stays in its cohort.
      ++sample.age[row];
      for (std::vector<double>& readings : sample.reads) ++readings[row];
      if (options_.purpose != Purpose::reproduction) ++sample.year[row];
      ++advanced;
    }
  }
  dataset.input.ages_advanced = advanced;
  if (undated > 0) {
    add_warning(dataset.warnings, "undated",
                "{} aged animals have no date, so --midseason left their ages as they are.",
                undated);
  }
}

// A code meant for another column, such as a stage 9, also removes that age.
void AnimalReader::check_age_codes(Dataset& dataset) const {
  if (std::isinf(least_age_code_)) return;
  const double code = least_age_code_ / plan_.ages_per_year;
  const bool inside =
      std::any_of(dataset.groups.begin(), dataset.groups.end(), [&](const Group& group) {
        const std::vector<double>& ages = group.sample.age;
        return std::any_of(ages.begin(), ages.end(), [code](double age) { return age > code; });
      });
  if (!inside) return;
  add_warning(dataset.warnings, "missing_inside_range",
              "--missing removed every age of {0:g}, though there are older animals. If the code "
              "is meant for another column, write it as COLUMN={0:g}.",
              least_age_code_);
}

std::vector<std::pair<std::string, double>> AnimalReader::values_in(const Row& row) {
  const auto or_missing = [](const std::function<double()>& read) {
    try {
      return read();
    } catch (const InputError&) {
      return kNaN;  // A row that was left out may hold anything.
    }
  };
  const double day = date_ ? or_missing([&] { return date_->unpack(date_->read(row)).day; }) : kNaN;
  const double advance = options_.midseason && day > *options_.midseason ? 1 : 0;
  std::vector<std::pair<std::string, double>> values;
  if (age_) {
    values.emplace_back("age", age_->read_if_usable(row) / plan_.ages_per_year + advance);
    values.emplace_back("plus_group", plus_ages_.is_minimum(row) ? 1 : 0);
  }
  if (size_) {
    double size = size_->read_if_usable(row);
    if (length_units_) size = or_missing([&] { return length_units_->convert(size, row); });
    values.emplace_back(plan_.has(Role::length) ? "length" : "weight", size > 0 ? size : kNaN);
  }
  if (maturity_) {
    const double code = or_missing([&] { return read_maturity_code(row, false); });
    values.emplace_back("maturity", code < static_cast<double>(maturity_meanings_.size())
                                        ? maturity_meanings_[static_cast<std::size_t>(code)]
                                        : kNaN);
  }
  values.emplace_back("count", count_ ? count_->read_if_usable(row) : 1);
  return values;
}

void AnimalReader::finish(Dataset& dataset) {
  if (date_) settle_dates(dataset);
  for (const Label& label : individuals_.labels()) dataset.individuals.push_back(label.text);
  std::vector<double>& meanings = maturity_meanings_;
  if (maturity_) {
    const MaturityColumn column{maturity_codes_, table_.names()[*maturity_],
                                is_ices_table(table_.names()),
                                table_.cross() && table_.cross()->kind == "maturity"};
    meanings = interpret_maturity(column, options_, dataset.warnings);
    account_for_maturity(column, meanings, options_, dataset);
  }
  plus_ages_.warn(dataset.warnings);
  if (length_units_) length_units_->warn(dataset.warnings);
  for (const Label& code : unstaged_.labels())
    dataset.input.maturity_codes.push_back({code.text, code.rows_kept});
  check_age_codes(dataset);
  for (Group& group : dataset.groups) {
    settle_sizes(group.sample);
    for (double& code : group.sample.maturity) {
      if (!std::isnan(code)) code = meanings[static_cast<std::size_t>(code)];
    }
  }
}

}  // namespace biphase
