#include "support/gsl_memory.hpp"

#include <atomic>
#include <exception>
#include <mutex>
#include <new>
#include <thread>

#include <gsl/gsl_errno.h>

namespace biphase {
namespace {

// GSL has one handler for the whole process, and it is the host program's. It is borrowed for the
// length of an allocation, during which the errors of other threads still reach it.
struct HandlerLoan {
  std::mutex turn;
  std::atomic<std::thread::id> borrower;
  std::atomic<gsl_error_handler_t*> hosts{nullptr};
};

HandlerLoan& handler_loan() {
  static HandlerLoan loan;
  return loan;
}

void pass_on_error(const char* reason, const char* file, int line, int code) {
  if (handler_loan().borrower == std::this_thread::get_id()) return;
  gsl_error_handler_t* const hosts = handler_loan().hosts;
  if (hosts == nullptr) std::terminate();  // As the host would have it, by GSL's default.
  hosts(reason, file, line, code);
}

}  // namespace

void* allocate_in_gsl(const std::function<void*()>& allocate) {
  HandlerLoan& loan = handler_loan();
  const std::lock_guard lock(loan.turn);
  loan.borrower = std::this_thread::get_id();
  loan.hosts = gsl_set_error_handler(pass_on_error);
  void* const object = allocate();
  gsl_set_error_handler(loan.hosts);
  if (object == nullptr) throw std::bad_alloc();
  return object;
}

}  // namespace biphase
