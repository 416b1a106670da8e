"""setlan-grade, which judges students' implementations of a language against ours."""
