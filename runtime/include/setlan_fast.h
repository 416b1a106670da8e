// The private interface of the runtime, which the functions of public/ are written in, and
// which optimised code calls once those are inlined. Values are passed in registers, and their
// layouts are known, so it may change from release to release.
//
// A function that returns a set takes over the sets that it is given. All others only
// look at their operands, unless a comment says otherwise.
#pragma once

#include "setlan.h"

#include <cstddef>
#include <cstdint>

/// Optimised code refers to this symbol, so code for other layouts is recognised. Raise the
/// number if code that an earlier release inlined would no longer work with this runtime.
#define SETLAN_PRIVATE_FORMAT "setlan_format_2"
#define SETLAN_USES_VECTORS "setlan_fast_uses_vectors"

namespace setlan::rt {

constexpr const char *PrivateFormatSymbol = SETLAN_PRIVATE_FORMAT;
constexpr const char *UsesVectorsSymbol = SETLAN_USES_VECTORS;

using Site = const setlan_place *;
using TypeInfo = setlan_type;
using PartInfo = setlan_part;

constexpr int RuntimeErrorStatus = 3;

enum class SetOp : uint8_t {
  Union = SETLAN_UNION,
  Intersection = SETLAN_INTERSECTION,
  Difference = SETLAN_DIFFERENCE
};

struct Body;
enum class Form : uint8_t;

/// A set of 32-bit integers. All zeros is the empty set.
struct IntSet {
  static constexpr int64_t OnHeap = int64_t{1} << 32;

  /// Bit `N` stands for `Base + N`; or the address of a body.
  uint64_t Bits;
  /// `OnHeap` is so far from every element that none seems to be in the window.
  int64_t Base;

  bool isHeap() const { return Base > INT32_MAX; }
  // The set engine defines these.
  Body *body() const;
  bool is(Form Kind) const;
  static IntSet of(Body *B);
};

/// The window of a set that lives in its value: 0 to 63 if that will do, so that
/// most small sets have the same one; otherwise with equal room on both sides.
constexpr int64_t windowFor(int64_t Min, int64_t Max) {
  return Min >= 0 && Max < 64 ? 0 : Min - (63 - (Max - Min)) / 2;
}

/// The room, in elements, of the buffer that a loop over a set reads from.
constexpr int BatchRoom = 320;

/// Where the cursor of a loop over a set of unbounded integers starts.
constexpr int64_t WideSetStart = INT64_MIN;

/// An unbounded integer. One in this range is held in the word, shifted left by one; any
/// other is the address of a counted block, with the low bit set.
using BigInt = int64_t;
constexpr int64_t MinWordInteger = INT64_MIN / 2;
constexpr int64_t MaxWordInteger = INT64_MAX / 2;

/// Stands right before the elements of an array, and moves down when that grows at its front.
struct [[gnu::packed]] ArrayHeader {
  /// Twice the bytes from the first element to the end of the block, plus 1 if there is a prefix.
  int64_t RoomAndPrefix;
  int64_t Refs;

  int64_t room() const { return RoomAndPrefix >> 1; }
  bool hasPrefix() const { return (RoomAndPrefix & 1) != 0; }
};

/// Stands right before the header of the few arrays that need it: those that grow at their front,
/// and sets that are gathered.
struct [[gnu::packed]] ArrayPrefix {
  uint32_t Lead;   ///< From the start of the block to the header.
  uint32_t Sorted; ///< How many of a set's elements are in order.
};

/// The kind of a character that takes one byte. See lib/CodeGen/Ascii.h.
constexpr int32_t AsciiKind = 64;

/// The reference count of arrays that are constants of the program.
constexpr int64_t ImmortalRefs = INT64_MAX / 2;

/// Also a set of any type but integers, in ascending order. All zeros is the empty one.
struct Array {
  char *Data;
  int64_t Length;

  ArrayHeader *header() const { return reinterpret_cast<ArrayHeader *>(Data) - 1; }
  ArrayPrefix *prefix() const { return reinterpret_cast<ArrayPrefix *>(header()) - 1; }
  char *at(int64_t Index, const TypeInfo &Element) const { return Data + Index * Element.Size; }
  bool hasRoomFor(int64_t Count, const TypeInfo &Element) const {
    return Data && Count * Element.Size <= header()->room();
  }
};

/// A set of unbounded integers: those of 32 bits, and the rest. A few scattered ones of any size
/// may all be in `Large`.
struct WideSet {
  IntSet Small;
  Array Large;
};

/// The start of a call whose variables are on the heap. They follow from `FrameHeaderBytes` on.
struct Frame {
  Frame *Caller;
  /// Goes on with the call until it calls or returns, and gives the frame to go on with then.
  Frame *(*Step)(Frame *);
  int32_t Bytes;
  void *Result;
};
constexpr int FrameHeaderBytes = 32;
static_assert(sizeof(Frame) <= FrameHeaderBytes);

extern "C" {

extern const char PrivateFormat asm(SETLAN_PRIVATE_FORMAT);

/// `setlan_start` for a program with no calls, which needs no stack of its own.
int32_t setlan_fast_start(void (*Program)(), Site At);
/// The stack pointer is compared with this before a recursive call.
extern uintptr_t StackLimit asm("setlan_fast_stack_limit");
/// Whether the runtime has chosen kernels with vector instructions: on x86-64, at least AVX2.
extern bool UsesVectors asm(SETLAN_USES_VECTORS);

// What the compiler calls in place of a public function whose arguments are constants.
void setlan_fast_constant_word_set(setlan_set *Set, uint64_t Bits, int64_t Base);
void setlan_fast_constant_set(setlan_set *Set, const int32_t *Ascending, int64_t Count, Site At);
/// `Data` is that of an immortal array, or null.
void setlan_fast_constant_string(setlan_array *String, char *Data, int64_t Length);

// What it calls in place of a public function whose second argument is cleared right afterwards.
// These take that over, and so may change it in place.
void setlan_fast_moving_set_union(setlan_set *Set, setlan_set *Other, Site At);
void setlan_fast_moving_set_intersection(setlan_set *Set, setlan_set *Other, Site At);
void setlan_fast_moving_set_difference(setlan_set *Set, setlan_set *Other, Site At);
void setlan_fast_moving_set_unite_shifted(setlan_set *Set, setlan_set *Other, int32_t Number,
                                          Site At);
void setlan_fast_moving_array_concat(setlan_array *A, setlan_array *Other, const TypeInfo *Element,
                                     Site At);
void setlan_fast_moving_gather(setlan_collection *Set, void *Element, const TypeInfo *Type,
                               Site At);
void setlan_fast_moving_union(setlan_collection *Set, setlan_collection *Other,
                              const TypeInfo *Type, Site At);
void setlan_fast_moving_intersection(setlan_collection *Set, setlan_collection *Other,
                                     const TypeInfo *Type, Site At);
void setlan_fast_moving_difference(setlan_collection *Set, setlan_collection *Other,
                                   const TypeInfo *Type, Site At);

// What optimised code calls for strings, whose characters may take one byte.
void setlan_fast_string_of_char(setlan_array *String, uint32_t Value, const TypeInfo *Character,
                                Site At);
void setlan_fast_string_of_int(setlan_array *String, int64_t Value, const TypeInfo *Character,
                               Site At);
void setlan_fast_string_of_float(setlan_array *String, double Value, const TypeInfo *Character,
                                 Site At);
void setlan_fast_print_ascii(const setlan_array *String, Site At);

/// For a loop over `setlan_collection_matching`: `View` gets the elements where they lie in `Set`.
/// It has no header, and may only be read.
void setlan_fast_view_matching(setlan_array *View, const setlan_collection *Set, const void *Key,
                               const TypeInfo *Type, Site At);

// What an optimised loop over a set calls. Each writes the next elements to `Out`, which has
// `BatchRoom`, and returns their number.
int64_t setlan_fast_loop_up(const setlan_set *Set, int64_t *Cursor, int32_t *Out);
int64_t setlan_fast_loop_down(const setlan_set *Set, int64_t *Cursor, int32_t *Out);
int64_t setlan_fast_loop_wide(const setlan_collection *Set, int64_t *Cursor, BigInt *Out);

// Values of any type. These call themselves for each field of a record, from the field `First`
// on. The compiler inlines them for as long as `Type` is a constant, which leaves only the code
// for that type: partial evaluation.
void setlan_fast_retain(const TypeInfo &Type, const void *Value, int64_t First = 0);
void setlan_fast_release(const TypeInfo &Type, const void *Value, int64_t First = 0);
bool setlan_fast_equal(const TypeInfo &Type, const void *A, const void *B, Site At,
                       int64_t First = 0);
// The same with loops, for any size.
void setlan_fast_large_retain(const void *Value, const TypeInfo &Type);
void setlan_fast_large_copy(void *Target, const void *Source, const TypeInfo &Type);
void setlan_fast_large_move(void *Target, void *Source, const TypeInfo &Type);
void setlan_fast_large_clear(void *Value, const TypeInfo &Type);
int32_t setlan_fast_compare(const void *A, const void *B, const TypeInfo &Type);

// Calls on the heap. A pop returns the caller's frame, and a run ends when that is null.
Frame *setlan_fast_push_frame(Frame *Caller, Frame *(*Step)(Frame *), int32_t Bytes, void *Result);
Frame *setlan_fast_pop_frame(Frame *Done);
bool setlan_fast_are_frames_full();
void *setlan_fast_frame_result(const Frame *Current);
void setlan_fast_run_frames(Frame *Current);

// Errors. An `Operator` is one of the characters `+ - * / % ^`.
[[noreturn, gnu::cold]] void setlan_fast_fail_overflow(int64_t Left, char Operator, int64_t Right,
                                                       Site At);
[[noreturn, gnu::cold]] void setlan_fast_fail_division(int64_t Left, char Operator, Site At);
[[noreturn, gnu::cold]] void setlan_fast_fail_negation(int64_t Operand, Site At);
[[noreturn, gnu::cold]] void setlan_fast_fail_narrowing(Site At);
[[noreturn, gnu::cold]] void setlan_fast_fail_conversion(double Value, Site At);
[[noreturn, gnu::cold]] void setlan_fast_fail_range(int64_t Value, int64_t Low, int64_t High,
                                                    Site At);
[[noreturn, gnu::cold]] void setlan_fast_fail_empty_set(bool WantedMaximum, Site At);
[[noreturn, gnu::cold]] void setlan_fast_fail_index(int64_t Index, int64_t Length, Site At);
[[noreturn, gnu::cold]] void setlan_fast_fail_member(int32_t Live, int32_t Wanted,
                                                     const char *const *Names, Site At);
[[noreturn, gnu::cold]] void setlan_fast_fail_stack(Site At);

/// A variable that owns its value until the program ends.
struct Owner {
  void *Address;
  const TypeInfo *Type;
};
void setlan_fast_release_all(const Owner *Owners, int64_t Count);

// Sets of 32-bit integers.
void setlan_fast_set_retain(IntSet S);
void setlan_fast_set_release(IntSet S);
IntSet setlan_fast_set_from_ascending(const int32_t *Items, int64_t Count, Site At);
IntSet setlan_fast_set_from_unsorted(const int32_t *Items, int64_t Count, Site At);
IntSet setlan_fast_set_insert(IntSet S, int32_t X, Site At);
IntSet setlan_fast_set_erase(IntSet S, int32_t X, Site At);
IntSet setlan_fast_set_union(IntSet A, IntSet B, Site At);
IntSet setlan_fast_set_intersection(IntSet A, IntSet B, Site At);
IntSet setlan_fast_set_difference(IntSet A, IntSet B, Site At);
IntSet setlan_fast_set_map(int32_t Left, char Operator, IntSet S, Site At);
IntSet setlan_fast_set_unite_shifted(IntSet A, int32_t Offset, IntSet B, Site At);
/// `S op R`, where `R` is the range that `setlan_set_range` makes.
IntSet setlan_fast_set_with_range(SetOp Op, IntSet S, int32_t First, int32_t Last, int32_t Step,
                                  Site At);
bool setlan_fast_set_contains(IntSet S, int32_t X);
/// A number from `From` up to `Limit`, such that all up to it are in `S`, or none is.
int32_t setlan_fast_set_skip_alike(IntSet S, int32_t From, int32_t Limit);
bool setlan_fast_set_equal(IntSet A, IntSet B, Site At);
bool setlan_fast_set_is_empty(IntSet S);
int64_t setlan_fast_set_size(IntSet S);
int32_t setlan_fast_set_min(IntSet S, Site At);
int32_t setlan_fast_set_max(IntSet S, Site At);
/// The same questions about `A op B`, which is not built.
bool setlan_fast_set_is_empty_of(SetOp Op, IntSet A, IntSet B, Site At);
int64_t setlan_fast_set_size_of(SetOp Op, IntSet A, IntSet B, Site At);
/// Writes the next elements to `Out`, which has `BatchRoom`, and returns their number.
int64_t setlan_fast_set_next_batch_up(IntSet S, int64_t &From, int32_t *Out);
int64_t setlan_fast_set_next_batch_down(IntSet S, int64_t &From, int32_t *Out);
void setlan_fast_print_set(IntSet S, Site At);

// Unbounded integers. The caller owns each result.
void setlan_fast_big_retain(BigInt X);
void setlan_fast_big_release(BigInt X);
BigInt setlan_fast_big_from_integer(int64_t Value, Site At);
int64_t setlan_fast_big_to_integer(BigInt X, Site At);
BigInt setlan_fast_big_from_digits(const char *Digits, int64_t Length, Site At);
BigInt setlan_fast_big_add(BigInt A, BigInt B, Site At);
BigInt setlan_fast_big_sub(BigInt A, BigInt B, Site At);
BigInt setlan_fast_big_mul(BigInt A, BigInt B, Site At);
BigInt setlan_fast_big_floor_div(BigInt A, BigInt B, Site At);
BigInt setlan_fast_big_floor_mod(BigInt A, BigInt B, Site At);
int32_t setlan_fast_big_compare(BigInt A, BigInt B);
bool setlan_fast_big_equal(BigInt A, BigInt B);
void setlan_fast_print_big(BigInt X, Site At);

// Arrays and strings.
void setlan_fast_array_retain(Array A);
void setlan_fast_array_release(Array A, const TypeInfo &Element);
/// The caller fills in the elements.
Array setlan_fast_array_new(int64_t Length, const TypeInfo &Element, Site At);
Array setlan_fast_array_from_table(const void *Table, int64_t Count, const TypeInfo &Element,
                                   Site At);
Array setlan_fast_array_repeat(int64_t Length, const void *Value, const TypeInfo &Element, Site At);
/// Gives up `A`, which has other owners, and returns a copy of its elements.
char *setlan_fast_array_unshare(Array A, const TypeInfo &Element, Site At);
/// Takes over `A`, and extends it in place if it has no other owner.
Array setlan_fast_array_concat(Array A, Array B, const TypeInfo &Element, Site At);
/// Takes over both, and extends either one.
Array setlan_fast_array_join(Array A, Array B, const TypeInfo &Element, Site At);
Array setlan_fast_utf8_to_string(const char *Text, int64_t Length, Site At);
/// These make strings of either kind of `Character`.
Array setlan_fast_char_to_string(uint32_t Value, const TypeInfo &Character, Site At);
Array setlan_fast_int_to_string(int64_t Value, const TypeInfo &Character, Site At);
Array setlan_fast_float_to_string(double Value, const TypeInfo &Character, Site At);
bool setlan_fast_equal_bytes(const char *A, const char *B, int64_t Count);
int32_t setlan_fast_compare_ascii(Array A, Array B);
Array setlan_fast_read_string(Site At);
void setlan_fast_print_string(Array Text, Site At);

// Sets of other types. They and their elements are passed by address, with the set's type.
void setlan_fast_any_set_seal(void *Set, const TypeInfo &Type, Site At);
bool setlan_fast_any_set_is_subset(const void *A, const void *B, const TypeInfo &Type, Site At);
/// Takes over both sets, and leaves the result in `A`.
void setlan_fast_any_set_combine(SetOp Op, void *A, const void *B, const TypeInfo &Type, Site At);
/// Writes the integers from `Low` to `High` to `Out`.
void setlan_fast_any_set_range(WideSet &Out, BigInt Low, BigInt High, const TypeInfo &Type,
                               Site At);
/// The set of every `Pair` of an element of `A` and one of `B`.
Array setlan_fast_any_set_product(const void *A, const void *B, const TypeInfo &Pair, Site At);
Array setlan_fast_sorted_set_matching(Array Set, const void *Key, const TypeInfo &Element, Site At);
bool setlan_fast_sorted_set_contains(Array Set, const void *Value, const TypeInfo &Element);
/// Gathering takes over the element. The set must be sealed before use.
void setlan_fast_sorted_set_gather(Array &Set, const void *Value, const TypeInfo &Element, Site At);
void setlan_fast_wide_set_gather(WideSet &S, BigInt X, Site At);
bool setlan_fast_wide_set_contains(IntSet Small, Array Large, BigInt X);
int64_t setlan_fast_wide_set_next_batch(const WideSet &S, int64_t &Cursor, BigInt *Out);
}

} // namespace setlan::rt
