; ModuleID = 'program'
source_filename = "hanoi.plen"

%place = type { ptr, i32, i32 }
%type = type { i32, i32, i64, i64, ptr }
%part = type { i64, ptr }
%string = type { i64, i64 }

@file = private unnamed_addr constant [11 x i8] c"hanoi.plen\00"
@at.4.21 = private unnamed_addr constant %place { ptr @file, i32 4, i32 21 }
@at.4.16 = private unnamed_addr constant %place { ptr @file, i32 4, i32 16 }
@type.char = private unnamed_addr constant %type { i32 1, i32 0, i64 4, i64 0, ptr null }
@at.5.12 = private unnamed_addr constant %place { ptr @file, i32 5, i32 12 }
@at.5.3 = private unnamed_addr constant %place { ptr @file, i32 5, i32 3 }
@type.array.char.parts = private unnamed_addr constant [1 x %part] [%part { i64 0, ptr @type.char }]
@type.array.char = private unnamed_addr constant %type { i32 7, i32 1, i64 16, i64 1, ptr @type.array.char.parts }
@at.5.42 = private unnamed_addr constant %place { ptr @file, i32 5, i32 42 }
@at.6.10 = private unnamed_addr constant %place { ptr @file, i32 6, i32 10 }
@at.6.28 = private unnamed_addr constant %place { ptr @file, i32 6, i32 28 }
@at.6.23 = private unnamed_addr constant %place { ptr @file, i32 6, i32 23 }
@at.9.8 = private unnamed_addr constant %place { ptr @file, i32 9, i32 8 }
@at.2.1 = private unnamed_addr constant %place { ptr @file, i32 2, i32 1 }

define internal i32 @function.move(i32 %discs.argument, i32 %source.argument, i32 %target.argument, i32 %spare.argument) #0 {
entry:
  %discs = alloca i32, align 4
  %source = alloca i32, align 4
  %target = alloca i32, align 4
  %spare = alloca i32, align 4
  %before = alloca i32, align 4
  %literal = alloca %string, align 8
  %value = alloca i32, align 4
  %value4 = alloca i32, align 4
  %value5 = alloca i32, align 4
  %value6 = alloca i32, align 4
  %c = alloca i32, align 4
  ; 2: function move return ent (ent discs, car source, car target, car spare) {
  store i32 %discs.argument, ptr %discs, align 4
  store i32 %source.argument, ptr %source, align 4
  store i32 %target.argument, ptr %target, align 4
  store i32 %spare.argument, ptr %spare, align 4
  store i32 0, ptr %before, align 4
  ; 3: if (discs == 0) { return 0. }
  %discs.value = load i32, ptr %discs, align 4
  %equal = icmp eq i32 %discs.value, 0
  br i1 %equal, label %if.then, label %if.end

if.then:                                          ; preds = %entry
  ret i32 0

if.end:                                           ; preds = %entry
  ; 4: ent before = move(discs - 1, source, spare, target).
  %discs.value1 = load i32, ptr %discs, align 4
  %sub = call i32 @setlan_sub_i32(i32 %discs.value1, i32 1, ptr @at.4.21)
  %source.value = load i32, ptr %source, align 4
  %spare.value = load i32, ptr %spare, align 4
  %target.value = load i32, ptr %target, align 4
  call void @setlan_check_stack(ptr @at.4.16)
  %call = notail call i32 @function.move(i32 %sub, i32 %source.value, i32 %spare.value, i32 %target.value)
  store i32 %call, ptr %before, align 4
  ; 5: for (c : [source, '>', target, ' ']) { kut(c). }
  %source.value2 = load i32, ptr %source, align 4
  %target.value3 = load i32, ptr %target, align 4
  store %string zeroinitializer, ptr %literal, align 8
  store i32 %source.value2, ptr %value, align 4
  call void @setlan_array_extend(ptr %literal, ptr %value, i64 1, ptr @type.char, ptr @at.5.12)
  store i32 62, ptr %value4, align 4
  call void @setlan_array_extend(ptr %literal, ptr %value4, i64 1, ptr @type.char, ptr @at.5.12)
  store i32 %target.value3, ptr %value5, align 4
  call void @setlan_array_extend(ptr %literal, ptr %value5, i64 1, ptr @type.char, ptr @at.5.12)
  store i32 32, ptr %value6, align 4
  call void @setlan_array_extend(ptr %literal, ptr %value6, i64 1, ptr @type.char, ptr @at.5.12)
  %loop = call ptr @setlan_array_begin(ptr %literal, ptr @type.char, ptr @at.5.3)
  call void @setlan_clear(ptr %literal, ptr @type.array.char)
  br label %for.next

for.next:                                         ; preds = %for.body, %if.end
  %more = call i1 @setlan_loop_next(ptr %loop, ptr %c)
  br i1 %more, label %for.body, label %for.end

for.body:                                         ; preds = %for.next
  %c.value = load i32, ptr %c, align 4
  call void @setlan_print_char(i32 %c.value, ptr @at.5.42)
  br label %for.next

for.end:                                          ; preds = %for.next
  call void @setlan_loop_end(ptr %loop)
  ; 6: return before + 1 + move(discs - 1, spare, target, source).
  %before.value = load i32, ptr %before, align 4
  %add = call i32 @setlan_add_i32(i32 %before.value, i32 1, ptr @at.6.10)
  %discs.value7 = load i32, ptr %discs, align 4
  %sub8 = call i32 @setlan_sub_i32(i32 %discs.value7, i32 1, ptr @at.6.28)
  %spare.value9 = load i32, ptr %spare, align 4
  %target.value10 = load i32, ptr %target, align 4
  %source.value11 = load i32, ptr %source, align 4
  call void @setlan_check_stack(ptr @at.6.23)
  %call12 = notail call i32 @function.move(i32 %sub8, i32 %spare.value9, i32 %target.value10, i32 %source.value11)
  %add13 = call i32 @setlan_add_i32(i32 %add, i32 %call12, ptr @at.6.10)
  ret i32 %add13
}

define internal void @program() {
entry:
  ; 9: main { kut(move(3, 'A', 'C', 'B')). }
  %call = call i32 @function.move(i32 3, i32 65, i32 67, i32 66)
  %wide = sext i32 %call to i64
  call void @setlan_print_int(i64 %wide, ptr @at.9.8)
  call void @setlan_print_char(i32 10, ptr @at.9.8)
  ret void
}

declare i32 @setlan_sub_i32(i32, i32, ptr)

declare void @setlan_check_stack(ptr)

declare void @setlan_array_extend(ptr, ptr, i64, ptr, ptr)

declare ptr @setlan_array_begin(ptr, ptr, ptr)

declare void @setlan_clear(ptr, ptr)

declare i1 @setlan_loop_next(ptr, ptr)

declare void @setlan_print_char(i32, ptr)

declare void @setlan_loop_end(ptr)

declare i32 @setlan_add_i32(i32, i32, ptr)

declare void @setlan_print_int(i64, ptr)

define i32 @main() {
entry:
  %status = call i32 @setlan_start(ptr @program, ptr @at.2.1)
  ret i32 %status
}

declare i32 @setlan_start(ptr, ptr)

attributes #0 = { "disable-tail-calls"="true" }
