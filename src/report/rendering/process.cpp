#include "report/rendering/process.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <stdexcept>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern "C" char** environ;  // macOS declares it in no header.

namespace biphase {
namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

File temporary_file() {
  File file(std::tmpfile(), std::fclose);
  if (!file)
    throw std::runtime_error(
        "A temporary file could not be made. Free some space in the folder for them.");
  return file;
}

std::string contents(const File& file) {
  std::rewind(file.get());
  std::string text;
  std::array<char, 1U << 14U> buffer{};
  while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), file.get()))
    text.append(buffer.data(), size);
  return text;
}

}  // namespace

// Files, not pipes, so that neither side can block on the other.
std::optional<ProcessResult> run_program(std::string program, std::string argument,
                                         std::string_view input) {
  const std::array<File, 3> streams{temporary_file(), temporary_file(), temporary_file()};
  if (std::fwrite(input.data(), 1, input.size(), streams[0].get()) != input.size() ||
      std::fflush(streams[0].get()) != 0) {
    throw std::runtime_error(
        "A temporary file could not be written. Free some space in the folder for them.");
  }
  std::rewind(streams[0].get());
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t i = 0; i < streams.size(); ++i)
    posix_spawn_file_actions_adddup2(&actions, fileno(streams.at(i).get()), static_cast<int>(i));
  const std::array<char*, 3> arguments{program.data(), argument.data(), nullptr};
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) return {};
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return ProcessResult{status == 0, contents(streams[1]), contents(streams[2])};
}

}  // namespace biphase
