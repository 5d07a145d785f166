#include "data/rows/summary_rows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "data/columns/count_column.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// Under more rows than this, only a label in the first cell is looked at, which keeps large files
// quick.
constexpr std::size_t kMostSummed = 50'000;
constexpr std::size_t kStatisticsWithoutLabel = 3;
constexpr std::size_t kMostDivisions = 20;
constexpr std::size_t kMostParts = 150;

bool has_digit(std::string_view cell) {
  return std::any_of(cell.begin(), cell.end(), [](char c) { return c >= '0' && c <= '9'; });
}

// The unit of the last digit that is written.
double last_digit(std::string_view cell) {
  const std::size_t mark = cell.find_last_of(".,");
  return mark == std::string_view::npos
             ? 1
             : std::pow(10, static_cast<double>(mark + 1) - static_cast<double>(cell.size()));
}

bool is_text(std::string_view cell) {
  if (cell.empty() || short_decimal(cell) >= 0) return false;
  (void)take_plus_sign(cell);
  return !is_missing(cell) && !looks_numeric(cell) && !middle_of(cell);
}

}  // namespace

void SummaryRows::Sums::add(double value, double times) {
  if (std::isnan(value)) return;
  n += times;
  sum += times * value;
  squares += times * value * value;
  range.widen_to(value);
}

std::array<double, 10> SummaryRows::Sums::statistics() const {
  const double mean = sum / n;
  const double sd = std::sqrt(std::max(0.0, squares - sum * mean) / (n - 1));
  return {sum,
          mean,
          sd,
          sd * std::sqrt(1 - 1 / n),
          sd / std::sqrt(n),
          sd * sd,
          sd / mean,
          n,
          range.lower,
          range.upper};
}

SummaryRows::SummaryRows(const Table& table, const Preview& preview, const ColumnPlan& plan,
                         const std::vector<std::size_t>& choosing)
    : pooled_(find_pooled_rows(preview, plan, choosing)),
      is_numbers_(preview.columns()),
      labels_(preview.columns()),
      first_rows_(preview.rows()) {
  for (const Role role : {Role::age, Role::count, Role::length, Role::weight, Role::year}) {
    if (!plan.has(role)) continue;
    is_numbers_[plan.columns.at(role)] = true;
    if (role != Role::year) measure(table, preview, plan.columns.at(role));
  }
  first_numbers_ = static_cast<std::size_t>(
      std::find(is_numbers_.begin(), is_numbers_.end(), true) - is_numbers_.begin());
  others_.fill(RowSums(measured_.size()));
  find_ids(preview);
  for (std::size_t column = 0; column < std::min(preview.columns(), kMostDivisions); ++column) {
    const bool is_age = plan.has(Role::age) && plan.columns.at(Role::age) == column;
    if (is_age || !is_numbers_[column]) divisions_.push_back({column});
  }
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    read(preview.row(row));
    for (const auto& label : own_labels_) ++label.second->rows;
    const auto is_in_full = [](const auto& label) { return label.second->word.in_full; };
    if (is_unreadable_ || std::any_of(own_labels_.begin(), own_labels_.end(), is_in_full)) continue;
    for (Measured& column : measured_) column.greatest = std::fmax(column.greatest, column.value);
    if (!own_labels_.empty()) continue;
    add_to(others_[kFirstRows]);
    add_to_divisions(preview.row(row));
  }
  // Rows that the user asks for by their label are wanted, though they sum up others.
  const auto has_summary_word = [&](std::size_t column) {
    return std::any_of(labels_[column].begin(), labels_[column].end(),
                       [](const auto& label) { return label.second.word.in_full; });
  };
  if (plan.has(Role::count) && std::any_of(choosing.begin(), choosing.end(), has_summary_word))
    divisions_.clear();
  // A trial finds the labels that animals have, before any row is lost to one.
  for (std::size_t row = 0; row < preview.rows(); ++row) (void)is_summary(preview.row(row));
  others_[kAbove] = others_[kSinceLast] = RowSums(measured_.size());
  rows_ = 0;
}

void SummaryRows::measure(const Table& table, const Preview& preview, std::size_t column) {
  Measured& measured = measured_.emplace_back(Measured{NumberColumn(table, column), column});
  std::vector<double> values = preview.numbers(column);
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (!std::isnan(values[row])) measured.steps.push_back(last_digit(preview.cell(row, column)));
  }
  std::sort(measured.steps.begin(), measured.steps.end());
  std::erase_if(values, [](double value) { return std::isnan(value); });
  if (values.size() < 3) return;
  values.erase(std::max_element(values.begin(), values.end()));
  measured.far = 3 * quantile(values, 0.9);
  std::erase_if(values, [&](double value) { return value > measured.far; });
  measured.scatter = std::sqrt(mean_and_variance(values).variance);
}

void SummaryRows::find_ids(const Preview& preview) {
  const std::vector<std::size_t> named = best_matches(preview.names(), Role::individual);
  if (!named.empty()) id_ = named.front();
  // R's row names, which have no heading, number the summaries too.
  for (std::size_t column = 0; !id_ && column < first_numbers_; ++column) {
    if (!is_one_of(preview.name(column), {"", "X"}) && numbers_the_rows(preview, column))
      id_ = column;
  }
  for (std::size_t row = 0; id_ && row < preview.rows(); ++row) {
    if (has_digit(preview.cell(row, *id_))) ++rows_with_id_[std::string(preview.cell(row, *id_))];
  }
  if (2 * rows_with_id_.size() < preview.rows()) id_.reset();
}

// A mean of IDs has decimals, and a count or a median of them is some animal's.
bool SummaryRows::has_own_id(const Row& row) const {
  const std::string_view id = id_ ? row.cell(*id_) : "";
  const auto known = rows_with_id_.find(id);
  return has_digit(id) && id.find_first_of(".,%") == std::string_view::npos &&
         (known == rows_with_id_.end() || known->second == 1);
}

void SummaryRows::add_to(RowSums& sums, double times) const {
  sums.resize(measured_.size());
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i].add(measured_[i].value, times);
}

void SummaryRows::add_to_divisions(const Row& row) {
  for (Division& division : divisions_)
    add_to(division.parts[std::string(row.cell(division.column))]);
  std::erase_if(divisions_, [](const Division& own) { return own.parts.size() > kMostParts; });
}

void SummaryRows::read(const Row& row) {
  own_labels_.clear();
  is_unreadable_ = false;
  const std::size_t columns = rows_ < kMostSummed || row.cell(0).empty() ? labels_.size() : 1;
  for (std::size_t column = 0; column < columns; ++column) {
    const std::string_view cell = row.cell(column);
    if (cell.empty() ||
        (!is_numbers_[column] && has_digit(cell) && cell.find('%') == std::string_view::npos))
      continue;
    auto known = labels_[column].find(cell);
    if (known == labels_[column].end()) {
      if (!is_text(cell)) continue;
      if (labels_[column].size() > kMostSummed) labels_[column].clear();
      known = labels_[column].emplace(cell, RowLabel{summary_word_in(cell)}).first;
    }
    is_unreadable_ = is_unreadable_ || is_numbers_[column];
    RowLabel& label = known->second;
    if (!label.word.is_one || label.on_animals) continue;
    if (rows_ >= first_rows_) ++label.rows;
    own_labels_.emplace_back(column, &label);
  }
  if (rows_ >= kMostSummed && own_labels_.empty()) return;
  for (Measured& column : measured_)
    column.value = column.cells.read_if_usable(column.cells.cell(row));
}

bool SummaryRows::is_proved_by_label(const Row& row) const {
  if (own_labels_.empty()) return false;
  // "Total" is also a kind of length, but then its numbers are those of an animal.
  const bool may_be_total =
      std::any_of(measured_.begin(), measured_.end(),
                  [](const Measured& column) { return !(column.value <= 1.5 * column.greatest); });
  return std::any_of(own_labels_.begin(), own_labels_.end(), [&](const auto& own) {
    const RowLabel& label = *own.second;
    const bool few = label.rows <= std::max<std::size_t>(2, first_rows_ / 50);
    if (is_numbers_[own.first]) return label.word.in_full || few;
    // In place of an ID the word labels its row. Beside one, it is a trait such as a condition.
    const bool labels_row = own.first == id_ || (few && !has_own_id(row));
    return label.word.in_full && labels_row && own.first < first_numbers_ &&
           (!label.word.says_total() || may_be_total);
  });
}

// The chance that an animal's numbers would equal this statistic as closely as the row's do;
// infinite if they do not equal it.
double SummaryRows::coincidence(const Row& row, const RowSums& others, std::size_t statistic,
                                const Division* division) const {
  // The only animal of its age is the mean of that age.
  const double fewest =
      division != nullptr && static_cast<Statistic>(statistic) == Statistic::mean ? 1 : 2;
  double chance = kInfinity;
  for (std::size_t i = 0; i < measured_.size(); ++i) {
    const Measured& column = measured_[i];
    if (std::isnan(column.value) || (division != nullptr && division->column == column.column))
      continue;
    const Sums& sums = others[i];
    const double miss = std::abs(sums.statistics()[statistic] - column.value);
    if (sums.n < fewest || !(miss <= 0.5001)) return kInfinity;
    const double step = last_digit(column.cells.cell(row));
    if (miss > std::max(0.5001 * step, 1e-9 * column.value)) return kInfinity;
    const auto as_fine = std::upper_bound(column.steps.begin(), column.steps.end(), step);
    const double share_as_fine = static_cast<double>(as_fine - column.steps.begin() + 1) /
                                 static_cast<double>(column.steps.size() + 1);
    chance = std::min(chance, 1.0) * std::min(1.0, step / column.scatter) * share_as_fine *
             (sums.n >= 5 && column.value > column.far ? 1e-6 : 1);
  }
  return chance;
}

// As "Min" and "Max" stand under each block, equally often.
bool SummaryRows::has_label_of_a_set() const {
  return std::any_of(own_labels_.begin(), own_labels_.end(), [this](const auto& own) {
    const auto& column = labels_[own.first];
    return std::any_of(column.begin(), column.end(), [&](const auto& other) {
      return &other.second != own.second && other.second.rows == own.second->rows &&
             !other.second.on_animals;
    });
  });
}

bool SummaryRows::is_statistic_of(const Row& row, const RowSums& others,
                                  const Division* division) const {
  for (std::size_t statistic = 0; statistic < static_cast<std::size_t>(Statistic::other);
       ++statistic) {
    const auto names_it = [statistic](const auto& label) {
      const SummaryWord& word = label.second->word;
      return word.statistic == static_cast<Statistic>(statistic) ||
             (word.in_full && word.statistic == Statistic::other);
    };
    // Unless a label names it, or a word stands where a number belongs, each row has its chance of
    // a coincidence.
    const bool stands_out =
        is_unreadable_ || std::any_of(own_labels_.begin(), own_labels_.end(), names_it);
    if (!stands_out && statistic >= kStatisticsWithoutLabel) continue;
    const double allowed =
        stands_out ? 0.1 : 1e-4 / static_cast<double>(std::max(rows_, first_rows_));
    if (!(coincidence(row, others, statistic, division) <= allowed)) continue;
    // In a sorted file, many an animal is the greatest so far.
    const bool is_extreme = statistic >= static_cast<std::size_t>(Statistic::least);
    if (!is_extreme || is_unreadable_ || has_label_of_a_set()) return true;
  }
  return false;
}

bool SummaryRows::is_proved_by_numbers(const Row& row) const {
  if (is_statistic_of(row, others_[kAbove]) || is_statistic_of(row, others_[kSinceLast]))
    return true;
  if (rows_ >= first_rows_) return false;
  RowSums rest = others_[kFirstRows];
  if (own_labels_.empty() && !is_unreadable_) add_to(rest, -1);
  if (is_statistic_of(row, rest)) return true;
  if (has_own_id(row)) return false;
  // Among so many parts one match may be chance, so the label must hold for several rows.
  const bool is_repeated = std::any_of(
      own_labels_.begin(), own_labels_.end(),
      [](const auto& label) { return label.second->word.in_full && label.second->rows >= 3; });
  // "Mean" at age 3 may be that of its own part; and "Females", alone among F and M, of another.
  return std::any_of(divisions_.begin(), divisions_.end(), [&](const Division& division) {
    const std::string_view cell = row.cell(division.column);
    const auto own = division.parts.find(cell);
    if (own == division.parts.end()) return false;
    if (!own_labels_.empty()) return is_repeated && is_statistic_of(row, own->second, &division);
    return own->second.front().n <= 2 && is_text(cell) &&
           std::any_of(division.parts.begin(), division.parts.end(), [&](const auto& part) {
             return part.second.front().n >= 5 && is_statistic_of(row, part.second, &division);
           });
  });
}

bool SummaryRows::is_summary(const Row& row) {
  if (measured_.empty()) return false;
  if (pooled_ && row.cell(pooled_->column) == pooled_->label) {
    ++rows_;
    return true;
  }
  read(row);
  const bool summing = rows_ < kMostSummed;
  const bool proved = is_proved_by_label(row) || (summing && is_proved_by_numbers(row));
  ++rows_;
  if (!proved) {
    for (const auto& label : own_labels_) label.second->on_animals = true;
    if (after_summary_) others_[kSinceLast] = RowSums(measured_.size());
    if (summing) add_to(others_[kAbove]);
    if (summing) add_to(others_[kSinceLast]);
  }
  return after_summary_ = proved;
}

}  // namespace biphase
