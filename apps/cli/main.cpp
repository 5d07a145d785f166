#include <csignal>
#include <cstdio>
#include <exception>
#include <new>

#include "biphase/notice.hpp"
#include "command_line.hpp"
#include "commands/commands.hpp"
#include "destination.hpp"
#include "program_output.hpp"
#include "signals.hpp"
#include "support/parallel.hpp"

namespace {

int fail(const char* message, int exit_code) {
  (void)std::fputs("biphase: ", stderr);
  (void)std::fputs(message, stderr);
  (void)std::fputs("\n", stderr);
  return exit_code;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace biphase;
  try {
    cli::reserve_standard_streams();
    const std::vector<cli::Command> commands = cli::all_commands();
    const auto arguments = cli::parse_command_line(commands, {argv + 1, argv + argc});
    if (!arguments) return 0;
    (void)arguments->whole("seed");
    cli::handle_signals();
    cli::ProgramOutput output(*arguments);
    output.produce([&] {
      with_threads(arguments->whole("threads").value_or(0),
                   [&] { arguments->command().run(*arguments, output); });
    });
    return 0;
  } catch (const cli::ReaderLeft&) {
    return 128 + SIGPIPE;  // In silence, like any program in front of `head`.
  } catch (const InputError& error) {
    return fail(error.what(), 2);
  } catch (const std::bad_alloc&) {
    return fail("This machine ran out of memory. Try a smaller job.", 1);
  } catch (const std::exception& error) {
    return fail(error.what(), 1);
  }
}
