"""Just enough of a language client to time a server over real pipes."""

import json
import subprocess
import time
from pathlib import Path
from typing import Any, Callable

Message = dict[str, Any]
URI = "file:///bench/grammar.y"


class Client:
    """A server process with one open grammar."""

    def __init__(self, program: Path, text: str) -> None:
        self.process = subprocess.Popen(
            [program, "serve", "--stdio"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.version = 1
        self.requests = 0
        self.status: Message = {}
        self.arrival = 0.0
        capabilities = {"textDocument": {
            "publishDiagnostics": {"relatedInformation": True, "versionSupport": True},
            "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
            "hover": {"contentFormat": ["markdown"]}}}
        self.request("initialize",
                     {"processId": None, "rootUri": None, "capabilities": capabilities})
        self.send("initialized", {})
        self.send("textDocument/didOpen", {"textDocument": {
            "uri": URI, "languageId": "yacc", "version": 1, "text": text}})
        self.diagnostics = self.next_diagnostics()

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.request("shutdown", None)
        self.send("exit", None)
        self.process.communicate(timeout=60)

    def send(self, method: str, params: Message | None, **fields: int) -> None:
        assert self.process.stdin
        message: Message = {"jsonrpc": "2.0", "method": method, **fields}
        if params is not None:
            message["params"] = params
        body = json.dumps(message).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def wait_for(self, is_wanted: Callable[[Message], bool]) -> Message:
        """`arrival` is when its last byte was read, so decoding it here is not timed."""
        assert self.process.stdout
        while True:
            length = 0
            while header := self.process.stdout.readline().strip():
                if header.lower().startswith(b"content-length:"):
                    length = int(header.split(b":")[1])
            if length == 0:
                raise RuntimeError("the server has stopped")
            body = self.process.stdout.read(length)
            self.arrival = time.perf_counter()
            message = json.loads(body)
            if message.get("method") == "lookahead/status":
                self.status = message["params"]
            if is_wanted(message):
                return message

    def request(self, method: str, params: Message | None) -> Any:
        self.requests += 1
        self.send(method, params, id=self.requests)
        reply = self.wait_for(lambda m: m.get("id") == self.requests and "method" not in m)
        return reply["result"]

    def next_diagnostics(self) -> list[Message]:
        message = self.wait_for(lambda m: m.get("method") == "textDocument/publishDiagnostics"
                                and m["params"].get("version") == self.version)
        return message["params"]["diagnostics"]

    def replace(self, line: int, first: int, last: int, text: str) -> float:
        """Seconds from the edit to its diagnostics."""
        self.version += 1
        span = {"start": {"line": line, "character": first},
                "end": {"line": line, "character": last}}
        start = time.perf_counter()
        self.send("textDocument/didChange", {
            "textDocument": {"uri": URI, "version": self.version},
            "contentChanges": [{"range": span, "text": text}]})
        self.diagnostics = self.next_diagnostics()
        return self.arrival - start

    def hover(self, line: int, character: int) -> float:
        start = time.perf_counter()
        answer = self.request("textDocument/hover", {
            "textDocument": {"uri": URI}, "position": {"line": line, "character": character}})
        if not answer:
            raise RuntimeError(f"no hover at line {line + 1}")
        return self.arrival - start

    def quick_fixes(self, diagnostic: Message) -> tuple[float, list[Message]]:
        start = time.perf_counter()
        actions = self.request("textDocument/codeAction", {
            "textDocument": {"uri": URI}, "range": diagnostic["range"],
            "context": {"diagnostics": [diagnostic], "only": ["quickfix"]}})
        return self.arrival - start, actions

    def megabytes(self, field: str) -> float:
        """VmRSS is the resident memory now, and VmHWM its peak."""
        for line in Path(f"/proc/{self.process.pid}/status").read_text().splitlines():
            if line.startswith(field):
                return int(line.split()[1]) / 1024
        raise RuntimeError(f"the system does not report {field}")
