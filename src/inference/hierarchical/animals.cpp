#include "inference/hierarchical/animals.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {

std::vector<Animal> animals_of(const Sample& sample, Scatter scatter,
                               const std::vector<std::string>& names) {
  std::map<std::size_t, Animal> by_id;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!counts_for_growth(sample, row) || std::isnan(sample.individual[row])) continue;
    const auto id = static_cast<std::size_t>(sample.individual[row]);
    Animal& animal = by_id[id];
    animal.rows.age.push_back(sample.age[row]);
    animal.rows.length.push_back(sample.length[row]);
    animal.rows.count.push_back(count_in_row(sample, row));
    const double T = sample.last_juvenile_age.empty() ? kNaN : sample.last_juvenile_age[row];
    if (std::isnan(T)) continue;
    if (std::isnan(animal.known_T)) animal.known_T = T;
    if (T != std::floor(T) || T != animal.known_T) {
      refuse("bad_number",
             "Animal {} needs one whole last juvenile age in all its rows, but has {:g}. Correct "
             "the cell.",
             quote(names.at(id)), T);
    }
  }
  std::vector<Animal> animals;
  for (auto& [id, animal] : by_id) {
    animal.name = names.at(id);
    animal.rows.least_size = sample.least_size;
    animal.sizes = size_data(animal.rows, scatter, Detail::exact);
    animals.push_back(std::move(animal));
  }
  if (animals.size() < 3 || std::none_of(animals.begin(), animals.end(),
                                         [](const Animal& a) { return a.sizes.ages.size() > 1; })) {
    refuse("too_few_animals",
           "A fit to individuals needs at least 3 animals, and some measured at more than one age. "
           "Check the column given to --individual.");
  }
  return animals;
}

}  // namespace biphase
