// GSL aborts on an error unless its one global handler is replaced. That handler is the host
// program's, so the library must raise no error at all.

#include <gsl/gsl_bspline.h>
#include <gsl/gsl_errno.h>

#include "biphase/analysis/fit.hpp"
#include "biphase/analysis/reproduction.hpp"
#include "biphase/analysis/simulate.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"
#include "support/distributions.hpp"
#include "support/gsl_memory.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

void fail_on_error(const char* reason, const char* /*file*/, int /*line*/, int /*code*/) {
  FAIL_CHECK("GSL would have aborted: " << reason);
}

}  // namespace

TEST_CASE("Extreme samples raise no GSL error, and the host keeps its handler", "[gsl]") {
  gsl_error_handler_t* const before = gsl_set_error_handler(fail_on_error);
  Dataset spawners = read_dataset(BIPHASE_SOURCE "/docs/examples/spawners.csv",
                                  {.purpose = Purpose::reproduction});
  Sample& sample = spawners.groups[0].sample;
  for (std::size_t i = 0; i < sample.age.size(); i += 2) sample.length[i] = 1e308;
  CHECK_FALSE(
      analyse_reproduction(spawners, {.fit = {.models = {"vgo"}}}).groups.at(0).findings.empty());

  for (const double count : {1e9, 1e12, 1e14, 1e16}) {
    Dataset fish{.groups = {{.sample = simulate({.model = "vb", .n = 100}).sample}}};
    fish.groups[0].sample.count.assign(100, count);
    fish.groups[0].sample.maturity.clear();
    const ModelFit result = fit(fish, {.models = {"vb"}, .ages = {3}}).groups.at(0).fits.at(0);
    CHECK(result.curve.at(0).size.estimate.value() > 0);
  }
  CHECK(gsl_set_error_handler(before) == fail_on_error);
}

TEST_CASE("What GSL would abort on is an error", "[gsl]") {
  CHECK(student_quantile(0.975, 10) == relative(2.228138851986, 1e-11));
  CHECK(student_quantile(0.975, 1e17) == relative(1.959963984540, 1e-11));
  CHECK(chi_square_tail(3, 2) == relative(std::exp(-1.5), 1e-12));
  CHECK(f_tail(3, 2, 2) == relative(0.25, 1e-12));
  CHECK(error_of([] { (void)f_tail(1, 1, 0); }).code == "out_of_range");
  CHECK(error_of([] { (void)chi_square_tail(std::nan(""), 1); }).code == "out_of_range");
  CHECK(error_of([] { (void)student_quantile(0.975, -1); }).code == "out_of_range");
  CHECK(error_of([] { (void)Random(1).below(0); }).code == "out_of_range");
}

TEST_CASE("GSL running out of memory throws, whatever the host's handler", "[gsl]") {
  for (gsl_error_handler_t* const hosts :
       {&fail_on_error, static_cast<gsl_error_handler_t*>(nullptr)}) {
    gsl_error_handler_t* const before = gsl_set_error_handler(hosts);
    CHECK_THROWS_AS(gsl_owned(gsl_bspline_free, gsl_bspline_alloc, 4U, std::size_t{1} << 58U),
                    std::bad_alloc);
    CHECK(gsl_set_error_handler(before) == hosts);
  }
}

TEST_CASE("The library calls no GSL function that iterates and may give up", "[gsl]") {
  const Ran ran = Scratch().shell(
      "cd '" BIPHASE_SOURCE
      "' && grep -rnoE 'gsl_((cdf|sf|set_error)_[A-Za-z_0-9]+|[a-z_0-9]+alloc[a-z_]*)[(]' src "
      "--exclude gsl_memory.cpp | "
      "grep -vE 'gsl_(cdf_u?gaussian_(P|Q|Pinv|Qinv)|cdf_tdist_Q|sf_log_erfc)[(]'");
  INFO(ran.out << ran.err << "Use support/distributions.hpp or support/gsl_memory.hpp.");
  CHECK((ran.out + ran.err).empty());
}
