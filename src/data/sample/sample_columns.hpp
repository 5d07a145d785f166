#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "biphase/data/sample.hpp"
#include "data/limits.hpp"
#include "support/range.hpp"

namespace biphase {

struct SampleColumn {
  std::string_view name;
  std::vector<double> Sample::*values;
  Range range;
  double when_absent = kNaN;
};

inline constexpr std::array kSampleColumns{
    SampleColumn{"length", &Sample::length, {0, kInfinity}},
    SampleColumn{"weight", &Sample::weight, {0, kInfinity}},
    SampleColumn{"maturity", &Sample::maturity, {0, 1}},
    SampleColumn{"count", &Sample::count, {0, kInfinity}, 1},
    SampleColumn{"plus_group", &Sample::plus_group, {0, 1}, 0},
    SampleColumn{"year", &Sample::year, {0, 10000}},
    SampleColumn{"day", &Sample::day, {1, 366}},
    SampleColumn{"gonad_weight", &Sample::gonad_weight, {0, kInfinity}},
    SampleColumn{"individual", &Sample::individual, {0, kInfinity}},
    SampleColumn{"last_juvenile_age", &Sample::last_juvenile_age, {0, kOldestAge}},
    SampleColumn{"age", &Sample::age, {0, kOldestAge}},  // Last, since it gives the number of rows.
};

void add_to(NumbersAtAge& numbers, double age, bool plus_group, double count);
void add_to(NumbersAtAge& numbers, const NumbersAtAge& more, double factor = 1);
[[nodiscard]] NumbersAtAge numbers_at_age(const Sample& sample);

[[nodiscard]] double animals_in(const Sample& sample);

/// Whether the unaged are enough to be the rest of the catch, and not those that could not be read.
[[nodiscard]] bool has_many_unaged(const Sample& sample);
/// How to correct for ageing by length. Without the lengths of the unaged, the correction has done
/// worse than none on real populations, and so is not advised.
[[nodiscard]] std::string_view advice_on_ageing_by_length(bool has_unaged);

void remove_rows(Sample& sample, const std::vector<bool>& removed);
void append(Sample& to, const Sample& more);

/// Throws InputError for a sample that the reader would not have made.
void validate(const Sample& sample);
void validate(const Dataset& dataset);

}  // namespace biphase
