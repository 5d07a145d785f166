#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "biphase/data/sample.hpp"
#include "data/cells/label_index.hpp"

namespace biphase {

struct MaturityColumn {
  const LabelIndex& codes;
  const std::string& name;
  bool from_ices = false;
  bool from_headings = false;  ///< Of a table with a column for each stage.
};

/// 1 for a word, in lower case, that says mature, and 0 for one that says immature.
[[nodiscard]] std::optional<double> maturity_of_word(std::string_view word);

/// Whether a heading is a numbered stage, or one of those that the options call mature.
[[nodiscard]] bool names_a_stage(std::string_view name, const ReadOptions& options);

/// Whether a code, in lower case, often means that the animal was not staged.
[[nodiscard]] bool says_unstaged(std::string_view code);

/// For each code of a maturity column: 1 for mature, 0 for immature, NaN for unknown. Only words
/// with one plain meaning, and the stages of ICES, are understood unaided. For anything else it
/// throws an InputError that lists the codes, unless the options say what they mean.
[[nodiscard]] std::vector<double> interpret_maturity(const MaturityColumn& column,
                                                     const ReadOptions& options,
                                                     std::vector<Notice>& warnings);

/// Records the meanings in the dataset, whose samples must still hold the numbers of their codes,
/// and warns of a code that may mean something else. Under --mature-from, throws InputError if a
/// high stage is as young as the immature, since it then starts a second scale.
void account_for_maturity(const MaturityColumn& column, const std::vector<double>& meanings,
                          const ReadOptions& options, Dataset& dataset);

}  // namespace biphase
