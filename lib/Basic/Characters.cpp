#include "Basic/Characters.h"

#include "Basic/Encoding.h"

namespace setlan {

bool isBlank(char32_t Character) {
  return llvm::is_contained({U' ', U'\t', U'\v', U'\f'}, Character) || Character == 0xA0 ||
         Character == 0x1680 || (Character >= 0x2000 && Character <= 0x200A) ||
         Character == 0x202F || Character == 0x205F || Character == 0x3000;
}

StringRef dropBlanks(StringRef Text) {
  for (StringRef Rest = Text; !Rest.empty() && isBlank(takeCharacter(Rest));)
    Text = Rest;
  return Text;
}

StringRef takeUntilBlank(StringRef Text) {
  StringRef FromBlank = Text;
  for (StringRef Rest = Text; !Rest.empty() && !isBlank(takeCharacter(Rest));)
    FromBlank = Rest;
  return Text.drop_back(FromBlank.size());
}

} // namespace setlan
