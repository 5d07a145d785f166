#include "program_output.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include "config.hpp"
#include "json.hpp"
#include "report/analysis.hpp"
#include "report/rendering/html.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostFigures = 60;
constexpr std::array<const char*, 4> kFurtherOutputs{"save-config", "draws", "plot", "report"};

std::string plot_format(const Arguments& arguments) {
  const std::string ending = lower_case(fs::path(arguments.text("plot")).extension().string());
  if (is_one_of(ending, {".svg", ".pdf", ".png"})) return ending.substr(1);
  refuse("bad_option", "--plot is {}. End its name with .svg, .pdf or .png.",
         quote(arguments.text("plot")));
}

std::string choose_format(const Arguments& arguments) {
  if (arguments.has("format")) return arguments.choice("format");
  const std::string ending = lower_case(fs::path(arguments.text("out")).extension().string());
  if (is_one_of(ending, {".xlsx", ".xls", ".ods", ".docx", ".html", ".pdf", ".png", ".svg"})) {
    refuse("bad_option",
           "--out cannot write {}. End its name with .csv, which spreadsheets open, or .json or "
           ".txt. --report writes .html, and --plot figures.",
           ending);
  }
  return ending == ".json" || ending == ".csv" ? ending.substr(1)
                                               : arguments.command().default_format;
}

bool is_output(const std::string& flag) {
  return flag == "out" || is_one_of(flag, kFurtherOutputs);
}

bool clashes(const Destination& destination, const std::string& flag, const std::string& path) {
  if (!is_output(flag)) return touches(destination, path == "-" ? "/dev/stdin" : path);
  // Outputs may follow each other in a stream.
  return path != "-" && !(destination.is_stream && destination_of(path).is_stream) &&
         touches(destination, path);
}

Destination checked_destination(const Arguments& arguments, const std::string& flag,
                                const std::string& path) {
  if (flag != "out" && path == "-") refuse("bad_option", "--{} needs the name of a file.", flag);
  Destination destination = destination_of(path);
  const auto reject_overwriting = [&](const std::string& used) {
    refuse("bad_option",
           "{} would write over {}, which this command also uses. Choose another name.",
           path.empty() ? destination.name : "--" + flag, quote(used));
  };
  if (flag != "out" && destination.is_redirected_file) reject_overwriting(path);
  for (const Flag& other : arguments.command().flags) {
    if (other.placeholder != "FILE" || other.name == flag || !arguments.has(other.name)) continue;
    const std::string other_path = arguments.text(other.name);
    if (clashes(destination, other.name, other_path))
      reject_overwriting(other_path == "-" ? path : other_path);
  }
  require_writable(destination);
  return destination;
}

void release_further_readers(const Arguments& arguments) {
  for (const char* flag : kFurtherOutputs) release_reader(destination_of(arguments.text(flag)));
}

// A closed standard error must not cost the result, and fmt::print would throw.
void print_aside(const std::string& text) { (void)std::fputs(text.c_str(), stderr); }

}  // namespace

ProgramOutput::ProgramOutput(const Arguments& arguments)
    : arguments_(&arguments),
      format_(choose_format(arguments)),
      quiet_(arguments.toggle("quiet")),
      destination_(checked_destination(arguments, "out", arguments.text("out"))) {
  for (const char* flag : kFurtherOutputs) {
    if (arguments.has(flag)) checked_destination(arguments, flag, arguments.text(flag));
  }
  if (arguments.has("plot")) {
    plot_format(arguments);
    require_gnuplot();
  } else if (arguments.has("report") && arguments.command().has_figures && !can_draw()) {
    warn({{"figures_left_out",
           "The report will have no figures, because gnuplot is not installed. Install the package "
           "gnuplot-nox."}});
  }
  if (arguments.has("save-config"))
    add_file("save-config", arguments.text("save-config"), config_text(arguments));
  // A file is begun only when there is something to write, but a pipe needs its reader now.
  if (destination_.is_stream) file_.emplace(destination_);
}

void ProgramOutput::attempt(const std::function<void()>& step) {
  try {
    step();
  } catch (const std::exception&) {
    if (!failure_) failure_ = std::current_exception();
  }
}

void ProgramOutput::produce(const std::function<void()>& command) {
  try {
    command();
  } catch (const ReaderLeft&) {
    if (!failure_) failure_ = std::current_exception();
  } catch (const std::exception&) {
    release_further_readers(*arguments_);
    throw;
  }
  if (file_) attempt([&] { file_->commit(); });
  file_.reset();
  for (const FurtherFile& further : further_files_) {
    attempt([&] {
      OutputFile file(further.destination);
      file.write(further.bytes);
      file.commit();
    });
  }
  if (!failure_) return;
  release_further_readers(*arguments_);
  std::rethrow_exception(failure_);
}

void ProgramOutput::add_file(const std::string& flag, const std::string& path,
                             std::string_view bytes) {
  attempt([&] {
    // A stream has no folder in which to make further files, so it takes them all.
    const std::string given = arguments_->text(flag);
    Destination destination =
        checked_destination(*arguments_, flag, destination_of(given).is_stream ? given : path);
    for (FurtherFile& file : further_files_) {
      if (!destination.is_stream || file.destination.path != destination.path) continue;
      file.bytes += fmt::format("\n{}", bytes);
      return;
    }
    further_files_.push_back({std::move(destination), std::string(bytes)});
  });
}

void ProgramOutput::illustrate(const std::function<Document()>& document,
                               const std::function<Figures()>& figures) {
  if (!arguments_->has("plot") && !arguments_->has("report")) return;
  Figures all;
  if (figures) attempt([&] { all = figures(); });
  const auto is_shown = [](const Figure& figure) { return !figure.is_detail; };
  std::stable_partition(all.begin(), all.end(), is_shown);
  if (!arguments_->has("report")) std::erase_if(all, std::not_fn(is_shown));
  if (all.size() > kMostFigures) {
    warn({{"figures_left_out",
           fmt::format("Only the first {} of {} figures are drawn. Choose groups with --where.",
                       kMostFigures, all.size())}});
    all.resize(kMostFigures);
  }
  const Figures details(std::partition_point(all.begin(), all.end(), is_shown), all.end());
  all.resize(all.size() - details.size());
  if (arguments_->has("plot")) {
    attempt([&] {
      if (all.empty()) refuse("bad_option", "This result has no figure. Leave out --plot.");
      add_file("plot", arguments_->text("plot"), draw(all, plot_format(*arguments_)));
    });
  }
  if (!arguments_->has("report")) return;
  std::string drawn = html_in_place_of_figures("gnuplot could not draw them");
  std::string folded;
  attempt([&] {
    drawn = html_of_figures(all);
    if (can_draw()) folded = html_of_figures(details);
  });
  add_file("report", arguments_->text("report"),
           to_html(document(), drawn, arguments_->command_line(), folded));
}

Output::Wants ProgramOutput::wants() const {
  return {.format = format_,
          .figures = arguments_->has("plot") || arguments_->has("report"),
          .remarks = !quiet_,
          .json = to_json};
}

// Each posterior has its own length, so where there are several, each gets a file of its own.
void ProgramOutput::add_draws(const Analysis& analysis) {
  const fs::path path = arguments_->text("draws");
  for (std::size_t g = 0; g < analysis.groups.size(); ++g) {
    for (const ModelFit& fit : analysis.groups[g].fits) {
      if (!fit.posterior) continue;
      std::string name = path.stem().string();
      if (analysis.groups.size() > 1) name += fmt::format("-group{}", g + 1);
      if (analysis.groups[g].fits.size() > 1) name += "-" + fit.model;
      const fs::path own = path.parent_path() / (name + path.extension().string());
      add_file("draws", own.string(), draws_csv(*fit.posterior));
      if (own != path && !destination_of(path.string()).is_stream)
        say(fmt::format("The draws of {} are in {}.", fit.model, own.string()));
    }
  }
}

void ProgramOutput::deliver(const Result& result) {
  if (result.analysis != nullptr && arguments_->has("draws")) add_draws(*result.analysis);
  illustrate(result.document, result.figures);
  const bool has_text = arguments_->command().default_format == "text";
  if (format_ == "json") write(to_json(arguments_->with_provenance(result.values()), true));
  if (format_ == "csv" || (format_ == "text" && !has_text)) write(result.csv());
  if (format_ == "text" && has_text) {
    write(to_text(result.document()));
    // The text has the warnings in it, and a reader at a terminal need not see them twice.
    if (result_is_on_terminal()) return;
  }
  warn(result.warnings);
}

void ProgramOutput::write(std::string_view text) {
  if (!file_) file_.emplace(destination_);
  file_->write(text);
}

bool ProgramOutput::result_is_on_terminal() const {
  return destination_.descriptor && isatty(*destination_.descriptor) != 0;
}

void ProgramOutput::warn(const std::vector<Notice>& warnings) {
  for (const Notice& warning : warnings)
    say(fmt::format("warning [{}]: {}", warning.code, warning.message));
}

void ProgramOutput::remark(const Document& document) {
  if (const auto* const alone = std::get_if<Paragraph>(&document.front());
      alone != nullptr && document.size() == 1)
    return say(alone->text);
  if (!quiet_) print_aside(to_text(document));
}

void ProgramOutput::say(const std::string& text) const {
  if (!quiet_) print_aside((isatty(STDERR_FILENO) != 0 ? wrap(text, 2) : printable(text)) + "\n");
}

void ProgramOutput::progress(std::size_t done, std::size_t total) {
  const auto percent = static_cast<int>(100 * done / total);
  if (std::exchange(percent_shown_, percent) == percent) return;
  if (quiet_ || isatty(STDERR_FILENO) == 0 || result_is_on_terminal()) return;
  print_aside("\r\033[K" + (done < total ? fmt::format("{}% of {} points", percent, total) : ""));
}

}  // namespace biphase::cli
