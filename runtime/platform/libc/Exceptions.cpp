// The runtime throws no exceptions, but the C++ library's headers have checks that would, as in
// `substr`. Ending the program there spares executables all the code for unwinding.
#include <cstdlib>

// NOLINTBEGIN(bugprone-*, readability-identifier-naming)
namespace std {
void __throw_out_of_range_fmt(const char *, ...) { abort(); }
void __throw_length_error(const char *) { abort(); }
} // namespace std

/// On Windows, the library's code that prints floats names this handler.
extern "C" void __gxx_personality_seh0() { std::abort(); }
// NOLINTEND(bugprone-*, readability-identifier-naming)
