// Written by tests/studies/real_populations, from the direct estimates of Then et al. (2015) and
// FishBase (Froese and Pauly), and from 20 sampled populations. Do not edit.
#pragma once

#include "inference/mortality/calibration.hpp"

namespace biphase {

inline constexpr Calibration kCalibration{
    .bias = {0.000, 0.000, 0.000, -0.258},
    .sd = {0.732, 0.839, 0.459, 0.631},
    .correlation = {{
        {1.000, 0.888, 0.654, 0.576},
        {0.888, 1.000, 0.608, 0.480},
        {0.654, 0.608, 1.000, 0.703},
        {0.576, 0.480, 0.703, 1.000},
    }},
    .direct_sd = 0.217,
    .sample_bias = 0.341,
    .sample_sd = 0.270,
    .sample_gain = 0.547,
};

}  // namespace biphase
