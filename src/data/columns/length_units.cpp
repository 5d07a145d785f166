#include "data/columns/length_units.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "data/columns/column_names.hpp"
#include "data/columns/units.hpp"
#include "data/table/ices.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

struct Split {
  std::size_t fewer = 0;  // The sizes on the smaller side.
  double ratio = 1;
};

// Logarithms in two sets, with a gap between them wider than either.
Split split_of(std::vector<double>& logs) {
  std::sort(logs.begin(), logs.end());
  std::size_t cut = 1;
  for (std::size_t i = 2; i < logs.size(); ++i) {
    if (logs[i] - logs[i - 1] > logs[cut] - logs[cut - 1]) cut = i;
  }
  const double gap = logs[cut] - logs[cut - 1];
  const double apart = logs[(cut + logs.size()) / 2] - logs[(cut - 1) / 2];
  // Inches and centimetres, the nearest two units, differ by 2.54.
  if (apart < std::log(2.2) || gap < 0.4 * apart) return {};
  return {std::min(cut, logs.size() - cut), std::exp(apart)};
}

}  // namespace

std::string LengthUnits::unit_of(std::string_view cell) const {
  std::string unit = ices_codes_ ? std::string(ices_length_unit(cell)) : "";
  if (unit.empty()) unit = standard_unit(cell);
  return millimetres_in(unit) > 0 ? unit : "";
}

std::optional<LengthUnits> LengthUnits::find(const Preview& preview, std::size_t lengths,
                                             const std::string& wanted) {
  for (std::size_t column = 0; column < preview.columns(); ++column) {
    LengthUnits units;
    units.column_ = column;
    units.name_ = preview.name(column);
    units.ices_codes_ = fits_role(units.name_, Role::length_code) && is_ices_table(preview.names());
    std::set<std::string> seen;
    std::size_t others = 0;
    for (std::size_t row = 0; row < preview.rows() && others <= 10; ++row) {
      if (!(preview.numbers(lengths)[row] > 0)) continue;
      const std::string_view cell = preview.cell(row, column);
      if (const std::string unit = units.unit_of(cell); !unit.empty()) {
        seen.insert(unit);
      } else if (seen.empty() || !is_missing(cell)) {
        ++others;
      }
    }
    // "M" alone is more often a male than a metre, and "IN" a place.
    if (10 * others > preview.rows() || others > 10 ||
        !(seen.contains("mm") || seen.contains("cm")))
      continue;
    // Beside a unit of its own, another column's unit is for another length.
    const std::string own = unit_in_name(preview.name(lengths));
    if (seen.size() == 1 && !own.empty() && own != *seen.begin()) continue;
    units.unit_ = seen.size() == 1 ? *seen.begin() : "cm";
    if (millimetres_in(standard_unit(wanted)) > 0) units.unit_ = standard_unit(wanted);
    return units;
  }
  return {};
}

double LengthUnits::convert(double length, const Row& row) {
  if (!(length > 0)) return length;
  const std::string unit = unit_of(row.cell(column_));
  if (unit.empty()) {
    refuse("bad_number",
           "Line {} has a length, but {} in column {} gives it no unit. Correct the cell, or leave "
           "the row out with --where.",
           row.line, quote(row.cell(column_)), quote(name_));
  }
  ++rows_in_[unit];
  return unit == unit_ ? length : length * millimetres_in(unit) / millimetres_in(unit_);
}

void LengthUnits::warn(std::vector<Notice>& warnings) const {
  if (rows_in_.size() == rows_in_.count(unit_)) return;
  std::vector<std::string> parts;
  for (const auto& unit : rows_in_)
    parts.push_back(fmt::format("{} in {}", unit.second, unit.first));
  warnings.insert(warnings.begin(),
                  notice_of("lengths_converted",
                            "Column {} gives the unit of each length: {}. All were turned into {}, "
                            "the unit of every length below.",
                            quote(name_), list_in_words(parts), unit_));
}

std::optional<Notice> two_units_of_size(const Sample& sample, bool weights,
                                        const std::string& column) {
  constexpr std::size_t kEnoughToJudge = 3000;
  const std::vector<double>& sizes = weights ? sample.weight : sample.length;
  std::map<double, std::vector<double>> logs;
  std::size_t rows = 0;
  for (std::size_t row = 0; row < sizes.size(); row += sizes.size() / kEnoughToJudge + 1) {
    // In its first year an animal may well grow tenfold. Weights are judged as lengths.
    if (!(sample.age[row] >= 1 && sizes[row] > 0)) continue;
    logs[std::floor(sample.age[row])].push_back(std::log(sizes[row]) / (weights ? 3 : 1));
    ++rows;
  }
  std::size_t strays = 0;
  std::vector<double> ratios;
  double before = -kInfinity;
  double fall = 0;
  for (auto& age : logs) {
    if (age.second.size() < 3) continue;
    const Split split = split_of(age.second);
    strays += split.fewer;
    if (split.fewer > 0) ratios.push_back(split.ratio);
    // The young may be in one unit and the old in another.
    const double median = quantile(age.second, 0.5);
    fall = std::max(fall, std::exchange(before, median) - median);
  }
  if (strays < 4 || 25 * strays < rows || ratios.size() < 2) {
    if (fall < std::log(4)) return {};
    ratios = {std::exp(fall)};
  }
  return notice_of("mixed_units",
                   "Column {} seems to hold two units, or two kinds of animal: at the same age, "
                   "some are about {} times the rest. No result is sound until they are in one "
                   "unit, or kept apart with --by or --where.",
                   quote(column), significant(std::pow(quantile(ratios, 0.5), weights ? 3 : 1), 2));
}

}  // namespace biphase
