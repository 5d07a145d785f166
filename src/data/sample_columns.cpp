#include "data/sample_columns.hpp"

#include <cmath>

#include <fmt/format.h>

namespace biphase {

void add_at(std::vector<double>& numbers, std::size_t place, double more) {
  if (place >= numbers.size()) numbers.resize(place + 1);
  numbers[place] += more;
}

void remove_rows(Sample& sample, const std::vector<bool>& removed) {
  for (const SampleColumn& column : kSampleColumns) {
    std::vector<double>& values = sample.*column.values;
    std::size_t kept = 0;
    for (std::size_t row = 0; row < values.size(); ++row) {
      if (!removed[row]) values[kept++] = values[row];
    }
    values.resize(kept);
  }
}

void append(Sample& to, const Sample& more) {
  const std::size_t rows = to.age.size();
  for (const SampleColumn& column : kSampleColumns) {
    std::vector<double>& values = to.*column.values;
    const std::vector<double>& added = more.*column.values;
    if (values.empty() && added.empty()) continue;
    values.resize(rows, column.when_absent);
    values.insert(values.end(), added.begin(), added.end());
    values.resize(rows + more.age.size(), column.when_absent);
  }
  to.least_size = more.least_size;
  for (std::size_t age = 0; age < more.unselected_at_age.size(); ++age)
    add_at(to.unselected_at_age, age, more.unselected_at_age[age]);
}

void validate(const Sample& sample) {
  for (const SampleColumn& column : kSampleColumns) {
    const std::vector<double>& values = sample.*column.values;
    if (!values.empty() && values.size() != sample.age.size()) {
      throw InputError("bad_sample", fmt::format("The sample has {} values of {} for {} ages. Give "
                                                 "one for each age, or none.",
                                                 values.size(), column.name, sample.age.size()));
    }
    for (const double value : values) {
      if (column.range.contains(value) && std::isfinite(value)) continue;
      if (!std::isnan(value) || !std::isnan(column.when_absent))
        require_within(column.name, value, column.range);
    }
  }
}

}  // namespace biphase
