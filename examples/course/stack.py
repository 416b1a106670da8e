#!/usr/bin/env python3
"""usage: stack.py FILE > FILE.ll

A front end for a calculator with a stack of sets. A number pushes the set of that number,
`+`, `-` and `*` combine the top two sets, and `show` and `min` print from the top one.
"""

import os
import re
import sys

COMBINE = {"+": "union", "-": "difference", "*": "intersection"}
path = sys.argv[1]
name = "".join(f"\\{byte:02X}" for byte in os.fsencode(path) + b"\0")
constants = [f'@file = private constant [{len(name) // 3} x i8] c"{name}"']
code: list[str] = []
stack: list[str] = []

with open(path, encoding="utf-8-sig", errors="replace") as source:
    words = [(line, m.start() + 1, m[0]) for line, text in enumerate(source, 1) for m in re.finditer(r"\S+", text)]

for line, column, word in words:
    new, at = f"%v.{line}.{column}", f"@at.{line}.{column}"
    constants.append(f"{at} = private constant %place {{ ptr @file, i32 {line}, i32 {column} }}")
    if re.fullmatch(r"-?[0-9]{1,9}", word):
        code += [f"{new} = alloca %set", f"store %set zeroinitializer, ptr {new}"]
        code.append(f"call void @setlan_set_insert(ptr {new}, i32 {word}, ptr {at})")
        stack.append(new)
    elif word in COMBINE and len(stack) >= 2:
        top = stack.pop()
        code.append(f"call void @setlan_set_{COMBINE[word]}(ptr {stack[-1]}, ptr {top}, ptr {at})")
        code.append(f"call void @setlan_set_clear(ptr {top})")
    elif word == "show" and stack:
        code.append(f"call void @setlan_print_set(ptr {stack[-1]}, ptr {at})")
    elif word == "min" and stack:
        code.append(f"{new} = call i32 @setlan_set_min(ptr {stack[-1]}, ptr {at})")
        code += [f"{new}.wide = sext i32 {new} to i64", f"call void @setlan_print_int(i64 {new}.wide, ptr {at})"]
    else:
        sys.exit(f"{path}:{line}:{column}: error: '{word}' is unknown, or lacks operands")
    if word in ("show", "min"):
        code.append(f"call void @setlan_print_char(i32 10, ptr {at})")
code += [f"call void @setlan_set_clear(ptr {left})" for left in stack]

print("%set = type { i64, i64 }", "%place = type { ptr, i32, i32 }", *constants, sep="\n")
print("define internal void @program() {", *code, "ret void", sep="\n  ")
print("""}
define i32 @main() {
  %status = call i32 @setlan_start(ptr @program, ptr null)
  ret i32 %status
}
declare i32 @setlan_start(ptr, ptr)
declare void @setlan_set_insert(ptr, i32, ptr)
declare void @setlan_set_clear(ptr)
declare i32 @setlan_set_min(ptr, ptr)
declare void @setlan_print_set(ptr, ptr)
declare void @setlan_print_int(i64, ptr)
declare void @setlan_print_char(i32, ptr)""")
for operation in COMBINE.values():
    print(f"declare void @setlan_set_{operation}(ptr, ptr, ptr)")
