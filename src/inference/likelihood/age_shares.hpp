#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace biphase {

/// For each kind of animal of uncertain age, the chance of what was seen of it at each age that it
/// could have, times any factor.
class AgeChances {
 public:
  struct Row {
    double count;
    std::size_t first;  ///< The class of its first chance.
    std::span<const double> chances;
  };

  /// Takes the logarithms of the chances, and leaves out those at either end that are negligible.
  void add(double count, std::size_t first, std::span<const double> logs);

  /// Those just added, to be multiplied by further factors.
  [[nodiscard]] std::span<double> last_chances() {
    return std::span(chances_).last(rows_.back().size);
  }
  void reserve(std::size_t rows) {
    rows_.reserve(rows);
    chances_.reserve(8 * rows);
  }

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] Row operator[](std::size_t row) const {
    const Extent& own = rows_[row];
    return {own.count, own.first, std::span(chances_).subspan(own.start, own.size)};
  }
  /// The logarithm of all the factors that were taken out.
  [[nodiscard]] double log_factor() const { return log_factor_; }
  /// The row, with the probability that it is of each of its ages. Those are kept in `room`.
  [[nodiscard]] Row split(std::size_t row, std::span<const double> shares,
                          std::span<double> room) const;
  [[nodiscard]] double nll_at(std::span<const double> shares) const;

 private:
  struct Extent {
    double count;
    std::size_t first;
    std::size_t start;
    std::size_t size;
  };
  std::vector<Extent> rows_;
  std::vector<double> chances_;
  double log_factor_ = 0;
};

/// What is known of the shares of the ages besides.
struct ShareEvidence {
  std::vector<double> aged{};  ///< The animals known to be of each age.
  /// Where there are none, the share has a gamma prior about this, with the weight of one animal.
  /// Without it, shares that the data can hardly tell apart would go to 0 and jump between ages.
  std::vector<double> typical{};
  std::vector<double> start{};
};

/// Finds the most likely shares, and returns the NLL there.
[[nodiscard]] double fit_age_shares(const AgeChances& chances, const ShareEvidence& evidence,
                                    std::vector<double>& shares);

/// Moves the last share to where it best explains known ages, `seen`, given the sizes.
void fit_last_share(const AgeChances& seen, const AgeChances& given, std::vector<double>& shares);

/// The lower triangle of the curvature of the NLL of `fit_age_shares`, in relative changes of the
/// shares.
[[nodiscard]] std::vector<double> share_information(const AgeChances& chances,
                                                    const ShareEvidence& evidence,
                                                    std::span<const double> shares);

}  // namespace biphase
