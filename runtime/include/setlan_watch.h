// The private interface through which the runtime watches a program that was compiled with `-g`,
// `--trace` or `--profile`. lib/CodeGen/WatchTables.cpp makes these structs, field by field.
#pragma once

#include "setlan_fast.h"

namespace setlan::rt {

/// How the values of one type are written, which their `TypeInfo` does not say.
struct Notation {
  enum Style : int32_t { // NOLINT(performance-enum-size)
    Word,                ///< One of `Names`: a boolean or an enum's value.
    Opaque,              ///< Always the first of `Names`.
    Integer,
    Big,
    Float,
    Character,
    String,
    List,
    Set,
    Pair,
    Record,
    Union,
  };

  Style Kind;
  const TypeInfo *Layout;
  /// Of the values, the fields or the members.
  const char *const *Names;
  /// Of the elements, the fields or the members.
  const Notation *const *Parts;
};

struct Statement {
  Site At;
  int64_t Count;
  int64_t CopiedBytes;
  /// How often the timer found it under way.
  int64_t Ticks;
  /// Without a timer, some of its runs are timed by the clock. See watch/Stopwatch.cpp.
  int64_t TimedUntil;
  int64_t SlowNanoseconds;
  int64_t QuickNanoseconds;
  int64_t QuickRuns;
};

struct Parameter {
  /// Empty if the compiler made it up.
  const char *Name;
  /// Null if the argument is kept as a `Snapshot`.
  const Notation *Written;
};

struct WatchedFunction {
  const char *Name;
  const Parameter *Parameters;
  int32_t ParameterCount;
  /// How many of the calls in progress are its own. They are counted only for a report.
  int32_t Calls;
};

/// A call in progress. It lies among the function's variables, and the runtime fills it in.
struct Activation {
  const Activation *Caller;
  WatchedFunction *Function;
  const void *const *Arguments;
  Site From;
};

struct Watch {
  enum Flag : uint8_t { Traces = 1, Profiles = 2, WritesJson = 4 };

  /// The program itself sets these two: as a statement starts, and just before a call.
  Statement *volatile Current;
  Site CallSite;
  /// For a profile, in the order of the source.
  Statement **Statements;
  int32_t StatementCount;
  int32_t Flags;
  /// The address of `PrivateFormat`, so that no other runtime links with the program.
  const char *Format;

  bool has(Flag Wanted) const { return (Flags & Wanted) != 0; }
};

struct SourceText {
  const char *Path;
  const char *Text;
  int64_t Length;
};

/// Enough of an argument to show it as it was passed.
struct Snapshot {
  /// The first elements of an array, if they own no memory. Of any other value, its text.
  alignas(int64_t) char Bytes[160];
  int64_t Length;
  /// Null for text.
  const Notation *Written;
};

extern "C" {

/// From now on, a run-time error is followed by its line of these files, and perhaps by a note
/// that suggests `-g`.
void setlan_fast_show_sources(const SourceText *Files, int32_t Count, int32_t SuggestsCalls);

/// `main` calls these before and after the program.
void setlan_fast_start_watch(Watch *Program);
void setlan_fast_end_watch();

void setlan_fast_enter(Activation *Call, WatchedFunction *Function, const void *const *Arguments);
void setlan_fast_leave(const Activation *Call);
void setlan_fast_snapshot(Snapshot *Out, const void *Value, const Notation *Written);

/// Sets `Watch::Current`, for a profile on a system with no timer.
void setlan_fast_switch_to(Statement *Next);

void setlan_fast_trace_line(int32_t VariablesInScope, Site At);
void setlan_fast_trace_value(const char *Name, int32_t Slot, const void *Value,
                             const Notation *Written, Site At);
/// The innermost call is about to return this; both are null if it returns nothing.
void setlan_fast_trace_result(const void *Value, const Notation *Written);
}

} // namespace setlan::rt
