
#include "commands/data_flags.hpp"
#include "data/cells/dates.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

std::optional<LengthWeight> length_weight(const Arguments& arguments) {
  const std::vector<double> numbers = arguments.numbers("length-weight");
  if (numbers.empty()) return {};
  if (numbers.size() != 2)
    refuse("bad_option", "--length-weight takes two numbers. Write it like 0.01,3.05.");
  return LengthWeight{numbers[0], numbers[1]};
}

}  // namespace

std::vector<Flag> with_input_flags(std::vector<Flag> flags) {
  const std::string columns = "Columns (each is found by its name, unless given by name or number)";
  const std::string rows = "Rows";
  const std::string form = "Form of the file";
  flags.insert(
      flags.end(),
      {{"file", Kind::text, "FILE", "A table with one animal to a row, or - for standard input"},
       {"age", Kind::text, "COLUMN", "Age", columns},
       {"length", Kind::text, "COLUMN", "Length", columns},
       {"weight", Kind::text, "COLUMN", "Weight", columns},
       {"maturity", Kind::text, "COLUMN", "Maturity, or none", columns},
       {"count", Kind::text, "COLUMN", "Number of animals that each row stands for", columns},
       {"date", Kind::text, "COLUMN", "Date of capture", columns},
       {"midseason", Kind::text, "MM-DD", "Add a year to ages caught after this day (06-21)",
        columns},
       {"mature-from", Kind::text, "STAGE", "The first maturity stage that is mature", columns},
       {"mature-values", Kind::list, "A,B", "The maturity codes that are mature", columns},
       {"where", Kind::repeated, "TEST", "Keep some rows: sex=F, sex!=M, age=5..20", rows},
       {"by", Kind::list, "COLUMN", "Analyse each value of this column apart", rows},
       {"unsexed", Kind::text, "share", "Count animals of unknown sex for each sex chosen", rows},
       {"id", Kind::list, "COLUMN", "Names the animal, where one has several rows; or none", rows},
       {"hidden-rows", Kind::text, "WHAT", "The hidden rows of a workbook", rows},
       {"summary-rows", Kind::text, "WHAT", "The rows that seem totals or means", rows},
       {"table", Kind::text, "KIND", "The kind of table; by default its shape decides", form},
       {"drop-slips", Kind::toggle, "", "Leave out sizes that look like slips of unit or typing",
        rows},
       {"sheet", Kind::text, "NAME", "The sheet of a workbook or file of a zip, by name or number",
        form},
       {"min-length", Kind::number, "X", "The gear took nothing shorter; the fit allows for it",
        rows},
       {"length-weight", Kind::list, "A,B", "Weight = A length^B, in the units of the file", form},
       {"missing", Kind::repeated, "A,B",
        "Further codes for a missing value: X,Y; or age=98,99 for one column", form},
       {"plus-ages", Kind::text, "MEANING", "Whether 3+ is age 3, or 3 or older", form},
       {"age-unit", Kind::text, "UNIT", "The unit of the ages", form},
       {"length-unit", Kind::text, "UNIT", "A label for lengths, such as mm", form},
       {"decimal", Kind::text, "MARK", "The decimal mark, where 1,234 could be either", form},
       {"date-order", Kind::text, "ORDER", "Day or month first, where dates could be either", form},
       {"encoding", Kind::text, "NAME", "For old text files, such as windows-1250", form}});
  return flags;
}

std::optional<int> day_of_year(const Arguments& arguments, const std::string& flag) {
  if (!arguments.has(flag)) return {};
  return parse_day_of_year(arguments.text(flag), flag);
}

std::string input_path(const Arguments& arguments) {
  if (arguments.has("file")) return arguments.text("file");
  refuse("bad_option", "{0} needs a file of animals, as in `biphase {0} fish.csv`.",
         arguments.command().name);
}

ReadOptions read_options(const Arguments& arguments, const std::string& implied_response,
                         Purpose purpose) {
  return {.age = arguments.text("age"),
          .length = arguments.text("length"),
          .weight = arguments.text("weight"),
          .maturity = arguments.text("maturity"),
          .count = arguments.text("count"),
          .year = arguments.text("year"),
          .date = arguments.text("date"),
          .gonad_weight = arguments.text("gonad-weight"),
          .egg_volume = arguments.text("egg-volume"),
          .individual = arguments.text("individual"),
          .individual_T = arguments.text("individual-T"),
          .mature_from = arguments.text("mature-from"),
          .mature_values = arguments.list("mature-values"),
          .where = arguments.list("where"),
          .by = arguments.list("by"),
          .missing = arguments.list("missing"),
          .age_unit = arguments.text("age-unit"),
          .length_unit = arguments.text("length-unit"),
          .decimal = arguments.text("decimal"),
          .encoding = arguments.text("encoding"),
          .response =
              arguments.has("response") ? lower_case(arguments.text("response")) : implied_response,
          .length_weight = length_weight(arguments),
          .min_length = arguments.number("min-length").value_or(0),
          .date_order = lower_case(arguments.text("date-order")),
          .midseason = day_of_year(arguments, "midseason"),
          .sheet = arguments.text("sheet"),
          .share_unsexed = arguments.choice("unsexed") == "share",
          .drop_slips = arguments.toggle("drop-slips"),
          .purpose = purpose,
          .id = arguments.list("id"),
          .plus_ages = lower_case(arguments.text("plus-ages")),
          .hidden_rows = lower_case(arguments.text("hidden-rows")),
          .max_length = arguments.number("max-length"),
          .reads = arguments.list("reads"),
          .aged_by_length = is_by_length(arguments),
          .number_mature = arguments.text("number-mature"),
          .table = lower_case(arguments.text("table")),
          .summary_rows = lower_case(arguments.text("summary-rows"))};
}

Dataset read_input(const Arguments& arguments, const std::string& implied_response,
                   Purpose purpose) {
  std::string path = input_path(arguments);
  if (purpose == Purpose::ages) path = arguments.text("age-sample");
  if (purpose == Purpose::lengths) path = arguments.text("length-sample");
  return read_dataset(path, read_options(arguments, implied_response, purpose));
}

}  // namespace biphase::cli
