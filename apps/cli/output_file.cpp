#include "output_file.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <stdexcept>
#include <system_error>

#include <fmt/format.h>
#include <unistd.h>

#include "biphase/notice.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

namespace fs = std::filesystem;

// The drafts to remove if the program is interrupted.
auto& open_drafts() {
  static std::array<std::atomic<const char*>, 256> drafts{};
  return drafts;
}

extern "C" void remove_drafts_and_stop(int signal) {
  for (const auto& draft : open_drafts()) {
    if (const char* const path = draft.load()) unlink(path);
  }
  _exit(128 + signal);
}

void replace_draft(const char* from, const char* to) {
  for (auto& draft : open_drafts()) {
    const char* expected = from;
    if (draft.compare_exchange_strong(expected, to)) return;
  }
}

}  // namespace

OutputFile::OutputFile(const std::string& path) : path_(path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path_, ignored);
  if (fs::is_regular_file(status)) path_ = fs::canonical(path_);
  if (fs::is_regular_file(status) || !fs::exists(status)) {
    draft_ = fmt::format("{}.{}.part", path_.string(), getpid());
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
      if (std::signal(signal, remove_drafts_and_stop) == SIG_IGN)
        (void)std::signal(signal, SIG_IGN);
    }
  }
  if (!fs::is_regular_file(status) || access(path_.c_str(), W_OK) == 0) {
    file_.reset(draft_.empty() ? std::fopen(path.c_str(), "wb")
                               : std::fopen(draft_.c_str(), "wbx"));
  }
  if (!file_) {
    throw InputError("unwritable_file",
                     fmt::format("{} cannot be written: {}. Choose another name or folder.",
                                 printable(path), std::generic_category().message(errno)));
  }
  if (draft_.empty()) return;
  replace_draft(nullptr, draft_.c_str());
  if (fs::is_regular_file(status)) fs::permissions(draft_, status.permissions(), ignored);
}

OutputFile::~OutputFile() {
  if (draft_.empty()) return;
  unlink(draft_.c_str());
  replace_draft(draft_.c_str(), nullptr);
}

void OutputFile::fail() const {
  throw std::runtime_error(
      fmt::format("Writing {} failed: {}. Free some space or choose another folder.",
                  printable(path_.string()), std::generic_category().message(errno)));
}

void OutputFile::write(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) fail();
}

void OutputFile::commit() {
  if (std::fflush(file_.get()) != 0) fail();
  file_.reset();
  if (!draft_.empty() && std::rename(draft_.c_str(), path_.c_str()) != 0) fail();
}

}  // namespace biphase::cli
