#pragma once

#include <exception>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "biphase/inference/estimate.hpp"
#include "inference/search/global_search.hpp"

namespace biphase {

/// A model at its global optimum.
struct Solution {
  std::string name;
  Problem problem;
  std::vector<Mode> modes;
  Evaluation best;
  /// Where maturity was not fitted with the curve: the NLL that the curve implies for it.
  std::optional<double> implied_maturity_nll{};
  NamedValues held_ogive{};
  std::optional<StandIn> stand_in{};  ///< For profiles, where the data are many.

  [[nodiscard]] const Quantity& quantity(std::string_view quantity_name) const;
  /// The estimate of a quantity, with its profile interval.
  [[nodiscard]] Estimate profiled(const Quantity& quantity) const;
  /// The same problem, with these quantities held too.
  [[nodiscard]] Problem holding(NamedValues given) const;
  /// The best curve at these rising ages.
  [[nodiscard]] std::vector<double> sizes_at(std::span<const double> ages) const;
  [[nodiscard]] double size_at(double age) const { return sizes_at({&age, 1}).front(); }
  /// A parameter, reported or not, or else a quantity.
  [[nodiscard]] std::optional<double> value(std::string_view value_name) const;
};

/// Searches a problem. Throws InputError if the model is impossible everywhere.
[[nodiscard]] Solution solve_problem(std::string name, Problem problem,
                                     const SearchOptions& options = {});

/// How maturity data enter a fit, after Minte-Vera et al. (2016).
enum class Estimation { integrated, external, full };

struct ModelOptions {
  CurveSettings settings{};  ///< Its ages are taken from the data.
  Estimation estimation = Estimation::integrated;
  double maturity_weight = 1;
  bool maturity_by_age_alone = false;
  bool penalise_shrinking = false;
  NamedValues given{};  ///< By NAME for every model that has it, or by MODEL.NAME.
  std::vector<std::string> freed{};
  int effort = 1;
  bool free_maturity = false;  ///< Adds a free ogive in age and length to a fit of sizes alone.
  bool may_be_conditional = false;
};

/// A sample in the forms that growth models take. The sample must outlive it.
struct GrowthData {
  GrowthData(const Sample& from, Scatter scatter, Detail wanted = Detail::condensed);

  [[nodiscard]] bool has_maturity() const { return !by_age->empty(); }
  /// Made on first use, since only VGO and FGO need it.
  [[nodiscard]] const Cells& by_age_and_length() const;

  const Sample* sample;
  Detail detail;
  std::shared_ptr<const SizeData> sizes;
  Cells by_age;
  /// What is fitted in place of `sizes`, where the sample is not random.
  std::shared_ptr<const ProblemData> corrected;

 private:
  struct Lazy {
    std::once_flag once;
    Cells cells;
  };
  std::shared_ptr<Lazy> by_both_ = std::make_shared<Lazy>();
};

/// Fits any model of the table to one sample, each at most once. Threads may share it.
class Fitter {
 public:
  Fitter(GrowthData data, ModelOptions options);

  /// Throws InputError, saying what the data lack, if the model cannot be fitted.
  [[nodiscard]] const Solution& fit(const std::string& name);

  [[nodiscard]] const GrowthData& data() const { return data_; }
  [[nodiscard]] const ModelOptions& options() const { return options_; }
  /// The estimation really used: `full` where the maturity data allow no other.
  [[nodiscard]] Estimation estimation() const { return options_.estimation; }

 private:
  struct Entry {
    std::once_flag once;
    std::optional<Solution> solution;
    std::exception_ptr error;
  };

  [[nodiscard]] ProblemData data_of_immature(const std::string& name) const;
  [[nodiscard]] Solution search(const std::string& name);
  [[nodiscard]] std::vector<std::vector<double>> nested_starts(const Space& space);

  GrowthData data_;
  ModelOptions options_;
  NamedValues external_ogive_;
  std::map<std::string, Entry, std::less<>> entries_;
};

/// Throws InputError for a name to fix or free that none of the models has.
void check_parameter_names(const std::vector<std::string>& models, const ModelOptions& options,
                           Scatter scatter);

/// Absent where n <= m + 1.
[[nodiscard]] std::optional<double> corrected_aic(double nll, int m, double n);

}  // namespace biphase
