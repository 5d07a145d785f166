#include "data/formats/row.hpp"

#include <utility>

namespace biphase {

RowReader rejoined(std::deque<StoredRow>& ahead, std::size_t first, RowReader& rest) {
  return [rows = std::exchange(ahead, {}), next = first, more = std::move(rest)](Row& row) mutable {
    if (next >= rows.size()) return more(row);
    row = rows[next++].view();
    return true;
  };
}

}  // namespace biphase
