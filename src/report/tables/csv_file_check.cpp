
#include "report/analysis.hpp"
#include "report/tables/csv.hpp"
#include "support/text.hpp"

namespace biphase {

std::string to_csv(const FileCheck& check) {
  if (check.error) return "";
  std::vector<std::string> names{"line", "fate"};
  names.insert(names.end(), check.value_names.begin(), check.value_names.end());
  for (std::string name : check.cell_names) {
    while (is_one_of(name, names)) name.insert(0, "file_");
    names.push_back(name);
  }
  CsvWriter csv;
  csv.texts(names).end_row();
  for (const FileCheck::TidyRow& row : check.rows) {
    csv.number(static_cast<double>(row.line)).text(row.fate);
    for (const double value : row.values) csv.number(value);
    csv.texts(row.cells).end_row();
  }
  return csv.take();
}

}  // namespace biphase
