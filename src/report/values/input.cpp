#include "report/analysis.hpp"
#include "report/values/common.hpp"

namespace biphase {

Value plain(const InputAccount& input) {
  Value::List left_out;
  for (const LeftOut& rows : input.left_out) {
    left_out.push_back(
        {{"reason", rows.reason}, {"rows", rows.rows}, {"first_lines", rows.first_lines}});
  }
  Value::List codes;
  for (const MaturityCode& code : input.maturity_codes)
    codes.push_back({{"code", code.code}, {"rows", code.rows}, {"mature", code.mature}});
  Value::List sexes;
  for (const SexCode& code : input.sex_codes)
    sexes.push_back({{"code", code.code}, {"rows", code.rows}, {"sex", code.sex}});
  return {{"file", input.file},
          {"sheet", text_or_null(input.sheet)},
          {"columns", plain(input.columns)},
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

Value plain_result(const FileCheck& check) {
  Value::List columns;
  for (const FileCheck::Column& column : check.columns)
    columns.push_back({{"name", column.name}, {"role", column.role}});
  Value::List guesses;
  for (const FileCheck::Guess& guess : check.guesses)
    guesses.push_back({{"about", guess.about}, {"taken", guess.taken}, {"flag", guess.flag}});
  const auto row_at = [&check](std::size_t place) {
    const FileCheck::TidyRow& row = check.rows[place];
    Value own{{"line", row.line}, {"fate", row.fate}};
    for (std::size_t i = 0; i < row.values.size(); ++i)
      own[check.value_names[i]] = whole_if_possible(row.values[i]);
    return own;
  };
  return {{"input", plain(check.input)},
          {"warnings", plain(check.warnings)},
          {"error", plain(check.error)},
          {"purpose", check.purpose},
          {"kind", check.kind},
          {"row_is", check.row_is},
          {"names_line", check.names_line},
          {"animals", whole_if_possible(check.animals)},
          {"columns", columns},
          {"guesses", guesses},
          {"rows", Value::Rows{check.rows.size(), row_at}}};
}

}  // namespace biphase
