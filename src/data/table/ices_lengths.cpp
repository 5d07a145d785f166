#include "data/table/ices_lengths.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "data/cells/cells.hpp"
#include "data/columns/column_names.hpp"
#include "data/columns/units.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using Spellings = std::initializer_list<std::string_view>;

// The fields that two tables share, by which a record of one finds those of the other.
class SharedFields {
 public:
  SharedFields(const IcesRecords& lengths, const IcesRecords& other)
      : lengths_(lengths), other_(other) {}

  bool add(Spellings spellings) {
    const auto own = lengths_.column(spellings);
    const auto others = other_.column(spellings);
    if (own && others) columns_.emplace_back(*own, *others);
    return own && others;
  }
  [[nodiscard]] std::string key(const StoredRow& row, bool of_lengths) const {
    std::string text;
    // A spreadsheet turns station 0101 into 101.
    for (const auto& column : columns_) {
      const std::string& cell = row.cells[of_lengths ? column.first : column.second];
      text.append(cell, std::min(cell.find_first_not_of('0'), cell.size())).push_back('\n');
    }
    return text;
  }

 private:
  const IcesRecords& lengths_;
  const IcesRecords& other_;
  std::vector<std::pair<std::size_t, std::size_t>> columns_;
};

std::string_view field(const StoredRow& row, std::optional<std::size_t> column) {
  return column ? std::string_view(row.cells[*column]) : "";
}

// NaN for ICES's -9.
double positive(std::string_view cell) {
  const double number = parse_number(cell, DecimalMark::usual).value_or(kNaN);
  return number > 0 ? number : kNaN;
}

// What turns each haul's numbers into the number caught. Those of data type C are per hour.
class HaulFactors {
 public:
  explicit HaulFactors(const IcesTables& tables) : fields_(tables.lengths, tables.hauls) {
    for (const Spellings spellings :
         {Spellings{"survey"}, Spellings{"year"}, Spellings{"quarter"}, Spellings{"country"},
          Spellings{"ship", "platform"}, Spellings{"gear"}, Spellings{"stno", "stationname"},
          Spellings{"haulno", "haulnumber"}})
      fields_.add(spellings);
    const IcesRecords& hauls = tables.hauls;
    const auto type = hauls.column({"datatype"});
    const auto minutes = hauls.column({"hauldur", "haulduration"});
    const auto validity = hauls.column({"haulval", "haulvalidity"});
    for (std::size_t i = 0; i < hauls.rows.size(); ++i) {
      const StoredRow haul = hauls.row(i);
      const double factor = field(haul, type) == "C" ? positive(field(haul, minutes)) / 60 : 1;
      factors_[fields_.key(haul, false)] = field(haul, validity) == "I" ? kNaN : factor;
    }
  }

  /// NaN for a haul that is invalid, and absent for one that is not listed.
  [[nodiscard]] std::optional<double> of(const StoredRow& record) const {
    const auto found = factors_.find(fields_.key(record, true));
    return found == factors_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  SharedFields fields_;
  std::map<std::string, double> factors_;
};

[[noreturn]] void reject_column(const std::string& name) {
  refuse("no_length_sample", "they do not give {}", quote(name));
}

double in_unit(double length, std::string_view from, std::string_view to) {
  if (to.empty() || from == to) return length;
  return from.empty() ? kNaN : length * millimetres_in(from) / millimetres_in(to);
}

}  // namespace

IcesLengths ices_lengths(const IcesTables& tables, const std::string& unit,
                         const std::vector<std::string>& columns) {
  const IcesRecords& records = tables.lengths;
  SharedFields stock(records, tables.fish);
  if (!stock.add({"validaphia", "validaphiaid", "aphiaid"})) stock.add({"speccode", "speciescode"});
  for (const std::string_view name : {"survey", "year", "quarter"}) stock.add({name});
  std::set<std::string> aged;
  for (std::size_t i = 0; i < tables.fish.rows.size(); ++i)
    aged.insert(stock.key(tables.fish.row(i), false));

  std::deque<StoredRow> rows{{0, {"length", "count"}}};
  Columns further;
  for (const std::string& name : columns) {
    if (!has_column(records.names, name)) reject_column(name);
    further.push_back(named_column(records.names, name, ""));
    rows.front().cells.push_back(name);
  }
  const HaulFactors hauls(tables);
  const auto length = records.column({"lngtclass", "lngtclas", "lengthclass"});
  const auto code = records.column({"lngtcode", "lengthcode"});
  const auto number = records.column({"hlnoatlngt", "numberatlength"});
  const auto subsampling = records.column({"subfactor", "subsamplingfactor"});
  const auto validity = records.column({"specval", "speciesvalidity"});
  IcesLengths lengths;
  std::vector<double> unknown(further.size());
  for (std::size_t i = 0; i < records.rows.size(); ++i) {
    const StoredRow record = records.row(i);
    if (!aged.contains(stock.key(record, true))) continue;
    const double size = in_unit(positive(field(record, length)),
                                code ? ices_length_unit(field(record, code)) : unit, unit);
    const std::optional<double> haul = hauls.of(record);
    const double measured = positive(field(record, number)) * haul.value_or(1);
    if (std::isnan(size + measured) || field(record, validity) == "0") {
      ++lengths.invalid;
      continue;
    }
    const double factor = positive(field(record, subsampling));
    const double caught = measured * (std::isnan(factor) ? 1 : factor);
    StoredRow& row = rows.emplace_back(
        StoredRow{record.line, {fmt::format("{}", size), fmt::format("{}", caught)}});
    for (std::size_t j = 0; j < further.size(); ++j) {
      const std::string& cell = row.cells.emplace_back(record.cells[further[j]]);
      if (is_missing(cell) || cell == "-9" || cell == "U") unknown[j] += caught;
    }
    ++lengths.records;
    lengths.without_haul += haul ? 0 : 1;
    lengths.measured += measured;
    lengths.caught += caught;
  }
  for (std::size_t j = 0; j < further.size(); ++j) {
    if (unknown[j] > 0.1 * lengths.caught) reject_column(columns[j]);
  }
  RowReader none = [](Row& /*row*/) { return false; };
  lengths.rows = {.read = rejoined(rows, 0, none), .is_raised = true};
  return lengths;
}

}  // namespace biphase
