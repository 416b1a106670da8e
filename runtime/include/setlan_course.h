// Private to `setlan --course`, which runs the program in its own process.
#pragma once

namespace setlan::rt {

/// From now on a run-time error goes to standard output, in the form that the course's handouts
/// ask.
extern "C" void setlan_fast_follow_course();

} // namespace setlan::rt
