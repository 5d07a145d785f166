#include "job.h"

#include <algorithm>
#include <new>

#include "support/interruption.hpp"
#include "support/parallel.hpp"
#include "wording.h"

namespace biphase::r {

void Job::run(const std::map<std::string, std::vector<std::string>>& flags) {
  try {
    for (const auto& flag : flags) arguments_.set(flag.first, flag.second);
    (void)arguments_.whole("seed");
    with_threads(arguments_.whole("threads").value_or(0),
                 [&] { arguments_.command().run(arguments_, *this); });
  } catch (const InputError& error) {
    kept.error = {error.notice().code, in_words_of_r(error.what())};
  } catch (const Interrupted&) {
    kept.error = {"interrupted", "The work was interrupted."};
  } catch (const std::bad_alloc&) {
    kept.error = {"out_of_memory", "This machine ran out of memory. Try a smaller job."};
  } catch (const std::exception& error) {
    kept.error = {"failed", in_words_of_r(error.what())};
  }
}

void Job::deliver(const cli::Result& result) {
  illustrate(result.document, result.figures);
  if (figures_alone_) return;
  kept.values = with_provenance(arguments_.provenance(), result.values());
  // Long rows do not outlast the result.
  Value& last = std::get<Value::Record>(kept.values.content).back().value;
  if (const auto* const rows = std::get_if<Value::Rows>(&last.content)) {
    Value::List all;
    for (std::size_t i = 0; i < rows->count; ++i) all.push_back(rows->at(i));
    last = std::move(all);
  }
  kept.csv = result.csv();
  Document document = in_words_of_r(result.document());
  kept.report = to_text(unfolded(document));
  const auto fold = std::find_if(document.begin(), document.end(), [](const Block& block) {
    return std::holds_alternative<Fold>(block) && !std::get<Fold>(block).is_open;
  });
  if (fold != document.end()) {
    *fold = Paragraph{"summary() gives " + std::get<Fold>(*fold).contents + "."};
    kept.answer = to_text({document.begin(), fold + 1});
  }
  warn(result.warnings);
  if (result.analysis == nullptr) return;
  for (const Group& group : result.dataset->groups) kept.samples.push_back(group.sample);
  for (const GroupResult& group : result.analysis->groups) kept.fits.push_back(group.fits);
}

void Job::illustrate(const std::function<Document()>& /*document*/,
                     const std::function<Figures()>& figures) {
  if (with_figures_ && figures) kept.figures = figures();
}

void Job::warn(const std::vector<Notice>& warnings) {
  for (const Notice& warning : warnings)
    kept.warnings.push_back({warning.code, in_words_of_r(warning.message)});
}

void Job::remark(const Document& document) { kept.report = to_text(in_words_of_r(document)); }

}  // namespace biphase::r
