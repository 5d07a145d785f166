#pragma once

#include <exception>
#include <vector>

#include "biphase/notice.hpp"
#include "commands/command.hpp"

namespace biphase::cli {

// scenario_commands.cpp
[[nodiscard]] Command solve_command();
[[nodiscard]] Command evolve_command();
[[nodiscard]] Command stability_command();
[[nodiscard]] Command sweep_command();
[[nodiscard]] Command simulate_command();

// data_commands.cpp
[[nodiscard]] Command check_command();
[[nodiscard]] Command fit_command();
[[nodiscard]] Command compare_command();
[[nodiscard]] Command reproduction_command();
[[nodiscard]] Command maturity_command();
[[nodiscard]] Command ageing_command();
[[nodiscard]] Command models_command();
[[nodiscard]] Command mortality_command();

/// The function of the R package that runs a command; empty if there is no such command.
[[nodiscard]] std::string r_function(std::string_view command);

/// Whether a flag tells how to open a file, and so means nothing for a data frame.
[[nodiscard]] bool is_for_files_alone(const Flag& flag);

/// Every command, each with the flags that all of them share.
[[nodiscard]] const std::vector<Command>& all_commands();
[[nodiscard]] const Command& command_named(const std::string& name);

/// On as many threads as the arguments allow.
void run_command(const Arguments& arguments, Output& output);

/// What a host tells its user of whatever a command threw.
[[nodiscard]] Notice failure_of(const std::exception& error);
/// A warning as R and the page take it.
[[nodiscard]] Value with_gravity(const Notice& warning);

/// The result that --from names; null if it is none. Each host defines this.
[[nodiscard]] Value stored_values(const std::string& path);

}  // namespace biphase::cli
