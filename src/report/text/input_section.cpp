#include "report/text/input_section.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "data/sample/left_out.hpp"
#include "report/text/wording.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::string code_text(const std::string& code, std::size_t rows) {
  return fmt::format("{} ({})", code.empty() ? "empty cells" : quote(code),
                     count_text(static_cast<double>(rows), "row"));
}

std::string sex_text(const std::vector<SexCode>& codes) {
  std::vector<std::string> parts;
  using Meaning = std::pair<const char*, const char*>;
  for (const Meaning& meaning :
       {Meaning{"female", " as female"}, Meaning{"male", " as male"},
        Meaning{"other", " as naming a sex"}, Meaning{"unknown", " as of unknown sex"}}) {
    std::vector<std::string> alike;
    for (const SexCode& code : codes) {
      if (code.sex == meaning.first) alike.push_back(code_text(code.code, code.rows));
    }
    if (!alike.empty()) parts.push_back(list_in_words(alike, "and", 12) + meaning.second);
  }
  return parts.empty() ? "" : fmt::format("Took {}.", fmt::join(parts, "; "));
}

std::string maturity_text(const std::vector<MaturityCode>& codes) {
  std::vector<std::string> parts;
  using Meaning = std::pair<std::optional<bool>, const char*>;
  for (const Meaning& meaning : {Meaning{true, " as mature"}, Meaning{false, " as immature"},
                                 Meaning{std::nullopt, " as unknown"}}) {
    std::vector<std::string> alike;
    for (const MaturityCode& code : codes) {
      if (code.mature == meaning.first) alike.push_back(code_text(code.code, code.rows));
    }
    if (!alike.empty()) parts.push_back(list_in_words(alike, "and", 12) + meaning.second);
  }
  return parts.empty() ? "" : fmt::format("Took {}.", fmt::join(parts, "; "));
}

}  // namespace

void add_input_alerts(Document& document, const std::vector<Notice>& warnings) {
  for (const Notice& warning : warnings) {
    if (!bears_on(warning, kMinor)) document.emplace_back(Paragraph{warning.message, true});
  }
}

void add_input(Document& document, const Analysis& analysis) {
  const int level = analysis.groups.front().labels.empty() ? 2 : 1;
  add_input(document, analysis.input, analysis.warnings, level);
  // A parameter under a name that we do not know would otherwise be lost unseen.
  if (std::vector<std::string> unused = analysis.input.other_columns;
      analysis.groups.front().published && !unused.empty()) {
    for (std::string& name : unused) name = quote(name);
    std::get<BulletList>(document.back())
        .items.push_back(fmt::format("Took no parameter from {}.", list_in_words(unused)));
  }
  if (analysis.age_sample) {
    add_input(document, *analysis.age_sample, {}, level);
    std::get<Heading>(document[document.size() - 2]).text =
        "Ages for the catch curves, from " + analysis.age_sample->file;
  }
  if (analysis.length_sample) {
    add_input(document, *analysis.length_sample, {}, level);
    std::get<Heading>(document[document.size() - 2]).text =
        "Lengths of the catch, from " + analysis.length_sample->file;
  }
}

void add_input(Document& document, const InputAccount& input, const std::vector<Notice>& warnings,
               int level) {
  std::vector<std::string> columns;
  for (const auto& column : input.columns)
    columns.push_back(column.first + " from " + quote(column.second));
  BulletList list{
      {fmt::format("Took {}{}.", list_in_words(columns),
                   input.sheet.empty() ? "" : ", in sheet " + quote(input.sheet)),
       fmt::format("Read {} and used {}.", count_text(static_cast<double>(input.rows_read), "row"),
                   count_text(static_cast<double>(input.rows_used)))}};
  if (input.age_unit != "years")
    list.items.push_back(fmt::format("Turned ages from {} into years.", input.age_unit));
  for (const std::string& text : {maturity_text(input.maturity_codes), sex_text(input.sex_codes)}) {
    if (!text.empty()) list.items.push_back(text);
  }
  if (input.response == "weight" && input.length_weight && input.columns.at(1).first == "length") {
    list.items.push_back(fmt::format("Made weights as {:g} times length^{:g}.",
                                     input.length_weight->a, input.length_weight->b));
  }
  for (const LeftOut& rows : input.left_out) {
    list.items.push_back(fmt::format("Left out {} {} ({}).",
                                     count_text(static_cast<double>(rows.rows), "row"),
                                     describe_reason(rows), describe_lines(rows)));
  }
  if (input.ages_advanced > 0) {
    list.items.push_back(
        fmt::format("Added a year to the age of {} caught after mid-season.",
                    count_text(static_cast<double>(input.ages_advanced), "animal")));
  }
  for (const Notice& warning : warnings) {
    if (bears_on(warning, kMinor)) list.items.push_back(warning.message);
  }
  document.emplace_back(Heading{"Data", level});
  document.emplace_back(std::move(list));
}

}  // namespace biphase
