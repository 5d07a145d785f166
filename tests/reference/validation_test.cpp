#include "harness/checks.hpp"
#include "harness/program.hpp"

TEST_CASE("The adapted and the natural M hold up on real populations", "[reference]") {
  if (!has_shared_files()) return;
  const auto folder = shared_folder() / "validation";
  const auto populations = parse_csv(read_file(folder / "populations.csv"));
  REQUIRE(populations.size() >= 20);
  const auto count = static_cast<double>(populations.size());
  double adapted_squares = 0;
  double natural_squares = 0;
  double held = 0;
  for (const Record& population : populations) {
    const std::string& record = population.at("tmax_published");
    const std::string file = (folder / population.at("name")).string() + ".csv";
    CAPTURE(file);
    const auto group =
        run_json(fmt::format("mortality '{}' --model vgo {}", file,
                             record.empty() ? "" : "--oldest-age " + record))["groups"][0];
    const double M = std::stod(population.at("M"));
    const double error = std::log(group["adapted"]["M"]["estimate"].get<double>() / M);
    const auto& natural = group["natural"]["M"];
    CHECK(std::abs(error) < std::log(5));
    CHECK(natural["upper"].get<double>() < 3 * natural["estimate"].get<double>());
    CHECK(contains(codes(group["fits"][0]["warnings"]), "runaway_mortality") ==
          (population.at("name") == "FlounderBaltic"));
    adapted_squares += error * error;
    natural_squares += std::pow(std::log(natural["estimate"].get<double>() / M), 2);
    held += natural["lower"] <= M && M <= natural["upper"] ? 1 : 0;
  }
  CHECK(std::sqrt(adapted_squares / count) <= 0.56);
  CHECK(std::sqrt(natural_squares / count) <= 0.46);
  CHECK(held / count >= 0.9);
}
