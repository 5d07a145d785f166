#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "data/rows/group_buffer.hpp"
#include "data/table/preview.hpp"

namespace biphase {

/// Brings lengths to one unit, where another column gives the unit of each.
class LengthUnits {
 public:
  /// Absent if there is no such column. `wanted` may be empty, or no unit that we know.
  [[nodiscard]] static std::optional<LengthUnits> find(const Preview& preview, std::size_t lengths,
                                                       const std::string& wanted);

  [[nodiscard]] const std::string& unit() const { return unit_; }
  /// Throws InputError where the row has a length in no known unit.
  [[nodiscard]] double convert(double length, const Row& row);
  void warn(std::vector<Notice>& warnings) const;

 private:
  [[nodiscard]] std::string unit_of(std::string_view cell) const;

  std::size_t column_ = 0;
  std::string name_;
  bool ices_codes_ = false;
  std::string unit_;
  std::map<std::string, std::size_t> rows_in_;
};

/// A warning where the sizes fall in two sets, as far apart as two units would put them.
[[nodiscard]] std::optional<Notice> two_units_of_size(const Sample& sample, bool weights,
                                                      const std::string& column);

}  // namespace biphase
