#include "output.hpp"

#include <cstdio>
#include <filesystem>
#include <stdexcept>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include "config.hpp"
#include "report/html.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostFigures = 60;

std::string plot_format(const Arguments& arguments) {
  const std::string ending = lower_case(fs::path(arguments.text("plot")).extension().string());
  if (is_one_of(ending, {".svg", ".pdf", ".png"})) return ending.substr(1);
  throw InputError("bad_option", fmt::format("--plot is {}. End its name with .svg, .pdf or .png.",
                                             quote(arguments.text("plot"))));
}

std::string choose_format(const Arguments& arguments) {
  if (arguments.has("format")) return arguments.choice("format", {"text", "json", "csv"});
  const std::string ending = lower_case(fs::path(arguments.text("out")).extension().string());
  if (is_one_of(ending, {".xlsx", ".xls", ".ods", ".docx", ".html", ".pdf", ".png", ".svg"})) {
    throw InputError("bad_option",
                     fmt::format("--out cannot write {}. End its name with .csv, which "
                                 "spreadsheets open, or .json or .txt. --report writes .html, and "
                                 "--plot figures.",
                                 ending));
  }
  return ending == ".json" || ending == ".csv" ? ending.substr(1)
                                               : arguments.command().default_format;
}

std::unique_ptr<OutputFile> open_output(const Arguments& arguments, const std::string& flag,
                                        const std::string& path) {
  if (path.empty() || path == "-") return nullptr;
  for (const Flag& other : arguments.command().flags) {
    if (other.placeholder != "FILE" || other.name == flag || !arguments.has(other.name)) continue;
    const std::string other_path =
        arguments.text(other.name) == "-" ? "/dev/stdin" : arguments.text(other.name);
    std::error_code ignored;
    if (fs::equivalent(path, other_path, ignored) ||
        fs::absolute(path).lexically_normal() == fs::absolute(other_path).lexically_normal()) {
      throw InputError("bad_option",
                       fmt::format("--{} would write over {}, which this command also "
                                   "uses. Choose another name.",
                                   flag, quote(path)));
    }
  }
  return std::make_unique<OutputFile>(path);
}

}  // namespace

Output::Output(const Arguments& arguments)
    : arguments_(&arguments),
      format_(choose_format(arguments)),
      quiet_(arguments.toggle("quiet")),
      file_(open_output(arguments, "out", arguments.text("out"))) {
  if (arguments.has("save-config"))
    add_file("save-config", arguments.text("save-config"), config_text(arguments));
  if (arguments.has("plot")) plot_format(arguments);
  // A place that cannot be written is refused now, before any long work is lost.
  for (const char* flag : {"draws", "plot", "report"})
    open_output(arguments, flag, arguments.text(flag));
}

void Output::add_file(const std::string& flag, const std::string& path, std::string_view bytes) {
  std::unique_ptr<OutputFile> file = open_output(*arguments_, flag, path);
  if (!file) throw InputError("bad_option", fmt::format("--{} needs the name of a file.", flag));
  file->write(bytes);
  further_files_.push_back(std::move(file));
}

void Output::illustrate(const std::function<Document()>& document,
                        const std::function<Figures()>& figures) {
  if (!arguments_->has("plot") && !arguments_->has("report")) return;
  Figures all = figures ? figures() : Figures{};
  if (all.size() > kMostFigures) {
    warn({{"figures_left_out",
           fmt::format("Only the first {} of {} figures are drawn. Choose groups with --where.",
                       kMostFigures, all.size())}});
    all.resize(kMostFigures);
  }
  if (arguments_->has("plot")) {
    if (all.empty()) throw InputError("bad_option", "This result has no figure. Leave out --plot.");
    add_file("plot", arguments_->text("plot"), draw(all, plot_format(*arguments_)));
  }
  if (arguments_->has("report"))
    add_file("report", arguments_->text("report"),
             to_html(document(), all, arguments_->command_line()));
}

void Output::deliver(const Result& result) {
  illustrate(result.document, result.figures);
  const bool has_text = arguments_->command().default_format == "text";
  if (format_ == "json") write(result.json(arguments_->provenance()));
  if (format_ == "csv" || (format_ == "text" && !has_text)) write(result.csv());
  if (format_ == "text" && has_text) {
    write(to_text(result.document()));
    // The text has the warnings in it, and a reader at a terminal need not see them twice.
    if (!file_ && isatty(STDOUT_FILENO) != 0) return;
  }
  warn(result.warnings);
}

void Output::write(std::string_view text) {
  if (file_) return file_->write(text);
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::runtime_error("The result could not be written to standard output.");
  }
}

void Output::warn(const std::vector<Notice>& warnings) const {
  for (const Notice& warning : warnings)
    remark(fmt::format("warning [{}]: {}", warning.code, warning.message));
}

void Output::remark(const std::string& text) const {
  if (!quiet_)
    fmt::print(stderr, "{}\n", isatty(STDERR_FILENO) != 0 ? wrap(text, 2) : printable(text));
}

void Output::progress(std::size_t done, std::size_t total) {
  const auto percent = static_cast<int>(100 * done / total);
  if (std::exchange(percent_shown_, percent) == percent) return;
  if (quiet_ || isatty(STDERR_FILENO) == 0 || (!file_ && isatty(STDOUT_FILENO) != 0)) return;
  fmt::print(stderr, "\r\033[K{}",
             done < total ? fmt::format("{}% of {} points", percent, total) : "");
}

void Output::finish() {
  for (const auto& file : further_files_) file->commit();
  if (file_) file_->commit();
}

}  // namespace biphase::cli
