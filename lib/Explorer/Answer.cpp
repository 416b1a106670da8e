#include "Explorer/Answer.h"

#include "llvm/Support/Base64.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

namespace setlan::explorer {

static std::string asUtf8(StringRef Bytes) {
  return llvm::json::isUTF8(Bytes) ? Bytes.str() : llvm::json::fixUTF8(Bytes);
}

Answer refusal(Status Code, StringRef Name, const Sentence &Why) {
  llvm::json::Value Json = llvm::json::Object{{"refusal", Name}, {"message", asUtf8(Why.str())}};
  return {Code, llvm::formatv("{0}", Json)};
}

Answer result(int ExitCode, StringRef Output, bool IsBinary, StringRef Errors) {
  llvm::json::Value Json =
      llvm::json::Object{{"exit", ExitCode},
                         {"output", IsBinary ? llvm::encodeBase64(Output) : asUtf8(Output)},
                         {"errors", asUtf8(Errors)}};
  return {Status::Ok, llvm::formatv("{0}", Json)};
}

} // namespace setlan::explorer
