#include "data/columns/maturity_codes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <string_view>

#include <fmt/format.h>

#include "data/columns/column_names.hpp"
#include "data/sample/sample_rows.hpp"
#include "data/table/ices.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// A letter has a meaning only beside its partner: M and I are maturity, but M and F are sexes.
constexpr std::array<std::array<std::string_view, 2>, 4> kLetterPairs{
    {{"m", "i"}, {"y", "n"}, {"t", "f"}, {"a", "j"}}};

bool is_unknown(const Label& code) { return parse_plain_number(code.key).value_or(0) < 0; }

std::optional<double> meaning_of_word(std::string_view word) {
  if (word.ends_with('.')) word.remove_suffix(1);
  if (is_one_of(word, {"1", "true", "yes"})) return 1;
  if (is_one_of(word, {"0", "false", "no"})) return 0;
  return maturity_of_word(word);
}

bool has_key(const std::vector<Label>& codes, std::initializer_list<std::string_view> keys) {
  return std::any_of(codes.begin(), codes.end(),
                     [&](const Label& code) { return is_one_of(code.key, keys); });
}

bool has_roman_stages(const std::vector<Label>& codes) {
  return has_key(codes, {"ii", "iii", "iv"});
}

std::vector<double> ices_meanings(const std::vector<Label>& codes) {
  std::vector<double> meanings;
  // Beside II and III, an I is a Roman stage too, and to keep it alone would add only immature
  // fish.
  for (const Label& code : codes)
    meanings.push_back(code.key == "i" && has_roman_stages(codes) ? kNaN : ices_maturity(code.key));
  return meanings;
}

std::optional<std::vector<double>> plain_meanings(const std::vector<Label>& codes) {
  // Access and Visual Basic write yes as -1.
  const bool yes_is_negative =
      has_key(codes, {"0"}) && std::all_of(codes.begin(), codes.end(), [](const Label& code) {
        return code.key == "0" || is_unknown(code);
      });
  for (const auto& letters : kLetterPairs) {
    std::vector<double> meanings;
    for (const Label& code : codes) {
      std::optional<double> meaning = is_unknown(code) ? kNaN : meaning_of_word(code.key);
      if (yes_is_negative && code.key == "-1") meaning = 1;
      if (is_one_of(code.key, letters)) meaning = code.key == letters[0] ? 1 : 0;
      // Other stages in rows that --where dropped still show that 0 and 1 are stages too.
      if (!meaning && (code.rows_kept > 0 || parse_plain_number(code.key))) break;
      meanings.push_back(meaning.value_or(kNaN));
    }
    if (meanings.size() == codes.size()) return meanings;
  }
  return {};
}

// A stage in Arabic or Roman numerals. A letter after it, as in 2b or IIa, is a finer step.
std::optional<double> stage_of(std::string_view key) {
  constexpr std::array<std::string_view, 12> kRoman{"i",   "ii",   "iii", "iv", "v",  "vi",
                                                    "vii", "viii", "ix",  "x",  "xi", "xii"};
  if (key.starts_with("stage")) key = trim(key.substr(5));
  if (key.starts_with('x') && has_digit(key)) key.remove_prefix(1);  // As R heads a column.
  double step = 0;
  if (key.size() > 1 && key.back() >= 'a' && key.back() <= 'e') {
    step = (key.back() - 'a') / 10.0;
    key = trim(key.substr(0, key.size() - 1));
  }
  if (const auto number = parse_plain_number(key)) return *number + step;
  const auto* const roman = std::find(kRoman.begin(), kRoman.end(), key);
  if (roman == kRoman.end()) return {};
  return static_cast<double>(roman - kRoman.begin()) + 1 + step;
}

std::vector<double> meanings_from_stage(const LabelIndex& codes, const std::string& column,
                                        const std::string& first_mature) {
  const auto threshold = stage_of(lower_case(trim(first_mature)));
  if (!threshold) {
    refuse("bad_option",
           "--mature-from {} is not a stage. Give a number such as 3 or III, or list the mature "
           "codes with --mature-values.",
           quote(first_mature));
  }
  // ICES numbers its six stages 61 to 66, and surveys mix them with the older 1 to 4.
  const bool two_scales =
      has_key(codes.labels(), {"61", "62"}) && has_key(codes.labels(), {"1", "2", "3", "4"}) &&
      !has_key(codes.labels(), {"21", "22", "31", "32", "41", "42", "51", "52"});
  const auto on_one_scale = [two_scales](std::optional<double> stage) {
    return two_scales && stage >= 61 && stage <= 66 ? *stage - 60 : stage;
  };
  std::vector<double> meanings;
  for (const Label& code : codes.labels()) {
    const auto stage = on_one_scale(stage_of(code.key));
    if (!stage && code.rows_kept > 0) {
      refuse(
          "unknown_maturity_code",
          "--mature-from needs numbered stages, but line {} has {} in {}. The codes are {}. List "
          "the mature ones with --mature-values, or give those that mean unknown to --missing.",
          code.first_line, quote(code.text), quote(column), codes.describe());
    }
    meanings.push_back(
        !stage || is_unknown(code) ? kNaN : static_cast<double>(stage >= on_one_scale(threshold)));
  }
  return meanings;
}

std::vector<double> meanings_from_list(const LabelIndex& codes, const std::string& column,
                                       const std::vector<std::string>& mature,
                                       std::vector<Notice>& warnings) {
  std::vector<double> meanings;
  for (const Label& code : codes.labels()) meanings.push_back(is_unknown(code) ? kNaN : 0);
  std::vector<std::string> absent;
  for (const std::string& value : mature) {
    const std::string key = comparable(trim(value), DecimalMark::point);
    const auto found = std::find_if(codes.labels().begin(), codes.labels().end(),
                                    [&](const Label& code) { return code.key == key; });
    if (found == codes.labels().end()) {
      absent.push_back(quote(value));
    } else {
      meanings[static_cast<std::size_t>(found - codes.labels().begin())] = 1;
    }
  }
  if (absent.empty()) return meanings;
  const std::string message = fmt::format(
      "--mature-values names {}, which no row of {} has. Check the spelling: the codes "
      "are {}.",
      list_in_words(absent), quote(column), codes.describe());
  if (absent.size() == mature.size()) throw InputError("unknown_maturity_code", message);
  warnings.push_back({"unmatched_value", message});
  return meanings;
}

struct MeanAge {
  double n = 0;
  double sum = 0;

  void add(const MeanAge& more) { *this = {n + more.n, sum + more.sum}; }
  [[nodiscard]] double mean() const { return sum / n; }
};

// Lengths stand in where the file has no ages.
std::vector<MeanAge> mean_age_by_code(const Dataset& dataset, std::size_t codes) {
  const bool has_ages = dataset.input.columns.front().first == role_name(Role::age);
  std::vector<MeanAge> ages(codes);
  for (const Group& group : dataset.groups) {
    const Sample& sample = group.sample;
    const std::vector<double>& measures = has_ages ? sample.age : sample.length;
    for (std::size_t row = 0; row < std::min(sample.maturity.size(), measures.size()); ++row) {
      const double count = count_in_row(sample, row);
      if (!std::isnan(sample.maturity[row] + measures[row]))
        ages[static_cast<std::size_t>(sample.maturity[row])].add({count, count * measures[row]});
    }
  }
  return ages;
}

// The codes that stand apart from the scale of stages, and so may mean unknown.
std::vector<std::string> stray_stages(const MaturityColumn& column,
                                      const std::vector<double>& meanings, const Dataset& dataset) {
  std::vector<std::string> strays;
  const std::vector<Label>& labels = column.codes.labels();
  const std::vector<MeanAge> ages = mean_age_by_code(dataset, labels.size());
  MeanAge immature;
  MeanAge mature;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (!std::isnan(meanings[i])) (meanings[i] == 1 ? mature : immature).add(ages[i]);
  }
  const auto stage = [&](std::size_t i) { return stage_of(labels[i].key).value_or(kNaN); };
  for (std::size_t high = 0; high < labels.size(); ++high) {
    // A second scale starts after a gap, and has more stages above its first.
    bool after_gap = meanings[high] == 1 && ages[high].n >= 3;
    bool has_next = false;
    bool above_mature = false;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      const double step = stage(i) - stage(high);
      after_gap = after_gap && !(step < 0 && step > -3);
      has_next = has_next || (step > 0 && step <= 3);
      above_mature = above_mature || (step < 0 && meanings[i] == 1);
    }
    if (!after_gap || !above_mature || !(mature.mean() > immature.mean())) continue;
    const double place = (ages[high].mean() - immature.mean()) / (mature.mean() - immature.mean());
    // Animals that were not staged are of every age.
    if (!has_next && place < 0.9 - 2 / std::sqrt(ages[high].n)) strays.push_back(labels[high].key);
    if (!has_next || !(place < 0.4)) continue;
    refuse("unknown_maturity_code",
           "Column {} seems to hold two scales: the animals at stage {} (first at line {}) are as "
           "young as the immature ones. The codes are {}. List the mature ones with "
           "--mature-values, in place of --mature-from.",
           quote(column.name), quote(labels[high].text), labels[high].first_line,
           column.codes.describe());
  }
  return strays;
}

}  // namespace

std::optional<double> maturity_of_word(std::string_view word) {
  if (word.ends_with('s')) word.remove_suffix(1);
  if (is_one_of(word, {"mature", "mat", "adult", "ad", "adu"})) return 1;
  if (is_one_of(word, {"immature", "immat", "imm", "im", "not mature", "juvenile", "juv"}))
    return 0;
  return {};
}

bool names_a_stage(std::string_view name, const ReadOptions& options) {
  const std::string key = lower_case(name);
  return (key != "x" && stage_of(key)) ||
         std::any_of(options.mature_values.begin(), options.mature_values.end(),
                     [&](const std::string& value) { return lower_case(trim(value)) == key; });
}

bool says_unstaged(std::string_view code) {
  for (const std::string_view start :
       {"ind",    "unk",     "undet",   "unst",   "uncl",   "unid",   "uncer",
        "unsu",   "unsex",   "unass",   "unbest", "unex",   "abnorm", "not sta",
        "not ex", "not rec", "not det", "not k",  "not ch", "no d"}) {
    if (code.starts_with(start)) return true;
  }
  return is_one_of(code, {"u", "un", "uk", "ud", "x", "und", "ns", "nr", "nk", "n/d", "other"});
}

std::vector<double> interpret_maturity(const MaturityColumn& maturity, const ReadOptions& options,
                                       std::vector<Notice>& warnings) {
  const LabelIndex& codes = maturity.codes;
  const std::string& column = maturity.name;
  if (!options.mature_from.empty()) {
    if (has_roman_stages(codes.labels()) && has_key(codes.labels(), {"2", "3", "4", "62"})) {
      add_warning(warnings, "doubtful_maturity_code",
                  "Column {} has both Roman and Arabic stages, and they were taken as one scale. "
                  "If they are two, list the mature codes with --mature-values.",
                  quote(column));
    }
    return meanings_from_stage(codes, column, options.mature_from);
  }
  if (!options.mature_values.empty()) {
    return meanings_from_list(codes, column, options.mature_values, warnings);
  }
  // 0 is no stage of ICES, so with it someone has already recoded the column.
  if (maturity.from_ices && !has_key(codes.labels(), {"0"})) {
    std::vector<double> meanings = ices_meanings(codes.labels());
    if (std::find(meanings.begin(), meanings.end(), 1) != meanings.end() ||
        has_key(codes.labels(), {"1", "61"}))
      return meanings;
  }
  if (auto meanings = plain_meanings(codes.labels())) return *meanings;
  if (maturity.from_headings) {
    refuse("unknown_maturity_code",
           "The columns {} seem to hold the numbers at each stage. List those of the mature with "
           "--mature-values A,B.",
           codes.describe());
  }
  refuse("unknown_maturity_code",
         "The maturity column {} holds {}. Say which are mature: --mature-from STAGE for the first "
         "mature stage, or --mature-values A,B for a list. Use --missing for codes that mean "
         "unknown, or --maturity none to leave the column out.",
         quote(column), codes.describe());
}

void account_for_maturity(const MaturityColumn& maturity, const std::vector<double>& meanings,
                          const ReadOptions& options, Dataset& dataset) {
  std::vector<std::string> strays;
  if (!options.mature_from.empty()) strays = stray_stages(maturity, meanings, dataset);
  const std::string& column = maturity.name;
  const std::vector<Label>& labels = maturity.codes.labels();
  std::vector<std::size_t> order(labels.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return comes_before(labels[a], labels[b]); });
  double stage_before = kNaN;
  std::vector<std::string> unknown;
  std::size_t of_unknown = 0;
  std::size_t staged = 0;
  for (const std::size_t i : order) {
    const Label& label = labels[i];
    const double stage = parse_plain_number(label.key).value_or(kNaN);
    if (is_one_of(label.key, {"9", "99", "999"}) && !(stage <= stage_before + 2))
      strays.push_back(label.key);
    stage_before = stage;
    if (label.rows_kept == 0) continue;
    MaturityCode& code =
        dataset.input.maturity_codes.emplace_back(MaturityCode{label.text, label.rows_kept});
    if (!is_unknown(label)) staged += label.rows_kept;
    if (std::isnan(meanings[i])) {
      if (is_unknown(label)) continue;
      unknown.push_back(quote(label.text));
      of_unknown += label.rows_kept;
      continue;
    }
    code.mature = meanings[i] == 1;
    if (std::count(strays.begin(), strays.end(), label.key) == 0 && !says_unstaged(label.key))
      continue;
    add_warning(dataset.warnings, "doubtful_maturity_code",
                "The maturity code {} (first at line {}) was taken as {}. If it means unknown, "
                "give --missing {}.",
                quote(label.text), label.first_line, *code.mature ? "mature" : "immature",
                quote(column + "=" + label.text));
  }
  if (20 * of_unknown <= staged) return;
  add_warning(dataset.warnings, "unknown_stages",
              "{} of the {} rows with a stage have {}, taken as of unknown maturity. If those "
              "animals are mostly mature, or mostly immature, A50 and L50 are biased. To use them, "
              "list the mature codes with --mature-values.",
              of_unknown, staged, list_in_words(unknown, "or", 12));
}

}  // namespace biphase
