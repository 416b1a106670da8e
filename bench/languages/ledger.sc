-- A field is changed through a variable, and labels are built from the front.
Record Book = { pages :: [Int], labels :: Int };

Int rounds;
read rounds;
Book book;
book.pages <- [5000];
for i in 1..rounds {
    [Int] pages = book.pages;
    pages[i % 5000] += i % 7;
    book.pages = pages;
    String label = "";
    Int rest = i;
    while rest > 0 {
        label = string(rest % 8) ++ label;
        rest /= 8
    }
    book.labels += length(label)
}
print(book.pages[17], " ", book.labels, "\n")
