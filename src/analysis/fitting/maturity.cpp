#include "analysis/fitting/age_table.hpp"
#include "analysis/sampling/corrections.hpp"
#include "analysis/sampling/sampling_cautions.hpp"

namespace biphase {
namespace {

Notice lack_of_ogives(const GroupResult& result, const MaturityCell& staged) {
  for (const Notice& warning : result.warnings) {
    if (warning.code == "no_ogive") return warning;
  }
  if (staged.count == 0)
    return {"no_maturity",
            "No animal has a known maturity beside its age or length. Check the columns that were "
            "taken."};
  if (staged.mature == staged.count)
    return {"no_immature",
            "Every animal is mature, so the data do not show when they mature. Check the maturity "
            "codes, or add younger animals."};
  if (staged.mature == 0)
    return {"no_mature", "No animal is mature. Check the maturity codes, or add older animals."};
  return {"no_ogive",
          "The animals are all of one age and length, so there is no ogive. Add others."};
}

}  // namespace

Analysis fit_maturity(const Dataset& dataset, const SamplingDesign& sampling) {
  const Plan plan = make_plan(dataset, {.sampling = sampling}, {});
  return analyse_groups(dataset, plan, [&](const Group& group) {
    GroupFits fits = prepare_group(group, plan);
    GroupResult& result = fits.result;
    if (result.error) return fits;
    add_sampling_cautions(fits, sampling);
    if (fits.corrected) result.at_age = age_table(fits.fitter->data(), {});
    describe_corrections(plan.sampling_plan, fits);
    add_moved_answers(fits, {});
    const MaturityCell by_age = total_of(maturity_cells(group.sample, MaturityBy::age, false));
    const MaturityCell by_length =
        total_of(maturity_cells(group.sample, MaturityBy::length, false));
    const MaturityCell& staged = by_age.count > by_length.count ? by_age : by_length;
    result.n = staged.count;
    if (result.ogives.empty()) result.error = lack_of_ogives(result, staged);
    return fits;
  });
}

}  // namespace biphase
