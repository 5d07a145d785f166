#pragma once

// Tables of simulated fish whose true animals are known, for the tests of the reader's guesses.

#include <algorithm>
#include <numeric>

#include <fmt/ranges.h>

#include "harness/checks.hpp"
#include "harness/samples.hpp"
#include "support/random.hpp"

using Grid = std::vector<std::vector<std::string>>;           // The names, and then the rows.
using Counted = std::map<std::pair<double, double>, double>;  // By age and length.

struct Survey {
  Grid grid{{"age", "length"}};
  Counted animals;
};

inline Survey draw_survey(biphase::Random& random, int n, int step) {
  Survey survey;
  const double Z = 0.2 + 0.6 * random.uniform();
  for (int i = 0; i < n; ++i) {
    const int age = 1 + static_cast<int>(-std::log(random.uniform()) / Z);
    const int length = static_cast<int>(400 * -std::expm1(-0.3 * (age + 0.3)) *
                                        (1 + 0.07 * random.normal()) / step);
    survey.grid.push_back({std::to_string(age), std::to_string(length)});
    ++survey.animals[{age, length}];
  }
  return survey;
}

template <class Items>
void shuffle_from(Items& items, std::size_t first, biphase::Random& random) {
  for (std::size_t i = items.size(); i > first + 1; --i)
    std::swap(items[i - 1], items[first + random.below(i - first)]);
}

inline std::string shuffled_text(Grid grid, biphase::Random& random) {
  if (random.below(2) == 0) {
    shuffle_from(grid, 1, random);
  } else if (random.below(2) == 0) {
    std::sort(grid.begin() + 1, grid.end());
  }
  std::vector<std::size_t> order(grid.front().size());
  std::iota(order.begin(), order.end(), 0);
  shuffle_from(order, 0, random);
  std::string text;
  for (const auto& row : grid) {
    for (const std::size_t column : order) text += row[column] + ",";
    text.back() = '\n';
  }
  return text;
}

// Ordinary codes, and with `misleading` also the words that the reader looks for.
inline void add_unused_column(Grid& grid, biphase::Random& random, bool misleading) {
  std::vector<std::string> words{"n",
                                 "N",
                                 "se",
                                 "SE",
                                 "sd",
                                 "w",
                                 "Max",
                                 "Min",
                                 "all",
                                 "Total",
                                 "ok",
                                 "",
                                 "NA",
                                 "-99",
                                 "3",
                                 "N0013",
                                 "total length estimated"};
  if (misleading)
    words.insert(words.end(), {"Mean", "sum", "age", "length", "year", "count", "mm", "cm", "+"});
  const std::size_t kind = random.below(7);
  const std::string rare = words[random.below(words.size())];
  const std::size_t values = 2 + random.below(30);
  grid.front().push_back(
      fmt::format("{}{}", std::array{"x", "var", "q_"}.at(values % 3), grid[0].size()));
  for (std::size_t row = 1; row < grid.size(); ++row) {
    const std::array<std::string, 7> cells{words[random.below(words.size())],
                                           random.below(60) == 0 ? rare : "fork",
                                           random.below(20) == 0 ? rare : "7",
                                           std::to_string(random.below(values)),
                                           std::to_string(1 + row * values / grid.size()),
                                           fmt::format("N{:04}", row),
                                           fmt::format("{:.2f}", 50 * random.uniform())};
    grid[row].push_back(cells.at(kind));
  }
}

inline Counted counted_in(const biphase::Dataset& dataset) {
  const biphase::Sample& sample = dataset.groups.at(0).sample;
  Counted animals;
  for (std::size_t row = 0; row < sample.age.size(); ++row)
    animals[{sample.age[row], sample.length[row]}] += sample.count.empty() ? 1 : sample.count[row];
  return animals;
}

inline bool tells_of_a_change(const biphase::Dataset& dataset) {
  return std::any_of(
      dataset.warnings.begin(), dataset.warnings.end(), [](const biphase::Notice& warning) {
        return warning.code == "summary_rows" || warning.code == "counts_taken" ||
               warning.code == "rows_per_animal" || warning.code == "lengths_converted";
      });
}

inline int draw_step() { return std::array{1, 5, 10}.at(draw_whole(0, 2)); }

inline const biphase::ReadOptions kForCatchCurve{.purpose = biphase::Purpose::mortality};

inline std::string codes_of(const std::string& text,
                            const biphase::ReadOptions& options = kForCatchCurve) {
  std::vector<std::string> all;
  for (const biphase::Notice& warning : read_text(text, options).warnings) {
    if (warning.code != "isolated_age" && !contains(warning.code, "slip"))
      all.push_back(warning.code);
  }
  return fmt::format("{}", fmt::join(all, " "));
}

inline std::string text_of(const Grid& grid) {
  std::string text;
  for (const auto& row : grid) text += fmt::format("{}\n", fmt::join(row, ","));
  return text;
}
