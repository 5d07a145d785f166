#pragma once

#include "inference/likelihood/observations.hpp"

namespace biphase {

[[nodiscard]] bool is_selective(const Selectivity& gear);

/// Throws InputError for parts that are incomplete or out of order.
void validate(const Selectivity& gear);

[[nodiscard]] double selectivity_at(const Selectivity& gear, double length);

/// The animals of one age that the gear takes. The scores are those of one of them in the centre of
/// the sizes and in sigma, both times sigma.
struct Catchable {
  double log_share = 0;     ///< NaN where next to none is taken.
  double centre_score = 0;  ///< Its mean,
  double sigma_score = 0;
  double centre_variance = 0;  ///< and their covariance matrix.
  double sigma_variance = 0;
  double covariance = 0;
};

[[nodiscard]] Catchable catchable(const Selectivity& gear, Scatter scatter, double mean,
                                  double sigma);

/// Makes the data those of this gear, which must hold the sample's limits of size.
void allow_for_selectivity(const Selectivity& gear, const Sample& sample, SizeData& data);

}  // namespace biphase
