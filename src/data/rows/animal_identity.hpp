#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "data/rows/animal_rows.hpp"

namespace biphase {

/// How the rows of one animal are known, in a table that has several for each.
struct AnimalIdentity {
  Columns name{};                        ///< The columns that name an animal, if any.
  bool is_numbered = false;              ///< Whether the first of them mostly has digits.
  Columns alike{};                       ///< Those in which its rows agree, if they only repeat it.
  std::optional<std::size_t> counter{};  ///< One that numbers its rows,
  std::optional<std::size_t> capture{};  ///< up to this age, if they are its earlier ages.
  std::optional<std::size_t> padded{};   ///< The sizes, if rows without one lie past capture.
  bool has_edge = false;                 ///< Whether two rows may be numbered as that age.
  bool is_history = false;  ///< Else: whether those are under its name, or one below the other.
  bool has_years_of_growth = false;  ///< Rather than of capture, which tell animals apart.
  std::string evidence{};            ///< Unless the user said so: what was done, in words.
  std::string remedy = "If each row is an animal, give --id none.";
  std::optional<Notice> doubt{};
  Columns doubted{};  ///< The name, if any, whose repeats raise it.
};

/// `by` are the columns that make groups, within each of which a name is one animal's.
[[nodiscard]] AnimalIdentity identify_animals(const Preview& preview, const ReadOptions& options,
                                              const ColumnPlan& plan, const Columns& by);

}  // namespace biphase
