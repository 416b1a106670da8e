; ModuleID = 'program'
source_filename = "collatz.sc"

%place = type { ptr, i32, i32 }
%type = type { i32, i32, i64, i64, ptr }
%part = type { i64, ptr }
%string = type { i64, i64 }

@file = private unnamed_addr constant [11 x i8] c"collatz.sc\00"
@at.5.12 = private unnamed_addr constant %place { ptr @file, i32 5, i32 12 }
@at.5.28 = private unnamed_addr constant %place { ptr @file, i32 5, i32 28 }
@at.5.44 = private unnamed_addr constant %place { ptr @file, i32 5, i32 44 }
@at.6.9 = private unnamed_addr constant %place { ptr @file, i32 6, i32 9 }
@at.11.28 = private unnamed_addr constant %place { ptr @file, i32 11, i32 28 }
@text.2 = private unnamed_addr constant [8 x i8] c" takes \00"
@at.11.41 = private unnamed_addr constant %place { ptr @file, i32 11, i32 41 }
@type.char = private unnamed_addr constant %type { i32 1, i32 0, i64 4, i64 0, ptr null }
@type.array.char.parts = private unnamed_addr constant [1 x %part] [%part { i64 0, ptr @type.char }]
@type.array.char = private unnamed_addr constant %type { i32 7, i32 1, i64 16, i64 1, ptr @type.array.char.parts }
@at.11.54 = private unnamed_addr constant %place { ptr @file, i32 11, i32 54 }
@text.3 = private unnamed_addr constant [2 x i8] c"\0A\00"
@at.11.74 = private unnamed_addr constant %place { ptr @file, i32 11, i32 74 }
@at.11.22 = private unnamed_addr constant %place { ptr @file, i32 11, i32 22 }
@at.2.1 = private unnamed_addr constant %place { ptr @file, i32 2, i32 1 }

define internal i64 @function.steps(i64 %n.argument) {
entry:
  %n = alloca i64, align 8
  %count = alloca i64, align 8
  ; 2: def steps(n) :: Int -> Int {
  store i64 %n.argument, ptr %n, align 8
  store i64 0, ptr %count, align 8
  ; 3: Int count = 0;
  store i64 0, ptr %count, align 8
  ; 4: while n /= 1 {
  br label %while.cond

while.cond:                                       ; preds = %if.end, %entry
  %n.value = load i64, ptr %n, align 8
  %not-equal = icmp ne i64 %n.value, 1
  br i1 %not-equal, label %while.body, label %while.end

while.body:                                       ; preds = %while.cond
  ; 5: if n % 2 == 0 then n /= 2 else n = 3 * n + 1;
  %n.value1 = load i64, ptr %n, align 8
  %floor-mod = call i64 @setlan_floor_mod_i64(i64 %n.value1, i64 2, ptr @at.5.12)
  %equal = icmp eq i64 %floor-mod, 0
  br i1 %equal, label %if.then, label %if.else

if.then:                                          ; preds = %while.body
  %n.value2 = load i64, ptr %n, align 8
  %floor-div = call i64 @setlan_floor_div_i64(i64 %n.value2, i64 2, ptr @at.5.28)
  store i64 %floor-div, ptr %n, align 8
  br label %if.end

if.else:                                          ; preds = %while.body
  %n.value3 = load i64, ptr %n, align 8
  %mul = call i64 @setlan_mul_i64(i64 3, i64 %n.value3, ptr @at.5.44)
  %add = call i64 @setlan_add_i64(i64 %mul, i64 1, ptr @at.5.44)
  store i64 %add, ptr %n, align 8
  br label %if.end

if.end:                                           ; preds = %if.else, %if.then
  ; 6: count += 1
  %count.value = load i64, ptr %count, align 8
  %add4 = call i64 @setlan_add_i64(i64 %count.value, i64 1, ptr @at.6.9)
  store i64 %add4, ptr %count, align 8
  br label %while.cond

while.end:                                        ; preds = %while.cond
  ; 8: return count
  %count.value5 = load i64, ptr %count, align 8
  ret i64 %count.value5
}

define internal void @program() {
entry:
  %n = alloca i64, align 8
  %last = alloca i64, align 8
  %to-string = alloca %string, align 8
  %literal = alloca %string, align 8
  %to-string2 = alloca %string, align 8
  %literal3 = alloca %string, align 8
  ; 11: for n in [25..27] do print(string(n) ++ " takes " ++ string(steps(n)) ++ "\n")
  store i64 25, ptr %n, align 8
  store i64 27, ptr %last, align 8
  %last.value = load i64, ptr %last, align 8
  %first = load i64, ptr %n, align 8
  %0 = icmp slt i64 %last.value, %first
  br i1 %0, label %for.end, label %for.body

for.body:                                         ; preds = %for.step, %entry
  %n.value = load i64, ptr %n, align 8
  store %string zeroinitializer, ptr %to-string, align 8
  call void @setlan_string_of_int(ptr %to-string, i64 %n.value, ptr @at.11.28)
  store %string zeroinitializer, ptr %literal, align 8
  call void @setlan_string_of(ptr %literal, ptr @text.2, i64 7, ptr @at.11.41)
  call void @setlan_array_concat(ptr %to-string, ptr %literal, ptr @type.char, ptr @at.11.28)
  call void @setlan_clear(ptr %literal, ptr @type.array.char)
  %n.value1 = load i64, ptr %n, align 8
  %call = call i64 @function.steps(i64 %n.value1)
  store %string zeroinitializer, ptr %to-string2, align 8
  call void @setlan_string_of_int(ptr %to-string2, i64 %call, ptr @at.11.54)
  call void @setlan_array_concat(ptr %to-string, ptr %to-string2, ptr @type.char, ptr @at.11.28)
  call void @setlan_clear(ptr %to-string2, ptr @type.array.char)
  store %string zeroinitializer, ptr %literal3, align 8
  call void @setlan_string_of(ptr %literal3, ptr @text.3, i64 1, ptr @at.11.74)
  call void @setlan_array_concat(ptr %to-string, ptr %literal3, ptr @type.char, ptr @at.11.28)
  call void @setlan_clear(ptr %literal3, ptr @type.array.char)
  call void @setlan_print_string(ptr %to-string, ptr @at.11.22)
  call void @setlan_clear(ptr %to-string, ptr @type.array.char)
  br label %for.next

for.next:                                         ; preds = %for.body
  %current = load i64, ptr %n, align 8
  %1 = icmp eq i64 %current, %last.value
  br i1 %1, label %for.end, label %for.step

for.step:                                         ; preds = %for.next
  %next = add nsw i64 %current, 1
  store i64 %next, ptr %n, align 8
  br label %for.body

for.end:                                          ; preds = %for.next, %entry
  ret void
}

declare i64 @setlan_floor_mod_i64(i64, i64, ptr)

declare i64 @setlan_floor_div_i64(i64, i64, ptr)

declare i64 @setlan_mul_i64(i64, i64, ptr)

declare i64 @setlan_add_i64(i64, i64, ptr)

declare void @setlan_string_of_int(ptr, i64, ptr)

declare void @setlan_string_of(ptr, ptr, i64, ptr)

declare void @setlan_array_concat(ptr, ptr, ptr, ptr)

declare void @setlan_clear(ptr, ptr)

declare void @setlan_print_string(ptr, ptr)

define i32 @main() {
entry:
  %status = call i32 @setlan_start(ptr @program, ptr @at.2.1)
  ret i32 %status
}

declare i32 @setlan_start(ptr, ptr)
