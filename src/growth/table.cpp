#include "growth/table.hpp"

#include <fmt/format.h>

#include "biphase/notice.hpp"
#include "growth/curves/families.hpp"
#include "support/text.hpp"

namespace biphase {

std::span<const CurveEntry> curve_table() {
  static const std::vector<CurveEntry> table{
      {"vb", curves::vb},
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
      {"gb", curves::gb},
      {"fg", curves::fg},
      {"gb-free", curves::gb_free, false},
      {"fg-free", curves::fg_free, false},
      {"lester", curves::lester, false},
      {"vgo", curves::vgo},
      {"fgo", curves::fgo},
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
  throw InputError("unknown_model",
                   fmt::format("There is no model {}.{} Give --model one of {}.", quote(name),
                               suggestion(name, names), list_in_words(names, "or", 100)));
}

std::string display_name(const std::string& model) {
  if (model == "vgo") return "VGO";
  return model == "fgo" ? "FGO" : model;
}

}  // namespace biphase
