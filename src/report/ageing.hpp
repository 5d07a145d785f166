#pragma once

#include <string>

#include "biphase/analysis/ageing.hpp"
#include "report/provenance.hpp"
#include "report/text/layout.hpp"

namespace biphase {

[[nodiscard]] Document describe(const AgeingAnalysis& analysis);
[[nodiscard]] std::string to_json(const AgeingAnalysis& analysis, const Provenance& provenance);
[[nodiscard]] std::string to_csv(const AgeingAnalysis& analysis);
[[nodiscard]] std::vector<Notice> all_notices(const AgeingAnalysis& analysis);

}  // namespace biphase
