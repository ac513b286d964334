#!/usr/bin/env python3
"""The floor of the protocol: what a run said to SUMO, said again by a client that throws the answers away.

Named as Engine.SumoPath, this file stands between a run and the real SUMO and leaves the tape in SUMO's folder.
"""

import os
import pickle
import socket
import subprocess
import sys
import time
from pathlib import Path

TAPE = "messages.tape"
LOOPBACK = "127.0.0.1"


def start_sumo(arguments, folder):
    with socket.create_server((LOOPBACK, 0)) as probe:
        port = probe.getsockname()[1]
    process = subprocess.Popen(["sumo", *arguments, "--remote-port", str(port)], cwd=folder, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        try:
            server = socket.create_connection((LOOPBACK, port))
        except ConnectionRefusedError:
            time.sleep(0.002)
            continue
        server.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return process, server
    sys.exit(f"SUMO ended with {process.returncode} in {folder}.")


def read_messages(source, least):
    """Whole messages, as many as have come and at least that many, and their number. Nothing once the other end has gone."""
    data, whole, count = b"", 0, 0
    while count < least or whole < len(data):
        length = int.from_bytes(data[whole:whole + 4], "big")
        if len(data) >= whole + max(length, 4):
            whole, count = whole + length, count + 1
        elif more := source.recv(1 << 20):
            data += more
        else:
            return b"", 0
    return data, count


def record(arguments):
    at = arguments.index("--remote-port")
    with socket.create_server((LOOPBACK, int(arguments[at + 1]))) as door:
        client = door.accept()[0]
    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    arguments = arguments[:at] + arguments[at + 2:]
    process, server = start_sumo(arguments, ".")
    exchanges = []
    while (asked := read_messages(client, 1))[0]:
        server.sendall(asked[0])
        reply = read_messages(server, asked[1])[0]
        client.sendall(reply)
        exchanges.append((asked[0], len(reply)))
    Path(TAPE).write_bytes(pickle.dumps((arguments, exchanges)))
    return process.wait()


def replay(folder):
    """The seconds from SUMO's start to its end."""
    arguments, exchanges = pickle.loads((folder / TAPE).read_bytes())
    buffer, mark = bytearray(max(size for _, size in exchanges)), 1
    started = time.perf_counter()
    process, server = start_sumo(arguments, folder)
    for request, size in exchanges:
        server.sendall(request)
        while size:
            # It wakes no sooner than MergeTraci's client does.
            if mark != (wanted := 1024 if size >= 1024 else 1):
                server.setsockopt(socket.SOL_SOCKET, socket.SO_RCVLOWAT, mark := wanted)
            size -= server.recv_into(buffer, size) or sys.exit("SUMO left the tape.")
    process.wait()
    return time.perf_counter() - started


if __name__ == "__main__":
    sys.exit(record(sys.argv[1:]) if "--remote-port" in sys.argv else os.execvp("sumo", ["sumo", *sys.argv[1:]]))
