// The corrected likelihoods, recomputed fish by fish with Simpson's rule and plain EM.

#include <algorithm>
#include <numbers>
#include <numeric>

#include "biphase/theory/strategy.hpp"
#include "harness/checks.hpp"
#include "harness/curve_formulas.hpp"
#include "harness/program.hpp"

namespace {

struct CaughtFish {
  std::vector<int> reads;  // Empty if it was not aged.
  double length = 0;
  double mature = NAN;
};

struct KnownGear {
  std::string flags;
  std::function<double(double)> takes = [](double) { return 1.0; };
  double shortest = 1e-6;
  double longest = 2500;
};

const KnownGear kTrawl{" --selectivity-l50 200 --selectivity-l95 260",
                       [](double l) { return 1 / (1 + std::pow(19, (200 - l) / 60)); }};
const KnownGear kGillNet{" --selectivity-peak 260 --selectivity-sd 70",
                         [](double l) { return std::exp(-std::pow((l - 260) / 70, 2) / 2); }};
const std::string kVbStock =
    "--model vb --set Linf=450 --set K=0.25 --set t0=-0.5 --current-mortality 0.3 --max-age 10";

// A simulated file, and the fish in it.
struct SimulatedCatch {
  explicit SimulatedCatch(const std::string& flags, const std::string& edit = "cat") {
    REQUIRE(scratch.shell("biphase simulate " + flags + " --format csv | " + edit + " >fish.csv")
                .exit_code == 0);
    for (const Record& row : parse_csv(scratch.read("fish.csv"))) {
      CaughtFish& one = fish.emplace_back();
      one.length = std::stod(row.at("length"));
      if (!row.at("mature").empty()) one.mature = std::stod(row.at("mature"));
      const bool read_twice = row.contains("first");
      for (const char* name : read_twice ? std::vector{"first", "second"} : std::vector{"age"}) {
        if (row.at(name).empty()) continue;
        one.reads.push_back(std::stoi(row.at(name)));
        oldest = std::max(oldest, one.reads.back());
        youngest = std::min(youngest, one.reads.back());
      }
    }
  }

  [[nodiscard]] nlohmann::json fit(const std::string& flags) const {
    return run_json(fmt::format("fit '{}/fish.csv' {}", scratch.folder.string(), flags))
        .at("groups")[0]["fits"][0];
  }

  Scratch scratch;
  std::vector<CaughtFish> fish;
  int youngest = 99;
  int oldest = 0;
};

Named estimates_in(const nlohmann::json& fit) {
  Named values;
  for (const char* kind : {"parameters", "derived"}) {
    for (const auto& item : fit[kind].items()) {
      if (!item.value()["estimate"].is_null()) values[item.key()] = item.value()["estimate"];
    }
  }
  return values;
}

struct PlainLikelihood {
  const SimulatedCatch& sample;
  KnownGear gear{};
  std::string error = "cv";
  double ageing_cv = 0;
  bool conditional = false;

  [[nodiscard]] double density(double length, double mean, double spread) const {
    const bool logs = error == "lognormal";
    const double z = logs ? std::log(length / mean) / spread : (length / mean - 1) / spread;
    const double height = error == "student"
                              ? 0.375 * std::pow(1 + z * z / 4, -2.5)
                              : std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
    return height / (spread * (logs ? length : mean));
  }

  [[nodiscard]] double share_caught(double mean, double spread) const {
    if (gear.flags.empty() || conditional) return 1;
    constexpr int kSteps = 1500;
    const double step = (gear.longest - gear.shortest) / kSteps;
    double sum = 0;
    for (int i = 0; i <= kSteps; ++i) {
      const double length = gear.shortest + i * step;
      sum += (i % kSteps == 0 ? 1 : 2 + 2 * (i % 2)) * gear.takes(length) *
             density(length, mean, spread);
    }
    return sum * step / 3;
  }

  [[nodiscard]] double chance_of_reads(const CaughtFish& fish, int age) const {
    const auto below = [&](double edge) {
      if (ageing_cv == 0) return edge > age ? 1.0 : 0.0;
      return std::erfc((age + 0.5 - edge) / (ageing_cv * std::max(age, 1) * std::sqrt(2))) / 2;
    };
    double chance = 1;
    for (const int read : fish.reads)
      chance *= (read == sample.oldest ? 1 : below(read + 1)) -
                (read == sample.youngest ? 0 : below(read));
    return chance;
  }

  // With the shares of the ages at their best.
  static double by_em(const std::vector<std::vector<double>>& chances) {
    const std::size_t ages = chances.front().size();
    std::vector<double> shares(ages, 1.0 / ages);
    double nll = 0;
    for (double last = HUGE_VAL;; last = nll) {
      std::vector<double> next(ages);
      nll = 0;
      for (const std::vector<double>& row : chances) {
        const double total = std::inner_product(row.data(), row.data() + ages, shares.data(), 0.0);
        nll -= std::log(total);
        for (std::size_t a = 0; a < ages; ++a) next[a] += row[a] * shares[a] / total;
      }
      if (!(last - nll > 1e-6)) return nll;
      for (std::size_t a = 0; a < ages; ++a) shares[a] = next[a] / chances.size();
    }
  }

  // `lengths` has the chance of each fish's length alone. An oldest age of few fish has a share of
  // its own, found by thirds.
  [[nodiscard]] double given_lengths(const std::vector<std::vector<double>>& chances,
                                     const std::vector<std::vector<double>>& lengths) const {
    const auto nll = [&](double log_factor) {
      const auto total = [&](const std::vector<double>& row) {
        return std::accumulate(row.begin(), row.end() - 1, std::exp(log_factor) * row.back());
      };
      double sum = 0;
      for (std::size_t i = 0; i < chances.size(); ++i)
        sum -= std::log(total(chances[i]) / total(lengths[i]));
      return sum;
    };
    const auto is_oldest = [&](const CaughtFish& fish) { return fish.reads[0] == sample.oldest; };
    if (std::count_if(sample.fish.begin(), sample.fish.end(), is_oldest) >= 10) return nll(0);
    double lower = -5;
    double upper = 5;
    while (upper - lower > 1e-5) {
      const double third = (upper - lower) / 3;
      if (nll(lower + third) < nll(upper - third))
        upper -= third;
      else
        lower += third;
    }
    return nll(lower);
  }

  // Of VGO with maturity where there is an s, and otherwise of von Bertalanffy's curve.
  double operator()(const Named& p) const {
    const bool optimal = p.contains("s");
    const biphase::Strategy life =
        optimal ? biphase::solve_vgo({p.at("s"), 2.0 / 3, p.at("h"), p.at("v0")}, 60)
                : biphase::Strategy{};
    const double spread = p.contains("cv") ? p.at("cv") : p.at("sigma");
    std::vector<std::vector<double>> chances(sample.fish.size());
    std::vector<std::vector<double>> lengths(sample.fish.size());
    for (int age = sample.youngest; age <= sample.oldest; ++age) {
      const double mean = optimal ? life.trajectory[age].v
                                  : p.at("Linf") * -std::expm1(-p.at("K") * (age - p.at("t0")));
      const double weight =
          (conditional ? std::exp(-p.at("Z") * age) : 1) / share_caught(mean, spread);
      for (std::size_t i = 0; i < chances.size(); ++i) {
        const CaughtFish& fish = sample.fish[i];
        double chance = weight * gear.takes(fish.length) * density(fish.length, mean, spread);
        lengths[i].push_back(chance);
        if (optimal && !std::isnan(fish.mature)) {
          const double logit = p.at("b_age") * (age - (*life.v_c - p.at("v0")) / p.at("h")) +
                               p.at("b_length") * (fish.length / *life.v_c - 1);
          chance /= 1 + std::exp(fish.mature == 1 ? -logit : logit);
        }
        chances[i].push_back(chance * chance_of_reads(fish, age));
      }
    }
    return conditional ? given_lengths(chances, lengths) : by_em(chances);
  }

  // Known ages carry no information on growth in their shares, so those are left out.
  [[nodiscard]] double of_known_ages(const Named& p) const {
    std::map<int, double> counts;
    for (const CaughtFish& fish : sample.fish) ++counts[fish.reads.front()];
    double nll = (*this)(p);
    for (const auto& age : counts) nll += age.second * std::log(age.second / sample.fish.size());
    return nll;
  }
};

// `within` is in standard errors, with the other parameters held.
void check_at_minimum(const PlainLikelihood& nll, const Named& best,
                      const std::vector<std::string>& names, double within) {
  const double here = nll(best);
  for (const std::string& name : names) {
    Named up = best;
    Named down = best;
    up[name] *= 1.002;
    down[name] *= 0.998;
    const double above = nll(up) - here;
    const double below = nll(down) - here;
    CAPTURE(name);
    CHECK(std::abs(above - below) / 2 / std::sqrt(above + below) < within);
  }
}

const std::string kByLength = " --aged-per-class 8 --length-class 25";
const std::string kVbAlone = "--model vb --maturity none";

}  // namespace

TEST_CASE("Aged and unaged fish give the joint likelihood, exact or condensed", "[sampling]") {
  // Over 500 distinct lengths are condensed, which must cost under a hundredth of a unit.
  for (const auto& [n, margin] : {std::pair{450, 1e-4}, std::pair{3000, 0.01}}) {
    CAPTURE(n);
    const SimulatedCatch sample(fmt::format("{}{} --n {}", kVbStock, kByLength, n));
    const auto fit = sample.fit(kVbAlone + " --sampling by-length");
    const PlainLikelihood nll{sample};
    CHECK(fit["nll"].get<double>() == absolute(nll(estimates_in(fit)), margin));
    if (n < 500) check_at_minimum(nll, estimates_in(fit), {"Linf", "K", "t0", "cv"}, 0.02);
  }
}

TEST_CASE("Without unaged fish, ages are fitted given lengths, with their own Z", "[sampling]") {
  const std::string ageless = kVbStock.substr(0, kVbStock.find(" --max-age"));
  for (const auto& [stock, gear] : {std::pair{kVbStock, KnownGear{}}, std::pair{kVbStock, kTrawl},
                                    std::pair{ageless, KnownGear{}}}) {
    CAPTURE(stock, gear.flags);
    const SimulatedCatch sample(stock + gear.flags + " --n 5000 --aged-per-class 15",
                                "grep -v '^,'");
    const auto fit = sample.fit(kVbAlone + gear.flags + " --sampling by-length");
    const PlainLikelihood nll{.sample = sample, .gear = gear, .conditional = true};
    CHECK(fit["nll"].get<double>() == absolute(nll(estimates_in(fit)), 1e-4));
    check_at_minimum(nll, estimates_in(fit), {"Linf", "K", "t0", "cv", "Z"}, 0.02);
    const auto& Z = fit["parameters"]["Z"];
    CHECK(Z["estimate"].get<double>() == absolute(0.3, 3 * Z["se"].get<double>()));
  }
}

TEST_CASE("Known selectivity reshapes the density of length at each age", "[sampling]") {
  KnownGear slot{" --size-limit 170 --max-size 360"};
  slot.shortest = 170;
  slot.longest = 360;
  for (const KnownGear& gear : {kTrawl, kGillNet, slot}) {
    for (const std::string error : {"cv", "lognormal", "student"}) {
      CAPTURE(gear.flags, error);
      const std::string flags = gear.flags + " --error " + error;
      const SimulatedCatch sample(kVbStock + flags + " --n 250");
      const auto fit = sample.fit(kVbAlone + flags);
      const PlainLikelihood nll{sample, gear, error};
      // Simpson's rule stops short of the far tail of Student's t.
      CHECK(fit["nll"].get<double>() == absolute(nll.of_known_ages(estimates_in(fit)), 5e-3));
      if (gear.flags == kTrawl.flags) check_at_minimum(nll, estimates_in(fit), {"K"}, 0.02);
    }
  }
}

TEST_CASE("--max-length leaves out longer fish and truncates the density", "[sampling]") {
  SimulatedCatch sample(kVbStock + " --n 400");
  REQUIRE(std::erase_if(sample.fish, [](const CaughtFish& f) { return f.length > 350; }) > 20);
  KnownGear cut{" --max-length 350"};
  cut.longest = 350;
  const auto fit = sample.fit(kVbAlone + cut.flags);
  CHECK(fit["n"] == sample.fish.size());
  CHECK(fit["nll"].get<double>() ==
        absolute(PlainLikelihood{sample, cut}.of_known_ages(estimates_in(fit)), 1e-3));
}

TEST_CASE("Selectivity and ageing by length share one likelihood", "[sampling]") {
  const SimulatedCatch sample(kVbStock + kTrawl.flags + kByLength + " --n 450");
  const auto fit = sample.fit(kVbAlone + kTrawl.flags + " --sampling by-length");
  const PlainLikelihood nll{sample, kTrawl};
  CHECK(fit["nll"].get<double>() == absolute(nll(estimates_in(fit)), 1e-3));
  check_at_minimum(nll, estimates_in(fit), {"Linf", "K", "t0", "cv"}, 0.02);
}

TEST_CASE("Misread ages are summed over, in length and maturity together", "[sampling]") {
  const std::string stock = "--survival 0.75 --h 50 --v0 70 --max-age 9 --ageing-cv 0.12";
  struct Case {
    std::string simulated, fitted;
    KnownGear gear;
  };
  const std::string twice = " --reads first,second";
  for (const Case& own : {Case{" --n 400", ""}, Case{" --n 400" + twice, twice},
                          Case{" --n 600" + kByLength, " --sampling by-length", kTrawl}}) {
    CAPTURE(own.simulated);
    const SimulatedCatch sample(stock + own.simulated + own.gear.flags);
    const auto fit = sample.fit("--model vgo --ageing-cv 0.12" + own.fitted + own.gear.flags);
    const PlainLikelihood nll{sample, own.gear, "cv", 0.12};
    // The shares' prior can only add to the NLL, and has the weight of one fish at each age.
    const double excess = fit["nll"].get<double>() - nll(estimates_in(fit));
    CHECK(excess > -0.01);
    CHECK(excess < sample.oldest - sample.youngest + 1);
    check_at_minimum(nll, estimates_in(fit), {"s", "h", "cv", "b_length"}, 0.5);
  }
}

TEST_CASE("With selectivity alone, VGO's maturity is that of each fish's age and length",
          "[sampling]") {
  const SimulatedCatch sample("--survival 0.75 --h 50 --v0 70 --n 400" + kGillNet.flags);
  const auto fit = sample.fit("--model vgo" + kGillNet.flags);
  CHECK(fit["nll"].get<double>() ==
        absolute(PlainLikelihood{sample, kGillNet}.of_known_ages(estimates_in(fit)), 1e-3));
}
