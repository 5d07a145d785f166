#include <fmt/format.h>
#include <fmt/ranges.h>

#include "data/sample/left_out.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

template <class Code, class Meaning>
void add_codes_taken(BulletList& list, const std::vector<Code>& codes, Meaning Code::*meaning_of,
                     std::initializer_list<std::pair<Meaning, const char*>> meanings) {
  std::vector<std::string> parts;
  for (const auto& [meaning, words] : meanings) {
    std::vector<std::string> alike;
    for (const Code& code : codes) {
      if (code.*meaning_of != meaning) continue;
      alike.push_back(fmt::format("{} ({})", code.code.empty() ? "empty cells" : quote(code.code),
                                  count_text(static_cast<double>(code.rows), "row")));
    }
    if (!alike.empty()) parts.push_back(list_in_words(alike, "and", 12) + " as " + words);
  }
  if (!parts.empty()) list.items.push_back(fmt::format("Took {}.", fmt::join(parts, "; ")));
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
  if (const auto& ages = analysis.age_sample)
    add_input(document, *ages, {}, level, "Ages for the catch curves, from " + ages->file);
  if (const auto& lengths = analysis.length_sample)
    add_input(document, *lengths, {}, level, "Lengths of the catch, from " + lengths->file);
}

void add_input(Document& document, const InputAccount& input, const std::vector<Notice>& warnings,
               int level, const std::string& heading) {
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
  add_codes_taken(list, input.maturity_codes, &MaturityCode::mature,
                  {{true, "mature"}, {false, "immature"}, {std::nullopt, "unknown"}});
  add_codes_taken(list, input.sex_codes, &SexCode::sex,
                  {{"female", "female"},
                   {"male", "male"},
                   {"other", "naming a sex"},
                   {"unknown", "of unknown sex"}});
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
  add_section(document, heading, {list}, level);
}

}  // namespace biphase
