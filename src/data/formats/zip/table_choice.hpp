#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "data/formats/row.hpp"

namespace biphase {

enum class Likeness { empty, has_cells, has_usual_names };

/// How much the first rows look like a table of animals.
[[nodiscard]] Likeness likeness_to_data(const RowReader& read);

/// The place in `names` of the one that --sheet gives by name or number. `noun` is for the error.
[[nodiscard]] std::size_t named_table(const std::vector<std::string>& names,
                                      const std::string& wanted, std::string_view noun);

/// Stops, and asks for --sheet.
[[noreturn]] void reject_several_tables(const std::vector<std::string>& names,
                                        std::string_view noun);

}  // namespace biphase
