#pragma once

#include <string>
#include <vector>

#include "data/formats/row_source.hpp"
#include "data/table/ices.hpp"

namespace biphase {

/// The HL records of an exchange file as a length sample for its fish.
struct IcesLengths {
  RowSource rows{};  ///< Of "length", "count" and the further columns that were asked for.
  std::size_t records = 0;
  std::size_t without_haul = 0;  ///< Those of them that have no HH record.
  std::size_t invalid = 0;       ///< Further ones, of invalid hauls or with no length or number.
  double measured = 0;
  double caught = 0;
};

/// Takes the records of the species, surveys, years and quarters that have CA records, and raises
/// each to the number in its haul. Lengths are brought to `unit`, unless that is empty. Throws
/// InputError, with a cause that can follow "because", if one of `columns` does not divide them.
[[nodiscard]] IcesLengths ices_lengths(const IcesTables& tables, const std::string& unit,
                                       const std::vector<std::string>& columns);

}  // namespace biphase
