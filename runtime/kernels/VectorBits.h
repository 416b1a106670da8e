// The bitmap kernels for any vector width. `Isa` supplies the type `Words`, a
// vector of words, and `popcounts`, which counts the bits of each.
#pragma once

#include "kernels/Scalar.h"

namespace setlan::rt {

template <class Isa> struct VectorBits {
  using Words = Isa::Words;
  static constexpr int64_t Step = sizeof(Words) / sizeof(Word);

  static Words load(const Word *From) {
    Words Result;
    __builtin_memcpy(&Result, From, sizeof(Result));
    return Result;
  }

  static void store(Word *To, Words Value) { __builtin_memcpy(To, &Value, sizeof(Value)); }

  static int64_t total(Words Counts) { return static_cast<int64_t>(__builtin_reduce_add(Counts)); }

  template <SetOp Op>
  static int64_t combineAs(Word *Out, const Word *A, const Word *B, int64_t Lines) {
    Words Common = 0;
    for (int64_t I = 0; I < Lines * LineWords; I += Step) {
      Words Left = load(A + I);
      Words Right = load(B + I);
      Common += Isa::popcounts(Left & Right);
      store(Out + I, scalar::apply<Op>(Left, Right));
    }
    return total(Common);
  }

  static int64_t combine(SetOp Op, Word *Out, const Word *A, const Word *B, int64_t Lines) {
    if (Op == SetOp::Union)
      return combineAs<SetOp::Union>(Out, A, B, Lines);
    if (Op == SetOp::Intersection)
      return combineAs<SetOp::Intersection>(Out, A, B, Lines);
    return combineAs<SetOp::Difference>(Out, A, B, Lines);
  }

  static int64_t countCommon(const Word *A, const Word *B, int64_t Lines) {
    Words Common = 0;
    for (int64_t I = 0; I < Lines * LineWords; I += Step)
      Common += Isa::popcounts(load(A + I) & load(B + I));
    return total(Common);
  }

  static int64_t orShifted(Word *Out, const Word *In, int64_t Count, unsigned Shift) {
    Words Common = 0;
    auto OrBlock = [&](int64_t I) {
      Words Shifted = load(In + I) << Shift | load(In + I - 1) >> 1 >> (63 - Shift);
      Words Old = load(Out + I);
      Common += Isa::popcounts(Old & Shifted);
      store(Out + I, Old | Shifted);
    };
    // Whole blocks are aligned in `Out`, with loose words on either side.
    auto Head = static_cast<int64_t>(-reinterpret_cast<uintptr_t>(Out) / sizeof(Word) % Step);
    if (Count < Head + Step)
      return scalar::orShifted(Out, In, Count, Shift);
    int64_t Tail = Count - (Count - Head) % Step;
    int64_t Loose = 0;
    if (Out >= In) {
      Loose += scalar::orShifted(Out + Tail, In + Tail, Count - Tail, Shift);
      for (int64_t I = Tail - Step; I >= Head; I -= Step)
        OrBlock(I);
      Loose += scalar::orShifted(Out, In, Head, Shift);
    } else {
      Loose += scalar::orShifted(Out, In, Head, Shift);
      for (int64_t I = Head; I < Tail; I += Step)
        OrBlock(I);
      Loose += scalar::orShifted(Out + Tail, In + Tail, Count - Tail, Shift);
    }
    return Loose + total(Common);
  }
};

} // namespace setlan::rt
