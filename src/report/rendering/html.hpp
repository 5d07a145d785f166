#pragma once

#include <string>

#include "report/figures/figure.hpp"
#include "report/text/layout.hpp"

namespace biphase {

/// The figures as a part of a page. Without gnuplot it says so; if gnuplot fails, it throws.
[[nodiscard]] std::string html_of_figures(const Figures& figures);

[[nodiscard]] std::string html_in_place_of_figures(const std::string& reason);

/// One self-contained page: the answer and its warnings, the figures, the rest of the document,
/// and the command that made it.
[[nodiscard]] std::string to_html(const Document& document, const std::string& figures_html,
                                  const std::string& command,
                                  const std::string& folded_figures_html = "");

}  // namespace biphase
