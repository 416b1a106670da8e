// What the server sends back for a compilation.
#pragma once

#include "Basic/Sentence.h"

namespace setlan::explorer {

enum class Status : uint16_t {
  Ok = 200,
  Moved = 302,
  NotModified = 304,
  BadRequest = 400,
  Forbidden = 403,
  NotFound = 404,
  TooLarge = 413,
  TooCostly = 422,
  Failed = 500,
  Busy = 503,
};

struct Answer {
  Status Code;
  std::string Json;
};

/// `{"refusal": NAME, "message": TEXT}`. The page words the message itself from the name, in its
/// user's language.
Answer refusal(Status Code, StringRef Name, const Sentence &Why);

/// `{"exit": CODE, "output": TEXT, "errors": TEXT}`. A binary output is in Base64.
Answer result(int ExitCode, StringRef Output, bool IsBinary, StringRef Errors);

} // namespace setlan::explorer
