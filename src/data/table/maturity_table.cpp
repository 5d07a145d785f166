#include "data/table/maturity_table.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "data/cells/cells.hpp"
#include "data/columns/column_names.hpp"
#include "data/table/header_row.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

struct MaturityLayout {
  std::size_t mature = 0;
  std::size_t other = 0;  // All that were examined, or else the immature.
  bool other_is_total = true;
  double whole = 0;  // 1 for shares, 100 for percentages, and 0 for numbers.
};

bool name_has(const std::string& name, std::initializer_list<std::string_view> wanted) {
  const std::vector<std::string> words = words_of(name);
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return is_one_of(word, wanted); });
}

bool names_a_share(const std::string& name) {
  return name.find('%') != std::string::npos ||
         name_has(name, {"p", "prop", "proportion", "share", "fraction", "percent", "percentage",
                         "pct", "pmature", "pmat"});
}

double tabled_number(std::string_view cell) {
  std::string text(trim(cell.substr(0, cell.find('%'))));
  // 1,234 animals, but a share of 0,125 or 12,5.
  const std::size_t comma = text.find(',');
  if (comma != std::string::npos && comma + 4 == text.size() && text.front() != '0')
    text.erase(comma, 1);
  std::replace(text.begin(), text.end(), ',', '.');
  return parse_plain_number(text).value_or(kNaN);
}

std::optional<std::size_t> first_named(const std::vector<std::string>& names,
                                       const std::function<bool(const std::string&)>& fits) {
  const auto found = std::find_if(names.begin(), names.end(), fits);
  if (found == names.end()) return {};
  return static_cast<std::size_t>(found - names.begin());
}

std::optional<std::size_t> column_of_mature(const std::vector<std::string>& names,
                                            const ReadOptions& options) {
  if (!options.number_mature.empty())
    return named_column(names, options.number_mature, "number-mature");
  if (!options.mature_from.empty() || !options.mature_values.empty()) return {};
  if (!options.maturity.empty() && !has_column(names, options.maturity)) return {};
  const auto fits = [&](const std::string& name) {
    return name_has(name, {"mature", "matures", "nmature", "nmat", "pmature", "pmat"}) &&
           (options.maturity.empty() ||
            name == names[named_column(names, options.maturity, "maturity")]);
  };
  const auto numbers = first_named(
      names, [&](const std::string& name) { return fits(name) && !names_a_share(name); });
  return numbers ? numbers : first_named(names, fits);
}

// Codes of maturity beside a count would repeat some age or length.
bool holds_numbers_mature(const std::deque<StoredRow>& rows, std::size_t first,
                          const MaturityLayout& layout) {
  std::set<std::vector<std::string>> classes;
  bool beyond_codes = false;
  bool is_open = false;
  for (std::size_t i = first; i < rows.size(); ++i) {
    std::vector<std::string> cells = rows[i].cells;
    if (cells.size() <= std::max(layout.mature, layout.other)) continue;
    const double mature = tabled_number(std::exchange(cells[layout.mature], ""));
    beyond_codes = beyond_codes || mature > 1 || (mature > 0 && mature < 1);
    is_open = is_open || (mature == 1 && tabled_number(cells[layout.other]) != 1);
    cells[layout.other].clear();
    if (!classes.insert(std::move(cells)).second) return false;
  }
  if (beyond_codes || layout.whole > 0 || !layout.other_is_total) return true;
  if (!is_open) return false;
  const std::string name = quote(rows[first - 1].cells[layout.mature]);
  throw InputError(
      "ambiguous_column",
      fmt::format("A 1 in {0} could be one mature animal, or a code for all in its row. Give "
                  "--number-mature {0} for the first, or --mature-values 1 for the second.",
                  name));
}

double whole_of(const std::deque<StoredRow>& rows, std::size_t first, std::size_t column) {
  const std::string& name = rows[first - 1].cells[column];
  bool shares = names_a_share(name);
  bool percent =
      name.find('%') != std::string::npos || name_has(name, {"percent", "percentage", "pct"});
  for (std::size_t i = first; i < rows.size(); ++i) {
    const std::string_view cell = rows[i].view().cell(column);
    shares = shares || cell.ends_with('%') || tabled_number(cell) > std::floor(tabled_number(cell));
    percent = percent || tabled_number(cell) > 1;
  }
  if (!shares) return 0;
  return percent ? 100 : 1;
}

class MaturityRows {
 public:
  MaturityRows(StoredRow names, MaturityLayout layout, RowReader rows)
      : current_(std::move(names)), layout_(layout), rows_(std::move(rows)) {}

  bool operator()(Row& row) {
    if (immature_) {
      current_.cells[layout_.mature] = "0";
      current_.cells[layout_.other] = fmt::format("{}", *std::exchange(immature_, std::nullopt));
    } else if (!std::exchange(at_start_, false)) {
      if (!rows_(row)) return false;
      current_ = StoredRow::of(row);
      split_row();
    }
    row = current_.view();
    return true;
  }

 private:
  void split_row() {
    if (count_filled(current_.cells) <= 1) return;
    current_.cells.resize(std::max({current_.cells.size(), layout_.mature + 1, layout_.other + 1}));
    const auto number = [&](std::size_t column) {
      return is_missing(current_.cells[column]) && !layout_.other_is_total
                 ? 0
                 : tabled_number(current_.cells[column]);
    };
    const double other = number(layout_.other);
    double mature = other == 0 && layout_.other_is_total ? 0 : number(layout_.mature);
    if (layout_.whole > 0) mature = std::round(mature / layout_.whole * other);
    const double immature = layout_.other_is_total ? other - mature : other;
    if (!(mature >= 0 && immature >= 0)) {
      throw InputError("bad_maturity_table",
                       fmt::format("Line {} has {} mature beside {} {}, which cannot be. Correct "
                                   "it; or if these are codes of maturity, give --mature-from.",
                                   current_.line, quote(current_.cells[layout_.mature]),
                                   quote(current_.cells[layout_.other]),
                                   layout_.other_is_total ? "in all" : "immature"));
    }
    current_.cells[layout_.mature] = mature > 0 ? "1" : "0";
    current_.cells[layout_.other] = fmt::format("{}", mature > 0 ? mature : immature);
    if (mature > 0 && immature > 0) immature_ = immature;
  }

  StoredRow current_;
  MaturityLayout layout_;
  RowReader rows_;
  std::optional<double> immature_;  // Those of the current row, while they are still to come.
  bool at_start_ = true;
};

}  // namespace

std::optional<RowReader> maturity_as_long_table(std::deque<StoredRow>& ahead, RowReader& rest,
                                                const ReadOptions& options) {
  if (ahead.empty()) return {};
  const std::size_t first = find_names_row(ahead, options, false) + 1;
  StoredRow header = ahead[first - 1];
  std::vector<std::string>& names = header.cells;
  const auto mature = column_of_mature(names, options);
  if (!mature) return {};
  const double whole = whole_of(ahead, first, *mature);
  const auto immature = first_named(names, [](const std::string& name) {
    return name_has(name, {"immature", "immatures", "nimmature", "nimm"}) && !names_a_share(name);
  });
  const auto total =
      has_column(names, options.count)
          ? named_column(names, options.count, "count")
          : first_named(names, [&](const std::string& name) {
              return name != names[*mature] &&
                     (fits_any_role(name, {Role::count, Role::possible_count}) ||
                      name_has(name, {"total", "examined", "sampled", "ntotal", "ntot"})) &&
                     !name_has(name, {"length", "weight", "immature"});
            });
  if (!total && (!immature || whole > 0)) {
    if (options.number_mature.empty() && whole == 0) return {};
    throw InputError(
        "missing_column",
        fmt::format("{} holds numbers or shares mature, but no column says how many were examined, "
                    "on which the intervals depend. Name it with --count.",
                    quote(names[*mature])));
  }
  const bool by_total = whole > 0 || !immature;
  const MaturityLayout layout{*mature, by_total ? total.value() : immature.value(), by_total,
                              whole};
  if (options.number_mature.empty() && !holds_numbers_mature(ahead, first, layout)) return {};
  for (std::string& name : names) {
    if (fits_any_role(name, {Role::maturity, Role::count}) || name == options.count) name.clear();
  }
  names[layout.mature] = options.maturity.empty() ? "mature" : options.maturity;
  names[layout.other] = options.count.empty() ? "count" : options.count;
  return MaturityRows(std::move(header), layout, rejoined(ahead, first, rest));
}

}  // namespace biphase
