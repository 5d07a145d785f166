#include "job.h"

#include <algorithm>

#include "commands/commands.hpp"
#include "report/values/common.hpp"
#include "support/interruption.hpp"
#include "wording.h"

namespace biphase::r {
namespace {

// A group's animals, with what each fit makes of them.
Value animals_of(const Sample& sample, const std::vector<ModelFit>& fits) {
  Value columns{{"age", Value::Numbers{sample.age}}};
  for (const auto& [name, values] :
       {std::pair("length", &sample.length), std::pair("weight", &sample.weight),
        std::pair("mature", &sample.maturity), std::pair("count", &sample.count)}) {
    if (!values->empty()) columns[name] = Value::Numbers{*values};
  }
  Value::List fitted;
  for (const ModelFit& fit : fits) {
    Value& own = fitted.emplace_back(Value{{"fitted", Value::Numbers{fit.fitted_sizes}},
                                           {"sigma", Value::Numbers{fit.fitted_sigmas}}});
    if (!fit.posterior) continue;
    for (const auto& column : fit.posterior->draws)
      own["draws"][column.first] = Value::Numbers{column.second};
  }
  return {{"sample", columns}, {"fits", fitted}};
}

}  // namespace

void Job::run(const std::map<std::string, std::vector<std::string>>& flags) {
  try {
    for (const auto& flag : flags) arguments_.set(flag.first, flag.second);
    cli::run_command(arguments_, *this);
  } catch (const Interrupted&) {
    answer["error"] = plain(Notice{"interrupted", "The work was interrupted."});
  } catch (const std::exception& error) {
    answer["error"] = plain(cli::failure_of(error));
  }
  answer["curves"] = nullptr;  // The last place, which to_r fills.
}

void Job::deliver(const cli::Result& result) {
  illustrate(result.document, result.figures);
  if (figures_alone_) return;
  Value& values = answer["result"] = arguments_.with_provenance(result.values());
  // Long rows do not outlast the result.
  Value& last = std::get<Value::Record>(values.content).back().value;
  if (const auto* const rows = std::get_if<Value::Rows>(&last.content)) {
    Value::List all;
    for (std::size_t i = 0; i < rows->count; ++i) all.push_back(rows->at(i));
    last = std::move(all);
  }
  write(result.csv());
  Document document = in_words_of_r(result.document());
  answer["report"] = to_text(unfolded(document));
  const auto fold = std::find_if(document.begin(), document.end(), [](const Block& block) {
    return std::holds_alternative<Fold>(block) && !std::get<Fold>(block).is_open;
  });
  if (fold != document.end()) {
    *fold = Paragraph{"summary() gives " + std::get<Fold>(*fold).contents + "."};
    answer["answer"] = to_text({document.begin(), fold + 1});
  }
  warn(result.warnings);
  for (std::size_t g = 0; result.dataset != nullptr && g < result.dataset->groups.size(); ++g) {
    const std::vector<ModelFit>& fits = result.analysis->groups[g].fits;
    answer["groups"].push_back(animals_of(result.dataset->groups[g].sample, fits));
    curves.emplace_back();
    for (const ModelFit& fit : fits) curves.back().push_back(fit.curve_at);
  }
}

void Job::illustrate(const std::function<Document()>& /*document*/,
                     const std::function<Figures()>& figures) {
  if (with_figures_ && figures) answer["figures"] = plain(figures());
}

void Job::warn(const std::vector<Notice>& warnings) {
  for (const Notice& warning : warnings) answer["warnings"].push_back(cli::with_gravity(warning));
}

void Job::remark(const Document& document) { answer["report"] = to_text(in_words_of_r(document)); }

}  // namespace biphase::r
