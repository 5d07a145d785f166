#pragma once

#include <string>

#include "biphase/analysis/ageing.hpp"
#include "report/text/layout.hpp"
#include "report/values/value.hpp"

namespace biphase {

[[nodiscard]] Document describe(const AgeingAnalysis& analysis);
[[nodiscard]] Value plain_result(const AgeingAnalysis& analysis);
[[nodiscard]] std::string to_csv(const AgeingAnalysis& analysis);
[[nodiscard]] std::vector<Notice> all_notices(const AgeingAnalysis& analysis);

}  // namespace biphase
