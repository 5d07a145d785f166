#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "biphase/analysis/fit.hpp"
#include "report/text/layout.hpp"

namespace biphase {

// The parts that the reports on a file have in common.

/// A group's failures and warnings, with those of its fits that say something more.
[[nodiscard]] std::vector<Notice> group_notices(const GroupResult& group);

/// The title, as in "Growth in trout.csv".
[[nodiscard]] Document begin_report(const std::string& subject, const Analysis& analysis);

/// A heading for the group where there are several, its size, and the grave ones of `notices`.
void begin_group(Document& document, const GroupResult& group, const std::vector<Notice>& notices);

/// The notices that begin_group left out.
void add_cautions(Document& document, const GroupResult& group, const std::vector<Notice>& notices);

/// A50 and L50; with `all`, also their widths and the ogive in both.
void add_ogives(Document& document, const GroupResult& group, const std::string& length_unit,
                bool all = false);

/// In which parameters the groups differ.
void add_parameter_tests(Document& document, const Analysis& analysis);

/// Which model fits better, and what the optimality check found.
[[nodiscard]] std::vector<std::string> optimal_model_verdicts(const GroupResult& group);

/// Appends notices, each with its group's labels in front.
void add_labelled(std::vector<Notice>& all, const Labels& labels,
                  const std::vector<Notice>& notices);

/// The priors, the state of the chains, and the probability of each T.
[[nodiscard]] Document describe_posterior(const ModelFit& fit);

// input_section.cpp

/// The warnings about the file that change what the numbers mean, and so stand above them.
void add_input_alerts(Document& document, const std::vector<Notice>& warnings);

/// The columns taken, the account of rows, and the other warnings about the file.
void add_input(Document& document, const Analysis& analysis);
void add_input(Document& document, const InputAccount& input, const std::vector<Notice>& warnings,
               int level, const std::string& heading = "Data");

// sampling_sections.cpp

/// What was corrected for, how far each correction moved the answers, and the age composition.
void add_corrections(Document& document, const GroupResult& group, const InputAccount& input);

/// What was not corrected for, with the flags that would do it.
void add_uncorrected(Document& document, const Analysis& analysis);

/// Which corrections were made, in one sentence.
[[nodiscard]] std::string corrected_text(const Corrections& done);

// overview.cpp

/// What a paper quotes of a growth fit, and so comes first.
inline constexpr std::array<std::string_view, 4> kQuoted{"M", "Linf", "K", "t0"};

/// The usual figures of each group's fits, or of its best fit, or else of its ogives.
[[nodiscard]] TextTable overview_of_groups(const Analysis& analysis);

}  // namespace biphase
