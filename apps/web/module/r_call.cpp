#include "web/module/r_call.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/commands.hpp"
#include "data/formats/input_file.hpp"
#include "data/table/table.hpp"
#include "support/text.hpp"
#include "web/module/values.hpp"

namespace biphase::web {
namespace {

// R writes a string as JSON does.
std::string r_string(const std::string& text) { return json_text(text, false); }

std::string r_reader(const std::string& path, const ReadOptions& options) {
  std::string reader;
  with_input_file(path, [&](std::istream& bytes, const std::string& /*name*/) {
    RowSource source = open_rows(bytes, options);
    const char delimiter = source.delimiter;
    const Table table(std::move(source), options, true);
    const std::string skip =
        table.names_line() > 1 ? fmt::format(", skip = {}", table.names_line() - 1) : "";
    std::string file = r_string(path);
    if (!table.sheet().empty() && !lower_case(path).ends_with(".zip")) {
      reader = fmt::format("readxl::read_excel({}, {}{}, col_types = \"text\")", file,
                           r_string(table.sheet()), skip);
      return;
    }
    if (!table.sheet().empty()) file = fmt::format("unz({}, {})", file, r_string(table.sheet()));
    if (delimiter != ',' && delimiter != '\n')
      file += ", sep = " + r_string(delimiter == ' ' ? "" : std::string(1, delimiter));
    if (!options.encoding.empty()) file += ", fileEncoding = " + r_string(options.encoding);
    reader = fmt::format("read.csv({}{}, check.names = FALSE)", file, skip);
  });
  return reader;
}

std::string r_value(const cli::Arguments& arguments, const cli::Flag& flag) {
  if (flag.kind == cli::Kind::toggle) return arguments.toggle(flag.name) ? "TRUE" : "FALSE";
  if (flag.name == "from") return r_string(arguments.text("from"));
  if (flag.placeholder == "FILE") {
    const bool is_main = is_one_of(flag.name, {"file", "stocks"});
    return r_reader(arguments.text(flag.name), {.encoding = arguments.text("encoding"),
                                                .sheet = is_main ? arguments.text("sheet") : ""});
  }
  std::vector<std::string> items = arguments.list(flag.name);
  const bool are_numbers = flag.kind != cli::Kind::text &&
                           std::all_of(items.begin(), items.end(), [](const std::string& item) {
                             return parse_plain_number(item).has_value();
                           });
  for (std::string& item : items) item = are_numbers ? item : r_string(item);
  return items.size() == 1 ? items.front() : fmt::format("c({})", fmt::join(items, ", "));
}

}  // namespace

std::string r_call(const cli::Arguments& arguments) {
  std::string lines = "library(biphase)\n";
  std::vector<std::string> given;
  for (const cli::Flag& flag : arguments.command().flags) {
    if (!flag.shapes_result || !arguments.has(flag.name) || cli::is_for_files_alone(flag)) continue;
    const std::string name = replaced(flag.name, '-', '_');
    if (name == "file") {
      lines += fmt::format("fish <- {}\n", r_value(arguments, flag));
      given.insert(given.begin(), "fish");
    } else {
      given.push_back(fmt::format("{} = {}", name, r_value(arguments, flag)));
    }
  }
  return fmt::format("{}{}({})", lines, cli::r_function(arguments.command().name),
                     fmt::join(given, ", "));
}

}  // namespace biphase::web
