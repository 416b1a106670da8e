-- Heapsort, in an order that the input chooses.
def ascending(a, b) :: (Int, Int) -> Bool as return a < b end
def descending(a, b) :: (Int, Int) -> Bool as return a > b end

def sift(v, root, size, before) :: ([Int], Int, Int, def(Int, Int) :: Bool) -> [Int] as
  while 2 * root + 1 < size do
    Int child = 2 * root + 1
    if child + 1 < size and before(v[child], v[child + 1]) then child += 1 end
    unless before(v[root], v[child]) then break end
    Int kept = v[root]
    v[root] = v[child]
    v[child] = kept
    root = child
  end
  return v
end

Int n, direction
read n, direction
def(Int, Int) :: Bool before = ascending
if direction < 0 then before = descending end
[Int] v <- [n]
Int x = 1
for i in 0..n - 1 do x = x * 48271 % 2147483647; v[i] = x end
for i in 1..n / 2 do v = sift(v, n / 2 - i, n, before) end
for i in 1..n - 1 do
  Int kept = v[0]
  v[0] = v[n - i]
  v[n - i] = kept
  v = sift(v, 0, n - i, before)
end
write v[n / 3], "\n"
