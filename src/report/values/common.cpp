#include "report/values/common.hpp"

#include <cmath>

namespace biphase {

Value whole_if_possible(double value) {
  if (value != std::floor(value) || std::abs(value) > 1e15) return value;
  return std::llround(value);
}

Value text_or_null(const std::string& text) { return text.empty() ? Value() : Value(text); }

Value plain(const Notice& notice) { return {{"code", notice.code}, {"message", notice.message}}; }

Value plain(const Estimate& estimate) {
  Value object{{"estimate", estimate.estimate},
               {"se", estimate.se},
               {"lower", estimate.lower},
               {"upper", estimate.upper},
               {"interval", text_or_null(estimate.interval)},
               {"status", estimate.status},
               {"ess_bulk", estimate.ess_bulk},
               {"ess_tail", estimate.ess_tail},
               {"rhat", estimate.rhat}};
  if (!estimate.segments.empty()) object["segments"] = estimate.segments;
  return object;
}

Value plain(const std::vector<NamedEstimate>& estimates) {
  Value object = Value::Record{};
  for (const NamedEstimate& estimate : estimates) object[estimate.name] = plain(estimate.value);
  return object;
}

Value plain(const Milestones& life) {
  return {{"T", life.last_juvenile_age},
          {"first_spawning_age", life.first_spawning_age},
          {"length_maturity", life.length_maturity},
          {"length_inf", life.length_inf}};
}

Value plain(const Shift& shift) {
  return {{"before", plain(shift.before)},
          {"after", plain(shift.after)},
          {"fitness_before", shift.fitness_before},
          {"fitness_unchanged", shift.fitness_unchanged},
          {"fitness_lost", shift.fitness_lost}};
}

}  // namespace biphase
