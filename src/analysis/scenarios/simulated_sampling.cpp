#include "analysis/scenarios/simulated_sampling.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "data/limits.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "inference/sampling/age_length_key.hpp"
#include "support/allowed.hpp"
#include "support/interruption.hpp"
#include "support/notices.hpp"
#include "support/random.hpp"

namespace biphase {
namespace {

void read_with_error(const SimulateOptions& options, double youngest, Sample& sample) {
  Random random(options.seed, 1);
  sample.reads.assign(std::max<std::size_t>(options.reads.size(), 1), sample.age);
  for (std::vector<double>& readings : sample.reads) {
    for (double& age : readings) {
      const double rings = std::floor(age);
      age +=
          std::clamp(std::round(rings + options.ageing_cv * std::max(rings, 1.0) * random.normal()),
                     youngest, kOldestAge - 1) -
          rings;
    }
  }
  sample.age = sample.reads.front();
  sample.reads.resize(options.reads.size());
}

double usual_class_width(const std::vector<double>& lengths) {
  const auto ends = std::minmax_element(lengths.begin(), lengths.end());
  const double span = *ends.second - *ends.first;
  const std::vector<double> widths = round_widths(*ends.second, span);
  return *std::find_if(widths.begin(), widths.end() - 1,
                       [span](double width) { return span <= 30 * width; });
}

}  // namespace

void validate_sampling(const SimulateOptions& options, bool weights) {
  validate(options.selectivity);
  require_allowed("ageing-cv", options.ageing_cv);
  if (options.aged_per_class)
    require_within("aged-per-class", *options.aged_per_class, {1, kMostRows});
  if (options.length_class) require_positive("length-class", *options.length_class);
  if (options.length_class && !options.aged_per_class)
    refuse("conflicting_values",
           "--length-class belongs to --sampling by-length. Add it, or leave it out.");
  if (weights && (options.aged_per_class || is_selective(options.selectivity)))
    refuse("conflicting_values",
           "A model of mass has no lengths to be chosen by. Choose a model of length.");
  if (options.reads.empty()) return;
  std::set<std::string> names{"", "age", "length", "weight", "mature"};
  const std::size_t taken = names.size();
  names.insert(options.reads.begin(), options.reads.end());
  if (options.ageing_cv == 0 || options.reads.size() < 2 ||
      names.size() != taken + options.reads.size())
    refuse("bad_option",
           "--reads takes two or more new names for columns, and needs --ageing-cv. Write it like "
           "--reads read1,read2 --ageing-cv 0.1.");
}

void require_some_taken(std::size_t met, std::size_t taken) {
  stop_if_interrupted();
  if (met <= 10'000 * (taken + 10)) return;
  refuse("zero_selectivity",
         "The gear takes next to none of these animals. Check that its lengths suit their size.");
}

void age_as_sampled(const SimulateOptions& options, double youngest, Simulation& simulation) {
  Sample& sample = simulation.sample;
  if (options.ageing_cv > 0) read_with_error(options, youngest, sample);
  simulation.reads = options.reads;
  if (!options.aged_per_class) return;
  const double width = simulation.length_class.emplace(
      options.length_class ? *options.length_class : usual_class_width(sample.length));
  std::map<double, int> aged;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (++aged[std::floor(sample.length[row] / width)] <= *options.aged_per_class) continue;
    sample.age[row] = sample.maturity[row] = kNaN;
    for (std::vector<double>& readings : sample.reads) readings[row] = kNaN;
  }
}

}  // namespace biphase
