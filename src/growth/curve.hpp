#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/range.hpp"

namespace biphase {

/// A curve's parameters, in the order that it lists them and in the units of the data.
using Values = std::span<const double>;
using Formula = std::function<double(Values)>;
using NamedValues = std::map<std::string, double>;

/// The scale on which a search moves. `reciprocal` suits a size that may be infinite.
enum class Scale { linear, log, logit, reciprocal };

/// How a parameter changes with the unit of size.
enum class Dimension { none, size, v, per_size, per_size_squared };

enum class Use {
  fitted,
  held,      ///< Keeps its typical value unless the user frees it.
  constant,  ///< The user may set it, but data cannot tell it from the others.
  defining,  ///< Another value would make it another model.
};

/// `search` and `starts` are in units of the largest mean size at an age, so that no fit depends
/// on the unit of the data. An end of `search` that is not an end of `domain` is only our limit.
struct Parameter {
  std::string name;
  std::string meaning;
  double typical = 0;  ///< What `simulate` takes, unless told otherwise.
  Range domain{};
  Range search{};
  Range starts{};
  Scale scale = Scale::linear;
  Dimension dimension = Dimension::none;
  Use use = Use::fitted;
  bool reported = true;          ///< False for a mere device of the search.
  bool natural_domain = true;    ///< False where the domain is just the range that we support.
  bool age_by_age = false;       ///< The age of a transition, which has many narrow optima.
  bool role_is_derived = false;  ///< Reported, but not as one of the source's own parameters.
  bool cyclic = false;           ///< A time of year: 0 and 1 are the same.
};

/// Gives one parameter the value that makes a quantity equal `target`.
struct Inverse {
  std::string parameter;
  std::function<double(Values, double target)> solve;
};

/// Something reported that follows from the parameters. With an inverse, users can also fix it.
struct Quantity {
  std::string name;
  std::string meaning;
  Formula value;  ///< NaN where it does not exist.
  Scale scale = Scale::linear;
  std::vector<Inverse> inverses{};
  bool is_parameter = false;  ///< Users know it as a parameter, though the search does not.
  bool stepwise = false;      ///< It changes only when T does.
  std::optional<double> typical{};
  bool descriptive = false;  ///< A label, which has no interval.
};

/// A whole-number parameter, T. The likelihood is smooth only while T stays the same.
struct Steps {
  std::size_t index = 0;
  /// A real parameter that lies between T and T + 1, and so decides T.
  std::optional<std::size_t> follower{};
  bool continuous = false;     ///< Whether the likelihood has kinks there, rather than jumps.
  bool marks_maturity = true;  ///< False where T only cuts the ages of the data into years.
  /// Changes values into a like fit for another T, where keeping them as they are would not do.
  std::function<void(std::span<double>, int T)> carry{};
};

/// The age and length at which a strategy puts the odds of maturity at one to one.
struct Pivot {
  double age = 0;
  double length = 0;
};

/// What a curve may need to know to define itself.
struct CurveSettings {
  double youngest = 1;
  double oldest = 30;
  double beta = 2.0 / 3;
  bool pivot_at_first_spawning = false;
  bool bound_asymptote = false;
  bool weights = false;  ///< Whether the sizes are weights.
  double weight_exponent = 3;
  std::optional<double> weight_coefficient{};
};

/// A value of a fitted model, by name.
using Lookup = std::function<double(std::string_view)>;

/// A simpler model that this one contains. Its optimum becomes a start: parameters keep the values
/// of their namesakes, except for those that `lift` gives.
struct Nest {
  std::string model;
  std::function<NamedValues(const Lookup&)> lift{};
};

enum class Response { length, weight, either };

using SizesAtAges = std::function<void(Values, std::span<const double> ages, std::span<double>)>;

/// A growth model. Its formula must hold in any unit of size.
struct Curve {
  std::string title{};
  std::string equation{};
  std::string source{};
  std::vector<Parameter> parameters{};
  SizesAtAges sizes{};  ///< Ages come in rising order. NaN where there is no size.
  std::vector<Quantity> derived{};
  Formula v_exponent{};  ///< v = size^v_exponent; needed by parameters of Dimension::v.
  std::optional<Steps> steps{};
  std::function<Pivot(Values)> pivot{};
  bool matures_by_ogive = false;  ///< T is the largest whole number below the ogive's t50.
  Response response = Response::length;
  bool immature_only = false;
  bool can_shrink = false;
  std::vector<Nest> nests{};
  /// The parameters before this one mean the same as in the first nested model.
  std::size_t own_parameters_from = 0;
  bool seasonal = false;
  /// The sizes of young and of old animals, where each has a cv of its own.
  std::function<Range(Values)> reference_sizes{};
};

/// The T that goes with an age at maturity.
[[nodiscard]] double whole_age_below(double age);

/// Whether the curve's shape depends on the maturity ogive.
[[nodiscard]] bool uses_ogive(const Curve& curve);

/// The values with any L0, the length at birth, as the v0 of a curve that has only that.
[[nodiscard]] NamedValues with_birth_length_as_v0(NamedValues given, const Curve& curve,
                                                  bool beta_is_free = false);
[[nodiscard]] bool takes_birth_length_as_v0(const Curve& curve);

/// Turns size = formula(values, age) into a curve's `sizes`.
template <class F>
[[nodiscard]] SizesAtAges pointwise(F formula) {
  return [formula](Values values, std::span<const double> ages, std::span<double> sizes) {
    for (std::size_t i = 0; i < ages.size(); ++i) sizes[i] = formula(values, ages[i]);
  };
}

/// The first N values, to be named by a structured binding.
template <std::size_t N>
[[nodiscard]] std::array<double, N> unpack(Values values) {
  std::array<double, N> first{};
  std::copy_n(values.begin(), N, first.begin());
  return first;
}

/// The position of the item with this name.
template <class Named>
[[nodiscard]] std::optional<std::size_t> index_of(const std::vector<Named>& items,
                                                  std::string_view name) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i].name == name) return i;
  }
  return {};
}

[[nodiscard]] double to_scale(double value, Scale scale);
[[nodiscard]] double from_scale(double position, Scale scale);

}  // namespace biphase
