#include "inference/sampling/true_ages.hpp"

#include <utility>

#include "inference/numerics/linear_algebra.hpp"

namespace biphase {

TrueAges::TrueAges(Readings readings, double cv)
    : readings_(std::move(readings)),
      ages_(classes_of_age(readings_, true)),
      evidence_(rough_shares(readings_, ages_)),
      chances_(chances_of(readings_, ages_, cv)),
      numbers_(ages_.size()) {
  (void)fit_age_shares(chances_, evidence_, shares_);
  std::vector<double> split(ages_.size());
  for (std::size_t row = 0; row < chances_.size(); ++row) {
    const AgeChances::Row own = chances_.split(row, shares_, split);
    add_multiple(own.count, own.chances, std::span(numbers_).subspan(own.first));
  }
}

// An animal that is split s among the ages moves the ln shares by s over their information, and
// with them the numbers and the one animal that the prior adds at each age.
Readings TrueAges::influences(const std::function<double(double)>& value) const {
  std::vector<double> slopes;
  for (std::size_t i = 0; i < ages_.size(); ++i)
    slopes.push_back((numbers_[i] + 1) * value(ages_[i]));
  const std::vector<double> by_age =
      PositiveSystem(share_information(chances_, evidence_, shares_)).solve(slopes);
  Readings added = readings_;
  std::vector<double> split(ages_.size());
  std::size_t row = 0;
  for (auto& read : added) {
    const AgeChances::Row own = chances_.split(row++, shares_, split);
    read.second = dot(own.chances, std::span(by_age).subspan(own.first));
  }
  return added;
}

}  // namespace biphase
