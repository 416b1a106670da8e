-- The second time, the first `k % 3` promises that `k` is not negative, and must stay behind its test.
-- RUN: setlanc -emit-core %s -o %t.core && echo -1 8 | setlan %t.core | grep -x 0
Int k, n
read k, n
[Int] a <- [2]
[Int] b <- [n]
for i in 0..n - 1 do
    if k >= 0 then b[i] = a[k % 3] end
    if k % 3 < length(a) then b[i] = a[k % 3] + 1 end
end
write b[0], "\n"
