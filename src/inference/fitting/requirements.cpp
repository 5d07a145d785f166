#include "inference/fitting/requirements.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {

void require_enough_data(const std::string& name, const Space& space, const SizeData& sizes) {
  const std::size_t in_curve = space.model().curve.parameters.size();
  const bool ogive_has_data = static_cast<bool>(space.model().logit);
  const auto shape = static_cast<std::size_t>(
      std::count_if(space.free().begin(), space.free().end(), [&](std::size_t i) {
        return i < in_curve &&
               !(ogive_has_data && is_one_of(space.model().parameters[i].name, {"t50", "d95"}));
      }));
  if (sizes.ages.size() < shape) {
    refuse("too_few_ages",
           "{} needs at least {} different ages, and these data have {}. Add animals of other "
           "ages, or pool groups.",
           name, shape, sizes.ages.size());
  }
  if (sizes.count <= space.estimated()) {
    refuse("too_few_animals",
           "{} estimates {} parameters, which {:.0f} animals cannot support. Add animals, or pool "
           "groups.",
           name, space.estimated(), sizes.count);
  }
}

void require_seasons(const std::string& name, const SizeData& sizes) {
  std::set<double> times;
  for (const double age : sizes.ages) times.insert(std::fmod(std::round(24 * age), 24));
  if (times.size() >= 3) return;
  refuse("no_seasons",
         "{} needs animals from at least 3 times of year, and these ages show {}. Give ages with "
         "their fraction of a year.",
         name, times.size());
}

void require_right_response(const std::string& name, const Curve& curve, bool weights) {
  if (curve.response == Response::either || weights == (curve.response == Response::weight)) return;
  if (weights)
    refuse("wrong_response",
           "{} is a model of length. Give --response length, or choose a model of mass such as "
           "bertalanffy-mass.",
           name);
  refuse("wrong_response",
         "{} is a model of mass. Give --response weight, with a column of weights or "
         "--length-weight A,B.",
         name);
}

}  // namespace biphase
