// Reads the types in Core's text.
#pragma once

#include "Core/Scanner.h"
#include "Core/Type.h"

#include "llvm/ADT/StringMap.h"

namespace setlan::core {

/// `Name` without the number that tells it from others of that name.
StringRef plainName(StringRef Name);

class TypeParser {
public:
  TypeParser(Scanner &In, TypeTable &Types) : In(In), Types(Types) {}

  /// Unit after an error.
  const Type *parseType();
  /// What follows the word `type`.
  void parseDeclaration();

private:
  const Type *parseCompound();
  const Type *parseNamed();
  const Type *parseSubrange(StringRef Name);
  const Type *parseFields(TypeKind Kind, StringRef Name);
  std::string takeName();
  const Type *withinLimits(SourceLoc At, const Type *Ty);

  Scanner &In;
  TypeTable &Types;
  llvm::StringMap<const Type *> Declared;
  unsigned Depth = 0;
};

} // namespace setlan::core
