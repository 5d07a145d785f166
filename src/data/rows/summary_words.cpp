#include "data/rows/summary_words.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "data/columns/column_names.hpp"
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
