#include "data/table/ices.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "biphase/notice.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

bool heads_records(std::string_view cell) {
  return cell.size() > 9 && is_one_of(lower_case(cell), {"recordtype", "recordheader"});
}

class FishRecords {
 public:
  FishRecords(RowReader rows, std::shared_ptr<std::size_t> passed_over)
      : rows_(std::move(rows)), passed_over_(std::move(passed_over)) {}

  bool operator()(Row& row) {
    if (std::exchange(holds_first_, false)) {
      row = first_.view();
      return true;
    }
    while (rows_(row)) {
      if (heads_records(row.cell(0))) {
        heading_ = StoredRow::of(row);
      } else if (row.cell(0) == "CA") {
        return take(row);
      } else if (count_filled(row.cells) > 0) {
        ++*passed_over_;
      }
    }
    if (!names_.cells.empty()) return false;
    throw InputError("no_rows",
                     "This DATRAS file has no CA records, which are the fish with ages. Download "
                     "it again with CA ticked.");
  }

 private:
  bool take(Row& row) {
    if (names_.cells.empty()) {
      first_ = StoredRow::of(row);
      holds_first_ = true;
      names_ = std::exchange(heading_, {});
      row = names_.view();
    } else if (!heading_.cells.empty() && std::exchange(heading_, {}).cells != names_.cells) {
      throw InputError("ragged_row",
                       fmt::format("The CA records from line {} have other columns than those "
                                   "above. Put them in a file of their own.",
                                   row.line));
    }
    return true;
  }

  RowReader rows_;
  std::shared_ptr<std::size_t> passed_over_;
  StoredRow heading_;  // The last seen.
  StoredRow names_;
  StoredRow first_;
  bool holds_first_ = false;
};

}  // namespace

bool is_ices_table(const std::vector<std::string>& names) {
  return std::any_of(names.begin(), names.end(), [](const std::string& name) {
    return is_one_of(lower_case(name), {"lngtcode", "lngtclass", "lngtclas", "canoatlngt",
                                        "noatalk", "recordheader"});
  });
}

std::optional<RowReader> ices_fish_records(std::deque<StoredRow>& ahead, RowReader& rest,
                                           std::shared_ptr<std::size_t> passed_over) {
  for (std::size_t i = 0; i + 1 < ahead.size() && i < 20; ++i) {
    if (!heads_records(ahead[i].cells.front()) ||
        !is_one_of(ahead[i + 1].cells.front(), {"HH", "HL", "CA"}))
      continue;
    return FishRecords(rejoined(ahead, i, rest), std::move(passed_over));
  }
  return {};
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
