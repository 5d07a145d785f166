#include <algorithm>
#include <atomic>
#include <cmath>

#include <fmt/format.h>

#include "report/sweep.hpp"
#include "report/tables/csv.hpp"
#include "support/parallel.hpp"

namespace biphase {
namespace {

void append_csv(const SweepCells& cells, CsvWriter& csv) {
  for (const Cell& cell : cells) {
    if (const auto* const text = std::get_if<std::string>(&cell)) {
      csv.text(*text);
    } else {
      csv.number(cell.index() == 0 ? std::nullopt : std::optional(std::get<double>(cell)));
    }
  }
  csv.end_row();
}

// Rows are printed before the widest is known, so the columns have fixed widths.
std::string text_row(const std::vector<std::string>& columns, const SweepCells& cells) {
  std::string line;
  for (std::size_t i = 0; i + 2 < cells.size(); ++i) {
    std::string text = "-";
    if (const auto* const number = std::get_if<double>(&cells[i]))
      text = fmt::format("{:.5g}", *number);
    if (const auto* const word = std::get_if<std::string>(&cells[i])) text = *word;
    line += fmt::format(" {:>{}}", text, std::max<std::size_t>(columns[i].size(), 10));
  }
  const auto* const message = std::get_if<std::string>(&cells.back());
  return line + (message != nullptr ? "  " + *message : "") + "\n";
}

}  // namespace

std::size_t write_sweep(const SweepTable& table, const std::string& format,
                        const Provenance& provenance, const SweepSink& sink) {
  const std::vector<std::string>& columns = table.columns();
  const auto formatted = [&](const std::vector<SweepCells>& rows, bool first, std::string& text) {
    CsvWriter csv;
    for (const SweepCells& cells : rows) {
      if (format == "csv") append_csv(cells, csv);
      if (format == "text") text += text_row(columns, cells);
      if (format == "json")
        text += (std::exchange(first, false) ? "\n    " : ",\n    ") +
                sink.json(plain_row(columns, cells), false);
    }
    text += csv.take();
  };
  std::string opening;
  if (format == "json") {
    opening = sink.json(with_provenance(provenance, {{"rows", Value::List{}}}), true);
    opening.resize(opening.rfind(']'));
  } else {
    formatted({SweepCells(columns.begin(), columns.end())}, true, opening);
  }
  sink.write(opening);

  // Batches are large enough to hide the cost of handing them on, and many enough to share out.
  const std::size_t batch = std::clamp<std::size_t>(table.points() / 2000, 1, 128);
  const auto end_of = [&](std::size_t index) {
    return std::min((index + 1) * batch, table.points());
  };
  std::atomic<std::size_t> failures = 0;
  stream_in_order((table.points() + batch - 1) / batch,
                  [&](std::size_t index) {
                    std::string text;
                    for (std::size_t point = index * batch; point < end_of(index); ++point) {
                      const std::vector<SweepCells> rows = table.rows(point);
                      for (const SweepCells& cells : rows) {
                        if (cells.back().index() != 0) ++failures;
                      }
                      formatted(rows, point == 0, text);
                    }
                    return text;
                  },
                  [&](std::size_t index, const std::string& text) {
                    sink.write(text);
                    sink.progress(end_of(index));
                  });
  if (format == "json") sink.write("\n  ]\n}\n");
  return failures;
}

}  // namespace biphase
