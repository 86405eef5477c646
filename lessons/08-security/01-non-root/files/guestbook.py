from http.server import BaseHTTPRequestHandler, HTTPServer

entries = open("/data/entries.txt", "a+")


class Guestbook(BaseHTTPRequestHandler):
    def do_GET(self):
        print("a visitor", file=entries, flush=True)
        self.send_response(200)
        self.end_headers()
        self.wfile.write(b"Thank you for signing\n")


HTTPServer(("0.0.0.0", 8000), Guestbook).serve_forever()
