#include "data/checks/check_file.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "data/checks/aged_by_length.hpp"
#include "data/formats/input_file.hpp"
#include "data/rows/dataset_builder.hpp"
#include "data/sample/left_out.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// In the order of Purpose.
constexpr std::array kPurposes{"growth",  "mortality", "reproduction", "ages",
                               "lengths", "maturity",  "ageing"};

// Mortality needs ages, and has no use for weights.
Purpose likeliest_purpose(const Table& table, const ReadOptions& options) {
  if (table.cross()) return table.cross()->kind == "maturity" ? Purpose::maturity : options.purpose;
  const auto has = [&](Role role, const std::string& given) {
    return given != "none" && (!given.empty() || !best_matches(table.names(), role).empty());
  };
  if (!has(Role::age, options.age) && options.reads.empty() &&
      has(Role::maturity, options.maturity))
    return Purpose::maturity;
  const bool is_weighed = has(Role::weight, options.weight) && !has(Role::length, options.length);
  return is_weighed ? Purpose::growth : options.purpose;
}

void describe_table(const Table& table, const ColumnPlan& plan, FileCheck& check) {
  const bool counts = plan.has(Role::count);
  check.names_line = table.names_line();
  check.kind = counts ? "tally" : "animals";
  check.description = counts ? "a tally" : "a table of animals";
  check.row_is = counts ? fmt::format("as many animals as {} says",
                                      quote(table.names()[plan.columns.at(Role::count)]))
                        : "one animal";
  if (rows_left_out("same_animal", check.input) > 0)
    check.row_is = "one of several for the same animal";
  if (is_ices_table(table.names())) {
    check.kind = "datras";
    check.description = "the CA records of DATRAS";
  }
  if (!table.cross()) return;
  const CrossTable& cross = *table.cross();
  check.kind = cross.kind;
  check.description = describe(cross);
  check.row_is = cross.down ? fmt::format("the animals of one {}", role_name(cross.down_role))
                            : "the animals of one sample";
}

std::string role_in_cross_table(const CrossTable& cross, std::size_t column) {
  for (const CrossTable::Counts& own : cross.counts) {
    if (own.column != column) continue;
    if (cross.across != Role::maturity)
      return fmt::format("count at {} {}", role_name(cross.across), own.value);
    const std::string amount = cross.whole > 0 ? "share" : "count";
    if (own.value == "1") return cross.whole > 0 ? "share mature" : "count of the mature";
    if (own.value == "0") return amount + " of the immature";
    return amount + (own.value.empty() ? " of the unstaged" : " at this stage");
  }
  return cross.holds_counts(column) ? "total" : "";
}

void describe_columns(const Table& table, const ColumnPlan& plan,
                      const std::optional<DatasetBuilder>& builder, FileCheck& check) {
  const auto choosing = builder ? builder->choosing_columns() : Columns{};
  const std::vector<std::string>& names = table.cross() ? table.cross()->names : table.names();
  for (std::size_t column = 0; column < names.size(); ++column) {
    std::string role = table.cross() ? role_in_cross_table(*table.cross(), column) : "";
    for (const auto& own : plan.columns) {
      if (own.second == column) role = role_name(own.first);
    }
    if (is_among(column, plan.reads)) role = "reading";
    if (role.empty() && is_among(column, choosing)) role = "chooses rows";
    if (role.empty() && builder && builder->repeats().went_by(column)) role = "shows repeats";
    check.columns.push_back({names[column], role.empty() ? "unused" : role});
  }
}

void list_guesses(const Table& table, const ColumnPlan& plan, const ReadOptions& options,
                  FileCheck& check) {
  const InputAccount& input = check.input;
  const auto add = [&](bool is_guess, std::string about, std::string taken, std::string flag) {
    if (is_guess) check.guesses.push_back({std::move(about), std::move(taken), std::move(flag)});
  };
  add(!input.sheet.empty() && options.sheet.empty(), "sheet", quote(input.sheet), "--sheet NAME");
  add(has_code(check.warnings, "encoding_guessed"), "encoding", "Windows-1252", "--encoding NAME");
  add(options.table.empty(), "kind of table", table.cross() ? table.cross()->kind : "animals",
      "--table KIND");
  for (const auto& [role, given] :
       {std::pair(Role::age, &options.age), std::pair(Role::length, &options.length),
        std::pair(Role::weight, &options.weight), std::pair(Role::maturity, &options.maturity),
        std::pair(Role::count, &options.count), std::pair(Role::year, &options.year),
        std::pair(Role::date, &options.date),
        std::pair(Role::gonad_weight, &options.gonad_weight)}) {
    const bool is_usual = role == Role::length || role == Role::maturity || role == Role::count;
    const bool in_file = !plan.has(role) || plan.columns.at(role) < check.columns.size();
    add(given->empty() && in_file && (plan.has(role) || is_usual), std::string(role_name(role)),
        plan.has(role) ? quote(table.names()[plan.columns.at(role)]) : "no column",
        fmt::format("--{} COLUMN", role_name(role)));
  }
  add(plan.has(Role::age) && options.age_unit.empty(), "unit of age", input.age_unit,
      "--age-unit UNIT");
  add(!input.length_unit.empty() && options.length_unit.empty(), "unit of length",
      input.length_unit, "--length-unit UNIT");
  const bool has_commas = std::any_of(
      plan.columns.begin(), plan.columns.end(),
      [&](const auto& own) { return table.decimal_mark(own.second) == DecimalMark::comma; });
  add(has_commas && options.decimal.empty(), "decimal mark", "comma", "--decimal MARK");
  add(plan.has(Role::maturity) && options.mature_from.empty() && options.mature_values.empty(),
      "codes of maturity", "as listed", "--mature-values A,B");
  add(!input.sex_codes.empty(), "codes of unknown sex", "as listed", "--missing COLUMN=CODE");
  const bool has_plus_groups = std::find(check.value_names.begin(), check.value_names.end(),
                                         "plus_group") != check.value_names.end();
  add(options.plus_ages.empty() && (has_plus_groups || has_code(check.warnings, "plus_ages")),
      "an age such as 3+", has_plus_groups ? "3 or older" : "3", "--plus-ages MEANING");
  add(options.id.empty() && !table.cross(), "rows to an animal",
      rows_left_out("same_animal", input) > 0 ? "several" : "one", "--id COLUMN, or none");
  add(options.summary_rows.empty() && rows_left_out("summary", input) > 0, "totals and means",
      "left out", "--summary-rows keep");
  add(has_code(check.warnings, "hidden_rows"), "hidden rows", "kept", "--hidden-rows drop");
}

// The columns that the tidy values do not stand for go along as they are.
void tidy_rows(const Table& table, AnimalReader& animals, std::vector<RowFate> fates,
               FileCheck& check) {
  Columns others;
  for (std::size_t column = 0; column < table.names().size(); ++column) {
    const auto& roles = animals.plan().columns;
    const bool is_tidied = std::any_of(roles.begin(), roles.end(), [&](const auto& own) {
      return own.second == column &&
             (own.first == Role::weight ? !roles.contains(Role::length) : own.first <= Role::count);
    });
    if (is_tidied || table.names()[column].empty()) continue;
    others.push_back(column);
    check.cell_names.push_back(table.names()[column]);
  }
  bool has_plus_groups = false;
  for (RowFate& own : fates) {
    const Row row = own.row.view();
    FileCheck::TidyRow tidy{row.line, std::string(own.fate)};
    for (const auto& value : animals.values_in(row)) {
      if (check.rows.empty()) check.value_names.push_back(value.first);
      has_plus_groups = has_plus_groups || (value.first == "plus_group" && value.second > 0);
      tidy.values.push_back(value.second);
    }
    for (const std::size_t column : others) tidy.cells.emplace_back(row.cell(column));
    if (tidy.fate == "used") check.animals += tidy.values.back();
    check.rows.push_back(std::move(tidy));
    own.row = {};
  }
  if (has_plus_groups || !animals.plan().has(Role::age)) return;
  std::erase(check.value_names, "plus_group");
  for (FileCheck::TidyRow& row : check.rows) row.values.erase(row.values.begin() + 1);
}

void check_table(Table& table, const ReadOptions& options, FileCheck& check) {
  Dataset dataset{.input = {.file = check.input.file, .sheet = table.sheet()}};
  std::vector<RowFate> fates;
  std::optional<DatasetBuilder> builder;
  try {
    builder.emplace(table, options, dataset, &fates).read_rows();
    settle_ageing_by_length(table, *builder, options, dataset);
  } catch (const InputError& error) {
    check.error = {error.notice().code, printable(check.input.file) + ": " + error.what()};
  }
  const ColumnPlan plan = builder ? builder->animals().plan() : ColumnPlan{};
  check.input = std::move(dataset.input);
  describe_table(table, plan, check);
  describe_columns(table, plan, builder, check);
  if (check.error) return;
  check.warnings = std::move(dataset.warnings);
  if (dataset.length_sample) add_notices(check.warnings, dataset.length_sample->warnings);
  if (!plan.has(Role::length) && plan.has(Role::weight)) check.input.response = "weight";
  tidy_rows(table, builder->animals(), std::move(fates), check);
  list_guesses(table, plan, options, check);
}

}  // namespace

FileCheck check_file(std::istream& bytes, const std::string& name, ReadOptions options,
                     bool any_purpose) {
  FileCheck check{.input = {.file = name}};
  naming_errors(name, [&] {
    Table table(open_rows(bytes, options), options, any_purpose);
    if (any_purpose) options.purpose = likeliest_purpose(table, options);
    check.purpose = kPurposes.at(static_cast<std::size_t>(options.purpose));
    check_table(table, options, check);
  });
  return check;
}

}  // namespace biphase
