#include "report/analysis.hpp"
#include "report/values/common.hpp"

namespace biphase {

static Value plain(const Finding& finding) {
  Value::List curve;
  for (const auto& point : finding.curve)
    curve.push_back({{"length", point.first}, {"g", plain(point.second)}});
  return {{"part", finding.part},
          {"subject", text_or_null(finding.subject)},
          {"skipped", plain(finding.skipped)},
          {"warnings", plain(finding.warnings)},
          {"n", whole_if_possible(finding.n)},
          {"verdict", text_or_null(finding.verdict)},
          {"estimates", plain(finding.estimates)},
          {"curve", curve}};
}

Value plain_result(const ReproductionAnalysis& analysis) {
  Value::List groups;
  for (const ReproductionGroup& group : analysis.groups) {
    groups.push_back({{"group", plain(group.labels)},
                      {"warnings", plain(group.warnings)},
                      {"findings", plain(group.findings)}});
  }
  return {
      {"input", plain(analysis.input)}, {"warnings", plain(analysis.warnings)}, {"groups", groups}};
}

}  // namespace biphase
