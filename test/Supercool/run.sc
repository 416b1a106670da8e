-- RUN: run-every-way %s '4 5' | %exactly %s
def gcd(a, b) :: Int -> Int -> Int {
    if b == 0 then return a else return gcd(b, a % b)
}
def tell :: (Int, Bool) -> Void;
def tell(n, b) { write n, b, "\n" }
union Reading = { missing :: Void, value :: Float }

for n in [4..6] do { print(string(gcd(n, 12)) ++ ","); n = 0 }
def(Int,Bool) :: Void report = tell;
report(7, true == true /= false);
-- CHECK: 4,1,6,7true
Int n; n = 1;; { Int n = 5; print(n);; } print(n);
while n < 20 n *= 3;
while true do { n += 1; if n % 2 == 0 continue; break }
if (n > 20) { print(" over ") } else { print(" under ") }
if n < 0 print("negative "); else print("positive ");
case n of
  9 -> print("nine\n")
  20..30 -> if n == 0 print("zero\n");
  else -> print("other\n")
end
print(n, "\n");
-- CHECK: 51 over positive 29
Range low = 1..4;
print(4 >> low, low < 5..6, low < 4..6, low <= 0..4, low > -1..0, low > 0..1, low >= 1..9, "\n");
-- CHECK: truetruefalsetruetruefalsetrue
Char letter_1 = 'ñ'; Float half = 1.0 / 2.0; [[Char]] rows = ["ab", [letter_1]];
print(rows[1][0], -half, 7 / 2 - 1, not (1 < 2) or 2 <= 2 and 3 >= 4, "\n");
-- CHECK: ñ-0.52false
Reading r; r.missing = ();
case r of value -> print(r.value); missing -> print("missing ") end
main {
  [Int] pair <- [2]; String s = "a";
  read(pair[0]); scan n;
  s ++= "b";
  print(s, pair, n, "\n")
}
-- CHECK: missing ab[4, 0]5
