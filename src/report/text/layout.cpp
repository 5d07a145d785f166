#include "report/text/layout.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kLineWidth = 80;

std::size_t characters(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char c) {
    return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U;
  }));
}

std::string text_of(const Heading& heading) {
  const std::string text = printable(heading.text);
  return text + "\n" +
         std::string(std::min(characters(text), kLineWidth), heading.level == 1 ? '=' : '-') + "\n";
}

std::string text_of(const Paragraph& paragraph) {
  return (paragraph.alert ? wrap("! " + paragraph.text, 2) : wrap(paragraph.text)) + "\n";
}

std::string text_of(const Fold& fold) {
  return wrap("--details gives " + fold.contents + ".") + "\n";
}

std::string text_of(const BulletList& list) {
  std::string text;
  for (const std::string& item : list.items) text += wrap("- " + item, 2) + "\n";
  return text;
}

std::string text_of(const TextTable& table) {
  std::vector<std::size_t> widths;
  for (const auto& row : table.rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], characters(row[i]));
  }
  std::string text;
  for (const auto& row : table.rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - characters(row[i]), ' ');
      const bool left = table.alignment[std::min(i, table.alignment.size() - 1)] == 'l';
      line += "  " + (left ? printable(row[i]) + padding : padding + printable(row[i]));
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace

std::string wrap(std::string_view text, std::size_t indent) {
  std::string wrapped;
  std::size_t column = 0;
  for (const std::string& word : split(trim(printable(text)), ' ')) {
    if (column > indent && column + 1 + characters(word) > kLineWidth) {
      wrapped += "\n" + std::string(indent, ' ');
      column = indent;
    } else if (column > 0) {
      wrapped += ' ';
      ++column;
    }
    wrapped += word;
    column += characters(word);
  }
  return wrapped;
}

void add_block(Document& document, Block block) {
  const auto* const list = std::get_if<BulletList>(&block);
  const auto* const table = std::get_if<TextTable>(&block);
  if ((list == nullptr || !list->items.empty()) && (table == nullptr || table->rows.size() > 1))
    document.push_back(std::move(block));
}

void add_section(Document& document, std::string heading, Document blocks, int level) {
  document.emplace_back(Heading{std::move(heading), level});
  for (Block& block : blocks) add_block(document, std::move(block));
  if (std::holds_alternative<Heading>(document.back())) document.pop_back();
}

void add_alerts(Document& document, const std::vector<Notice>& warnings) {
  for (const Notice& warning : warnings) document.emplace_back(Paragraph{warning.message, true});
}

Document unfolded(Document document) {
  for (Block& block : document) {
    if (auto* const fold = std::get_if<Fold>(&block)) fold->is_open = true;
  }
  return document;
}

std::string to_text(const Document& document) {
  std::string text;
  bool after_heading = true;
  for (const Block& block : document) {
    const auto* const fold = std::get_if<Fold>(&block);
    if (fold != nullptr && fold->is_open) continue;
    if (!after_heading) text += "\n";
    text += std::visit([](const auto& content) { return text_of(content); }, block);
    if (fold != nullptr) break;
    after_heading = std::holds_alternative<Heading>(block);
  }
  return text;
}

}  // namespace biphase
