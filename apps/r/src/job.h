#pragma once

#include <atomic>
#include <map>

#include "commands/command.hpp"
#include "commands/output.hpp"

namespace biphase::r {

using CurveAt = decltype(ModelFit::curve_at);

/// One run of a command, which keeps all that it gives. It knows nothing of R, and so can run in a
/// thread of its own.
class Job final : public cli::Output {
 public:
  /// The figures of a fit are always made, so that none need be fitted again. Those of a scenario
  /// are made only for a job that is run for them alone.
  Job(const cli::Command& command, bool figures_alone)
      : arguments_(command),
        figures_alone_(figures_alone),
        with_figures_(figures_alone || command.flag("file") != nullptr) {}

  /// Throws nothing: a failure is kept as `error`.
  void run(const std::map<std::string, std::vector<std::string>>& flags);

  [[nodiscard]] Wants wants() const override {
    return {"csv", with_figures_, true, !figures_alone_};
  }
  void deliver(const cli::Result& result) override;
  void illustrate(const std::function<Document()>& document,
                  const std::function<Figures()>& figures) override;
  void write(std::string_view text) override {
    std::get<std::string>(answer["csv"].content) += text;
  }
  void warn(const std::vector<Notice>& warnings) override;
  void remark(const Document& document) override;
  void progress(std::size_t done, std::size_t total) override {
    share_done = static_cast<double>(done) / static_cast<double>(total);
  }

  /// `answer` is the part of the report before a fold, if it has one.
  Value answer{{"result", nullptr},
               {"warnings", Value::List{}},
               {"report", ""},
               {"answer", ""},
               {"csv", ""},
               {"groups", Value::List{}},
               {"figures", Value::List{}}};
  std::vector<std::vector<CurveAt>> curves;  ///< By group and fit. They are lost when R saves them.
  std::atomic<double> share_done = -1;

 private:
  cli::Arguments arguments_;
  bool figures_alone_;
  bool with_figures_;
};

}  // namespace biphase::r
