#include "data/grouping.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "data/column_names.hpp"
#include "data/limits.hpp"
#include "support/text.hpp"

namespace biphase {

Grouping::Grouping(const Table& table, const ReadOptions& options) : missing_(options.missing) {
  for (const std::string& name : options.by) {
    const std::size_t column = named_column(table.names(), name, "by");
    if (std::find(columns_.begin(), columns_.end(), column) != columns_.end()) continue;
    columns_.push_back(column);
    names_.push_back(table.names()[column]);
    values_.emplace_back(table.decimal_mark(column));
  }
  key_.resize(columns_.size());
}

Sample* Grouping::sample_for(const Row& row) {
  for (const std::size_t column : columns_) {
    if (is_missing(row.cell(column), missing_)) return nullptr;
  }
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    key_[i] = values_[i].add(row.cell(columns_[i]), row.line);
  }
  Sample& sample = samples_[key_];
  if (samples_.size() > kMostGroups) {
    throw InputError("too_large",
                     fmt::format("By line {}, --by has made more than {} groups. Choose a column "
                                 "with fewer values, such as a lake or a sex.",
                                 row.line, kMostGroups));
  }
  return &sample;
}

std::vector<Group> Grouping::take_groups() {
  std::vector<std::vector<std::size_t>> keys;
  keys.reserve(samples_.size());
  for (const auto& sample : samples_) keys.push_back(sample.first);
  std::sort(keys.begin(), keys.end(), [this](const auto& a, const auto& b) {
    const auto i =
        static_cast<std::size_t>(std::mismatch(a.begin(), a.end(), b.begin()).first - a.begin());
    return i < a.size() && comes_before(values_[i].labels()[a[i]], values_[i].labels()[b[i]]);
  });
  std::vector<Group> groups;
  for (const auto& key : keys) {
    Group& group = groups.emplace_back(Group{.sample = std::move(samples_[key])});
    for (std::size_t i = 0; i < key.size(); ++i) {
      group.labels.emplace_back(names_[i], values_[i].labels()[key[i]].text);
    }
  }
  return groups;
}

}  // namespace biphase
