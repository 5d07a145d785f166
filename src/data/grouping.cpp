#include "data/grouping.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "data/column_names.hpp"
#include "data/sample_columns.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr auto kEveryValue = static_cast<std::size_t>(-1);

}  // namespace

Grouping::Grouping(const Table& table, const ReadOptions& options) : table_(table) {
  for (const std::string& name : options.by) {
    const std::size_t column = named_column(table.names(), name, "by");
    if (std::find(columns_.begin(), columns_.end(), column) != columns_.end()) continue;
    columns_.push_back(column);
    names_.push_back(table.names()[column]);
    values_.emplace_back(table.decimal_mark(column));
  }
  key_.resize(columns_.size());
}

Pile* Grouping::pile_for(const Row& row, std::optional<std::size_t> shared) {
  if (columns_.empty() && !piles_.empty()) return &piles_.begin()->second;
  for (const std::size_t column : columns_) {
    if (column != shared && table_.is_missing_in(row, column)) return nullptr;
  }
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    key_[i] = columns_[i] == shared ? kEveryValue : values_[i].add(row.cell(columns_[i]), row.line);
  }
  Pile& pile = piles_[key_];
  if (piles_.size() > kMostGroups) {
    throw InputError("too_large",
                     fmt::format("By line {}, --by has made more than {} groups. Choose a column "
                                 "with fewer values, such as a lake or a sex.",
                                 row.line, kMostGroups));
  }
  return &pile;
}

void Grouping::for_each_pile(const std::function<void(Pile&)>& visit) {
  for (auto& pile : piles_) visit(pile.second);
}

void Grouping::hand_out_shared_rows() {
  for (auto shared = piles_.begin(); shared != piles_.end();) {
    Key key = shared->first;
    const auto every = std::find(key.begin(), key.end(), kEveryValue);
    if (every == key.end()) {
      ++shared;
      continue;
    }
    for (*every = 0;
         *every < values_[static_cast<std::size_t>(every - key.begin())].labels().size();
         ++*every) {
      append(piles_[key].sample, shared->second.sample);
    }
    shared = piles_.erase(shared);
  }
}

std::vector<Group> Grouping::take_groups() {
  hand_out_shared_rows();
  std::erase_if(piles_, [](const auto& pile) {
    return !pile.second.is_selected && pile.second.sample.age.empty();
  });
  std::vector<std::vector<std::size_t>> keys;
  keys.reserve(piles_.size());
  for (const auto& pile : piles_) keys.push_back(pile.first);
  std::sort(keys.begin(), keys.end(), [this](const auto& a, const auto& b) {
    const auto i =
        static_cast<std::size_t>(std::mismatch(a.begin(), a.end(), b.begin()).first - a.begin());
    return i < a.size() && comes_before(values_[i].labels()[a[i]], values_[i].labels()[b[i]]);
  });
  std::vector<Group> groups;
  for (const auto& key : keys) {
    Group& group = groups.emplace_back(Group{.sample = std::move(piles_[key].sample)});
    for (std::size_t i = 0; i < key.size(); ++i) {
      group.labels.emplace_back(names_[i], values_[i].labels()[key[i]].text);
    }
  }
  return groups;
}

}  // namespace biphase
