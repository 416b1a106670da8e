// The public interface of setlanc's runtime.
//
// Everything here keeps working in every later release. IR that setlanc emits at `-O0`
// calls nothing else, and a front end of your own may call it too.
//
// **Ownership.** Sets, arrays, collections and big integers live in storage that you
// provide, whose contents are private. Storage that is all zeros holds the empty value, or
// 0. A function changes only what it takes through a pointer that is not `const`, and that
// must hold a valid value, which it replaces or updates. It keeps no pointer to your
// storage. Clear each value when you are done with it. A value may be moved to other
// storage by copying its bytes, if the old storage is then zeroed or forgotten.
//
// **Copies are cheap.** A copy shares its memory until one of the two is changed.
//
// **Errors.** A function that takes a place may fail. It then writes a message for that
// place to standard error, after all earlier output, and ends the program with exit code 3.
//
// The runtime is for one thread.
#ifndef SETLAN_H
#define SETLAN_H

// NOLINTBEGIN(modernize-use-using, performance-enum-size, readability-identifier-naming): it is C.
#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// ## Programs and errors

/// A place in the source, for messages. It must last as long as the program. A null
/// pointer stands for no place.
typedef struct setlan_place {
  const char *File;
  int32_t Line;
  int32_t Column;
} setlan_place;

/// Runs `Program` and returns the exit code; `main` should do just this. Without it the rest
/// still works, but with no vector instructions, no check of the stack, and no flush at a signal.
int32_t setlan_start(void (*Program)(void), const setlan_place *At);
/// Fails with `Message`, in which `{0}` stands for `Subject`. That may be null.
__attribute__((noreturn, cold)) void setlan_fail(const char *Message, const char *Subject,
                                                 const setlan_place *At);
/// Fails if the stack is nearly full. Call it before each call that may recurse.
void setlan_check_stack(const setlan_place *At);
/// Fails unless `Value` lies from `Low` to `High`.
void setlan_check_range(int64_t Value, int64_t Low, int64_t High, const setlan_place *At);
/// Fails unless a union's `Live` member is the `Wanted` one. Both count from 1 in `Names`.
void setlan_check_member(int32_t Live, int32_t Wanted, const char *const *Names,
                         const setlan_place *At);

// ## Input and output

/// Prints `Length` bytes of UTF-8. Output is buffered, and no function adds a line end.
void setlan_print_text(const char *Text, int64_t Length, const setlan_place *At);
/// Prints the character with this Unicode number.
void setlan_print_char(uint32_t Character, const setlan_place *At);
/// Prints a number. A float gets the shortest text that reads back as it.
void setlan_print_int(int64_t Value, const setlan_place *At);
void setlan_print_float(double Value, const setlan_place *At);
/// Sends on what has been printed. Reading input and ending the program do so too.
void setlan_flush(void);
/// Reads a line that holds one value. After any other line it complains and reads again.
int32_t setlan_scan_int(const setlan_place *At);
bool setlan_scan_bool(const setlan_place *At);
/// Reads the next word, and fails unless it is an integer from `-Max - 1` to `Max`.
int64_t setlan_read_int(int64_t Max, const setlan_place *At);
/// Reads the next word, and fails unless it is a decimal number.
double setlan_read_float(const setlan_place *At);
/// Reads the next word, and fails unless it is `true`, `false`, `Yes` or `No`.
bool setlan_read_bool(const char *Yes, const char *No, const setlan_place *At);
/// Reads the next character.
uint32_t setlan_read_char(const setlan_place *At);

// ## Sets of 32-bit integers

typedef struct setlan_set {
  int64_t Private[2];
} setlan_set;

/// Makes `Set` hold these elements, which may be in any order and may repeat.
void setlan_set_of(setlan_set *Set, const int32_t *Elements, int64_t Count, const setlan_place *At);
/// Makes `Set` hold every `Step`th integer from `First` up to `Last`. A step below 1 counts as 1.
void setlan_set_range(setlan_set *Set, int32_t First, int32_t Last, int32_t Step,
                      const setlan_place *At);
/// Gives `Set` the value of `Source`. A move leaves `Source` empty.
void setlan_set_copy(setlan_set *Set, const setlan_set *Source);
void setlan_set_move(setlan_set *Set, setlan_set *Source);
/// Makes `Set` empty, which frees its memory.
void setlan_set_clear(setlan_set *Set);
/// Adds or removes one element.
void setlan_set_insert(setlan_set *Set, int32_t Element, const setlan_place *At);
void setlan_set_erase(setlan_set *Set, int32_t Element, const setlan_place *At);
/// Replaces `Set` by its union, intersection or difference with `Other`.
void setlan_set_union(setlan_set *Set, const setlan_set *Other, const setlan_place *At);
void setlan_set_intersection(setlan_set *Set, const setlan_set *Other, const setlan_place *At);
void setlan_set_difference(setlan_set *Set, const setlan_set *Other, const setlan_place *At);
/// Adds `Number + e` for each element `e` of `Other`.
void setlan_set_unite_shifted(setlan_set *Set, const setlan_set *Other, int32_t Number,
                              const setlan_place *At);
/// Replaces each element `e` by `Number + e`, `Number - e`, and so on. Division rounds down.
void setlan_set_map_add(setlan_set *Set, int32_t Number, const setlan_place *At);
void setlan_set_map_sub(setlan_set *Set, int32_t Number, const setlan_place *At);
void setlan_set_map_mul(setlan_set *Set, int32_t Number, const setlan_place *At);
void setlan_set_map_div(setlan_set *Set, int32_t Number, const setlan_place *At);
void setlan_set_map_mod(setlan_set *Set, int32_t Number, const setlan_place *At);
/// Questions about sets.
bool setlan_set_contains(const setlan_set *Set, int32_t Element);
bool setlan_set_equal(const setlan_set *Set, const setlan_set *Other, const setlan_place *At);
bool setlan_set_is_subset(const setlan_set *Set, const setlan_set *Other, const setlan_place *At);
bool setlan_set_is_empty(const setlan_set *Set);
int64_t setlan_set_size(const setlan_set *Set);
/// The least and the greatest element. They fail on the empty set.
int32_t setlan_set_min(const setlan_set *Set, const setlan_place *At);
int32_t setlan_set_max(const setlan_set *Set, const setlan_place *At);
/// Prints the elements in order, as `{1,2,3}`.
void setlan_print_set(const setlan_set *Set, const setlan_place *At);

// ## Sets that need not be built

/// What an `Operation` may be.
enum { SETLAN_UNION = 0, SETLAN_INTERSECTION = 1, SETLAN_DIFFERENCE = 2 };

/// Questions about the result of an operation on `A` and `B`.
bool setlan_set_is_empty_of(int32_t Operation, const setlan_set *A, const setlan_set *B,
                            const setlan_place *At);
int64_t setlan_set_size_of(int32_t Operation, const setlan_set *A, const setlan_set *B,
                           const setlan_place *At);
/// Replaces `Set` by the result of an operation on it and the range that `setlan_set_range` makes.
void setlan_set_with_range(int32_t Operation, setlan_set *Set, int32_t First, int32_t Last,
                           int32_t Step, const setlan_place *At);
/// `From`, or a later number up to `Limit`, such that all from `From` to it are in `Set`, or none.
int32_t setlan_set_skip_alike(const setlan_set *Set, int32_t From, int32_t Limit);

// ## Loops

/// Goes through the elements that a set or an array had when the loop began.
typedef struct setlan_loop setlan_loop;

/// Begins a loop, from the least element or from the greatest. You own it until you end it.
setlan_loop *setlan_set_begin(const setlan_set *Set, const setlan_place *At);
setlan_loop *setlan_set_begin_down(const setlan_set *Set, const setlan_place *At);
/// Writes the next element to `Element` and returns true, or returns false at the end. The
/// element is only lent, until the loop ends: do not change or clear it.
bool setlan_loop_next(setlan_loop *Loop, void *Element);
/// Frees the loop, whether or not it has reached its end.
void setlan_loop_end(setlan_loop *Loop);

// ## Checked arithmetic

/// These fail on overflow and on division by zero, and a power on a negative exponent.
/// `floor` rounds a quotient down, and `trunc` toward zero.
int32_t setlan_add_i32(int32_t A, int32_t B, const setlan_place *At);
int32_t setlan_sub_i32(int32_t A, int32_t B, const setlan_place *At);
int32_t setlan_mul_i32(int32_t A, int32_t B, const setlan_place *At);
int32_t setlan_floor_div_i32(int32_t A, int32_t B, const setlan_place *At);
int32_t setlan_floor_mod_i32(int32_t A, int32_t B, const setlan_place *At);
int32_t setlan_trunc_div_i32(int32_t A, int32_t B, const setlan_place *At);
int32_t setlan_trunc_mod_i32(int32_t A, int32_t B, const setlan_place *At);
int32_t setlan_power_i32(int32_t A, int32_t B, const setlan_place *At);
int32_t setlan_negate_i32(int32_t A, const setlan_place *At);
/// The same in 64 bits.
int64_t setlan_add_i64(int64_t A, int64_t B, const setlan_place *At);
int64_t setlan_sub_i64(int64_t A, int64_t B, const setlan_place *At);
int64_t setlan_mul_i64(int64_t A, int64_t B, const setlan_place *At);
int64_t setlan_floor_div_i64(int64_t A, int64_t B, const setlan_place *At);
int64_t setlan_floor_mod_i64(int64_t A, int64_t B, const setlan_place *At);
int64_t setlan_trunc_div_i64(int64_t A, int64_t B, const setlan_place *At);
int64_t setlan_trunc_mod_i64(int64_t A, int64_t B, const setlan_place *At);
int64_t setlan_power_i64(int64_t A, int64_t B, const setlan_place *At);
int64_t setlan_negate_i64(int64_t A, const setlan_place *At);
/// These fail if the value does not fit. A float is rounded toward zero.
int32_t setlan_i64_to_i32(int64_t Value, const setlan_place *At);
int64_t setlan_float_to_i64(double Value, const setlan_place *At);
/// The remainder with the sign of `B`, and `A` to the power of `B`.
double setlan_float_mod(double A, double B);
double setlan_float_power(double A, double B);

// ## Values of any type

/// What a `setlan_type` describes. A union is a record of its live member's number and all its
/// members.
enum {
  SETLAN_BOOL = 0,
  SETLAN_INT32 = 1,
  SETLAN_INT64 = 2,
  SETLAN_FLOAT = 3,
  SETLAN_BIG = 4,
  SETLAN_SET = 5,
  SETLAN_COLLECTION = 6,
  SETLAN_ARRAY = 7,
  SETLAN_RECORD = 8
};

/// A field of a record. An array or a collection has one part, for its elements.
typedef struct setlan_part {
  int64_t Offset;
  const struct setlan_type *Type;
} setlan_part;

/// Describes one of your types to the runtime. It must last as long as the program.
/// `OwnsMemory` is 1 if it is, or holds, a big integer, a set, a collection or an array.
typedef struct setlan_type {
  int32_t Kind;
  int32_t OwnsMemory;
  int64_t Size;
  int64_t PartCount;
  const setlan_part *Parts;
} setlan_type;

/// Gives `Target` the value of `Source`. A move leaves `Source` as zeros.
void setlan_copy(void *Target, const void *Source, const setlan_type *Type);
void setlan_move(void *Target, void *Source, const setlan_type *Type);
/// Frees what `Value` holds, and leaves it as zeros.
void setlan_clear(void *Value, const setlan_type *Type);
/// Below, at or above 0. Values with parts are ordered as in a dictionary. A NaN is never equal.
int32_t setlan_compare(const void *A, const void *B, const setlan_type *Type);
/// Whether that would give 0, which is often found sooner.
bool setlan_equal(const void *A, const void *B, const setlan_type *Type, const setlan_place *At);

// ## Arrays and strings

/// A string is an array of 32-bit characters. `Element` is always the type of the elements.
typedef struct setlan_array {
  int64_t Private[2];
} setlan_array;

/// Makes `Array` hold a table of `Count` constants. Each is laid out as a value is, except that an
/// array in it is a pointer to such a table and then a 64-bit count, a big integer is a plain
/// 64-bit one, and a set or a collection is all zeros.
void setlan_array_of(setlan_array *Array, const void *Table, int64_t Count,
                     const setlan_type *Element, const setlan_place *At);
/// Adds copies of `Count` values, which lie one after another and outside `Array`.
void setlan_array_extend(setlan_array *Array, const void *Values, int64_t Count,
                         const setlan_type *Element, const setlan_place *At);
/// Adds copies of the elements of `Other`.
void setlan_array_concat(setlan_array *Array, const setlan_array *Other, const setlan_type *Element,
                         const setlan_place *At);
/// Makes `Array` hold `Count` copies of `Value`. Fails if that is negative.
void setlan_array_repeat(setlan_array *Array, int64_t Count, const void *Value,
                         const setlan_type *Element, const setlan_place *At);
/// The number of elements.
int64_t setlan_array_length(const setlan_array *Array);
/// The address of an element, to read or to change, until `Array` is next changed or copied.
/// They fail outside the array.
const void *setlan_array_read(const setlan_array *Array, int64_t Index, const setlan_type *Element,
                              const setlan_place *At);
void *setlan_array_write(setlan_array *Array, int64_t Index, const setlan_type *Element,
                         const setlan_place *At);
/// The same with no check: `Index` must be inside the array. The element may be changed only if
/// `Array` has been unshared since it was last copied.
void *setlan_array_at(const setlan_array *Array, int64_t Index, const setlan_type *Element);
/// Gives `Array` elements of its own, if it shares them with a copy.
void setlan_array_unshare(setlan_array *Array, const setlan_type *Element, const setlan_place *At);
/// Whether it has elements, and shares them with no copy.
bool setlan_array_is_unshared(const setlan_array *Array);
/// Begins a loop from the first element.
setlan_loop *setlan_array_begin(const setlan_array *Array, const setlan_type *Element,
                                const setlan_place *At);
/// Makes `String` hold some UTF-8, a number as it is printed, or the rest of the input's line.
void setlan_string_of(setlan_array *String, const char *Text, int64_t Length,
                      const setlan_place *At);
void setlan_string_of_int(setlan_array *String, int64_t Value, const setlan_place *At);
void setlan_string_of_float(setlan_array *String, double Value, const setlan_place *At);
void setlan_read_line(setlan_array *String, const setlan_place *At);
/// Prints the characters.
void setlan_print_string(const setlan_array *String, const setlan_place *At);

// ## Integers of any size

typedef struct setlan_big {
  int64_t Private[1];
} setlan_big;

/// Makes `Result` hold a number, or the one that `Length` decimal digits spell.
void setlan_big_of(setlan_big *Result, int64_t Value, const setlan_place *At);
void setlan_big_of_digits(setlan_big *Result, const char *Digits, int64_t Length,
                          const setlan_place *At);
/// `Result` may be `A` or `B`. Division rounds down, and fails on zero.
void setlan_big_add(setlan_big *Result, const setlan_big *A, const setlan_big *B,
                    const setlan_place *At);
void setlan_big_sub(setlan_big *Result, const setlan_big *A, const setlan_big *B,
                    const setlan_place *At);
void setlan_big_mul(setlan_big *Result, const setlan_big *A, const setlan_big *B,
                    const setlan_place *At);
void setlan_big_div(setlan_big *Result, const setlan_big *A, const setlan_big *B,
                    const setlan_place *At);
void setlan_big_mod(setlan_big *Result, const setlan_big *A, const setlan_big *B,
                    const setlan_place *At);
/// Fails if the value does not fit.
int64_t setlan_big_to_i64(const setlan_big *Value, const setlan_place *At);
/// Prints it in decimal.
void setlan_print_big(const setlan_big *Value, const setlan_place *At);

// ## Collections

/// A set of any type but 32-bit integers. `Type` is always the type of the collection.
typedef struct setlan_collection {
  int64_t Private[4];
} setlan_collection;

/// To build one, start from the empty one, gather copies of elements in any order, and then
/// seal it. Until it is sealed it may only be gathered in or cleared.
void setlan_collection_gather(setlan_collection *Set, const void *Element, const setlan_type *Type,
                              const setlan_place *At);
void setlan_collection_seal(setlan_collection *Set, const setlan_type *Type,
                            const setlan_place *At);
/// Makes `Set` hold the integers from `Low` to `High`.
void setlan_collection_range(setlan_collection *Set, const setlan_big *Low, const setlan_big *High,
                             const setlan_type *Type, const setlan_place *At);
/// Makes `Set` hold every pair of an element of `A` and one of `B`. A pair is a record of two
/// fields.
void setlan_collection_product(setlan_collection *Set, const setlan_collection *A,
                               const setlan_collection *B, const setlan_type *Type,
                               const setlan_place *At);
/// Makes `Result` hold those records of `Set` whose first field equals `Key`.
void setlan_collection_matching(setlan_collection *Result, const setlan_collection *Set,
                                const void *Key, const setlan_type *Type, const setlan_place *At);
/// Replaces `Set` by its union, intersection or difference with `Other`.
void setlan_collection_union(setlan_collection *Set, const setlan_collection *Other,
                             const setlan_type *Type, const setlan_place *At);
void setlan_collection_intersection(setlan_collection *Set, const setlan_collection *Other,
                                    const setlan_type *Type, const setlan_place *At);
void setlan_collection_difference(setlan_collection *Set, const setlan_collection *Other,
                                  const setlan_type *Type, const setlan_place *At);
/// Questions about collections.
bool setlan_collection_contains(const setlan_collection *Set, const void *Element,
                                const setlan_type *Type);
bool setlan_collection_is_subset(const setlan_collection *Set, const setlan_collection *Other,
                                 const setlan_type *Type, const setlan_place *At);
int64_t setlan_collection_size(const setlan_collection *Set, const setlan_type *Type);
/// Begins a loop from the least element.
setlan_loop *setlan_collection_begin(const setlan_collection *Set, const setlan_type *Type,
                                     const setlan_place *At);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-use-using, performance-enum-size, readability-identifier-naming)

#endif
