#include <cmath>

#include "report/file_check.hpp"
#include "report/tables/json.hpp"

namespace biphase {

Json json_of(const InputAccount& input) {
  Json left_out = Json::array();
  for (const LeftOut& rows : input.left_out) {
    left_out.push_back(
        {{"reason", rows.reason}, {"rows", rows.rows}, {"first_lines", rows.first_lines}});
  }
  Json codes = Json::array();
  for (const MaturityCode& code : input.maturity_codes)
    codes.push_back({{"code", code.code}, {"rows", code.rows}, {"mature", or_null(code.mature)}});
  Json sexes = Json::array();
  for (const SexCode& code : input.sex_codes)
    sexes.push_back({{"code", code.code}, {"rows", code.rows}, {"sex", code.sex}});
  return {{"file", input.file},
          {"sheet", text_or_null(input.sheet)},
          {"columns", json_of(input.columns)},
          {"other_columns", input.other_columns},
          {"maturity_codes", codes},
          {"sex_codes", sexes},
          {"age_unit", input.age_unit},
          {"ages_advanced", input.ages_advanced},
          {"response", input.response},
          {"weight_unit", text_or_null(input.weight_unit)},
          {"length_unit", text_or_null(input.length_unit)},
          {"rows", {{"read", input.rows_read}, {"used", input.rows_used}, {"left_out", left_out}}}};
}

std::string to_json(const FileCheck& check, const Provenance& provenance) {
  Json columns = Json::array();
  for (const FileCheck::Column& column : check.columns)
    columns.push_back({{"name", column.name}, {"role", column.role}});
  Json guesses = Json::array();
  for (const FileCheck::Guess& guess : check.guesses)
    guesses.push_back({{"about", guess.about}, {"taken", guess.taken}, {"flag", guess.flag}});
  Json rows = Json::array();
  for (const FileCheck::TidyRow& row : check.rows) {
    Json own{{"line", row.line}, {"fate", row.fate}};
    for (std::size_t i = 0; i < row.values.size(); ++i)
      own[check.value_names[i]] =
          std::isnan(row.values[i]) ? Json() : whole_if_possible(row.values[i]);
    rows.push_back(std::move(own));
  }
  return json_document(provenance, {{"input", json_of(check.input)},
                                    {"warnings", json_of(check.warnings)},
                                    {"error", json_of(check.error)},
                                    {"purpose", check.purpose},
                                    {"kind", check.kind},
                                    {"row_is", check.row_is},
                                    {"names_line", check.names_line},
                                    {"animals", whole_if_possible(check.animals)},
                                    {"columns", columns},
                                    {"guesses", guesses},
                                    {"rows", rows}});
}

}  // namespace biphase
