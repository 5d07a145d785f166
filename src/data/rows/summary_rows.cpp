#include "data/rows/summary_rows.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "data/rows/summary_odds.hpp"

namespace biphase {
namespace {

Columns columns_for(std::initializer_list<Role> roles, const ColumnPlan& plan) {
  Columns columns;
  for (const Role role : roles) {
    if (plan.has(role)) columns.push_back(plan.columns.at(role));
  }
  return columns;
}

}  // namespace

SummaryRows::SummaryRows(const Table& table, const Preview& preview, const ColumnPlan& plan)
    : measures_(columns_for({Role::age, Role::count, Role::length, Role::weight}, plan)),
      numbers_(joined(measures_, columns_for({Role::year}, plan))),
      marks_(table, preview, numbers_),
      rows_(preview.rows(), {.peers = static_cast<double>(preview.rows())}) {
  for (const std::size_t column : measures_) measured_.emplace_back(table, preview, column);
  if (rows_.empty() || measured_.empty()) return;
  last_line_ = preview.row(rows_.size() - 1).line;
  for (std::size_t column = 0; column < preview.columns(); ++column) {
    const Rows& firsts = preview.kinds(column).first_rows;
    for (std::size_t i = 0; i < firsts.size() && i < 500; ++i)
      parts_.emplace(column, preview.cell(firsts[i], column));
  }
  take_suspects();
  study_animals(preview);
  for (const Mark& mark : marks_.all()) {
    if (!std::all_of(mark.rows.begin(), mark.rows.end(),
                     [&](std::size_t row) { return says_so(preview.row(row), mark); }))
      continue;
    for (const std::size_t row : mark.rows) rows_[row].is_known = true;
  }
  // The parts of a tally are for `find_pooled_rows`.
  const std::vector<double> odds = prove_by_numbers(preview, !plan.has(Role::count));
  const auto first = static_cast<std::size_t>(
      std::find_if(rows_.begin(), rows_.end(), std::mem_fn(&Suspect::is_known)) - rows_.begin());
  const bool has_footer = rows_.size() - first <= std::min<std::size_t>(12, first / 2);
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (rows_[row].is_known) {
      lines_.insert(preview.row(row).line);
    } else if ((has_footer && row > first && rows_[row].peers <= 12) ||
               is_near_proof(preview, row, odds[row])) {
      doubted_.insert(preview.row(row).line);
    }
  }
}

// Summaries come in runs. A short word is often a code, but seldom an animal's ID. The smallest
// animals often have blanks, but not there.
bool SummaryRows::is_near_proof(const Preview& preview, std::size_t row, double odds) const {
  const Suspect& own = rows_[row];
  const auto is_foretold = [](const Suspect& one) {
    return one.is_at_an_end && one.word.names(one.statistic);
  };
  for (const std::size_t next : {row - 1, row + 1}) {
    if (next >= rows_.size() || own.chance > 1) continue;
    if (rows_[next].is_known ? own.odd.any() || own.is_labelled || is_foretold(own)
                             : is_foretold(own) && is_foretold(rows_[next]))
      return true;
  }
  if (odds <= 3 && (own.is_labelled || own.odd.others > 0)) return true;
  if (odds > (own.odd.blanks > 1 ? 150 : 15) && !(own.is_labelled && own.peers <= 2)) return false;
  const std::size_t first_numbers = *std::min_element(numbers_.begin(), numbers_.end());
  for (std::size_t column = 0; column < first_numbers; ++column) {
    const std::string_view cell = preview.cell(row, column);
    if (2 * preview.kinds(column).first_rows.size() > rows_.size() && !has_digit(cell) &&
        !marks_.animals_write(is_missing(cell) ? Mark::kMissing : Mark::kLetters, column))
      return true;
  }
  return false;
}

bool SummaryRows::is_summary(const Row& row) {
  if (row.line <= last_line_ || last_line_ == 0) return lines_.contains(row.line);
  std::size_t column = 0;
  while (column + 1 < row.cells.size() && row.cell(column).empty()) ++column;
  const std::string_view cell = row.cell(column);
  if ((has_digit(cell) && cell.find(' ') == std::string_view::npos) || column >= marks_.columns())
    return false;
  // Free text would fill the memory.
  if (marks_.all().size() > 100'000 && !summary_word_in(cell).is_one) return false;
  Mark& mark = marks_.of(cell, column);
  if (!mark.word.is_one) return false;
  // The rows to come are not known, so a word on two in succession is from then on a code.
  if (!mark.rows.empty() && mark.rows.back() + 1 == row.line) mark.word = {};
  mark.rows.push_back(row.line);
  mark.word.in_full = mark.word.in_full || (cell.size() > 2 && !has_digit(cell));
  return says_so(row, mark);
}

// Each row goes by its most telling mark, if it has one that most rows lack.
void SummaryRows::take_suspects() {
  const auto rows = static_cast<double>(rows_.size());
  for (const Mark& mark : marks_.all()) {
    if (mark.peers > std::min(rows / 2, 200 + rows / 20)) continue;
    for (const std::size_t row : mark.rows) {
      if (std::pair(!mark.word.is_one, mark.peers) <
          std::pair(!rows_[row].word.is_one, rows_[row].peers))
        rows_[row] = {mark.column, mark.peers, mark.word, mark.is_label(), rows_[row].blanks};
      rows_[row].blanks += mark.form == Mark::kMissing ? 1 : 0;
    }
  }
  // Words on most rows are codes.
  const auto labelled =
      std::count_if(rows_.begin(), rows_.end(), std::mem_fn(&Suspect::is_labelled));
  for (Suspect& own : rows_) own.is_labelled = own.is_labelled && 2 * labelled <= std::ssize(rows_);
}

void SummaryRows::study_animals(const Preview& preview) {
  std::vector<bool> odd(rows_.size());
  animal_lines_ = kEmptyRange;
  for (Measured& own : measured_) own.greatest = kNaN;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    odd[row] = rows_[row].is_labelled || rows_[row].is_known || rows_[row].is_at_an_end ||
               (rows_[row].blanks > 1 && rows_[row].chance <= 1);
    if (odd[row]) continue;
    for (Measured& own : measured_) own.greatest = std::fmax(own.greatest, (*own.values)[row]);
    animal_lines_.widen_to(static_cast<double>(preview.row(row).line));
  }
  marks_.study_animals(odd);
  for (std::size_t row = 0; row < rows_.size(); ++row)
    rows_[row].odd = rows_[row].chance <= 1 ? oddness(preview.row(row)) : Oddness{};
}

// Among small numbers, as the ages of young animals are, three more is no wonder.
bool SummaryRows::is_beyond(const Row& row) const {
  return std::any_of(measured_.begin(), measured_.end(), [&](const Measured& own) {
    return own.cells.read_if_usable(row) > 1.5 * own.greatest + 3;
  });
}

Oddness SummaryRows::oddness(const Row& row) const {
  Oddness odd = marks_.odd_cells(row);
  odd.others += is_beyond(row) ? 1 : 0;
  return odd;
}

// As a spreadsheet labels its subtotals: "2019 Count" among years, or "Grand Average". Beside
// "Area 1", though, "Area 1 SE" is a place.
bool SummaryRows::names_a_part(std::string_view cell, std::size_t column) const {
  const auto is_part = [&](std::string_view part, std::string_view word) {
    return (part == "Grand" || parts_.contains({column, std::string(part)})) && word.size() > 2 &&
           summary_word_in(word).statistic;
  };
  const std::size_t first = cell.find(' ');
  const std::size_t last = cell.rfind(' ');
  return first != std::string_view::npos &&
         (is_part(cell.substr(0, last), cell.substr(last + 1)) ||
          is_part(cell.substr(first + 1), cell.substr(0, first)));
}

bool SummaryRows::says_so(const Row& row, const Mark& mark) const {
  if (!mark.word.is_one) return false;
  const bool is_on_few = mark.rows.size() <= std::max<std::size_t>(2, rows_.size() / 10);
  const bool is_seldom = is_on_few || mark.rows.size() <= 2 * mark.texts;
  if (is_among(mark.column, numbers_)) return mark.word.in_full || is_seldom;
  if (is_seldom && names_a_part(row.cell(mark.column), mark.column)) return true;
  if (!is_on_few || !mark.word.in_full || !mark.is_early) return false;
  // "Total" is also a kind of length, and "Average" a condition; but those are on animals' rows.
  if (mark.word.says_total()) return is_beyond(row);
  const bool is_outside =
      row.line <= last_line_ && !animal_lines_.contains(static_cast<double>(row.line));
  return oddness(row).any() || (is_outside && count_filled(row.cells) <= measured_.size() + 1);
}

// A summary that is not yet known spoils the sums, and an animal may equal it. So the surest leave
// first, and the rest are judged again. Returns the last odds against each row.
std::vector<double> SummaryRows::prove_by_numbers(const Preview& preview, bool in_parts) {
  for (int round = 1;; ++round) {
    match_statistics(preview, measured_, in_parts, rows_);
    study_animals(preview);
    std::vector<double> odds = odds_against_summaries(preview, measures_, marks_, rows_);
    double best = kInfinity;
    for (std::size_t row = 0; row < rows_.size(); ++row)
      best = std::min(best, rows_[row].is_known ? best : odds[row]);
    if (best > 1 || round == 8) return odds;
    for (std::size_t row = 0; row < rows_.size(); ++row)
      rows_[row].is_known = rows_[row].is_known || odds[row] <= std::clamp(10 * best, 0.01, 1.0);
  }
}

}  // namespace biphase
