#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "biphase/inference/estimate.hpp"
#include "inference/search.hpp"

namespace biphase {

/// A sample in the forms that growth models take.
struct GrowthData {
  explicit GrowthData(const Sample& sample);

  std::shared_ptr<const SizeData> sizes;
  std::shared_ptr<const std::vector<MaturityCell>> by_age;
  std::shared_ptr<const std::vector<MaturityCell>> by_age_and_length;

  [[nodiscard]] bool has_maturity() const { return !by_age->empty(); }
};

struct ModelOptions {
  NamedValues given{};
  std::vector<std::string> freed{};
  bool fit_maturity = true;
  bool pivot_at_first_spawning = false;
  int effort = 1;
};

/// A model at its global optimum.
struct Solution {
  std::string name;
  Problem problem;
  std::vector<Mode> modes;
  Evaluation best;

  [[nodiscard]] const Quantity& quantity(std::string_view quantity_name) const;
};

/// Searches a problem. Throws InputError if the model is impossible everywhere.
[[nodiscard]] Solution solve_problem(std::string name, Problem problem,
                                     const SearchOptions& options = {});

/// Fits the named curve. Throws InputError, saying what the data lack, if that cannot be done.
[[nodiscard]] Solution fit_model(const std::string& name, const GrowthData& data,
                                 const ModelOptions& options);

/// Absent where n <= m + 1.
[[nodiscard]] std::optional<double> corrected_aic(double nll, int m, double n);

}  // namespace biphase
