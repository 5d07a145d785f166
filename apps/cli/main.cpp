#include <csignal>
#include <cstdio>
#include <exception>

#include "biphase/notice.hpp"
#include "command_line.hpp"
#include "commands/commands.hpp"
#include "destination.hpp"
#include "program_output.hpp"
#include "signals.hpp"

namespace {

int fail(const char* message, int exit_code) {
  (void)std::fprintf(stderr, "biphase: %s\n", message);
  return exit_code;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace biphase;
  try {
    cli::reserve_standard_streams();
    const auto arguments = cli::parse_command_line({argv + 1, argv + argc});
    if (!arguments) return 0;
    cli::handle_signals();
    cli::ProgramOutput output(*arguments);
    output.produce([&] { cli::run_command(*arguments, output); });
    return 0;
  } catch (const cli::ReaderLeft&) {
    return 128 + SIGPIPE;  // In silence, like any program in front of `head`.
  } catch (const InputError& error) {
    return fail(error.what(), 2);
  } catch (const std::exception& error) {
    return fail(cli::failure_of(error).message.c_str(), 1);
  }
}
