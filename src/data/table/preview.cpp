#include "data/table/preview.hpp"

#include <cmath>
#include <cstdint>
#include <unordered_map>

#include "data/cells/number_column.hpp"
#include "support/range.hpp"

namespace biphase {
namespace {

template <class Key>
Preview::Kinds kinds_by(std::size_t rows, const Key& key) {
  std::unordered_map<decltype(key(0)), std::size_t> places;
  Preview::Kinds kinds;
  for (std::size_t row = 0; row < rows; ++row) {
    const auto place = places.try_emplace(key(row), places.size());
    if (place.second) kinds.first_rows.push_back(row);
    kinds.of_row.push_back(place.first->second);
  }
  return kinds;
}

}  // namespace

Preview::Preview(const Table& table) : table_(table) {
  for (const StoredRow& row : table.first_rows()) {
    Row view = row.view();
    if (!table.is_note(view)) rows_.push_back(std::move(view));
  }
}

const Preview::Kinds& Preview::kinds(std::size_t column) const {
  Kinds& own = kinds_[column];
  if (own.of_row.empty())
    own = kinds_by(rows(), [&](std::size_t row) { return cell(row, column); });
  return own;
}

Preview::Kinds Preview::kinds(const Columns& columns) const {
  Kinds all = columns.empty() ? kinds_by(rows(), [](std::size_t) { return 0; }) : kinds(columns[0]);
  for (std::size_t i = 1; i < columns.size() && all.first_rows.size() < rows(); ++i) {
    const Kinds& own = kinds(columns[i]);
    all = kinds_by(rows(), [&](std::size_t row) {
      return std::uint64_t{all.of_row[row]} * rows() + own.of_row[row];
    });
  }
  return all;
}

const std::vector<double>& Preview::numbers(std::optional<std::size_t> column) const {
  std::vector<double>& values = numbers_[column];
  if (!values.empty()) return values;
  if (!column) return values = std::vector(rows(), kNaN);
  const NumberColumn cells(table_, *column);
  values.reserve(rows());
  for (const Row& row : rows_) values.push_back(cells.read_if_usable(row));
  return values;
}

bool Preview::are_whole(std::size_t column) const {
  const std::vector<double>& values = numbers(column);
  return std::none_of(values.begin(), values.end(), [](double x) { return x > std::floor(x); });
}

std::vector<double> Preview::sums(const Columns& columns) const {
  std::vector<double> sums(rows());
  for (const std::size_t column : columns) {
    const std::vector<double>& values = numbers(column);
    for (std::size_t row = 0; row < rows(); ++row) sums[row] += std::fmax(0, values[row]);
  }
  return sums;
}

PairSums Preview::logs(std::size_t x, std::size_t y) const {
  const std::vector<double>& xs = numbers(x);
  const std::vector<double>& ys = numbers(y);
  PairSums sums;
  for (std::size_t row = 0; row < rows(); ++row) {
    if (!std::isnan(xs[row] + ys[row])) sums.add(std::log1p(xs[row]), std::log1p(ys[row]));
  }
  return sums;
}

bool Preview::holds_numbers(std::size_t column) const {
  constexpr std::size_t kEnough = 200;
  std::size_t numeric = 0;
  std::size_t other = 0;
  for (std::size_t row = 0; row < rows() && numeric + other < kEnough; ++row) {
    if (!table_.is_missing_in(rows_[row], column))
      ++(std::isnan(tabled_number(without_plus(cell(row, column)))) ? other : numeric);
  }
  return numeric > 2 * other;
}

}  // namespace biphase
