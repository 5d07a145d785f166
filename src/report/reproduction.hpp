#pragma once

#include <string>

#include "biphase/analysis/reproduction.hpp"
#include "report/text/layout.hpp"
#include "report/values/value.hpp"

namespace biphase {

[[nodiscard]] Document describe(const ReproductionAnalysis& analysis);
[[nodiscard]] Value plain_result(const ReproductionAnalysis& analysis);
[[nodiscard]] std::string to_csv(const ReproductionAnalysis& analysis);
[[nodiscard]] std::vector<Notice> all_notices(const ReproductionAnalysis& analysis);

[[nodiscard]] std::string title_of(const Finding& finding);

}  // namespace biphase
