#include "data/rows/read_stocks.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "data/cells/number_column.hpp"
#include "data/checks/guess_warnings.hpp"
#include "data/columns/column_names.hpp"
#include "data/columns/units.hpp"
#include "data/formats/input_file.hpp"
#include "data/rows/row_filter.hpp"
#include "data/rows/summary_words.hpp"
#include "data/sample/left_out.hpp"
#include "data/sample/stock_parameters.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// A heading is a usual name and then more words, as in "L inf (cm TL)" or "K per month".
struct HeadingMatch {
  bool starts_with_name = false;
  bool is_understood = false;  // Whether those words are all units and the like.
  std::string unit{};
};

HeadingMatch match_heading(const std::string& heading, const char* names) {
  const std::vector<std::string> usual = split(names, ' ');
  const std::vector<std::string> words = words_of(heading.substr(0, heading.find("\u207B\u00B9")));
  for (auto end = words.end(); end != words.begin(); --end) {
    const std::string name = fmt::format("{}", fmt::join(words.begin(), end, ""));
    if (!is_one_of(name, usual)) continue;
    HeadingMatch match{true, heading.find('%') == std::string::npos};
    for (auto word = end; word != words.end(); ++word) {
      const bool leads_unit =
          *word == "in" && word + 1 != words.end() && !standard_unit(word[1]).empty();
      if (leads_unit || is_one_of(*word, {"per", "1", "tl", "fl", "sl"})) continue;
      match.unit = standard_unit(*word);
      match.is_understood = match.is_understood && !match.unit.empty();
    }
    return match;
  }
  return {};
}

bool holds_numbers(const Table& table, std::size_t column) {
  return std::any_of(
      table.first_rows().begin(), table.first_rows().end(),
      [column](const StoredRow& row) { return looks_numeric(row.view().cell(column)); });
}

struct ParameterColumn {
  const StockParameter* parameter;
  NumberColumn numbers;
  double factor;  // To years, and to the unit of the first length.
};

class StockReader {
 public:
  StockReader(Table& table, const ReadOptions& options, StockTable& result)
      : table_(table), options_(options), result_(result) {
    for (const StockParameter& parameter : kStockParameters) {
      if (const auto column = take_column(parameter.key, parameter.names))
        columns_.push_back({&parameter, {table, *column}, factor_of(parameter, *column)});
    }
    if (columns_.empty()) {
      refuse("missing_column",
             "No column holds a parameter. Name them Linf, K, t0, L50, A50, stock_oldest_age, "
             "oldest_age or Z. The columns are {}.",
             list_columns(table.names()));
    }
    unfished_ = take_column("unfished", "unfished");
    for (const std::string& condition : options.where) filters_.emplace_back(condition, table);
    for (std::size_t i = 0; i < table.names().size(); ++i) {
      if (is_among(i, used_) || table.names()[i].empty()) continue;
      result.input.other_columns.push_back(table.names()[i]);
      if (options.by.empty()) labels_.push_back(i);
    }
    std::stable_partition(labels_.begin(), labels_.end(),
                          [&](std::size_t i) { return !holds_numbers(table, i); });
    for (const std::string& name : options.by)
      labels_.push_back(named_column(table.names(), name, "by"));
  }

  void read() {
    LeftOut hidden;
    for (Row row; table_.next(row); ++result_.input.rows_read) {
      if (const std::string reason = reason_to_leave(row); !reason.empty()) {
        note_line(left_out_for(reason, result_.input), row.line);
        continue;
      }
      if (row.hidden) note_line(hidden, row.line);
      if (result_.stocks.size() == kMostGroups)
        refuse("too_large", "It has over {} stocks. Split it.", kMostGroups);
      result_.stocks.push_back(stock_in(row));
    }
    result_.input.rows_used = result_.stocks.size();
    add_notices(result_.warnings, table_.warnings());
    add_notice(result_.warnings, summary_warning(result_.input, options_));
    add_notice(result_.warnings, hidden_warning(hidden, options_));
    const std::string unmatched = warn_of_unmatched(filters_, result_.warnings);
    if (result_.stocks.empty())
      throw InputError("no_rows", "It has no stock to use. Give one to a row." + unmatched);
    settle_labels();
  }

 private:
  std::optional<std::size_t> take_column(const char* key, const char* names) {
    std::vector<std::string> found;
    std::vector<std::string> near;
    std::optional<std::size_t> column;
    for (std::size_t i = 0; i < table_.names().size(); ++i) {
      const HeadingMatch match = match_heading(table_.names()[i], names);
      if (match.is_understood) column = i;
      if (match.is_understood || (match.starts_with_name && holds_numbers(table_, i)))
        (match.is_understood ? found : near).push_back(quote(table_.names()[i]));
    }
    if (found.size() > 1) {
      refuse("ambiguous_column", "Columns {} could each be {}. Rename those that are not.",
             list_in_words(found), key);
    }
    if (column) {
      used_.push_back(*column);
      result_.input.columns.emplace_back(key, table_.names()[*column]);
    } else if (!near.empty()) {
      add_warning(result_.warnings, "possible_parameter",
                  "No column was taken as {0}. If {1} holds it, name that column {0}.", key,
                  list_in_words(near, "or"));
    }
    return column;
  }

  double factor_of(const StockParameter& parameter, std::size_t column) {
    std::string unit = match_heading(table_.names()[column], parameter.names).unit;
    // The m of "L m" is for mature.
    if (unit.empty() && table_.unit(column) != "m") unit = table_.unit(column);
    if (parameter.measure == StockParameter::Measure::length) {
      std::string& shared = result_.input.length_unit;
      if (millimetres_in(unit) == 0) return 1;
      if (shared.empty()) shared = unit;
      return millimetres_in(unit) / millimetres_in(shared);
    }
    if (times_in_year(unit) == 0) return 1;
    if (unit != "years") result_.input.age_unit = unit;
    return parameter.measure == StockParameter::Measure::rate ? times_in_year(unit)
                                                              : 1 / times_in_year(unit);
  }

  std::string reason_to_leave(const Row& row) {
    if (table_.is_note(row)) return "note";
    if (row.hidden && options_.hidden_rows == "drop") return "hidden";
    if (options_.summary_rows != "keep" && !is_among(0, used_) &&
        summary_word_in(row.cell(0)).in_full)
      return "summary";
    bool is_kept = true;
    for (RowFilter& filter : filters_) is_kept = filter.keeps(row) && is_kept;
    return is_kept ? "" : "not_selected";
  }

  [[nodiscard]] PublishedStock stock_in(const Row& row) const {
    table_.require_calculated(row, joined(used_, options_.by.empty() ? Columns{} : labels_));
    PublishedStock stock{.line = row.line};
    for (const std::size_t column : labels_)
      stock.labels.emplace_back(table_.names()[column], row.cell(column));
    for (const ParameterColumn& column : columns_) {
      const std::string_view cell = column.numbers.cell(row);
      if (middle_of(cell))
        column.numbers.reject(cell, row.line, "which is a range. Give one value");
      const double value = column.numbers.read_signed(cell, row.line);
      if (!std::isnan(value)) stock.parameters.*column.parameter->value = value * column.factor;
    }
    if (!unfished_ || table_.is_missing_in(row, *unfished_)) return stock;
    const std::string code = lower_case(row.cell(*unfished_));
    stock.parameters.unfished = is_one_of(code, {"1", "true", "t", "yes", "y"});
    if (!stock.parameters.unfished && !is_one_of(code, {"0", "false", "f", "no", "n"}))
      NumberColumn(table_, *unfished_).reject(code, row.line, "which is not yes or no. Correct it");
    return stock;
  }

  // A stock is named by --by, or by the first columns of text that tell it from the others, or else
  // by its line too.
  void settle_labels() {
    const auto tell_apart = [&](std::size_t count) {
      std::set<Labels> seen;
      for (const PublishedStock& stock : result_.stocks)
        seen.emplace(stock.labels.begin(),
                     stock.labels.begin() + static_cast<std::ptrdiff_t>(count));
      return seen.size() == result_.stocks.size();
    };
    std::size_t count = labels_.size();
    if (options_.by.empty()) {
      const std::size_t most = std::min<std::size_t>(count, 3);
      count = std::min<std::size_t>(count, 1);
      while (count < most && tell_apart(most) && !tell_apart(count)) ++count;
      if (count == 1 && most > 1 && fits_role(table_.names()[labels_[1]], Role::species)) ++count;
    }
    const bool needs_line = count == 0 || !tell_apart(count);
    for (PublishedStock& stock : result_.stocks) {
      stock.labels.resize(count);
      if (needs_line) stock.labels.emplace_back("line", std::to_string(stock.line));
    }
  }

  Table& table_;
  const ReadOptions& options_;
  StockTable& result_;
  std::vector<ParameterColumn> columns_;
  std::optional<std::size_t> unfished_;
  Columns used_;
  Columns labels_;
  std::vector<RowFilter> filters_;
};

}  // namespace

bool has_linf_and_k(const std::vector<std::string>& names) {
  const auto has = [&](const StockParameter& parameter) {
    return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
      return match_heading(name, parameter.names).is_understood;
    });
  };
  return has(kStockParameters[0]) && has(kStockParameters[1]);
}

StockTable read_stocks(const std::string& path, const ReadOptions& options) {
  StockTable result;
  with_input_file(path, [&](std::istream& bytes, const std::string& name) {
    result.input.file = name;
    naming_errors(name, [&] {
      ReadOptions own = options;
      own.table = "animals";
      // The row of names is the one that has these.
      std::tie(own.age, own.length, own.maturity, own.count) =
          std::tuple("k", "linf", "l50", "a50");
      Table table(open_rows(bytes, own), own);
      result.input.sheet = table.sheet();
      StockReader(table, options, result).read();
    });
  });
  if (!options.length_unit.empty()) result.input.length_unit = options.length_unit;
  return result;
}

}  // namespace biphase
