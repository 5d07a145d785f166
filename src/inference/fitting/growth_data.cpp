#include "inference/fitting/fit_model.hpp"

namespace biphase {

GrowthData::GrowthData(const Sample& from, Scatter scatter, Detail wanted)
    : sample(&from),
      detail(wanted),
      sizes(shared(size_data(from, scatter, detail))),
      by_age(shared(maturity_cells(from, MaturityBy::age, true, detail))) {}

const Cells& GrowthData::by_age_and_length() const {
  std::call_once(by_both_->once, [this] {
    by_both_->cells = shared(maturity_cells(*sample, MaturityBy::age_and_length, true, detail));
  });
  return by_both_->cells;
}

}  // namespace biphase
