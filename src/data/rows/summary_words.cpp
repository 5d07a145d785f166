#include "data/rows/summary_words.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "data/columns/column_names.hpp"
#include "support/text.hpp"

namespace biphase {

SummaryWord summary_word_in(std::string_view label) {
  constexpr std::size_t kLongestLabel = 40;
  constexpr std::size_t kMostWords = 4;
  if (label.size() > kLongestLabel) return {};
  // Letters that run on into digits are a code, such as N0013 or SUM19.
  const auto is_code = [](unsigned char a, unsigned char b) {
    return std::isalpha(a) != 0 && std::isdigit(b) != 0;
  };
  if (std::adjacent_find(label.begin(), label.end(), is_code) != label.end()) return {};
  const std::vector<std::string> words = words_of(label);
  const auto has = [&](std::initializer_list<std::string_view> wanted) {
    return words.size() <= kMostWords &&
           std::any_of(words.begin(), words.end(),
                       [&](const std::string& word) { return is_one_of(word, wanted); });
  };
  if (has({"mean", "means", "average", "avg", "mittelwert", "moyenne", "promedio"}))
    return {true, true, Statistic::mean};
  if (has({"median", "stdev", "deviation", "variance", "minimum", "maximum"})) return {true, true};
  if (has({"total", "totals", "subtotal", "sum", "summe", "gesamt", "somme", "suma", "totaal",
           "totale", "totalt"}))
    return {true, true, Statistic::sum};
  const bool has_percent = label.find('%') != std::string_view::npos;
  if (has({"confidence"}) || (has_percent && has({"ci", "cl", "cv"}))) return {true, true};
  if (has({"ci", "percent", "percentage", "proportion"}) || (has_percent && words.size() <= 2))
    return {true};
  if (label.find_first_of("0123456789") != std::string_view::npos) return {};
  using Short = std::pair<std::string_view, Statistic>;
  for (const Short& own :
       {Short{"sd", Statistic::sd}, Short{"std", Statistic::sd}, Short{"se", Statistic::se},
        Short{"sem", Statistic::se}, Short{"var", Statistic::variance}, Short{"cv", Statistic::cv},
        Short{"n", Statistic::count}, Short{"count", Statistic::count},
        Short{"min", Statistic::least}, Short{"max", Statistic::greatest},
        Short{"tot", Statistic::sum}, Short{"all", Statistic::sum}}) {
    if (has({own.first})) return {true, false, own.second};
  }
  return {has({"range", "overall", "mode"})};
}

}  // namespace biphase
