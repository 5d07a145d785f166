#include "data/checks/ungrouped_unaged.hpp"

#include <fmt/format.h>

namespace biphase {

std::optional<Notice> UngroupedUnaged::warning(bool shared) const {
  if (ungrouped_ < 10 || 10 * ungrouped_ < 9 * unaged_) return {};
  if (shared) {
    throw InputError(
        "conflicting_values",
        fmt::format("--unsexed share cannot be combined with --sampling by-length here: {} of the "
                    "{} unaged rows have no sex, and the lengths of both sexes would bias the "
                    "growth and Z of each. Leave it out, or analyse the sexes together.",
                    ungrouped_, unaged_));
  }
  return Notice{
      "unaged_without_group",
      fmt::format("{} of the {} unaged rows have no value for --by or --where, and were left out: "
                  "the lengths of all groups together would bias the growth and Z of each. To use "
                  "them, analyse the groups together.",
                  ungrouped_, unaged_)};
}

}  // namespace biphase
