#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "biphase/notice.hpp"

namespace biphase {

/// A report for people, as a list of blocks. How they look is up to the writer.
struct Heading {
  std::string text;
  int level = 2;
};

struct Paragraph {
  std::string text;
  bool alert = false;  ///< Something that the reader must not miss.
};

struct BulletList {
  std::vector<std::string> items;
};

struct TextTable {
  std::string alignment;  ///< 'l' or 'r' for each column; further columns repeat the last.
  std::vector<std::vector<std::string>> rows;  ///< The first holds the column titles.
};

/// All that follows is detail, which is shown only where it is asked for.
struct Fold {
  std::string contents;
  bool is_open = false;
};

using Block = std::variant<Heading, Paragraph, BulletList, TextTable, Fold>;
using Document = std::vector<Block>;

/// Leaves out an empty list, and a table that has only its titles.
void add_block(Document& document, Block block);
/// A heading over these blocks; or nothing, if all of them are left out.
void add_section(Document& document, std::string heading, Document blocks, int level = 2);
/// A paragraph for each, which the reader must not miss.
void add_alerts(Document& document, const std::vector<Notice>& warnings);

/// The same with any fold open.
[[nodiscard]] Document unfolded(Document document);

/// Plain text, 80 columns wide where the tables allow.
[[nodiscard]] std::string to_text(const Document& document);

/// Breaks text at spaces. Lines after the first start with `indent` spaces.
[[nodiscard]] std::string wrap(std::string_view text, std::size_t indent = 0);

}  // namespace biphase
