// A set of 32-bit integers, as a value. Elements within 64 of each other live in
// the value itself; other sets point to a counted body, which is changed in
// place when it has one owner.
//
// A function that returns an `IntSet` takes over the sets that it is given. All
// others only look at them.
#pragma once

#include "set/forms/Body.h"

#include <bit>

namespace setlan::rt {

/// What the inline functions below leave to the engine. These have C names, which
/// optimised IR shows.
void destroyBody(Body *B) asm("setlan_engine_set_destroy");
bool containsSlow(Body *B, int32_t X) asm("setlan_engine_set_contains");
IntSet insertSlow(IntSet S, int32_t X, Site At) asm("setlan_engine_set_insert");
IntSet eraseSlow(IntSet S, int32_t X, Site At) asm("setlan_engine_set_erase");
int32_t minSlow(Body *B) asm("setlan_engine_set_min");
int32_t maxSlow(Body *B) asm("setlan_engine_set_max");

inline IntSet retain(IntSet S) {
  if (S.isHeap())
    ++S.body()->Refs;
  return S;
}

inline void release(IntSet S) {
  if (S.isHeap() && --S.body()->Refs == 0)
    destroyBody(S.body());
}

inline int64_t size(IntSet S) { return S.isHeap() ? S.body()->Size : std::popcount(S.Bits); }

inline bool isEmpty(IntSet S) { return S.isHeap() ? S.body()->Size == 0 : S.Bits == 0; }

inline bool contains(IntSet S, int32_t X) {
  if (!S.isHeap()) {
    uint64_t Position = X - S.Base;
    return Position < 64 && (S.Bits >> Position & 1);
  }
  Body *B = S.body();
  uint64_t Position = X - B->Window.Base;
  if (Position < B->Window.Span) [[likely]]
    return B->Window.Words[Position / 64] >> (Position % 64) & 1;
  return B->Window.Span == 0 && containsSlow(B, X);
}

/// A number from `From` up to `Limit`, such that all up to it are in `S`, or none is.
/// Only a bitmap is looked at, and only to the end of one word.
inline int32_t skipAlike(IntSet S, int32_t From, int32_t Limit) {
  if (!S.isHeap() || From >= Limit)
    return From;
  uint64_t Position = From - S.body()->Window.Base;
  if (Position >= S.body()->Window.Span)
    return From;
  Word FromHere = S.body()->Window.Words[Position / 64] >> (Position % 64);
  Word Unlike = FromHere & 1 ? ~FromHere : FromHere;
  Word EndOfWord = Word{1} << (63 - Position % 64);
  int64_t LastAlike = int64_t{From} + __builtin_ctzll(Unlike >> 1 | EndOfWord);
  return LastAlike < Limit ? static_cast<int32_t>(LastAlike) : Limit;
}

inline IntSet insert(IntSet S, int32_t X, Site At) {
  if (uint64_t Position = X - S.Base; Position < 64)
    return {S.Bits | uint64_t{1} << Position, S.Base};
  if (S.isHeap()) [[likely]] {
    Body *B = S.body();
    uint64_t Position = X - B->Window.Base;
    if (Position < B->Window.Span && B->Refs == 1) [[likely]] {
      Word Old = B->Window.Words[Position / 64];
      Word New = Old | Word{1} << (Position % 64);
      B->Window.Words[Position / 64] = New;
      B->Size += New != Old;
      return S;
    }
  }
  return insertSlow(S, X, At);
}

inline IntSet erase(IntSet S, int32_t X, Site At) {
  if (!S.isHeap()) {
    uint64_t Position = X - S.Base;
    return {Position < 64 ? S.Bits & ~(uint64_t{1} << Position) : S.Bits, S.Base};
  }
  Body *B = S.body();
  uint64_t Position = X - B->Window.Base;
  if (Position < B->Window.Span && B->Refs == 1 && B->Size > B->ReviewBelow) [[likely]] {
    Word Old = B->Window.Words[Position / 64];
    Word New = Old & ~(Word{1} << (Position % 64));
    B->Window.Words[Position / 64] = New;
    B->Size -= New != Old;
    return S;
  }
  return eraseSlow(S, X, At);
}

/// `S` is not empty.
inline int32_t min(IntSet S) {
  if (!S.isHeap())
    return static_cast<int32_t>(S.Base + __builtin_ctzll(S.Bits));
  Body *B = S.body();
  if (B->Window.Span != 0 && B->Window.Words[0] != 0)
    return static_cast<int32_t>(B->Window.Base + __builtin_ctzll(B->Window.Words[0]));
  return minSlow(B);
}

/// `S` is not empty.
inline int32_t max(IntSet S) {
  if (!S.isHeap())
    return static_cast<int32_t>(S.Base + 63 - __builtin_clzll(S.Bits));
  Body *B = S.body();
  if (B->Window.Span != 0 && B->Window.Words[B->Window.Span / 64 - 1] != 0)
    return static_cast<int32_t>(B->Window.Base + B->Window.Span - 1 -
                                __builtin_clzll(B->Window.Words[B->Window.Span / 64 - 1]));
  return maxSlow(B);
}

} // namespace setlan::rt
