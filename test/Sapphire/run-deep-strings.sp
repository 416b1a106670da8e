-- Comparing strings takes little room in a frame, so the recursion can go deep.
-- UNSUPPORTED: sanitized
-- RUN: printf 'a\nb\n' | setlan %s | grep -x 1000000
def depth(n, a, b) :: (Int, String, String) -> Int as
    if n == 0 or b < a then return 0 end
    return depth(n - 1, a, b) + 1
end
String a, b
read a, b
write depth(1000000, a, b), "\n"
