#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/formats/row.hpp"

namespace biphase {

/// What a column can be used for.
enum class Role {
  age,
  length,
  weight,
  maturity,
  count,
  possible_count,
  year,
  date,
  gonad_weight,
  egg_volume,
  individual,
  individual_T,
  sex,
  species,
  length_code,
  plus_group
};

/// The role's name in messages and results, which is also its flag.
[[nodiscard]] std::string_view role_name(Role role);

/// The unit in a name such as "FL (mm)" or "age.mon", in its standard spelling; or empty.
[[nodiscard]] std::string unit_in_name(std::string_view name);

/// The standard spelling of a unit, such as "months" for "mo"; or empty.
[[nodiscard]] std::string standard_unit(std::string_view word);

/// Whether the name is a usual one for any role.
[[nodiscard]] bool is_usual_name(std::string_view name);

/// The columns whose names fit the role best. More than one means that the file leaves it open.
[[nodiscard]] Columns best_matches(const std::vector<std::string>& names, Role role);

/// Whether the name fits the role at all.
[[nodiscard]] bool fits_role(std::string_view name, Role role);
[[nodiscard]] bool fits_any_role(std::string_view name, std::initializer_list<Role> roles);

[[nodiscard]] bool names_a_percentage(std::string_view name);
[[nodiscard]] bool names_a_share(std::string_view name);

/// The words of a name in lower case: those of "ForkLength_mm" are fork, length and mm.
[[nodiscard]] std::vector<std::string> words_of(std::string_view name);

/// Whether any of the words is in a list that is separated by spaces.
[[nodiscard]] bool has_any_word(const std::vector<std::string>& words, std::string_view list);

/// Between the two parts of a name that comes from two rows.
inline constexpr std::string_view kNameJoint = " / ";

/// The columns that a user may mean: by a name in any case, by one part of that, or by a number
/// from 1.
[[nodiscard]] Columns columns_called(const std::vector<std::string>& names,
                                     std::string_view wanted);

/// The one that was named with `flag`. Throws InputError if there is none, or several.
[[nodiscard]] std::size_t named_column(const std::vector<std::string>& names,
                                       std::string_view wanted, std::string_view flag);

[[nodiscard]] bool has_column(const std::vector<std::string>& names, std::string_view wanted);

/// The column for a role: the one named, or else the one that fits. Throws if several do.
[[nodiscard]] std::optional<std::size_t> find_column(const std::vector<std::string>& names,
                                                     Role role, std::string_view wanted);

[[nodiscard]] std::vector<std::string> quoted_names(const std::vector<std::string>& names,
                                                    const Columns& columns);

/// The names of all columns, for a message.
[[nodiscard]] std::string list_columns(const std::vector<std::string>& names);

}  // namespace biphase
