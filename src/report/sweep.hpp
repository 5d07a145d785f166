#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "biphase/analysis/sweep.hpp"
#include "report/values/value.hpp"

namespace biphase {

/// What a sweep has one row for, besides the point.
enum class SweepRows { models, ages, switching_curve };

using SweepCells = Value::List;

/// A sweep as a tidy table.
class SweepTable {
 public:
  /// `years` is that of the sweep's evolution, if it has one.
  SweepTable(const Sweep& sweep, SweepRows kind, std::optional<int> years = {});

  [[nodiscard]] std::size_t points() const { return sweep_->size(); }
  /// The first columns are the parameters, and the last two `error` and `message`.
  [[nodiscard]] const std::vector<std::string>& columns() const { return names_; }
  [[nodiscard]] std::vector<SweepCells> rows(std::size_t point) const;
  /// Of a model with formulas: each kind of warning that its rows have drawn, from the first point
  /// to draw it.
  [[nodiscard]] std::vector<Notice> warnings() const;

 private:
  struct Source;
  using Getter = std::function<Value(const Source&)>;

  void add(std::string name, Getter getter);
  void add_model_columns(const SolveOptions& options);
  void add_written_columns(const Biology& biology);
  void add_evolution_columns(const SolveOptions& options, int years);
  [[nodiscard]] SweepCells cells(const Source& source, const std::optional<Notice>& error) const;

  const Sweep* sweep_;
  SweepRows kind_;
  std::vector<std::optional<double> SolveOptions::*> parameters_;
  std::vector<std::string> names_;
  std::vector<Getter> getters_;
  mutable std::mutex guard_;
  mutable std::map<std::string, std::pair<std::size_t, std::string>> warnings_;  // By code.
};

/// A host's way to write JSON: as a whole document, or else on one line.
using JsonWriter = std::function<std::string(const Value&, bool is_document)>;

struct SweepSink {
  std::function<void(std::string_view)> write;
  std::function<void(std::size_t done)> progress;
  JsonWriter json;
};

/// Solves on all threads, and streams the rows in order as "text", "json" or "csv". Returns the
/// number of rows that hold an error. `frame` is the JSON document, with its rows still empty.
std::size_t write_sweep(const SweepTable& table, const std::string& format, const Value& frame,
                        const SweepSink& sink);

}  // namespace biphase
