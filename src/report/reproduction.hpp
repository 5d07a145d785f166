#pragma once

#include <string>

#include "biphase/analysis/reproduction.hpp"
#include "report/provenance.hpp"
#include "report/text/layout.hpp"

namespace biphase {

[[nodiscard]] Document describe(const ReproductionAnalysis& analysis);
[[nodiscard]] std::string to_json(const ReproductionAnalysis& analysis,
                                  const Provenance& provenance);
[[nodiscard]] std::string to_csv(const ReproductionAnalysis& analysis);
[[nodiscard]] std::vector<Notice> all_notices(const ReproductionAnalysis& analysis);

[[nodiscard]] std::string title_of(const Finding& finding);

}  // namespace biphase
