# What IR and objects may use of the C library.

# docs/ir.md promises these.
set(promised abort calloc exit fflush fmod free getchar malloc memcmp memcpy memmove memset pow printf putchar puts
             realloc snprintf strcmp strlen)

# What C's headers and LLVM's optimiser turn them into.
set(stand_ins stdin stdout stderr getc putc fputc fputs fwrite bcmp memchr strchr strcpy stpcpy strncmp
              __stack_chk_fail)
set(native_stand_ins __memcpy_chk __memmove_chk __memset_chk roundeven roundevenf)
set(glibc_stand_ins __printf_chk __snprintf_chk)

# What LLVM's back ends call for an intrinsic or an instruction that the machine lacks.
set(for_doubles acos asin atan atan2 ceil cos cosh exp exp10 exp2 floor fma fmax fmin fmod frexp ldexp llrint llround
                log log10 log2 lrint lround modf nearbyint pow rint round sin sincos sinh sqrt tan tanh trunc)
list(TRANSFORM for_doubles APPEND f OUTPUT_VARIABLE for_floats)
set(builtins __divti3 __modti3 __udivti3 __umodti3 __multi3 __ashlti3 __ashrti3 __lshrti3 __fixdfti __fixsfti
             __fixunsdfti __fixunssfti __floattidf __floattisf __floatuntidf __floatuntisf __powidf2 __powisf2)

set(portable_library ${promised} ${stand_ins} ${for_doubles} ${for_floats} ${builtins})
list(REMOVE_DUPLICATES portable_library)
set(windows_library ${portable_library} ${native_stand_ins})
set(c_library ${windows_library} ${glibc_stand_ins})
