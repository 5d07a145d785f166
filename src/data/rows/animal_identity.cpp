#include "data/rows/animal_identity.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr const char* kAlike = "Rows with {} were taken as one animal";
constexpr const char* kCaughtOnce =
    "Each animal has a row {}. It was caught once, so it was taken at its age of capture alone";

// What the rows of supposed animals show. One animal has one size at an age, and grows.
struct Kinship {
  std::size_t animals = 0;
  std::size_t of_several_rows = 0;
  std::size_t repeats = 0;          // Further rows with the same age and size,
  std::size_t copies = 0;           // those of them that are the same in every cell,
  std::size_t resized = 0;          // rows with the same age and another size,
  std::size_t rereads = 0;          // rows with the same size and another age,
  std::size_t older = 0;            // and rows with another age and size.
  std::size_t of_several_ages = 0;  // Animals,
  std::size_t growing = 0;          // those of them that grow,
  std::size_t yearly = 0;           // and have a row for every year of age, from one capture.
  std::size_t old = 0;              // Animals two years above the youngest age or more,
  std::size_t whole = 0;            // and those of them that are yearly from that age on.
  std::set<std::size_t> spans{};

  [[nodiscard]] bool only_repeat(std::size_t against) const {
    return std::min(animals, repeats) > 20 * (resized + older + against);
  }
  [[nodiscard]] bool keep_their_size() const {
    return std::min(animals, repeats + rereads) > 20 * (resized + older);
  }
  // One or two may be different animals that were given the same number.
  [[nodiscard]] bool grow() const {
    return growing > std::min<std::size_t>(2, animals / 10) && 5 * growing >= 4 * of_several_ages;
  }
  [[nodiscard]] bool are_yearly() const { return yearly >= 5 && 5 * yearly >= 4 * of_several_ages; }
  [[nodiscard]] bool are_all_yearly() const { return yearly >= 4 && yearly == of_several_rows; }
  // With no name to go by. Unlike the groups in a table of means, animals end at many ages.
  [[nodiscard]] bool are_beyond_chance(std::size_t fewest) const {
    return are_yearly() && whole >= fewest && 5 * whole >= 4 * old && spans.size() >= 3;
  }
};

// Numbers that run from 1 in each haul name no animal twice. Animals that are listed again never
// come to more than they were. They keep their size, for a second reading; or are all of one age,
// for a ring; or are all there, and all older or all younger.
bool starts_again(const std::vector<double>& numbers, const std::vector<double>& ages,
                  const std::vector<double>& sizes) {
  std::vector<double> runs{0};
  bool are_rings = true;
  int resized_less_same = 0;
  std::array<int, 2> older_and_younger{};
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    if (numbers[row] != 1 && numbers[row] != runs.back() + 1) return false;
    if (numbers[row] == 1 && runs.back() > 1) runs.push_back(0);
    runs.back() = numbers[row];
    are_rings = are_rings && (numbers[row] == 1 || ages[row] == ages[row - 1]);
    if (runs.size() == 1) continue;
    const auto first = static_cast<std::size_t>(numbers[row]) - 1;
    resized_less_same += sizes[row] == sizes[first] ? -1 : 1;
    if (ages[row] != ages[first]) ++older_and_younger.at(ages[row] > ages[first] ? 0 : 1);
  }
  const auto [fewer, more] = std::minmax(older_and_younger[0], older_and_younger[1]);
  return !std::is_sorted(runs.rbegin(), runs.rend()) ||
         (!are_rings && resized_less_same > 2 &&
          (runs.front() != runs.back() || 10 * fewer > more));
}

class Identifier {
 public:
  Identifier(const Preview& preview, const ReadOptions& options, const ColumnPlan& plan, Columns by)
      : preview_(preview),
        plan_(plan),
        by_(std::move(by)),
        age_(plan.columns.at(Role::age)),
        measures_{age_},
        ages_(preview.numbers(age_)),
        lengths_(numbers_of(Role::length)),
        years_(numbers_of(Role::year)),
        is_given_(!options.id.empty()),
        for_catch_curve_(is_for_catch_curve(options) && !plan.has(Role::count)) {
    for (const double age : ages_) youngest_ = std::fmin(youngest_, std::max(age, 1.0));
    if (plan.has(Role::weight)) measures_.push_back(plan.columns.at(Role::weight));
    if (const auto length = column_for(Role::length, preview, plan)) measures_.push_back(*length);
    sized_ =
        std::count_if(lengths_.begin(), lengths_.end(), [](double length) { return length > 0; });
    if (is_padded(ages_)) found_.padded = measures_.back();
    for (const std::string& name : options.id)
      id_.push_back(named_column(preview.names(), name, "id"));
    const auto named = column_for(Role::individual, preview, plan);
    if (!is_given_ && named && !plan.uses(*named) &&
        !starts_again(preview.numbers(*named), ages_, preview.numbers(measures_.back())))
      id_ = {*named};
    for (std::size_t column = 0; column < preview.columns(); ++column) {
      if (plan.uses(column) || preview.name(column).empty() || column == named ||
          fits_any_role(preview.name(column), {Role::length, Role::weight, Role::maturity,
                                               Role::sex, Role::species, Role::year}))
        continue;
      others_.push_back(column);
    }
  }

  AnimalIdentity identify() {
    find();
    if (!found_.name.empty() && !found_.alike.empty()) doubt_second_ages();
    found_.is_numbered = !found_.name.empty() && is_numbered(found_.name[0]);
    return found_;
  }

 private:
  void find() {
    if (!plan_.has(Role::individual) && !find_both_ages() && !find_name() && !is_given_ &&
        !plan_.has(Role::count))
      find_counter();
    if (!is_given_ || found_.is_history) return;
    if (found_.name.empty()) found_.name = id_;
    take_as_alike(found_.name);
    const Kinship kin = kinship_under(found_.name);
    if (found_.evidence.empty() && 10 * kin.resized > kin.animals + kin.older + kin.rereads) {
      found_.evidence = fmt::format(kAlike, "the same " + in_words(id_) + ", age and size");
      found_.remedy =
          "But one has several sizes at an age, so those may be different animals. If IDs start "
          "again in each haul or lake, name that column too, as in --id A,B.";
    }
  }

  // Readers who disagree leave an animal two ages at one size, and neither can be preferred.
  void doubt_second_ages() {
    const Kinship kin = kinship_under(found_.name);
    if (kin.rereads <= kin.older) return;
    found_.doubted = found_.name;
    found_.doubt = notice_of(
        "repeated_rows",
        "The same {} and size come with another age in {} of the rows, and each was counted as an "
        "animal. If those are second readings, keep one reader's ages with --where.",
        in_words(found_.name), kin.rereads);
  }

  [[nodiscard]] std::vector<double> numbers_of(Role role) const {
    const auto column = column_for(role, preview_, plan_);
    return column ? preview_.numbers(*column) : std::vector(preview_.rows(), kNaN);
  }

  // A blank says nothing in a file with hardly any sizes.
  [[nodiscard]] bool is_sizeless(std::size_t row) const {
    return sized_ >= 10 && !(lengths_[row] > 0);
  }

  // A table of lengths at each ring, made long, keeps a row for each ring that an animal lacks. So
  // all ages have as many rows, and the sizes thin out.
  [[nodiscard]] bool is_padded(const std::vector<double>& rings) const {
    std::map<double, std::array<double, 2>> by_age;  // The rows, and those with a size.
    for (std::size_t row = 0; row < preview_.rows(); ++row) {
      if (std::isnan(rings[row])) continue;
      ++by_age[rings[row]][0];
      by_age[rings[row]][1] += lengths_[row] > 0 ? 1 : 0;
    }
    if (by_age.size() < 3) return false;
    const auto& young = std::next(by_age.begin())->second;
    const auto& old = std::next(by_age.rbegin())->second;
    return old[0] >= young[0] - 1 && old[1] < young[1];
  }

  [[nodiscard]] std::string in_words(const Columns& columns) const {
    return list_in_words(quoted_names(preview_.names(), columns));
  }

  void take_as_alike(const Columns& name) {
    found_.alike = joined(joined(name, by_), measures_);
    if (plan_.has(Role::year)) found_.alike.push_back(plan_.columns.at(Role::year));
  }

  // Whether most cells have a digit, so that one such as "lost" or "Mean" names no animal.
  [[nodiscard]] bool is_numbered(std::size_t column) const {
    const Rows& firsts = preview_.kinds(column).first_rows;
    const auto numbered = std::count_if(firsts.begin(), firsts.end(), [&](std::size_t row) {
      return has_digit(preview_.cell(row, column));
    });
    return 2 * static_cast<std::size_t>(numbered) > firsts.size();
  }

  // The rows of each animal that has a name. Under none, an animal ends where the age stops rising.
  [[nodiscard]] std::vector<Rows> animals_under(const Columns& name) const {
    const Preview::Kinds kinds = preview_.kinds(joined(name, by_));
    // No animal has so many rows.
    if (!name.empty() &&
        preview_.rows() > std::max<std::size_t>(500, 100 * kinds.first_rows.size()))
      return {};
    const bool has_numbers = !name.empty() && is_numbered(name[0]);
    std::vector<Rows> animals(kinds.first_rows.size());
    for (std::size_t row = 0; row < preview_.rows(); ++row) {
      if (std::isnan(ages_[row]) || (found_.padded && is_sizeless(row))) continue;
      if (name.empty()) {
        if (animals.back().empty() || ages_[row] <= ages_[animals.back().back()])
          animals.emplace_back();
        animals.back().push_back(row);
      } else if (!is_no_id(preview_.cell(row, name[0]), has_numbers)) {
        animals[kinds.of_row[row]].push_back(row);
      }
    }
    std::erase(animals, Rows{});
    return animals;
  }

  [[nodiscard]] Kinship kinship_under(const Columns& name) const {
    std::vector<Rows> animals = animals_under(name);
    Kinship kin{animals.size()};
    for (Rows& rows : animals) {
      std::sort(rows.begin(), rows.end(), [&](std::size_t a, std::size_t b) {
        return std::pair(ages_[a], a) < std::pair(ages_[b], b);
      });
      add_animal(rows, kin);
    }
    return kin;
  }

  void add_animal(const Rows& rows, Kinship& kin) const {
    bool grows = true;
    bool is_yearly = ages_[rows.front()] <= 2;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      const auto [before, row] = std::pair(rows[i - 1], rows[i]);
      const double older = ages_[row] - ages_[before];
      const double later = years_[row] - years_[before];
      const bool is_same_size = measures_.size() > 1 ? preview_.cell(row, measures_.back()) ==
                                                           preview_.cell(before, measures_.back())
                                                     : older == 0;
      ++(older == 0 ? (is_same_size ? kin.repeats : kin.resized)
                    : (is_same_size ? kin.rereads : kin.older));
      if (older == 0 && preview_.row(row).cells == preview_.row(before).cells) ++kin.copies;
      // The length at capture may follow that at the last ring.
      if (older == 0 && i + 1 == rows.size() && lengths_[row] >= lengths_[before]) break;
      grows = grows && older > 0 && !(lengths_[row] < 0.95 * lengths_[before]) &&
              !(later != 0 && std::abs(later - older) >= 1);
      is_yearly = is_yearly && grows && older == 1 && !(std::abs(later) > 0);
    }
    kin.of_several_rows += rows.size() > 1 ? 1 : 0;
    const bool is_old = ages_[rows.back()] >= youngest_ + 2;
    kin.old += is_old ? 1 : 0;
    if (rows.size() == 1 && ages_[rows.front()] <= youngest_) kin.spans.insert(1);
    if (ages_[rows.front()] == ages_[rows.back()]) return;
    ++kin.of_several_ages;
    kin.growing += grows ? 1 : 0;
    if (!is_yearly) return;
    ++kin.yearly;
    kin.spans.insert(rows.size());
    if (is_old && ages_[rows.front()] <= youngest_) ++kin.whole;
  }

  // How often each number in `counter` occurs, among the rows of each kind. Empty if a number is
  // one that no row of an animal could have.
  [[nodiscard]] std::vector<std::map<double, double>> count_numbers(
      std::size_t counter, const Preview::Kinds& kinds, const std::vector<double>* captures) const {
    std::vector<std::map<double, double>> counts(kinds.first_rows.size());
    for (std::size_t row = 0; row < preview_.rows(); ++row) {
      const double number = final_number(preview_.cell(row, counter));
      const double last = captures != nullptr ? (*captures)[row] : kOldestAge;
      // Past the last ring lies the edge, and then padding.
      if (captures != nullptr && number > last && (number == last + 1 || is_sizeless(row)))
        continue;
      if (number > std::floor(number) || number > last || last > kOldestAge) return {};
      if (!std::isnan(number + last)) ++counts[kinds.of_row[row]][number];
    }
    return counts;
  }

  enum class Numbering { none, once, with_edge };

  // A column numbers each animal's rows if, among the rows of a kind, each of its values is as
  // common as the first. A lake or a haul would not be. Numbers that run to the ages of capture end
  // there, though a ring may be lost, and the edge may be numbered as the last.
  [[nodiscard]] Numbering numbering(std::size_t counter, const Preview::Kinds& kinds,
                                    const std::vector<double>* captures = nullptr) const {
    const bool to_capture = captures != nullptr;
    const auto counts = count_numbers(counter, kinds, captures);
    double all = 0;
    double whole = 0;
    double even = 0;
    double uneven = 0;
    double edges = 0;  // Beyond one for every ten animals.
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
      if (counts[kind].empty()) continue;
      const auto [first, usual] = *counts[kind].begin();
      const double last = to_capture ? (*captures)[kinds.first_rows[kind]] : kNaN;
      ++all;
      if (first <= 1 && (!to_capture || counts[kind].rbegin()->first == last)) ++whole;
      for (const auto& [number, count] : counts[kind]) {
        if (number == first) continue;
        if (number == last) edges += count - 1.1 * usual;
        if (std::abs(count - usual) <= (to_capture ? 1 + usual / 10 : 0)) {
          even += count;
        } else if (number != last || count < usual || count > 2 * usual) {
          uneven += count;
        }
      }
    }
    if (whole < std::max(3.0, (to_capture ? 0.8 : 0.95) * all) ||
        even < std::max({6.0, all / 2, 4 * uneven}))
      return Numbering::none;
    return edges > 2 ? Numbering::with_edge : Numbering::once;
  }

  // In a long file that is sorted by ring, the first rows show only the first rings.
  [[nodiscard]] bool lies_beyond_first_rings(std::size_t column) const {
    const std::vector<double>& captures = preview_.numbers(column);
    return ages_.size() >= 1000 && fits_role(preview_.name(column), Role::age) &&
           !is_a_measurement(column) && std::is_sorted(ages_.begin(), ages_.end()) &&
           std::equal(ages_.begin(), ages_.end(), captures.begin(), std::less_equal()) &&
           Range{2 * ages_.back() + 2, 100}.contains(
               *std::max_element(captures.begin(), captures.end())) &&
           unit_in_name(preview_.name(column)) == unit_in_name(preview_.name(age_));
  }

  [[nodiscard]] double link_with_size(std::size_t column) const {
    return preview_.logs(column, measures_.back()).correlation();
  }

  // An ID that starts again in each haul has several.
  [[nodiscard]] bool has_one_age_to_an_id(std::size_t capture) const {
    const std::vector<Rows> animals = animals_under(id_);
    for (const Rows& rows : animals) {
      Range ages = kEmptyRange;
      for (const std::size_t row : rows) ages.widen_to(preview_.numbers(capture)[row]);
      if (ages.width() > 0) return false;
    }
    return !animals.empty();
  }

  // Where the age in use is that of capture, only an animal's last length is at that age.
  bool find_both_ages() {
    return std::any_of(others_.begin(), others_.end(), [&](std::size_t column) {
      if (!preview_.holds_numbers(column)) return false;
      Numbering rings = for_catch_curve_
                            ? numbering(age_, preview_.kinds(column), &preview_.numbers(column))
                            : Numbering::none;
      const bool is_capture =
          rings != Numbering::none || (for_catch_curve_ && lies_beyond_first_rings(column));
      if (!is_capture) {
        rings = numbering(column, preview_.kinds(age_), &ages_);
        if (rings == Numbering::none || measures_.size() < 2 ||
            !(link_with_size(column) > link_with_size(age_)))
          return false;
      }
      found_.counter = is_capture ? age_ : column;
      found_.capture = is_capture ? column : age_;
      if (!is_capture && is_padded(preview_.numbers(column))) found_.padded = measures_.back();
      if (!id_.empty() && has_one_age_to_an_id(*found_.capture)) found_.name = id_;
      found_.evidence =
          fmt::format(kCaughtOnce, "for each age up to " + in_words({*found_.capture}));
      found_.has_edge = rings == Numbering::with_edge;
      if (found_.has_edge && found_.name.empty()) {
        found_.remedy +=
            " Many have two rows at that age, perhaps a ring and the edge, and both were counted: "
            "name each animal in a column given as --id.";
      }
      if (!is_capture)
        found_.remedy += " To fit every length, give --age " + in_words({column}) + ".";
      return true;
    });
  }

  void find_counter() {
    if (measures_.size() < 2 || others_.empty()) return;
    const Preview::Kinds kinds = preview_.kinds(measures_);
    for (const std::size_t column : others_) {
      if (numbering(column, kinds) == Numbering::none) continue;
      take_as_alike({});
      found_.counter = column;
      found_.evidence =
          fmt::format(kAlike, "the same age and size, numbered by " + in_words({column}) + ",");
      found_.doubt.reset();
      return;
    }
  }

  // Numbers are often used again in each haul or lake, and an ID may have any heading or none.
  [[nodiscard]] std::vector<Columns> possible_names() const {
    std::vector<Columns> names;
    if (!id_.empty()) names.push_back(id_);
    if (plan_.has(Role::count) || measures_.size() < 2) return names;
    if (const auto year = column_for(Role::year, preview_, plan_); year && !id_.empty())
      names.push_back(joined(id_, {*year}));
    const std::size_t tried = std::min<std::size_t>(others_.size(), 12);
    for (std::size_t i = 0; i < tried; ++i) {
      if (!id_.empty()) names.push_back(joined(id_, {others_[i]}));
      if (is_given_) continue;
      names.push_back({others_[i]});
      if (id_.empty() && i > 0) names.push_back({others_[i - 1], others_[i]});
    }
    names.emplace_back();
    return names;
  }

  bool find_name() {
    for (const Columns& name : possible_names()) {
      const Kinship kin = kinship_under(name);
      const bool is_id = !name.empty() && name == id_;
      if (is_id ? kin.are_yearly() : kin.are_beyond_chance(8)) return take_histories(name, true);
      if (!found_.doubt &&
          (is_id ? kin.grow()
                 : kin.are_beyond_chance(4) || (!name.empty() && kin.are_all_yearly())))
        take_histories(name, false);
      if (!name.empty() && !is_given_ && !plan_.has(Role::count) && take_repeats(name, kin))
        return true;
    }
    return false;
  }

  // Only a heading that says ID lets rows be merged, and never those that are copies in full.
  bool take_repeats(const Columns& name, const Kinship& kin) {
    const bool is_id = name == id_;
    const bool are_common =
        kin.of_several_rows >= 10 && 3 * (kin.repeats + kin.rereads) > preview_.rows();
    if (!id_.empty() && name[0] == id_[0] && (is_id || are_common) &&
        kin.only_repeat(kin.rereads) && kin.repeats >= 5 && 2 * kin.copies < kin.repeats) {
      take_as_alike(found_.name = name);
      found_.evidence = fmt::format(kAlike, "the same " + in_words(name) + ", age and size");
      found_.doubt.reset();
      return true;
    }
    if (is_id ? kin.keep_their_size() || (are_common && kin.animals > kin.resized + kin.older)
              : !found_.doubt && name.size() == 1 && kin.only_repeat(0) &&
                    kin.of_several_rows >= 8 && !is_a_measurement(name[0]) &&
                    (preview_.rows() <= 3 * kin.animals ||
                     preview_.kinds(measures_.back()).first_rows.size() > 4)) {
      found_.doubted = name;
      found_.doubt = {
          "repeated_rows",
          fmt::format("The same {0} and size come again in {2} of the rows, and each was counted "
                      "as an animal. If they are one animal, give --id {0}{1}; if not, --id none.",
                      in_words(name),
                      kin.rereads > 0 ? ", or keep one reader's ages with --where" : "",
                      kin.repeats + kin.rereads)};
    } else if (is_id && kin.of_several_rows >= 10 && kin.resized > kin.animals &&
               kin.resized > 20 * (kin.older + kin.rereads)) {
      found_.doubted = name;
      found_.doubt = notice_of("repeated_rows",
                               "Each {} has one age but several sizes, and each row was counted as "
                               "an animal. If these are one animal's earlier sizes, keep only its "
                               "row at capture; if not, give --id none.",
                               in_words(name));
    }
    return false;
  }

  [[nodiscard]] bool is_a_measurement(std::size_t column) const {
    const std::vector<double>& values = preview_.numbers(column);
    return link_with_size(column) > 0.995 ||
           std::any_of(values.begin(), values.end(), [](double x) { return x > std::floor(x); });
  }

  // An animal was caught once, so for a catch curve it counts at its greatest age alone.
  bool take_histories(const Columns& name, bool are_yearly) {
    const std::string evidence =
        "for each of its ages, " +
        (name.empty() ? "one below the other" : "under one " + in_words(name));
    // Animals are numbered. Lakes and stocks, whose mean lengths lie as one animal's do, are named.
    const bool has_digits = name.size() != 1 || name == id_ || is_numbered(name[0]);
    if (are_yearly && has_digits) found_.name = name;
    found_.doubted = name;
    if (for_catch_curve_ && are_yearly && has_digits) {
      found_.is_history = true;
      found_.evidence = fmt::format(kCaughtOnce, evidence);
      found_.doubt.reset();
    } else if (has_digits) {
      found_.doubt = {"repeated_id",
                      fmt::format("An animal seems to have a row {}. If so, a catch curve is wrong "
                                  "and the intervals are too narrow: {}. If not, give --id none.",
                                  evidence,
                                  name.size() == 1 ? "use `fit --individual " + in_words(name) + "`"
                                                   : "give each an ID of its own, and name that "
                                                     "column in `fit --individual`")};
    } else if (for_catch_curve_) {
      found_.doubt = {
          "repeated_id",
          fmt::format("Each {0} has one row for each of its ages, and each row was "
                      "taken as an animal. If these are means, they give no catch curve. "
                      "If each {0} is one animal, give --id {0}; if each row is, --id "
                      "none.",
                      in_words(name))};
    }
    return true;
  }

  const Preview& preview_;
  const ColumnPlan& plan_;
  Columns by_;
  std::size_t age_;
  Columns measures_;  // The age, and the sizes whether they are fitted or not.
  const std::vector<double>& ages_;
  std::vector<double> lengths_;
  std::vector<double> years_;
  bool is_given_;
  bool for_catch_curve_;
  double youngest_ = kNaN;
  std::ptrdiff_t sized_ = 0;
  Columns id_;      // As given, or as its heading says.
  Columns others_;  // Unused, and headed as no trait is.
  AnimalIdentity found_;
};

}  // namespace

double final_number(std::string_view cell) {
  cell = without_plus(cell);
  if (const auto number = parse_number(cell, DecimalMark::usual))
    return *number >= 0 ? *number : kNaN;
  return parse_plain_number(cell.substr(cell.find_last_not_of("0123456789") + 1)).value_or(kNaN);
}

AnimalIdentity identify_animals(const Preview& preview, const ReadOptions& options,
                                const ColumnPlan& plan, const Columns& by) {
  if (options.id == std::vector<std::string>{"none"} || !plan.has(Role::age)) return {};
  return Identifier(preview, options, plan, by).identify();
}

}  // namespace biphase
