from http.server import BaseHTTPRequestHandler, HTTPServer

from database import connect

db = connect()


class Jobs(BaseHTTPRequestHandler):
    def do_POST(self):
        word = self.rfile.read(int(self.headers["Content-Length"])).decode()
        db.run("INSERT INTO jobs (word) VALUES (:word)", word=word)
        self.do_GET()

    def do_GET(self):
        rows = db.run("SELECT word, state FROM jobs ORDER BY id DESC LIMIT 20")
        self.send_response(200)
        self.send_header("Content-Type", "text/plain; charset=utf-8")
        self.end_headers()
        self.wfile.write("".join(f"{word}: {state}\n" for word, state in rows).encode())


HTTPServer(("0.0.0.0", 8000), Jobs).serve_forever()
