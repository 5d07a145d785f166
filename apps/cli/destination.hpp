#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace biphase::cli {

/// What the name of an output stands for, once its links are followed.
struct Destination {
  std::string name;  ///< As the user gave it.
  std::filesystem::path path{};
  std::optional<int> descriptor{};  ///< For a stream that the program was started with.
  bool is_stream = false;           ///< A stream is added to, where a file is replaced.
  bool is_redirected_file = false;  ///< A file that standard output or error also goes to.
};

/// An empty name, or "-", is standard output.
[[nodiscard]] Destination destination_of(const std::string& name);

/// Whether writing there would change the file or pipe at `path`, or create it.
[[nodiscard]] bool touches(const Destination& destination, const std::string& path);

/// Holds the place of each closed standard stream, so that no file is opened under its
/// number. Using the stream still fails.
void reserve_standard_streams();

}  // namespace biphase::cli
