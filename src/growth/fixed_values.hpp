#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "growth/curve.hpp"

namespace biphase {

/// Values that users have given, by the name of a parameter or of a quantity with an inverse.
/// A given quantity takes over one parameter, which then follows from the others.
class FixedValues {
 public:
  FixedValues() = default;

  /// Throws InputError for a name that cannot be given, or a value outside its domain. A quantity
  /// takes over the parameters named in `spare` only when it has no other.
  FixedValues(const std::vector<Parameter>& parameters, const std::vector<Quantity>& quantities,
              const NamedValues& given, const std::vector<std::string>& spare = {});

  [[nodiscard]] std::optional<double> value(std::size_t parameter) const {
    return values_[parameter];
  }
  [[nodiscard]] bool has_ties() const { return !ties_.empty(); }
  [[nodiscard]] bool is_tied(std::size_t parameter) const;
  [[nodiscard]] bool is_free(std::size_t parameter) const {
    return !values_[parameter] && !is_tied(parameter);
  }

  /// Sets the parameters taken over. Returns false if the quantities cannot all have their values.
  [[nodiscard]] bool satisfy_ties(std::span<double> values) const;

 private:
  struct Tie {
    std::size_t parameter;
    Range domain;
    double target;
    Formula value;
    std::function<double(Values, double)> solve;
  };

  std::vector<std::optional<double>> values_;
  std::vector<Tie> ties_;
};

/// The names that FixedValues accepts for these parameters and quantities.
[[nodiscard]] std::vector<std::string> settable_names(const std::vector<Parameter>& parameters,
                                                      const std::vector<Quantity>& quantities);

}  // namespace biphase
