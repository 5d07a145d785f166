#pragma once

#include <optional>

#include "theory/ecology/environment.hpp"

namespace biphase {

/// What is taken of one animal of age 0, by Baranov's equation year after year.
struct Landings {
  double number = 0;
  double length = 0;  ///< Summed over that number, as is the weight, which is length cubed.
  double weight = 0;
  double dead_releases = 0;

  void add(double share, const Landings& other) {
    number += share * other.number;
    length += share * other.length;
    weight += share * other.weight;
    dead_releases += share * other.dead_releases;
  }
};

/// A number per recruit that only the far tail of a gear or of a scatter gives.
inline constexpr double kNothingCaught = 1e-9;

/// The sums over a life, added a year at a time.
class LifeTable {
 public:
  explicit LifeTable(const Environment& environment);

  /// Adds a year that ends in this state.
  void grow_to(double next, const Choices& choices = {});
  /// Adds all further years, at the present size.
  void stay(const Choices& choices = {});

  [[nodiscard]] int age() const { return age_; }
  [[nodiscard]] double state() const { return x_; }
  [[nodiscard]] double alive() const { return alive_; }
  [[nodiscard]] const Landings& taken() const { return taken_; }
  [[nodiscard]] double fitness() const { return fitness_; }
  /// Each year's offspring times the mother's age.
  [[nodiscard]] double fitness_by_age() const { return fitness_by_age_; }

 private:
  void add_year(double next, const Choices& choices, bool for_ever);

  const Environment* environment_;
  int age_ = 0;
  double x_;
  double length_;
  double after_spawning_ = 0;
  double alive_ = 1;
  double fitness_ = 0;
  double fitness_by_age_ = 0;
  Landings taken_;
  // Of the last year, since the next often has the same mortality.
  struct {
    double Z = kNaN;
    double survival = 0;
    double dying = 0;
    double time_alive = 0;
  } year_;
};

[[nodiscard]] Landings catch_per_recruit(const Environment& environment, const Path& path);

/// What turns a catch and a spawning potential ratio into a harvest.
struct HarvestTerms {
  double omega = 1;
  std::optional<double> steepness{};
};

[[nodiscard]] Harvest harvest_from(const Landings& taken, double spr, const HarvestTerms& terms);

}  // namespace biphase
