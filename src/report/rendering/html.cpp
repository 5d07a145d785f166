#include "report/rendering/html.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "biphase/version.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::string_view kStyle = R"(
body { font: 16px/1.5 system-ui, sans-serif; color: #1d2329; max-width: 68rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; overflow-wrap: anywhere; } h2 { font-size: 1.2rem; margin-top: 2rem; border-bottom: 1px solid #d5dae0; }
p, li { max-width: 48rem; }
.alert { background: #fdf0e6; border-left: 4px solid #d55e00; padding: .6rem .9rem; }
.table { overflow-x: auto; margin: 1rem 0; } table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .7rem; text-align: left; } th { border-bottom: 1px solid #555; } .r { text-align: right; white-space: nowrap; }
tbody tr:nth-child(even) { background: #f4f6f8; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: 1rem; }
figure { margin: 0; max-width: 40rem; break-inside: avoid; } svg { width: 100%; height: auto; }
details { margin-top: 2rem; } summary { cursor: pointer; font-weight: 600; }
pre { background: #f4f6f8; padding: .8rem; white-space: pre-wrap; overflow-wrap: anywhere; }
)";

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : printable(text)) {
    safe += std::string_view("<>&\"'").find(c) == std::string_view::npos
                ? std::string(1, c)
                : fmt::format("&#{};", static_cast<int>(c));
  }
  return safe;
}

std::string html_of(const Heading& heading) {
  return fmt::format("<h{0}>{1}</h{0}>\n", heading.level, escaped(heading.text));
}

std::string html_of(const Paragraph& paragraph) {
  return fmt::format("<p{}>{}</p>\n", paragraph.alert ? " class=\"alert\"" : "",
                     escaped(paragraph.text));
}

std::string html_of(const BulletList& list) {
  std::string html = "<ul>\n";
  for (const std::string& item : list.items) html += fmt::format("<li>{}</li>\n", escaped(item));
  return html + "</ul>\n";
}

std::string html_of(const TextTable& table) {
  std::string html = "<div class=\"table\"><table><thead>";
  for (const auto& row : table.rows) {
    const bool head = &row == &table.rows.front();
    html += "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) {
      const bool right = table.alignment[std::min(i, table.alignment.size() - 1)] == 'r';
      html += fmt::format("<{0}{1}>{2}</{0}>", head ? "th" : "td", right ? " class=\"r\"" : "",
                          escaped(row[i]));
    }
    html += head ? "</tr></thead><tbody>\n" : "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

std::string html_of(const Fold& fold) {
  return fmt::format("<details{}><summary>Details: {}</summary>\n", fold.is_open ? " open" : "",
                     escaped(fold.contents));
}

// Figures follow the answer and its cautions. With groups, they follow the overview.
std::size_t place_of_figures(const Document& document) {
  std::size_t first_heading = document.size();
  bool after_cautions = false;
  for (std::size_t i = 1; i < document.size(); ++i) {
    if (std::holds_alternative<Fold>(document[i])) return std::min(first_heading, i);
    const auto* const heading = std::get_if<Heading>(&document[i]);
    if (heading == nullptr) continue;
    if (after_cautions) return i;
    first_heading = std::min(first_heading, i);
    if (heading->level == 1) break;
    after_cautions = heading->text == "Cautions";
  }
  return first_heading;
}

}  // namespace

std::string html_in_place_of_figures(const std::string& reason) {
  return html_of(Paragraph{fmt::format("There are no figures, because {}.", reason), true});
}

std::string html_of_figures(const Figures& figures) {
  if (figures.empty()) return "";
  if (!can_draw()) return html_in_place_of_figures("gnuplot is not installed");
  std::vector<std::string> drawn(figures.size());
  parallel_for(figures.size(), [&](std::size_t i) {
    const std::string svg = draw(
        {figures[i]}, "svg", fmt::format("{}{}", figures[i].is_detail ? "detail" : "figure", i));
    drawn[i] = fmt::format("<figure role=\"img\" aria-label=\"{}\">{}</figure>\n",
                           escaped(figures[i].title), svg.substr(svg.find("<svg")));
  });
  return fmt::format("<h2>Figures</h2>\n<div class=\"figures\">\n{}</div>\n", fmt::join(drawn, ""));
}

std::string to_html(const Document& document, const std::string& figures_html,
                    const std::string& command, const std::string& folded_figures_html) {
  std::string html = fmt::format(
      "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
      "content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
      "'unsafe-inline'; img-src data:\">\n"
      "<title>{}</title>\n<style>{}</style>\n",
      escaped(std::get<Heading>(document.front()).text), kStyle);
  const std::size_t figures_at = place_of_figures(document);
  for (std::size_t i = 0; i <= document.size(); ++i) {
    if (i == figures_at) html += figures_html;
    if (i < document.size())
      html += std::visit([](const auto& block) { return html_of(block); }, document[i]);
  }
  html += folded_figures_html;
  if (std::any_of(document.begin(), document.end(),
                  [](const Block& block) { return std::holds_alternative<Fold>(block); }))
    html += "</details>\n";
  return html +
         fmt::format(
             "<h2>To get this again</h2>\n<pre>{}</pre>\n<p>Made by biphase {}.</p>\n</html>\n",
             escaped(command), version());
}

}  // namespace biphase
