-- Anagrams (Rosetta Code): the largest group of words with the same letters, among made-up words.
def sortLetters(word) :: String -> String {
    for i in [1..length(word) - 1] {
        Char letter = word[i];
        Int j = i;
        while j > 0 and word[j - 1] > letter {
            word[j] = word[j - 1];
            j -= 1
        }
        word[j] = letter
    }
    return word
}

def shellSort(words) :: [String] -> [String] {
    Int gap = length(words) / 2;
    while gap > 0 {
        for i in [gap..length(words) - 1] {
            String word = words[i];
            Int j = i;
            while j >= gap and words[j - gap] > word {
                words[j] = words[j - gap];
                j -= gap
            }
            words[j] = word
        }
        if gap == 2 then gap = 1 else gap = gap * 5 / 11
    }
    return words
}

Int n;
read n;
String alphabet = "etaoinshrdlu";
[String] keys <- [n];
Int seed = 1;
for i in [0..n - 1] {
    String word = "";
    for k in [1..4 + i % 5] {
        seed = seed * 48271 % 2147483647;
        word ++= [alphabet[seed % 12]]
    }
    keys[i] = sortLetters(word)
}
keys = shellSort(keys);
Int run = 1;
Int longest = 1;
String best = keys[0];
for i in [1..n - 1] {
    if keys[i] == keys[i - 1] then run += 1 else run = 1;
    if run > longest { longest = run; best = keys[i] }
}
print(best, " ", longest, "\n")
