#pragma once

#include <functional>
#include <memory>

namespace biphase {

/// Runs a GSL allocator, and throws std::bad_alloc where GSL would have aborted.
[[nodiscard]] void* allocate_in_gsl(const std::function<void*()>& allocate);

template <class Object>
using GslOwned = std::unique_ptr<Object, void (*)(Object*)>;

/// As in gsl_owned(gsl_rng_free, gsl_rng_alloc, gsl_rng_taus2).
template <class Object, class Allocate, class... Arguments>
[[nodiscard]] GslOwned<Object> gsl_owned(void (*release)(Object*), Allocate allocate,
                                         Arguments... arguments) {
  return {static_cast<Object*>(allocate_in_gsl([&] { return allocate(arguments...); })), release};
}

}  // namespace biphase
