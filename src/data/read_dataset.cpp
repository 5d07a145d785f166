#include "biphase/data/sample.hpp"
#include "data/checks/aged_by_length.hpp"
#include "data/formats/input_file.hpp"
#include "data/rows/dataset_builder.hpp"

namespace biphase {

Dataset read_dataset(std::istream& bytes, const std::string& name, const ReadOptions& options) {
  Dataset dataset{.input = {.file = name}};
  naming_errors(name, [&] {
    ReadOptions own = options;
    if (is_second_file(options)) own.table.clear();
    Table table(open_rows(bytes, own), own);
    dataset.input.sheet = table.sheet();
    if (is_second_file(options)) own = options_for_second_file(table, options, dataset.warnings);
    DatasetBuilder builder(table, own, dataset);
    builder.read_rows();
    settle_ageing_by_length(table, builder, own, dataset);
  });
  return dataset;
}

Dataset read_dataset(const std::string& path, const ReadOptions& options) {
  Dataset dataset;
  with_input_file(path, [&](std::istream& bytes, const std::string& name) {
    dataset = read_dataset(bytes, name, options);
  });
  return dataset;
}

}  // namespace biphase
