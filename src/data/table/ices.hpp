#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "data/formats/row.hpp"

namespace biphase {

// The conventions of DATRAS, the trawl survey database of ICES.

/// Whether these are the column names of a table from there.
[[nodiscard]] bool is_ices_table(const std::vector<std::string>& names);

/// An exchange file holds hauls (HH), lengths (HL) and single fish (CA), each under its own names.
/// If the rows start one, this reads the CA table alone, and counts the other records in
/// `passed_over`. It takes over `ahead` and `rest`.
[[nodiscard]] std::optional<RowReader> ices_fish_records(std::deque<StoredRow>& ahead,
                                                         RowReader& rest,
                                                         std::shared_ptr<std::size_t> passed_over);

/// "mm" or "cm" for a LngtCode; or empty.
[[nodiscard]] std::string_view ices_length_unit(std::string_view code);

/// For a maturity code in lower case: 1 for mature, 0 for immature, NaN if it does not tell.
[[nodiscard]] double ices_maturity(std::string_view code);

}  // namespace biphase
