#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "commands/command.hpp"
#include "commands/output.hpp"
#include "output_file.hpp"

namespace biphase::cli {

/// Sends results to the streams and files that the flags name.
class ProgramOutput final : public Output {
 public:
  /// Refuses at once what cannot be written or drawn, before any long work is lost.
  explicit ProgramOutput(const Arguments& arguments);

  /// Runs a command, and then puts its files in their places. If the command fails, none is
  /// changed. If one output fails, the others are still made, and then its error is thrown.
  void produce(const std::function<void()>& command);

  [[nodiscard]] Wants wants() const override;
  void deliver(const Result& result) override;
  /// Makes --plot and --report, where they are asked for.
  void illustrate(const std::function<Document()>& document,
                  const std::function<Figures()>& figures) override;
  void write(std::string_view text) override;
  void warn(const std::vector<Notice>& warnings) override;
  /// On standard error, which --quiet suppresses.
  void remark(const Document& document) override;
  /// Shown only on a terminal that the result is not itself scrolling past on.
  void progress(std::size_t done, std::size_t total) override;

 private:
  struct FurtherFile {
    Destination destination;
    std::string bytes;
  };

  void say(const std::string& text) const;
  /// A further file for a flag, at `path`. It appears with the others, when all has gone well.
  void add_file(const std::string& flag, const std::string& path, std::string_view bytes);
  void add_draws(const Analysis& analysis);
  /// Keeps a failure for the end, so that it does not take the other outputs with it.
  void attempt(const std::function<void()>& step);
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
