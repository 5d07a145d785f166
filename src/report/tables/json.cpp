#include "report/tables/json.hpp"

#include <cmath>

#include "biphase/version.hpp"

namespace biphase {

Json whole_if_possible(double value) {
  if (value != std::floor(value) || std::abs(value) > 1e15) return value;
  return std::llround(value);
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json json_of(const Labels& labels) {
  Json object = Json::object();
  for (const auto& label : labels) object[label.first] = label.second;
  return object;
}

Json json_of(const std::optional<Notice>& notice) {
  if (!notice) return nullptr;
  return {{"code", notice->code}, {"message", notice->message}};
}

Json json_of(const std::vector<Notice>& notices) {
  Json list = Json::array();
  for (const Notice& notice : notices) list.push_back(json_of(notice));
  return list;
}

Json json_of(const std::optional<Milestones>& life) {
  if (!life) return nullptr;
  return {{"T", life->last_juvenile_age},
          {"first_spawning_age", life->first_spawning_age},
          {"length_maturity", life->length_maturity},
          {"length_inf", life->length_inf}};
}

Json json_of(const std::optional<Shift>& shift) {
  if (!shift) return nullptr;
  return {{"before", json_of(shift->before)},
          {"after", json_of(shift->after)},
          {"fitness_before", shift->fitness_before},
          {"fitness_unchanged", shift->fitness_unchanged},
          {"fitness_lost", shift->fitness_lost}};
}

std::string json_document(const Provenance& provenance, const Json& body) {
  Json settings = Json::object();
  for (const auto& setting : provenance.settings) {
    const double* const number = std::get_if<double>(&setting.second);
    settings[setting.first] =
        number != nullptr
            ? whole_if_possible(*number)
            : std::visit([](const auto& value) { return Json(value); }, setting.second);
  }
  Json document{{"schema", 1},
                {"version", std::string(version())},
                {"command", provenance.command},
                {"settings", settings}};
  document.update(body);
  // A file name or a flag can hold bytes that are not UTF-8.
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace biphase
