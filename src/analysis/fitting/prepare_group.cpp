#include "analysis/fitting/group.hpp"
#include "analysis/fitting/ogives.hpp"
#include "inference/fitting/given_values.hpp"
#include "support/notices.hpp"

namespace biphase {
namespace {

void correct_as_planned(const Group& group, const Plan& plan, GroupFits& fits) {
  const SamplingDesign& asked = plan.options.sampling;
  fits.design = design_of(group.sample, asked, plan.sampling_plan);
  if (asked.length_sample)
    fits.with_lengths = std::make_unique<Sample>(
        with_length_sample(group, *asked.length_sample, fits.design, fits.result.warnings));
  const Sample& sample = fits.with_lengths ? *fits.with_lengths : group.sample;
  // A resample is drawn animal by animal.
  const GrowthData raw(sample, plan.scatter,
                       plan.options.bootstrap > 0 ? Detail::exact : Detail::condensed);
  if (!fits.design.is_random() && raw.sizes->count > 0)
    fits.corrected = correct_sample(raw, fits.design, plan.options.fix);
  if (is_fixed_in_any(plan.options.fix, "Z") && fits.corrected && !fits.corrected->is_conditional())
    refuse("unknown_parameter",
           "--fix names Z, but here the unaged animals show the numbers at age, and no Z is "
           "fitted. Leave it out.");
  if (!fits.design.is_random() && !fits.corrected && !raw.sample->maturity.empty() &&
      total_of(maturity_cells(sample, MaturityBy::age, false)).count > 0)
    refuse("no_correction",
           "Maturity at age can be corrected for the sampling only beside lengths. Name their "
           "column with --length, or leave out the correction.");
  fits.fitter =
      std::make_unique<Fitter>(fits.corrected ? fits.corrected->data : raw, plan.model_options);
}

}  // namespace

GroupFits prepare_group(const Group& group, const Plan& plan) {
  GroupFits fits{.result = {.labels = group.labels}};
  try {
    correct_as_planned(group, plan, fits);
  } catch (const InputError& error) {
    fits.result.error = error.notice();
    return fits;
  }
  fits.ogives = add_ogives(fits.sample(), fits.result, fits.corrected ? &*fits.corrected : nullptr);
  return fits;
}

}  // namespace biphase
