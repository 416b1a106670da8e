-- How many steps each number takes to reach 1.
def steps(n) :: Int -> Int {
    Int count = 0;
    while n /= 1 {
        if n % 2 == 0 then n /= 2
        else n = 3 * n + 1;
        count += 1
    }
    return count
}

for n in [25..27] do print(string(n) ++ " takes " ++ string(steps(n)) ++ "\n")
