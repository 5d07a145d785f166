#include "data/checks/slips.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "data/limits.hpp"
#include "data/sample/left_out.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kEnoughToJudge = 2000;
constexpr double kRobustSds = 5 * 1.4826;  // In median absolute deviations.

// The ordinary range of some logarithms: their median, give or take at least `least_factor`.
Range ordinary_range(std::vector<double> logs, double least_factor) {
  const double centre = quantile(logs, 0.5);
  for (double& value : logs) value = std::abs(value - centre);
  const double reach = std::max(std::log(least_factor), kRobustSds * quantile(logs, 0.5));
  return {std::exp(centre - reach), std::exp(centre + reach)};
}

Slip slip_at(const GroupBuffer& buffer, std::size_t row, const std::string& what, double size,
             Range ordinary) {
  const double usual = std::sqrt(ordinary.lower * ordinary.upper);
  return {row, buffer.line_of(row),
          fmt::format("{}, where about {} is usual", what, significant(usual, 2)),
          std::max(size / usual, usual / size)};
}

// A thin age class borrows from its neighbours, and is then judged more leniently.
Range ordinary_at_age(const std::vector<std::vector<double>>& logs, std::size_t age, bool weights) {
  std::vector<double> near = logs[age];
  std::size_t reach = 0;
  while (!near.empty() && near.size() < 6 && ++reach <= age / 2 + 1) {
    for (const std::size_t other : {age - reach, age + reach}) {
      if (other < logs.size()) near.insert(near.end(), logs[other].begin(), logs[other].end());
    }
  }
  if (near.size() < 6) return {};
  return ordinary_range(near, (reach > 0 || age == 0 ? 4 : 2.1) * (weights ? 3.5 : 1));
}

void check_sizes_at_age(const GroupBuffer& buffer, bool weights,
                        std::map<std::size_t, Slip>& slips) {
  const std::vector<double>& sizes = weights ? buffer.sample.weight : buffer.sample.length;
  const std::vector<double>& ages = buffer.sample.age;
  std::vector<std::vector<double>> logs;
  for (std::size_t row = 0; row < sizes.size(); ++row) {
    if (!(ages[row] >= 0 && sizes[row] > 0)) continue;
    const auto age = static_cast<std::size_t>(ages[row]);
    if (age >= logs.size()) logs.resize(age + 1);
    if (logs[age].size() < kEnoughToJudge) logs[age].push_back(std::log(sizes[row]));
  }
  std::vector<Range> ordinary(logs.size());
  for (std::size_t age = 0; age < logs.size(); ++age)
    ordinary[age] = ordinary_at_age(logs, age, weights);
  for (std::size_t row = 0; row < sizes.size(); ++row) {
    if (!(ages[row] >= 0 && sizes[row] > 0)) continue;
    const Range range = ordinary[static_cast<std::size_t>(ages[row])];
    if (range.contains(sizes[row])) continue;
    slips[row] = slip_at(
        buffer, row,
        fmt::format("{} {:g} at age {:.3g}", weights ? "weight" : "length", sizes[row], ages[row]),
        sizes[row], range);
    slips[row].for_its_age = true;
  }
}

void check_weights_at_length(const GroupBuffer& buffer, std::map<std::size_t, Slip>& slips) {
  const std::vector<double>& lengths = buffer.sample.length;
  const std::vector<double>& weights = buffer.sample.weight;
  const auto has_both = [&](std::size_t row) { return lengths[row] > 0 && weights[row] > 0; };
  std::vector<std::pair<double, double>> logs;
  for (std::size_t row = 0; row < lengths.size(); row += lengths.size() / kEnoughToJudge + 1) {
    if (has_both(row)) logs.emplace_back(std::log(lengths[row]), std::log(weights[row]));
  }
  if (logs.size() < 8) return;
  // The median slope between a shorter and a longer animal is not moved by the slips themselves.
  std::sort(logs.begin(), logs.end());
  std::vector<double> slopes;
  for (std::size_t i = 0, j = logs.size() / 2; j < logs.size(); ++i, ++j) {
    if (logs[j].first > logs[i].first)
      slopes.push_back((logs[j].second - logs[i].second) / (logs[j].first - logs[i].first));
  }
  const double exponent = slopes.empty() ? 3 : std::clamp(quantile(slopes, 0.5), 2.0, 4.0);
  std::vector<double> conditions;
  conditions.reserve(logs.size());
  for (const auto& animal : logs) conditions.push_back(animal.second - exponent * animal.first);
  const Range ordinary = ordinary_range(conditions, 2.5);
  for (std::size_t row = 0; row < lengths.size(); ++row) {
    const double bulk = has_both(row) ? std::pow(lengths[row], exponent) : 0;
    if (bulk == 0 || ordinary.contains(weights[row] / bulk)) continue;
    const bool for_its_age = slips[row].for_its_age;
    slips[row] =
        slip_at(buffer, row, fmt::format("weight {:g} at length {:g}", weights[row], lengths[row]),
                weights[row], {ordinary.lower * bulk, ordinary.upper * bulk});
    slips[row].for_its_age = for_its_age;
  }
}

}  // namespace

std::vector<Slip> find_slips(const GroupBuffer& buffer, bool weight_is_response) {
  std::map<std::size_t, Slip> found;
  check_sizes_at_age(buffer, weight_is_response, found);
  if (!buffer.sample.length.empty() && !buffer.sample.weight.empty())
    check_weights_at_length(buffer, found);
  std::vector<Slip> slips;
  slips.reserve(found.size());
  for (auto& slip : found) slips.push_back(std::move(slip.second));
  return slips;
}

Notice slip_warning(std::vector<Slip> slips, bool dropped) {
  std::stable_sort(slips.begin(), slips.end(),
                   [](const Slip& a, const Slip& b) { return a.factor > b.factor; });
  std::vector<std::string> examples;
  for (std::size_t i = 0; i < slips.size() && i < 5; ++i)
    examples.push_back(fmt::format("line {} has {}", slips[i].line, slips[i].description));
  return {
      "possible_slip",
      fmt::format(
          "Some sizes look like slips of unit or typing ({} in all, worst first): {}. {}",
          slips.size(), fmt::join(examples, "; "),
          dropped ? "They were left out." : "They were kept; correct them, or give --drop-slips.")};
}

std::optional<Notice> slips_in_fit(const std::vector<Slip>& slips) {
  LeftOut rows;
  for (const Slip& slip : slips) {
    if (slip.for_its_age) note_line(rows, slip.line);
  }
  if (rows.rows == 0) return {};
  return notice_of("slips_in_fit",
                   "The fit includes sizes that are far from any other of their age ({}). Correct "
                   "them, or give --drop-slips.",
                   describe_lines(rows));
}

std::optional<Notice> ages_too_great(const std::vector<const GroupBuffer*>& buffers) {
  constexpr double kGreatAge = 50;  // Even among rockfish, most of a sample is younger.
  std::ptrdiff_t lead = 0;
  for (const GroupBuffer* buffer : buffers) {
    for (const double age : buffer->sample.age)
      lead += (age > kGreatAge ? 1 : 0) - (age <= kGreatAge ? 1 : 0);
  }
  if (lead <= 0) return {};
  return notice_of("doubtful_age_unit",
                   "Most ages are above {:g}, and were taken as years. Say which unit they have "
                   "with --age-unit: years, months, weeks or days.",
                   kGreatAge);
}

std::optional<Notice> isolated_ages(const std::vector<const GroupBuffer*>& buffers,
                                    const std::string& column) {
  std::vector<LeftOut> classes(static_cast<std::size_t>(kOldestAge));
  std::size_t rows = 0;
  for (const GroupBuffer* buffer : buffers) {
    for (std::size_t row = 0; row < buffer->sample.age.size(); ++row) {
      if (std::isnan(buffer->sample.age[row])) continue;
      LeftOut& alike = classes[static_cast<std::size_t>(buffer->sample.age[row])];
      if (alike.rows++ < kLinesListed) alike.first_lines.push_back(buffer->line_of(row));
      ++rows;
    }
  }
  // The gap must be wider than the whole range below it, which holds most of the rows.
  for (std::size_t age = 0, last = 0, below = 0; age < classes.size(); ++age) {
    if (classes[age].rows == 0) continue;
    if (age > 2 * last + 5 && below >= 20 && 2 * below > rows) {
      return notice_of(
          "isolated_age",
          "No age lies between {} and {} years ({}), and ages so far out move every estimate. "
          "Correct any slip; for a code that means no age, give --missing {}.",
          last, age, describe_lines(classes[age]), quote(fmt::format("{}=CODE", column)));
    }
    last = age;
    below += classes[age].rows;
  }
  return {};
}

}  // namespace biphase
