#pragma once

#include <functional>
#include <optional>
#include <string>

#include "biphase/data/sample.hpp"
#include "biphase/inference/estimate.hpp"
#include "biphase/theory/strategy.hpp"

namespace biphase {

// How numbers and labels are put into words.

using NumberFormat = std::function<std::string(double)>;

/// To `digits` significant digits, or "-" for what does not exist.
[[nodiscard]] std::string number_text(std::optional<double> value, int digits = 4);

[[nodiscard]] NumberFormat to_digits(int digits);
/// A value that the user gave: short, and "2/3" where it is that.
[[nodiscard]] std::string setting_text(double value);

/// A mortality per year, to three decimals, or more where it is very small.
[[nodiscard]] std::string rate_text(double value);

/// An annual survival, to three decimals.
[[nodiscard]] std::string survival_text(double survival);

/// A whole number with thousands separators.
[[nodiscard]] std::string count_text(double count);

/// The same with a noun: "1 row", "1,444 rows".
[[nodiscard]] std::string count_text(double count, const std::string& noun);

/// Of estimating current survival.
[[nodiscard]] std::string method_name(const std::string& method);

[[nodiscard]] std::string p_text(double p_value);

/// "length (mm)", or the name alone if the unit is empty.
[[nodiscard]] std::string with_unit(const std::string& name, const std::string& unit);

/// "length (mm)", or "weight" where that is the response and has no known unit.
[[nodiscard]] std::string size_label(const InputAccount& input);

/// What the curve is of the sizes at an age: "mean", or under lognormal errors "median".
[[nodiscard]] std::string centre_name(const ModelFit& fit);
/// A share from 0 to 1, as a percentage.
[[nodiscard]] std::string percent_text(double share);

[[nodiscard]] std::string estimate_text(const Estimate& estimate, const NumberFormat& format);

/// "0.107 to 0.118", "0.107 or more", "not determined", and so on.
[[nodiscard]] std::string interval_text(const Estimate& estimate, const NumberFormat& format);

/// "0.113 (0.107 to 0.118)".
[[nodiscard]] std::string estimate_with_interval(const Estimate& estimate,
                                                 const NumberFormat& format);

/// Whether size v is simply length.
[[nodiscard]] bool is_length(const Conditions& conditions);

[[nodiscard]] std::string conditions_text(const Conditions& conditions);

/// "lake = Opeongo, sex = F".
[[nodiscard]] std::string labels_text(const Labels& labels);

}  // namespace biphase
