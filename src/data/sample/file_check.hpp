#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "biphase/data/sample.hpp"

namespace biphase {

/// How a file is understood.
struct FileCheck {
  struct Column {
    std::string name;
    std::string role;  ///< As in docs/output.md; "unused" for none.
  };
  struct Guess {
    std::string about;
    std::string taken;
    std::string flag;  ///< That changes it.
  };
  struct TidyRow {
    std::size_t line = 0;
    std::string fate{};                ///< "used", or the reason why it was left out.
    std::vector<double> values{};      ///< Under `value_names`; NaN is missing.
    std::vector<std::string> cells{};  ///< Under `cell_names`, as they stand in the file.
  };

  InputAccount input{};
  std::vector<Notice> warnings{};
  /// What stopped the reading. Only the kind of table and its columns are then known.
  std::optional<Notice> error{};
  std::string purpose{};
  std::string kind{};  ///< "animals", "tally", "key", "catch", "maturity" or "datras".
  std::string description{};
  std::string row_is{};
  std::size_t names_line = 0;
  double animals = 0;  ///< In the rows used.
  std::vector<Column> columns{};
  std::vector<Guess> guesses{};
  std::vector<std::string> value_names{};
  std::vector<std::string> cell_names{};
  std::vector<TidyRow> rows{};
};

}  // namespace biphase
