#pragma once

#include <map>
#include <set>
#include <vector>

#include "data/columns/column_plan.hpp"
#include "support/range.hpp"

namespace biphase {

/// What the rows of supposed animals show. One animal has one size at an age, and grows.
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
  std::size_t yearly = 0;           // and have a row for every year of age.
  std::size_t old = 0;              // Animals two years above the youngest age or more,
  std::size_t whole = 0;            // and those of them that are yearly from that age on.
  std::set<std::size_t> spans{};
  std::size_t dated = 0;       // Rows that are a year older a year later,
  Range births = kEmptyRange;  // and their year classes.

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
  // One year class, sampled each year and numbered from 1, would look the same.
  [[nodiscard]] bool are_yearly() const {
    return yearly >= 5 && 5 * yearly >= 4 * of_several_ages && (dated == 0 || births.width() > 0);
  }
  [[nodiscard]] bool are_all_yearly() const { return yearly >= 4 && yearly == of_several_rows; }
  // With no name to go by. Unlike the groups in a table of means, animals end at many ages.
  [[nodiscard]] bool are_beyond_chance(std::size_t fewest) const {
    return are_yearly() && whole >= fewest && 5 * whole >= 4 * old && spans.size() >= 3;
  }
};

enum class Numbering { none, once, with_edge };

/// The evidence on whether some rows of a table are one animal's.
class AnimalRows {
 public:
  /// `by` are the columns that make groups, within each of which a name is one animal's.
  AnimalRows(const Preview& preview, const ColumnPlan& plan, Columns by);

  /// The age, and the sizes whether they are fitted or not.
  [[nodiscard]] const Columns& measures() const { return measures_; }
  [[nodiscard]] bool is_padded() const { return is_padded_; }
  void look_for_padding(const std::vector<double>& rings);
  [[nodiscard]] bool is_numbered(std::size_t column) const;
  [[nodiscard]] bool starts_again(std::size_t column) const;
  [[nodiscard]] std::vector<Rows> animals_under(const Columns& name) const;
  [[nodiscard]] Kinship kinship_under(const Columns& name) const;
  [[nodiscard]] Numbering numbering(std::size_t counter, const Preview::Kinds& kinds,
                                    const std::vector<double>* captures = nullptr) const;

 private:
  [[nodiscard]] bool is_sizeless(std::size_t row) const;
  [[nodiscard]] bool have_one_size(std::size_t a, std::size_t b) const;
  void add_animal(const Rows& rows, Kinship& kin) const;
  [[nodiscard]] std::vector<std::map<double, double>> count_numbers(
      std::size_t counter, const Preview::Kinds& kinds, const std::vector<double>* captures) const;

  const Preview& preview_;
  Columns by_;
  Columns measures_;
  const std::vector<double>& ages_;
  const std::vector<double>& lengths_;
  const std::vector<double>& years_;
  double youngest_ = kNaN;
  std::ptrdiff_t sized_;
  bool is_padded_ = false;
};

/// The number that ends a cell such as "3", "3+" or "anu3"; or NaN.
[[nodiscard]] double final_number(std::string_view cell);

/// Among IDs that are numbered, a word such as "lost" is none.
[[nodiscard]] inline bool is_no_id(std::string_view cell, bool is_numbered) {
  return is_missing(cell) || cell.starts_with('-') || (is_numbered && !has_digit(cell));
}

}  // namespace biphase
