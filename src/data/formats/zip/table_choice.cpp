#include "data/formats/zip/table_choice.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "data/columns/column_names.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

[[noreturn]] void ask_for_sheet(const std::string& cause, std::vector<std::string> names) {
  for (std::string& name : names) name = fmt::format("\"{}\"", printable(name));
  refuse("ambiguous_sheet", "{} Choose with --sheet from {}.", cause, list_in_words(names));
}

}  // namespace

Likeness likeness_to_data(const RowReader& read) {
  Likeness likeness = Likeness::empty;
  Row row;
  for (int rows = 0; rows < 30 && read(row); ++rows) {
    if (std::count_if(row.cells.begin(), row.cells.end(), is_usual_name) >= 2)
      return Likeness::has_usual_names;
    likeness = Likeness::has_cells;
  }
  return likeness;
}

std::size_t named_table(const std::vector<std::string>& names, const std::string& wanted,
                        std::string_view noun) {
  const auto exact = std::find(names.begin(), names.end(), wanted);
  if (exact != names.end()) return static_cast<std::size_t>(exact - names.begin());
  for (std::size_t place = 0; place < names.size(); ++place) {
    if (lower_case(trim(names[place])) == lower_case(trim(wanted))) return place;
  }
  const double number = parse_plain_number(wanted).value_or(0);
  if (number >= 1 && number <= static_cast<double>(names.size()))
    return static_cast<std::size_t>(number) - 1;
  ask_for_sheet(fmt::format("There is no {} {}.", noun, quote(wanted)), names);
}

void reject_several_tables(const std::vector<std::string>& names, std::string_view noun) {
  ask_for_sheet(fmt::format("Several {}s could hold the data.", noun), names);
}

}  // namespace biphase
