#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "biphase/analysis/fit.hpp"

namespace biphase {

struct ReproductionOptions {
  FitOptions fit{};  ///< For the growth fit that predicts gonads: vgo and fgo, or gb or fg.
  std::optional<double> gamma{};  ///< Without it, the conversion efficiency is not known.
  /// Days of the year, from 1, between which gonads count as ripe. They may span the new year.
  std::optional<int> spawning_from{};
  std::optional<int> spawning_to{};
};

/// One of the analyses of reproduction.
struct Finding {
  /// "weight_length", "gonads", "g_against_length" or "within_season".
  std::string part{};
  std::string subject{};            ///< The model, or "immature" or "ripening"; else empty.
  std::optional<Notice> skipped{};  ///< What the part needs and the data lack.
  std::vector<Notice> warnings{};
  double n = 0;
  std::vector<NamedEstimate> estimates{};
  std::string verdict{};
  std::vector<std::pair<double, double>> points{};  ///< The (x, y) behind it.
  std::vector<std::pair<double, Estimate>> curve{};
};

struct ReproductionGroup {
  Labels labels{};
  std::vector<Notice> warnings{};
  std::vector<Finding> findings{};
};

struct ReproductionAnalysis {
  InputAccount input{};
  std::vector<Notice> warnings{};
  std::vector<ReproductionGroup> groups{};
};

/// Runs the parts that the data allow. Throws InputError if they allow none.
[[nodiscard]] ReproductionAnalysis analyse_reproduction(const Dataset& dataset,
                                                        const ReproductionOptions& options = {});

}  // namespace biphase
