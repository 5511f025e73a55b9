"""The language server, held to version 3.17 of the protocol, and then used by Neovim."""

import json
import os
import re
import shutil
import subprocess
import unittest

from common import ROOT, ProgramTest, runner
from test_keywords import KEYWORDS

ABLE_EDITOR = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "publishDiagnostics": {"relatedInformation": True},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
    }
}
MACHINES = 'machine saw { unit U1 }\nmachine "band saw"\njob door { saw 1 }\n'


def framed(message):
    content = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0"} | message).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(content), content)


def end_of(text):
    lines = re.split(r"\r\n|\r|\n", text)
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def span(line, first, last):
    return {"start": {"line": line, "character": first}, "end": {"line": line, "character": last}}


class Server(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "my plans").mkdir()
        self.document = {"uri": (self.folder / "my plans/é.shop").as_uri()}
        self.process = self.start("--language-server", stdin=subprocess.PIPE)

    def send(self, message):
        self.process.stdin.write(framed(message))
        self.process.stdin.flush()

    def receive(self):
        length = int(re.fullmatch(rb"Content-Length: (\d+)\r\n", self.process.stdout.readline()).group(1))
        self.assertEqual(self.process.stdout.readline(), b"\r\n")
        return json.loads(self.process.stdout.read(length))

    def request(self, method, parameters=None):
        self.send({"id": "a", "method": method} | ({} if parameters is None else {"params": parameters}))
        reply = self.receive()
        self.assertEqual((reply["jsonrpc"], reply["id"]), ("2.0", "a"))
        return reply

    def notify(self, method, **parameters):
        self.send({"method": method, "params": parameters})

    def initialize(self, capabilities):
        reply = self.request("initialize", {"processId": None, "rootUri": None, "capabilities": capabilities})
        self.notify("initialized")
        return reply["result"]

    def open(self, text):
        item = self.document | {"languageId": "shop", "version": 1, "text": text}
        self.notify("textDocument/didOpen", textDocument=item)
        return self.receive()["params"]["diagnostics"]

    def ask(self, method, **parameters):
        return self.request("textDocument/" + method, {"textDocument": self.document} | parameters)["result"]

    def ask_at(self, method, marked):
        """The cursor is at the ^."""
        before, after = marked.split("^")
        self.open(before + after)
        return self.ask(method, position=end_of(before))


class Lifecycle(Server):
    def test_requests_out_of_turn_are_refused(self):
        self.assertEqual(self.request("textDocument/hover", {})["error"]["code"], -32002)
        self.assertEqual(self.initialize({})["capabilities"]["positionEncoding"], "utf-16")
        self.assertEqual(self.request("initialize", {})["error"]["code"], -32600)
        self.assertEqual(self.request("$/unknown")["error"]["code"], -32601)
        self.assertEqual(self.request("textDocument/hover", {"position": 3})["error"]["code"], -32602)
        self.assertIsNone(self.request("shutdown")["result"])
        self.assertEqual(self.request("textDocument/hover", {})["error"]["code"], -32600)
        self.notify("exit")
        self.assertEqual(self.process.wait(), 0)

    def test_exit_without_shutdown_fails(self):
        self.notify("exit")
        self.assertEqual(self.process.wait(), 1)

    def test_it_outlives_bad_messages(self):
        self.initialize({})
        for content, code in ((b"{", -32700), (b"[]", -32600), (b'{"id": 1, "method": 2}', -32600)):
            self.send(content)
            self.assertEqual(self.receive()["error"]["code"], code)
        self.notify("$/cancelRequest", id=1)
        self.notify("textDocument/didOpen", textDocument=5)
        self.assertEqual(self.open('machine A\njobs from "/dev/stdin"')[0]["severity"], 1)

    def test_a_person_is_told_what_it_is_for(self):
        self.assertIn("is for an editor", self.shopc("--language-server", input="hello\n", status=1).stderr)
        self.assertIn("and a file cannot be", self.shopc("--language-server", "a.shop", status=2).stderr)

    def test_a_plain_editor_gets_plain_answers(self):
        self.initialize({})
        self.assertEqual(self.ask_at("hover", "mach^ine A")["contents"]["kind"], "plaintext")
        self.assertNotIn("relatedInformation", self.open("machine A\nmachine A\njob x { A 1 }")[0])


class Features(Server):
    def setUp(self):
        super().setUp()
        self.initialize(ABLE_EDITOR)

    def test_positions_count_utf16_units_with_any_line_end(self):
        for line_end in ("\n", "\r\n", "\r"):
            (diagnostic,) = self.open(f'machine saw{line_end}job "𐐀é扉" {{ sae 1 }}')
            self.assertEqual(diagnostic["range"], span(1, 13, 16))
        (action,) = self.ask("codeAction", range=span(1, 0, 0), context={"diagnostics": []})
        self.assertEqual(
            action["edit"]["changes"], {self.document["uri"]: [{"range": span(1, 13, 16), "newText": "saw"}]}
        )
        self.assertEqual(self.ask_at("hover", 'machine A\njob "😀😀" { A 1, d^ue 2 }')["range"], span(1, 18, 21))

    def test_a_position_past_the_line_is_its_end(self):
        self.open("machine A\nrental latest\njob x { A 1 }")
        self.assertEqual(self.ask("hover", position={"line": 1, "character": 99})["range"], span(1, 7, 13))
        self.assertIsNone(self.ask("hover", position={"line": 99, "character": 0}))

    def test_diagnostics_follow_changes_and_leave_with_the_file(self):
        self.assertEqual(len(self.open("machine A\njob x { A soon }")), 1)
        changes = [{"text": "machine A\njob x { A 1 }"}]
        self.notify("textDocument/didChange", textDocument=self.document | {"version": 2}, contentChanges=changes)
        self.assertEqual(self.receive()["params"], self.document | {"version": 2, "diagnostics": []})
        self.notify("textDocument/didClose", textDocument=self.document)
        self.assertEqual(self.receive()["params"], self.document | {"diagnostics": []})

    def test_a_spreadsheet_is_read_beside_the_model(self):
        sheet = self.folder / self.write("my plans/o.csv", "job,A\nx,1\n😀,-2\n")
        errors = [found for found in self.open('machine A\njobs from "o.csv"') if found["severity"] == 1]
        self.assertEqual(errors[0]["range"], span(1, 10, 17))
        self.assertEqual(
            errors[0]["relatedInformation"][0]["location"], {"uri": sheet.as_uri(), "range": span(2, 3, 5)}
        )
        found = self.ask_at("definition", 'machine A\njobs from "o.csv"\nblock ^x')
        self.assertEqual(found, {"uri": sheet.as_uri(), "range": span(1, 0, 1)})

    def test_completion_offers_what_fits_the_place(self):
        for text, wanted, unwanted in (
            ("^", "machine", "rent"),
            ("  rou^", "route", "saw"),
            ("machine mill { rent 1, ^}", "delivery", "machine"),
            ("machine mill {\n  re^", "rehire", "release"),
            ("machine mill { charged ^ }", "when_open", "rent"),
            ("machine mill { rent 5 ^ }", "per", "every"),
            ("machine mill { unit U2 { ^ } }", "available", "rent"),
            ("rental ^", "cheapest", "rp1"),
            ("minimise makespan, 2 * fl^", "flow_time", "cheapest"),
            ("route saw -> ^", '"band saw"', "any"),
            ("precedence ^", "door", "saw"),
            ("changeover ^", "saw", "U1"),
            ("job x { saw 1, ^ }", "due", "saw.setup"),
            ("job x { saw.^ }", "saw.setup", "due"),
            ('job x { "band saw".se^ }', '"band saw".setup', "due"),
            ("job x { steps saw 1 ->\n ^ }", "saw", "due"),
            ("jobs {\n  job | saw | ^\n}", "U1", "machine"),
            ("jobs {\n  job | steps\n  x | saw 1 -> s^\n}", "saw", "due"),
            ("jobs ^", "from", "sheet"),
            ('jobs from "a.csv" ^', "columns", "from"),
        ):
            with self.subTest(text):
                labels = [item["label"] for item in self.ask_at("completion", MACHINES + text)]
                self.assertIn(wanted, labels)
                self.assertNotIn(unwanted, labels)
        for text in ("# ma^", "job ^", "machine ^", "job x { saw ^ }", "jobs {\n job | saw\n x | ^\n}"):
            self.assertEqual(self.ask_at("completion", MACHINES + text), [], text)

    def test_completion_replaces_the_word_or_quoted_name(self):
        for text, replaced in (
            ("route sa^w", span(3, 6, 9)),
            ('route "band ^"', span(3, 6, 13)),
            ('job x { "ba^, saw 1, family "x" }', span(3, 8, 11)),
        ):
            self.assertEqual(self.ask_at("completion", MACHINES + text)[0]["textEdit"]["range"], replaced)

    def test_hover_gives_the_keywords_sentence(self):
        entries = [(f"`{keyword.form}`", keyword.meaning) for keyword in KEYWORDS]
        for text, form in (
            ("dead^line 4", "deadline 40"),
            ("job x { dead^line 4 }", "deadline 60"),
            ("jobs {\n job | saw.se^tup\n}", "saw.setup"),
            ("machine mill { BREAK^DOWN 1..2 }", "unavailable 8..10"),
            ("machine mill { rent 5 pe^r day }", "rent 180 per day"),
            ("overtaking for^bid", "overtaking forbid"),
            ("machine mill { interruptions for^bid }", "interruptions forbid"),
            ("minimize waiting + 2 * make^span", "minimize makespan"),
            ("minimize co^st", "minimize rental_cost"),
            ("rental Pol^icy II", "rental Policy III"),
            ("rental R^P1", "rental together"),
        ):
            with self.subTest(text):
                example, sentence = self.ask_at("hover", MACHINES + text)["contents"]["value"].split("\n\n")
                self.assertTrue(example.startswith("`" + form), example)
                self.assertIn((example, sentence), entries)
        for text in ("# mach^ine", "job mach^ine { saw 1 }", 'shop "ro^ute"', "block late^st"):
            self.assertIsNone(self.ask_at("hover", MACHINES + text), text)

    def test_names_lead_to_their_declarations(self):
        for text, declared in (
            ("job x { SA^W.setup 1 }", span(0, 8, 11)),
            ("jobs {\n job | U^1.cost\n}", span(0, 19, 21)),
            ('route saw -> "band^ saw"', span(1, 8, 18)),
            ('job x { steps saw 1 -> "b^and saw" 2 }', span(1, 8, 18)),
            ("changeover saw^ {\n | a\n a | 0\n}", span(0, 8, 11)),
            ("group ^door", span(2, 4, 8)),
        ):
            self.assertEqual(self.ask_at("definition", MACHINES + text), self.document | {"range": declared}, text)
        self.assertIsNone(self.ask_at("definition", MACHINES + "route mi^ll"))

    def test_no_edit_is_made_to_a_text_that_may_be_stale(self):
        self.open("machine  A")
        self.send(b'{"method": "textDocument/didChange", "params": "caf\xe9"}')
        self.assertEqual(self.receive()["error"]["code"], -32700)
        self.assertIsNone(self.ask("formatting", options={}))
        self.open("machine  A")
        self.notify("textDocument/didChange", textDocument=self.document | {"version": None}, contentChanges=[])
        self.assertIsNone(self.ask("formatting", options={}))

    def test_a_change_of_nothing_or_to_no_open_file_does_no_harm(self):
        self.open("machine  A")
        self.notify("textDocument/didChange", textDocument={"uri": "file:///other.shop"}, contentChanges=[])
        self.notify("textDocument/didChange", textDocument=self.document | {"version": 2}, contentChanges=[])
        self.assertEqual(self.ask("formatting", options={})[0]["newText"], "machine A\n")
        self.notify("textDocument/didClose", textDocument=self.document)
        self.assertEqual(self.receive()["params"], self.document | {"diagnostics": []})

    def test_formatting_needs_only_good_syntax(self):
        options = {"tabSize": 4, "insertSpaces": True}
        self.open("machine  𐐀\r\njob x {B 1}")
        whole = {"start": {"line": 0, "character": 0}, "end": {"line": 1, "character": 11}}
        self.assertEqual(
            self.ask("formatting", options=options), [{"range": whole, "newText": "machine 𐐀\r\njob x { B 1 }\r\n"}]
        )
        self.open("machine A\n")
        self.assertEqual(self.ask("formatting", options=options), [])
        self.open("machine  A {")
        self.assertIsNone(self.ask("formatting", options=options))

    def test_formatting_takes_any_number_of_empty_cells(self):
        self.open("machine A\njobs {\njob|A\n" + "x|\n" * 30 + "}\n")
        (edit,) = self.ask("formatting", options={})
        self.assertEqual(edit["newText"], "machine A\njobs {\n  job | A\n" + "  x   |\n" * 30 + "}\n")
        self.assertEqual(
            self.shopc(self.write("a.shop", edit["newText"]), "--emit", "formatted").stdout, edit["newText"]
        )


class Starting(ProgramTest):
    def test_stdio_may_go_with_the_option(self):
        messages = [
            {"id": 1, "method": "initialize", "params": {}},
            {"id": 2, "method": "shutdown"},
            {"method": "exit"},
        ]
        sent = b"".join(map(framed, messages)).decode()
        for options in (("--language-server", "--stdio"), ("--stdio", "--language-server")):
            self.assertIn('"capabilities"', self.shopc(*options, input=sent).stdout)
        self.assertIn("only for --language-server", self.shopc("a.shop", "--stdio", status=2).stderr)


@unittest.skipUnless(shutil.which("nvim"), "needs Neovim")
class Neovim(ProgramTest):
    def test_the_manuals_lines_give_a_working_editor(self):
        manual = (ROOT / "docs/editors.md").read_text(encoding="utf-8")
        self.write("init.lua", re.search(r"```lua\n(.*?)```", manual, re.DOTALL).group(1))
        self.write("plan.shop", 'machine saw{rent 2}\njob "😀é" {sae 1}\n')
        script = ROOT / "tests/system/neovim_user.lua"
        environment = os.environ | {"PATH": f"{runner.BUILD}:{os.environ['PATH']}", "HOME": str(self.folder)}
        arguments = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "plan.shop", "-c", f"luafile {script}"]
        self.shopc(*arguments, program=["nvim"], env=environment, stdin=subprocess.DEVNULL)
        seen = json.loads((self.folder / "seen.json").read_text(encoding="utf-8"))
        self.assertEqual(seen["underlined"], "sae")
        self.assertEqual(seen["definition"], [1, 8])
        self.assertIn("on hire", seen["hover"])
        self.assertIn("delivery", seen["completions"])
        tidy = 'machine saw { rent 2 }\njob "😀é" { saw 1 }\n'
        self.assertEqual((self.folder / "plan.shop").read_text(encoding="utf-8"), tidy)
