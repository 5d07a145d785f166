#include "harness/checks.hpp"
#include "harness/program.hpp"

TEST_CASE("groups are headed by a table of their usual figures", "[report]") {
  const Scratch scratch;
  // The males are the females at half the length, and one fish has a sex of its own.
  REQUIRE(scratch
              .shell("awk -F, 'NR == 1 { print $0 \",sex\"; print \"3,250,0,H\"; next } { print $0 "
                     "\",F\"; "
                     "print $1 \",\" $2 / 2 \",\" $3 \",M\" }' " +
                     example("lake-trout.csv") + " | sed '1s/sex/lot/' >lots.csv")
              .exit_code == 0);
  const auto head = [&](const std::string& command) {
    const std::string text = scratch.shell("biphase " + command + " lots.csv --by lot").out;
    return one_line(text.substr(0, text.find("lot = F")));
  };
  CHECK(contains(head("fit --model vb"),
                 "lot n model Linf K t0 F 600 vb 826.9 0.1198 -0.04598 H 1 vb - "
                 "- - failed M 600 vb 413.5 0.1198"));
  CHECK(contains(head("maturity"), "M 600 7.716 253.6"));
  CHECK(contains(head("compare --model vb,logistic"),
                 "best model Linf F 600 logistic 715.2 H 1 - failed M 600 logistic 357.6"));
}
