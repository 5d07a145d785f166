#pragma once

namespace biphase::cli {

/// Makes a closed pipe or a limit on file size fail the write, and not end the program.
void handle_signals();

/// Names the one file to remove if a signal ends the program, or none. The text must stay valid.
void remove_if_stopped(const char* path);

}  // namespace biphase::cli
