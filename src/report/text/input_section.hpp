#pragma once

#include "biphase/analysis/fit.hpp"
#include "report/text/layout.hpp"

namespace biphase {

/// The warnings about the file that change what the numbers mean, and so stand above them.
void add_input_alerts(Document& document, const std::vector<Notice>& warnings);

/// The columns taken, the account of rows, and the other warnings about the file.
void add_input(Document& document, const Analysis& analysis);
void add_input(Document& document, const InputAccount& input, const std::vector<Notice>& warnings,
               int level, const std::string& heading = "Data");

}  // namespace biphase
