#include "destination.hpp"

#include <charconv>
#include <stdexcept>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace biphase::cli {
namespace {

namespace fs = std::filesystem;
using Status = struct stat;

constexpr int kMostLinks = 40;  // Linux's own limit.

bool lists_descriptors(const fs::path& folder) {
  return folder == "/dev/fd" ||
         (folder.string().starts_with("/proc/") && folder.filename() == "fd");
}

// Stops at a descriptor, whose link leads on to the file that the shell opened.
fs::path follow_links(fs::path path) {
  for (int links = 0; links < kMostLinks; ++links) {
    std::error_code failed;
    const fs::path folder =
        fs::canonical(path.has_parent_path() ? path.parent_path() : ".", failed);
    if (failed) break;
    path = folder / path.filename();
    const fs::path target = fs::read_symlink(path, failed);
    if (failed || lists_descriptors(folder)) break;
    path = folder / target;
  }
  return path;
}

std::optional<int> own_descriptor(const fs::path& path) {
  const std::string own_folder = "/proc/" + std::to_string(getpid()) + "/";
  if (path.parent_path() != "/dev/fd" && !path.string().starts_with(own_folder)) return {};
  const std::string name = path.filename().string();
  const char* const end = name.data() + name.size();
  int number = 0;
  const auto parsed = std::from_chars(name.data(), end, number);
  if (parsed.ec != std::errc{} || parsed.ptr != end) return {};
  return number;
}

std::optional<Status> status_of(const Destination& destination) {
  Status status{};
  const int failed = destination.descriptor ? fstat(*destination.descriptor, &status)
                                            : stat(destination.path.c_str(), &status);
  if (failed != 0) return {};
  return status;
}

bool are_one(const std::optional<Status>& a, const std::optional<Status>& b) {
  return a && b && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

}  // namespace

Destination destination_of(const std::string& name) {
  if (name.empty() || name == "-")
    return {.name = "Standard output", .descriptor = STDOUT_FILENO, .is_stream = true};
  Destination destination{.name = name, .path = follow_links(name), .is_stream = true};
  const bool is_descriptor = lists_descriptors(destination.path.parent_path());
  if (is_descriptor) destination.descriptor = own_descriptor(destination.path);
  const auto status = status_of(destination);
  if (destination.descriptor || (status && !S_ISREG(status->st_mode))) return destination;
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (!are_one(status, status_of({.name = "", .descriptor = stream}))) continue;
    destination.descriptor = stream;
    destination.is_redirected_file = !is_descriptor;
    return destination;
  }
  destination.is_stream = is_descriptor;
  return destination;
}

bool touches(const Destination& destination, const std::string& path) {
  const auto status = status_of(destination);
  if (!status) return destination.path == follow_links(path);
  // A terminal or a socket can be both read and written.
  return (S_ISREG(status->st_mode) || S_ISFIFO(status->st_mode)) &&
         are_one(status, status_of({.name = path, .path = path}));
}

void reserve_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) != -1) continue;
    // The lowest free number is taken, which is this one.
    if (open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) != stream)
      throw std::runtime_error("A standard stream is closed. Start biphase with all three open.");
  }
}

}  // namespace biphase::cli
