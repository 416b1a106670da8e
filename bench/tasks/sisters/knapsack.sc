-- The 0-1 knapsack problem (Rosetta Code), by a table: for the first item, the first two, and so on.
Record Item = { weight :: Int, value :: Int };

def larger(a, b) :: Int -> Int -> Int { if a > b then return a else return b }

Int count, room;
read count, room;
[Item] items <- [count];
Int seed = 1;
for i in [0..count - 1] {
    seed = seed * 48271 % 2147483647;
    items[i].weight = seed % 50 + 1;
    items[i].value = seed / 50 % 300 + 1
}

Int total = 0;
for packed in [1..count] {
    [[Int]] best <- [packed + 1]*[room + 1];
    for i in [1..packed] {
        for w in [0..room] {
            if items[i - 1].weight > w then
                best[i][w] = best[i - 1][w]
            else
                best[i][w] = larger(best[i - 1][w], best[i - 1][w - items[i - 1].weight] + items[i - 1].value)
        }
    }
    total += best[packed][room]
}
print(total, "\n")
