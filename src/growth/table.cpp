#include "growth/table.hpp"

#include <algorithm>

#include "growth/curves/families.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {

std::span<const CurveEntry> curve_table() {
  static const std::vector<CurveEntry> table{
      {"vb", curves::vb, true, kStrategy},
      {"vb-assessment", curves::vb_assessment, false},
      {"somers", curves::somers, false},
      {"gompertz", curves::gompertz},
      {"logistic", curves::logistic},
      {"richards", curves::richards},
      {"schnute", curves::schnute},
      {"vb-hyper-linf", curves::vb_hyper_linf},
      {"vb-hyper-k", curves::vb_hyper_k},
      {"vb-damped", curves::vb_damped},
      {"vb-s", curves::vb_s},
      {"vb-log-k", curves::vb_log_k},
      {"vb-log-linf", curves::vb_log_linf},
      {"gompertz-delayed", curves::gompertz_delayed},
      {"quince-boukal", curves::quince_boukal},
      {"cost-of-reproduction", curves::cost_of_reproduction},
      {"brody", curves::brody},
      {"two-vb", curves::two_vb},
      {"gb", curves::gb, true, kJuvenileLine | kStrategy | kGonads},
      {"fg", curves::fg, true, kJuvenileLine | kStrategy | kGonads},
      {"gb-free", curves::gb_free, false, kJuvenileLine | kGonads},
      {"fg-free", curves::fg_free, false, kJuvenileLine | kGonads},
      {"lester", curves::lester, false, kJuvenileLine},
      {"vgo", curves::vgo, true, kJuvenileLine | kStrategy | kGonads | kOptimal},
      {"fgo", curves::fgo, true, kJuvenileLine | kStrategy | kGonads | kOptimal},
      {"juvenile", curves::juvenile},
      {"linear", curves::linear_mass},
      {"bounded-exponential", curves::bounded_exponential},
      {"bertalanffy-mass", curves::bertalanffy_mass},
      {"west", curves::west},
      {"verhulst", curves::verhulst},
      {"generalized-gompertz", curves::generalized_gompertz},
      {"parks", curves::parks},
      {"putter", curves::putter},
  };
  return table;
}

const CurveEntry& find_curve(std::string_view name) {
  std::vector<std::string> names;
  for (const CurveEntry& entry : curve_table()) {
    if (entry.name == name) return entry;
    names.emplace_back(entry.name);
  }
  refuse("unknown_model", "There is no model {}.{} Give --model one of {}.", quote(name),
         suggestion(name, names), list_in_words(names, "or", 100));
}

bool has_trait(std::string_view model, ModelTrait trait) {
  const auto table = curve_table();
  return std::any_of(table.begin(), table.end(), [&](const CurveEntry& entry) {
    return (entry.traits & trait) != 0 && entry.name == model;
  });
}

std::vector<std::string> models_with(ModelTrait trait) {
  std::vector<std::string> names;
  for (const CurveEntry& entry : curve_table()) {
    if ((entry.traits & trait) != 0) names.emplace_back(entry.name);
  }
  return names;
}

std::string display_name(const std::string& model) {
  if (model == "vgo") return "VGO";
  return model == "fgo" ? "FGO" : model;
}

}  // namespace biphase
