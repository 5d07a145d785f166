#include "data/formats/zip/zipped_text.hpp"

#include <algorithm>
#include <memory>
#include <streambuf>
#include <utility>

#include "data/formats/workbook/workbook_errors.hpp"
#include "data/formats/zip/table_choice.hpp"
#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using OpenText = std::function<RowSource(std::istream&)>;
using Names = std::vector<std::string>;

class UnpackedFile : private std::streambuf {
 public:
  explicit UnpackedFile(ByteReader read) : read_(std::move(read)), stream_(this) {
    stream_.exceptions(std::ios::badbit);  // Or the stream would swallow the archive's errors.
  }
  std::istream& stream() { return stream_; }

 private:
  int_type underflow() override {
    piece_ = read_();
    setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
    return piece_.empty() ? traits_type::eof() : traits_type::to_int_type(piece_.front());
  }

  ByteReader read_;
  std::string piece_;
  std::istream stream_;
};

RowSource open_file(const Archive& archive, const std::string& name, const OpenText& open_text) {
  const auto file = std::make_shared<UnpackedFile>(archive.open(name));
  RowSource source = open_text(file->stream());
  source.read = [file, read = std::move(source.read)](Row& row) { return read(row); };
  source.sheet = name;
  return source;
}

std::string base_name(const std::string& name) {
  return lower_case(name.substr(name.rfind('/') + 1));
}

std::string ending_of(const std::string& name) {
  const std::string base = base_name(name);
  return base.substr(std::min(base.rfind('.'), base.size()));
}

bool is_system_file(const std::string& name) {
  return name.starts_with("__MACOSX/") || base_name(name).starts_with('.');
}

bool is_read_me(const std::string& name) {
  const std::string base = base_name(name);
  const auto words = {"readme",  "read me", "read_me", "disclaimer",
                      "licence", "license", "citation"};
  return std::any_of(words.begin(), words.end(),
                     [&base](const char* word) { return base.find(word) != std::string::npos; });
}

bool has_usual_names(const Archive& archive, const std::string& name, const OpenText& open_text) {
  try {
    return likeness_to_data(open_file(archive, name, open_text).read) == Likeness::has_usual_names;
  } catch (const InputError& error) {
    // Prose or a picture need not parse, but a file past a limit or damaged may be the table.
    if (is_one_of(error.notice().code, {"too_large", "bad_workbook"})) throw;
    return false;
  }
}

// A .csv is a table by its name. A .txt may be anything, and is judged by what it holds.
Names likely_tables(const Archive& archive, const Names& texts, const OpenText& open_text) {
  Names others = texts;
  std::erase_if(others, is_read_me);
  if (others.empty()) others = texts;
  if (others.size() == 1) return others;
  Names tables = others;
  std::erase_if(tables, [&](const std::string& name) {
    return !is_one_of(ending_of(name), {".csv", ".tsv"}) &&
           !has_usual_names(archive, name, open_text);
  });
  return tables.empty() ? others : tables;
}

[[noreturn]] void reject_contents(Names files) {
  for (std::string& name : files) name = quote(name);
  refuse("not_a_table",
         "This zip file holds no table in text: it has {}. Unzip it and give the file that you "
         "need, as CSV or a workbook.",
         files.empty() ? "no files" : list_in_words(files, "and", 10));
}

}  // namespace

Names users_files(const Archive& archive) {
  Names files = archive.names();
  std::erase_if(files, is_system_file);
  return files;
}

RowSource open_zipped_text(const Archive& archive, const std::string& wanted,
                           const OpenText& open_text) {
  const Names files = users_files(archive);
  Names texts = files;
  std::erase_if(texts, [&wanted](const std::string& name) {
    return name != wanted && !is_one_of(ending_of(name), {".csv", ".tsv", ".txt", ".tab", ".dat",
                                                          ".prn", ".text", ""});
  });
  const bool only_read_me =
      texts.size() < files.size() && std::all_of(texts.begin(), texts.end(), is_read_me);
  if (texts.empty() || (only_read_me && wanted.empty())) reject_contents(files);
  limit_count(texts.size(), kMostSheets, "zipped text files");
  // A name will do without its folder or its ending, if no other file shares it.
  Names named = texts;
  std::erase_if(named, [given = lower_case(wanted)](const std::string& name) {
    return lower_case(name) != given && base_name(name) != given &&
           base_name(name) != given + ending_of(name);
  });
  if (named.size() == 1) return open_file(archive, named.front(), open_text);
  const Names tables = named.empty() ? likely_tables(archive, texts, open_text) : named;
  if (wanted.empty() && tables.size() > 1) reject_several_tables(tables, "zipped file");
  return open_file(archive, tables[wanted.empty() ? 0 : named_table(tables, wanted, "zipped file")],
                   open_text);
}

}  // namespace biphase
