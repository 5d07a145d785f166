#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "data/sample/left_out.hpp"
#include "report/analysis.hpp"
#include "report/text/wording.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// "4, 7-9, 12".
std::string lines_with_fate(const FileCheck& check, const std::string& fate) {
  std::vector<std::pair<std::size_t, std::size_t>> runs;
  for (const FileCheck::TidyRow& row : check.rows) {
    if (row.fate != fate) continue;
    if (runs.empty() || row.line > runs.back().second + 1) runs.emplace_back(row.line, row.line);
    runs.back().second = row.line;
  }
  std::vector<std::string> texts;
  for (const auto& run : runs) {
    texts.push_back(run.first == run.second ? fmt::format("{}", run.first)
                                            : fmt::format("{}-{}", run.first, run.second));
  }
  return fmt::format("{} {}",
                     runs.size() == 1 && runs[0].first == runs[0].second ? "line" : "lines",
                     fmt::join(texts, ", "));
}

void add_columns(Document& document, const FileCheck& check) {
  const bool has_roles =
      std::any_of(check.columns.begin(), check.columns.end(),
                  [](const FileCheck::Column& column) { return column.role != "unused"; });
  TextTable table{"rll", {{"", "name", has_roles ? "role" : ""}}};
  for (const FileCheck::Column& column : check.columns) {
    table.rows.push_back(
        {fmt::format("{}", table.rows.size()), quote(column.name), has_roles ? column.role : ""});
  }
  add_section(document, "Columns", {table});
}

void add_codes(Document& document, const InputAccount& input) {
  TextTable table{"llrl", {{"of", "code", "rows", "taken as"}}};
  const auto add = [&](const char* role, const std::string& code, std::size_t rows,
                       const std::string& meaning) {
    table.rows.push_back({role, code.empty() ? "empty" : quote(code),
                          count_text(static_cast<double>(rows)), meaning});
  };
  for (const MaturityCode& code : input.maturity_codes) {
    const char* const known = code.mature == true ? "mature" : "immature";
    add("maturity", code.code, code.rows, code.mature ? known : "unknown");
  }
  for (const SexCode& code : input.sex_codes)
    add("sex", code.code, code.rows, code.sex == "other" ? "a sex of its own" : code.sex);
  add_section(document, "Codes", {table});
}

}  // namespace

Document describe(const FileCheck& check) {
  const InputAccount& input = check.input;
  Document document{Heading{"How " + input.file + " is read", 1}};
  if (check.error) {
    document.emplace_back(Paragraph{
        "The reading stopped at the question or fault that follows these columns.", true});
    add_columns(document, check);
    return document;
  }
  add_alerts(document, check.warnings);
  const bool by_cells = check.kind == "key" || check.kind == "catch";
  document.emplace_back(Paragraph{fmt::format(
      "This is {}{}. A row is {}. Read for {}, {} of its {} are used, and hold {}.",
      check.description,
      check.names_line > 1 ? fmt::format(", under the names in line {}", check.names_line) : "",
      check.row_is, check.purpose, count_text(static_cast<double>(input.rows_used)),
      count_text(static_cast<double>(input.rows_read), by_cells ? "count" : "row"),
      count_text(check.animals, "animal"))});
  add_columns(document, check);
  add_codes(document, input);
  BulletList left_out;
  for (const LeftOut& rows : input.left_out) {
    left_out.items.push_back(fmt::format(
        "{} {}: {}.", count_text(static_cast<double>(rows.rows), by_cells ? "count" : "row"),
        describe_reason(rows), lines_with_fate(check, rows.reason)));
  }
  TextTable guesses{"l", {{"", "taken as", "to change it"}}};
  for (const FileCheck::Guess& guess : check.guesses)
    guesses.rows.push_back({guess.about, guess.taken, guess.flag});
  document.insert(document.end(), {Heading{"Guesses"}, guesses});
  add_section(document, "Left out", {left_out});
  return document;
}

}  // namespace biphase
