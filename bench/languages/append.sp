-- Appends to a variable, and to a field.
Record Note = { text :: String }
Int n
read n
String plain = ""
Note note
for i in 1..n do
  plain += "ab"
  note.text = note.text + toString(i % 10) + ","
end
write length(plain) + length(note.text), "\n"
