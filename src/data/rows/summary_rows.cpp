#include "data/rows/summary_rows.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "support/text.hpp"

namespace biphase {
namespace {

// Sums under more rows than this are known by their label alone, which keeps large files quick.
constexpr double kMostSummed = 50'000;
constexpr std::size_t kLongestLabel = 40;

// A real animal can be the least or the greatest, so those two need a summary above them.
enum Statistic { kSum, kMean, kSd, kPopulationSd, kSe, kVariance, kCount, kLeast, kGreatest, kAll };

bool has_word(std::string_view text, std::initializer_list<std::string_view> words) {
  if (text.size() > kLongestLabel) return false;
  const std::vector<std::string> own = words_of(text);
  return std::any_of(own.begin(), own.end(),
                     [&](const std::string& word) { return is_one_of(word, words); });
}

bool may_name_a_summary(std::string_view text) {
  return has_word(text, {"sd", "se", "sem", "cv", "n", "min", "max", "count", "var", "range", "all",
                         "overall", "std", "mode", "tot"});
}

// The unit of the last digit that is written.
double last_digit(std::string_view cell) {
  const std::size_t mark = cell.find_last_of(".,");
  return mark == std::string_view::npos
             ? 1
             : std::pow(10, static_cast<double>(mark + 1) - static_cast<double>(cell.size()));
}

}  // namespace

bool names_a_summary(std::string_view text) {
  return has_word(text, {"total",   "totals",  "subtotal", "sum",    "mean",       "means",
                         "average", "avg",     "median",   "stdev",  "deviation",  "variance",
                         "minimum", "maximum", "summe",    "gesamt", "mittelwert", "moyenne",
                         "somme",   "suma",    "promedio", "totaal", "totale",     "totalt"});
}

void SummaryRows::Sums::add(double value) {
  ++n;
  sum += value;
  squares += value * value;
  range.widen_to(value);
}

double SummaryRows::Sums::sd() const {
  return std::sqrt(std::max(0.0, squares - sum * sum / n) / (n - 1));
}

double SummaryRows::Sums::statistic(int which) const {
  switch (which) {
    case kSum:
      return sum;
    case kMean:
      return sum / n;
    case kSd:
      return sd();
    case kPopulationSd:
      return sd() * std::sqrt(1 - 1 / n);
    case kSe:
      return sd() / std::sqrt(n);
    case kVariance:
      return sd() * sd();
    case kCount:
      return n;
    case kLeast:
      return range.lower;
    default:
      return range.upper;
  }
}

SummaryRows::Form SummaryRows::form_of(const Preview& preview, std::size_t column) {
  const std::size_t rows = std::min<std::size_t>(preview.rows(), 500);
  Form form{.numbers = preview.holds_numbers(column)};
  std::map<std::string_view, std::size_t> texts;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::string_view cell = preview.cell(row, column);
    if (!form.numbers || cell.empty()) ++texts[cell];
  }
  form.names = rows >= 8 && 4 * texts.size() > 3 * rows;
  form.filled = 10 * texts[""] <= rows;
  for (const auto& text : texts) {
    if (!form.numbers && text.second > 1 && 8 * text.second > rows)
      form.usual_texts.emplace(text.first);
  }
  return form;
}

SummaryRows::SummaryRows(const Table& table, const Preview& preview, const ColumnPlan& plan) {
  for (std::size_t column = 0; column < preview.columns(); ++column) {
    const auto is_taken = [&](Role role) {
      return plan.has(role) && plan.columns.at(role) == column;
    };
    const bool is_measured = is_taken(Role::age) || is_taken(Role::count) ||
                             is_taken(Role::length) || is_taken(Role::weight);
    Form& form = forms_.emplace_back(form_of(preview, column));
    if (is_measured || is_taken(Role::year)) form = {.numbers = true, .filled = form.filled};
    if (is_measured || (form.numbers && fits_role(preview.name(column), Role::length)))
      measured_.push_back({NumberColumn(table, column)});
  }
}

SummaryRows::Signs SummaryRows::signs_in(const Row& row) const {
  Signs signs;
  for (std::size_t column = 0; column < forms_.size(); ++column) {
    const Form& form = forms_[column];
    const std::string_view cell = row.cell(column);
    if (cell.empty()) signs.odd_form = signs.odd_form || form.filled;
    if (cell.empty() || (cell.front() >= '0' && cell.front() <= '9')) continue;
    // Among texts, a summary's label stands near the start of its row.
    const bool stray = form.numbers && !is_missing(cell) && !looks_numeric(cell);
    if (!stray &&
        (form.numbers || column > 2 || rows_ > kMostSummed || form.usual_texts.contains(cell)))
      continue;
    const bool plain = names_a_summary(cell);
    const bool label = plain || (cell.size() <= 8 && may_name_a_summary(cell));
    const bool certain = (stray || form.names) &&
                         (plain || (label && (after_summary_ || (stray && cell.size() > 1))));
    signs = {signs.label || label, signs.certain || certain, signs.stray_text || stray,
             signs.odd_form || stray};
  }
  for (const Measured& column : measured_) {
    if (column.all_whole && column.value > std::floor(column.value)) signs.odd_form = true;
  }
  return signs;
}

// The chance that an animal's numbers would equal this statistic as closely as the row's do;
// infinite if they do not equal it.
double SummaryRows::coincidence(const Row& row, int statistic, Sums Measured::*sums) const {
  double chance = kInfinity;
  for (const Measured& column : measured_) {
    if (std::isnan(column.value)) continue;
    const Sums& above = column.*sums;
    const double miss = std::abs(above.statistic(statistic) - column.value);
    if (above.n < 2 || !(miss <= 0.5001)) return kInfinity;
    const double step = std::max(last_digit(column.cells.cell(row)), 1e-9 * column.value);
    if (miss > 0.5001 * step) return kInfinity;
    const bool far_out = above.n >= 5 && column.value > 3 * column.all.range.upper;
    chance = std::min(chance, 1.0) * std::min(1.0, step / column.all.sd()) * (far_out ? 1e-6 : 1);
  }
  return chance;
}

bool SummaryRows::judge(const Row& row) const {
  const Signs signs = signs_in(row);
  if (signs.certain || (after_summary_ && (signs.stray_text || (signs.label && signs.odd_form))))
    return true;
  if (rows_ > kMostSummed) return false;
  // How likely a coincidence may be, since each row so far had its chance of one.
  double allowed = (signs.odd_form ? 0.02 : 1e-5) / rows_;
  if (signs.label) allowed = std::max(allowed, signs.odd_form ? 0.1 : 0.002);
  // A row that could not be read as an animal needs little proof, but more than a whole age that
  // happens to be the mean's.
  if (std::any_of(measured_.begin(), measured_.end(), [&](const Measured& column) {
        const std::string_view cell = column.cells.cell(row);
        return signs.stray_text && std::isnan(column.value) && !is_missing(cell) &&
               !looks_numeric(cell);
      }))
    allowed = 0.1;
  const int statistics = after_summary_ && (signs.label || signs.odd_form) ? kAll : kLeast;
  for (int statistic = 0; statistic < statistics; ++statistic) {
    if (coincidence(row, statistic, &Measured::all) <= allowed) return true;
    const bool in_blocks = measured_.front().block.n < measured_.front().all.n;
    if (in_blocks && coincidence(row, statistic, &Measured::block) <= allowed) return true;
  }
  return false;
}

bool SummaryRows::is_summary(const Row& row) {
  if (measured_.empty()) return false;
  const bool summing = rows_ <= kMostSummed;
  const std::string_view first = row.cells.front();
  if (!summing && !first.empty() && first.front() >= '0' && first.front() <= '9') return false;
  for (Measured& column : measured_)
    column.value = summing ? column.cells.read_if_usable(column.cells.cell(row)) : kNaN;
  if (rows_ >= 2 && judge(row)) return after_summary_ = true;
  ++rows_;
  for (Measured& column : measured_) {
    if (after_summary_) column.block = {};
    if (std::isnan(column.value)) continue;
    column.all.add(column.value);
    column.block.add(column.value);
    column.all_whole = column.all_whole && column.value == std::floor(column.value);
  }
  for (std::size_t column = 0; column < forms_.size(); ++column)
    forms_[column].filled = forms_[column].filled && !row.cell(column).empty();
  return after_summary_ = false;
}

}  // namespace biphase
