-- RUN: run-every-way %s | %exactly %s
Int _big, sameBig = 2 ^ 62 ;; Float half = toFloat(1) / 2.0
write _big - 1 + sameBig, " ", -2 ^ 2, " ", 2 ^ 3 ^ 2, " ", -7 / 2, " ", -7 % 2, " ", toInt(-2.9), "\n"
-- CHECK: 9223372036854775807 -4 512 -4 1 -2
print(half, " ", 0.1 + 0.2, " ", 1e15, " ", 1e16, " ", 0.00001, " ", -7.5 % 2.0, " ", 9.0 ^ half, " ", 1.0 / 0.0, "\n")
-- CHECK: 0.5 0.30000000000000004 1000000000000000.0 1e+16 1e-05 0.5 3.0 Infinity
write (1 + 2) * 3, not 1 < 2 == true or false, 1 /= 2, 1 != 1,
      false and 1 / 0 == 0, "\n"
-- CHECK: 9falsetruefalsefalse
String word = "añ" + \
  toString(true) +
  toString('€')
[Char] same = word
write same, length(word), word[1], "a" < "ab", toInt('a'), "\n"
-- CHECK: añtrue€7ñtrue97
Range r = 1 + 1..2 * 3
write r, 6 @ r, 7 @ r, r == 2..6, 1 @ [0..1], "\n"
-- CHECK: 2..6truefalsetruetrue
Int n = 7; Bool b = true
n += 3; n -= 1; n *= 4; n /= 5; n %= 4; n ^= 3; b and= n<-1; write n, b; b or= true; write b, "\n"
-- CHECK: 27falsetrue
