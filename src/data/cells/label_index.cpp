#include "data/cells/label_index.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>

#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {

std::size_t LabelIndex::place_of(std::string_view cell, std::size_t line) {
  // Most columns have a few short codes, among which a search is quicker than a hash.
  for (std::size_t i = 0; i < labels_.size() && i < 8 && !cell.empty(); ++i) {
    if (labels_[i].text[0] == cell.front() && labels_[i].text == cell) return i;
  }
  const auto spelling = by_spelling_.try_emplace(std::string(cell), 0);
  if (spelling.second) {
    const auto value = by_key_.try_emplace(comparable(cell, mark_), labels_.size());
    if (value.second) labels_.push_back({std::string(cell), value.first->first, line});
    spelling.first->second = value.first->second;
  }
  return spelling.first->second;
}

std::size_t LabelIndex::add(std::string_view cell, std::size_t line, bool kept) {
  const std::size_t place = place_of(cell, line);
  if (kept) ++labels_[place].rows_kept;
  return place;
}

std::string LabelIndex::describe() const {
  std::vector<Label> sorted = labels_;
  std::sort(sorted.begin(), sorted.end(), comes_before);
  std::vector<std::string> items;
  for (const Label& label : sorted) {
    if (label.rows_kept == 0) continue;
    items.push_back(fmt::format("{} ({} row{})", quote(label.text), label.rows_kept,
                                label.rows_kept == 1 ? "" : "s"));
  }
  return list_in_words(items, "and", 20);
}

bool comes_before(const Label& a, const Label& b) {
  const double first = parse_plain_number(a.key).value_or(kInfinity);
  const double second = parse_plain_number(b.key).value_or(kInfinity);
  return std::tie(first, a.key) < std::tie(second, b.key);
}

}  // namespace biphase
