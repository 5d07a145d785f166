#include "report/analysis.hpp"
#include "report/tables/csv.hpp"

namespace biphase {

std::string to_csv(const AgeingAnalysis& analysis) {
  CsvWriter csv;
  csv.header(analysis.groups.front().labels, {"section", "first", "second", "age", "name",
                                              "estimate", "se", "lower", "upper", "warnings"});
  for (const AgeingGroup& group : analysis.groups) {
    const std::vector<Notice> notices = group.error ? std::vector{*group.error} : group.warnings;
    const auto add = [&](const char* section, const ReadingPair& pair, std::optional<double> age,
                         const char* name, const Estimate& value) {
      csv.labels(group.labels).values({section, pair.first, pair.second, age, name});
      csv.values({value.estimate, value.se, value.lower, value.upper});
      csv.text(codes_text({&analysis.warnings, &notices})).end_row();
    };
    if (group.error) {
      add("precision", {}, {}, "error", {});
      continue;
    }
    add("precision", {}, {}, "n", {group.n});
    add("precision", {}, {}, "agreement", {group.agreement});
    add("precision", {}, {}, "within_one_year", {group.within_one_year});
    add("precision", {}, {}, "acv", {group.acv});
    add("precision", {}, {}, "ape", {group.ape});
    add("precision", {}, {}, "cv", group.cv);
    for (const ReadingPair& pair : group.pairs) {
      add("pair", pair, {}, "n", {pair.n});
      add("pair", pair, {}, "agreement", {pair.agreement});
      add("pair", pair, {}, "difference", pair.difference);
      for (const auto& test :
           {std::pair("bowker", pair.bowker), std::pair("evans_hoenig", pair.evans_hoenig),
            std::pair("mcnemar", pair.mcnemar)}) {
        add(test.first, pair, {}, "statistic", {test.second.statistic});
        add(test.first, pair, {}, "df", {test.second.df});
        add(test.first, pair, {}, "p_value", {test.second.p_value});
      }
      for (const AgeBias& row : pair.at_age) {
        add("at_age", pair, row.age, "n", {row.n});
        add("at_age", pair, row.age, "mean", row.mean);
      }
    }
  }
  return csv.take();
}

}  // namespace biphase
