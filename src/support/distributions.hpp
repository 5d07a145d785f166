#pragma once

namespace biphase {

// GSL's versions of these abort the program when they fail. These throw InputError.

[[nodiscard]] double student_quantile(double share, double freedom);

/// The probability of a larger statistic.
[[nodiscard]] double chi_square_tail(double statistic, double freedom);
[[nodiscard]] double f_tail(double statistic, double freedom_above, double freedom_below);

}  // namespace biphase
