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
    Words Added = 0;
    // A set that is united with itself over and over soon gains nothing in most places.
    auto OrBlock = [&](int64_t I) {
      Words New[LineWords / Step];
      Words Any = 0;
      for (int64_t Part = 0; Part < LineWords / Step; ++Part) {
        const Word *From = In + I + Part * Step;
        New[Part] = (load(From) << Shift | load(From - 1) >> 1 >> (63 - Shift)) &
                    ~load(Out + I + Part * Step);
        Any |= New[Part];
      }
      if (__builtin_reduce_or(Any) == 0)
        return;
      for (int64_t Part = 0; Part < LineWords / Step; ++Part) {
        Added += Isa::popcounts(New[Part]);
        store(Out + I + Part * Step, load(Out + I + Part * Step) | New[Part]);
      }
    };
    // Whole lines are aligned in `Out`, with loose words on either side.
    auto Head = static_cast<int64_t>(-reinterpret_cast<uintptr_t>(Out) / sizeof(Word) % LineWords);
    if (Count < Head + LineWords)
      return scalar::orShifted(Out, In, Count, Shift);
    int64_t Tail = Count - (Count - Head) % LineWords;
    int64_t Loose = 0;
    if (Out >= In) {
      Loose += scalar::orShifted(Out + Tail, In + Tail, Count - Tail, Shift);
      for (int64_t I = Tail - LineWords; I >= Head; I -= LineWords)
        OrBlock(I);
      Loose += scalar::orShifted(Out, In, Head, Shift);
    } else {
      Loose += scalar::orShifted(Out, In, Head, Shift);
      for (int64_t I = Head; I < Tail; I += LineWords)
        OrBlock(I);
      Loose += scalar::orShifted(Out + Tail, In + Tail, Count - Tail, Shift);
    }
    return Loose + total(Added);
  }
};

} // namespace setlan::rt
