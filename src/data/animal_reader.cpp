#include "data/animal_reader.hpp"

#include <cmath>
#include <memory>

#include <fmt/format.h>
#include <sys/mman.h>

#include "data/limits.hpp"
#include "data/maturity_codes.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {

namespace {

// Room that is never filled costs no real memory, while each move to a new place costs time.
template <typename Value>
void grow(std::vector<Value>& column) {
  std::vector<Value> larger;
  larger.reserve(8 * column.size());
#ifdef MADV_HUGEPAGE
  // Faults on small pages would take a third of the time of a large file.
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  void* start = larger.data();
  std::size_t bytes = larger.capacity() * sizeof(Value);
  if (std::align(kHugePage, kHugePage, start, bytes) != nullptr)
    madvise(start, bytes, MADV_HUGEPAGE);
#endif
  larger.assign(column.begin(), column.end());
  column = std::move(larger);
}

void make_room(Pile& pile) {
  const std::size_t rows = pile.sample.age.size();
  if (rows < 4096 || rows < pile.sample.age.capacity()) return;
  grow(pile.sample.age);
  grow(pile.sample.length);
  grow(pile.sample.weight);
  grow(pile.sample.maturity);
  grow(pile.lines);
  grow(pile.lengths);
  grow(pile.weights);
}

}  // namespace

AnimalReader::AnimalReader(const Table& table, const ReadOptions& options, Dataset& dataset)
    : table_(table), options_(options), plan_(plan_columns(table, options, dataset)) {
  const auto numbers = [&](Role role) -> std::optional<NumberColumn> {
    if (!plan_.has(role)) return {};
    return NumberColumn(table, plan_.columns[role], options.missing);
  };
  const auto further = [&](Role role, std::vector<double> Sample::*values, double factor) {
    if (const auto cells = numbers(role)) further_.push_back({*cells, values, factor});
  };
  age_ = numbers(Role::age);
  size_ = numbers(plan_.has(Role::length) ? Role::length : Role::weight);
  count_ = numbers(Role::count);
  year_ = numbers(Role::year);
  if (plan_.weight_from_length || !plan_.has(Role::length)) response_ = &Sample::weight;
  if (plan_.has(Role::length)) further(Role::weight, &Sample::weight, 1);
  further(Role::gonad_weight, &Sample::gonad_weight, plan_.gonad_factor);
  further(Role::egg_volume, &Sample::gonad_weight, plan_.gonad_factor);
  further(Role::individual_T, &Sample::last_juvenile_age, 1);
  size_is_length_ = plan_.has(Role::length);
  const std::vector<std::size_t> others =
      best_matches(table.names(), size_is_length_ ? Role::weight : Role::length);
  if (size_ && !others.empty() && (size_is_length_ ? options.weight : options.length) != "none")
    other_size_ = others.front();
  if (size_is_length_ && plan_.has(Role::weight)) other_size_ = plan_.columns[Role::weight];
  if (other_size_) other_mark_ = table.decimal_mark(*other_size_);
  if (plan_.has(Role::date))
    date_.emplace(table, plan_.columns[Role::date], options.date_order, options.missing);
  if (plan_.has(Role::maturity)) maturity_ = plan_.columns[Role::maturity];
  if (plan_.has(Role::individual)) individual_ = plan_.columns[Role::individual];
}

std::string_view AnimalReader::add(const Row& row, Pile& pile) {
  Sample& sample = pile.sample;
  const double maturity_code = read_maturity_code(row, true);
  const double count = read_count(row);
  if (!(count > 0)) return count == 0 ? "zero_count" : "no_count";
  const double size = size_ ? size_->read(row) : kNaN;
  if (size > 0 && size < options_.min_length) return "below_min_length";
  if (individual_ && is_missing(row.cell(*individual_), options_.missing)) return "no_individual";

  make_room(pile);
  if (count_) sample.count.push_back(count);
  if (maturity_) sample.maturity.push_back(maturity_code);
  if (size_) (sample.*response_).push_back(size > 0 ? as_response(size) : kNaN);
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
  pile.lines.push_back(static_cast<std::uint32_t>(row.line));
  if (size_) (size_is_length_ ? pile.lengths : pile.weights).push_back(static_cast<float>(size));
  if (other_size_) {
    // This column is only a witness, so what cannot be read in it is passed over.
    const double other = parse_number(row.cell(*other_size_), other_mark_).value_or(kNaN);
    (size_is_length_ ? pile.weights : pile.lengths)
        .push_back(other < 1e15 && other > 0 ? static_cast<float>(other) : 0);
  }
  return reason_unused(sample, sample.age.size() - 1);
}

std::string_view AnimalReader::reason_unused(const Sample& sample, std::size_t row) const {
  const bool sized = size_ && (sample.*response_)[row] > 0;
  if (options_.purpose == Purpose::reproduction) return sized ? "" : "no_length";
  if (std::isnan(sample.age[row])) return "no_age";
  if (size_ && !sample.plus_group.empty() && sample.plus_group[row] > 0) return "plus_group";
  return size_ && !sized ? "no_size" : "";
}

double AnimalReader::as_response(double size) const {
  if (!plan_.weight_from_length) return size;
  return options_.length_weight.value().a * std::pow(size, options_.length_weight.value().b);
}

void AnimalReader::add_age(const Row& row, Sample& sample) const {
  std::string_view cell = age_ ? age_->cell(row) : "";
  const bool plus_group = cell.size() > 1 && cell.ends_with('+');
  if (plus_group) cell = trim(cell.substr(0, cell.size() - 1));
  const double age = age_ ? age_->read(cell, row.line) / plan_.ages_per_year : kNaN;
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
  sample.age.push_back(age);
}

double AnimalReader::read_count(const Row& row) const {
  const double count = count_ ? count_->read(row) : 1;
  if (count > 0 && count != std::floor(count)) {
    count_->reject(count_->cell(row), row.line,
                   "which is not a whole number of animals. Intervals depend on how many were "
                   "really examined, so give those numbers, or --count none");
  }
  return count;
}

// The code's number stands in the column until every code has been seen.
double AnimalReader::read_maturity_code(const Row& row, bool kept) {
  if (!maturity_ || is_missing(row.cell(*maturity_), options_.missing)) return kNaN;
  const std::size_t code = maturity_codes_.add(row.cell(*maturity_), row.line, kept);
  if (code >= kMostCodes) {
    throw InputError("too_large",
                     fmt::format("By line {}, {} has more than {} different values, so it cannot "
                                 "be maturity. Name another column with --maturity, or none.",
                                 row.line, quote(table_.names()[*maturity_]), kMostCodes));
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
      if (options_.purpose != Purpose::reproduction) ++sample.year[row];
      ++advanced;
    }
  }
  dataset.input.ages_advanced = advanced;
  if (undated > 0) {
    dataset.warnings.push_back(
        {"undated",
         fmt::format("{} aged animals have no date, so --midseason left their ages as they are.",
                     undated)});
  }
}

void AnimalReader::finish(Dataset& dataset) {
  if (date_) settle_dates(dataset);
  for (const Label& label : individuals_.labels()) dataset.individuals.push_back(label.text);
  const std::vector<double> meanings =
      maturity_ ? interpret_maturity(maturity_codes_, table_.names()[*maturity_], options_,
                                     dataset.warnings)
                : std::vector<double>{};
  for (Group& group : dataset.groups) {
    group.sample.least_size = as_response(options_.min_length);
    for (double& code : group.sample.maturity) {
      if (!std::isnan(code)) code = meanings[static_cast<std::size_t>(code)];
    }
  }
}

}  // namespace biphase
