#include "analysis/fitting/ogives.hpp"

#include <array>

#include <fmt/format.h>

#include "inference/fitting/fit_summary.hpp"
#include "inference/fitting/ogive.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

Notice no_ogive_warning(HalfWay half_way, const char* measure, const char* name) {
  if (half_way == HalfWay::no_rise) {
    return notice_of("no_ogive",
                     "Maturity does not rise clearly with {} in these data, so there is no {}. "
                     "Check which codes were taken as mature, and that both young and old "
                     "animals were sampled.",
                     measure, name);
  }
  const bool early = half_way == HalfWay::before_birth;
  return notice_of("no_ogive",
                   "By the ogive, {} than half are mature at every {}, so there is no {}. Check "
                   "which codes were taken as mature, or add {} animals.",
                   early ? "more" : "fewer", measure, name, early ? "younger" : "older");
}

std::optional<Solution> add_ogive(std::vector<MaturityCell> cells, MaturityBy by,
                                  GroupResult& result) {
  auto solution = fit_ogive(std::move(cells), by);
  if (!solution) return {};
  const double plain_half = solution->best.prediction.values[0];
  if (auto levelled = fit_levelled_ogive(*solution, by)) solution.emplace(std::move(*levelled));
  const char* const measure = by == MaturityBy::age ? "age" : "length";
  const char* const name = by == MaturityBy::age ? "A50" : "L50";
  if (const HalfWay half_way = half_way_of(*solution, by); half_way != HalfWay::found) {
    result.warnings.push_back(no_ogive_warning(half_way, measure, name));
    return {};
  }
  ModelFit ogive = summarise(*solution);
  if (!ogive.parameters[1].value.lower) {
    // The likelihood is then level on one side, and its curvature means nothing.
    for (NamedEstimate& parameter : ogive.parameters) parameter.value.se.reset();
    add_warning(result.warnings, "sharp_ogive",
                "Mature and immature animals hardly overlap in {}, so {} is known only to lie "
                "within its interval.",
                measure, name);
  }
  ogive.parameters[0].name = name;
  if (solution->problem.model().ceiling) {
    ogive.parameters[0].meaning = fmt::format("{} at half of the ceiling", measure);
    ogive.parameters[1].meaning = "from there to 95% of it";
    ogive.parameters[2].name += std::string("_by_") + measure;
    add_warning(result.warnings, "ogive_levels_off",
                "Maturity levels off with {} at {:.0f}%, as where adults skip spawning, stay small "
                "or are staged wrongly. {} is at half that share; a plain ogive gives {}.",
                measure, 100 * solution->best.prediction.ceiling, name, significant(plain_half));
  }
  result.ogives.insert(result.ogives.end(), ogive.parameters.begin(), ogive.parameters.end());
  return solution;
}

void add_ogive_in_both(const Sample& sample, GroupResult& result) {
  const auto both = fit_ogive(maturity_cells(sample, MaturityBy::age_and_length, false),
                              MaturityBy::age_and_length);
  // A perfect split has no finite coefficients.
  if (!both || both->best.nll < 1e-3) return;
  const auto levelled = fit_levelled_ogive(*both, MaturityBy::age_and_length);
  result.ogives = summarise(levelled ? *levelled : *both).parameters;
}

}  // namespace

// A choice by length leaves maturity at a length as it is.
Ogives add_ogives(const Sample& sample, GroupResult& result, const CorrectedSample* corrected) {
  if (sample.maturity.empty()) return {};
  Ogives ogives;
  std::array<GroupResult, 3> parts;
  parallel_for(parts.size(), [&](std::size_t i) {
    if (i == 0)
      ogives.by_age =
          add_ogive(corrected != nullptr ? *corrected->data.by_age
                                         : maturity_cells(sample, MaturityBy::age, false),
                    MaturityBy::age, parts[0]);
    if (i == 1)
      ogives.by_length = add_ogive(maturity_cells(sample, MaturityBy::length, false),
                                   MaturityBy::length, parts[1]);
    if (i == 2 && (corrected == nullptr || corrected->design.ageing_cv == 0))
      add_ogive_in_both(sample, parts[2]);
  });
  if (parts[0].ogives.empty() || parts[1].ogives.empty()) parts[2] = {};
  for (const GroupResult& part : parts) {
    result.ogives.insert(result.ogives.end(), part.ogives.begin(), part.ogives.end());
    add_notices(result.warnings, part.warnings);
  }
  return ogives;
}

}  // namespace biphase
