#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "biphase/data/sample.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"

namespace biphase {

/// The animals that were measured and those that were aged, by classes of length from 0.
class AgeLengthKey {
 public:
  struct LengthClass {
    double measured = 0;  ///< With the aged.
    double aged = 0;
    Range lengths_aged = kEmptyRange;
  };

  /// Without a width, it takes the one in which the aged fill a quota, or else the finest that has
  /// enough of them. Throws InputError where too many lie in classes that have none.
  AgeLengthKey(const Sample& sample, std::optional<double> width);

  [[nodiscard]] double width() const { return width_; }
  /// That of the nearest class with an aged animal.
  [[nodiscard]] long class_of(double length) const;
  /// The number that one aged animal of this length stands for.
  [[nodiscard]] double weight_of(double length) const;
  /// A length as the aged were recorded: where they have one for each class, that one.
  [[nodiscard]] double as_recorded(double length) const;
  /// About the few animals that were moved to a neighbouring class.
  [[nodiscard]] const std::optional<Notice>& warning() const { return warning_; }

  /// The rows that have an age and a length.
  [[nodiscard]] const std::vector<std::size_t>& aged_rows() const { return aged_rows_; }
  /// The mean over all that were measured of something known of the aged, with its variance.
  [[nodiscard]] MeanAndVariance mean_of(const std::function<double(std::size_t row)>& value) const;

 private:
  const Sample* sample_;
  double width_;
  std::map<long, LengthClass> classes_;
  std::vector<std::size_t> aged_rows_;
  std::optional<Notice> warning_;
  bool one_length_each_ = false;
};

/// The widths such as 1, 2, 2.5, 5 and 10 that cut these lengths into at most 80 classes, rising.
[[nodiscard]] std::vector<double> round_widths(double longest, double span);

/// The width of the classes, and the number aged in each, where several are filled to one quota.
struct Quota {
  double width = 0;
  double animals = 0;
  std::size_t classes_filled = 0;
};
[[nodiscard]] Quota likeliest_quota(const Sample& sample);

}  // namespace biphase
