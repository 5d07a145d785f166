#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace biphase {

using SettingValue = std::variant<bool, double, std::string, std::vector<std::string>>;

/// What it takes to get a result again: the command, and its flags with their defaults filled in.
struct Provenance {
  std::string command{};
  std::vector<std::pair<std::string, SettingValue>> settings{};
};

}  // namespace biphase
