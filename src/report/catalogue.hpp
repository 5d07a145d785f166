#pragma once

#include <string>
#include <vector>

#include "analysis/comparison/catalogue.hpp"
#include "report/text/layout.hpp"
#include "report/values/value.hpp"

namespace biphase {

[[nodiscard]] Document describe(const Catalogue& catalogue);
[[nodiscard]] Value plain_result(const Catalogue& catalogue);
[[nodiscard]] std::string to_csv(const Catalogue& catalogue);

}  // namespace biphase
