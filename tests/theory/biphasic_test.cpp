#include "theory/biphasic.hpp"

#include "harness/checks.hpp"

using namespace biphase;

TEST_CASE("Sizes stepped from year to year are those of the closed form", "[theory]") {
  std::vector<double> ages{9, 8, 0, 1, 2, 2.5, 3.5, 4.5, 4.5, 7, 3, 4};
  for (int age = 5; age <= 200; ++age) ages.push_back(age);
  std::vector<double> sizes(ages.size());
  for (const double T : {0.0, 2.5, 3.0, 7.2}) {
    for (const double chi : {0.0, 0.4, 0.97, 1 - 1e-12, 1.0}) {
      const BiphasicCurve curve{.v0 = 0.8, .T = T, .alpha = 0.7, .chi = chi};
      curve.at(ages, sizes);
      for (std::size_t i = 0; i < ages.size(); ++i) {
        CAPTURE(T, chi, ages[i]);
        CHECK(sizes[i] == relative(curve.at(ages[i]), 1e-12));
      }
    }
  }
}
