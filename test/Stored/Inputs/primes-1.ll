; ModuleID = 'program'
source_filename = "primes.stl"

%place = type { ptr, i32, i32 }
%set = type { i64, i64 }

@file = private unnamed_addr constant [11 x i8] c"primes.stl\00"
@at.5.46 = private unnamed_addr constant %place { ptr @file, i32 5, i32 46 }
@at.5.36 = private unnamed_addr constant %place { ptr @file, i32 5, i32 36 }
@at.5.55 = private unnamed_addr constant %place { ptr @file, i32 5, i32 55 }
@at.6.5 = private unnamed_addr constant %place { ptr @file, i32 6, i32 5 }
@at.9.24 = private unnamed_addr constant %place { ptr @file, i32 9, i32 24 }
@at.10.60 = private unnamed_addr constant %place { ptr @file, i32 10, i32 60 }
@at.10.51 = private unnamed_addr constant %place { ptr @file, i32 10, i32 51 }
@at.10.83 = private unnamed_addr constant %place { ptr @file, i32 10, i32 83 }
@at.12.5 = private unnamed_addr constant %place { ptr @file, i32 12, i32 5 }
@at.13.13 = private unnamed_addr constant %place { ptr @file, i32 13, i32 13 }
@at.13.5 = private unnamed_addr constant %place { ptr @file, i32 13, i32 5 }
@text = private unnamed_addr constant [23 x i8] c" primes; twins end at \00"
@at.13.60 = private unnamed_addr constant %place { ptr @file, i32 13, i32 60 }
@at.13.50 = private unnamed_addr constant %place { ptr @file, i32 13, i32 50 }
@at.2.1 = private unnamed_addr constant %place { ptr @file, i32 2, i32 1 }

define internal void @program() {
entry:
  %primes = alloca %set, align 8
  %n = alloca i32, align 4
  %literal = alloca %set, align 8
  %p = alloca i32, align 4
  %multiple = alloca i32, align 4
  %literal8 = alloca %set, align 8
  %copy = alloca %set, align 8
  ; 2: program {
  store %set zeroinitializer, ptr %primes, align 8
  store i32 0, ptr %n, align 4
  ; 4: n = 2;
  store i32 2, ptr %n, align 4
  ; 5: while (n <= 100) do { primes = primes ++ {n}; n = n + 1; };
  br label %while.cond

while.cond:                                       ; preds = %while.body, %entry
  %n.value = load i32, ptr %n, align 4
  %less-equal = icmp sle i32 %n.value, 100
  br i1 %less-equal, label %while.body, label %while.end

while.body:                                       ; preds = %while.cond
  store %set zeroinitializer, ptr %literal, align 8
  %n.value1 = load i32, ptr %n, align 4
  call void @setlan_set_insert(ptr %literal, i32 %n.value1, ptr @at.5.46)
  call void @setlan_set_union(ptr %primes, ptr %literal, ptr @at.5.36)
  call void @setlan_set_clear(ptr %literal)
  %n.value2 = load i32, ptr %n, align 4
  %add = call i32 @setlan_add_i32(i32 %n.value2, i32 1, ptr @at.5.55)
  store i32 %add, ptr %n, align 4
  br label %while.cond

while.end:                                        ; preds = %while.cond
  ; 6: for p min primes do
  %loop = call ptr @setlan_set_begin(ptr %primes, ptr @at.6.5)
  br label %for.next

for.next:                                         ; preds = %if.end, %while.end
  %more = call i1 @setlan_loop_next(ptr %loop, ptr %p)
  br i1 %more, label %for.body, label %for.end

for.body:                                         ; preds = %for.next
  ; 7: if (p @ primes) {
  %p.value = load i32, ptr %p, align 4
  %contains = call i1 @setlan_set_contains(ptr %primes, i32 %p.value)
  br i1 %contains, label %if.then, label %if.end

if.then:                                          ; preds = %for.body
  store i32 0, ptr %multiple, align 4
  ; 9: multiple = p * p;
  %p.value3 = load i32, ptr %p, align 4
  %p.value4 = load i32, ptr %p, align 4
  %mul = call i32 @setlan_mul_i32(i32 %p.value3, i32 %p.value4, ptr @at.9.24)
  store i32 %mul, ptr %multiple, align 4
  ; 10: while (multiple <= 100) do { primes = primes \ {multiple}; multiple = multiple +...
  br label %while.cond5

while.cond5:                                      ; preds = %while.body7, %if.then
  %multiple.value = load i32, ptr %multiple, align 4
  %less-equal6 = icmp sle i32 %multiple.value, 100
  br i1 %less-equal6, label %while.body7, label %while.end13

while.body7:                                      ; preds = %while.cond5
  store %set zeroinitializer, ptr %literal8, align 8
  %multiple.value9 = load i32, ptr %multiple, align 4
  call void @setlan_set_insert(ptr %literal8, i32 %multiple.value9, ptr @at.10.60)
  call void @setlan_set_difference(ptr %primes, ptr %literal8, ptr @at.10.51)
  call void @setlan_set_clear(ptr %literal8)
  %multiple.value10 = load i32, ptr %multiple, align 4
  %p.value11 = load i32, ptr %p, align 4
  %add12 = call i32 @setlan_add_i32(i32 %multiple.value10, i32 %p.value11, ptr @at.10.83)
  store i32 %add12, ptr %multiple, align 4
  br label %while.cond5

while.end13:                                      ; preds = %while.cond5
  br label %if.end

if.end:                                           ; preds = %while.end13, %for.body
  br label %for.next

for.end:                                          ; preds = %for.next
  ; 6: for p min primes do
  call void @setlan_loop_end(ptr %loop)
  ; 12: println primes;
  call void @setlan_print_set(ptr %primes, ptr @at.12.5)
  call void @setlan_print_char(i32 10, ptr @at.12.5)
  ; 13: println $? primes, " primes; twins end at ", primes >< 2 <+> primes;
  %size = call i64 @setlan_set_size(ptr %primes)
  %convert = call i32 @setlan_i64_to_i32(i64 %size, ptr @at.13.13)
  %wide = sext i32 %convert to i64
  call void @setlan_print_int(i64 %wide, ptr @at.13.5)
  call void @setlan_print_text(ptr @text, i64 22, ptr @at.13.5)
  store %set zeroinitializer, ptr %copy, align 8
  call void @setlan_set_copy(ptr %copy, ptr %primes)
  call void @setlan_set_map_add(ptr %copy, i32 2, ptr @at.13.60)
  call void @setlan_set_intersection(ptr %primes, ptr %copy, ptr @at.13.50)
  call void @setlan_set_clear(ptr %copy)
  call void @setlan_print_set(ptr %primes, ptr @at.13.5)
  call void @setlan_set_clear(ptr %primes)
  call void @setlan_print_char(i32 10, ptr @at.13.5)
  call void @setlan_set_clear(ptr %primes)
  ret void
}

declare void @setlan_set_insert(ptr, i32, ptr)

declare void @setlan_set_union(ptr, ptr, ptr)

declare void @setlan_set_clear(ptr)

declare i32 @setlan_add_i32(i32, i32, ptr)

declare ptr @setlan_set_begin(ptr, ptr)

declare i1 @setlan_loop_next(ptr, ptr)

declare i1 @setlan_set_contains(ptr, i32)

declare i32 @setlan_mul_i32(i32, i32, ptr)

declare void @setlan_set_difference(ptr, ptr, ptr)

declare void @setlan_loop_end(ptr)

declare void @setlan_print_set(ptr, ptr)

declare void @setlan_print_char(i32, ptr)

declare i64 @setlan_set_size(ptr)

declare i32 @setlan_i64_to_i32(i64, ptr)

declare void @setlan_print_int(i64, ptr)

declare void @setlan_print_text(ptr, i64, ptr)

declare void @setlan_set_copy(ptr, ptr)

declare void @setlan_set_map_add(ptr, i32, ptr)

declare void @setlan_set_intersection(ptr, ptr, ptr)

define i32 @main() {
entry:
  %status = call i32 @setlan_start(ptr @program, ptr @at.2.1)
  ret i32 %status
}

declare i32 @setlan_start(ptr, ptr)
