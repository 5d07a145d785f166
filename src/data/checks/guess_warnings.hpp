#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "data/columns/column_plan.hpp"

namespace biphase {

// Whatever drops or multiplies rows on a guess says so, with the count and the flag that settles
// it.

[[nodiscard]] std::optional<Notice> summary_warning(const InputAccount& input,
                                                    const ReadOptions& options);
[[nodiscard]] std::optional<Notice> possible_summary(const LeftOut& rows,
                                                     const InputAccount& input);
[[nodiscard]] std::optional<Notice> hidden_warning(const LeftOut& rows, const ReadOptions& options);
[[nodiscard]] Notice unsexed_warning(const LeftOut& unsexed, bool shared);

/// Many surveys sex only the animals that they age, and the lengths of the rest are then those of
/// all groups together. Throws InputError if they were to be `shared`.
[[nodiscard]] std::optional<Notice> unaged_without_group(std::size_t ungrouped, std::size_t unaged,
                                                         bool shared);

struct CountsTaken {
  std::size_t rows = 0;
  double animals = 0;         ///< That those stand for.
  std::size_t uncounted = 0;  ///< Further rows, whose count is missing.
  Columns unused{};           ///< Columns that may be counts too.
};

/// Where counts were taken on a guess, or a column that may hold them was not.
[[nodiscard]] std::optional<Notice> counts_warning(const Table& table, const ColumnPlan& plan,
                                                   const ReadOptions& options,
                                                   const CountsTaken& taken);

/// Where unused ages and sizes stand apart from those in use, beyond a column with no name.
[[nodiscard]] std::optional<Notice> table_alongside(const Preview& preview, const ColumnPlan& plan);

/// Where rows are chosen by a code that parts the animals of one valid Aphia code.
[[nodiscard]] std::optional<Notice> older_species_code(const Preview& preview,
                                                       const Columns& choosing);

}  // namespace biphase
