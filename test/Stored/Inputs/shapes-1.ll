; ModuleID = 'program'
source_filename = "shapes.sp"

%place = type { ptr, i32, i32 }
%type = type { i32, i32, i64, i64, ptr }
%part = type { i64, ptr }
%Shape = type { i32, %Box, double }
%Box = type { double, double }
%array = type { i64, i64 }
%string = type { i64, i64 }

@text = private unnamed_addr constant [4 x i8] c"box\00"
@text.3 = private unnamed_addr constant [7 x i8] c"radius\00"
@members.Shape = private unnamed_addr constant [2 x ptr] [ptr @text, ptr @text.3]
@file = private unnamed_addr constant [10 x i8] c"shapes.sp\00"
@at.7.24 = private unnamed_addr constant %place { ptr @file, i32 7, i32 24 }
@at.7.42 = private unnamed_addr constant %place { ptr @file, i32 7, i32 42 }
@at.8.24 = private unnamed_addr constant %place { ptr @file, i32 8, i32 24 }
@type.i32 = private unnamed_addr constant %type { i32 1, i32 0, i64 4, i64 0, ptr null }
@type.f64 = private unnamed_addr constant %type { i32 3, i32 0, i64 8, i64 0, ptr null }
@type.Box.parts = private unnamed_addr constant [2 x %part] [%part { i64 0, ptr @type.f64 }, %part { i64 8, ptr @type.f64 }]
@type.Box = private unnamed_addr constant %type { i32 8, i32 0, i64 16, i64 2, ptr @type.Box.parts }
@type.Shape.parts = private unnamed_addr constant [3 x %part] [%part { i64 0, ptr @type.i32 }, %part { i64 8, ptr @type.Box }, %part { i64 24, ptr @type.f64 }]
@type.Shape = private unnamed_addr constant %type { i32 8, i32 0, i64 32, i64 3, ptr @type.Shape.parts }
@at.14.3 = private unnamed_addr constant %place { ptr @file, i32 14, i32 3 }
@type.array.Shape.parts = private unnamed_addr constant [1 x %part] [%part { i64 0, ptr @type.Shape }]
@type.array.Shape = private unnamed_addr constant %type { i32 7, i32 1, i64 16, i64 1, ptr @type.array.Shape.parts }
@text.6 = private unnamed_addr constant [37 x i8] c"this function value has not been set\00"
@text.7 = private unnamed_addr constant [1 x i8] zeroinitializer
@at.14.33 = private unnamed_addr constant %place { ptr @file, i32 14, i32 33 }
@text.9 = private unnamed_addr constant [2 x i8] c"[\00"
@at.22.1 = private unnamed_addr constant %place { ptr @file, i32 22, i32 1 }
@type.char = private unnamed_addr constant %type { i32 1, i32 0, i64 4, i64 0, ptr null }
@type.array.char.parts = private unnamed_addr constant [1 x %part] [%part { i64 0, ptr @type.char }]
@type.array.char = private unnamed_addr constant %type { i32 7, i32 1, i64 16, i64 1, ptr @type.array.char.parts }
@text.10 = private unnamed_addr constant [3 x i8] c", \00"
@text.11 = private unnamed_addr constant [2 x i8] c"]\00"
@text.12 = private unnamed_addr constant [2 x i8] c"{\00"
@text.13 = private unnamed_addr constant [7 x i8] c"box = \00"
@text.14 = private unnamed_addr constant [10 x i8] c"radius = \00"
@text.15 = private unnamed_addr constant [2 x i8] c"}\00"
@text.16 = private unnamed_addr constant [9 x i8] c"width = \00"
@text.17 = private unnamed_addr constant [12 x i8] c", height = \00"
@at.18.20 = private unnamed_addr constant %place { ptr @file, i32 18, i32 20 }
@at.19.1 = private unnamed_addr constant %place { ptr @file, i32 19, i32 1 }
@at.20.1 = private unnamed_addr constant %place { ptr @file, i32 20, i32 1 }
@at.21.1 = private unnamed_addr constant %place { ptr @file, i32 21, i32 1 }
@text.18 = private unnamed_addr constant [8 x i8] c" cover \00"
@at.2.1 = private unnamed_addr constant %place { ptr @file, i32 2, i32 1 }

define internal double @function.area(%Shape %shape.argument) {
entry:
  %shape = alloca %Shape, align 8
  %value = alloca %Shape, align 8
  ; 5: def area(shape) :: Shape -> Float as
  store %Shape %shape.argument, ptr %shape, align 8
  ; 6: case shape
  %shape.value = load %Shape, ptr %shape, align 8
  ; 7: when box do return shape.box.width * shape.box.height
  store %Shape %shape.value, ptr %value, align 8
  %live-member = load i32, ptr %value, align 4
  %equal = icmp eq i32 %live-member, 1
  br i1 %equal, label %if.then, label %if.else

if.then:                                          ; preds = %entry
  %live = load i32, ptr %shape, align 4
  call void @setlan_check_member(i32 %live, i32 1, ptr @members.Shape, ptr @at.7.24)
  %box = getelementptr inbounds nuw %Shape, ptr %shape, i32 0, i32 1
  %width = getelementptr inbounds nuw %Box, ptr %box, i32 0, i32 0
  %value1 = load double, ptr %width, align 8
  %live2 = load i32, ptr %shape, align 4
  call void @setlan_check_member(i32 %live2, i32 1, ptr @members.Shape, ptr @at.7.42)
  %box3 = getelementptr inbounds nuw %Shape, ptr %shape, i32 0, i32 1
  %height = getelementptr inbounds nuw %Box, ptr %box3, i32 0, i32 1
  %value4 = load double, ptr %height, align 8
  %mul = fmul double %value1, %value4
  ret double %mul

if.else:                                          ; preds = %entry
  ; 8: else return 3.14 * shape.radius ^ 2.0
  %live5 = load i32, ptr %shape, align 4
  call void @setlan_check_member(i32 %live5, i32 2, ptr @members.Shape, ptr @at.8.24)
  %radius = getelementptr inbounds nuw %Shape, ptr %shape, i32 0, i32 2
  %value6 = load double, ptr %radius, align 8
  %power = call double @setlan_float_power(double %value6, double 2.000000e+00)
  %mul7 = fmul double 3.140000e+00, %power
  ret double %mul7
}

define internal double @function.total(%array %shapes.argument, ptr %measure.argument) #0 {
entry:
  %shapes = alloca %array, align 8
  %measure = alloca ptr, align 8
  %sum = alloca double, align 8
  %shape = alloca %Shape, align 8
  ; 12: def total(shapes, measure) :: ([Shape], def(Shape) :: Float) -> Float as
  store %array %shapes.argument, ptr %shapes, align 8
  store ptr %measure.argument, ptr %measure, align 8
  ; 13: Float sum = 0.0
  store double 0.000000e+00, ptr %sum, align 8
  store double 0.000000e+00, ptr %sum, align 8
  ; 14: for shape in shapes do sum += measure(shape) end
  %loop = call ptr @setlan_array_begin(ptr %shapes, ptr @type.Shape, ptr @at.14.3)
  call void @setlan_clear(ptr %shapes, ptr @type.array.Shape)
  br label %for.next

for.next:                                         ; preds = %ok, %entry
  %more = call i1 @setlan_loop_next(ptr %loop, ptr %shape)
  br i1 %more, label %for.body, label %for.end

for.body:                                         ; preds = %for.next
  %sum.value = load double, ptr %sum, align 8
  %measure.value = load ptr, ptr %measure, align 8
  %shape.value = load %Shape, ptr %shape, align 8
  %is.set = icmp ne ptr %measure.value, null
  %fails = xor i1 %is.set, true
  br i1 %fails, label %failed, label %ok

ok:                                               ; preds = %for.body
  call void @setlan_check_stack(ptr @at.14.33)
  %call-value = notail call double %measure.value(%Shape %shape.value)
  %add = fadd double %sum.value, %call-value
  store double %add, ptr %sum, align 8
  br label %for.next

for.end:                                          ; preds = %for.next
  call void @setlan_loop_end(ptr %loop)
  ; 15: return sum
  %sum.value1 = load double, ptr %sum, align 8
  call void @setlan_clear(ptr %shapes, ptr @type.array.Shape)
  ret double %sum.value1

failed:                                           ; preds = %for.body
  ; 14: for shape in shapes do sum += measure(shape) end
  call void @setlan_fail(ptr @text.6, ptr @text.7, ptr @at.14.33)
  unreachable
}

define internal %string @function.toString(%array %value.argument) {
entry:
  %value = alloca %array, align 8
  %temporary = alloca %string, align 8
  %temporary1 = alloca i1, align 1
  %literal = alloca %string, align 8
  %temporary2 = alloca %Shape, align 8
  %literal4 = alloca %string, align 8
  %result = alloca %string, align 8
  %literal6 = alloca %string, align 8
  %result7 = alloca %string, align 8
  ; 22: write shapes, " cover ", total(shapes, area), "\n"
  store %array %value.argument, ptr %value, align 8
  store %string zeroinitializer, ptr %temporary, align 8
  store i1 false, ptr %temporary1, align 1
  store %string zeroinitializer, ptr %literal, align 8
  call void @setlan_string_of(ptr %literal, ptr @text.9, i64 1, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal, ptr @type.array.char)
  %loop = call ptr @setlan_array_begin(ptr %value, ptr @type.Shape, ptr @at.22.1)
  call void @setlan_clear(ptr %value, ptr @type.array.Shape)
  br label %for.next

for.next:                                         ; preds = %if.end, %entry
  %more = call i1 @setlan_loop_next(ptr %loop, ptr %temporary2)
  br i1 %more, label %for.body, label %for.end

for.body:                                         ; preds = %for.next
  %value3 = load i1, ptr %temporary1, align 1
  br i1 %value3, label %if.then, label %if.else

if.then:                                          ; preds = %for.body
  store %string zeroinitializer, ptr %literal4, align 8
  call void @setlan_string_of(ptr %literal4, ptr @text.10, i64 2, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal4, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal4, ptr @type.array.char)
  br label %if.end

if.else:                                          ; preds = %for.body
  store i1 true, ptr %temporary1, align 1
  br label %if.end

if.end:                                           ; preds = %if.else, %if.then
  %value5 = load %Shape, ptr %temporary2, align 8
  %call = call %string @function.toString.1(%Shape %value5)
  store %string %call, ptr %result, align 8
  call void @setlan_array_concat(ptr %temporary, ptr %result, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %result, ptr @type.array.char)
  br label %for.next

for.end:                                          ; preds = %for.next
  call void @setlan_loop_end(ptr %loop)
  store %string zeroinitializer, ptr %literal6, align 8
  call void @setlan_string_of(ptr %literal6, ptr @text.11, i64 1, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal6, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal6, ptr @type.array.char)
  %moved = load %string, ptr %temporary, align 8
  store %string zeroinitializer, ptr %temporary, align 8
  call void @setlan_clear(ptr %temporary, ptr @type.array.char)
  store %string %moved, ptr %result7, align 8
  %moved8 = load %string, ptr %result7, align 8
  call void @setlan_clear(ptr %value, ptr @type.array.Shape)
  ret %string %moved8
}

define internal %string @function.toString.1(%Shape %value.argument) {
entry:
  %value = alloca %Shape, align 8
  %temporary = alloca %string, align 8
  %literal = alloca %string, align 8
  %value1 = alloca %Shape, align 8
  %literal2 = alloca %string, align 8
  %result = alloca %string, align 8
  %value5 = alloca %Shape, align 8
  %literal9 = alloca %string, align 8
  %to-string = alloca %string, align 8
  %literal13 = alloca %string, align 8
  %result14 = alloca %string, align 8
  ; 22: write shapes, " cover ", total(shapes, area), "\n"
  store %Shape %value.argument, ptr %value, align 8
  store %string zeroinitializer, ptr %temporary, align 8
  store %string zeroinitializer, ptr %literal, align 8
  call void @setlan_string_of(ptr %literal, ptr @text.12, i64 1, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal, ptr @type.array.char)
  %value.value = load %Shape, ptr %value, align 8
  store %Shape %value.value, ptr %value1, align 8
  %live-member = load i32, ptr %value1, align 4
  %equal = icmp eq i32 %live-member, 1
  br i1 %equal, label %if.then, label %if.end

if.then:                                          ; preds = %entry
  store %string zeroinitializer, ptr %literal2, align 8
  call void @setlan_string_of(ptr %literal2, ptr @text.13, i64 6, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal2, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal2, ptr @type.array.char)
  %live = load i32, ptr %value, align 4
  call void @setlan_check_member(i32 %live, i32 1, ptr @members.Shape, ptr @at.22.1)
  %box = getelementptr inbounds nuw %Shape, ptr %value, i32 0, i32 1
  %value3 = load %Box, ptr %box, align 8
  %call = call %string @function.toString.2(%Box %value3)
  store %string %call, ptr %result, align 8
  call void @setlan_array_concat(ptr %temporary, ptr %result, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %result, ptr @type.array.char)
  br label %if.end

if.end:                                           ; preds = %if.then, %entry
  %value.value4 = load %Shape, ptr %value, align 8
  store %Shape %value.value4, ptr %value5, align 8
  %live-member6 = load i32, ptr %value5, align 4
  %equal7 = icmp eq i32 %live-member6, 2
  br i1 %equal7, label %if.then8, label %if.end12

if.then8:                                         ; preds = %if.end
  store %string zeroinitializer, ptr %literal9, align 8
  call void @setlan_string_of(ptr %literal9, ptr @text.14, i64 9, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal9, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal9, ptr @type.array.char)
  %live10 = load i32, ptr %value, align 4
  call void @setlan_check_member(i32 %live10, i32 2, ptr @members.Shape, ptr @at.22.1)
  %radius = getelementptr inbounds nuw %Shape, ptr %value, i32 0, i32 2
  %value11 = load double, ptr %radius, align 8
  store %string zeroinitializer, ptr %to-string, align 8
  call void @setlan_string_of_float(ptr %to-string, double %value11, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %to-string, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %to-string, ptr @type.array.char)
  br label %if.end12

if.end12:                                         ; preds = %if.then8, %if.end
  store %string zeroinitializer, ptr %literal13, align 8
  call void @setlan_string_of(ptr %literal13, ptr @text.15, i64 1, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal13, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal13, ptr @type.array.char)
  %moved = load %string, ptr %temporary, align 8
  store %string zeroinitializer, ptr %temporary, align 8
  call void @setlan_clear(ptr %temporary, ptr @type.array.char)
  store %string %moved, ptr %result14, align 8
  %moved15 = load %string, ptr %result14, align 8
  ret %string %moved15
}

define internal %string @function.toString.2(%Box %value.argument) {
entry:
  %value = alloca %Box, align 8
  %temporary = alloca %string, align 8
  %literal = alloca %string, align 8
  %literal1 = alloca %string, align 8
  %to-string = alloca %string, align 8
  %literal3 = alloca %string, align 8
  %to-string5 = alloca %string, align 8
  %literal6 = alloca %string, align 8
  %result = alloca %string, align 8
  ; 22: write shapes, " cover ", total(shapes, area), "\n"
  store %Box %value.argument, ptr %value, align 8
  store %string zeroinitializer, ptr %temporary, align 8
  store %string zeroinitializer, ptr %literal, align 8
  call void @setlan_string_of(ptr %literal, ptr @text.12, i64 1, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal, ptr @type.array.char)
  store %string zeroinitializer, ptr %literal1, align 8
  call void @setlan_string_of(ptr %literal1, ptr @text.16, i64 8, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal1, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal1, ptr @type.array.char)
  %width = getelementptr inbounds nuw %Box, ptr %value, i32 0, i32 0
  %value2 = load double, ptr %width, align 8
  store %string zeroinitializer, ptr %to-string, align 8
  call void @setlan_string_of_float(ptr %to-string, double %value2, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %to-string, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %to-string, ptr @type.array.char)
  store %string zeroinitializer, ptr %literal3, align 8
  call void @setlan_string_of(ptr %literal3, ptr @text.17, i64 11, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal3, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal3, ptr @type.array.char)
  %height = getelementptr inbounds nuw %Box, ptr %value, i32 0, i32 1
  %value4 = load double, ptr %height, align 8
  store %string zeroinitializer, ptr %to-string5, align 8
  call void @setlan_string_of_float(ptr %to-string5, double %value4, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %to-string5, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %to-string5, ptr @type.array.char)
  store %string zeroinitializer, ptr %literal6, align 8
  call void @setlan_string_of(ptr %literal6, ptr @text.15, i64 1, ptr @at.22.1)
  call void @setlan_array_concat(ptr %temporary, ptr %literal6, ptr @type.char, ptr @at.22.1)
  call void @setlan_clear(ptr %literal6, ptr @type.array.char)
  %moved = load %string, ptr %temporary, align 8
  store %string zeroinitializer, ptr %temporary, align 8
  call void @setlan_clear(ptr %temporary, ptr @type.array.char)
  store %string %moved, ptr %result, align 8
  %moved7 = load %string, ptr %result, align 8
  ret %string %moved7
}

define internal void @program() {
entry:
  %shapes = alloca %array, align 8
  %value = alloca %Shape, align 8
  %temporary = alloca double, align 8
  %copy = alloca %array, align 8
  %result = alloca %string, align 8
  ; 2: Record Box = { width :: Float, height :: Float }
  store %array zeroinitializer, ptr %shapes, align 8
  ; 18: [Shape] shapes <- [2]
  store %Shape zeroinitializer, ptr %value, align 8
  call void @setlan_array_repeat(ptr %shapes, i64 2, ptr %value, ptr @type.Shape, ptr @at.18.20)
  ; 19: shapes[0].box.width = 2.0
  %element = call ptr @setlan_array_write(ptr %shapes, i64 0, ptr @type.Shape, ptr @at.19.1)
  %live = load i32, ptr %element, align 4
  %is.other = icmp ne i32 %live, 1
  br i1 %is.other, label %new.member, label %ok

ok:                                               ; preds = %new.member, %entry
  %box1 = getelementptr inbounds nuw %Shape, ptr %element, i32 0, i32 1
  %width = getelementptr inbounds nuw %Box, ptr %box1, i32 0, i32 0
  store double 2.000000e+00, ptr %width, align 8
  ; 20: shapes[0].box.height = 3.5
  %element2 = call ptr @setlan_array_write(ptr %shapes, i64 0, ptr @type.Shape, ptr @at.20.1)
  %live3 = load i32, ptr %element2, align 4
  %is.other4 = icmp ne i32 %live3, 1
  br i1 %is.other4, label %new.member5, label %ok7

ok7:                                              ; preds = %new.member5, %ok
  %box8 = getelementptr inbounds nuw %Shape, ptr %element2, i32 0, i32 1
  %height = getelementptr inbounds nuw %Box, ptr %box8, i32 0, i32 1
  store double 3.500000e+00, ptr %height, align 8
  ; 21: shapes[1].radius = 10.0
  %element9 = call ptr @setlan_array_write(ptr %shapes, i64 1, ptr @type.Shape, ptr @at.21.1)
  %live10 = load i32, ptr %element9, align 4
  %is.other11 = icmp ne i32 %live10, 2
  br i1 %is.other11, label %new.member12, label %ok13

ok13:                                             ; preds = %new.member12, %ok7
  %radius14 = getelementptr inbounds nuw %Shape, ptr %element9, i32 0, i32 2
  store double 1.000000e+01, ptr %radius14, align 8
  ; 22: write shapes, " cover ", total(shapes, area), "\n"
  store double 0.000000e+00, ptr %temporary, align 8
  store %array zeroinitializer, ptr %copy, align 8
  call void @setlan_copy(ptr %copy, ptr %shapes, ptr @type.array.Shape)
  %moved = load %array, ptr %copy, align 8
  %call = call double @function.total(%array %moved, ptr @function.area)
  store double %call, ptr %temporary, align 8
  %moved15 = load %array, ptr %shapes, align 8
  store %array zeroinitializer, ptr %shapes, align 8
  %call16 = call %string @function.toString(%array %moved15)
  store %string %call16, ptr %result, align 8
  call void @setlan_print_string(ptr %result, ptr @at.22.1)
  call void @setlan_clear(ptr %result, ptr @type.array.char)
  call void @setlan_print_text(ptr @text.18, i64 7, ptr @at.22.1)
  %value17 = load double, ptr %temporary, align 8
  call void @setlan_print_float(double %value17, ptr @at.22.1)
  call void @setlan_print_char(i32 10, ptr @at.22.1)
  call void @setlan_clear(ptr %shapes, ptr @type.array.Shape)
  ret void

new.member:                                       ; preds = %entry
  ; 19: shapes[0].box.width = 2.0
  store %Shape zeroinitializer, ptr %element, align 8
  store i32 1, ptr %element, align 4
  %box = getelementptr inbounds nuw %Shape, ptr %element, i32 0, i32 1
  store %Box zeroinitializer, ptr %box, align 8
  br label %ok

new.member5:                                      ; preds = %ok
  ; 20: shapes[0].box.height = 3.5
  store %Shape zeroinitializer, ptr %element2, align 8
  store i32 1, ptr %element2, align 4
  %box6 = getelementptr inbounds nuw %Shape, ptr %element2, i32 0, i32 1
  store %Box zeroinitializer, ptr %box6, align 8
  br label %ok7

new.member12:                                     ; preds = %ok7
  ; 21: shapes[1].radius = 10.0
  store %Shape zeroinitializer, ptr %element9, align 8
  store i32 2, ptr %element9, align 4
  %radius = getelementptr inbounds nuw %Shape, ptr %element9, i32 0, i32 2
  store double 0.000000e+00, ptr %radius, align 8
  br label %ok13
}

declare void @setlan_check_member(i32, i32, ptr, ptr)

declare double @setlan_float_power(double, double)

; Function Attrs: cold noreturn
declare void @setlan_fail(ptr, ptr, ptr) #1

declare ptr @setlan_array_begin(ptr, ptr, ptr)

declare void @setlan_clear(ptr, ptr)

declare i1 @setlan_loop_next(ptr, ptr)

declare void @setlan_check_stack(ptr)

declare void @setlan_loop_end(ptr)

declare void @setlan_string_of(ptr, ptr, i64, ptr)

declare void @setlan_array_concat(ptr, ptr, ptr, ptr)

declare void @setlan_string_of_float(ptr, double, ptr)

declare void @setlan_array_repeat(ptr, i64, ptr, ptr, ptr)

declare ptr @setlan_array_write(ptr, i64, ptr, ptr)

declare void @setlan_copy(ptr, ptr, ptr)

declare void @setlan_print_string(ptr, ptr)

declare void @setlan_print_text(ptr, i64, ptr)

declare void @setlan_print_float(double, ptr)

declare void @setlan_print_char(i32, ptr)

define i32 @main() {
entry:
  %status = call i32 @setlan_start(ptr @program, ptr @at.2.1)
  ret i32 %status
}

declare i32 @setlan_start(ptr, ptr)

attributes #0 = { "disable-tail-calls"="true" }
attributes #1 = { cold noreturn }
