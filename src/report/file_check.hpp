#pragma once

#include <string>

#include "data/sample/file_check.hpp"
#include "report/text/layout.hpp"
#include "report/values/value.hpp"

namespace biphase {

[[nodiscard]] Document describe(const FileCheck& check);
[[nodiscard]] Value plain_result(const FileCheck& check);
/// The tidy table, with each row's line and fate.
[[nodiscard]] std::string to_csv(const FileCheck& check);

}  // namespace biphase
