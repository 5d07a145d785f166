#include "output_file.hpp"

#include <cerrno>
#include <chrono>
#include <cstdio>
#include <system_error>
#include <thread>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "signals.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr auto kWaitForReader = 5s;
constexpr int kStreamFlags = O_WRONLY | O_APPEND | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;

[[noreturn]] void reject_destination(const Destination& destination, int cause) {
  refuse("unwritable_file", "{} cannot be written: {}. Choose another name or folder.",
         printable(destination.name), std::generic_category().message(cause));
}

bool is_named_pipe(const Destination& destination) {
  std::error_code ignored;
  return !destination.descriptor && fs::is_fifo(destination.path, ignored);
}

// Those that biphase opens itself close on exec, which an inherited one cannot.
bool was_given_for_writing(int descriptor) {
  return fcntl(descriptor, F_GETFD) == 0 && (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
}

}  // namespace

void require_writable(const Destination& destination) {
  if (destination.descriptor) {
    if (was_given_for_writing(*destination.descriptor)) return;
    refuse("unwritable_file",
           "{} is not open for writing. Open it, or name a file, as in --out result.txt.",
           printable(destination.name));
  }
  std::error_code ignored;
  if (fs::is_directory(destination.path, ignored)) reject_destination(destination, EISDIR);
  if (access(destination.path.c_str(), W_OK) != 0 && (destination.is_stream || errno != ENOENT))
    reject_destination(destination, errno);
  if (!destination.is_stream) const OutputFile trial(destination);
}

void release_reader(const Destination& destination) {
  if (!is_named_pipe(destination)) return;
  if (const int pipe = open(destination.path.c_str(), kStreamFlags); pipe >= 0) close(pipe);
}

OutputFile::OutputFile(Destination destination) : destination_(std::move(destination)) {
  destination_.is_stream ? open_stream() : open_draft();
}

void OutputFile::open_draft() {
  // Cut short, so that the ending still fits where the name is as long as names can be.
  const fs::path stem =
      destination_.path.parent_path() / destination_.path.filename().string().substr(0, 200);
  for (int attempt = 0; descriptor_ < 0; ++attempt) {
    draft_ = fmt::format("{}.{}-{}.part", stem.string(), getpid(), attempt);
    remove_if_stopped(draft_.c_str());
    descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0) remove_if_stopped(nullptr);
    if (descriptor_ < 0 && errno != EEXIST) reject_destination(destination_, errno);
  }
  struct stat old {};
  if (stat(destination_.path.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777U);
}

void OutputFile::open_stream() {
  const auto deadline = std::chrono::steady_clock::now() + kWaitForReader;
  while (true) {
    // A copy of a descriptor shares its place in the file, where opening its name would not.
    descriptor_ = destination_.descriptor ? fcntl(*destination_.descriptor, F_DUPFD_CLOEXEC, 0)
                                          : open(destination_.path.c_str(), kStreamFlags);
    if (descriptor_ >= 0) return;
    if (const int cause = errno; cause != ENXIO || !is_named_pipe(destination_))
      reject_destination(destination_, cause);
    if (std::chrono::steady_clock::now() > deadline) {
      refuse(
          "unwritable_file",
          "{} is a named pipe that nothing reads. Start its reader first, or choose another name.",
          printable(destination_.name));
    }
    std::this_thread::sleep_for(10ms);
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (draft_.empty()) return;
  unlink(draft_.c_str());
  remove_if_stopped(nullptr);
}

void OutputFile::fail() const {
  const int cause = errno;
  const std::string fault =
      fmt::format("{} could not be written: {}.", printable(destination_.name),
                  std::generic_category().message(cause));
  if (cause == EPIPE) throw ReaderLeft(fault);
  throw std::runtime_error(fault + " Free some space or choose another folder.");
}

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    if (const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size()); written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd room{descriptor_, POLLOUT, 0};
      poll(&room, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
}

void OutputFile::commit() {
  // A network drive may report a full disk only now.
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!draft_.empty() && std::rename(draft_.c_str(), destination_.path.c_str()) != 0) fail();
}

}  // namespace biphase::cli
