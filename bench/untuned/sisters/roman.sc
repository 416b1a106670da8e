-- Roman numerals (Rosetta Code): writes each number, and reads it back.
[Int] values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
[String] symbols = ["M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"];

def encode(n) :: Int -> String {
    String text = "";
    for i in [0..length(values) - 1] {
        while n >= values[i] { text ++= symbols[i]; n -= values[i] }
    }
    return text
}

def worth(letter) :: Char -> Int {
    case letter of
        'I' -> return 1; 'V' -> return 5; 'X' -> return 10; 'L' -> return 50;
        'C' -> return 100; 'D' -> return 500
    end
    return 1000
}

def decode(text) :: String -> Int {
    Int total = 0;
    for i in [0..length(text) - 1] {
        if i + 1 < length(text) and worth(text[i]) < worth(text[i + 1]) then
            total -= worth(text[i])
        else
            total += worth(text[i])
    }
    return total
}

Int count;
read count;
Int sum = 0;
for n in [1..count] { sum += decode(encode(n % 3999 + 1)) }
print(sum, "\n")
