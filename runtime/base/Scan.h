// The two ways to read a value. To scan is to take one value per line and ask
// again after a bad line. To read is to take the next word, and fail on a bad
// one. Both fail at the end of the input.
#pragma once

#include "Abi.h"
#include "base/Words.h"

namespace setlan::rt {

/// The rest of the current line, with its LF, not yet consumed.
Word32 requireLine(const char *Wanted, Site At);

/// Consumes the next word, and the rest of its line if that is blank.
Word32 readWord(const char *Wanted, Site At);

[[noreturn]] void failToRead(const char *Wanted, Word32 Found, Site At);

extern "C" {
int32_t setlan_scan_int(Site At);
bool setlan_scan_bool(Site At);
int64_t setlan_read_int(int64_t Max, Site At);
bool setlan_read_bool(const char *Yes, const char *No, Site At);
char32_t setlan_read_char(Site At);
}

} // namespace setlan::rt
