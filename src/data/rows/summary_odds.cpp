#include "data/rows/summary_odds.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace biphase {
namespace {

// How often animals may pass for summaries. A word after the numbers may be a note, and a short one
// is often a code.
constexpr double kChanceWithNoWord = 1e-4;
double chance_allowed(const Mark& mark) {
  if (!mark.is_label()) return 1e-3;
  return mark.word.in_full ? 3e-2 : 5e-3;
}

struct SummaryWeighing {
  const Preview& preview;
  const Columns& measured;
  const RowMarks& marks;
  const std::vector<Suspect>& suspects;
  std::vector<double> odds = std::vector(suspects.size(), kInfinity);

  // `are_all` says that no row with their mark is plainly an animal. Returns whether it is proof.
  bool weigh_together(const Rows& rows, const Mark& mark, bool are_all) {
    const bool at_an_end = std::all_of(rows.begin(), rows.end(),
                                       [&](std::size_t row) { return suspects[row].is_at_an_end; });
    const bool is_for_id = at_an_end && mark.is_early && mark.form == Mark::kLetters &&
                           !is_among(mark.column, measured) &&
                           !marks.animals_write(Mark::kLetters, mark.column);
    const bool is_said = are_all && (mark.word.is_one || is_for_id);
    // Every row that stands out as much has had its try, but few are at an end. Sorting by some
    // column may have put them there.
    double tries = is_said ? 1 : mark.peers / static_cast<double>(are_all ? rows.size() : 1);
    if (at_an_end)
      tries =
          are_all ? std::max(tries / static_cast<double>(odds.size()), is_said ? 0.004 : 0.03) : 1;
    double together = tries / (is_said ? chance_allowed(mark) : kChanceWithNoWord);
    int odd = 3;
    std::set<std::string> seen;
    for (const std::size_t row : rows) {
      const Suspect& own = suspects[row];
      // Equal numbers are one coincidence, and no row is to be carried by one other.
      if (is_said || seen.insert(preview.row(row).key(measured)).second)
        together *= std::max(own.chance, rows.size() > 1 ? 0.003 : 0);
      // Amid sorted animals, an extreme that is no surprise tells against the rest.
      if (own.chance == 1 && !own.is_at_an_end && own.statistic != Statistic::mean) together *= 10;
      // An animal's cells are often missing together.
      odd = std::min(odd,
                     own.odd.others + (own.odd.blanks > 0 && (is_said || rows.size() > 1) ? 1 : 0));
    }
    together *= std::pow(0.1, odd);
    for (const std::size_t row : rows) odds[row] = std::min(odds[row], together);
    return together <= 1;
  }

  // A row is weighed alone, with its like anywhere, and with its like at an end.
  void weigh(const Mark& mark) {
    using Shape = std::pair<std::size_t, bool>;
    std::map<Shape, Rows> anywhere;
    std::map<Shape, Rows> at_an_end;
    const bool are_all = std::all_of(mark.rows.begin(), mark.rows.end(), [&](std::size_t row) {
      return suspects[row].chance <= 1 || suspects[row].is_known;
    });
    const bool is_common = !mark.word.is_one && mark.peers > 0.4 * static_cast<double>(odds.size());
    const bool is_one_label = mark.word.is_one || (are_all && mark.form == Mark::kLetters);
    for (const std::size_t row : mark.rows) {
      const Suspect& own = suspects[row];
      if (own.chance > 1 || (own.is_known && !is_one_label)) continue;
      // Some animal is the greatest, and may have a note that says so.
      const bool is_extreme =
          own.statistic == Statistic::least || own.statistic == Statistic::greatest;
      if (is_extreme && !own.is_labelled && !own.odd.any()) continue;
      // With no label in common, a row that is proved alone lends nothing to the rest.
      const bool is_proved = weigh_together({row}, mark, are_all && !is_common && !is_one_label);
      if (is_common || (is_proved && !is_one_label)) continue;
      const Shape shape{own.odd.filled, own.odd.any()};
      anywhere[shape].push_back(row);
      if (own.is_at_an_end) at_an_end[shape].push_back(row);
    }
    for (const auto& rows : anywhere) {
      if (are_all) weigh_together(rows.second, mark, true);
    }
    for (const auto& rows : at_an_end) weigh_together(rows.second, mark, are_all);
  }
};

}  // namespace

std::vector<double> odds_against_summaries(const Preview& preview, const Columns& measured,
                                           const RowMarks& marks,
                                           const std::vector<Suspect>& rows) {
  SummaryWeighing weighing{preview, measured, marks, rows};
  for (const Mark& mark : marks.all()) weighing.weigh(mark);
  return weighing.odds;
}

}  // namespace biphase
