#include "inference/sampling/age_length_key.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "data/sample/sample_rows.hpp"
#include "inference/likelihood/tally.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using LengthClass = AgeLengthKey::LengthClass;
using LengthClasses = std::map<long, LengthClass>;
using ByLength = std::vector<Tally<LengthClass>::Entry>;

constexpr double kMostUnmatched = 0.01;  // The share that may lie in classes with no aged animal.
constexpr double kFarBeyondAged = 1.5;

long class_at(double length, double width) {
  return std::lround(std::floor(std::min(length / width + 1e-9, 2e9)));
}

ByLength by_length(const Sample& sample) {
  Tally<LengthClass> tally;
  for (std::size_t row = 0; row < sample.length.size(); ++row) {
    if (!is_measured(sample, row)) continue;
    LengthClass& own = tally[{sample.length[row], 0}];
    own.measured += count_in_row(sample, row);
    if (!std::isnan(sample.age[row])) own.aged += count_in_row(sample, row);
  }
  return std::move(tally).sorted();
}

LengthClasses in_classes(const ByLength& lengths, double width) {
  LengthClasses classes;
  for (const auto& length : lengths) {
    LengthClass& own = classes[class_at(length.first.first, width)];
    own.measured += length.second.measured;
    own.aged += length.second.aged;
    if (length.second.aged > 0) own.lengths_aged.widen_to(length.first.first);
  }
  return classes;
}

struct KeyTotals {
  double measured = 0;
  double aged = 0;
  double unmatched = 0;

  explicit KeyTotals(const LengthClasses& classes) {
    for (const auto& own : classes) {
      measured += own.second.measured;
      aged += own.second.aged;
      if (own.second.aged == 0) unmatched += own.second.measured;
    }
  }
  [[nodiscard]] bool is_whole() const {
    return unmatched <= std::max(2.0, kMostUnmatched * measured);
  }
};

// Beside the round widths stands the step between the lengths of the aged, as in a key.
std::vector<double> widths_to_try(const ByLength& lengths) {
  Range aged = kEmptyRange;
  double step = kInfinity;
  for (const auto& length : lengths) {
    if (length.second.aged == 0) continue;
    step = std::min(step, length.first.first - aged.upper);
    aged.widen_to(length.first.first);
  }
  if (!(aged.width() > 0)) return {};
  std::vector<double> widths = round_widths(aged.upper, aged.width());
  step = parse_plain_number(significant(step, 6)).value_or(step);
  if (step > widths.front()) widths.push_back(step);
  std::erase_if(widths, [step](double width) { return width < step; });
  std::sort(widths.begin(), widths.end());
  return widths;
}

Quota quota_of(const ByLength& lengths) {
  Quota best;
  for (const double width : widths_to_try(lengths)) {
    Quota own{width};
    for (const auto& entry : in_classes(lengths, width)) {
      if (entry.second.aged > own.animals) own = {width, entry.second.aged};
      if (entry.second.aged == own.animals) ++own.classes_filled;
    }
    if (own.animals >= 3 && own.classes_filled > best.classes_filled) best = own;
  }
  return best;
}

double settle_width(const ByLength& lengths) {
  if (const Quota quota = quota_of(lengths); quota.classes_filled >= 3) return quota.width;
  const std::vector<double> widths = widths_to_try(lengths);
  for (const double width : widths) {
    const LengthClasses classes = in_classes(lengths, width);
    const KeyTotals totals(classes);
    // Wider classes than these would hide lengths that the aged do not represent.
    if (classes.size() <= 15 ||
        (totals.is_whole() && totals.aged >= 5 * static_cast<double>(classes.size())))
      return width;
  }
  if (!widths.empty()) return widths.back();
  refuse("empty_length_class",
         "The aged animals are all of one length, so they make no key. Add some of other lengths.");
}

std::string empty_classes_text(const LengthClasses& classes, double width) {
  std::vector<std::string> texts;
  for (const auto& own : classes) {
    const double from = static_cast<double>(own.first) * width;
    if (own.second.aged == 0)
      texts.push_back(
          fmt::format("{:g} to {:g} ({:.0f} measured)", from, from + width, own.second.measured));
  }
  return fmt::format("No animal was aged in the length class{} {}.", texts.size() > 1 ? "es" : "",
                     list_in_words(texts, "and", 6));
}

}  // namespace

std::vector<double> round_widths(double longest, double span) {
  std::vector<double> widths;
  const auto first = static_cast<int>(std::floor(std::log10(std::max(span, 1e-3 * longest) / 80)));
  for (int power = first; power < first + 3; ++power) {
    for (const double digits : {1.0, 2.0, 2.5, 5.0}) {
      const double width = power < 0 ? digits / std::pow(10, -power) : digits * std::pow(10, power);
      if (span <= 80 * width) widths.push_back(width);
    }
  }
  return widths;
}

Quota likeliest_quota(const Sample& sample) { return quota_of(by_length(sample)); }

AgeLengthKey::AgeLengthKey(const Sample& sample, std::optional<double> width) : sample_(&sample) {
  const ByLength lengths = by_length(sample);
  width_ = width ? *width : settle_width(lengths);
  const LengthClasses all = in_classes(lengths, width_);
  const KeyTotals totals(all);
  Range aged = kEmptyRange;
  for (const auto& own : all) {
    if (own.second.aged == 0) continue;
    classes_.insert(own);
    aged = {std::min(aged.lower, own.second.lengths_aged.lower), own.second.lengths_aged.upper};
  }
  const bool has_strays = classes_.empty() ||
                          lengths.front().first.first < (aged.lower - width_) / kFarBeyondAged ||
                          lengths.back().first.first > (aged.upper + width_) * kFarBeyondAged;
  if (!totals.is_whole() || has_strays) {
    refuse("empty_length_class",
           "{} Nothing shows how old those are. Check their lengths; or give a wider "
           "--length-class, or leave out the ends with --min-length and --max-length.",
           empty_classes_text(all, width_));
  }
  if (totals.unmatched > 0)
    warning_ = {"empty_length_class",
                empty_classes_text(all, width_) +
                    " In the key, they count with the nearest class that has ages."};
  for (const auto& own : all) {
    if (own.second.aged == 0)
      classes_.at(class_of((static_cast<double>(own.first) + 0.5) * width_)).measured +=
          own.second.measured;
  }
  one_length_each_ = totals.aged >= 2 * static_cast<double>(classes_.size()) &&
                     std::all_of(classes_.begin(), classes_.end(), [](const auto& own) {
                       return own.second.lengths_aged.width() == 0;
                     });
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!std::isnan(sample.age[row]) && is_measured(sample, row)) aged_rows_.push_back(row);
  }
}

long AgeLengthKey::class_of(double length) const {
  const long own = class_at(length, width_);
  const auto above = classes_.lower_bound(own);
  if (above == classes_.begin()) return above->first;
  const long below = std::prev(above)->first;
  return above != classes_.end() && above->first - own < own - below ? above->first : below;
}

double AgeLengthKey::weight_of(double length) const {
  const LengthClass& own = classes_.at(class_of(length));
  return own.measured / own.aged;
}

double AgeLengthKey::as_recorded(double length) const {
  return one_length_each_ ? classes_.at(class_of(length)).lengths_aged.lower : length;
}

// Double sampling for stratification (Cochran 1977, chapter 12).
MeanAndVariance AgeLengthKey::mean_of(const std::function<double(std::size_t)>& value) const {
  std::map<long, std::pair<double, double>> sums;
  for (const std::size_t row : aged_rows_) {
    const double own = value(row);
    std::pair<double, double>& sum = sums[class_of(sample_->length[row])];
    sum.first += count_in_row(*sample_, row) * own;
    sum.second += count_in_row(*sample_, row) * own * own;
  }
  const double measured = KeyTotals(classes_).measured;
  MeanAndVariance whole;
  for (const auto& own : classes_)
    whole.mean += own.second.measured / measured * sums[own.first].first / own.second.aged;
  for (const auto& own : classes_) {
    const double share = own.second.measured / measured;
    const double aged = own.second.aged;
    const double mean = sums[own.first].first / aged;
    if (aged > 1)
      whole.variance +=
          share * share * std::max(0.0, sums[own.first].second / aged - mean * mean) / (aged - 1);
    whole.variance += share * std::pow(mean - whole.mean, 2) / measured;
  }
  return whole;
}

}  // namespace biphase
