#include "data/formats/workbook/xlsx_workbook.hpp"

#include <map>
#include <utility>

#include <fmt/format.h>

#include "data/formats/workbook/utf16.hpp"
#include "data/formats/workbook/workbook_errors.hpp"
#include "data/formats/workbook/xlsx_sheet.hpp"
#include "data/formats/workbook/xml_stream.hpp"
#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using Attributes = XmlStream::Attributes;

struct Relationship {
  std::string type;  // Its last word in lower case, which Strict and Transitional share.
  std::string part;
};
using Relationships = std::map<std::string, Relationship, std::less<>>;

// By identifier. Those of the package itself belong to the part with no name.
Relationships relationships_of(const Archive& archive, const std::string& part) {
  const std::string list =
      resolve_name(part, fmt::format("_rels/{}.rels", part.substr(part.rfind('/') + 1)));
  Relationships all;
  if (!archive.contains(list)) return all;
  XmlStream(archive, list,
            {.open =
                 [&](std::string_view element, const Attributes& attribute) {
                   if (element != "Relationship" || attribute("TargetMode") == "External") return;
                   const std::string_view type = attribute("Type");
                   all[std::string(attribute("Id"))] = {
                       lower_case(type.substr(type.rfind('/') + 1)),
                       resolve_name(part, attribute("Target"))};
                   limit_count(all.size(), kMostArchiveFiles, "links between its parts");
                 }})
      .read_all();
  return all;
}

std::string part_of_type(const Relationships& all, std::string_view type) {
  for (const auto& entry : all) {
    if (entry.second.type == type) return entry.second.part;
  }
  return "";
}

[[noreturn]] void reject_format(std::string_view format) {
  refuse("not_a_table",
         "This is {}, which biphase does not read. Open it, and use Save As to make an .xlsx or a "
         "CSV UTF-8 file of the table.",
         format);
}

void read_styles(const Archive& archive, const std::string& part, NumberFormats& formats) {
  // Named and conditional styles use the same elements, but no cell refers to them.
  std::string list;
  const auto is_list = [](std::string_view element) {
    return is_one_of(element, {"cellXfs", "cellStyleXfs", "dxfs"});
  };
  XmlStream(archive, part,
            {.open =
                 [&](std::string_view element, const Attributes& attribute) {
                   if (is_list(element)) list = element;
                   if (element == "numFmt" && list.empty())
                     formats.define_format(xml_index(attribute("numFmtId")),
                                           without_escapes(std::string(attribute("formatCode"))));
                   if (element == "xf" && list == "cellXfs")
                     formats.add_style(xml_index(attribute("numFmtId")));
                 },
             .close =
                 [&](std::string_view element) {
                   if (is_list(element)) list.clear();
                 }})
      .read_all();
}

Sheet sheet_from(const Attributes& attribute, const Relationships& links,
                 const std::shared_ptr<const XlsxBook>& book) {
  const std::string name = without_escapes(std::string(attribute("name")));
  const auto link = links.find(attribute("id"));
  // A sheet with no part, as an old module of macros is, still has its place among the tabs.
  if (attribute("id").empty()) return {.name = name, .has_cells = false};
  if (link == links.end()) reject_damaged_workbook(fmt::format("sheet {} is missing", quote(name)));
  const std::string part = link->second.part;
  return {.name = name,
          .hidden = !is_one_of(attribute("state"), {"", "visible"}),
          .has_cells = !is_one_of(link->second.type, {"chartsheet", "dialogsheet"}),
          .open = [book, part] { return open_xlsx_sheet(book, part); },
          .merged_ranges = [book, part] { return read_merged_ranges(book->archive, part); }};
}

std::vector<Sheet> read_workbook(const Archive& archive, const std::string& part) {
  const auto book = std::make_shared<XlsxBook>(XlsxBook{archive});
  const Relationships links = relationships_of(archive, part);
  std::vector<Sheet> sheets;
  XmlStream(archive, part,
            {.open =
                 [&](std::string_view element, const Attributes& attribute) {
                   if (is_one_of(element, {"document", "presentation"}))
                     reject_format("a Word or PowerPoint document");
                   if (element == "workbookPr" && is_xml_true(attribute("date1904")))
                     book->formats.count_from_1904();
                   if (element == "calcPr")
                     book->awaits_calculation = is_xml_true(attribute("fullCalcOnLoad"));
                   if (element == "sheet") sheets.push_back(sheet_from(attribute, links, book));
                   limit_count(sheets.size(), kMostSheets, "sheets");
                 }})
      .read_all();
  if (sheets.empty()) reject_damaged_workbook(part + " lists no sheets");
  if (const std::string styles = part_of_type(links, "styles"); archive.contains(styles))
    read_styles(archive, styles, book->formats);
  if (const std::string strings = part_of_type(links, "sharedstrings"); archive.contains(strings))
    book->strings = read_shared_strings(archive, strings);
  return sheets;
}

}  // namespace

std::optional<std::vector<Sheet>> xlsx_sheets(const Archive& archive) {
  std::string part = part_of_type(relationships_of(archive, ""), "officedocument");
  if (!archive.contains(part) && archive.contains("xl/workbook.xml")) part = "xl/workbook.xml";
  if (lower_case(part).ends_with(".bin") || archive.contains("xl/workbook.bin"))
    reject_format("a binary .xlsb workbook");
  if (!part.empty()) return read_workbook(archive, part);
  if (archive.contains("content.xml")) reject_format("an OpenDocument file, such as .ods");
  if (archive.contains("Index/Document.iwa")) reject_format("an Apple Numbers document");
  if (archive.contains("[Content_Types].xml"))
    reject_damaged_workbook("its list of sheets is missing");
  return {};
}

}  // namespace biphase
