#include "Syntax/Characters.h"

#include "Basic/Characters.h"
#include "Basic/Encoding.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Unicode.h"

namespace setlan::syntax {

bool isForeignLetter(char32_t Character) {
  bool IsAlphabetic =
      Character >= U'À' && Character < 0x2000 && Character != U'×' && Character != U'÷';
  return (IsAlphabetic && !isBlank(Character)) || (Character >= 0x3040 && Character < 0xD800);
}

bool isZeroWidth(char32_t Character) {
  return (Character >= 0x200B && Character <= 0x200D) || Character == 0xFEFF;
}

bool isControl(char32_t Character) {
  return (Character < ' ' && Character != '\t') || (Character >= 0x7F && Character < 0xA0);
}

std::string describeCharacter(char32_t Character) {
  std::string Number = llvm::formatv("U+{0:X-4}", static_cast<uint32_t>(Character));
  if (isZeroWidth(Character))
    return tr("a zero-width space ({0})", Number).str();
  if (!llvm::sys::unicode::isPrintable(static_cast<int>(Character)))
    return Number;
  std::string Text;
  appendCharacter(Text, Character);
  return quote(Text) + (Character < 0x80 ? "" : " (" + Number + ")");
}

} // namespace setlan::syntax
