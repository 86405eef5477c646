from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

MENU = Path("/app/menu.txt")


class Cafe(BaseHTTPRequestHandler):
    def do_GET(self):
        broken = self.path == "/health" and not MENU.exists()
        self.send_response(500 if broken else 200)
        self.end_headers()
        self.wfile.write(MENU.read_bytes() if MENU.exists() else b"Back soon\n")


HTTPServer(("0.0.0.0", {{port}}), Cafe).serve_forever()
