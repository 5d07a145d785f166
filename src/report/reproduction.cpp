#include <fmt/format.h>

#include "growth/table.hpp"
#include "report/analysis.hpp"
#include "report/tables/csv.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"

namespace biphase {
namespace {

std::string interpretation(const Finding& finding) {
  const std::string& verdict = finding.verdict;
  if (finding.part == "gonads") {
    return finding.estimates.back().name == "efficiency"
               ? "The intervals take the growth fit as exact."
               : "Gonads are predicted for gamma = 1; give --gamma for the conversion efficiency "
                 "itself. The intervals take the growth fit as exact.";
  }
  if (finding.part == "g_against_length") {
    if (verdict == "rising") return "The gonad share g rises with length, which favours VGO.";
    return verdict == "flat" ? "The gonad share g shows no clear trend with length. That favours "
                               "FGO only if the slope's interval is narrow."
                             : "The gonad share g falls with length, which neither model expects.";
  }
  if (finding.part != "within_season") return "";
  const char* const theory =
      finding.subject == "immature" ? "The theory predicts growth." : "The theory predicts none.";
  if (verdict == "flat")
    return fmt::format("They show no clear growth through the season. {}", theory);
  return fmt::format("Those caught later are {}. {}", verdict == "rising" ? "longer" : "shorter",
                     theory);
}

void add_finding(Document& document, const Finding& finding) {
  document.emplace_back(Heading{title_of(finding)});
  add_alerts(document, finding.warnings);
  if (finding.skipped) {
    document.emplace_back(Paragraph{"Not done. " + finding.skipped->message});
    return;
  }
  document.emplace_back(
      Paragraph{count_text(finding.n, "animal") + ". " + interpretation(finding)});
  const NumberFormat format = to_digits(3);
  TextTable table{"lrl", {{"", "estimate", level_text() + " interval"}}};
  for (const NamedEstimate& item : finding.estimates) {
    table.rows.push_back({item.name, estimate_text(item.value, format),
                          interval_text(item.value, format), item.meaning});
  }
  document.emplace_back(std::move(table));
  TextTable curve{"rrl", {{"length", "smoothed g", level_text() + " band"}}};
  for (std::size_t i = 0; i < finding.curve.size(); i += 8) {
    const Estimate& g = finding.curve[i].second;
    curve.rows.push_back(
        {number_text(finding.curve[i].first), estimate_text(g, format), interval_text(g, format)});
  }
  add_block(document, std::move(curve));
}

}  // namespace

std::string title_of(const Finding& finding) {
  if (finding.part == "weight_length") return "Weight against length";
  if (finding.part == "gonads")
    return "Observed gonads against those that " + display_name(finding.subject) + " predicts";
  return finding.part == "within_season"
             ? "Growth within the season, " + finding.subject + " animals"
             : "Gonad share against length";
}

std::vector<Notice> all_notices(const ReproductionAnalysis& analysis) {
  std::vector<Notice> notices = analysis.warnings;
  for (const ReproductionGroup& group : analysis.groups) {
    add_labelled(notices, group.labels, group.warnings);
    for (const Finding& finding : group.findings)
      add_labelled(notices, group.labels, finding.warnings);
  }
  return notices;
}

Document describe(const ReproductionAnalysis& analysis) {
  Document document{Heading{"Reproduction in " + analysis.input.file, 1}};
  add_input_alerts(document, analysis.warnings);
  for (const ReproductionGroup& group : analysis.groups) {
    if (!group.labels.empty()) document.emplace_back(Heading{labels_text(group.labels), 1});
    add_alerts(document, group.warnings);
    for (const Finding& finding : group.findings) add_finding(document, finding);
  }
  add_input(document, analysis.input, analysis.warnings,
            analysis.groups.front().labels.empty() ? 2 : 1);
  return document;
}

std::string to_csv(const ReproductionAnalysis& analysis) {
  CsvWriter csv;
  csv.header(analysis.groups.front().labels, {"part", "subject", "n", "length", "name", "estimate",
                                              "se", "lower", "upper", "message", "warnings"});
  for (const ReproductionGroup& group : analysis.groups) {
    for (const Finding& finding : group.findings) {
      const auto add = [&](std::optional<double> length, const std::string& name,
                           const Estimate& value) {
        csv.labels(group.labels).values({finding.part, finding.subject, finding.n, length, name});
        csv.values({value.estimate, value.se, value.lower, value.upper});
        csv.text(finding.skipped ? finding.skipped->message : finding.verdict);
        csv.text(codes_text({&analysis.warnings, &group.warnings, &finding.warnings})).end_row();
      };
      if (finding.skipped) add({}, "skipped", {});
      for (const NamedEstimate& item : finding.estimates) add({}, item.name, item.value);
      for (const auto& point : finding.curve) add(point.first, "g", point.second);
    }
  }
  return csv.take();
}

}  // namespace biphase
