#include "data/rows/animal_identity.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr const char* kAlike = "Rows with {} were taken as one animal";
constexpr const char* kCaughtOnce =
    "Each animal has a row {}. It was caught once, so it was taken at its age of capture alone";

class Identifier {
 public:
  Identifier(const Preview& preview, const ReadOptions& options, const ColumnPlan& plan,
             const Columns& by)
      : preview_(preview),
        plan_(plan),
        by_(by),
        rows_(preview, plan, by),
        age_(plan.columns.at(Role::age)),
        measures_(rows_.measures()),
        ages_(preview.numbers(age_)),
        is_given_(!options.id.empty()),
        for_catch_curve_(is_for_catch_curve(options) && !plan.has(Role::count)) {
    for (const std::string& name : options.id)
      id_.push_back(named_column(preview.names(), name, "id"));
    const auto named = column_for(Role::individual, preview, plan);
    if (!is_given_ && named && !plan.uses(*named) && !rows_.starts_again(*named)) id_ = {*named};
    for (std::size_t column = 0; column < preview.columns(); ++column) {
      if (plan.uses(column) || preview.name(column).empty() || column == named ||
          fits_any_role(preview.name(column), {Role::length, Role::weight, Role::maturity,
                                               Role::sex, Role::species, Role::year}))
        continue;
      others_.push_back(column);
    }
  }

  AnimalIdentity identify() {
    if (!plan_.has(Role::individual) && !find_both_ages() && !find_name() && !is_given_ &&
        !plan_.has(Role::count))
      find_counter();
    if (is_given_ && !found_.is_history) {
      if (found_.name.empty()) found_.name = id_;
      take_as_alike(found_.name);
    }
    if (!found_.name.empty() && !found_.alike.empty()) doubt_merging();
    found_.is_numbered = !found_.name.empty() && rows_.is_numbered(found_.name[0]);
    if (found_.is_history || found_.capture) {
      const Kinship kin = rows_.kinship_under(found_.name);
      found_.has_years_of_growth = 2 * kin.dated > kin.older;
    }
    if (rows_.is_padded()) found_.padded = measures_.back();
    return found_;
  }

 private:
  void doubt_merging() {
    const Kinship kin = rows_.kinship_under(found_.name);
    if (found_.evidence.empty() && 10 * kin.resized > kin.animals + kin.older + kin.rereads) {
      found_.evidence = fmt::format(kAlike, "the same " + in_words(id_) + ", age and size");
      found_.remedy =
          "But one has several sizes at an age, so those may be different animals. If IDs start "
          "again in each haul or lake, name that column too, as in --id A,B.";
    }
    // Readers who disagree leave an animal two ages at one size, and neither can be preferred.
    if (kin.rereads <= kin.older) return;
    found_.doubted = found_.name;
    found_.doubt = notice_of(
        "repeated_rows",
        "The same {} and size come with another age in {} of the rows, and each was counted as an "
        "animal. If those are second readings, keep one reader's ages with --where.",
        in_words(found_.name), kin.rereads);
  }

  [[nodiscard]] std::string in_words(const Columns& columns) const {
    return list_in_words(quoted_names(preview_.names(), columns));
  }

  void take_as_alike(const Columns& name) {
    found_.alike = joined(joined(name, by_), measures_);
    if (plan_.has(Role::year)) found_.alike.push_back(plan_.columns.at(Role::year));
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
    const std::vector<Rows> animals = rows_.animals_under(id_);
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
      Numbering rings = for_catch_curve_ ? rows_.numbering(age_, preview_.kinds(column),
                                                           &preview_.numbers(column))
                                         : Numbering::none;
      const bool is_capture =
          rings != Numbering::none || (for_catch_curve_ && lies_beyond_first_rings(column));
      if (!is_capture) {
        rings = rows_.numbering(column, preview_.kinds(age_), &ages_);
        if (rings == Numbering::none || measures_.size() < 2 ||
            !(link_with_size(column) > link_with_size(age_)))
          return false;
      }
      found_.counter = is_capture ? age_ : column;
      found_.capture = is_capture ? column : age_;
      if (!is_capture) rows_.look_for_padding(preview_.numbers(column));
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
      if (rows_.numbering(column, kinds) == Numbering::none) continue;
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
      const Kinship kin = rows_.kinship_under(name);
      const bool is_id = !name.empty() && name == id_;
      if (is_id ? kin.are_yearly() : kin.are_beyond_chance(8)) return take_histories(name, true);
      // A few animals are no evidence under a name that is one of many tried.
      const bool is_far_fetched =
          !is_id && !name.empty() && (name.size() > 1 ? id_.empty() : is_a_measurement(name[0]));
      if (!found_.doubt && !is_far_fetched &&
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
                    kin.of_several_rows >= 5 && !is_a_measurement(name[0]) &&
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
    return link_with_size(column) > 0.995 || !preview_.are_whole(column);
  }

  // An animal was caught once, so for a catch curve it counts at its greatest age alone.
  bool take_histories(const Columns& name, bool are_yearly) {
    const std::string evidence =
        "for each of its ages, " +
        (name.empty() ? "one below the other" : "under one " + in_words(name));
    // Animals are numbered. Lakes and stocks, whose mean lengths lie as one animal's do, are named.
    const bool has_digits = name.size() != 1 || name == id_ || rows_.is_numbered(name[0]);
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
  const Columns& by_;
  AnimalRows rows_;
  std::size_t age_;
  const Columns& measures_;
  const std::vector<double>& ages_;
  bool is_given_;
  bool for_catch_curve_;
  Columns id_;      // As given, or as its heading says.
  Columns others_;  // Unused, and headed as no trait is.
  AnimalIdentity found_;
};

}  // namespace

AnimalIdentity identify_animals(const Preview& preview, const ReadOptions& options,
                                const ColumnPlan& plan, const Columns& by) {
  if (options.id == std::vector<std::string>{"none"} || !plan.has(Role::age)) return {};
  return Identifier(preview, options, plan, by).identify();
}

}  // namespace biphase
