#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "biphase/analysis/evolve.hpp"
#include "biphase/analysis/solve.hpp"

namespace biphase {

/// The values of one parameter: `values`, or if that is empty, `count` evenly spaced ones.
struct Axis {
  std::string parameter;  ///< The name of a flag of `solve`, with _ for -.
  std::vector<double> values{};
  double from = 0;
  double to = 0;
  std::size_t count = 0;
  bool is_named = false;  ///< Whether `parameter` is one of the biology's instead.

  [[nodiscard]] std::size_t size() const { return values.empty() ? count : values.size(); }
};

/// One model at one point.
struct SweepRow {
  SolvedStrategy solved;
  std::optional<Notice> error{};  ///< If set, `solved` has only its model.
};

struct SweepPoint {
  SolveOptions options;
  std::vector<SweepRow> rows{};
  std::optional<double> fgo_to_vgo{};
  std::optional<ProductionSummary> production{};
  // Of VGO's recursion, and so absent where survival varies or g' is capped.
  std::optional<double> e_plus{};
  std::optional<double> e_minus{};
  std::optional<double> max_deviation{};
  // With fishing and EvolveOptions: the stock at year 0, and after their years.
  std::optional<Stock> unevolved{};
  std::optional<Stock> evolved{};
  std::map<std::string, double> regulated{};
  std::vector<Notice> warnings{};
};

/// Every combination of the axes, with the last varying fastest. It stores no points, and `at`
/// may be called from several threads at once.
class Sweep {
 public:
  /// Throws InputError for what would be wrong at every point, such as a missing parameter.
  Sweep(SolveOptions base, std::vector<Axis> axes);
  Sweep(SolveOptions base, std::vector<Axis> axes, const EvolveOptions& evolution);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] SolveOptions options_at(std::size_t point) const;
  /// A model that cannot be solved there gets a row with the reason.
  [[nodiscard]] SweepPoint at(std::size_t point) const;

 private:
  class RateCache;

  void add_reference_rates(std::size_t point, SweepPoint& result) const;

  std::shared_ptr<RateCache> rates_;
  SolveOptions base_;
  std::vector<Axis> axes_;
  std::size_t size_ = 1;
  std::optional<EvolveOptions> evolution_;
};

}  // namespace biphase
