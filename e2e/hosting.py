"""A plain static host, and the browser. The benchmarks use them too."""

import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer


class QuietHandler(SimpleHTTPRequestHandler):
    def end_headers(self):
        # As GitHub Pages and its like do. A notebook on another origin needs it to install the wheel.
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()

    def log_message(self, *args):
        pass


class QuietServer(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, *args):
        pass


@contextmanager
def running(server):
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.server_address[1]}/"
    finally:
        server.shutdown()
        server.server_close()


def static_host(folder, port=0):
    return running(QuietServer(("127.0.0.1", port), partial(QuietHandler, directory=folder)))


def launch_options(browser_name):
    """The system's browser if there is one, or else Playwright's own."""
    if browser_name == "firefox":
        path = shutil.which("firefox-esr") or shutil.which("firefox")
        return {"channel": "moz-firefox", "executable_path": path} if path else {}
    # No name resolves, so even a faulty page cannot reach another host.
    offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    return {"executable_path": shutil.which("chromium"), "args": offline}
