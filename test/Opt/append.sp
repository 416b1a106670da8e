-- RUN: setlanc --dump-core %s | FileCheck %s
-- RUN: run-every-way %s | %exactly %s --check-prefix=OUTPUT
Record Note = { text :: String }
Note note
def spoil() :: () -> String as note.text = "lost"; return "!" end
note.text = note.text + "a" + "b"
-- CHECK: (append (field text note) (concat "a" "b"))
note.text += spoil()
-- CHECK: (assign (field text note) (concat (field text note) (call spoil)))
write note.text
-- OUTPUT: ab!
