"""Shows the values of programs built with `setlanc -g` as the programs print them,
indexes arrays and strings, and stops at a run-time error, in the program's own frame.

The compiler embeds this file in such programs. It only reads memory, so it also
works on core dumps; the layouts are those of the runtime's headers.
"""

import itertools
import struct
from collections.abc import Callable, Iterable, Iterator

import gdb
import gdb.xmethod
from gdb.FrameDecorator import FrameDecorator

ON_HEAP = 1 << 32
FLAT, LIST, TREE, HASH, BUCKETS, RUNS = range(6)
OFFSET_FIELD, FORM_FIELDS = 48, 56
LIST_ROOM_IN_PLACE = 8
FANOUT = 256
SLOTS_OFFSET = {"tree": 32, "page": 40}
BITMAP_TAG = 0xFFFF
DIGIT_BITS = 60
# The runtime calls this once it has written the message of a run-time error.
AFTER_ERROR = "setlan::rt::platform::exitAtOnce"


def read(address: int, layout: str) -> tuple[int, ...]:
    memory = gdb.selected_inferior().read_memory(address, struct.calcsize("<" + layout))
    return struct.unpack("<" + layout, memory.tobytes())


def set_bits(words: Iterable[int], base: int) -> Iterator[int]:
    for index, word in enumerate(words):
        if word:
            yield from (base + 64 * index + bit for bit in range(64) if word >> bit & 1)


def chunk_elements(chunk: int, base: int) -> Iterator[int]:
    tag, block = chunk >> 48, chunk & (1 << 48) - 1
    if tag == BITMAP_TAG:
        return set_bits(read(block + 16, "1024Q"), base)
    items = read(block + 8, f"{tag}H") if tag > 3 else [chunk >> 16 * i & 0xFFFF for i in range(tag)]
    return (base + item for item in items)


def set_elements(value: gdb.Value) -> Iterator[int]:
    bits, base = int(value["bits"]) % (1 << 64), int(value["base"])
    if base != ON_HEAP:
        yield from set_bits([bits], base)
        return
    offset = read(bits + OFFSET_FIELD, "i")[0]
    yield from (element + offset for element in stored_elements(bits))


def stored_elements(body: int) -> Iterator[int]:
    _, size, base, span, words, _, offset, form = read(body, "qqqQQqiB")
    fields = body + FORM_FIELDS
    data = read(fields, "Q")[0]
    if form == FLAT:
        yield from set_bits(read(words, f"{span // 64}Q"), base - offset)
    elif form == RUNS:
        for block in read(data, f"{read(fields, 'Qi')[1]}Q"):
            ends = read(block + 8, f"{2 * read(block, 'ii')[1]}i")
            for first, last in zip(ends[::2], ends[1::2]):
                yield from range(first, last + 1)
    elif form == BUCKETS:
        for index, bucket in enumerate(read(data, f"{1 << 16}Q")):
            table, groups, has_zero = bucket & (1 << 48) - 1, bucket >> 48 & 0x7FFF, bucket >> 63
            lows = [slot for slot in read(table, f"{16 * groups}H") if slot] if groups else []
            yield from (((index - 0x8000) << 16) + low for low in sorted(lows + [0] * has_zero))
    elif form == LIST:
        capacity = read(fields, f"{LIST_ROOM_IN_PLACE}iq")[-1]
        yield from read(data if capacity > LIST_ROOM_IN_PLACE else fields, f"{size}i")
    elif form == HASH:
        _, groups, has_zero = read(fields, "QIB")
        slots = read(data, f"{8 * groups}i")
        yield from sorted([slot for slot in slots if slot] + [0] * has_zero)
    else:
        for high, page in enumerate(read(data + SLOTS_OFFSET["tree"], f"{FANOUT}Q")):
            for low, chunk in enumerate(read(page + SLOTS_OFFSET["page"], f"{FANOUT}Q") if page else ()):
                yield from chunk_elements(chunk, (high * FANOUT + low - 0x8000) << 16)


def big_value(value: gdb.Value) -> int:
    word = int(value["word"])
    if word % 2 == 0:
        return word // 2
    _, count, negative = read(word - 1, "qii")
    magnitude = sum(digit << DIGIT_BITS * i for i, digit in enumerate(read(word + 15, f"{count}Q")))
    return -magnitude if negative else magnitude


def elements(value: gdb.Value) -> Iterator[gdb.Value]:
    return (value["data"][i] for i in range(int(value["length"])))


def wide_set_elements(value: gdb.Value) -> Iterator[int]:
    large = [big_value(item) for item in elements(value["large"])]
    return itertools.chain((n for n in large if n < 0), set_elements(value["small"]), (n for n in large if n >= 0))


def listing(brackets: str, separator: str, items: Iterable[object]) -> str:
    """Stops where `set print elements` says."""
    limit = gdb.parameter("print elements")
    rest = iter(items)
    shown = [str(item) for item in itertools.islice(rest, limit if isinstance(limit, int) and limit > 0 else None)]
    if next(rest, None) is not None:
        shown.append("...")
    return brackets[0] + separator.join(shown) + brackets[1]


def union_text(value: gdb.Value) -> str:
    live = int(value["setlan_live"])
    member = value.type.strip_typedefs().fields()[live]
    return f"{{{member.name} = {value[member]}}}" if live else "{}"


FORMATS: dict[str, Callable[[gdb.Value], str]] = {
    "setlan_set": lambda value: listing("{}", ",", set_elements(value)),
    "setlan_wide_set": lambda value: listing("{}", ", ", wide_set_elements(value)),
    "setlan_sorted_set": lambda value: listing("{}", ", ", elements(value)),
    "setlan_array": lambda value: listing("[]", ", ", elements(value)),
    "setlan_string": lambda value: listing('""', "", (chr(int(item)) for item in elements(value))),
    "setlan_pair": lambda value: listing("[]", ", ", (value["first"], value["second"])),
    "setlan_big": lambda value: str(big_value(value)),
}


class Printer:
    def __init__(self, value: gdb.Value, show: Callable[[gdb.Value], str]) -> None:
        self.value, self.show = value, show

    def to_string(self) -> str:
        return self.show(self.value)


def find_printer(value: gdb.Value) -> Printer | None:
    plain = value.type.strip_typedefs()
    if plain.code != gdb.TYPE_CODE_STRUCT or value.is_optimized_out:
        return None
    is_union = any(field.name == "setlan_live" for field in plain.fields())
    show = union_text if is_union else FORMATS.get(plain.tag or "")
    return Printer(value, show) if show else None


class Subscript(gdb.xmethod.XMethodWorker):
    def __init__(self, element: gdb.Type) -> None:
        self.element = element

    def get_arg_types(self) -> gdb.Type:
        return gdb.lookup_type("long")

    def get_result_type(self, *_: object) -> gdb.Type:
        return self.element

    def __call__(self, *arguments: gdb.Value) -> gdb.Value:
        array, index = arguments[0].dereference(), int(arguments[1])
        if not 0 <= index < int(array["length"]):
            raise gdb.GdbError(f"index {index} is out of range for length {int(array['length'])}")
        return array["data"][index]


class SubscriptMatcher(gdb.xmethod.XMethodMatcher):
    def match(self, class_type: gdb.Type, method_name: str) -> Subscript | None:
        if method_name != "operator[]" or class_type.tag not in ("setlan_array", "setlan_string"):
            return None
        return Subscript(class_type["data"].type.target())


def has_source(frame: gdb.Frame) -> bool:
    return frame.find_sal().symtab is not None


def innermost_with_source() -> gdb.Frame | None:
    frame: gdb.Frame | None = gdb.newest_frame()
    while frame is not None and not has_source(frame):
        frame = frame.older()
    return frame


def is_called_from_source(frame: gdb.Frame) -> bool:
    caller = frame.older()
    return caller is not None and has_source(caller)


class RuntimeFrameFilter:
    """A backtrace shows only the program's own code. Past `program`, which runs on a stack of its own, it is junk."""

    name, priority, enabled = "setlan", 100, True

    def filter(self, frames: Iterator[FrameDecorator]) -> Iterator[FrameDecorator]:
        if innermost_with_source() is None:
            yield from frames
            return
        for frame in frames:
            if has_source(frame.inferior_frame()):
                yield frame
            if frame.inferior_frame().name() == "program" and not is_called_from_source(frame.inferior_frame()):
                return


class ErrorStop(gdb.Breakpoint):
    def __init__(self) -> None:
        super().__init__(AFTER_ERROR, internal=True)
        self.silent = True
        gdb.events.stop.connect(self.show_frame)

    def stop(self) -> bool:
        return innermost_with_source() is not None

    def show_frame(self, event: gdb.StopEvent) -> None:
        if not isinstance(event, gdb.BreakpointEvent) or self not in event.breakpoints:
            return
        if frame := innermost_with_source():
            gdb.execute(f"frame {frame.level()}")


def stop_at_errors(_: object = None) -> None:
    """Waits until gdb has a program with our runtime."""
    try:
        gdb.parse_and_eval(f"&'{AFTER_ERROR}(int)'")
    except gdb.error:
        return
    gdb.events.new_objfile.disconnect(stop_at_errors)
    ErrorStop()


owner = gdb.current_objfile()
(owner or gdb).pretty_printers.append(find_printer)
(owner or gdb).frame_filters[RuntimeFrameFilter.name] = RuntimeFrameFilter()
gdb.xmethod.register_xmethod_matcher(owner, SubscriptMatcher("setlan"), replace=True)
gdb.events.new_objfile.connect(stop_at_errors)
stop_at_errors()
