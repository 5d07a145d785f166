#pragma once

#include "harness/checks.hpp"
#include "harness/program.hpp"

inline const std::string kSurveyed =
    "biphase simulate --survival 0.75 --h 50 --v0 70 --format csv ";
inline const std::string kSurveyGear = " --selectivity-l50 260 --selectivity-l95 340";
inline const std::string kWholeLengths = R"( | awk -F, -v OFS=, 'NR>1{$2=int($2)}1')";

/// A folder whose commands must succeed.
struct SurveyFolder : Scratch {
  explicit SurveyFolder(const std::string& commands) { REQUIRE(shell(commands).exit_code == 0); }

  [[nodiscard]] nlohmann::json json(const std::string& arguments) const {
    const Ran ran = shell("biphase " + arguments + " --format json");
    INFO(arguments << "\n" << ran.err);
    REQUIRE(ran.exit_code == 0);
    return nlohmann::json::parse(ran.out);
  }
  [[nodiscard]] nlohmann::json group(const std::string& arguments) const {
    return json(arguments)["groups"][0];
  }
  void refuses(const std::string& arguments, const std::string& words) const {
    const Ran ran = shell("biphase " + arguments);
    INFO(arguments << "\n" << ran.err);
    CHECK(ran.exit_code != 0);
    CHECK(contains(one_line(ran.err), words));
  }
};

inline double errors_from(const nlohmann::json& estimate, double truth) {
  return std::abs(estimate["estimate"].get<double>() - truth) / estimate["se"].get<double>();
}
