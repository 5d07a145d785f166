#include "analysis/fitting/group_errors.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "data/sample/left_out.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::optional<Notice> first_error(const GroupResult& group) {
  const bool has_fit = std::any_of(group.fits.begin(), group.fits.end(),
                                   [](const ModelFit& fit) { return !fit.error; });
  if (has_fit || group.adapted || !group.current.empty()) return {};
  return group.error || group.fits.empty() ? group.error : group.fits.front().error;
}

// Where nothing can be fitted, the rows that were left out are often the cause.
std::string rows_left_out(const InputAccount& input) {
  std::string text = lacking_sizes(input);
  for (const LeftOut& rows : input.left_out) {
    if (rows.rows <= input.rows_used) continue;
    text += fmt::format(" Of the {} rows, {} were left out: those {} ({}).", input.rows_read,
                        rows.rows, describe_reason(rows), describe_lines(rows));
  }
  return text;
}

}  // namespace

std::string lacking_sizes(const InputAccount& input) {
  std::vector<std::string> names;
  for (const auto& column : input.columns) {
    if (is_one_of(column.first, {"length", "weight"})) return "";
    names.push_back(column.second);
  }
  names.insert(names.end(), input.other_columns.begin(), input.other_columns.end());
  if (names.empty()) return "";
  std::erase(names, "");
  for (std::string& name : names) name = quote(name);
  return fmt::format(" No length was found among the columns {}.", list_in_words(names));
}

// Values that are fixed can rule out every curve through the animals of age 0.
Notice explained(Notice error, const GrowthData& data, const Plan& plan) {
  if (error.code != "no_fit" || plan.options.fix.empty() || data.sizes->ages.front() > 0)
    return error;
  error.message +=
      " Some animals here are of age 0, where a curve held to t0 = 0 or v0 = 0 has no size: "
      "give them their age in fractions of a year, or leave them out with --where.";
  return error;
}

void require_a_result(const Analysis& analysis) {
  if (std::all_of(analysis.groups.begin(), analysis.groups.end(), first_error)) {
    const Notice error = first_error(analysis.groups.front()).value();
    throw InputError(
        error.code,
        (analysis.groups.size() > 1 ? "No group could be analysed. In the first: " : "") +
            error.message + rows_left_out(analysis.input));
  }
}

void check_priors_used(const Analysis& analysis, const Plan& plan) {
  std::set<std::string> used;
  std::set<std::string> possible;
  for (const GroupResult& group : analysis.groups) {
    for (const ModelFit& fit : group.fits) {
      for (const PriorUsed& prior :
           fit.posterior ? fit.posterior->priors : std::vector<PriorUsed>{}) {
        possible.insert(prior.name);
        if (!prior.is_default) used.insert({prior.name, fit.model + "." + prior.name});
      }
    }
  }
  for (const auto& prior : plan.sampling.priors) {
    if (used.contains(prior.first) || possible.empty()) continue;
    refuse("unknown_parameter",
           "--prior names {}, which these models do not sample: it is unknown, fixed, or set by "
           "another prior. They sample {}.",
           quote(prior.first), list_in_words({possible.begin(), possible.end()}));
  }
}

}  // namespace biphase
