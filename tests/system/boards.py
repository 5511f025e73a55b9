"""Starts the planning board, and asks it for things as its page does."""

import http.client
import json
import shutil
import urllib.parse

from common import ROOT, ProgramTest, wait_until


class BoardTest(ProgramTest):
    def serve(self, name="yard.shop", *options):
        if not (self.folder / name).exists():
            shutil.copytree(ROOT / "examples", self.folder, dirs_exist_ok=True)
        self.board = self.start(name, "--serve", "--no-browser", "--threads", "1", *options)
        self.address = self.board.stdout.readline().decode().strip()
        self.parts = urllib.parse.urlsplit(self.address)

    def fetch(self, path, body=None, root=None, **headers):
        connection = http.client.HTTPConnection(self.parts.netloc, timeout=60)
        self.addCleanup(connection.close)
        connection.request("GET" if body is None else "POST", (root or self.parts.path) + path, body, headers)
        return connection.getresponse()

    def state(self):
        return json.load(self.fetch("state"))

    def settled(self):
        wait_until(lambda: not self.state()["searching"])
        return self.state()

    def ask(self, action, **details):
        reply = self.fetch(action, json.dumps({"plan": self.settled()["plan"], **details}))
        return self.settled() | json.load(reply)

    def download(self, name):
        return self.fetch("download/" + name).read().decode()

    def save(self, name, old, new):
        self.write(name, (self.folder / name).read_text(encoding="utf-8").replace(old, new))
