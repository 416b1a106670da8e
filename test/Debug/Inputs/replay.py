"""Replays a trace in JSON from standard input, as docs/debugging.md says, and prints the state at each step."""

import json
import sys

calls, names, shared = [{}], ["main"], {}
for line in sys.stdin:
    if not line.startswith('{"event":'):
        continue
    event = json.loads(line)
    if event["event"] == "set" and "slot" in event:
        calls[-1][event["slot"]] = f"{event['name']}={event['value']}"
    elif event["event"] == "set":
        shared[event["name"]] = event["value"]
    elif event["event"] == "call":
        calls.append({})
        names.append(event["function"])
    elif event["event"] == "return":
        calls.pop()
        print(names.pop(), "gives", event.get("value"))
    elif event["event"] == "step":
        calls[-1] = {slot: shown for slot, shown in calls[-1].items() if slot < event["variables"]}
        print(f"{event['line']}:{event['column']}", "/".join(names), event["output"], *calls[-1].values())
    else:
        print(event["event"], event["output"], *(f"{name}={value}" for name, value in shared.items()))
