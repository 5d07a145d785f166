#include "biphase/version.hpp"

namespace biphase {

std::string_view version() { return BIPHASE_VERSION; }

}  // namespace biphase
