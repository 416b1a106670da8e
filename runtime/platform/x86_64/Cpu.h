// Which vector instructions this machine can run.
#pragma once

namespace setlan::rt::platform {

/// Each covers every extension that the kernels of that name are compiled with
/// (see cmake/Runtime.cmake), and those that the compiler takes them to imply.
bool hasAvx2();
bool hasAvx512();

} // namespace setlan::rt::platform
