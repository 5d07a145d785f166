#include "inference/sampling/true_ages.hpp"

#include <algorithm>
#include <cmath>

#include "harness/checks.hpp"
#include "support/random.hpp"

using namespace biphase;

TEST_CASE("A reading's influence is what one more such animal does to a sum over true ages",
          "[sampling]") {
  constexpr double kCv = 0.15;
  Random random(3);
  Readings readings;
  for (int fish = 0; fish < 20'000; ++fish) {
    const double age = 1 + std::floor(std::min(-std::log(random.uniform()) / 0.3, 9.0));
    const auto read = [&] { return std::max(1.0, std::round(age * (1 + kCv * random.normal()))); };
    Reading reading{{read(), read()}};
    std::sort(reading.ages.begin(), reading.ages.end());
    ++readings[reading];
  }
  const auto recruited = [](double age) { return age >= 5 ? 1.0 : 0.0; };
  const auto sum_in = [&](const Readings& some) {
    const TrueAges found(some, kCv);
    double sum = 0;
    for (std::size_t i = 0; i < found.ages().size(); ++i)
      sum += found.numbers()[i] * recruited(found.ages()[i]);
    return sum;
  };
  const Readings added = TrueAges(readings, kCv).influences(recruited);
  for (const Reading& reading :
       {Reading{{2, 2}}, Reading{{4, 4}}, Reading{{4, 5}}, Reading{{5, 5}}, Reading{{6, 8}}}) {
    CAPTURE(reading.ages);
    Readings more = readings;
    Readings fewer = readings;
    more.at(reading) += 5;
    fewer.at(reading) -= 5;
    CHECK(added.at(reading) == absolute((sum_in(more) - sum_in(fewer)) / 10, 0.01));
  }
  // Undoing the error overshoots on both sides of the cut.
  CHECK(added.at({{4, 4}}) < 0);
  CHECK(added.at({{5, 5}}) > 1);
}
