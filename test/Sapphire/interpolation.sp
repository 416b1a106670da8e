-- Text that would show a value in Ruby gets a warning, which -Werror leaves alone.
-- RUN: verify-diagnostics %s
-- RUN: setlan -Werror %s 2> /dev/null | %exactly %s
Int a = 1
write "a is #{a}\n"         -- warning@13: '#{a}' is plain text
write "or ${a + 1}\n"       -- warning@11: '${a + 1}' is plain text
write "#{b} #{} {a} #a\n"
-- CHECK: a is #{a}
-- CHECK: or ${a + 1}
-- CHECK: #{b} #{} {a} #a
