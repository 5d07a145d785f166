#include "data/columns/tally_shape.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <unordered_map>
#include <utility>

#include "support/range.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

constexpr std::size_t kRowsJudged = 2000;
constexpr std::size_t kMostFurtherColumns = 8;
constexpr double kClearNeighbours = 16;  // Single animals have none alike once in 650 times.
constexpr double kOddsOfARepeat = -5;    // A tally's row may have been entered twice.
constexpr double kOddsOfRaising = -8.5;
// The curve alone would miss a strong year class, or a haul of small animals. So a class takes
// after those beside it too, and one in twenty is ten times as full.
constexpr double kByCurve = 0.7;
constexpr double kByNeighbour = 0.25;
constexpr double kShareOfHeaps = 0.05;
constexpr double kHeap = 10;

// The width of a class: a small gap between the values, but not one that a stray value makes.
double step_between(const std::vector<double>& values, const Rows& rows) {
  std::set<double> all;
  for (const std::size_t row : rows) all.insert(values[row]);
  std::vector<double> gaps(all.size());
  std::adjacent_difference(all.begin(), all.end(), gaps.begin());
  if (gaps.size() < 2) return 1;
  std::sort(gaps.begin() + 1, gaps.end());
  return gaps[1 + (gaps.size() - 2) / 10];
}

// Of a class so wide, so far from the middle. Real animals have long tails: this is Student's t.
double chance_of_class(double distance, double width, double variance) {
  variance = std::max(variance, 0.0) + width * width / 12;
  return std::min(1.0, 0.4 * width / std::sqrt(variance)) /
         std::pow(1 + distance * distance / (5 * variance), 3);
}

// The animals beyond the first in a class are geometric, since they come in clumps.
double log_chance_of_count(double count, double mean) {
  const auto geometric = [count](double own) {
    return -count * std::log1p(1 / own) - std::log(own);
  };
  const double heap = geometric(kHeap * mean);
  return heap + std::log(kShareOfHeaps + (1 - kShareOfHeaps) * std::exp(geometric(mean) - heap));
}

}  // namespace

TallyShape::TallyShape(const Preview& preview, const Columns& measures, Columns used,
                       const Columns& never_held)
    : preview_(preview), held_(std::move(used)) {
  find_places(measures);
  Rows& all = parts_.all.emplace_back(rows_.size());
  std::iota(all.begin(), all.end(), 0);
  parts_ = divided_by(preview.columns());  // Past the last column, all cells are empty.
  for (const std::size_t column : held_) parts_ = divided_by(column);
  // Any column parts the rows, but a class does so beyond chance. Roots are on a scale of errors.
  const auto surplus = [this](const Parts& own) {
    return std::sqrt(own.alike) -
           std::sqrt(parts_.alike * (own.expected + 0.1) / (parts_.expected + 0.1));
  };
  for (std::size_t added = 0; added < kMostFurtherColumns && has_repeats() && !is_tally();
       ++added) {
    std::optional<std::pair<std::size_t, Parts>> best;
    for (std::size_t column = 0; column < preview.columns(); ++column) {
      const bool is_an_id = preview.kinds(column).first_rows.size() > 2 + preview.rows() / 2;
      if (is_an_id || is_among(column, joined(joined(held_, measures), never_held))) continue;
      Parts further = divided_by(column);
      if (further.alike == parts_.alike) continue;
      ++tried_;
      if (!best || surplus(further) < surplus(best->second)) best = {column, std::move(further)};
    }
    if (!best) break;
    held_.push_back(best->first);
    parts_ = std::move(best->second);
  }
}

// The curve is a line in the log of age.
void TallyShape::find_places(const Columns& measures) {
  const std::vector<double>& sizes = preview_.numbers(measures.front());
  const std::vector<double>& ages = preview_.numbers(measures.back());
  PairSums sums;
  for (std::size_t row = 0; row < ages.size() && rows_.size() < kRowsJudged; ++row) {
    if (std::isnan(ages[row] + sizes[row])) continue;
    rows_.push_back(row);
    sums.add(std::log1p(ages[row]), sizes[row]);
  }
  const double slope = std::isnan(sums.correlation()) ? 0 : sums.slope();
  const double of_age = (sums.xx - sums.x * sums.x / sums.n) / sums.n;
  const double of_size = (sums.yy - sums.y * sums.y / sums.n) / sums.n - slope * slope * of_age;
  const double age_step = step_between(ages, rows_);
  const double step = step_between(sizes, rows_);
  const bool has_both = measures.size() > 1;
  std::map<std::pair<double, double>, std::size_t> cells;
  for (const std::size_t row : rows_) {
    const double older = std::log1p(ages[row]) - sums.x / sums.n;
    const double larger = sizes[row] - sums.y / sums.n - slope * older;
    const auto cell = [&](double steps) {
      const std::pair key(has_both ? ages[row] : 0, std::round(1000 * (sizes[row] / step + steps)));
      return cells.try_emplace(key, cells.size()).first->second;
    };
    places_.push_back({cell(0), cell(-1), cell(1),
                       chance_of_class(older, age_step / (1 + ages[row]), of_age) *
                           (has_both ? chance_of_class(larger, step, of_size) : 1)});
  }
}

// For the class of each row: the rows that it has, and the animals that it should.
std::vector<TallyShape::Class> TallyShape::foretell(const Parts& parts,
                                                    const std::vector<double>& counts) const {
  const double mean =
      std::accumulate(counts.begin(), counts.end(), 0.0) / static_cast<double>(counts.size());
  std::vector<Class> seen(3 * rows_.size());
  std::vector<Class> foretold(rows_.size());
  for (const Rows& part : parts.all) {
    for (const std::size_t i : part) {
      ++seen[places_[i].cell].rows;
      seen[places_[i].cell].animals += counts[i];
    }
    for (const std::size_t i : part) {
      const Place& own = places_[i];
      const double beside = seen[own.below].animals + seen[own.above].animals;
      foretold[i] = {
          seen[own.cell].rows,
          kByCurve * mean * static_cast<double>(part.size()) * own.chance + kByNeighbour * beside,
          beside};
    }
    for (const std::size_t i : part) seen[places_[i].cell] = {};
  }
  return foretold;
}

TallyShape::Parts TallyShape::divided_by(std::size_t column) const {
  const Preview::Kinds& kinds = preview_.kinds(column);
  Parts parts;
  std::vector<Rows> by_kind(kinds.first_rows.size());
  for (const Rows& part : parts_.all) {
    for (const std::size_t i : part) by_kind[kinds.of_row[rows_[i]]].push_back(i);
    for (const std::size_t i : part) {
      if (Rows& own = by_kind[kinds.of_row[rows_[i]]]; !own.empty())
        parts.all.push_back(std::exchange(own, {}));
    }
  }
  const std::vector<Class> foretold = foretell(parts, std::vector<double>(rows_.size(), 1));
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    // Without the row itself; and a pair has two rows.
    const double pairs = std::max(0.0, foretold[i].animals - kByCurve * places_[i].chance) / 2;
    parts.alike += (foretold[i].rows - 1) / 2;
    parts.expected += pairs;
    parts.neighbours += foretold[i].beside / 2;
    parts.odds += (std::log1p(pairs) + kOddsOfARepeat * (foretold[i].rows - 1)) / foretold[i].rows;
  }
  return parts;
}

// This leans on no curve: of single animals, half as many pairs are alike as are one step apart.
// The best of many tries needs as much longer odds, and a short table shows itself by having few
// gaps.
bool TallyShape::is_tally() const {
  return parts_.neighbours >=
             kClearNeighbours + std::log(tried_) / std::log(1.5) + 20 * parts_.alike ||
         (!has_repeats() &&
          parts_.neighbours >=
              0.75 * static_cast<double>(std::max<std::size_t>(rows_.size(), 5) - 1));
}

// As an age of capture does, among the rows of each animal.
bool TallyShape::belong_to_parts(const std::vector<double>& numbers) const {
  return 3 * parts_.all.size() <= 2 * rows_.size() &&
         std::all_of(parts_.all.begin(), parts_.all.end(), [&](const Rows& part) {
           return std::all_of(part.begin(), part.end(),
                              [&](std::size_t i) { return numbers[i] == numbers[part.front()]; });
         });
}

TallyShape::Fit TallyShape::fit(const std::vector<double>& by_row) const {
  std::vector<double> counts;
  std::vector<double> filled;
  double most = 0;
  for (const std::size_t row : rows_) {
    most = std::max(most, counts.emplace_back(std::fmax(0, by_row[row])));
    filled.push_back(counts.back() > 0 ? 1 : 0);
  }
  const std::vector<Class> foretold = foretell(parts_, counts);
  const std::vector<Class> common = foretell(parts_, filled);
  double as_counts = 0;
  double as_learnt = 0;
  std::unordered_map<double, double> seen;
  PairSums sums;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    as_counts += log_chance_of_count(counts[i], foretold[i].animals / foretold[i].rows);
    as_learnt += std::log((seen[counts[i]]++ + 2 / most) / (sums.n + 2));
    sums.add(std::log(common[i].animals), std::log1p(counts[i]));
  }
  // A code's values are learnt as they come, or are all as likely; and its range is to be chosen.
  const double odds = as_counts - std::max(as_learnt, -sums.n * std::log(most)) + std::log(most);
  // Large numbers may have been raised, on any scale. Where rows repeat, no counts make up for it.
  const double least =
      std::expm1(sums.y / sums.n) > 5 ? kOddsOfRaising - std::log(tried_) : -kInfinity;
  return {odds, parts_.odds + std::clamp(odds, least, parts_.odds > kOddsOfARepeat ? kInfinity : 0),
          belong_to_parts(counts) ? 0 : sums.t()};
}

bool is_catch_curve(const std::map<double, std::vector<double>>& by_age) {
  std::vector<double> rows;
  std::vector<double> means;
  for (const auto& age : by_age) {
    rows.push_back(static_cast<double>(age.second.size()));
    means.push_back(std::accumulate(age.second.begin(), age.second.end(), 0.0) / rows.back());
  }
  if (rows.size() < 3 || quantile(rows, 1) > 1.5 * quantile(rows, 0.5)) return false;
  // The last age may be a plus group, and so hold more than the one before it.
  return std::min(means.back(), means[means.size() - 2]) <
         0.6 * *std::max_element(means.begin(), means.end());
}

}  // namespace biphase
