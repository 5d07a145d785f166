#include "growth/table.hpp"

#include <fmt/format.h>

#include "biphase/notice.hpp"
#include "growth/families.hpp"
#include "support/text.hpp"

namespace biphase {

std::span<const CurveEntry> curve_table() {
  static const std::vector<CurveEntry> table{
      {"vgo", curves::vgo}, {"fgo", curves::fgo},         {"gb", curves::gb},
      {"fg", curves::fg},   {"gb-free", curves::gb_free}, {"fg-free", curves::fg_free},
      {"vb", curves::vb},
  };
  return table;
}

const CurveEntry& find_curve(std::string_view name) {
  std::vector<std::string> names;
  for (const CurveEntry& entry : curve_table()) {
    if (entry.name == name) return entry;
    names.emplace_back(entry.name);
  }
  throw InputError("unknown_model", fmt::format("There is no model {}. Give --model one of {}.",
                                                quote(name), list_in_words(names, "or", 100)));
}

std::string display_name(const std::string& model) {
  if (model == "vgo") return "VGO";
  return model == "fgo" ? "FGO" : model;
}

}  // namespace biphase
