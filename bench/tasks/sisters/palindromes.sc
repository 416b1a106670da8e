-- Project Euler 36: the sum of the numbers that are palindromes in base 10 and in base 2.
def binary(n) :: Int -> String {
    String digits = "";
    while n > 0 {
        digits = string(n % 2) ++ digits;
        n /= 2
    }
    return digits
}

def reversed(text) :: String -> String {
    String result = "";
    for i in [1..length(text)] { result ++= [text[length(text) - i]] }
    return result
}

def isPalindrome(text) :: String -> Bool { return text == reversed(text) }

Int limit;
read limit;
Int sum = 0;
for n in [1..limit] {
    if isPalindrome(string(n)) and isPalindrome(binary(n)) then sum += n
}
print(sum, "\n")
