#include "data/rows/summary_statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "data/columns/column_names.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

struct SummaryWords {
  std::optional<Statistic> statistic;
  std::string_view in_full;
  std::string_view in_short;
};

constexpr std::array<SummaryWords, 11> kSummaryWords{
    {{Statistic::mean, "mean means average avg mittelwert gesamtmittelwert moyenne promedio", ""},
     {Statistic::median, "median", ""},
     {Statistic::se, "", "se sem error"},
     {Statistic::sd, "stdev deviation", "sd std dev"},
     {Statistic::variance, "variance", "var"},
     {Statistic::cv, "", "cv"},
     {Statistic::least, "minimum", "min"},
     {Statistic::greatest, "maximum", "max"},
     {Statistic::count, "", "n count"},
     {Statistic::sum, "total totals subtotal sum summe gesamt somme suma totaal totale totalt",
      "tot all"},
     {{}, "confidence quartile", "qu ci percent percentage proportion range overall mode"}}};

}  // namespace

void Summands::add(double value) {
  if (std::isnan(value)) return;
  values.push_back(value);
  sum += value;
  squares += value * value;
  range.widen_to(value);
}

double Summands::statistic(Statistic which, double without) const {
  const double own = std::isnan(without) ? 0 : without;
  const double n = static_cast<double>(values.size()) - (std::isnan(without) ? 0 : 1);
  const double mean = (sum - own) / n;
  const auto sd = [&] {
    return std::sqrt(std::max(0.0, squares - own * own - n * mean * mean) / (n - 1));
  };
  switch (which) {
    case Statistic::sum:
      return sum - own;
    case Statistic::mean:
      return mean;
    case Statistic::sd:
      return sd();
    case Statistic::population_sd:
      return sd() * std::sqrt(1 - 1 / n);
    case Statistic::se:
      return sd() / std::sqrt(n);
    case Statistic::variance:
      return sd() * sd();
    case Statistic::cv:
      return sd() / mean;
    case Statistic::count:
      return n;
    case Statistic::least:
      return range.lower;
    case Statistic::greatest:
      return range.upper;
    default:
      std::vector<double> copy = values;
      const double share = which == Statistic::median ? 0.5 : 0.25;
      if (copy.empty()) return kNaN;
      return quantile(copy, which == Statistic::upper_quartile ? 1 - share : share);
  }
}

SummaryWord summary_word_in(std::string_view label) {
  if (label.size() > 40) return {};
  // Letters that run on into digits are a code, such as N0013 or SUM19.
  const auto is_code = [](unsigned char a, unsigned char b) {
    return std::isalpha(a) != 0 && std::isdigit(b) != 0;
  };
  std::string plain;
  for (const std::string& part : split(label, ' ')) {
    if (std::adjacent_find(part.begin(), part.end(), is_code) == part.end()) plain += part + ' ';
  }
  const std::vector<std::string> words = words_of(plain);
  if (words.size() > 4) return {};
  const bool has_percent = label.find('%') != std::string_view::npos;
  if (has_percent && has_any_word(words, "ci cl cv")) return {true, true};
  for (const bool in_full : {true, false}) {
    for (const SummaryWords& own : kSummaryWords) {
      if (has_any_word(words, in_full ? own.in_full : own.in_short))
        return {true, in_full, own.statistic};
    }
  }
  return {has_percent && words.size() <= 2};
}

}  // namespace biphase
