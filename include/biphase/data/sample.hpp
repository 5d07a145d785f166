#pragma once

#include <cstddef>
#include <iosfwd>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "biphase/notice.hpp"
#include "biphase/selectivity.hpp"

namespace biphase {

/// Numbers of animals by whole age, from 0. The two have the same length.
struct NumbersAtAge {
  std::vector<double> exact{};
  std::vector<double> at_least{};  ///< In a plus group that starts at this age.
};

/// Animals, one to a row. A column is either empty or as long as `age`; NaN marks a missing cell.
struct Sample {
  std::vector<double> age{};  ///< In years.
  std::vector<double> length{};
  std::vector<double> weight{};      ///< Growth is fitted to it where `length` is empty.
  std::vector<double> maturity{};    ///< 1 for mature, 0 for immature.
  std::vector<double> count{};       ///< Animals that the row stands for; 1 each when empty.
  std::vector<double> plus_group{};  ///< 1 where the age is only a minimum, as in "10+".
  std::vector<double> year{};        ///< Of capture.
  std::vector<double> day{};         ///< Of capture, from 1 on 1 January.
  std::vector<double> gonad_weight{};
  std::vector<double> individual{};         ///< A place in the dataset's `individuals`.
  std::vector<double> last_juvenile_age{};  ///< Of that individual, where it is known.
  double least_size = 0;  ///< The size below which no animal could have been sampled.
  /// Those that a choice by age, size or maturity kept out of the rows; they bend a catch curve.
  NumbersAtAge unselected{};
  double greatest_size = std::numeric_limits<double>::infinity();  ///< As `least_size`, from above.
  std::vector<std::vector<double>> reads{};  ///< A column for each repeated reading of age.
};

/// Pairs of a name and a text, in the order given.
using Labels = std::vector<std::pair<std::string, std::string>>;

struct Group {
  Labels labels{};  ///< The value of each `by` column; empty for an undivided file.
  Sample sample{};
};

/// Rows that one reason keeps out of the growth fit.
struct LeftOut {
  std::string reason;
  std::size_t rows = 0;
  std::vector<std::size_t> first_lines{};
};

/// One value of the maturity column, and what it was taken to mean.
struct MaturityCode {
  std::string code;
  std::size_t rows = 0;
  std::optional<bool> mature{};  ///< Absent for a code that means unknown.
};

/// One value of the sex column, and what it was taken to mean.
struct SexCode {
  std::string code;
  std::size_t rows = 0;
  std::string sex{};  ///< "female", "male", "unknown", or "other" for a code such as 1.
};

/// Weight = a * length^b, in the units of the file.
struct LengthWeight {
  double a = 1;
  double b = 3;
};

/// What was taken from a file. `rows_read` is `rows_used` plus all of `left_out`.
struct InputAccount {
  std::string file{};
  std::string sheet{};             ///< Of a workbook.
  Labels columns{};                ///< Each role, and the name of the column that filled it.
  std::string age_unit = "years";  ///< In the file; a sample's ages are always in years.
  std::string length_unit{};       ///< Empty when unknown.
  std::string weight_unit{};
  std::string response = "length";  ///< Or "weight". It only reports what the sample has.
  std::optional<LengthWeight> length_weight{};
  std::vector<MaturityCode> maturity_codes{};
  std::size_t rows_read = 0;
  std::size_t rows_used = 0;
  std::vector<LeftOut> left_out{};
  std::size_t ages_advanced = 0;  ///< By a year, for being caught after mid-season.
  std::vector<SexCode> sex_codes{};
  std::vector<std::string> other_columns{};  ///< Those that fill no role.
};

struct Dataset {
  InputAccount input{};
  std::vector<Group> groups{};
  std::vector<Notice> warnings{};
  std::vector<std::string> individuals{};  ///< Their names.
  /// The lengths of the catch, where the file has them too and was read as `aged_by_length`.
  std::shared_ptr<const Dataset> length_sample{};
};

/// Decides which columns are read, and so must match the analysis: only `mortality` reads years,
/// and only `reproduction` gonads. `ages` reads a separate age sample with the options of the main
/// file, as far as it has the same columns, and `lengths` likewise a length sample.
enum class Purpose { growth, mortality, reproduction, ages, lengths, maturity, ageing };

/// Each field matches the command-line flag of the same name; see docs/input.md.
struct ReadOptions {
  // Column names. An empty one is looked for by its usual names, and "none" is not looked for.
  std::string age{};
  std::string length{};
  std::string weight{};
  std::string maturity{};
  std::string count{};
  std::string year{};
  std::string date{};
  std::string gonad_weight{};
  std::string egg_volume{};
  std::string individual{};
  std::string individual_T{};

  std::string mature_from{};
  std::vector<std::string> mature_values{};
  std::vector<std::string> where{};
  std::vector<std::string> by{};
  std::vector<std::string> missing{};  ///< Further codes for a missing cell: A,B or COLUMN=A,B.
  std::string age_unit{};
  std::string length_unit{};
  std::string decimal{};  ///< "point" or "comma", where the file leaves it open.
  std::string encoding{};
  /// "length" or "weight": the size that is read. By default, length if there is one.
  std::string response{};
  /// With the response "weight" and no `weight` column named, weights are made from lengths.
  std::optional<LengthWeight> length_weight{};
  double min_length = 0;           ///< The gear took nothing shorter; shorter animals are left out.
  std::string date_order{};        ///< "dmy" or "mdy", where the file leaves it open.
  std::optional<int> midseason{};  ///< A day of the year. Animals caught after it are a year older.
  std::string sheet{};             ///< A name, or a number from 1.
  bool share_unsexed = false;      ///< Animals of unknown sex count for each sex chosen.
  bool drop_slips = false;  ///< Sizes that look like slips are left out, not only pointed out.
  Purpose purpose = Purpose::growth;
  /// Rows that agree in these columns, and in age and size, are one animal; {"none"} says that each
  /// row is one. By default the values decide.
  std::vector<std::string> id{};
  std::string
      plus_ages{};  ///< "exact" or "minimum": what "3+" means. By default the values decide.
  std::string hidden_rows{};  ///< "keep" or "drop". By default they are kept, with a warning.
  std::optional<double> max_length{};  ///< As `min_length`, from above.
  std::vector<std::string> reads{};    ///< The columns of repeated readings of age.
  bool aged_by_length = false;         ///< Animals with a length but no age then count as used.
  std::string number_mature{};  ///< The column of numbers or shares mature, for Purpose::maturity.
  /// "animals", "key", "catch" or "maturity": the kind of table. By default its shape decides.
  std::string table{};
  std::string summary_rows{};  ///< "keep" or "drop". By default they are dropped, with a warning.
};

/// Reads a table of animals; the path "-" is standard input. Throws InputError rather than guess.
[[nodiscard]] Dataset read_dataset(const std::string& path, const ReadOptions& options = {});

/// The same from a stream. `name` stands for it in messages.
[[nodiscard]] Dataset read_dataset(std::istream& bytes, const std::string& name,
                                   const ReadOptions& options = {});

/// What is published of a stock. Its lengths are in any one unit, and its ages in years.
struct StockParameters {
  std::optional<double> Linf{};  ///< Of von Bertalanffy's curve, as are the next two.
  std::optional<double> K{};
  std::optional<double> t0{};
  std::optional<double> L50{};
  std::optional<double> A50{};
  std::optional<double> stock_oldest_age{};  ///< The greatest found when it was little fished.
  std::optional<double> oldest_age{};        ///< The species' record.
  std::optional<double> current_mortality{};
  bool unfished = false;
};

struct PublishedStock {
  Labels labels{};
  StockParameters parameters{};
  std::size_t line = 0;  ///< Of its file, if it has one.
};

struct StockTable {
  InputAccount input{};
  std::vector<PublishedStock> stocks{};
  std::vector<Notice> warnings{};
};

/// Reads a table with a stock to a row. Of the options it takes `where`, `by` (the columns that
/// name a stock), `missing`, and those on the form of the file. Throws as `read_dataset` does.
[[nodiscard]] StockTable read_stocks(const std::string& path, const ReadOptions& options = {});

}  // namespace biphase
