#include "data/rows/grouping.hpp"

#include <algorithm>
#include <utility>

#include "data/columns/column_names.hpp"
#include "data/sample/sample_columns.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr auto kEveryValue = static_cast<std::size_t>(-1);

}  // namespace

Grouping::Grouping(const Table& table, const ReadOptions& options) : table_(table) {
  for (const std::string& name : options.by) {
    const std::size_t column = named_column(table.names(), name, "by");
    if (is_among(column, columns_)) continue;
    columns_.push_back(column);
    names_.push_back(table.names()[column]);
    values_.emplace_back(table.decimal_mark(column));
  }
  key_.resize(columns_.size());
}

GroupBuffer* Grouping::buffer_for(const Row& row, std::optional<std::size_t> shared) {
  if (columns_.empty() && !buffers_.empty()) return &buffers_.begin()->second;
  for (const std::size_t column : columns_) {
    if (column != shared && table_.is_missing_in(row, column)) return nullptr;
  }
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    key_[i] = columns_[i] == shared ? kEveryValue : values_[i].add(row.cell(columns_[i]), row.line);
  }
  GroupBuffer& buffer = buffers_[key_];
  if (buffers_.size() > kMostGroups) {
    refuse("too_large",
           "By line {}, --by has made more than {} groups. Choose a column with fewer values, such "
           "as a lake or a sex.",
           row.line, kMostGroups);
  }
  return &buffer;
}

void Grouping::for_each_buffer(const std::function<void(GroupBuffer&)>& visit) {
  for (auto& buffer : buffers_) visit(buffer.second);
}

void Grouping::hand_out_shared_rows() {
  for (auto shared = buffers_.begin(); shared != buffers_.end();) {
    Key key = shared->first;
    const auto every = std::find(key.begin(), key.end(), kEveryValue);
    if (every == key.end()) {
      ++shared;
      continue;
    }
    for (*every = 0;
         *every < values_[static_cast<std::size_t>(every - key.begin())].labels().size();
         ++*every) {
      append(buffers_[key].sample, shared->second.sample);
    }
    shared = buffers_.erase(shared);
  }
}

std::vector<Group> Grouping::take_groups() {
  hand_out_shared_rows();
  std::erase_if(buffers_, [](const auto& buffer) {
    return !buffer.second.is_selected && buffer.second.sample.age.empty();
  });
  std::vector<std::vector<std::size_t>> keys;
  keys.reserve(buffers_.size());
  for (const auto& buffer : buffers_) keys.push_back(buffer.first);
  std::sort(keys.begin(), keys.end(), [this](const auto& a, const auto& b) {
    const auto i =
        static_cast<std::size_t>(std::mismatch(a.begin(), a.end(), b.begin()).first - a.begin());
    return i < a.size() && comes_before(values_[i].labels()[a[i]], values_[i].labels()[b[i]]);
  });
  std::vector<Group> groups;
  for (const auto& key : keys) {
    Group& group = groups.emplace_back(Group{.sample = std::move(buffers_[key].sample)});
    for (std::size_t i = 0; i < key.size(); ++i) {
      group.labels.emplace_back(names_[i], values_[i].labels()[key[i]].text);
    }
  }
  return groups;
}

}  // namespace biphase
