#pragma once

#include <string>
#include <vector>

#include "analysis/catalogue.hpp"
#include "report/layout.hpp"
#include "report/provenance.hpp"

namespace biphase {

[[nodiscard]] Document describe(const Catalogue& catalogue);
[[nodiscard]] std::string to_json(const Catalogue& catalogue, const Provenance& provenance);
[[nodiscard]] std::string to_csv(const Catalogue& catalogue);

}  // namespace biphase
