#pragma once

#include <string>

#include "report/figure.hpp"
#include "report/layout.hpp"

namespace biphase {

/// One self-contained page: the answer and its warnings, the figures, the rest of the document,
/// and the command that made it. Without gnuplot it says so in place of the figures.
[[nodiscard]] std::string to_html(const Document& document, const Figures& figures,
                                  const std::string& command);

}  // namespace biphase
