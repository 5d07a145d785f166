#pragma once

#include <memory>
#include <string>
#include <vector>

#include "data/row.hpp"
#include "data/xml_stream.hpp"

namespace biphase {

/// An .xlsx workbook.
class Workbook {
 public:
  explicit Workbook(std::string bytes);

  struct Sheet {
    std::string name;
    std::string path;
    bool hidden = false;
  };

  /// The sheet of this name or number; or, given none, the only one that looks like data.
  [[nodiscard]] const Sheet& choose(const std::string& wanted) const;

  /// Cells come as text: numbers with a decimal point, and dates as 2021-06-21.
  [[nodiscard]] RowReader rows(const Sheet& sheet) const;

  /// What the cells of all sheets refer to.
  struct Shared {
    std::vector<std::string> strings;
    std::vector<bool> style_is_date;
    bool counts_from_1904 = false;
  };

 private:
  Archive archive_;
  std::vector<Sheet> sheets_;
  std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
};

}  // namespace biphase
