// Reading the client's messages, in which anything may be missing or of the wrong type.
#pragma once

#include "Basic/LLVM.h"

#include "llvm/Support/JSON.h"

namespace setlan::server {

namespace json = llvm::json;

/// What is found by following `Keys` through nested objects; null if one is missing.
const json::Value &lookUp(const json::Value &Start, ArrayRef<StringRef> Keys);

/// The items of the array that is found so; none if it is no array.
ArrayRef<json::Value> itemsAt(const json::Value &Start, ArrayRef<StringRef> Keys);

/// The string that is found so; empty if it is no string.
StringRef textAt(const json::Value &Start, ArrayRef<StringRef> Keys);

} // namespace setlan::server
