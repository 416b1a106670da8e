"""Each program breaks one rule, and must get one error with these words."""

import subprocess

HEAD = """type Digit = subrange i64 1 9
type Pair = record [a: i32, b: i32]
function one(x: i32) -> i32 x
"""

BODIES = {
    # Contracts.
    "(print (add i32 1 2:i64))": "operand 2 of 'add' cannot be 'i64'",
    "(print (add i32 1))": "'add' has the wrong number of operands: 1",
    "(print (float-div i32 1 2))": "'float-div' does not work on 'i32'",
    "(print (power big 1:big 2:big))": "'power' does not work on 'big'",
    "(print (trunc-div big 1:big 2:big))": "'trunc-div' does not work on 'big'",
    '(print (convert i32 "a"))': "'convert' does not work on",
    "(print (set-of))": "'print' does not work on 'set<i32>'",
    "(print (call one true))": "operand 1 of 'call' cannot be 'bool'",
    "(discard (record-of Pair 1))": "'record-of' has the wrong number of operands: 1",
    "(return 1)": "operand 1 of 'return' cannot be 'i32'",
    "1": "the body gives 'i32', but the function's result is 'unit'",
    # Details.
    "(discard 0:Digit)": "0 is not a constant of 'Digit'",
    '(print (big "12x"))': "'big' takes decimal digits",
    "(discard (map power 1 (set-of)))": "'map' applies 'add'",
    "(discard (size-of add (set-of) (set-of)))": "'size-of' asks about 'union'",
    '(for-each down [c: char] "ab" (block))': "only a loop over a 'set<i32>' goes down",
    '(block [f: bool] (print (guard f "m" "" 1)))': "what 'guard' guards must be a variable",
    "(block [x: i32] (print (take-out x)))": "'take-out' needs a field or an element",
    "(block [c: pair<bool, i64>] (print (cached c 1)))": "the variable of 'cached' must be a pair",
    "(block [s: set<i64>] (discard (matching s 1)))": "'matching' needs a set of records",
    "(call program)": "the entry function cannot be called",
    "(print (convert big 1:i64))": "'big' converts only to and from 'i64', and only 'unchecked'",
    # Variables.
    "(block (block [x: i32]) (print x))": "the variable 'x' is used outside its scope",
    "(assign 1 2)": "'assign' needs a variable",
    "(block [x: i32] (print (block (assign x 1) 2)))": "an operand may change only the variables that it declares",
    "(for-range [i: i32] 1 2 (assign i 0))": "the variable of a loop is read-only",
    "(block [n: i64] (print (tally n 1:i64)) (print n))": "may have no other use but 'drop'",
    "(unshare (array-of 1))": "'unshare' needs a variable",
    # Gathering.
    "(block [s: set<i64>] (discard s) (gather s 1:i64))": "'gather' needs a block's variable that has not been read",
    "(block [s: set<i64>] (block (seal s)))": "'seal' stands directly in the block",
    "(block [s: set<i64>] (gather s 1:i64) (discard s))": "the variable 's' is used before it is sealed",
    # Jumps.
    "(break)": "'break' is not a statement of a loop's body",
    "(loop (block) (block (continue) true) (block))": "'continue' is not a statement of a loop's body",
    "(outline (return (block)))": "'return' cannot leave an operand or an 'outline'",
    # Text.
    "(ad i32 1 2)": "'ad' is not an operation of Core",
    "(print (min-of add (set-of) (set-of)))": "'min-of' has the wrong operands",
    "(print y)": "'y' is not declared",
    "(block [x: i32, x: i32])": "'x' is already declared",
    "(print (field c (zero Pair)))": "'Pair' has no field 'c'",
    "(call two)": "'two' is not a function",
    "(block (flush)": "this '(' is never closed",
    "(flush@1.1)": "a place is '@line.column'",
}

PROGRAMS = {f"{HEAD}entry program() -> unit {body}": words for body, words in BODIES.items()} | {
    "entry program(x: i32) -> unit (block)": "the entry function takes no arguments",
    HEAD: "the program has no 'entry' function",
    "entry a() -> unit (block) entry b() -> unit (block)": "a program has one 'entry' function",
    "function f(a: array<i32> borrowed) -> unit (drop a) entry p() -> unit (block)": "borrowed parameter is read-only",
    "function f(a: array<i32> borrowed) -> unit (block) entry p() -> unit (discard (function f))": "cannot be used as",
    "core 999": "compile the source again",
}

failures = []
for text, words in PROGRAMS.items():
    done = subprocess.run(["setlanc", "-fsyntax-only", "-x", "core", "-"], input=text, capture_output=True, text=True)
    if done.returncode != 1 or done.stderr.count(": error: ") != 1 or words not in done.stderr:
        failures.append(f"wanted {words!r}, got exit {done.returncode}: {done.stderr}")
assert not failures, "\n".join(failures)
