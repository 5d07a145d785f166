#include "data/columns/plus_ages.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "support/allowed.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// A plus group holds the oldest animals. A sign on the younger half, with older ages above it,
// cannot mark one.
bool marks_the_young(const Preview& preview, std::size_t column) {
  double least_marked = kInfinity;
  std::vector<double> ages;
  for (std::size_t row = 0; row < preview.rows(); ++row) {
    const double age = preview.numbers(column)[row];
    if (std::isnan(age)) continue;
    ages.push_back(age);
    if (preview.cell(row, column).ends_with('+')) least_marked = std::min(least_marked, age);
  }
  if (std::isinf(least_marked)) return false;
  return least_marked == 0 ||
         (least_marked <= quantile(ages, 0.5) && least_marked < quantile(ages, 1));
}

}  // namespace

PlusAges::PlusAges(const Preview& preview, const ReadOptions& options, const ColumnPlan& plan)
    : given_(!options.plus_ages.empty()), exact_(options.plus_ages == "exact") {
  require_choice("plus-ages", options.plus_ages);
  if (plan.has(Role::age)) ages_ = plan.columns.at(Role::age);
  if (!given_ && ages_) exact_ = marks_the_young(preview, *ages_);
  flags_ = column_for(Role::plus_group, preview, plan);
}

void PlusAges::warn(std::vector<Notice>& warnings) const {
  if (given_ || marked_.size() < (exact_ ? 1 : 2)) return;
  warnings.push_back(
      {"plus_ages",
       exact_
           ? fmt::format("Young animals too have ages such as \"{0:g}+\", so that was taken as "
                         "age {0:g}, with growth past the last ring. If it means {0:g} or older, "
                         "give --plus-ages minimum.",
                         *marked_.begin())
           : fmt::format("There are plus signs at {1} ages, and \"{0:g}+\" was taken as {0:g} or "
                         "older. If it means age {0:g}, with growth past the last ring, give "
                         "--plus-ages exact; if not, --plus-ages minimum.",
                         *marked_.begin(), marked_.size())});
}

}  // namespace biphase
