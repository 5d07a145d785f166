#pragma once

#include <string>
#include <vector>

#include "biphase/analysis/ageing.hpp"
#include "biphase/analysis/fit.hpp"
#include "biphase/analysis/reproduction.hpp"
#include "data/sample/file_check.hpp"
#include "report/text/layout.hpp"
#include "report/values/value.hpp"

namespace biphase {

// The results of the commands that read a file, in each of their forms.

[[nodiscard]] Document describe_fit(const Analysis& analysis);
[[nodiscard]] Document describe_comparison(const Analysis& analysis);
[[nodiscard]] Document describe_maturity(const Analysis& analysis, const Dataset& dataset);
[[nodiscard]] Document describe_mortality(const Analysis& analysis);

[[nodiscard]] Value plain_result(const Analysis& analysis);
[[nodiscard]] std::string to_csv(const Analysis& analysis);

/// In the layout that R's posterior::as_draws_df reads.
[[nodiscard]] std::string draws_csv(const PosteriorSummary& posterior);

/// Every warning and every failure, each once, and each saying which group it is about.
[[nodiscard]] std::vector<Notice> all_notices(const Analysis& analysis);
/// Those that bear on the answer of `mortality`, with one of each kind for all the groups.
[[nodiscard]] std::vector<Notice> mortality_notices(const Analysis& analysis);

[[nodiscard]] Document describe(const AgeingAnalysis& analysis);
[[nodiscard]] Value plain_result(const AgeingAnalysis& analysis);
[[nodiscard]] std::string to_csv(const AgeingAnalysis& analysis);
[[nodiscard]] std::vector<Notice> all_notices(const AgeingAnalysis& analysis);

[[nodiscard]] Document describe(const ReproductionAnalysis& analysis);
[[nodiscard]] Value plain_result(const ReproductionAnalysis& analysis);
[[nodiscard]] std::string to_csv(const ReproductionAnalysis& analysis);
[[nodiscard]] std::vector<Notice> all_notices(const ReproductionAnalysis& analysis);
[[nodiscard]] std::string title_of(const Finding& finding);

[[nodiscard]] Document describe(const FileCheck& check);
[[nodiscard]] Value plain_result(const FileCheck& check);
/// The tidy table, with each row's line and fate.
[[nodiscard]] std::string to_csv(const FileCheck& check);

}  // namespace biphase
