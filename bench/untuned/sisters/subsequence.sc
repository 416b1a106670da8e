-- The longest common subsequence (Rosetta Code) of pairs of made-up strands of DNA.
Int seed = 1;

def strand(size) :: Int -> String {
    String bases = "ACGT";
    String text = "";
    for i in [1..size] {
        seed = seed * 48271 % 2147483647;
        text ++= [bases[seed % 4]]
    }
    return text
}

def common(a, b) :: String -> String -> Int {
    [[Int]] table <- [length(a) + 1]*[length(b) + 1];
    for i in [1..length(a)] {
        for j in [1..length(b)] {
            if a[i - 1] == b[j - 1] then
                table[i][j] = table[i - 1][j - 1] + 1
            else if table[i - 1][j] >= table[i][j - 1] then
                table[i][j] = table[i - 1][j]
            else
                table[i][j] = table[i][j - 1]
        }
    }
    return table[length(a)][length(b)]
}

Int size, pairs;
read size, pairs;
Int total = 0;
for pair in [1..pairs] {
    String first = strand(size);
    String second = strand(size);
    total += common(first, second)
}
print(total, "\n")
