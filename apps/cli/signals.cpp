#include "signals.hpp"

#include <atomic>
#include <csignal>

#include <unistd.h>

namespace biphase::cli {
namespace {

std::atomic<const char*> unfinished_file{nullptr};

extern "C" void clean_up_and_stop(int signal) {
  if (const char* const path = unfinished_file.load()) unlink(path);
  // Dying of the signal itself tells a shell to stop its loop too.
  (void)std::signal(signal, SIG_DFL);
  (void)std::raise(signal);
}

}  // namespace

void handle_signals() {
  for (const int signal : {SIGPIPE, SIGXFSZ}) (void)std::signal(signal, SIG_IGN);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2}) {
    // One that the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal, clean_up_and_stop) == SIG_IGN) (void)std::signal(signal, SIG_IGN);
  }
}

void remove_if_stopped(const char* path) { unfinished_file = path; }

}  // namespace biphase::cli
