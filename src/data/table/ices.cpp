#include "data/table/ices.hpp"

#include <utility>

#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

bool heads_records(std::string_view cell) {
  return cell.size() > 9 && is_one_of(lower_case(cell), {"recordtype", "recordheader"});
}

constexpr char kJoint = '\x1F';

class FishRecords {
 public:
  FishRecords(RowReader rows, std::shared_ptr<IcesTables> tables)
      : rows_(std::move(rows)), tables_(std::move(tables)) {}

  bool operator()(Row& row) {
    if (std::exchange(holds_first_, false)) {
      row = first_.view();
      return true;
    }
    while (rows_(row)) {
      if (heads_records(row.cell(0))) {
        heading_ = StoredRow::of(row);
      } else if (row.cell(0) == "CA") {
        note(row, tables_->fish);
        if (tables_->fish.count > 1) return true;
        first_ = StoredRow::of(row);
        holds_first_ = true;
        row = heading_.view();
        return true;
      } else if (count_filled(row.cells) > 0 && !heading_.cells.empty()) {
        ++tables_->passed_over;
        if (row.cell(0) == "HH") note(row, tables_->hauls);
        if (row.cell(0) == "HL") note(row, tables_->lengths);
      }
    }
    if (tables_->fish.count > 0) return false;
    refuse("no_rows",
           "This DATRAS file has no CA records, which are the fish with ages. Download it again "
           "with CA ticked.");
  }

 private:
  void note(const Row& row, IcesRecords& records) {
    if (records.count++ == 0) records.names = heading_.cells;
    const bool is_wanted = tables_->keeps_records || &records == &tables_->fish;
    if (is_wanted && std::exchange(checked_line_, heading_.line) != heading_.line &&
        records.names != heading_.cells) {
      refuse("ragged_row",
             "The {} records from line {} have other columns than those above. Put them in a file "
             "of their own.",
             row.cell(0), row.line);
    }
    if (!tables_->keeps_records) return;
    std::string& cells = records.rows.emplace_back(row.line, "").second;
    for (const std::string_view cell : row.cells) cells.append(cell).push_back(kJoint);
  }

  RowReader rows_;
  std::shared_ptr<IcesTables> tables_;
  StoredRow heading_;  // The last seen.
  std::size_t checked_line_ = 0;
  StoredRow first_;
  bool holds_first_ = false;
};

}  // namespace

std::optional<std::size_t> IcesRecords::column(
    std::initializer_list<std::string_view> spellings) const {
  for (std::size_t place = 0; place < names.size(); ++place) {
    std::string name = lower_case(names[place]);
    std::erase(name, '_');
    if (is_one_of(name, spellings)) return place;
  }
  return {};
}

StoredRow IcesRecords::row(std::size_t place) const {
  StoredRow stored{rows[place].first, split(rows[place].second, kJoint)};
  stored.cells.resize(names.size());
  return stored;
}

bool is_ices_table(const std::vector<std::string>& names) {
  const IcesRecords table{names};
  return table.column(
             {"lngtcode", "lngtclass", "lngtclas", "canoatlngt", "noatalk", "recordheader"}) ||
         (table.column({"lengthcode"}) && table.column({"individualage"}));
}

bool is_ices_exchange(const std::deque<StoredRow>& first_rows) {
  for (std::size_t i = 0; i + 1 < first_rows.size() && i < 20; ++i) {
    if (heads_records(first_rows[i].cells.front()) &&
        is_one_of(first_rows[i + 1].cells.front(), {"HH", "HL", "CA"}))
      return true;
  }
  return false;
}

RowReader ices_fish_records(RowReader rows, std::shared_ptr<IcesTables> tables) {
  return FishRecords(std::move(rows), std::move(tables));
}

std::string_view ices_length_unit(std::string_view code) {
  if (code == "." || code == "0") return "mm";
  return is_one_of(code, {"1", "2", "5"}) ? "cm" : "";
}

// The scales of four stages, of six (61 to 66) and of letters. Stage 5 is used both for resting
// adults and for the very young; 6, 66 and F are abnormal; Roman stages differ between countries.
double ices_maturity(std::string_view code) {
  if (is_one_of(code, {"1", "61", "a", "ba", "i"})) return 0;
  return is_one_of(code, {"2", "3", "4", "62", "63", "64", "65", "b", "bb", "c", "ca", "cb", "d",
                          "da", "db", "e", "m"})
             ? 1
             : kNaN;
}

}  // namespace biphase
