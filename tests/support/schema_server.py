"""A stand-in for the schemas' web site, on loopback, that can misbehave on request."""

import os
import socket
import threading
from contextlib import ExitStack, contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from unittest import mock

SCHEMA = b"""<grammar xmlns="http://relaxng.org/ns/structure/1.0"
  ns="http://www.music-encoding.org/ns/mei">
  <start><ref name="any"/></start>
  <define name="any"><element><nsName/><zeroOrMore><choice>
    <attribute><anyName/></attribute><text/><ref name="any"/>
  </choice></zeroOrMore></element></define>
</grammar>"""


def _without_proxy():
    return mock.patch.dict(os.environ, {"no_proxy": "*", "NO_PROXY": "*"})


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        behaviour = self.server.behaviours.get(self.path.removeprefix("/schema/"))
        if behaviour == "not found":
            self.send_error(404)
            return
        body = {
            "error page": b"<html><body>Please sign in to use this network.</body></html>",
            "cut": SCHEMA[:200],
            "cut without length": SCHEMA[:200],
            "cut in chunks": b"%x\r\n%s" % (len(SCHEMA), SCHEMA[:200]),
            "unusable": SCHEMA.replace(b'define name="any"', b'define name="other"'),
        }.get(behaviour, SCHEMA)
        self.send_response(200)
        if behaviour == "cut in chunks":
            self.send_header("Transfer-Encoding", "chunked")
        elif behaviour != "cut without length":
            self.send_header("Content-Length", str(len(SCHEMA if behaviour == "cut" else body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


class SchemaServer(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address = f"http://127.0.0.1:{self.server_port}/schema/"
        self.requests = []
        self.behaviours = {}
        self._stack = ExitStack()

    def __enter__(self):
        thread = threading.Thread(target=self.serve_forever, args=(0.01,))
        thread.start()
        self._stack.enter_context(_without_proxy())
        for step in (self.server_close, thread.join, self.shutdown):
            self._stack.callback(step)
        return self

    def __exit__(self, *error):
        self._stack.close()


@contextmanager
def unused_address(listening=False):
    """A port of our own that refuses connections or, if `listening`, never answers them."""
    with socket.socket() as held, _without_proxy():
        held.bind(("127.0.0.1", 0))
        if listening:
            held.listen()
        yield f"http://127.0.0.1:{held.getsockname()[1]}/"
