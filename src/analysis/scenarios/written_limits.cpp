#include "analysis/scenarios/written_limits.hpp"

#include <fmt/format.h>

#include "analysis/scenarios/scenario_setup.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

void refuse_if(bool is_at_odds, const std::string& message) {
  if (is_at_odds) throw InputError("conflicting_values", message);
}

// What makes a life more than a rule for p by size; empty for nothing.
std::string beyond_rules(const SolveOptions& options) {
  if (is_stepwise(options.biology)) return "stores, steps or chance";
  if (!is_written(options.biology)) return "";
  if (!options.biology.choices.empty()) return "further choices";
  return (*laws_of(options))[Part::production].uses_age ? "production that changes with age" : "";
}

}  // namespace

std::string why_no_fixed_share(const SolveOptions& options) {
  const std::string beyond = beyond_rules(options);
  if (beyond.empty()) return "";
  return fmt::format("FGO's two numbers, T and g', do not describe a life with {}.", beyond);
}

std::string why_no_evolution(const SolveOptions& options) {
  if (options.biology.regulate) {
    return "Evolution is followed with the conditions held as they are, and --regulate would "
           "change them as the stock "
           "evolves. Hold its value with --let.";
  }
  const std::string beyond = beyond_rules(options);
  if (beyond.empty()) return "";
  return fmt::format(
      "The two traits that evolve, the sizes at maturation and at the end, do not describe a life "
      "with {}. "
      "Leave that out, or use solve for where selection points.",
      beyond);
}

void validate_written(const SolveOptions& o) {
  const Biology& biology = o.biology;
  const std::string beyond = beyond_rules(o);
  (void)laws_of(o);
  refuse_if(biology.production && (o.production.rate || o.production_a),
            "--production gives all of production. Leave out --production-a, --production-b and "
            "--delta.");
  refuse_if(biology.hazard &&
                (o.survival || o.mortality || o.mortality_exponent || !o.survival_table.empty()),
            "--hazard gives all natural mortality. Leave out --survival, --mortality, "
            "--mortality-exponent and --survival-table, or write them into it.");
  if (!biology.hazard && !o.survival && !o.mortality && o.survival_table.empty())
    refuse("missing_value",
           "The best strategy depends on mortality. Give it, as in --hazard \"0.1 + 1/L\" or "
           "--mortality 0.2.");
  refuse_if(o.maternal_exponent > 0,
            "With formulas, write --maternal-exponent into the offspring, as in --offspring "
            "\"G*W^0.2\".");
  refuse_if(o.spawning_cost > 0 && (biology.spawning_hazard || is_stepwise(biology)),
            "Write --spawning-cost into the formula, as in --spawning-hazard \"2*g\".");
  refuse_if(o.max_g_prime && !beyond.empty(),
            fmt::format("--max-g-prime cannot be kept with {}. Let more gonads count for nothing, "
                        "as in --offspring \"min(G, 0.2*W)\".",
                        beyond));
  refuse_if(o.maximise_r && biology.regulate,
            "A regulated population neither grows nor shrinks, so r is 0. Leave out --fitness r or "
            "--regulate.");
  refuse_if(o.maximise_r && is_stepwise(biology),
            "With stores, steps or chance, r is found as a further hazard that leaves a fitness of "
            "1. In place of --fitness r, add + r to --hazard, and give --regulate r=0:5.");
  if (biology.gear && !o.fishing)
    refuse("missing_value", "--gear needs a fishery. Give its rate per year, as in --fishing 0.2.");
  const std::string no_share = why_no_fixed_share(o);
  refuse_if(!no_share.empty() && o.models != SolveOptions{}.models && is_one_of("fgo", o.models),
            no_share + " Give --model vgo.");
}

SolveOptions as_solvable(SolveOptions options) {
  if (!why_no_fixed_share(options).empty()) options.models = {"vgo"};
  if (options.biology.regulate || is_stepwise(options.biology)) options.skip_reference_rates = true;
  return options;
}

std::vector<Notice> doubts_about_written(const SolveOptions& options) {
  if (!is_written(options.biology)) return {};
  std::vector<Notice> doubts;
  if (const std::vector<std::string> unused = laws_of(options)->unused_names(); !unused.empty()) {
    add_warning(doubts, "unused_name",
                "No formula uses {}. Check the spelling, or leave it out of --let.",
                list_in_words(unused, "or"));
  }
  if (options.biology.regulate && options.fishing > 0) {
    add_warning(doubts, "crowding_held",
                "Yields and spawning potential are with {} held where this fishery leaves it, so "
                "there are no reference rates. Sweep --fishing to see it respond.",
                options.biology.regulate->name);
  }
  return doubts;
}

}  // namespace biphase
