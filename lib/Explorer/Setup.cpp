#include "Explorer/Setup.h"

#include "Explorer/Limits.h"

#include "llvm/Support/FormatVariadic.h"

namespace setlan::explorer {

namespace json = llvm::json;

static json::Value describe(const syntax::Language &Lang) {
  const syntax::LexicalRules &Rules = Lang.Rules();
  return json::Object{{"name", Lang.Name},
                      {"extension", Lang.Extension},
                      {"comment", Rules.Comment},
                      {"keywords", json::Array(Rules.Keywords)},
                      {"hasCharacters", Rules.HasCharacters},
                      {"hasMathNames", Rules.HasMathNames}};
}

std::string setupAsJson(const Tools &Compiler, json::Value Program) {
  json::Array Languages;
  for (const syntax::Language *Lang : Compiler.Languages)
    Languages.push_back(describe(*Lang));
  json::Value Setup = json::Object{{"languages", std::move(Languages)},
                                   {"targets", json::Array(Compiler.Targets)},
                                   {"mostKibibytes", MostSourceKibibytes},
                                   {"program", std::move(Program)}};
  return llvm::formatv("{0}", Setup);
}

} // namespace setlan::explorer
