#include <algorithm>
#include <atomic>

#include <fmt/format.h>

#include "report/sweep.hpp"
#include "report/tables/csv.hpp"
#include "report/values/common.hpp"
#include "support/parallel.hpp"

namespace biphase {
namespace {

// Rows are printed before the widest is known, so the columns have fixed widths.
std::string text_row(const std::vector<std::string>& columns, const SweepCells& cells) {
  std::string line;
  for (std::size_t i = 0; i + 2 < cells.size(); ++i) {
    std::string text = cells[i].is_null() ? "-" : cells[i].text();
    if (const auto number = cells[i].number()) text = fmt::format("{:.5g}", *number);
    line += fmt::format(" {:>{}}", text, std::max<std::size_t>(columns[i].size(), 10));
  }
  return line + (cells.back().is_null() ? "" : "  " + cells.back().text()) + "\n";
}

Value plain_row(const std::vector<std::string>& columns, const SweepCells& cells) {
  Value row;
  for (std::size_t i = 0; i + 2 < cells.size(); ++i)
    row[columns[i]] = cells[i].number() ? whole_if_possible(*cells[i].number()) : cells[i];
  const Notice error{cells[cells.size() - 2].text(), cells.back().text()};
  row["error"] = cells.back().is_null() ? Value() : plain(error);
  return row;
}

}  // namespace

std::size_t write_sweep(const SweepTable& table, const std::string& format, const Value& frame,
                        const SweepSink& sink) {
  const std::vector<std::string>& columns = table.columns();
  const auto formatted = [&](const std::vector<SweepCells>& rows, bool first, std::string& text) {
    CsvWriter csv;
    for (const SweepCells& cells : rows) {
      if (format == "csv") csv.values(cells).end_row();
      if (format == "text") text += text_row(columns, cells);
      if (format == "json")
        text += (std::exchange(first, false) ? "\n    " : ",\n    ") +
                sink.json(plain_row(columns, cells), false);
    }
    text += csv.take();
  };
  std::string opening;
  if (format == "json") {
    opening = sink.json(frame, true);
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
                        if (!cells.back().is_null()) ++failures;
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
