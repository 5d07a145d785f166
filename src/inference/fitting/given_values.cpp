#include "inference/fitting/given_values.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "growth/table.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// The NAME of "NAME" or of "MODEL.NAME", if it is meant for this model and the model has it.
std::optional<std::string> name_for(const std::string& model_name, const Model& model,
                                    const std::string& key) {
  const std::size_t dot = key.find('.');
  if (dot != std::string::npos && key.substr(0, dot) != model_name) return {};
  std::string name = key.substr(dot + 1);
  const bool as_v0 = name == "L0" && takes_birth_length_as_v0(model.curve);
  if (!as_v0 && !model.is_settable(name)) return {};
  return name;
}

}  // namespace

Space space_for(const std::string& name, Model model, const ModelOptions& options,
                NamedValues given, double unit) {
  // MODEL.NAME is applied second, so that it wins over NAME.
  for (const bool qualified : {false, true}) {
    for (const auto& fixed : options.given) {
      const auto own = name_for(name, model, fixed.first);
      if (own && qualified == (*own != fixed.first)) given[*own] = fixed.second;
    }
  }
  std::vector<std::string> freed;
  for (const std::string& key : options.freed) {
    if (const auto own = name_for(name, model, key);
        own && !options.given.contains(name + "." + *own))
      freed.push_back(*own);
  }
  given = with_birth_length_as_v0(std::move(given), model.curve, is_one_of("beta", freed));
  return {std::move(model), std::move(given), freed, unit};
}

bool is_fixed_in_any(const NamedValues& given, const std::string& name) {
  return std::any_of(given.begin(), given.end(), [&](const auto& fixed) {
    return fixed.first == name || fixed.first.ends_with("." + name);
  });
}

void check_parameter_names(const std::vector<std::string>& models, const ModelOptions& options,
                           Scatter scatter) {
  const auto check = [&](const std::string& key, bool freeing) {
    std::vector<std::string> known;
    for (const std::string& name : models) {
      Model model = growth_model(find_curve(name).define(options.settings), {}, scatter,
                                 options.estimation == Estimation::integrated);
      if (options.may_be_conditional) add_decline(model, 1);
      const auto own = name_for(name, model, key);
      const auto index = own ? index_of(model.parameters, *own) : std::nullopt;
      if (own && !(freeing && index && model.parameters[*index].use == Use::constant)) return;
      if (own) {
        refuse("bad_option", "Data cannot determine {} of {}. Give it a value with --fix.", *own,
               name);
      }
      if (models.size() <= 3 || key.starts_with(name + ".")) {
        known.push_back(
            fmt::format(" {} takes {}.", name,
                        list_in_words(settable_names(model.parameters, model.quantities))));
      }
    }
    refuse("unknown_parameter",
           "--{} names {}, which none of these models lets you set.{} `biphase models` lists all.",
           freeing ? "free" : "fix", quote(key), fmt::join(known, ""));
  };
  for (const auto& fixed : options.given) check(fixed.first, false);
  for (const std::string& key : options.freed) {
    check(key, true);
    if (options.given.contains(key))
      refuse("conflicting_values", "{} is both fixed and freed. Choose one.", key);
  }
}

}  // namespace biphase
