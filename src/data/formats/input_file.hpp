#pragma once

#include <functional>
#include <istream>
#include <string>

namespace biphase {

/// Opens a file, or standard input for "-", and passes it on with its name for messages.
void with_input_file(const std::string& path,
                     const std::function<void(std::istream&, const std::string& name)>& read);

/// Runs `read`, and puts the file's name in front of any InputError.
void naming_errors(const std::string& name, const std::function<void()>& read);

}  // namespace biphase
