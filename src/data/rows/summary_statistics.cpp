#include "data/rows/summary_statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <functional>
#include <tuple>
#include <utility>

#include "support/statistics.hpp"

namespace biphase {
namespace {

// In the order of Statistic: for a row that names none, one in how many is it?
constexpr std::array kOneIn{2.0,  4.0,  10.0, 30.0, 30.0, 30.0, 30.0,
                            10.0, 10.0, 10.0, 10.0, 20.0, 20.0};

double tries_for(const SummaryWord& word, std::size_t statistic) {
  if (word.names(static_cast<Statistic>(statistic))) return 1;
  if (word.statistic) return 100 * kOneIn.at(statistic);
  return word.is_one ? std::min(5.0, kOneIn.at(statistic)) : kOneIn.at(statistic);
}

struct Summands {
  std::vector<double> values{};
  double sum = 0;
  double squares = 0;
  double last = kNaN;
  double records = 0;  // Values that were the least or the greatest so far.
  Range range = kEmptyRange;

  void add(double value) {
    if (std::isnan(value)) return;
    values.push_back(last = value);
    sum += value;
    squares += value * value;
    records += value <= range.lower || value >= range.upper ? 1 : 0;
    range.widen_to(value);
  }
  [[nodiscard]] double n() const { return static_cast<double>(values.size()); }
  [[nodiscard]] double sd() const {
    return std::sqrt(std::max(0.0, squares - sum * sum / n()) / (n() - 1));
  }
  [[nodiscard]] double operator[](std::size_t statistic) {
    const double sd = this->sd();
    const std::array quick{sum / n(),
                           sum,
                           sd,
                           sd * std::sqrt(1 - 1 / n()),
                           sd / std::sqrt(n()),
                           sd * sd,
                           sd * n() / sum,
                           n(),
                           range.lower,
                           range.upper};
    if (statistic < quick.size()) return quick.at(statistic);
    return quantile(values, std::array{0.5, 0.25, 0.75}.at(statistic - quick.size()));
  }
};

// Goes through the rows one way, and compares each suspect with the animals passed so far: all of
// them, those since the last summary, and those that share a value.
class Passage {
 public:
  Passage(const Preview& preview, const std::vector<Measured>& measured, bool in_parts,
          std::vector<Suspect>& rows)
      : preview_(preview), measured_(measured), rows_(rows) {
    const bool has_labels =
        std::any_of(rows.begin(), rows.end(), std::mem_fn(&Suspect::is_labelled));
    for (std::size_t row = 0; has_labels && row < rows.size(); ++row) {
      if (!rows[row].is_known && !rows[row].is_labelled) add_to(unlabelled_, row);
    }
    for (std::size_t column = 0; in_parts && column < preview.columns() && dividers_.size() < 10;
         ++column) {
      const Preview::Kinds& kinds = preview.kinds(column);
      const bool is_a_size = std::any_of(measured.begin() + 1, measured.end(),
                                         [&](const Measured& own) { return own.column == column; });
      if (kinds.first_rows.size() <= kMostParts && !is_a_size)
        dividers_.push_back({column, &kinds.of_row, std::vector<Part>(kinds.first_rows.size())});
    }
  }

  // Summaries come in runs, so a suspect waits outside the sums while those after it match them.
  // A likely one stays out, if it `may_guess`. Returns whether that was done.
  bool pass(std::size_t row, bool may_guess) {
    bool has_guessed = false;
    Suspect& own = rows_[row];
    Match match = best_match(row);
    for (; !waiting_.empty() && ((match.chance > 1 && !own.is_known) || waiting_.size() > kNear);
         waiting_.pop_front()) {
      const Suspect& first = rows_[waiting_.front()];
      const double allowed = first.word.is_one ? 0.1 : 0.01;
      if (first.is_known || (may_guess && (first.is_labelled || first.blanks > 1 ||
                                           first.chance * first.peers < allowed))) {
        has_guessed = has_guessed || !first.is_known;
        ends_block_ = true;
      } else {
        add(waiting_.front());
        match = best_match(row);
      }
    }
    if (match.chance < own.chance)
      std::tie(own.chance, own.statistic) = std::tie(match.chance, match.statistic);
    own.is_known || match.chance <= 1 ? waiting_.push_back(row) : add(row);
    last_ = row;
    return has_guessed;
  }

 private:
  using Part = std::array<Summands, 4>;  // One for each column that is measured.
  struct Divider {
    std::size_t column;
    const std::vector<std::size_t>* kinds;  // By row.
    std::vector<Part> parts;
  };
  struct Match {
    double chance = kInfinity;
    Statistic statistic = Statistic::mean;
  };
  static constexpr std::size_t kMostParts = 150;
  static constexpr std::size_t kNear = 20;

  void add_to(Part& part, std::size_t row) const {
    for (std::size_t i = 0; i < measured_.size(); ++i) part[i].add((*measured_[i].values)[row]);
  }

  void add(std::size_t row) {
    if (std::exchange(ends_block_, false)) block_ = {};
    add_to(all_, row);
    add_to(block_, row);
    for (Divider& own : dividers_) add_to(own.parts[(*own.kinds)[row]], row);
  }

  // That an animal's numbers would equal this statistic as closely as the row's do; infinite if
  // they do not. The column that makes a part says nothing within it.
  [[nodiscard]] double coincidence(std::size_t row, Part& part, std::size_t statistic,
                                   std::optional<std::size_t> divider = {}) const {
    const bool is_a_rank = static_cast<Statistic>(statistic) >= Statistic::least;
    double chance = kInfinity;
    bool is_a_tie = true;
    double sortedness = 1;
    for (std::size_t i = 0; i < measured_.size(); ++i) {
      const Measured& own = measured_[i];
      const double value = (*own.values)[row];
      if (std::isnan(value) || divider == own.column) continue;
      if (part[i].n() < (statistic == 0 ? 1 : 2)) return kInfinity;
      const double miss = std::abs(part[i][statistic] - value);
      if (!(miss <= 0.5001)) return kInfinity;
      const double step =
          std::pow(0.1, static_cast<double>(decimals_of(preview_.cell(row, own.column))));
      if (miss > std::max(0.5001 * step, 1e-9 * value)) return kInfinity;
      // Where many animals have the very same value, one more is no surprise.
      const auto same = std::equal_range(own.sorted.begin(), own.sorted.end(), value);
      const double reach = std::fmax(part[i].sd(), std::abs(value - part[i].sum / part[i].n()));
      const double usual =
          std::max(step / (2.5 * reach), static_cast<double>(same.second - same.first - 1) /
                                             static_cast<double>(own.sorted.size()));
      // The shortest animal is among the youngest, so ranks are one coincidence.
      const double so_far = std::min(chance, 1.0);
      chance = std::min(so_far, is_a_rank ? std::max(usual, 1 / part[i].n()) : usual * so_far);
      is_a_tie = is_a_tie && value == (*own.values)[last_] && value == all_[i].last;
      sortedness = std::min(sortedness, part[i].records / part[i].n());
    }
    // In a sorted file, many an animal equals the greatest so far.
    return is_a_tie ? std::max(chance, is_a_rank && sortedness < 0.1 ? sortedness : 1.0) : chance;
  }

  // Each statistic and each part is one more try. A match that is no surprise counts only where it
  // was foretold: by a word, or as the mean at an age.
  [[nodiscard]] double least_chance(std::size_t row, std::size_t statistic, bool is_near_an_end) {
    const Suspect& suspect = rows_[row];
    const auto which = static_cast<Statistic>(statistic);
    const bool is_named = suspect.word.names(which);
    const double tries = tries_for(suspect.word, statistic);
    double least = kInfinity;
    const auto take = [&](double chance, double parts, bool is_foretold) {
      if (chance * parts * tries < 1 || (is_foretold && chance <= 1))
        least = std::min({least, 1.0, chance * parts * tries});
    };
    for (Part* part : {&all_, &block_}) take(coincidence(row, *part, statistic), 1, is_named);
    // The table may have been sorted with its summaries in it.
    if (suspect.is_labelled && is_named) take(coincidence(row, unlabelled_, statistic), 1, false);
    if (which >= Statistic::count && !is_near_an_end) return least;
    const bool may_be_mean = which == Statistic::mean && (is_named || !suspect.word.is_one);
    for (auto& [column, kinds, parts] : dividers_) {
      if (Part& own = parts[(*kinds)[row]]; own[0].n() > 0) {
        const bool is_age = column == measured_[0].column;
        take(coincidence(row, own, statistic, column), is_age ? 1 : 5, is_age && may_be_mean);
      } else if (column == suspect.column && !has_digit(preview_.cell(row, column))) {
        // "Females", alone among F and M, may be of either.
        for (auto& part : parts)
          take(coincidence(row, part, statistic, column), static_cast<double>(parts.size()), false);
      }
    }
    return least;
  }

  [[nodiscard]] Match best_match(std::size_t row) {
    const Suspect& own = rows_[row];
    const auto rows = static_cast<double>(rows_.size());
    const bool is_near_an_end = std::min(row, rows_.size() - row) < kNear;
    Match best;
    if (own.is_known || (own.peers == rows && !is_near_an_end)) return best;
    for (std::size_t statistic = 0; statistic < kOneIn.size(); ++statistic) {
      const auto which = static_cast<Statistic>(statistic);
      // Quantiles are slow to find, and so are tried for few rows.
      const bool is_few =
          own.word.names(which) ? own.peers * rows <= 2e6 : is_near_an_end && own.peers <= kNear;
      if (which >= Statistic::median && !is_few) continue;
      if (const double chance = least_chance(row, statistic, is_near_an_end); chance < best.chance)
        best = {chance, which};
    }
    return best;
  }

  const Preview& preview_;
  const std::vector<Measured>& measured_;
  std::vector<Suspect>& rows_;
  Part all_;
  Part block_;
  Part unlabelled_;  // In the whole table.
  std::vector<Divider> dividers_;
  std::deque<std::size_t> waiting_;
  bool ends_block_ = false;
  std::size_t last_ = 0;  // The row before.
};

}  // namespace

Measured::Measured(const Table& table, const Preview& preview, std::size_t place)
    : column(place), cells(table, place), values(&preview.numbers(place)), sorted(*values) {
  std::erase_if(sorted, [](double value) { return std::isnan(value); });
  std::sort(sorted.begin(), sorted.end());
}

void match_statistics(const Preview& preview, const std::vector<Measured>& measured, bool in_parts,
                      std::vector<Suspect>& rows) {
  for (Suspect& row : rows) {
    row.is_at_an_end = false;
    if (!row.is_known) row.chance = kInfinity;
  }
  for (const bool is_upward : {false, true}) {
    // An animal that was left out on a guess would spoil every sum after it.
    for (const bool may_guess : {true, false}) {
      Passage passage(preview, measured, in_parts, rows);
      bool has_guessed = false;
      for (std::size_t i = 0; i < rows.size(); ++i)
        has_guessed = passage.pass(is_upward ? rows.size() - 1 - i : i, may_guess) || has_guessed;
      if (!has_guessed) break;
    }
  }
  const auto mark_end = [](auto row, auto end) {
    end =
        std::find_if(row, end, [](const Suspect& own) { return !own.is_known && own.chance > 1; });
    for (; row != end; ++row) row->is_at_an_end = true;
  };
  const auto most = static_cast<std::ptrdiff_t>(rows.size() * 2 / 5);
  mark_end(rows.begin(), rows.begin() + most);
  mark_end(rows.rbegin(), rows.rbegin() + most);
}

}  // namespace biphase
