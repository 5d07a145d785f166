#pragma once

#include <string>

#include "data/sample/file_check.hpp"
#include "report/provenance.hpp"
#include "report/text/layout.hpp"

namespace biphase {

[[nodiscard]] Document describe(const FileCheck& check);
[[nodiscard]] std::string to_json(const FileCheck& check, const Provenance& provenance);
/// The tidy table, with each row's line and fate.
[[nodiscard]] std::string to_csv(const FileCheck& check);

}  // namespace biphase
