#include "data/checks/aged_by_length.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "data/sample/sample_columns.hpp"
#include "data/table/ices_lengths.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

double animals_in(const Dataset& dataset) {
  double sum = 0;
  for (const Group& group : dataset.groups) sum += animals_in(group.sample);
  return sum;
}

// The flags that choose rows, with each column under its full name.
ReadOptions options_for_lengths(const Table& table, const ReadOptions& options) {
  ReadOptions own{.age = "none",
                  .length = "1",
                  .weight = "none",
                  .maturity = "none",
                  .count = "2",
                  .decimal = "point",
                  .min_length = options.min_length,
                  .purpose = Purpose::lengths,
                  .max_length = options.max_length,
                  .table = "animals",
                  .summary_rows = "keep"};
  const auto in_full = [&](const std::string& name) {
    return table.names()[named_column(table.names(), trim(name), "")];
  };
  for (const std::string& name : options.by) own.by.push_back(in_full(name));
  for (const std::string& condition : options.where) {
    const std::size_t end = condition.find_first_of("!=");
    own.where.push_back(in_full(condition.substr(0, end)) + condition.substr(end));
  }
  return own;
}

// The HL records seldom give the sex.
bool may_divide_lengths(const Table& table, const DatasetBuilder& builder) {
  const Columns& columns = builder.choosing_columns();
  return std::all_of(columns.begin(), columns.end(), [&](std::size_t column) {
    const std::string& name = table.names()[column];
    return has_column(table.ices()->lengths.names, name) && !fits_role(name, Role::sex);
  });
}

void take_lengths(const Table& table, DatasetBuilder& builder, const ReadOptions& options,
                  Dataset& dataset) {
  std::set<std::string> columns;
  for (const std::size_t column : builder.choosing_columns()) columns.insert(table.names()[column]);
  IcesLengths lengths = ices_lengths(*table.ices(), builder.animals().stated_unit(),
                                     {columns.begin(), columns.end()});
  const ReadOptions own = options_for_lengths(table, options);
  Dataset sample{.input = {.file = "the HL records of " + dataset.input.file}};
  if (lengths.records > 0) {
    Table rows(std::move(lengths.rows), own);
    DatasetBuilder(rows, own, sample).read_rows();
  }
  if (sample.groups.empty() || animals_in(sample) < animals_in(dataset)) {
    refuse("no_length_sample", "they hold {:.0f} of these fish, and the CA records {:.0f}",
           animals_in(sample), animals_in(dataset));
  }
  sample.warnings = {
      {"other_tables",
       fmt::format(
           "Took the CA records as the aged fish, and {} HL records of the same species and "
           "seasons as their length sample, raised to the numbers caught.{}",
           lengths.records,
           lengths.invalid == 0 ? ""
                                : fmt::format(" Left out {} more, which are invalid or lack "
                                              "a length or a number.",
                                              lengths.invalid))}};
  if (lengths.without_haul > 0) {
    add_warning(
        sample.warnings, "hauls_missing",
        "{} of the HL records have no HH record, which says whether a haul is valid and its "
        "numbers are per hour. They were taken as they stand. Download the file with HH ticked.",
        lengths.without_haul);
  }
  if (lengths.caught > 1.5 * lengths.measured) {
    add_warning(sample.warnings, "raised_lengths",
                "The HL records raise about {:.0f} measured fish to {:.0f} caught. Each counts as "
                "measured, so the intervals for growth are too narrow.",
                lengths.measured, lengths.caught);
  }
  dataset.length_sample = std::make_shared<const Dataset>(std::move(sample));
}

}  // namespace

void settle_ageing_by_length(const Table& table, DatasetBuilder& builder,
                             const ReadOptions& options, Dataset& dataset) {
  const bool is_key = table.cross() && table.cross()->kind == "key";
  if (options.purpose == Purpose::lengths || (!is_key && !is_ices_table(table.names()))) return;
  const bool has_lengths = table.ices() != nullptr && table.ices()->lengths.count > 0;
  if (has_lengths && options.aged_by_length && !is_second_file(options)) {
    try {
      return take_lengths(table, builder, options, dataset);
    } catch (const InputError& error) {
      add_warning(
          dataset.warnings, "lengths_unused",
          "The HL records cannot be the length sample here, because {}.",
          error.notice().code == "no_length_sample" ? error.what() : "none is of the rows chosen");
    }
  }
  if (table.ices() != nullptr && table.ices()->passed_over > 0) {
    add_warning(
        dataset.warnings, "other_tables",
        "Took the CA records, which are the fish, and passed over {} records of other kinds.",
        table.ices()->passed_over);
  }
  const bool has_unaged =
      std::any_of(dataset.groups.begin(), dataset.groups.end(),
                  [](const Group& group) { return has_many_unaged(group.sample); });
  add_warning(dataset.warnings, "aged_by_length",
              "This is {}, whose fish are usually chosen for ageing by their length. If these "
              "were, length at age, A50 and Z are all biased. {}",
              is_key ? "an age-length key" : "a table of DATRAS",
              advice_on_ageing_by_length(has_unaged ||
                                         (has_lengths && may_divide_lengths(table, builder))));
}

}  // namespace biphase
