// Run-time errors and other messages on standard error.
#pragma once

#include "Abi.h"

#include <initializer_list>
#include <string_view>

namespace setlan::rt {

/// The operation under way, for failures that come from deep inside it: no
/// memory, or output that cannot be written.
extern Site CurrentSite;

/// The program's source files, by number.
extern const char *const *SourceFiles;

/// A piece of a message: text or a number.
class Piece {
public:
  Piece(const char *Text) : Text(Text) {}
  Piece(std::string_view Text) : Text(Text) {}
  Piece(int64_t Number) : Number(Number), IsNumber(true) {}
  Piece(int32_t Number) : Piece(int64_t{Number}) {}

  std::string_view Text;
  int64_t Number = 0;
  bool IsNumber = false;
};

/// Writes `file:line:column: Label: Message`, after all earlier output.
void report(Site At, const char *Label, std::initializer_list<Piece> Message);

[[noreturn, gnu::cold]] void fail(Site At, std::initializer_list<Piece> Message);

extern "C" {
[[noreturn, gnu::cold]] void setlan_fail(const char *Message, Site At);
/// `Operator` is the operator's character.
[[noreturn, gnu::cold]] void setlan_fail_overflow(int64_t Left, char Operator, int64_t Right,
                                                  Site At);
[[noreturn, gnu::cold]] void setlan_fail_division(int64_t Left, char Operator, Site At);
[[noreturn, gnu::cold]] void setlan_fail_negation(int64_t Operand, Site At);
[[noreturn, gnu::cold]] void setlan_fail_empty_set(bool WantedMaximum, Site At);
[[noreturn, gnu::cold]] void setlan_fail_index(int64_t Index, int64_t Length, Site At);
[[noreturn, gnu::cold]] void setlan_fail_range(int64_t Value, int64_t Low, int64_t High, Site At);
/// `Names` lists the union's members; `Live` counts from 1, with 0 for none.
[[noreturn, gnu::cold]] void setlan_fail_member(const char *const *Names, int64_t Wanted,
                                                int64_t Live, Site At);
}

} // namespace setlan::rt
