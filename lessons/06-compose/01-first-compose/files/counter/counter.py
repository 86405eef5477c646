import os
import socket
from http.server import BaseHTTPRequestHandler, HTTPServer

REDIS_HOST = os.environ.get("REDIS_HOST", "localhost")


class Counter(BaseHTTPRequestHandler):
    def do_GET(self):
        try:
            with socket.create_connection((REDIS_HOST, 6379), timeout=2) as redis:
                redis.sendall(b"INCR visits\r\n")
                status, text = 200, f"Visitor number {int(redis.recv(32)[1:])}"
        except OSError as error:
            status, text = 500, f"No Redis at {REDIS_HOST}:6379: {error}"
        self.send_response(status)
        self.end_headers()
        self.wfile.write(f"{text}\n".encode())


HTTPServer(("0.0.0.0", 8000), Counter).serve_forever()
