"""A program reads the same text wherever its reads end. Each packet of a socket is one read."""

import socket
import subprocess
import sys


def output_for(pieces):
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with ours, theirs:
        for piece in pieces:
            ours.send(piece)
        ours.shutdown(socket.SHUT_WR)
        return subprocess.run(sys.argv[1:], stdin=theirs, capture_output=True).stdout.decode(errors="replace")


FORMS = [("", "cp1252"), *((mark, name) for mark in ("", "\ufeff") for name in ("utf-8", "utf-16-le", "utf-16-be"))]
for mark, encoding in FORMS:
    last = "€" if encoding == "cp1252" else "€🎉"
    for first in "a", "ñu", "¿y":
        data = f"{mark}{first}\r\n42\r\n{last}".encode(encoding)
        in_two = [[data[:cut], data[cut:]] for cut in range(1, len(data))]
        for pieces in [data], [bytes([byte]) for byte in data], *in_two:
            assert output_for(pieces) == f"{first}|42|{last}", pieces
