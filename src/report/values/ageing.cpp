#include "report/analysis.hpp"
#include "report/values/common.hpp"

namespace biphase {

static Value plain(const SymmetryTest& test) {
  return {{"statistic", test.statistic}, {"df", test.df}, {"p_value", test.p_value}};
}

static Value plain(const ReadingPair& pair) {
  Value::List at_age;
  for (const AgeBias& row : pair.at_age)
    at_age.push_back({{"age", row.age},
                      {"n", whole_if_possible(row.n)},
                      {"mean", plain(row.mean)},
                      {"least", row.least},
                      {"greatest", row.greatest}});
  return {{"first", pair.first},
          {"second", pair.second},
          {"n", whole_if_possible(pair.n)},
          {"agreement", pair.agreement},
          {"difference", plain(pair.difference)},
          {"bowker", plain(pair.bowker)},
          {"evans_hoenig", plain(pair.evans_hoenig)},
          {"mcnemar", plain(pair.mcnemar)},
          {"at_age", at_age}};
}

Value plain_result(const AgeingAnalysis& analysis) {
  Value::List groups;
  for (const AgeingGroup& group : analysis.groups) {
    const auto if_read = [&](const Value& value) { return group.error ? Value() : value; };
    const auto of_first_pair = [&](SymmetryTest ReadingPair::*test) {
      return group.pairs.empty() ? Value() : plain(group.pairs.front().*test);
    };
    groups.push_back({{"group", plain(group.labels)},
                      {"n", whole_if_possible(group.n)},
                      {"error", plain(group.error)},
                      {"warnings", plain(group.warnings)},
                      {"agreement", if_read(group.agreement)},
                      {"within_one_year", if_read(group.within_one_year)},
                      {"acv", if_read(group.acv)},
                      {"ape", if_read(group.ape)},
                      {"cv", if_read(plain(group.cv))},
                      {"bowker", of_first_pair(&ReadingPair::bowker)},
                      {"evans_hoenig", of_first_pair(&ReadingPair::evans_hoenig)},
                      {"mcnemar", of_first_pair(&ReadingPair::mcnemar)},
                      {"pairs", plain(group.pairs)}});
  }
  return {
      {"input", plain(analysis.input)}, {"warnings", plain(analysis.warnings)}, {"groups", groups}};
}

}  // namespace biphase
