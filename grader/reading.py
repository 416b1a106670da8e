"""Finds the error messages in what a submission wrote, and the lines that they name, whatever the wording."""

import re
from dataclasses import dataclass

from .processes import Result
from .programs import EXTENSIONS, Program

LONGEST_LINE = 4000  # what follows is not read
MOST_MESSAGES = 20  # more lines, on a stream that usually has a dump, are a dump
NUMBER = r"(\d{1,9})(?!\d)"
GAP = r"""(?:[\s:=#.("'\[<>_*`-]|n[º°]|no\b|nro|n\S{1,2}m(?:ero|ber)?){0,12}"""
# The í comes in many encodings. The word may be glued to another: `startLine`.
LINE = r"(?:(?<![a-z])|(?-i:(?=L)))(?:l\S{0,8}?neas?|lines?|lineno|l[ií]n|ln|linha|fila|row|rengl\S{1,2}n)"
OUR_FILE = "|".join(re.escape(extension) for extension in EXTENSIONS.values())
# From the surest to the least sure. A message is read in the first way that finds anything.
WAYS_TO_NAME_A_LINE = [
    re.compile(rf"""(?:{OUR_FILE})["']?(?::| ?[(\[]) ?{NUMBER}""", re.IGNORECASE),
    re.compile(LINE + GAP + NUMBER, re.IGNORECASE),
    re.compile(rf"\b[lf][.:= ]{{0,2}}{NUMBER}\W{{0,3}}c(?:ol\w*)?[.:= ]{{0,2}}\d", re.IGNORECASE),
    re.compile(rf"(?<![\d:.]){NUMBER} ?: ?\d{{1,9}}(?!\d|:\d)"),
    re.compile(rf"\b(?:AlexPn \d+|SourcePos \S+) {NUMBER}"),  # as Haskell's lexers show a place
    re.compile(rf"\b{NUMBER}(?:st|nd|rd|th|\.?[ªºa]) {LINE}\b", re.IGNORECASE),
    re.compile(rf"(?:\b(?:at|en|in|pos\S*)|@)[ :]*[(\[<]? ?{NUMBER} ?[,;.] ?\d", re.IGNORECASE),
    re.compile(rf"(?<![\w])[(\[<] ?{NUMBER} ?[,;] ?\d+ ?[)\]>]"),
    re.compile(rf"^\W{{0,3}}(?:L|[Ll]\. ?)?{NUMBER}(?:[.,]\d+(?:-[\d.]+)?)?[:\])] *[^\W\d]"),
]
SURE_WAYS = 3  # A tree or a table may hold the others by chance, unless a sentence starts with them.
STARTS_WITH_A_PLACE = re.compile(r"[(\[<]?\d+(?: ?[,:.-] ?\d+)*(?:[)\]>]:?|:|(?<=:\d)|(?<=:\d\d)) +\S+ +\S+ +\S")
# In a message that has nothing better: `Error 3 6`, `error at 3`, `error (L3)`.
ANY_NUMBER = re.compile(rf"""(?<![\w'"-])[Ll]?{NUMBER}(?![\w'"])(?! (?:\w+ )?error)""")

ERROR_WORDS = re.compile(
    r"err(?:or|\b)|\berr[oó]ne|exce[p]?[ct]i\S{1,2}n|\b(?:"
    r"unexpected|inesperad|expect(?:ed|ing)|esperab|illegal|ilegal|inv\S{1,2}lid|unknown|desconocid|unrecogni|"
    r"undeclared|undefined|indefinid|redeclar|redefin|mismatch|incompatib|unterminated|unclosed|stray\b|"
    r"(?:not|never|already|no|ya|sin)(?: \w+){0,2} (?:declar|defin|reconoc|recogni|permit|allowed|v\S{1,2}lid)|"
    r"cannot\b|can't|no (?:se )?puede|missing|falta|fail|fall[oó]|fatal|panic|reject|rechaz|incorrect|wrong|bad\b|"
    r"overflow|desbord|by zero|(?:por|entre) cero|no such file|not found|no existe)",
    re.IGNORECASE,
)
WORDS_OF_DUMPS = re.compile(r"unknown|desconocid|undefined|indefinid|missing", re.IGNORECASE)  # of a type or a child
NO_ERRORS = re.compile(
    r"\b(?:no|0|zero|cero|without|sin|ning\S{1,2}n|libre de|free of)\b(?: \w+){0,3} (?:errors?|errores)\b|"
    r"\b(?:errors|errores)(?: \w+){0,2}\W{1,4}(?:0|none|ninguno|\[\])(?!\w)|error-free",
    re.IGNORECASE,
)
WARNING = re.compile(r"warning|\b(?:warn|advertencia|aviso)\b", re.IGNORECASE)
NOTE = re.compile(r"\b(?:note|nota|hint|help|ayuda|sugerencia)\b", re.IGNORECASE)
WORDS_OF_PLACES = re.compile(rf"\S+\.\w+|{LINE}|col\w*", re.IGNORECASE)
CRASH = re.compile(r"^(?:Traceback \(most|Exception in thread|panic:|thread .* panicked|Segmentation fault)", re.I)
# A place in the submission's own source, as a traceback gives it.
OWN_FILE = r"\.(?:py[cw]?|rb|hs|java|kt|scala|[cm]?js|ts|go|rs|c|cc|cpp|h|hpp|cs|ml|pl|pm|php|lua|rkt|sh|[lxy])"
OWN_PLACE = re.compile(
    rf"""{OWN_FILE}["']?(?::\d+(?::\d+)?(?::in [`'][^']*')?|[,:]? ?line \d+|\(\d+,\d+\))|^\S*sh: (?:line )?\d+:"""
)
FRAME = re.compile(r'\s+File ".*", line \d+|\s+(?:at|from) .*(?:node:|\(Native|\(Unknown)')
SOURCE_MARGIN = re.compile(r"^\s*>*\s*(?:\d+\s*[|:│]|[|│])?\s*")


@dataclass(frozen=True)
class Message:
    text: str
    lines: tuple[int, ...]  # those that it names


def lines_named(text: str) -> tuple[int, ...]:
    for way in WAYS_TO_NAME_A_LINE:
        if found := way.findall(text):
            return tuple(dict.fromkeys(map(int, found)))
    return ()


def surely_names_a_line(text: str) -> bool:
    is_sure = any(way.search(text) for way in WAYS_TO_NAME_A_LINE[:SURE_WAYS]) or STARTS_WITH_A_PLACE.match(text)
    return bool(is_sure and lines_named(text))


def says_error(text: str) -> bool:
    return bool(ERROR_WORDS.search(text if lines_named(text) else NO_ERRORS.sub("", text)))


def is_remark(text: str) -> bool:
    """A warning, or a note on a message. A message that ends with a hint is neither."""
    remark = WARNING.search(text) or NOTE.search(text)
    if not remark:
        return False
    before = text[: remark.start()]
    if remark.re == NOTE and len(re.findall(r"[^\W\d]+", WORDS_OF_PLACES.sub("", before))) > 1:
        return False
    if remark.re == NOTE and lines_named(before) and not text[remark.end() :].startswith((":", "]")):
        return False
    return "error" not in before.lower() and not before.endswith(("'", '"', "`"))


def shape(text: str) -> str:
    return " ".join(re.sub(r"\d+", "0", text).split())[:40]


def statements(stream: str, program: Program) -> list[str]:
    """Its lines, without warnings, quoted source, and the frames of a traceback."""
    source = {line.strip() for line in program.lines}
    kept, is_in_frame = [], False
    for whole in stream.split("\n"):
        line = whole[:LONGEST_LINE].replace(program.file, "program" + EXTENSIONS["setlan"])
        is_frame = bool(FRAME.match(line)) and "program.stl" not in line
        is_in_frame = is_frame or (is_in_frame and line.startswith("    "))
        is_source = line.strip() in source or SOURCE_MARGIN.sub("", line).rstrip() in source
        if line.strip() and not (is_in_frame or is_source or is_remark(line)):
            kept.append(OWN_PLACE.sub("", line))
    return kept


def misleading_words(program: Program) -> list[str]:
    """Its names and strings that read like part of a message, longest first."""
    words = {string or name for string, name in re.findall(r'"((?:[^"\\\n]|\\.)*)"|(\w+)', program.text)}
    return sorted((word for word in words if says_error(word) or lines_named(f"{word} 1")), key=len, reverse=True)


def without_words(line: str, words: list[str]) -> str:
    for word in words:
        line = re.sub(rf"(?<!\w)(?<![Ss]yntax )(?<![Tt]ype ){re.escape(word)}(?!\w)", "", line)
    return line


class Reader:
    """Reads one submission. What that writes for a valid program shows which of its lines are no messages."""

    def __init__(self, sample: Program, result: Result) -> None:
        streams = [statements(stream, sample) for stream in (result.output, result.errors)]
        self.usual_status = result.status
        has_failed = result.status != 0 and any(says_error(line) for lines in streams for line in lines)
        self.usual = set() if has_failed else {line for lines in streams for line in lines if not lines_named(line)}
        # For each stream, the shapes of the lines that name a place although all is well, as in a dump.
        self.dumps = [{shape(line) for line in lines if is_placed(line) and not says_error(line)} for lines in streams]

    def messages(self, streams: tuple[str, str], program: Program) -> list[Message]:
        """Those that clearly name a line, or else those that may, or else those that only speak of an error."""
        # A dump may hold the program's own "error", so that counts only if nothing else does.
        own = misleading_words(program)
        clear, doubtful = self.candidates(streams, program, own)
        if own and not clear:
            clear, doubtful = self.candidates(streams, program, [])
        return clear or [message for message in doubtful if message.lines] or doubtful

    def candidates(
        self, streams: tuple[str, str], program: Program, own: list[str]
    ) -> tuple[list[Message], list[Message]]:
        clear: list[Message] = []
        doubtful: list[Message] = []
        for stream, dump in zip(streams, self.dumps):
            lines = [line for line in statements(stream, program) if line not in self.usual]
            has_dump = any(shape(line) in dump for line in lines) or bool(dump and len(lines) > MOST_MESSAGES)
            follows_heading = False
            for line in lines:
                rest = without_words(line, own) if has_dump else line
                named, is_error = lines_named(rest), says_error(rest)
                is_placed_heading = follows_heading and shape(line) not in dump
                if named and (is_error or is_placed_heading or (surely_names_a_line(line) and not has_dump)):
                    clear.append(Message(line, named))
                elif is_error or (named and not has_dump):
                    doubtful.append(Message(line, named or tuple(map(int, ANY_NUMBER.findall(line)[:1]))))
                follows_heading = is_error and not named
        return clear, doubtful

    def complaint(self, streams: tuple[str, str], program: Program) -> str | None:
        """An error message about a valid program. A dump may hold any of the program's names and strings."""
        own = misleading_words(program)
        for stream, dump in zip(streams, self.dumps):
            for line in statements(stream, program):
                rest = without_words(line if lines_named(line) else WORDS_OF_DUMPS.sub("", line), own)
                if line not in self.usual and (says_error(rest) or (not dump and surely_names_a_line(rest))):
                    return line
        return None


def is_placed(text: str) -> bool:
    """As a token in a dump may be, with two bare numbers."""
    return bool(lines_named(text)) or len(re.findall(r"\d+", text)) > 1


def has_crashed(result: Result) -> bool:
    return result.status < 0 or any(CRASH.match(line) for line in result.errors.split("\n"))
