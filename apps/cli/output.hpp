#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "biphase/notice.hpp"
#include "command.hpp"
#include "output_file.hpp"
#include "report/figure.hpp"
#include "report/layout.hpp"

namespace biphase::cli {

/// A result in each of its forms. Only the forms that are asked for are made.
struct Result {
  std::function<Document()> document;
  std::function<std::string(const Provenance&)> json;
  std::function<std::string()> csv;
  std::vector<Notice> warnings{};
  std::function<Figures()> figures{};
};

template <class Answer>
[[nodiscard]] Result result_of(const Answer& answer, const std::function<Document()>& document,
                               const std::vector<Notice>& warnings,
                               const std::function<Figures()>& figures) {
  return {.document = document,
          .json = [&answer](const Provenance& provenance) { return to_json(answer, provenance); },
          .csv = [&answer] { return to_csv(answer); },
          .warnings = warnings,
          .figures = figures};
}

/// Where results, warnings and progress go.
class Output {
 public:
  explicit Output(const Arguments& arguments);

  [[nodiscard]] const std::string& format() const { return format_; }

  void deliver(const Result& result);
  /// Writes --plot and --report, where they are asked for.
  void illustrate(const std::function<Document()>& document,
                  const std::function<Figures()>& figures);
  /// For a result that comes in parts.
  void write(std::string_view text);
  void warn(const std::vector<Notice>& warnings) const;
  /// A remark on standard error, which --quiet suppresses.
  void remark(const std::string& text) const;
  /// A further file for a flag, at `path`. It appears with the others, when all has gone well.
  void add_file(const std::string& flag, const std::string& path, std::string_view bytes);
  /// Shown only on a terminal that the result is not itself scrolling past on.
  void progress(std::size_t done, std::size_t total);
  /// Puts the files in their places. Without this call, none is changed.
  void finish();

 private:
  const Arguments* arguments_;
  std::string format_;
  bool quiet_;
  std::unique_ptr<OutputFile> file_;
  std::vector<std::unique_ptr<OutputFile>> further_files_;
  int percent_shown_ = -1;
};

}  // namespace biphase::cli
