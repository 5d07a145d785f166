#pragma once

#include <string>
#include <vector>

#include "analysis/comparison/catalogue.hpp"
#include "report/provenance.hpp"
#include "report/text/layout.hpp"

namespace biphase {

[[nodiscard]] Document describe(const Catalogue& catalogue);
[[nodiscard]] std::string to_json(const Catalogue& catalogue, const Provenance& provenance);
[[nodiscard]] std::string to_csv(const Catalogue& catalogue);

}  // namespace biphase
