#pragma once

#include "inference/likelihood/age_shares.hpp"
#include "inference/likelihood/term.hpp"

namespace biphase {

/// The logarithm of the chance of what was read, at each class of true age from `first`.
struct AgePattern {
  std::size_t first = 0;
  std::vector<double> log_chances{};
};

/// Animals that are alike in all that was seen of them.
struct MixedCell {
  std::size_t pattern = 0;
  double size = 0;
  double count = 0;
  double mature = kNaN;
};

/// Animals whose likelihood is a sum over the ages that they could have.
struct AgeMixture {
  std::vector<double> ages{};          ///< Of the classes, rising.
  std::vector<AgePattern> patterns{};  ///< The first is that of the unaged.
  std::vector<MixedCell> cells{};
  ShareEvidence evidence{};
  /// Ages are given the length, in a population whose numbers fall at the predicted Z.
  bool conditional = false;
  /// The last class is there only because an animal or two happen to be so old. Held to the decline
  /// it would draw Z down, so its share is free.
  bool ends_at_oldest = false;
  double typical_decline = 0.25;
  bool ages_err = false;
  double unaged_rounding = 0;  ///< The SD that wide classes add to the lengths of the unaged alone.
  double log_selected = 0;     ///< As in SizeData.
};

/// Its NLL, with the shares of the ages at their best. `sizes` must have every age of the mixture.
[[nodiscard]] double mixture_nll(const AgeMixture& mixture, const SizeData& sizes,
                                 bool with_maturity, const Prediction& at);
/// Adds the expansion of that NLL, which must have been worked out for `at`.
void expand_mixture(const AgeMixture& mixture, const SizeData& sizes, bool with_maturity,
                    const Prediction& at, std::span<const Prediction> rates, Expansion& sum);

/// The animals that are likely to be of one true age.
struct LikelyAnimals {
  double count = 0;
  double staged = 0;
  double mature = 0;
  double predicted_mature = 0;    ///< By their sizes,
  double variance_of_mature = 0;  ///< and about that.
};

/// For each class. `at` must have been evaluated, if ages err.
[[nodiscard]] std::vector<LikelyAnimals> likely_animals(const AgeMixture& mixture,
                                                        const SizeData& sizes, const Prediction& at,
                                                        bool with_maturity);

}  // namespace biphase
