#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "destination.hpp"

namespace biphase::cli {

/// The reader of a pipe has stopped reading, as `head` does.
struct ReaderLeft : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws InputError if the place cannot be written. It leaves nothing there, and opens no pipe.
void require_writable(const Destination& destination);

/// Ends the wait of a program that has opened a named pipe to which nothing will be written.
void release_reader(const Destination& destination);

/// A file that appears whole or not at all: it is written beside its place and then moved there.
/// A stream is written where it stands. Only one may be unfinished at a time.
class OutputFile {
 public:
  explicit OutputFile(Destination destination);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile(OutputFile&&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  OutputFile& operator=(OutputFile&&) = delete;

  void write(std::string_view bytes);
  void commit();

 private:
  void open_draft();
  void open_stream();
  [[noreturn]] void fail() const;

  Destination destination_;
  std::string draft_;
  int descriptor_ = -1;
};

}  // namespace biphase::cli
