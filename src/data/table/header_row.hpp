#pragma once

#include <deque>

#include "biphase/data/sample.hpp"
#include "data/formats/row.hpp"

namespace biphase {

/// Titles and notes can stand above the names. The names are the row with the most names that we
/// know or were given; failing that, the fullest row of text. Where cells are `spaced`, any
/// sentence is a full row, so the names must also be as many as the cells below.
[[nodiscard]] std::size_t find_names_row(const std::deque<StoredRow>& rows,
                                         const ReadOptions& options, bool spaced);

/// The names in that row, completed from the row above or below where the header takes two. The
/// header and all above it are removed from `rows`.
[[nodiscard]] std::vector<std::string> take_header(std::deque<StoredRow>& rows,
                                                   std::size_t names_row);

/// R leaves the column of row names without a name, so every row has one cell too many.
[[nodiscard]] bool has_unnamed_row_names(const std::deque<StoredRow>& rows, std::size_t names);

}  // namespace biphase
