#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "report/values/value.hpp"

namespace biphase {

using SettingValue = std::variant<bool, double, std::string, std::vector<std::string>>;

/// What it takes to get a result again: the command, and its flags with their defaults filled in.
struct Provenance {
  std::string command{};
  std::vector<std::pair<std::string, SettingValue>> settings{};
};

/// The finished result: schema, version and settings, and then the members of `body`.
[[nodiscard]] Value with_provenance(const Provenance& provenance, const Value& body);

}  // namespace biphase
