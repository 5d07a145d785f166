#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/command.hpp"

namespace biphase::cli {

/// The chosen command's arguments, with those of its --config file beneath them. Absent if the
/// words only asked for help or the version, which has then been printed. Throws InputError.
[[nodiscard]] std::optional<Arguments> parse_command_line(std::vector<std::string> words);

}  // namespace biphase::cli
