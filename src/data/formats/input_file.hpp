#pragma once

#include <functional>
#include <istream>
#include <string>

#include "biphase/notice.hpp"
#include "support/text.hpp"

namespace biphase {

/// Opens a file, or standard input for "-", and passes it on with its name for messages.
void with_input_file(const std::string& path,
                     const std::function<void(std::istream&, const std::string& name)>& read);

/// The path as the file system spells it. Accents can be written joined to their letters or apart,
/// and only a Mac takes the two as one name.
[[nodiscard]] std::string as_spelled_on_disk(const std::string& path);

/// The whole of a file as UTF-8, whatever it was saved in.
[[nodiscard]] std::string text_of_file(const std::string& path);

/// Runs `read`, and puts the file's name in front of any InputError.
inline void naming_errors(const std::string& name, const std::function<void()>& read) {
  try {
    read();
  } catch (const InputError& error) {
    throw InputError(error.notice().code, printable(name) + ": " + error.what());
  }
}

}  // namespace biphase
