#include "base/Errors.h"

#include "base/Output.h"
#include "platform/Files.h"
#include "platform/Process.h"

namespace setlan::rt {

Site CurrentSite;
const char *const *SourceFiles;

static void writePieces(std::initializer_list<Piece> Pieces) {
  for (const Piece &Part : Pieces) {
    char Digits[MaxIntegerLength];
    std::string_view Text =
        Part.IsNumber ? std::string_view(Digits, formatInteger(Digits, Part.Number)) : Part.Text;
    platform::writeAll(platform::Stream::Errors, Text);
  }
}

void report(Site At, const char *Label, std::initializer_list<Piece> Message) {
  makeWayForMessage();
  const char *File = SourceFiles ? SourceFiles[At / SiteRadix / SiteRadix] : "";
  auto Line = static_cast<int64_t>(At / SiteRadix % SiteRadix);
  auto Column = static_cast<int64_t>(At % SiteRadix);
  writePieces({File, ":", Line, ":", Column, ": ", Label, ": "});
  writePieces(Message);
  writePieces({"\n"});
}

void fail(Site At, std::initializer_list<Piece> Message) {
  report(At, "runtime error", Message);
  platform::exitAtOnce(RuntimeErrorStatus);
}

void setlan_fail(const char *Message, Site At) { fail(At, {Message}); }

void setlan_fail_overflow(int64_t Left, char Operator, int64_t Right, Site At) {
  fail(At, {"integer overflow in ", Left, " ", std::string_view(&Operator, 1), " ", Right});
}

void setlan_fail_division(int64_t Left, char Operator, Site At) {
  fail(At, {"division by zero in ", Left, " ", std::string_view(&Operator, 1), " 0"});
}

void setlan_fail_negation(int64_t Operand, Site At) {
  fail(At, {"integer overflow in -(", Operand, ")"});
}

void setlan_fail_empty_set(bool WantedMaximum, Site At) {
  fail(At, {WantedMaximum ? "maximum" : "minimum", " of the empty set"});
}

void setlan_fail_index(int64_t Index, int64_t Length, Site At) {
  fail(At, {"index ", Index, " is out of range for length ", Length});
}

void setlan_fail_range(int64_t Value, int64_t Low, int64_t High, Site At) {
  fail(At, {"value ", Value, " is out of range ", Low, "..", High});
}

void setlan_fail_member(const char *const *Names, int64_t Wanted, int64_t Live, Site At) {
  if (Live == 0)
    fail(At, {"member '", Names[Wanted], "' is not live: no member of this union has been set"});
  fail(At, {"member '", Names[Wanted], "' is not live: the union holds '", Names[Live - 1], "'"});
}

} // namespace setlan::rt
