#include "inference/fitting/fit_warnings.hpp"

#include <cmath>

#include "growth/table.hpp"
#include "inference/numerics/regression.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"
#include "theory/saddle.hpp"

namespace biphase {
namespace {

void check_bounds(const Solution& solution, std::vector<Notice>& warnings) {
  const Space& space = solution.problem.space();
  const Mode& best = solution.modes.front();
  for (const std::size_t i : space.free()) {
    if (!space.at_search_limit(best.point, i)) continue;
    const Parameter& parameter = space.model().parameters[i];
    const std::string value = significant(solution.best.prediction.values[i]);
    if (is_one_of(parameter.name, {"b_age", "b_length", "d95"})) {
      add_warning(warnings, "maturity_on_bound",
                  "In {}, {} stopped at {}, the end of its range: these data do not show how "
                  "steeply maturity rises.",
                  solution.name, parameter.name, value);
    } else {
      add_warning(
          warnings, "on_bound",
          "In {}, {} stopped at {}, the end of its allowed range. Do not quote it as an estimate.",
          solution.name, parameter.reported ? parameter.name : "the " + parameter.meaning, value);
    }
  }
  if (space.may_need_later_steps() && best.T == static_cast<int>(space.allowed_steps().upper)) {
    add_warning(warnings, "on_bound",
                "In {}, T stopped at {}, the end of the range searched. The data show no sign of "
                "maturation.",
                solution.name, best.T);
  }
}

void check_walls(const Solution& solution, std::vector<Notice>& warnings) {
  const Space& space = solution.problem.space();
  const Point& point = solution.modes.front().point;
  Piece piece = space.piece(solution.modes.front().T);
  piece.window = {};  // A change of T is no wall.
  for (const std::size_t i : space.free()) {
    for (const double move : {-1e-5, 1e-5}) {
      if (!piece.box[i].contains(point[i] + move) ||
          solution.problem.room_for(move, i, piece, point) == move)
        continue;
      return add_warning(warnings, "on_bound",
                         "The best {} lies at the very edge of the curves that the fixed values "
                         "allow. Do not quote its estimates or intervals; loosen what is fixed.",
                         solution.name);
    }
  }
}

void check_maturation(const Solution& solution, std::vector<Notice>& warnings) {
  const std::vector<double>& ages = solution.problem.sizes().ages;
  const double spawning = solution.quantity("T").value(solution.best.prediction.values) + 1;
  if (spawning >= ages.front() && spawning <= ages.back()) return;
  add_warning(warnings, "maturation_outside_data",
              "The best {} first spawns at age {:g}, {} age sampled, so its adapted M does not "
              "rest on any maturation that was seen. Do not rely on it.",
              display_name(solution.name), spawning,
              spawning < ages.front() ? "before the youngest" : "after the oldest");
}

// As survival falls to 0, the adults of both models approach von Bertalanffy growth with
// k = -ln beta, and can slow no faster. Near that ceiling every high M draws the same curve, so
// only maturation can hold M down. FGO's cannot at T = 0, where its pivot stays at age 1/2.
void check_runaway(const Solution& solution, std::vector<Notice>& warnings) {
  const NamedValues& given = solution.problem.space().given();
  if (given.contains("s") || given.contains("M")) return;
  const auto value = [&](const char* name) { return solution.value(name).value(); };
  const double k = std::log(Saddle(value("s"), omega_of(value("beta"))).e_plus());
  const bool near_ceiling = k > -0.9 * std::log(value("beta"));
  std::string cause;
  if (solution.name == "fgo" && value("T") == 0 && value("M") > 1) {
    cause =
        "it spawns in its first year, where its age at maturity no longer moves with M. Only the "
        "bend of the growth curve is left to set M, and it can drive M far too high";
  } else if (near_ceiling && value("pivot_age") < solution.problem.sizes().ages.front()) {
    cause =
        "growth here slows as fast as any optimum allows, or faster, and the fit gives up the age "
        "at maturity to follow it. Every high M then draws nearly the same curve";
  }
  if (cause.empty()) return;
  add_warning(warnings, "runaway_mortality", "Do not quote the M of the exact {}, {}: {}.",
              display_name(solution.name), significant(value("M"), 2), cause);
}

// Any curve with a transition can fall to meet a few odd animals; seasons alone cost under a tenth.
void check_shrinking(const Solution& solution, std::vector<Notice>& warnings) {
  const bool can_be_forbidden = solution.problem.model().curve.can_shrink;
  double greatest = 0;
  double fall = 0;
  for (const double size : solution.best.prediction.sizes) {
    greatest = std::max(greatest, size);
    if (greatest > 0) fall = std::max(fall, 1 - size / greatest);
  }
  if (fall <= (can_be_forbidden ? 0.001 : 0.1)) return;
  add_warning(warnings, "shrinks",
              "{} has animals shrink with age, by {:.2g}% between the ages sampled. {}",
              solution.name, 100 * fall,
              can_be_forbidden ? "--no-shrinking forbids that."
                               : "Look at its figure before you trust it.");
}

void check_asymptote(const Solution& solution, std::vector<Notice>& warnings) {
  const bool weight = solution.value("Winf").has_value();
  const auto name = weight ? "Winf" : "Linf";
  if (!solution.value(name)) return;
  const double asymptote =
      solution.problem.value_of(solution.quantity(name), solution.best.prediction.values);
  const double ratio = asymptote / solution.problem.sizes().largest_mean;
  if (std::isinf(asymptote)) {
    add_warning(
        warnings, "no_asymptote",
        "{} finds no asymptote in these data: growth has not slowed enough by the oldest age.",
        solution.name);
  } else if (ratio > 2.0001 || (weight && ratio < 0.4999)) {
    add_warning(warnings, "implausible_asymptote",
                "The asymptote of {} is {} times the largest mean size at an age, so it is not a "
                "size that these data show.",
                solution.name, significant(ratio, 2));
  }
}

// Whether the curve shows under a hundredth of a rise with age that is clear in the animals.
bool misses_their_growth(const SizeData& seen, const std::vector<double>& sizes) {
  Points animals;
  Points curve;
  for (const SizeClass& own : seen.classes) {
    animals.add(seen.ages[own.age_index], seen.centre(own), own.count);
    curve.add(seen.ages[own.age_index], sizes[own.age_index], own.count);
  }
  if (seen.ages.size() < 3) return false;
  const double freedom = static_cast<double>(seen.classes.size()) - 2;
  const auto rise = fit_line(animals, freedom);
  const auto fitted = fit_line(curve, freedom);
  return rise && fitted && rise->slope.estimate > 2 * rise->slope.se.value_or(kInfinity) &&
         fitted->slope.estimate < 0.01 * rise->slope.estimate.value();
}

}  // namespace

void require_near_the_animals(const Solution& solution, const SizeData& seen, bool weights) {
  const Space& space = solution.problem.space();
  const double far = std::log(kFarFromAnimals) * (weights ? 3 : 1);
  const std::vector<double> sizes = solution.sizes_at(seen.ages);
  double missed = 0;
  for (const SizeClass& own : seen.classes) {
    if (!(std::abs(std::log(sizes[own.age_index] / seen.centre(own))) <= far)) missed += own.count;
  }
  const auto is_on_far_bound = [&](std::size_t i) {
    const Mode& best = solution.modes.front();
    return std::find(space.free().begin(), space.free().end(), i) != space.free().end() &&
           best.point[i] >= space.piece(best.T).box[i].upper - 1e-6;
  };
  const std::vector<std::size_t>& scatter = space.model().spread_parameters;
  const char* fault = nullptr;
  if (misses_their_growth(seen, sizes))
    fault = "its curve does not rise with age, as the animals do";
  if (std::any_of(scatter.begin(), scatter.end(), is_on_far_bound))
    fault = "its scatter ran to the end of the range searched";
  // Such scatter reaches out to a few wild sizes, and takes the curve with it.
  if (solution.value("cv") > (weights ? 3 : 1)) fault = "its scatter is greater than the sizes";
  if (2 * missed > seen.count) fault = "its curve lies far from most of the animals";
  if (fault == nullptr) return;
  const auto& mixture = solution.problem.data().mixture;
  std::string remedy =
      "Check the units, slips and codes for missing with `biphase check`, or try another model.";
  if (solution.problem.data().proxy_sizes)
    remedy = "Check the selectivity and the other corrections for the sampling.";
  if (space.has_ties() ||
      std::any_of(space.given().begin(), space.given().end(), [&](const auto& held) {
        const auto index = index_of(space.model().parameters, held.first);
        return index && space.model().parameters[*index].use == Use::fitted &&
               !solution.held_ogive.contains(held.first) && held.first != "T";
      }))
    remedy = "Loosen the values that are fixed, and check that they are in the file's unit.";
  if (mixture && mixture->conditional) {
    remedy =
        "With no unaged animals, the ages given the lengths do not hold a curve in place. Give "
        "the lengths of all that were measured as --length-sample, or leave out --sampling.";
  }
  refuse("failed_fit", "The fit of {} failed: {}. {}", solution.name, fault, remedy);
}

std::vector<Notice> fit_warnings(const Solution& solution) {
  std::vector<Notice> warnings;
  if (!solution.modes.front().converged) {
    add_warning(warnings, "not_converged",
                "The search for the best {} was still improving when it stopped. Treat its numbers "
                "as rough.",
                solution.name);
  }
  check_bounds(solution, warnings);
  if (solution.problem.space().has_ties()) check_walls(solution, warnings);
  if (solution.problem.model().curve.pivot) {
    check_maturation(solution, warnings);
    check_runaway(solution, warnings);
  }
  check_asymptote(solution, warnings);
  check_shrinking(solution, warnings);
  if (solution.name == "putter" && solution.value("d") == 0) {
    add_warning(
        warnings, "gompertz_limit",
        "putter ends at b = a, where it is generalized-gompertz. See that model for p and q.");
  }
  return warnings;
}

}  // namespace biphase
