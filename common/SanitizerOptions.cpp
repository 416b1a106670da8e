// Linked into every program that uses LLVM, whose libraries are not instrumented: memory that
// their headers poison in our code would never be unpoisoned in theirs.

// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming): ASan's own name.
extern "C" const char *__asan_default_options() { return "allow_user_poisoning=0"; }
