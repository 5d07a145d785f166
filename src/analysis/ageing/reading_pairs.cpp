#include "analysis/ageing/reading_pairs.hpp"

#include <cmath>
#include <map>

#include <fmt/format.h>

#include "inference/likelihood/observations.hpp"
#include "inference/numerics/regression.hpp"
#include "support/distributions.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using AgePair = std::pair<double, double>;
using AgreementTable = std::map<AgePair, double>;

// The three tests differ only in which cells of the table they pool with their mirror images.
SymmetryTest symmetry_of(const AgreementTable& table,
                         const std::function<AgePair(double lower, double upper)>& pool) {
  std::map<AgePair, std::pair<double, double>> sides;
  for (const auto& cell : table) {
    const AgePair ages = cell.first;
    if (ages.first == ages.second) continue;
    auto& both = sides[pool(std::min(ages.first, ages.second), std::max(ages.first, ages.second))];
    (ages.first < ages.second ? both.first : both.second) += cell.second;
  }
  SymmetryTest test{.df = static_cast<int>(sides.size())};
  for (const auto& both : sides)
    test.statistic += std::pow(both.second.first - both.second.second, 2) /
                      (both.second.first + both.second.second);
  if (test.df > 0) test.p_value = chi_square_tail(test.statistic, test.df);
  return test;
}

Estimate mean_with_interval(const SizeClass& values) {
  return with_t_interval(values.mean,
                         std::sqrt(values.sum_of_squares / (values.count - 1) / values.count),
                         values.count - 1);
}

ReadingPair pair_from(const AgreementTable& table) {
  ReadingPair pair;
  SizeClass differences;
  std::map<double, std::pair<SizeClass, Range>> by_first;
  for (const auto& cell : table) {
    const AgePair ages = cell.first;
    merge_into(differences, {.count = cell.second, .mean = ages.second - ages.first});
    if (ages.first == ages.second) pair.agreement += cell.second;
    auto& own = by_first.try_emplace(ages.first, SizeClass{}, kEmptyRange).first->second;
    merge_into(own.first, {.count = cell.second, .mean = ages.second});
    own.second.widen_to(ages.second);
  }
  pair.n = differences.count;
  pair.agreement *= 100 / pair.n;
  pair.difference = mean_with_interval(differences);
  pair.bowker = symmetry_of(table, [](double lower, double upper) {
    return AgePair{lower, upper};
  });
  pair.evans_hoenig = symmetry_of(table, [](double lower, double upper) {
    return AgePair{std::round(1e6 * (upper - lower)), 0};
  });
  pair.mcnemar = symmetry_of(table, [](double, double) { return AgePair{}; });
  for (const auto& age : by_first)
    pair.at_age.push_back({age.first, age.second.first.count, mean_with_interval(age.second.first),
                           age.second.second.lower, age.second.second.upper});
  return pair;
}

AgreementTable agreement_of(const Sample& sample, std::size_t first, std::size_t second) {
  AgreementTable table;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    const AgePair ages{sample.reads[first][row], sample.reads[second][row]};
    if (!std::isnan(ages.first + ages.second) && count_in_row(sample, row) > 0)
      table[ages] += count_in_row(sample, row);
  }
  return table;
}

std::string name_of_reading(std::size_t place, const InputAccount& input) {
  std::string role = fmt::format("read{}", place + 1);
  for (const auto& column : input.columns) {
    if (column.first == role) return column.second;
  }
  return role;
}

}  // namespace

std::vector<ReadingPair> reading_pairs(const Sample& sample, const InputAccount& input) {
  std::vector<ReadingPair> pairs;
  for (std::size_t other = 1; other < sample.reads.size(); ++other) {
    // Readers who never saw the first one's animals are held against the next.
    for (std::size_t first = 0; first < other; ++first) {
      const AgreementTable table = agreement_of(sample, first, other);
      if (table.empty()) continue;
      pairs.push_back(pair_from(table));
      pairs.back().first = name_of_reading(first, input);
      pairs.back().second = name_of_reading(other, input);
      break;
    }
  }
  return pairs;
}

void warn_of_bias(const std::vector<ReadingPair>& pairs, std::vector<Notice>& warnings) {
  for (const ReadingPair& pair : pairs) {
    const double p =
        std::min(pair.evans_hoenig.p_value.value_or(1), pair.bowker.p_value.value_or(1));
    if (p >= 0.01 / static_cast<double>(pairs.size())) continue;
    const double difference = pair.difference.estimate.value();
    add_warning(warnings, "reading_bias",
                "{} and {} disagree more often one way than the other: the second is {} years {} "
                "on average. The cv, and any correction by it, takes every reading as unbiased. If "
                "one is known to be sound, use it alone, with --ageing-cv.",
                quote(pair.first), quote(pair.second), significant(std::abs(difference), 2),
                difference < 0 ? "lower" : "higher");
  }
}

}  // namespace biphase
