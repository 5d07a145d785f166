#pragma once

namespace biphase {

/// Thrown out of work that was interrupted. It is no std::exception, so nothing takes it for the
/// failure of one model.
struct Interrupted {};

/// While it is set, all long work in the process stops at its next step. For a host, such as R,
/// that runs one job at a time.
void set_interrupted(bool interrupted);

void stop_if_interrupted();

}  // namespace biphase
