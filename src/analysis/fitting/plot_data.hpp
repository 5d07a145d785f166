#pragma once

#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// What figures need of a fit, beyond its results.
[[nodiscard]] PlotData plot_data(const Solution& solution, const ModelFit& fit,
                                 const Sample& sample, bool with_profile);

void add_fitted_rows(const Solution& solution, const Sample& sample, ModelFit& fit);

}  // namespace biphase
