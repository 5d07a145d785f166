#include "data/sample/sample_columns.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "data/sample/sample_rows.hpp"
#include "support/notices.hpp"

namespace biphase {

void add_to(NumbersAtAge& numbers, double age, bool plus_group, double count) {
  const auto place = static_cast<std::size_t>(whole_years(age));
  if (place >= numbers.exact.size()) {
    numbers.exact.resize(place + 1);
    numbers.at_least.resize(place + 1);
  }
  (plus_group ? numbers.at_least : numbers.exact)[place] += count;
}

void add_to(NumbersAtAge& numbers, const NumbersAtAge& more, double factor) {
  for (std::size_t age = 0; age < more.exact.size(); ++age) {
    add_to(numbers, static_cast<double>(age), false, factor * more.exact[age]);
    add_to(numbers, static_cast<double>(age), true, factor * more.at_least[age]);
  }
}

NumbersAtAge numbers_at_age(const Sample& sample) {
  NumbersAtAge numbers;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!std::isnan(sample.age[row]) && count_in_row(sample, row) > 0)
      add_to(numbers, sample.age[row], is_plus_group(sample, row), count_in_row(sample, row));
  }
  return numbers;
}

double animals_in(const Sample& sample) {
  return sample.count.empty() ? static_cast<double>(sample.age.size())
                              : std::accumulate(sample.count.begin(), sample.count.end(), 0.0);
}

bool has_many_unaged(const Sample& sample) {
  double aged = 0;
  double unaged = 0;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (is_measured(sample, row))
      (std::isnan(sample.age[row]) ? unaged : aged) += count_in_row(sample, row);
  }
  return unaged > 0.1 * aged;
}

std::string_view advice_on_ageing_by_length(bool has_unaged) {
  return has_unaged ? "--sampling by-length corrects that."
                    : "To correct that, give the lengths of all that were measured as "
                      "--length-sample. Without them, no correction is sound.";
}

void remove_rows(Sample& sample, const std::vector<bool>& removed) {
  const auto thin = [&](std::vector<double>& values) {
    std::size_t kept = 0;
    for (std::size_t row = 0; row < values.size(); ++row) {
      if (!removed[row]) values[kept++] = values[row];
    }
    values.resize(kept);
  };
  for (const SampleColumn& column : kSampleColumns) thin(sample.*column.values);
  for (std::vector<double>& readings : sample.reads) thin(readings);
}

void append(Sample& to, const Sample& more) {
  const std::size_t rows = to.age.size();
  const auto extend = [&](std::vector<double>& values, const std::vector<double>& added,
                          double when_absent) {
    if (values.empty() && added.empty()) return;
    values.resize(rows, when_absent);
    values.insert(values.end(), added.begin(), added.end());
    values.resize(rows + more.age.size(), when_absent);
  };
  for (const SampleColumn& column : kSampleColumns)
    extend(to.*column.values, more.*column.values, column.when_absent);
  to.reads.resize(std::max(to.reads.size(), more.reads.size()));
  for (std::size_t i = 0; i < to.reads.size(); ++i)
    extend(to.reads[i], i < more.reads.size() ? more.reads[i] : std::vector<double>{}, kNaN);
  to.least_size = more.least_size;
  to.greatest_size = more.greatest_size;
  add_to(to.unselected, more.unselected);
}

void validate(const Sample& sample) {
  require_within("least_size", sample.least_size, {0, kInfinity});
  if (sample.unselected.exact.size() != sample.unselected.at_least.size())
    refuse("bad_sample", "The two lists of unselected animals differ in length. Make them equal.");
  if (!(sample.greatest_size > sample.least_size))
    refuse("bad_sample", "The sample's greatest size is not above its least. Raise it.");
  const auto check = [&](const std::vector<double>& values, const SampleColumn& column,
                         bool may_be_empty) {
    if (!(may_be_empty && values.empty()) && values.size() != sample.age.size()) {
      refuse("bad_sample",
             "The sample has {} values of {} for {} ages. Give one for each age, or none.",
             values.size(), column.name, sample.age.size());
    }
    for (const double value : values) {
      if (column.range.contains(value) && std::isfinite(value)) continue;
      if (!std::isnan(value) || !std::isnan(column.when_absent))
        require_within(column.name, value, column.range);
    }
  };
  for (const SampleColumn& column : kSampleColumns) check(sample.*column.values, column, true);
  for (const std::vector<double>& readings : sample.reads)
    check(readings, {"a reading", nullptr, {0, kOldestAge}}, false);
}

void validate(const Dataset& dataset) {
  if (dataset.groups.empty()) refuse("no_rows", "The dataset has no groups. Add one.");
  const auto names = static_cast<double>(dataset.individuals.size());
  for (const Group& group : dataset.groups) {
    const Sample& sample = group.sample;
    validate(sample);
    if (names > 0 && sample.individual.size() != sample.age.size()) {
      refuse("bad_sample",
             "The dataset names individuals, but a sample does not say which is in each row. Fill "
             "its `individual`.");
    }
    for (const double place : sample.individual) {
      if (names > 0 && !std::isnan(place)) (void)require_whole("individual", place, {0, names - 1});
    }
  }
}

}  // namespace biphase
