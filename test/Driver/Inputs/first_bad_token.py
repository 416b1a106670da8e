"""--course blames the token at which an Earley parser for the grammar of docs/setlan.md gets stuck."""

import random
import subprocess

RULES = {
    "Program": ["program Statement"],
    "Statement": [
        "x = Expr", "{ Statements }", "{ using Declarations in Statements }", "{ }", "{ using Declarations in }",
        "scan x", "print Items", "if ( Expr ) Statement", "if ( Expr ) Statement else Statement",
        "for x min Expr do Statement", "repeat Statement while ( Expr )",
        "repeat Statement while ( Expr ) do Statement", "while ( Expr ) do Statement",
    ],
    "Statements": ["Statement ;", "Statement ; Statements"],
    "Declarations": ["int Names ;", "int Names ; Declarations"],
    "Names": ["x", "x , Names"],
    "Items": ["Item", "Item , Items"],
    "Item": ['"s"', "Expr"],
    "Expr": ["1", "x", "true", "( Expr )", "{ }", "{ Exprs }", "- Expr", "not Expr", "Expr - Expr", "Expr == Expr"],
    "Exprs": ["Expr", "Expr , Exprs"],
}
RULES = {name: [tuple(body.split()) for body in bodies] for name, bodies in RULES.items()}
WORDS = sorted({word for bodies in RULES.values() for body in bodies for word in body} - set(RULES))


def derive(symbol, depth):
    if symbol not in RULES:
        return [symbol]
    body = random.choice(RULES[symbol]) if depth else RULES[symbol][0]
    return [word for part in body for word in derive(part, max(depth - 1, 0))]


def stuck_at(words):
    """The index of a word, len(words) for the end, or None. An item is (name, what is left, where it began)."""
    chart, work = [], [("Start", ("Program",), 0)]
    for at in range(len(words) + 1):
        chart.append(set())
        while work:
            name, left, start = item = work.pop()
            if item in chart[at]:
                continue
            chart[at].add(item)
            if not left:
                work += [(n, rest[1:], s) for n, rest, s in chart[start] if rest[:1] == (name,)]
            elif left[0] in RULES:
                work += [(left[0], body, at) for body in RULES[left[0]]]
        if at == len(words):
            return None if ("Start", (), 0) in chart[at] else at
        work = [(n, rest[1:], s) for n, rest, s in chart[at] if rest[:1] == (words[at],)]
        if not work:
            return at


random.seed(1)
for _ in range(200):
    words = derive("Program", 5)
    at = random.randrange(1, len(words))
    words[at:at + random.randrange(2)] = random.choices(WORDS, k=random.randrange(2))
    said = subprocess.run(["setlan", "--course", "-a"], input="\n".join(words), capture_output=True, text=True).stdout
    at = stuck_at(words)
    if at is None:
        wanted = "PROGRAM"
    elif at == len(words):
        wanted = "ERROR: unexpected token 'EOF'"
    else:
        wanted = f"ERROR: unexpected token '{words[at]}' at line {at + 1}, column 1\n"
    assert said.startswith(wanted), (" ".join(words), wanted, said)
