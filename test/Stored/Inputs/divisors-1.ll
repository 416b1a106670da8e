; ModuleID = 'program'
source_filename = "divisors.subl"

%collection = type { i64, i64, i64, i64 }
%place = type { ptr, i32, i32 }
%type = type { i32, i32, i64, i64, ptr }
%part = type { i64, ptr }
%big = type { i64 }

@global.odd = internal global %collection zeroinitializer
@global.squares = internal global i1 false
@file = private unnamed_addr constant [14 x i8] c"divisors.subl\00"
@at.2.37 = private unnamed_addr constant %place { ptr @file, i32 2, i32 37 }
@type.big = private unnamed_addr constant %type { i32 4, i32 1, i64 8, i64 0, ptr null }
@at.2.44 = private unnamed_addr constant %place { ptr @file, i32 2, i32 44 }
@at.2.52 = private unnamed_addr constant %place { ptr @file, i32 2, i32 52 }
@type.set.big.parts = private unnamed_addr constant [1 x %part] [%part { i64 0, ptr @type.big }]
@type.set.big = private unnamed_addr constant %type { i32 6, i32 1, i64 32, i64 1, ptr @type.set.big.parts }
@at.2.31 = private unnamed_addr constant %place { ptr @file, i32 2, i32 31 }
@at.2.32 = private unnamed_addr constant %place { ptr @file, i32 2, i32 32 }
@text = private unnamed_addr constant [64 x i8] c"divisors : int -> set <int> = n => {d in 1..n | n % d = 0 | d}\0A\00"
@at.2.1 = private unnamed_addr constant %place { ptr @file, i32 2, i32 1 }
@at.3.24 = private unnamed_addr constant %place { ptr @file, i32 3, i32 24 }
@at.3.27 = private unnamed_addr constant %place { ptr @file, i32 3, i32 27 }
@at.3.32 = private unnamed_addr constant %place { ptr @file, i32 3, i32 32 }
@at.3.47 = private unnamed_addr constant %place { ptr @file, i32 3, i32 47 }
@at.3.51 = private unnamed_addr constant %place { ptr @file, i32 3, i32 51 }
@at.3.18 = private unnamed_addr constant %place { ptr @file, i32 3, i32 18 }
@at.3.19 = private unnamed_addr constant %place { ptr @file, i32 3, i32 19 }
@text.1 = private unnamed_addr constant [19 x i8] c"odd : set <int> = \00"
@at.3.11 = private unnamed_addr constant %place { ptr @file, i32 3, i32 11 }
@text.2 = private unnamed_addr constant [3 x i8] c", \00"
@at.4.24 = private unnamed_addr constant %place { ptr @file, i32 4, i32 24 }
@at.4.47 = private unnamed_addr constant %place { ptr @file, i32 4, i32 47 }
@at.4.54 = private unnamed_addr constant %place { ptr @file, i32 4, i32 54 }
@at.4.42 = private unnamed_addr constant %place { ptr @file, i32 4, i32 42 }
@text.3 = private unnamed_addr constant [18 x i8] c"squares : bool = \00"
@at.4.6 = private unnamed_addr constant %place { ptr @file, i32 4, i32 6 }
@text.4 = private unnamed_addr constant [5 x i8] c"true\00"
@text.5 = private unnamed_addr constant [6 x i8] c"false\00"

define internal %collection @function.divisors(%big %n.argument) {
entry:
  %n = alloca %big, align 8
  %temporary = alloca %collection, align 8
  %literal = alloca %big, align 8
  %d = alloca %big, align 8
  %copy = alloca %big, align 8
  %last = alloca %big, align 8
  %floor-mod = alloca %big, align 8
  %literal2 = alloca %big, align 8
  %one = alloca %big, align 8
  %result = alloca %collection, align 8
  ; 2: set <int> divisors (int n) := {d in 1..n | n % d = 0 | d};
  store %big %n.argument, ptr %n, align 8
  store %collection zeroinitializer, ptr %temporary, align 8
  store %big zeroinitializer, ptr %literal, align 8
  call void @setlan_big_of(ptr %literal, i64 1, ptr @at.2.37)
  %moved = load %big, ptr %literal, align 8
  store %big %moved, ptr %d, align 8
  store %big zeroinitializer, ptr %copy, align 8
  call void @setlan_copy(ptr %copy, ptr %n, ptr @type.big)
  %moved1 = load %big, ptr %copy, align 8
  store %big %moved1, ptr %last, align 8
  %0 = call i32 @setlan_compare(ptr %last, ptr %d, ptr @type.big)
  %1 = icmp slt i32 %0, 0
  br i1 %1, label %for.end, label %for.body

for.body:                                         ; preds = %for.step, %entry
  store %big zeroinitializer, ptr %floor-mod, align 8
  call void @setlan_big_mod(ptr %floor-mod, ptr %n, ptr %d, ptr @at.2.44)
  store %big zeroinitializer, ptr %literal2, align 8
  call void @setlan_big_of(ptr %literal2, i64 0, ptr @at.2.52)
  %2 = call i32 @setlan_compare(ptr %floor-mod, ptr %literal2, ptr @type.big)
  %equal = icmp eq i32 %2, 0
  call void @setlan_clear(ptr %floor-mod, ptr @type.big)
  call void @setlan_clear(ptr %literal2, ptr @type.big)
  br i1 %equal, label %if.then, label %if.end

if.then:                                          ; preds = %for.body
  call void @setlan_collection_gather(ptr %temporary, ptr %d, ptr @type.set.big, ptr @at.2.31)
  br label %if.end

if.end:                                           ; preds = %if.then, %for.body
  br label %for.next

for.next:                                         ; preds = %if.end
  %3 = call i32 @setlan_compare(ptr %d, ptr %last, ptr @type.big)
  %4 = icmp eq i32 %3, 0
  br i1 %4, label %for.end, label %for.step

for.step:                                         ; preds = %for.next
  store %big zeroinitializer, ptr %one, align 8
  call void @setlan_big_of(ptr %one, i64 1, ptr @at.2.32)
  call void @setlan_big_add(ptr %d, ptr %d, ptr %one, ptr @at.2.32)
  call void @setlan_clear(ptr %one, ptr @type.big)
  br label %for.body

for.end:                                          ; preds = %for.next, %entry
  call void @setlan_clear(ptr %last, ptr @type.big)
  call void @setlan_clear(ptr %d, ptr @type.big)
  call void @setlan_collection_seal(ptr %temporary, ptr @type.set.big, ptr @at.2.32)
  %moved3 = load %collection, ptr %temporary, align 8
  store %collection zeroinitializer, ptr %temporary, align 8
  call void @setlan_clear(ptr %temporary, ptr @type.set.big)
  store %collection %moved3, ptr %result, align 8
  %moved4 = load %collection, ptr %result, align 8
  call void @setlan_clear(ptr %n, ptr @type.big)
  ret %collection %moved4
}

define internal void @program() {
entry:
  %temporary = alloca %collection, align 8
  %literal = alloca %big, align 8
  %literal1 = alloca %big, align 8
  %n = alloca %big, align 8
  %last = alloca %big, align 8
  %temporary3 = alloca %collection, align 8
  %copy = alloca %big, align 8
  %result = alloca %collection, align 8
  %convert = alloca %big, align 8
  %result6 = alloca %big, align 8
  %literal7 = alloca %big, align 8
  %floor-mod = alloca %big, align 8
  %literal8 = alloca %big, align 8
  %one = alloca %big, align 8
  %result10 = alloca %collection, align 8
  %temporary11 = alloca i1, align 1
  %temporary12 = alloca %big, align 8
  %temporary18 = alloca i1, align 1
  %temporary19 = alloca %collection, align 8
  %n21 = alloca %big, align 8
  %temporary25 = alloca i1, align 1
  %literal26 = alloca %big, align 8
  %r = alloca %big, align 8
  %copy28 = alloca %big, align 8
  %last30 = alloca %big, align 8
  %mul = alloca %big, align 8
  %one37 = alloca %big, align 8
  ; 2: set <int> divisors (int n) := {d in 1..n | n % d = 0 | d};
  call void @setlan_print_text(ptr @text, i64 63, ptr @at.2.1)
  call void @setlan_flush()
  ; 3: set <int> odd := {n in 1..50 | #divisors(n) % 2 = 1 | n};
  store %collection zeroinitializer, ptr %temporary, align 8
  store %big zeroinitializer, ptr %literal, align 8
  call void @setlan_big_of(ptr %literal, i64 1, ptr @at.3.24)
  store %big zeroinitializer, ptr %literal1, align 8
  call void @setlan_big_of(ptr %literal1, i64 50, ptr @at.3.27)
  %moved = load %big, ptr %literal, align 8
  store %big %moved, ptr %n, align 8
  %moved2 = load %big, ptr %literal1, align 8
  store %big %moved2, ptr %last, align 8
  %0 = call i32 @setlan_compare(ptr %last, ptr %n, ptr @type.big)
  %1 = icmp slt i32 %0, 0
  br i1 %1, label %for.end, label %for.body

for.body:                                         ; preds = %for.step, %entry
  store %collection zeroinitializer, ptr %temporary3, align 8
  store %big zeroinitializer, ptr %copy, align 8
  call void @setlan_copy(ptr %copy, ptr %n, ptr @type.big)
  %moved4 = load %big, ptr %copy, align 8
  %call = call %collection @function.divisors(%big %moved4)
  store %collection %call, ptr %result, align 8
  call void @setlan_move(ptr %temporary3, ptr %result, ptr @type.set.big)
  %size = call i64 @setlan_collection_size(ptr %temporary3, ptr @type.set.big)
  call void @setlan_clear(ptr %temporary3, ptr @type.set.big)
  store %big zeroinitializer, ptr %convert, align 8
  call void @setlan_big_of(ptr %convert, i64 %size, ptr @at.3.32)
  %moved5 = load %big, ptr %convert, align 8
  call void @setlan_clear(ptr %temporary3, ptr @type.set.big)
  store %big %moved5, ptr %result6, align 8
  store %big zeroinitializer, ptr %literal7, align 8
  call void @setlan_big_of(ptr %literal7, i64 2, ptr @at.3.47)
  store %big zeroinitializer, ptr %floor-mod, align 8
  call void @setlan_big_mod(ptr %floor-mod, ptr %result6, ptr %literal7, ptr @at.3.32)
  call void @setlan_clear(ptr %result6, ptr @type.big)
  call void @setlan_clear(ptr %literal7, ptr @type.big)
  store %big zeroinitializer, ptr %literal8, align 8
  call void @setlan_big_of(ptr %literal8, i64 1, ptr @at.3.51)
  %2 = call i32 @setlan_compare(ptr %floor-mod, ptr %literal8, ptr @type.big)
  %equal = icmp eq i32 %2, 0
  call void @setlan_clear(ptr %floor-mod, ptr @type.big)
  call void @setlan_clear(ptr %literal8, ptr @type.big)
  br i1 %equal, label %if.then, label %if.end

if.then:                                          ; preds = %for.body
  call void @setlan_collection_gather(ptr %temporary, ptr %n, ptr @type.set.big, ptr @at.3.18)
  br label %if.end

if.end:                                           ; preds = %if.then, %for.body
  br label %for.next

for.next:                                         ; preds = %if.end
  %3 = call i32 @setlan_compare(ptr %n, ptr %last, ptr @type.big)
  %4 = icmp eq i32 %3, 0
  br i1 %4, label %for.end, label %for.step

for.step:                                         ; preds = %for.next
  store %big zeroinitializer, ptr %one, align 8
  call void @setlan_big_of(ptr %one, i64 1, ptr @at.3.19)
  call void @setlan_big_add(ptr %n, ptr %n, ptr %one, ptr @at.3.19)
  call void @setlan_clear(ptr %one, ptr @type.big)
  br label %for.body

for.end:                                          ; preds = %for.next, %entry
  call void @setlan_clear(ptr %last, ptr @type.big)
  call void @setlan_clear(ptr %n, ptr @type.big)
  call void @setlan_collection_seal(ptr %temporary, ptr @type.set.big, ptr @at.3.19)
  %moved9 = load %collection, ptr %temporary, align 8
  store %collection zeroinitializer, ptr %temporary, align 8
  call void @setlan_clear(ptr %temporary, ptr @type.set.big)
  store %collection %moved9, ptr %result10, align 8
  call void @setlan_move(ptr @global.odd, ptr %result10, ptr @type.set.big)
  call void @setlan_print_text(ptr @text.1, i64 18, ptr @at.3.11)
  store i1 false, ptr %temporary11, align 1
  call void @setlan_print_char(i32 123, ptr @at.3.11)
  %loop = call ptr @setlan_collection_begin(ptr @global.odd, ptr @type.set.big, ptr @at.3.11)
  br label %for.next13

for.next13:                                       ; preds = %if.end16, %for.end
  %more = call i1 @setlan_loop_next(ptr %loop, ptr %temporary12)
  br i1 %more, label %for.body14, label %for.end17

for.body14:                                       ; preds = %for.next13
  %value = load i1, ptr %temporary11, align 1
  br i1 %value, label %if.then15, label %if.else

if.then15:                                        ; preds = %for.body14
  call void @setlan_print_text(ptr @text.2, i64 2, ptr @at.3.11)
  br label %if.end16

if.else:                                          ; preds = %for.body14
  store i1 true, ptr %temporary11, align 1
  br label %if.end16

if.end16:                                         ; preds = %if.else, %if.then15
  call void @setlan_print_big(ptr %temporary12, ptr @at.3.11)
  br label %for.next13

for.end17:                                        ; preds = %for.next13
  call void @setlan_loop_end(ptr %loop)
  call void @setlan_print_char(i32 125, ptr @at.3.11)
  call void @setlan_print_char(i32 10, ptr @at.3.11)
  call void @setlan_flush()
  ; 4: bool squares := forall n in odd : exists r in 1..n : r * r = n
  store i1 false, ptr %temporary18, align 1
  store %collection zeroinitializer, ptr %temporary19, align 8
  call void @setlan_move(ptr %temporary19, ptr @global.odd, ptr @type.set.big)
  %loop20 = call ptr @setlan_collection_begin(ptr %temporary19, ptr @type.set.big, ptr @at.4.24)
  call void @setlan_clear(ptr %temporary19, ptr @type.set.big)
  br label %for.next22

for.next22:                                       ; preds = %if.end42, %for.end17
  %more23 = call i1 @setlan_loop_next(ptr %loop20, ptr %n21)
  br i1 %more23, label %for.body24, label %for.end43

for.body24:                                       ; preds = %for.next22
  store i1 false, ptr %temporary25, align 1
  store %big zeroinitializer, ptr %literal26, align 8
  call void @setlan_big_of(ptr %literal26, i64 1, ptr @at.4.47)
  %moved27 = load %big, ptr %literal26, align 8
  store %big %moved27, ptr %r, align 8
  store %big zeroinitializer, ptr %copy28, align 8
  call void @setlan_copy(ptr %copy28, ptr %n21, ptr @type.big)
  %moved29 = load %big, ptr %copy28, align 8
  store %big %moved29, ptr %last30, align 8
  %5 = call i32 @setlan_compare(ptr %last30, ptr %r, ptr @type.big)
  %6 = icmp slt i32 %5, 0
  br i1 %6, label %for.end38, label %for.body31

for.body31:                                       ; preds = %for.step36, %for.body24
  store %big zeroinitializer, ptr %mul, align 8
  call void @setlan_big_mul(ptr %mul, ptr %r, ptr %r, ptr @at.4.54)
  %7 = call i32 @setlan_compare(ptr %mul, ptr %n21, ptr @type.big)
  %equal32 = icmp eq i32 %7, 0
  call void @setlan_clear(ptr %mul, ptr @type.big)
  br i1 %equal32, label %if.then33, label %if.end34

if.then33:                                        ; preds = %for.body31
  store i1 true, ptr %temporary25, align 1
  br label %for.end38

if.end34:                                         ; preds = %for.body31
  br label %for.next35

for.next35:                                       ; preds = %if.end34
  %8 = call i32 @setlan_compare(ptr %r, ptr %last30, ptr @type.big)
  %9 = icmp eq i32 %8, 0
  br i1 %9, label %for.end38, label %for.step36

for.step36:                                       ; preds = %for.next35
  store %big zeroinitializer, ptr %one37, align 8
  call void @setlan_big_of(ptr %one37, i64 1, ptr @at.4.42)
  call void @setlan_big_add(ptr %r, ptr %r, ptr %one37, ptr @at.4.42)
  call void @setlan_clear(ptr %one37, ptr @type.big)
  br label %for.body31

for.end38:                                        ; preds = %for.next35, %if.then33, %for.body24
  call void @setlan_clear(ptr %last30, ptr @type.big)
  call void @setlan_clear(ptr %r, ptr @type.big)
  %value39 = load i1, ptr %temporary25, align 1
  %not = xor i1 %value39, true
  br i1 %not, label %if.then40, label %if.end42

if.then40:                                        ; preds = %for.end38
  store i1 true, ptr %temporary18, align 1
  br label %for.end43

if.end42:                                         ; preds = %for.end38
  br label %for.next22

for.end43:                                        ; preds = %if.then40, %for.next22
  call void @setlan_loop_end(ptr %loop20)
  call void @setlan_clear(ptr %temporary19, ptr @type.set.big)
  %value44 = load i1, ptr %temporary18, align 1
  %not45 = xor i1 %value44, true
  store i1 %not45, ptr @global.squares, align 1
  call void @setlan_print_text(ptr @text.3, i64 17, ptr @at.4.6)
  %squares.value = load i1, ptr @global.squares, align 1
  br i1 %squares.value, label %if.then46, label %if.else47

if.then46:                                        ; preds = %for.end43
  call void @setlan_print_text(ptr @text.4, i64 4, ptr @at.4.6)
  br label %if.end48

if.else47:                                        ; preds = %for.end43
  call void @setlan_print_text(ptr @text.5, i64 5, ptr @at.4.6)
  br label %if.end48

if.end48:                                         ; preds = %if.else47, %if.then46
  call void @setlan_print_char(i32 10, ptr @at.4.6)
  call void @setlan_flush()
  call void @setlan_clear(ptr @global.odd, ptr @type.set.big)
  ret void
}

declare void @setlan_big_of(ptr, i64, ptr)

declare void @setlan_copy(ptr, ptr, ptr)

declare i32 @setlan_compare(ptr, ptr, ptr)

declare void @setlan_big_mod(ptr, ptr, ptr, ptr)

declare void @setlan_clear(ptr, ptr)

declare void @setlan_collection_gather(ptr, ptr, ptr, ptr)

declare void @setlan_big_add(ptr, ptr, ptr, ptr)

declare void @setlan_collection_seal(ptr, ptr, ptr)

declare void @setlan_print_text(ptr, i64, ptr)

declare void @setlan_flush()

declare void @setlan_move(ptr, ptr, ptr)

declare i64 @setlan_collection_size(ptr, ptr)

declare void @setlan_print_char(i32, ptr)

declare ptr @setlan_collection_begin(ptr, ptr, ptr)

declare i1 @setlan_loop_next(ptr, ptr)

declare void @setlan_print_big(ptr, ptr)

declare void @setlan_loop_end(ptr)

declare void @setlan_big_mul(ptr, ptr, ptr, ptr)

define i32 @main() {
entry:
  %status = call i32 @setlan_start(ptr @program, ptr @at.2.1)
  ; 4: bool squares := forall n in odd : exists r in 1..n : r * r = n
  ret i32 %status
}

declare i32 @setlan_start(ptr, ptr)
