-- RUN: run-every-way %s 1 2 3 4 5 6 7 8 '9 1e' 10 | FileCheck %s
Union Number = { whole :: Int, real :: Float }
def down(n) :: Int -> Int as return 1 + down(n) end
Int which, unset
read which
Number n; n.whole = 3
{0..9} digit = 9
[def(Int) :: Int] functions <- [1]
Float f
if which == 0 then unset = 1 end
case which
  when 1 do write n.real
  when 2 do write unset
  when 3 do digit += 1
  when 4 do write toInt(1e19)
  when 5 do write 3 ^ 40
  when 6 do write 2 ^ -1
  when 7 do write "abc"[3]
  when 8 do write functions[0](1)
  when 9 do read f
  when 10 do write down(1)
end
-- CHECK:      :12:19: runtime error: member 'real' is not live: the union holds 'whole'
-- CHECK-NEXT: exit 3
-- CHECK-NEXT: :13:19: runtime error: 'unset' is uninitialised
-- CHECK:      :14:13: runtime error: value 10 is out of range 0..9
-- CHECK:      :15:19: runtime error: 1e+19 does not fit in an integer
-- CHECK:      :16:19: runtime error: integer overflow in 3 ^ 40
-- CHECK:      :17:19: runtime error: negative exponent in 2 ^ -1
-- CHECK:      :18:19: runtime error: index 3 is out of range for length 3
-- CHECK:      :19:19: runtime error: this function value has not been set
-- CHECK:      :20:13: runtime error: invalid input: '1e' is not a number
-- CHECK:      :3:41: runtime error: stack overflow
