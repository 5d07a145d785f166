#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "report/analysis.hpp"
#include "report/figures/figures.hpp"
#include "report/sweep.hpp"

namespace biphase::cli {

/// A result in each of its forms. Only the forms that are asked for are made.
struct Result {
  std::function<Document()> document;
  std::function<Value()> values;
  std::function<std::string()> csv;
  std::vector<Notice> warnings{};
  std::function<Figures()> figures{};
  const Analysis* analysis = nullptr;  ///< Of a fit, with the data that it was made from.
  const Dataset* dataset = nullptr;
};

/// Of an answer that needs nothing beside it to be described.
template <class Answer>
[[nodiscard]] Result result_of(const Answer& answer, const std::vector<Notice>& warnings) {
  Result result{.document = [&answer] { return describe(answer); },
                .values = [&answer] { return plain_result(answer); },
                .csv = [&answer] { return to_csv(answer); },
                .warnings = warnings};
  if constexpr (requires { figures_of(answer); })
    result.figures = [&answer] { return figures_of(answer); };
  return result;
}

[[nodiscard]] inline Result result_of(const Analysis& analysis, const Dataset& dataset,
                                      const std::function<Document(const Analysis&)>& describe) {
  return {.document = [&analysis, describe] { return describe(analysis); },
          .values = [&analysis] { return plain_result(analysis); },
          .csv = [&analysis] { return to_csv(analysis); },
          .warnings = all_notices(analysis),
          .figures = [&] { return figures_of(analysis, dataset); },
          .analysis = &analysis,
          .dataset = &dataset};
}

/// Where results, warnings and progress go: the program's streams and files, or R.
class Output {
 public:
  /// What takes extra work, and so is made only if it will be used.
  struct Wants {
    std::string format{};
    bool figures = false;
    bool remarks = false;
    bool fitted_rows = false;
    JsonWriter json{};  ///< Where the format is that.
  };

  virtual ~Output() = default;

  [[nodiscard]] virtual Wants wants() const = 0;
  virtual void deliver(const Result& result) = 0;
  /// For a result that comes in parts, `illustrate` and `write` take the place of that.
  virtual void illustrate(const std::function<Document()>& document,
                          const std::function<Figures()>& figures) = 0;
  virtual void write(std::string_view text) = 0;
  virtual void warn(const std::vector<Notice>& warnings) = 0;
  /// Something said beside a result that is a table.
  virtual void remark(const Document& document) = 0;
  virtual void progress(std::size_t done, std::size_t total) = 0;
};

}  // namespace biphase::cli
