#include <cstdlib>

#if __has_include(<catch2/catch_session.hpp>)
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

int main(int argc, char** argv) {
  // RapidCheck's seed is random unless set here. Set RC_PARAMS yourself to explore further.
#ifndef _WIN32
  setenv("RC_PARAMS", "seed=20080001 max_success=100 noshrink=1", 0);
#endif
  return Catch::Session().run(argc, argv);
}
