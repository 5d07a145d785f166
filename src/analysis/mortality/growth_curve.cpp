#include "analysis/mortality/growth_curve.hpp"

#include <algorithm>
#include <cmath>

#include "data/limits.hpp"
#include "inference/mortality/calibration.hpp"
#include "support/level.hpp"

namespace biphase {

GrowthCurve growth_curve_of(const GrowthData& data) {
  const LevelScope usual({});  // Its interval decides what K is used for.
  GrowthCurve curve;
  try {
    Fitter fitter(data, {.estimation = Estimation::full});
    const Solution& vb = fitter.fit("vb");
    curve.length_at = [kept = vb](double age) { return kept.size_at(age); };
    curve.ages = {data.sizes->ages.front(), data.sizes->ages.back()};
    if (const auto t0 = vb.value("t0"); t0 && std::isfinite(*t0)) curve.parameters.t0 = t0;
    const Estimate K = vb.profiled(vb.quantity("K"));
    curve.least_K = K.lower.value_or(0);
    if (curve.least_K > 0) curve.parameters.Linf = vb.value("Linf");
    if (curve.least_K > 0 && K.upper) {
      curve.K = K;
      curve.parameters.K = K.estimate;
    } else if (std::optional<double>& t0 = curve.parameters.t0) {
      // Without a K it may lie anywhere, but an animal's true age is within a year above its own.
      t0 = std::clamp(*t0, -1.0, 0.0);
    }
  } catch (const InputError&) {
    // The report says that growth gives no prediction.
  }
  return curve;
}

GrowthCurve growth_curve_of(const StockParameters& stock) {
  GrowthCurve curve{.parameters = stock, .ages = {1e-9, kInfinity}};
  if (stock.K) curve.K = {.estimate = stock.K, .status = "fixed"};
  if (!stock.K || !stock.Linf) return curve;
  curve.length_at = [stock](double age) {
    return -*stock.Linf * std::expm1(-*stock.K * (age - stock.t0.value_or(0)));
  };
  return curve;
}

void add_mortality_by_age(const GrowthCurve& curve, double adult_age, NaturalMortality& natural) {
  if (!curve.length_at) return;
  const double M = natural.M.estimate.value();
  const double last = std::isfinite(curve.ages.upper)
                          ? curve.ages.upper
                          : std::min(std::max(kMortalityTimesAge / M, 2 * adult_age), kOldestAge);
  const double per_year = last >= 3 ? 1 : last >= 1.5 ? 4 : 20;
  std::vector<MortalityAtAge> rows;
  for (auto i = static_cast<int>(std::ceil(curve.ages.lower * per_year)); i <= last * per_year;
       ++i) {
    const double age = i / per_year;
    if (const double length = curve.length_at(age); length > 0) rows.push_back({age, length});
  }
  if (rows.empty()) return;
  adult_age = std::min(adult_age, rows.back().age);
  double adults = 0;
  double over_length = 0;
  for (const MortalityAtAge& row : rows) {
    const double alive = row.age >= adult_age ? std::exp(-M * (row.age - adult_age)) : 0;
    adults += alive;
    over_length += alive / row.length;
  }
  natural.reference_length = adults / over_length;
  for (MortalityAtAge& row : rows) {
    row.M = natural.M;
    for (auto* value : {&row.M.estimate, &row.M.lower, &row.M.upper}) {
      if (*value) **value *= *natural.reference_length / row.length;
    }
  }
  natural.by_age = std::move(rows);
}

}  // namespace biphase
