#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "support/range.hpp"
#include "theory/ecology/fishery.hpp"
#include "theory/ecology/physiology.hpp"
#include "theory/formula/laws.hpp"

namespace biphase {

/// Every cause of death that has a flag. Natural mortality is `table` if there is one, and
/// otherwise natural * (length/reference_length)^-exponent.
struct Hazards {
  double natural = 0;
  double exponent = 0;
  double reference_length = 1;
  std::vector<SurvivalRow> table{};  ///< In order of age, and then of length.
  Fishery fishery{};
  double discount = 0;  ///< r, which acts on fitness exactly as a further mortality does.
  double spawning_cost = 0;
};

/// The age at which a year starts, and what is chosen for it besides p.
struct When {
  When(int first_age, const Choices& chosen = {}) : age(first_age), choices(chosen) {}

  int age;
  Choices choices;
};

/// An animal's state at each age from 0. After the last it stays as it is.
struct Path : std::vector<double> {
  using std::vector<double>::vector;

  std::vector<Choices> choices{};  ///< By age, if there are any. The last holds for ever.

  /// The last state holds for ever.
  [[nodiscard]] double state(std::size_t age) const { return (*this)[std::min(age, size() - 1)]; }
  [[nodiscard]] When when(std::size_t age) const {
    return {static_cast<int>(age),
            choices.empty() ? Choices{} : choices[std::min(age, choices.size() - 1)]};
  }
};

/// A body and the risks that it runs: all that decides which life is best.
class Environment {
 public:
  /// With `laws`, the body is that of `physiology_of(laws)`, and their hazard replaces natural
  /// mortality.
  Environment(Physiology body, Hazards hazards, std::optional<double> max_g_prime = {},
              std::shared_ptr<const Laws> laws = {});

  [[nodiscard]] const Physiology& body() const { return body_; }
  [[nodiscard]] const Hazards& hazards() const { return hazards_; }
  [[nodiscard]] std::optional<double> max_g_prime() const { return max_g_prime_; }
  [[nodiscard]] const Laws* laws() const { return laws_.get(); }
  [[nodiscard]] bool has_choices() const { return laws_ && !laws_->biology().choices.empty(); }
  [[nodiscard]] std::vector<Range> choice_ranges() const {
    return laws_ ? laws_->choice_ranges() : std::vector<Range>{};
  }

  /// Of a model with laws.
  [[nodiscard]] double weight(double x) const {
    return laws_->omega() * std::pow(body_.length(x), 3);
  }

  /// The same environment with another rate of fishing.
  [[nodiscard]] Environment fished_at(double rate) const;
  /// The same environment with a discount rate.
  [[nodiscard]] Environment discounted(double r) const;

  /// -ln survival through a year that starts in this state.
  [[nodiscard]] double mortality(const When& when, double x) const {
    return mortality(when, x, growth_varies_ ? yield(when, x) : 0);
  }
  [[nodiscard]] double natural_mortality(const When& when, double x) const {
    return natural_mortality(when, x, growth_varies_ ? yield(when, x) : 0);
  }
  /// The same, where the yield is known. If it is negative, the animal starves.
  [[nodiscard]] double mortality(const When& when, double x, double whole) const;
  [[nodiscard]] double natural_mortality(const When& when, double x, double whole) const;
  /// The parts of mortality that are fishing.
  struct Fishing {
    double kept = 0;
    double released = 0;
  };
  [[nodiscard]] Fishing fishing_mortality(const When& when, double x) const;
  /// The age from which nothing depends on age, or is taken to.
  [[nodiscard]] int settled_age() const { return settled_age_; }
  /// Survival, if it is the same for every age, size and allocation.
  [[nodiscard]] std::optional<double> constant_survival() const;
  /// The least mortality that any animal can have in the end.
  [[nodiscard]] double least_mortality() const;

  /// Whether production depends on age or on a choice. If not, a whole season adds 1 to the state.
  [[nodiscard]] bool growth_varies() const { return growth_varies_; }
  /// A whole season's gonads, in the units of fitness.
  [[nodiscard]] double yield(const When& when, double x) const {
    return growth_varies_ || !jumps_.empty() ? law_at(Part::production, when, x) : body_.yield(x);
  }
  /// How fast the state rises, in a season of growth.
  [[nodiscard]] double pace(const When& when, double x) const;
  /// The p that leads from one state to another; far above 1 if none does.
  [[nodiscard]] double share_growing(const When& when, double from, double to) const {
    return growth_varies_ ? seasons_between(when, from, to) : to - from;
  }
  /// The same for the year of a path that starts at this age.
  [[nodiscard]] double share_growing(const Path& path, std::size_t age) const {
    return share_growing(path.when(age), path.state(age), path.state(age + 1));
  }
  /// The least and the greatest state that a year from x can end in. The first is set by a cap on
  /// g'.
  [[nodiscard]] double least_growth(double x) const;
  [[nodiscard]] double most_growth(const When& when, double x, double p = 1) const;
  /// A cap on g' makes every animal grow as far as this.
  [[nodiscard]] double least_final_state() const;

  struct Spawning {
    double offspring = 0;
    double cost = 0;  ///< What it adds to the mortality of the year after.
  };
  /// In a year that ends in the state x, and has this share of its season to spare for gonads.
  [[nodiscard]] Spawning spawning(const When& when, double spare, double x) const {
    return spare > 1e-12 ? spawning(when, spare, x, yield(when, x)) : Spawning{};
  }
  /// The same, where the yield there is known.
  [[nodiscard]] Spawning spawning(const When& when, double spare, double x, double whole) const;
  /// Whether a choice within this range makes no difference to a year, as the size of eggs does to
  /// a juvenile's.
  [[nodiscard]] bool is_idle(const Path& path, std::size_t age, std::size_t choice,
                             Range range) const;
  /// Whether both parts of that are in proportion to the share.
  [[nodiscard]] bool spawning_is_linear() const {
    return !has(Part::offspring) && !has(Part::spawning_hazard);
  }

  /// A length at which the worth of a state jumps or bends.
  struct Landmark {
    double length;
    double x;
    bool jumps;
  };
  [[nodiscard]] const std::vector<Landmark>& landmarks() const { return landmarks_; }

  /// After its last year a path keeps the gonad share g', which by default leaves no growth.
  [[nodiscard]] double log_fitness(const Path& path, double g_prime = kInfinity) const;
  [[nodiscard]] int first_spawning_age(const Path& path) const;
  /// The strategy that a path amounts to, without its fitness.
  [[nodiscard]] Strategy strategy(const Path& path, int max_age) const;

 private:
  void find_landmarks();
  [[nodiscard]] bool has(Part part) const { return laws_ && (*laws_)[part].function; }
  [[nodiscard]] double law_at(Part part, const When& when, double x, double gonads = 0) const;
  [[nodiscard]] double seasons_between(const When& when, double from, double to) const;
  [[nodiscard]] Year year(const Path& path, int age) const;

  Physiology body_;
  Hazards hazards_;
  std::optional<double> max_g_prime_;
  std::shared_ptr<const Laws> laws_;
  bool growth_varies_ = false;
  int settled_age_ = 0;
  std::vector<Landmark> jumps_;  // Of the laws.
  std::vector<Landmark> landmarks_;
  Range fished_;
  Range protected_{kInfinity, kInfinity};
  // By state: the share that the gear takes, the share kept under a cv, and natural mortality.
  RealFunction gear_;
  RealFunction scattered_;
  RealFunction natural_;
};

}  // namespace biphase
