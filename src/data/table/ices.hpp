#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "data/formats/row.hpp"

namespace biphase {

// The conventions of DATRAS, the trawl survey database of ICES.

/// Whether these are the column names of a table from there.
[[nodiscard]] bool is_ices_table(const std::vector<std::string>& names);

/// The records of one kind in an exchange file, each with its cells joined, to save memory.
struct IcesRecords {
  std::vector<std::string> names{};
  std::vector<std::pair<std::size_t, std::string>> rows{};  ///< Each after its line.
  std::size_t count = 0;                                    ///< With those that were not kept.

  /// The column with one of these names, old or new, in lower case and without punctuation.
  [[nodiscard]] std::optional<std::size_t> column(
      std::initializer_list<std::string_view> spellings) const;
  [[nodiscard]] StoredRow row(std::size_t place) const;
};

/// An exchange file holds hauls (HH), lengths (HL) and single fish (CA), each under its own names.
struct IcesTables {
  bool keeps_records = false;
  IcesRecords hauls{};
  IcesRecords lengths{};
  IcesRecords fish{};
  std::size_t passed_over = 0;  ///< All but the fish.
};

[[nodiscard]] bool is_ices_exchange(const std::deque<StoredRow>& first_rows);

/// Reads the CA table alone, and notes the others in `tables` as it passes them.
[[nodiscard]] RowReader ices_fish_records(RowReader rows, std::shared_ptr<IcesTables> tables);

/// "mm" or "cm" for a LngtCode; or empty.
[[nodiscard]] std::string_view ices_length_unit(std::string_view code);

/// For a maturity code in lower case: 1 for mature, 0 for immature, NaN if it does not tell.
[[nodiscard]] double ices_maturity(std::string_view code);

}  // namespace biphase
