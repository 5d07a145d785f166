#include <cmath>

#include <fmt/format.h>

#include "report/tables/csv.hpp"
#include "report/text/wording.hpp"
#include "report/theory.hpp"

namespace biphase {

Document describe(const Catalogue& catalogue) {
  Document document{
      Heading{"Growth models", 1},
      Paragraph{"a is age and L is length. Each works in fit, compare and simulate. The typical "
                "values are those that simulate takes. --fix and --set take any parameter, and "
                "those derived quantities that are marked with *."}};
  for (const ModelDescription& model : catalogue.models) {
    document.emplace_back(Heading{fmt::format("{}: {}", model.name, model.title)});
    document.emplace_back(Paragraph{
        fmt::format("{}. Family: {}. Source: {}.", model.equation, model.family, model.source)});
    TextTable table{"llrl", {{"", "", "typical", ""}}};
    for (const ParameterDescription& item : model.parameters) {
      std::string range;
      if (std::isfinite(item.domain.lower) && std::isfinite(item.domain.upper)) {
        range = fmt::format(" ({:g} to {:g})", item.domain.lower, item.domain.upper);
      }
      table.rows.push_back({item.name,
                            item.role + (item.role == "derived" && item.settable ? " *" : ""),
                            std::isfinite(item.typical) ? fmt::format("{:.4g}", item.typical) : "-",
                            item.meaning + range});
    }
    document.emplace_back(std::move(table));
  }
  return document;
}

std::string to_csv(const Catalogue& catalogue) {
  CsvWriter csv;
  csv.texts({"model", "title", "family", "equation", "source", "parameter", "role", "typical",
             "meaning"})
      .end_row();
  for (const ModelDescription& model : catalogue.models) {
    for (const ParameterDescription& item : model.parameters) {
      csv.texts({model.name, model.title, model.family, model.equation, model.source, item.name,
                 item.role});
      csv.number(item.typical).text(item.meaning).end_row();
    }
  }
  return csv.take();
}

}  // namespace biphase
