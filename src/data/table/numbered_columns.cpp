#include "data/table/numbered_columns.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "data/cells/cells.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

struct Heading {
  double number = kNaN;
  bool plus = false;
  bool above = false;  // As ">5", which leaves 5 out.
  std::string stem{};
};

Heading read_heading(std::string_view name) {
  constexpr const char* kDigits = "0123456789";
  std::size_t first = name.find_first_of(kDigits);
  if (first == std::string_view::npos) return {};
  std::size_t end = name.find_last_of(kDigits) + 1;
  // Brackets belong to a class such as "[125,150)", whose comma is no part of a number.
  if (first > 0 && end < name.size()) {
    const std::string_view wider = name.substr(first - 1, end - first + 2);
    if (is_one_of(wider.substr(0, 1), {"(", "["}) && middle_of(wider)) {
      --first;
      ++end;
    }
  }
  std::string digits(name.substr(first, end - first));
  // R makes "X.125.150." of it.
  if (name.substr(0, first) == "X." && name.substr(end) == ".")
    std::replace(digits.begin(), digits.end(), '.', '-');
  std::string rest = fmt::format("{} {}", name.substr(0, first), name.substr(end));
  const auto take = [&rest](std::string_view sign) {
    const std::size_t at = rest.find(sign);
    if (at != std::string::npos) rest.replace(at, sign.size(), " ");
    return at != std::string::npos;
  };
  if (!take("<=") && take("<")) return {};
  Heading heading{class_value(digits)};
  heading.plus = take("+") || take(">=") || take("\u2265");
  heading.above = take(">");
  for (const std::string& word : words_of(rest)) {
    heading.plus = heading.plus || word == "plus";
    // R puts an X before a number.
    if (!is_one_of(word, {"plus", "x"})) heading.stem += (heading.stem.empty() ? "" : " ") + word;
  }
  return heading;
}

// R makes "X125.149" of "125-149". Unlike decimals, such classes each end before the next starts.
std::vector<std::string> with_classes_restored(const std::vector<std::string>& names) {
  std::vector<std::string> restored = names;
  double last_end = 0;
  int classes = 0;
  for (std::string& name : restored) {
    const std::size_t dot = name.find('.');
    if (!name.starts_with('X') || dot == std::string::npos) continue;
    const double start = short_decimal(std::string_view(name).substr(1, dot - 1));
    const double end = short_decimal(std::string_view(name).substr(dot + 1));
    if (start < 0 || end < 0) continue;
    if (start < last_end || end <= start) return names;
    last_end = end;
    name[dot] = '-';
    ++classes;
  }
  return classes >= 3 ? restored : names;
}

// R makes "X8." of "8+", and "X.7" of ">7". Only one heading has such a sign.
void restore_plus_group(std::vector<std::string>& names) {
  const auto only = [&names](const auto& has_sign) {
    const auto fits = [&](const std::string& name) { return has_digit(name) && has_sign(name); };
    return std::count_if(names.begin(), names.end(), fits) == 1
               ? std::find_if(names.begin(), names.end(), fits)
               : names.end();
  };
  const auto plus = only([](const std::string& name) { return name.ends_with('.'); });
  if (plus != names.end()) plus->back() = '+';
  const auto above = only([](const std::string& name) { return name.starts_with("X."); });
  // On the first class, the sign was "<".
  if (above != names.end() && std::any_of(names.begin(), above, has_digit)) above->at(1) = '>';
}

}  // namespace

double class_value(std::string_view cell) {
  return middle_of(without_plus(cell)).value_or(tabled_number(without_plus(cell)));
}

NumberedColumns numbered_columns(const std::vector<std::string>& given) {
  std::vector<std::string> names = with_classes_restored(given);
  restore_plus_group(names);
  std::map<std::string, std::vector<CrossTable::Counts>> by_stem;
  std::string last_stem;
  double last_number = kNaN;
  for (std::size_t column = 0; column < names.size(); ++column) {
    auto [number, plus, above, stem] = read_heading(names[column]);
    if (std::isnan(number)) continue;
    if (above && number == last_number) ++number;
    last_number = number;
    // The last may go without the word, as in "Age 1, Age 2, 3+". "Var1" before them is a corner.
    if (stem.empty() && column > 1 && !by_stem[last_stem].empty() &&
        by_stem[last_stem].back().column + 1 == column)
      stem = last_stem;
    by_stem[last_stem = stem].push_back(
        {column, fmt::format("{}{}", number, plus || above ? "+" : "")});
  }
  NumberedColumns most;
  for (auto& own : by_stem) {
    if (own.second.size() > most.columns.size()) most = {own.first, std::move(own.second)};
  }
  std::stable_sort(most.columns.begin(), most.columns.end(), [](const auto& a, const auto& b) {
    return class_value(a.value) < class_value(b.value);
  });
  return most;
}

}  // namespace biphase
