// The commands as the page calls them. Files are those that its worker has put in memory.

#include "commands/commands.hpp"

#include <algorithm>
#include <map>

#include <emscripten/bind.h>

#include "commands/data_flags.hpp"
#include "commands/output.hpp"
#include "data/columns/column_names.hpp"
#include "data/formats/input_file.hpp"
#include "data/table/table.hpp"
#include "report/rendering/html.hpp"
#include "report/values/common.hpp"
#include "support/allowed.hpp"
#include "support/progress.hpp"
#include "web/module/r_call.hpp"
#include "web/module/values.hpp"

namespace biphase::web {
namespace {

using emscripten::val;

cli::Arguments arguments_of(const std::string& name, const val& flags) {
  cli::Arguments arguments(cli::command_named(name));
  for (const cli::Flag& flag : arguments.command().flags) {
    if (const val values = flags[val(flag.name)]; values.isArray())
      arguments.set(flag.name, emscripten::vecFromJSArray<std::string>(values));
  }
  return arguments;
}

// What the work had given stays beside its error.
void attempt(val& answer, const std::function<void()>& work) {
  try {
    work();
  } catch (const std::exception& error) {
    answer.set("error", to_js(plain(cli::failure_of(error))));
  }
}

class PageOutput final : public cli::Output {
 public:
  PageOutput(const cli::Arguments& arguments, val answer, val progress)
      : arguments_(&arguments), answer_(std::move(answer)), progress_(std::move(progress)) {}

  [[nodiscard]] Wants wants() const override {
    const bool is_shown = !arguments_->has("format");
    return {.format = is_shown ? "csv" : arguments_->text("format"),
            .figures = is_shown,
            .json = json_text};
  }

  void deliver(const cli::Result& result) override {
    illustrate(result.document, result.figures);
    warn(result.warnings);
    Value values = arguments_->with_provenance(result.values());
    // A file's every row is made only when it is to be saved.
    const bool is_brief = arguments_->command().name == "check" && !arguments_->has("format");
    if (is_brief) {
      std::size_t& rows = std::get<Value::Rows>(values["rows"].content).count;
      rows = std::min<std::size_t>(rows, 100);
    }
    answer_.set("values", to_js(values));
    if (!is_brief) write(result.csv());
  }

  void illustrate(const std::function<Document()>& document,
                  const std::function<Figures()>& figures) override {
    const Document blocks = document();
    answer_.set("blocks", to_js(plain_blocks(blocks)));
    answer_.set("report",
                to_html(blocks, "<!--figures-->", arguments_->command_line(), "<!--details-->"));
    if (figures && wants().figures) answer_.set("figures", to_js(plain(figures())));
  }

  void write(std::string_view text) override { written += text; }
  void warn(const std::vector<Notice>& more) override {
    for (const Notice& warning : more) warnings.push_back(cli::with_gravity(warning));
  }
  void remark(const Document& /*document*/) override {}
  void progress(std::size_t done, std::size_t total) override {
    progress_(static_cast<double>(done) / static_cast<double>(total));
  }

  std::string written;
  Value::List warnings;

 private:
  const cli::Arguments* arguments_;
  val answer_;
  val progress_;
};

val run(const std::string& name, const val& flags, const val& progress) {
  val answer =
      to_js({{"blocks", Value::List{}}, {"figures", Value::List{}}, {"warnings", Value::List{}}});
  attempt(answer, [&] {
    const cli::Arguments arguments = arguments_of(name, flags);
    PageOutput output(arguments, answer, progress);
    watching_progress([&](double share) { progress(share); },
                      [&] { arguments.command().run(arguments, output); });
    answer.set("written", output.written);
    answer.set("warnings", to_js(output.warnings));
    answer.set("shell", arguments.command_line());
    answer.set("r", r_call(arguments));
  });
  return answer;
}

val list_flags() {
  Value all;
  for (const cli::Command& command : cli::all_commands()) {
    Value& flags = all[command.name];
    for (const cli::Flag& flag : command.flags) {
      if (!flag.shapes_result) continue;
      constexpr std::array kKinds{"text", "number", "list", "repeated", "toggle"};
      flags[flag.name] = {{"kind", kKinds.at(static_cast<std::size_t>(flag.kind))},
                          {"placeholder", flag.placeholder},
                          {"help", flag.full_help()},
                          {"fallback", flag.fallback},
                          {"choices", choices_of(flag.name)}};
    }
  }
  return to_js(all);
}

// The cells as they stand: the first rows and those at `lines`, and each column's values if they
// are few.
Value cells_of(Table& table, const std::vector<std::size_t>& lines) {
  constexpr std::size_t kFirstRows = 6;
  constexpr std::size_t kMostValues = 200;
  const std::size_t width = table.names().size();
  Value::List rows;
  std::vector<std::map<std::string, std::size_t, std::less<>>> counts(width);
  try {
    for (Row row; table.next(row);) {
      if (rows.size() < kFirstRows || std::count(lines.begin(), lines.end(), row.line) > 0)
        rows.push_back({{"line", row.line}, {"cells", StoredRow::of(row).cells}});
      for (std::size_t i = 0; i < width; ++i) {
        if (counts[i].size() <= kMostValues && !table.is_missing_in(row, i))
          ++counts[i][std::string(row.cell(i))];
      }
    }
  } catch (const InputError&) {
    // `check` reports it, beside the rows that came before.
  }
  Value::List columns;
  for (std::size_t i = 0; i < width; ++i) {
    if (counts[i].size() > kMostValues) counts[i].clear();
    columns.push_back({{"name", table.names()[i]}, {"values", counts[i]}});
  }
  return {{"columns", columns},
          {"rows", rows},
          {"isCross", table.cross().has_value()},
          {"sexColumns", best_matches(table.names(), Role::sex)}};
}

val preview(const val& flags, const val& lines) {
  val answer = to_js({{"sheets", Value::List{}}});
  attempt(answer, [&] {
    const cli::Arguments arguments = arguments_of("check", flags);
    with_input_file(arguments.text("file"), [&](std::istream& bytes, const std::string& /*name*/) {
      answer.set("sheets", to_js(sheet_names(bytes)));
      bytes.clear();
      bytes.seekg(0);
      const ReadOptions options = cli::read_options(arguments, "", Purpose::mortality);
      Table table(open_rows(bytes, options), options, true);
      answer.set("cells", to_js(cells_of(table, emscripten::vecFromJSArray<std::size_t>(lines))));
    });
  });
  return answer;
}

}  // namespace

EMSCRIPTEN_BINDINGS(commands) {
  emscripten::function("run", &run);
  emscripten::function("flags", &list_flags);
  emscripten::function("preview", &preview);
}

}  // namespace biphase::web
