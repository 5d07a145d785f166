#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biphase/notice.hpp"
#include "command.hpp"
#include "output_file.hpp"
#include "report/figures/figure.hpp"
#include "report/text/layout.hpp"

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
  /// Refuses at once what cannot be written or drawn, before any long work is lost.
  explicit Output(const Arguments& arguments);

  /// Runs a command, and then puts its files in their places. If the command fails, none is
  /// changed. If one output fails, the others are still made, and then its error is thrown.
  void produce(const std::function<void()>& command);

  [[nodiscard]] const std::string& format() const { return format_; }

  void deliver(const Result& result);
  /// Makes --plot and --report, where they are asked for.
  void illustrate(const std::function<Document()>& document,
                  const std::function<Figures()>& figures);
  /// For a result that comes in parts.
  void write(std::string_view text);
  void warn(const std::vector<Notice>& warnings) const;
  /// A remark on standard error, which --quiet suppresses.
  void remark(const std::string& text) const;
  void remark(const Document& document) const;
  /// A further file for a flag, at `path`. It appears with the others, when all has gone well.
  void add_file(const std::string& flag, const std::string& path, std::string_view bytes);
  /// Shown only on a terminal that the result is not itself scrolling past on.
  void progress(std::size_t done, std::size_t total);

 private:
  struct FurtherFile {
    Destination destination;
    std::string bytes;
  };

  /// Keeps a failure for the end, so that it does not take the other outputs with it.
  void attempt(const std::function<void()>& step);
  void finish();
  [[nodiscard]] bool result_is_on_terminal() const;

  const Arguments* arguments_;
  std::string format_;
  bool quiet_;
  Destination destination_;
  std::optional<OutputFile> file_;
  std::vector<FurtherFile> further_files_;
  std::exception_ptr failure_;
  int percent_shown_ = -1;
};

}  // namespace biphase::cli
