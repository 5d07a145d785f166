// What R calls.

#include <array>
#include <chrono>
#include <future>

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <cpp11/declarations.hpp>

#include "commands/commands.hpp"
#include "data/columns/column_names.hpp"
#include "data/columns/units.hpp"
#include "frames.h"
#include "report/values/common.hpp"
#include "support/interruption.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "values.h"

namespace biphase::r {
namespace {

// R has made every text UTF-8.
std::vector<std::string> texts_of(SEXP texts) {
  std::vector<std::string> all;
  all.reserve(static_cast<std::size_t>(Rf_xlength(texts)));
  for (R_xlen_t i = 0; i < Rf_xlength(texts); ++i)
    all.emplace_back(STRING_ELT(texts, i) == NA_STRING ? "" : CHAR(STRING_ELT(texts, i)));
  return all;
}

template <class Take>
void for_each_member(SEXP list, Take take) {
  const std::vector<std::string> names = texts_of(Rf_getAttrib(list, R_NamesSymbol));
  for (std::size_t i = 0; i < names.size(); ++i)
    take(names[i], VECTOR_ELT(list, static_cast<R_xlen_t>(i)));
}

Input input_of(SEXP value) {
  if (Rf_inherits(value, "biphase_stored") == TRUE) return from_r(VECTOR_ELT(value, 0));
  std::vector<Column> columns;
  for_each_member(value, [&](const std::string& name, SEXP cells) {
    columns.push_back({name, {}});
    if (TYPEOF(cells) == REALSXP) {
      columns.back().cells = std::vector<double>(REAL(cells), REAL(cells) + Rf_xlength(cells));
      for (const std::string& unit : texts_of(Rf_getAttrib(cells, Rf_install("unit"))))
        columns.back().unit = unit;
    } else {
      columns.back().cells = texts_of(cells);
    }
  });
  return columns;
}

// However R leaves the wait, the job is stopped and its thread has ended first.
class RunningJob {
 public:
  RunningJob(Job& job, const std::map<std::string, std::vector<std::string>>& flags)
      : done_(std::async(std::launch::async, [&job, &flags] { job.run(flags); })) {}
  RunningJob(const RunningJob&) = delete;
  RunningJob& operator=(const RunningJob&) = delete;
  ~RunningJob() {
    set_interrupted(true);
    done_.wait();
    set_interrupted(false);
    inputs().clear();
  }

  [[nodiscard]] bool ends_within(std::chrono::milliseconds time) const {
    return done_.wait_for(time) == std::future_status::ready;
  }

 private:
  std::future<void> done_;
};

// R's own thread only waits, so that it can answer the user.
SEXP run_command(SEXP name, SEXP flag_values, SEXP files, SEXP figures, SEXP show_progress) {
  BEGIN_CPP11
  if (!inputs().empty()) throw std::logic_error("biphase is already at work. Wait for it to end.");
  std::map<std::string, std::vector<std::string>> flags;
  for_each_member(flag_values,
                  [&](const std::string& flag, SEXP values) { flags[flag] = texts_of(values); });
  std::map<std::string, Input> given{{"", Value()}};
  for_each_member(files,
                  [&](const std::string& file, SEXP value) { given[file] = input_of(value); });
  Job job(cli::command_named(cpp11::as_cpp<std::string>(name)), cpp11::as_cpp<bool>(figures));
  inputs() = std::move(given);
  const RunningJob running(job, flags);
  for (int tenths = 1; !running.ends_within(std::chrono::milliseconds(100)); ++tenths) {
    cpp11::check_user_interrupt();
    if (show_progress == R_NilValue || tenths < 20 || tenths % 5 != 0) continue;
    const double share = job.share_done;
    cpp11::function{show_progress}(tenths / 10.0, share < 0 ? NA_REAL : share);
  }
  return to_r(job);
  END_CPP11
}

// NULL where the fit is no longer in memory.
SEXP curve_at(SEXP pointer, SEXP ages, SEXP level, SEXP threads) {
  BEGIN_CPP11
  const auto* const curve = static_cast<const CurveAt*>(R_ExternalPtrAddr(pointer));
  if (curve == nullptr) return R_NilValue;
  const std::vector<double> wanted(REAL(ages), REAL(ages) + Rf_xlength(ages));
  const double share = Rf_asReal(level);
  std::vector<CurvePoint> points;
  with_threads(Rf_asInteger(threads),
               [&] { with_level(share, [&] { points = (*curve)(wanted); }); });
  return to_r(plain(points));
  END_CPP11
}

// For each flag that means something in R: "file", "one" or "many".
SEXP flags_of(SEXP name) {
  BEGIN_CPP11
  cpp11::writable::strings kinds;
  cpp11::writable::strings names;
  for (const cli::Flag& flag : cli::command_named(cpp11::as_cpp<std::string>(name)).flags) {
    if ((!flag.shapes_result && flag.name != "threads") || cli::is_for_files_alone(flag)) continue;
    const char* const count =
        flag.kind == cli::Kind::list || flag.kind == cli::Kind::repeated ? "many" : "one";
    kinds.push_back(flag.placeholder == "FILE" ? "file" : count);
    names.push_back(flag.name);
  }
  const cpp11::sexp vector = static_cast<SEXP>(kinds);
  cpp11::safe[Rf_setAttrib](vector, R_NamesSymbol, names);
  return vector;
  END_CPP11
}

// Those of "age", "length" and "weight" that a column of this name may hold.
SEXP roles_of(SEXP name) {
  BEGIN_CPP11
  const std::string text = texts_of(name).at(0);
  cpp11::writable::strings roles;
  for (const Role role : {Role::age, Role::length, Role::weight}) {
    if (fits_role(text, role) || (role == Role::age && times_in_year(standard_unit(text)) > 0))
      roles.push_back(std::string(role_name(role)));
  }
  return roles;
  END_CPP11
}

}  // namespace
}  // namespace biphase::r

extern "C" attribute_visible void R_init_biphase(
    DllInfo* library) {  // NOLINT(readability-identifier-naming)
  static const std::array<R_CallMethodDef, 5> entries{
      {{"run_command", reinterpret_cast<DL_FUNC>(&biphase::r::run_command), 5},
       {"curve_at", reinterpret_cast<DL_FUNC>(&biphase::r::curve_at), 4},
       {"flags_of", reinterpret_cast<DL_FUNC>(&biphase::r::flags_of), 1},
       {"roles_of", reinterpret_cast<DL_FUNC>(&biphase::r::roles_of), 1},
       {}}};
  R_registerRoutines(library, nullptr, entries.data(), nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
  R_forceSymbols(library, TRUE);
}
