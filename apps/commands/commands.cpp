#include "commands/commands.hpp"

#include <new>

#include "biphase/inference/estimate.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace biphase::cli {

namespace {

void add_level(Command& command) {
  command.flags.push_back(
      {"level", Kind::number, "X", "The level of every interval", "Options", "0.95"});
  command.run = [run = command.run](const Arguments& arguments, Output& output) {
    with_level(arguments.number("level").value(), [&] { run(arguments, output); });
  };
}

std::vector<Command> make_commands() {
  std::vector<Command> commands{mortality_command(), fit_command(),    compare_command(),
                                maturity_command(),  ageing_command(), reproduction_command(),
                                check_command(),     solve_command(),  evolve_command(),
                                stability_command(), sweep_command(),  simulate_command(),
                                models_command()};
  const auto general = [](const char* name, Kind kind, const char* placeholder, const char* help) {
    return Flag{name, kind, placeholder, help, "Output and running", "", false};
  };
  for (Command& command : commands) {
    if (command.flag("file") != nullptr && command.name != "check") add_level(command);
    command.flags.insert(
        command.flags.end(),
        {general("format", Kind::text, "NAME", "By default it follows --out"),
         general("out", Kind::text, "FILE", "Write the result to this file"),
         general("plot", Kind::text, "FILE", "Draw the figures as .svg, .pdf or .png"),
         general("report", Kind::text, "FILE",
                 "Write one .html file with the text and the figures"),
         general("config", Kind::text, "FILE", "Take further flags from this file"),
         general("save-config", Kind::text, "FILE", "Keep these flags in a file for --config"),
         general("quiet", Kind::toggle, "", "No warnings or progress on standard error"),
         general("threads", Kind::number, "N", "Use at most this many threads (all cores)"),
         {"seed", Kind::number, "N", "Seed for anything random", "Output and running", "1"}});
    if (!command.has_figures) command.flags = without({"plot"}, command.flags);
  }
  return commands;
}

}  // namespace

std::string r_function(std::string_view command) {
  static const std::map<std::string_view, std::string> functions{
      {"mortality", "estimate_mortality"}, {"fit", "fit_growth"},
      {"compare", "compare_growth"},       {"maturity", "fit_maturity"},
      {"ageing", "compare_readings"},      {"reproduction", "check_reproduction"},
      {"solve", "solve_life_history"},     {"stability", "analyse_stability"},
      {"sweep", "sweep_life_history"},     {"simulate", "simulate_population"},
      {"models", "growth_models"},         {"check", "check_data"},
      {"evolve", "evolve_life_history"}};
  return functions.contains(command) ? functions.at(command) : "";
}

bool is_for_files_alone(const Flag& flag) {
  return is_one_of(flag.name, {"sheet", "encoding", "hidden-rows"});
}

const std::vector<Command>& all_commands() {
  static const std::vector<Command> commands = make_commands();
  return commands;
}

const Command& command_named(const std::string& name) {
  for (const Command& command : all_commands()) {
    if (command.name == name) return command;
  }
  throw InputError("bad_option", "There is no command " + quote(name) + ".");
}

void run_command(const Arguments& arguments, Output& output) {
  (void)arguments.whole("seed");
  with_threads(arguments.whole("threads").value_or(0),
               [&] { arguments.command().run(arguments, output); });
}

Notice failure_of(const std::exception& error) {
  if (const auto* const input = dynamic_cast<const InputError*>(&error)) return input->notice();
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return {"failed", error.what()};
  return {"out_of_memory", "This machine ran out of memory. Try a smaller job."};
}

Value with_gravity(const Notice& warning) {
  return {
      {"code", warning.code}, {"grave", bears_on(warning, kGrave)}, {"message", warning.message}};
}

}  // namespace biphase::cli
