#include "inference/hierarchical/hierarchical_fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "inference/hierarchical/chain.hpp"
#include "inference/hierarchical/criteria.hpp"
#include "inference/hierarchical/summary.hpp"
#include "support/parallel.hpp"

namespace biphase {
namespace {

// All the chains and their draws. A run that proves too short is carried on, not thrown away.
class HierarchicalRun {
 public:
  HierarchicalRun(const HierarchicalModel& model, const SamplingOptions& options)
      : usual_length_(4 *
                      static_cast<std::size_t>(std::max(250.0, std::ceil(options.min_ess / 4)))),
        rounds_(model.animals.size(), 1) {
    for (std::size_t chain = 0; chain < kChains; ++chain)
      chains_.emplace_back(model, options.seed, chain + 1);
    start(480);
  }

  [[nodiscard]] const std::vector<HierarchicalState>& draws() const { return draws_; }
  [[nodiscard]] std::size_t thinning() const { return thinning_; }

  // A few animals usually hold all back, and more steps for them cost less than more sweeps.
  void favour_slowest(const std::vector<IndividualFit>& animals, double min_ess) {
    std::vector<std::pair<double, std::size_t>> slow;
    for (std::size_t i = 0; i < animals.size(); ++i) {
      Convergence own;
      for (const NamedEstimate& parameter : animals[i].parameters) own.include(parameter.value);
      if (!own.is_enough(min_ess)) slow.emplace_back(own.ess, i);
    }
    std::sort(slow.begin(), slow.end());
    std::size_t total = std::reduce(rounds_.begin(), rounds_.end());
    for (std::size_t place = 0; place < slow.size() && place <= animals.size() / 6; ++place) {
      std::size_t& rounds = rounds_[slow[place].second];
      if (total + 3 * rounds > 4 * animals.size()) continue;
      total += 3 * rounds;
      rounds *= 4;
    }
    for (HierarchicalChain& chain : chains_) chain.set_rounds(rounds_);
  }

  // By a half or a third in turn. Every other draw is let go then, to bound the memory.
  void lengthen() {
    if (draws_.size() == kChains * usual_length_) return extend_to(3 * usual_length_ / 2);
    for (std::size_t i = 0; i < draws_.size() / 2; ++i) draws_[i] = std::move(draws_[2 * i + 1]);
    draws_.resize(draws_.size() / 2);
    thinning_ *= 2;
    extend_to(usual_length_);
  }

  // For chains that had not yet reached the posterior, or were badly tuned to it.
  void start_again() {
    thinning_ *= 2;
    start(thinning_ * usual_length_ / 4);
  }

 private:
  void start(std::size_t warm_up_sweeps) {
    parallel_for(kChains, [&](std::size_t chain) { chains_[chain].warm_up(warm_up_sweeps); });
    draws_.clear();
    extend_to(usual_length_);
  }

  void extend_to(std::size_t length) {
    const std::size_t had = draws_.size() / kChains;
    std::vector<HierarchicalState> longer(kChains * length);
    parallel_for(kChains, [&](std::size_t chain) {
      for (std::size_t i = 0; i < had; ++i)
        longer[chain * length + i] = std::move(draws_[chain * had + i]);
      for (std::size_t i = had; i < length; ++i) {
        for (std::size_t sweep = 0; sweep < thinning_; ++sweep) chains_[chain].sweep();
        longer[chain * length + i] = chains_[chain].state();
      }
    });
    draws_ = std::move(longer);
  }

  std::size_t usual_length_;
  std::vector<std::size_t> rounds_;  // Of steps in a sweep, for each animal.
  std::size_t thinning_ = 2;
  std::vector<HierarchicalChain> chains_;
  std::vector<HierarchicalState> draws_;  // One chain after another.
};

}  // namespace

ModelFit fit_hierarchical(const Solution& pooled, std::vector<Animal> animals,
                          const SamplingOptions& options) {
  const HierarchicalModel model(pooled, std::move(animals),
                                priors_for(pooled.name, options.priors));
  for (HierarchicalRun run(model, options);;) {
    Convergence worst;
    ModelFit fit = summarise_population(model, run.draws(), worst);
    // The budget is about a minute's work.
    const bool last = static_cast<double>(run.thinning()) >= std::clamp(1.5e4 / fit.n, 8.0, 64.0);
    fit.individuals = summarise_animals(model, run.draws(), worst);
    PosteriorSummary& summary = fit.posterior.value();
    summary.converged = worst.is_enough(options.min_ess);
    if (last || summary.converged) {
      if (!summary.converged) fit.warnings.push_back(worst.warning(fit.model, options.min_ess));
      add_hierarchical_criteria(summary, model, run.draws());
      fit.nll = fit.nll_length = (summary.dic - summary.p_dic) / 2;
      return fit;
    }
    run.favour_slowest(fit.individuals, options.min_ess);
    if (worst.rhat > 1.1)
      run.start_again();
    else
      run.lengthen();
  }
}

}  // namespace biphase
