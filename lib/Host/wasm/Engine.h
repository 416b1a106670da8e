// What the compiler, as a WebAssembly module, asks of the JavaScript around it, beyond WASI's
// streams, arguments and clock. web/src/module.ts is the other side.
#pragma once

#include <cstddef>
#include <cstdint>

#define SETLAN_IMPORT(Name) __attribute__((import_module("setlan"), import_name(#Name))) Name

/// A negative result is a failure: its `errno`, negated.
namespace setlan::host::engine {
extern "C" {

/// Returns a descriptor, for reading.
int SETLAN_IMPORT(openFile)(const char *Path);

struct FileIdentity {
  uint64_t Device;
  uint64_t Number;
};
int SETLAN_IMPORT(identifyFile)(const char *Path, FileIdentity *Identity);

/// As `host::writeFile`.
int SETLAN_IMPORT(replaceFile)(const char *Path, const char *Bytes, size_t Size, bool IsExecutable);

/// As `host::rewriteFile`. If the file is left damaged, `Copy` gets the name of a whole one.
int SETLAN_IMPORT(rewriteInPlace)(const char *Path, const char *Bytes, size_t Size, char *Copy,
                                  size_t Room);

int SETLAN_IMPORT(currentDirectory)(char *Path, size_t Room);

/// Returns a descriptor N, for writing. The file is read by opening /dev/fd/N.
int SETLAN_IMPORT(createMemoryFile)(const char *Bytes, size_t Size);
void SETLAN_IMPORT(swapDescriptors)(int First, int Second);

/// What `--target` would call this machine.
int SETLAN_IMPORT(machineName)(char *Name, size_t Room);

/// Hands over a program for WASI, to be run once the compiler has ended.
void SETLAN_IMPORT(runAfterwards)(const char *Bytes, size_t Size);
}
} // namespace setlan::host::engine
