#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace biphase {

/// Gives the next bytes, which last until the next call; none at the end.
using ByteReader = std::function<std::string_view()>;

/// A zip file held in memory. Names match in any case, with either slash, and with or without
/// percent-escapes.
class Archive {
 public:
  /// Throws InputError if it is damaged, or past a limit.
  explicit Archive(std::string bytes);

  /// Of its files, in the order stored, with forward slashes.
  [[nodiscard]] const std::vector<std::string>& names() const;
  [[nodiscard]] bool contains(std::string_view name) const;

  /// Unpacks a file a piece at a time. The reader keeps the archive alive.
  [[nodiscard]] ByteReader open(const std::string& name) const;

 private:
  struct Contents;
  std::shared_ptr<Contents> contents_;
};

/// The name that `target` stands for, where the file `source` of the same archive refers to it.
[[nodiscard]] std::string resolve_name(std::string_view source, std::string_view target);

}  // namespace biphase
