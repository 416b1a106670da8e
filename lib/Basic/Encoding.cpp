#include "Basic/Encoding.h"

#include "Basic/Sentence.h"
#include "Windows1252.h"

#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace setlan {

char32_t takeCharacter(StringRef &Text) {
  const llvm::UTF8 *Next = Text.bytes_begin();
  llvm::UTF32 Character = 0;
  if (llvm::convertUTF8Sequence(&Next, Text.bytes_end(), &Character, llvm::strictConversion) !=
      llvm::conversionOK) {
    Character = decodeWindows1252(Text.front());
    Next = Text.bytes_begin() + 1;
  }
  Text = Text.drop_front(Next - Text.bytes_begin());
  return Character;
}

void appendCharacter(std::string &Text, char32_t Character) {
  char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *End = Bytes;
  llvm::ConvertCodePointToUTF8(Character, End);
  Text.append(Bytes, End);
}

/// The byte-order mark that UTF-16 without one should have had, or nothing. A
/// program is mostly ASCII, so in UTF-16 every other byte is mostly zero.
static StringRef missingUtf16Mark(StringRef Bytes) {
  size_t Zeros[2] = {};
  for (size_t I = 0; I < Bytes.size(); ++I)
    Zeros[I % 2] += Bytes[I] == 0;
  if (Zeros[1] > Bytes.size() / 8 && Zeros[0] <= Zeros[1] / 8)
    return "\xFF\xFE";
  return Zeros[0] > Bytes.size() / 8 && Zeros[1] <= Zeros[0] / 8 ? "\xFE\xFF" : "";
}

llvm::Expected<std::string> decodeSource(StringRef Bytes) {
  std::string Converted;
  bool HasMark = llvm::hasUTF16ByteOrderMark(ArrayRef(Bytes.data(), Bytes.size()));
  if (StringRef Mark = HasMark ? "" : missingUtf16Mark(Bytes); HasMark || !Mark.empty()) {
    std::string Marked = (Mark + Bytes).str();
    if (Marked.size() % 2 != 0 ||
        !llvm::convertUTF16ToUTF8String(ArrayRef(Marked.data(), Marked.size()), Converted))
      return makeError(tr("it is neither text nor valid UTF-16"));
    Bytes = Converted;
  }
  Bytes.consume_front("\xEF\xBB\xBF");
  Bytes.consume_back("\x1A"); // The end-of-file mark of DOS.
  if (Bytes.contains('\0'))
    return makeError(tr("it is a binary file, not program text"));

  std::string Text;
  Text.reserve(Bytes.size());
  while (!Bytes.empty()) {
    if (Bytes.consume_front("\r\n") || Bytes.consume_front("\r")) {
      Text += '\n';
    } else if (static_cast<unsigned char>(Bytes.front()) < 0x80) {
      Text += Bytes.front();
      Bytes = Bytes.drop_front();
    } else {
      appendCharacter(Text, takeCharacter(Bytes));
    }
  }
  return Text;
}

/// Keeps UTF-8 for a character that the code page lacks.
static std::string toWindows1252(StringRef Text) {
  std::string Bytes;
  while (!Text.empty()) {
    char32_t Character = takeCharacter(Text);
    auto All = llvm::seq(0, 256);
    auto Byte = llvm::find_if(All, [&](int Code) { return decodeWindows1252(Code) == Character; });
    if (Byte != All.end())
      Bytes += static_cast<char>(*Byte);
    else
      appendCharacter(Bytes, Character);
  }
  return Bytes;
}

static std::string toUtf16(StringRef Text, bool IsBigEndian) {
  SmallVector<llvm::UTF16> Units;
  llvm::convertUTF8ToUTF16String(Text, Units);
  std::string Bytes;
  for (llvm::UTF16 Unit : Units) {
    Bytes += static_cast<char>(IsBigEndian ? Unit >> 8 : Unit);
    Bytes += static_cast<char>(IsBigEndian ? Unit : Unit >> 8);
  }
  return Bytes;
}

/// The first in the file, whose characters may be two bytes wide.
static StringRef lineEndOf(StringRef Bytes, bool IsUtf16) {
  std::string Text = Bytes.str();
  if (IsUtf16)
    llvm::erase(Text, '\0');
  StringRef Rest = StringRef(Text).substr(Text.find_first_of("\r\n"));
  if (Rest.starts_with("\r\n"))
    return "\r\n";
  return Rest.starts_with("\r") ? "\r" : "\n";
}

std::string encodeLike(StringRef Model, StringRef Text) {
  bool HasUtf16Mark = llvm::hasUTF16ByteOrderMark(ArrayRef(Model.data(), Model.size()));
  StringRef Utf16Mark = HasUtf16Mark ? Model.take_front(2) : missingUtf16Mark(Model);
  bool HasMark = HasUtf16Mark || Model.starts_with("\uFEFF");
  std::string Utf8 = (HasMark ? "\uFEFF" : "") +
                     llvm::join(llvm::split(Text, '\n'), lineEndOf(Model, !Utf16Mark.empty()));
  if (!Utf16Mark.empty())
    return toUtf16(Utf8, /*IsBigEndian=*/Utf16Mark == "\xFE\xFF");
  if (const llvm::UTF8 *Next = Model.bytes_begin();
      HasMark || llvm::isLegalUTF8String(&Next, Model.bytes_end()))
    return Utf8;
  // Some runs of Windows-1252 are also UTF-8, and would be read back as another character.
  std::string Bytes = toWindows1252(Utf8);
  return llvm::expectedToOptional(decodeSource(Bytes)) == Text ? Bytes : Utf8;
}

} // namespace setlan
