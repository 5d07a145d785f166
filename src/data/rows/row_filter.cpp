#include "data/rows/row_filter.hpp"

#include <utility>

#include <fmt/format.h>

#include "data/columns/column_names.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kVerdictsKept = 200;

[[noreturn]] void reject(const std::string& condition, std::string_view fault) {
  refuse("bad_option",
         "--where {} {}. Write it like sex=F, lake=A,B, sex!=M, age=5..20, age=5.. or age=..20.",
         quote(condition), fault);
}

}  // namespace

RowFilter::RowFilter(const std::string& condition, const Table& table) : condition_(condition) {
  const std::size_t equals = condition.find('=');
  if (equals == std::string::npos || equals == 0) reject(condition, "is not COLUMN=VALUE");
  const char before = condition[equals - 1];
  if (before == '<' || before == '>') reject(condition, "uses a comparison in place of a range");
  drops_ = before == '!';
  const std::string_view text = condition;
  column_ = named_column(table.names(), trim(text.substr(0, equals - (drops_ ? 1 : 0))), "where");
  mark_ = table.decimal_mark(column_);
  missing_ = table.missing_codes(column_);
  for (const std::string& value : split(text.substr(equals + 1), ',')) {
    if (value.empty()) reject(condition, "lacks a value");
    wanted_.push_back(parse_value(value));
  }
}

RowFilter::Wanted RowFilter::parse_value(const std::string& text) const {
  const std::size_t dots = text.find("..");
  if (dots == std::string::npos) return {.text = text, .key = comparable(text, DecimalMark::point)};
  const auto end = [&](std::string_view number, double open) {
    const auto value = trim(number).empty() ? open : parse_plain_number(trim(number));
    if (!value) reject(condition_, "has a range that is not between numbers");
    return *value;
  };
  const Range range{end(text.substr(0, dots), -kInfinity), end(text.substr(dots + 2), kInfinity)};
  if (range.lower > range.upper) reject(condition_, "has a range that runs backwards");
  return {.text = text, .range = range};
}

bool RowFilter::matches(std::string_view cell, std::size_t line) {
  const std::string key = comparable(cell, mark_);
  // A plus group is in a range when its lowest age is.
  const auto number = parse_number(without_plus(cell), mark_);
  bool any = false;
  for (Wanted& wanted : wanted_) {
    if (wanted.range && !number) {
      refuse("bad_number",
             "--where {} needs numbers, but line {} has {}. Correct the cell, or list the values "
             "to keep.",
             quote(condition_), line, quote(cell));
    }
    const bool hit = wanted.range ? wanted.range->contains(*number) : wanted.key == key;
    wanted.matched = wanted.matched || hit;
    any = any || hit;
  }
  return any;
}

bool RowFilter::keeps(const Row& row) {
  const std::string_view cell = row.cell(column_);
  if (judge(cell, row.line)) return true;
  if (!is_missing(cell, missing_)) ++values_dropped_;
  return false;
}

bool RowFilter::asks_for(std::string_view value) const {
  return !drops_ && std::any_of(wanted_.begin(), wanted_.end(), [&](const Wanted& wanted) {
    return wanted.key == comparable(value, mark_);
  });
}

bool RowFilter::judge(std::string_view cell, std::size_t line) {
  if (const auto known = verdicts_.find(cell); known != verdicts_.end()) return known->second;
  // A missing cell equals nothing: it is never selected by =, and never dropped by !=.
  const bool keep = (!is_missing(cell, missing_) && matches(cell, line)) != drops_;
  if (verdicts_.size() < kVerdictsKept) verdicts_.emplace(cell, keep);
  return keep;
}

std::string RowFilter::other_spellings() const {
  std::vector<std::string> others;
  for (const auto& verdict : verdicts_) {
    if (verdict.second != drops_ || is_missing(verdict.first, missing_)) continue;
    const std::string key = comparable(verdict.first, mark_);
    const bool alike = std::any_of(wanted_.begin(), wanted_.end(), [&](const Wanted& wanted) {
      return !wanted.range && (key.starts_with(wanted.key) || wanted.key.starts_with(key));
    });
    if (alike && !looks_numeric(key)) others.push_back(quote(verdict.first));
  }
  if (others.empty()) return "";
  return fmt::format(
      "--where {} {} the rows with {}. If that is another spelling of the same "
      "value, add it after a comma.",
      quote(condition_), drops_ ? "kept" : "left out", list_in_words(others, "or"));
}

std::string RowFilter::unmatched() const {
  std::vector<std::string> absent;
  for (const Wanted& wanted : wanted_) {
    if (!wanted.matched) absent.push_back(quote(wanted.text));
  }
  if (absent.empty()) return "";
  std::vector<std::string> present;
  for (const auto& verdict : verdicts_) {
    if (!is_missing(verdict.first, missing_)) present.push_back(quote(verdict.first));
  }
  return fmt::format("In --where {}, no row has {}. The column holds {}.", quote(condition_),
                     list_in_words(absent, "or"),
                     present.empty() ? "only missing cells" : list_in_words(present, "and", 12));
}

std::string warn_of_unmatched(const std::vector<RowFilter>& filters,
                              std::vector<Notice>& warnings) {
  std::string all;
  for (const RowFilter& filter : filters) {
    if (const std::string message = filter.unmatched(); !message.empty())
      all += " " + warnings.emplace_back(Notice{"unmatched_value", message}).message;
  }
  return all;
}

}  // namespace biphase
