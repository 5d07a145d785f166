#include "data/formats/text/delimited.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "data/cells/cells.hpp"
#include "data/columns/column_names.hpp"
#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kIncomplete = std::string::npos;

bool ends_line(char c) { return c == '\n' || c == '\r'; }

std::size_t count_line_breaks(std::string_view text) {
  const auto feeds = std::count(text.begin(), text.end(), '\n');
  return static_cast<std::size_t>(feeds > 0 ? feeds : std::count(text.begin(), text.end(), '\r'));
}

[[noreturn]] void reject_quote(std::size_t line) {
  refuse("bad_quote",
         "Line {} opens a quotation mark that is not closed at the end of a cell. Remove the mark, "
         "or close it.",
         line);
}

// Splitting "7,5 mature" at its decimal comma leaves a usual name, but after a digit.
// The same few texts fill most cells, so each is judged once.
bool names_a_column(std::string_view cell, std::map<std::string, bool, std::less<>>& judged) {
  if (cell.find_first_of("0123456789") == 0) return false;
  const auto known = judged.find(cell);
  return known != judged.end() ? known->second
                               : judged.emplace(cell, is_usual_name(cell)).first->second;
}

// The share of the rows that `delimiter` splits alike, if a row of names fits above them.
double table_score(const std::string& head, char delimiter) {
  std::map<std::size_t, double> data_widths;
  // Each with how much its row looks like names.
  std::vector<std::pair<std::size_t, double>> name_widths;
  std::map<std::string, bool, std::less<>> judged;
  double rows = 0;
  DelimitedReader read(
      head, [](std::string&) { return false; }, delimiter);
  try {
    for (Row row; rows < 500 && read(row);) {
      const auto numbers = std::count_if(row.cells.begin(), row.cells.end(), looks_numeric);
      const auto filled = static_cast<std::ptrdiff_t>(count_filled(row.cells));
      if (filled == 0) continue;
      ++rows;
      if (numbers > 0) ++data_widths[row.cells.size()];
      // A catch-at-age table or an age-length key has numbers for names, after its first.
      const bool wide = filled >= 2 && rows <= 20 && !looks_numeric(row.cells.front()) &&
                        (row.cells.size() > 2 || lower_case(row.cells.front()) == "age");
      if (filled - numbers >= 2 || wide) {
        const bool usual = rows <= 50 && std::any_of(row.cells.begin(), row.cells.end(),
                                                     [&](std::string_view cell) {
                                                       return names_a_column(cell, judged);
                                                     });
        name_widths.emplace_back(row.cells.size(), usual ? 1 : 0.1);
      }
    }
  } catch (const InputError&) {
    // The rows before a fault still count. If this separator is chosen, reading reports the fault.
  }
  double score = 0;
  for (const auto& candidate : name_widths) {
    const std::size_t names = candidate.first;
    // One more cell than names is R's row name, or a separator that ends each row. Rows of one cell
    // do not have the separator at all.
    const double alike =
        data_widths[names] +
        0.9 * std::max(data_widths[names + 1], names > 2 ? data_widths[names - 1] : 0);
    score = std::max(score, candidate.second * (0.1 + alike) / (rows + 10));
  }
  return score;
}

}  // namespace

DelimitedReader::DelimitedReader(std::string text, Refill refill, char delimiter)
    : text_(std::move(text)), refill_(std::move(refill)), delimiter_(delimiter) {
  for (char c = '!'; c <= '~' && delimiter != ' '; ++c)
    is_bare_.at(static_cast<unsigned char>(c)) = c != delimiter && c != '"';
}

bool DelimitedReader::ends_cell(char c) const {
  return c == delimiter_ || ends_line(c) || (c == '\t' && delimiter_ == ' ');
}

std::size_t DelimitedReader::skip_padding(std::size_t at) const {
  while (at < text_.size() && (text_[at] == ' ' || (text_[at] == '\t' && delimiter_ != '\t'))) ++at;
  return at;
}

std::size_t DelimitedReader::scan_plain(std::size_t at, Row& row) const {
  std::size_t end = at;
  while (end < text_.size() && !ends_cell(text_[end])) ++end;
  const std::string_view cell(text_.data() + at, end - at);
  const auto visible = [](char c) { return c > ' ' && c <= '~'; };
  const bool bare = !cell.empty() && visible(cell.front()) && visible(cell.back());
  row.cells.push_back(bare ? cell : trim(cell));
  return end;
}

std::size_t DelimitedReader::scan_quoted(std::size_t at, Row& row) {
  std::size_t close = at + 1;
  while (is_bare_[static_cast<unsigned char>(text_[close])]) ++close;
  // Most are single words, which R's write.csv quotes.
  if (text_[close] == '"' && ends_cell(text_[close + 1])) {
    row.cells.emplace_back(text_.data() + at + 1, close - at - 1);
    return close + 1;
  }
  close = text_.find('"', close);
  bool doubled = false;
  while (close != std::string::npos && text_[close + 1] == '"') {
    doubled = true;
    close = text_.find('"', close + 2);
  }
  if (close == std::string::npos) {
    // A mark that has swallowed many lines is a stray one; one long line is left to the limits.
    const std::string_view open = std::string_view(text_).substr(at);
    if (exhausted_ || (open.size() > kMostRowBytes / 2 && count_line_breaks(open) > 0))
      reject_quote(line_ + breaks_in_row_);
    return kIncomplete;
  }
  const std::string_view cell = std::string_view(text_).substr(at + 1, close - at - 1);
  const std::size_t breaks = count_line_breaks(cell);
  const std::size_t end = delimiter_ == ' ' ? close + 1 : skip_padding(close + 1);
  if (end < text_.size() && !ends_cell(text_[end])) {
    // Text such as "Big" Lake is a plain cell that happens to start with a quotation mark.
    if (breaks > 0) reject_quote(line_ + breaks_in_row_);
    return scan_plain(at, row);
  }
  if (doubled) cells_with_quotes_.push_back(row.cells.size());
  row.cells.push_back(trim(cell));
  breaks_in_row_ += breaks;
  return end;
}

// A quick way through a short row with no quotes, spaces or accents, which most rows of a large
// file are. It returns false for any other.
bool DelimitedReader::scan_bare_row(Row& row) {
  const char* const start = text_.data() + position_;
  const char* at = start;
  row.cells.clear();
  for (const char* cell = at; row.cells.size() < kMostColumns; cell = ++at) {
    while (is_bare_[static_cast<unsigned char>(*at)]) ++at;  // The string's final zero stops it.
    row.cells.emplace_back(cell, static_cast<std::size_t>(at - cell));
    if (*at != delimiter_ || *at == '\n' || *at == ' ') break;
  }
  if (*at == '\r') ++at;
  const auto bytes = static_cast<std::size_t>(at - start);
  if (*at != '\n' || bytes > kMostCellBytes || row.cells.size() >= kMostColumns) return false;
  position_ += bytes + 1;
  return true;
}

// Returns false if the text runs out before the row does.
bool DelimitedReader::scan_row(Row& row) {
  row.cells.clear();
  cells_with_quotes_.clear();
  breaks_in_row_ = 0;
  std::size_t at = skip_padding(position_);
  while (true) {
    at = text_[at] == '"' ? scan_quoted(at, row) : scan_plain(at, row);
    if (at == kIncomplete) return false;
    if (row.cells.size() > kMostColumns || row.cells.back().size() > kMostCellBytes) {
      refuse("too_large",
             "Line {} is over the limit of {} columns, or of {} KiB in a cell. Check that this is "
             "the right file, and shorten the line.",
             line_, kMostColumns, kMostCellBytes >> 10U);
    }
    if (delimiter_ == ' ') at = skip_padding(at);
    if (at == text_.size() || ends_line(text_[at])) break;
    if (delimiter_ != ' ') at = skip_padding(at + 1);
  }
  if (at + 1 >= text_.size() && !exhausted_) return false;
  position_ = std::min(text_.size(), at + (text_[at] == '\r' && text_[at + 1] == '\n' ? 2 : 1));
  return true;
}

void DelimitedReader::unescape_quotes(Row& row) {
  for (const std::size_t column : cells_with_quotes_) {
    const std::string_view cell = row.cells[column];
    const auto start = static_cast<std::size_t>(cell.data() - text_.data());
    std::size_t size = 0;
    for (std::size_t i = 0; i < cell.size(); ++i) {
      const char c = cell[i];
      text_[start + size++] = c;
      if (c == '"') ++i;
    }
    row.cells[column] = cell.substr(0, size);
  }
}

bool DelimitedReader::operator()(Row& row) {
  row.line = line_;
  row.spans_lines = false;
  if (scan_bare_row(row)) {
    ++line_;
    return true;
  }
  while (!(exhausted_ && position_ == text_.size())) {
    if (scan_row(row)) {
      unescape_quotes(row);
      row.spans_lines = breaks_in_row_ > 0;
      line_ += 1 + breaks_in_row_;
      return true;
    }
    text_.erase(0, std::exchange(position_, 0));
    if (text_.size() > kMostRowBytes) {
      refuse("too_large",
             "Line {} is over the limit of {} MiB. Check that this is the right file, and shorten "
             "the line.",
             line_, kMostRowBytes >> 20U);
    }
    exhausted_ = !refill_(text_);
  }
  return false;
}

char detect_delimiter(const std::string& head) {
  // Commas and spaces also occur inside cells, so they must do clearly better to be chosen.
  char best = '\n';
  double best_score = 0;
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    const double to_beat = (delimiter == ' ' ? 4 : 1.5) * best_score;
    const bool absent = delimiter != ' ' && head.find(delimiter) == std::string::npos;
    if (absent || to_beat >= 1) continue;
    if (const double score = table_score(head, delimiter); score > to_beat) {
      best = delimiter;
      best_score = score;
    }
  }
  // A single column has no separator, but a title above it can pass for a row of names.
  return best_score > 0.01 || best != ' ' ? best : '\n';
}

}  // namespace biphase
