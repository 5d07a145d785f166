#include <cmath>

#include <fmt/format.h>

#include "report/analysis.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

TextTable precision_table(const AgeingGroup& group) {
  const auto percent = [](double value) { return fmt::format("{:.1f}%", value); };
  const NumberFormat format = to_digits(3);
  return {"lrl",
          {{"", "estimate", level_text() + " interval"},
           {"All readings agree", percent(group.agreement)},
           {"They agree within a year", percent(group.within_one_year)},
           {"ACV, the mean coefficient of variation", fmt::format("{:.2f}%", group.acv)},
           {"APE, the mean percent error", fmt::format("{:.2f}%", group.ape)},
           {"cv of one reading, for --ageing-cv", estimate_text(group.cv, format),
            interval_text(group.cv, format)}}};
}

void add_pair(Document& document, const ReadingPair& pair) {
  const NumberFormat format = [](double value) {
    return fmt::format("{:.2f}", std::abs(value) < 0.005 ? 0.0 : value);
  };
  document.emplace_back(Heading{printable(pair.second) + " against " + printable(pair.first)});
  document.emplace_back(
      Paragraph{fmt::format("Of {}, {:.1f}% agree. The mean difference is {} years.",
                            count_text(pair.n, "animal"), pair.agreement,
                            pair.difference.se > 0 ? estimate_with_interval(pair.difference, format)
                                                   : estimate_text(pair.difference, format))});
  if (pair.bowker.df == 0) return;
  TextTable tests{"lrrrl", {{"test of symmetry", "chi-squared", "df", "p", "a small p shows"}}};
  const auto add = [&](const char* name, const SymmetryTest& test, const char* meaning) {
    tests.rows.push_back(
        {name, format(test.statistic), count_text(test.df), p_text(test.p_value.value()), meaning});
  };
  add("McNemar", pair.mcnemar, "a bias overall");
  add("Evans-Hoenig", pair.evans_hoenig, "a bias of some size");
  add("Bowker", pair.bowker, "a bias at some age");
  document.emplace_back(std::move(tests));
}

}  // namespace

std::vector<Notice> all_notices(const AgeingAnalysis& analysis) {
  std::vector<Notice> notices = analysis.warnings;
  for (const AgeingGroup& group : analysis.groups)
    add_labelled(notices, group.labels, group.error ? std::vector{*group.error} : group.warnings);
  return notices;
}

Document describe(const AgeingAnalysis& analysis) {
  Document document{Heading{"Readings of age in " + analysis.input.file, 1}};
  add_input_alerts(document, analysis.warnings);
  for (const AgeingGroup& group : analysis.groups) {
    if (!group.labels.empty()) document.emplace_back(Heading{labels_text(group.labels), 1});
    if (group.error) {
      document.emplace_back(Paragraph{group.error->message, true});
      continue;
    }
    document.emplace_back(Paragraph{count_text(group.n, "animal") + " with two readings or more."});
    add_alerts(document, group.warnings);
    document.emplace_back(precision_table(group));
    for (const ReadingPair& pair : group.pairs) add_pair(document, pair);
  }
  add_input(document, analysis.input, analysis.warnings,
            analysis.groups.front().labels.empty() ? 2 : 1);
  document.emplace_back(
      Paragraph{"Agreement is not accuracy: readings can all be wrong in the same way. To allow "
                "for this error, give the same --reads to fit, compare, mortality or maturity."});
  return document;
}

}  // namespace biphase
