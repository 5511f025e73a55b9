"""The planning board's server: whom it answers, and what it keeps."""

import json
import signal
import socket

from boards import BoardTest
from common import taillard, wait_until


class Guards(BoardTest):
    def test_answers_only_its_own_page(self):
        self.serve()
        self.assertRegex(self.address, r"^http://127\.0\.0\.1:\d+/[0-9a-f]{32}/$")
        self.assertIn(
            "default-src 'none'",
            self.fetch("", Origin="http://" + self.parts.netloc).headers["Content-Security-Policy"],
        )
        refused = [
            self.fetch("state", root="/"),
            self.fetch("state", root="/" + "0" * 32 + "/"),
            self.fetch("state", Host=f"elsewhere.invalid:{self.parts.port}"),
            self.fetch("undo", "{}", Origin="http://elsewhere.invalid"),
            self.fetch("undo", "{}", Origin="null"),
        ]
        self.assertEqual([reply.status for reply in refused], [403] * 5)

    def test_serves_no_file_and_takes_no_large_or_broken_request(self):
        self.serve()
        self.settled()
        self.assertEqual(
            [self.fetch(path).status for path in ("yard.shop", "../yard.shop", "download/../yard.shop")], [404] * 3
        )
        self.assertEqual(self.fetch("now", "", **{"Content-Length": "100000"}).status, 413)
        for body in (
            "{",
            "[" * 60_000,
            '{"plan": 1, "job": "Nobody", "step": 1}',
            '{"plan": 1, "job": "Roof", "step": 9}',
        ):
            self.assertEqual(self.fetch("pin", body).status, 400)

    def test_a_port_that_is_taken_is_an_error(self):
        with socket.create_server(("127.0.0.1", 0)) as taken:
            port = str(taken.getsockname()[1])
            self.assertIn(
                "cannot listen on port",
                self.shopc("m.shop", "--serve", "--no-browser", "--port", port, status=1).stderr,
            )

    def test_options_that_do_not_fit(self):
        for options in (["m.shop", "--serve", "--json"], ["-", "--serve"], ["m.shop", "--port", "8000"]):
            self.assertIn("--serve", self.shopc(*options, status=2).stderr)


class Keeping(BoardTest):
    def test_shows_plans_while_it_searches_and_ends_at_ctrl_c(self):
        self.serve(self.write("big.shop", taillard("ta051")), "--time-limit", "0")
        wait_until(lambda: self.state()["plan"] >= 2)
        self.assertTrue(self.state()["searching"])
        self.fetch("stop", "{}")
        self.settled()
        self.fetch("longer", "{}")
        self.assertTrue(self.state()["searching"])
        self.board.send_signal(signal.SIGINT)
        self.assertEqual(self.board.wait(), 0)

    def test_its_plan_with_pins_and_progress_is_a_file_for_replan(self):
        self.serve()
        before = {path.name: path.read_bytes() for path in self.folder.iterdir()}
        self.ask("now", now="2027-03-04 08:00")
        self.ask("done", job="Footing", step=1)
        self.assertFalse(self.ask("pin", job="Paving", step=1, start="2027-03-22 08:00")["refusal"])
        shown = json.loads(self.download("plan.json"))
        self.assertEqual(before, {path.name: path.read_bytes() for path in self.folder.iterdir()})
        again = self.result(
            "yard.shop", "--replan", self.write("p.csv", self.download("plan.csv")), "--now", "2027-03-04 08:00"
        )
        self.assertEqual(again["operations"], shown["operations"])
        ends = {job["name"]: job["end_at"] for job in again["jobs_planned"]}
        self.assertEqual((ends["Footing"], ends["Paving"]), ("2027-03-04T08:00:00", "2027-03-24T16:00:00"))

    def test_a_pin_outlasts_a_save_and_can_be_dropped(self):
        self.serve()
        self.ask("pin", job="Paving", step=1, start="2027-03-22 08:00")
        self.save("yard.shop", "deadline 2027-03-26", "deadline 2027-03-19")
        wait_until(lambda: "Paving" in self.state()["errors"])
        self.assertEqual(self.ask("unpin", job="Paving", step=1)["errors"], "")
        self.assertNotIn("yes", self.download("plan.csv"))

    def test_a_sheet_is_watched_and_its_columns_can_be_changed(self):
        self.serve("erp.shop")
        self.assertIn({"key": "Customer", "role": "label"}, self.settled()["sheet"]["columns"])
        self.save("erp-orders.csv", "WO-104", "WO-999")
        wait_until(lambda: "WO-999" in self.download("plan.csv"))
        self.ask("column", key="Due", role="ignore")
        line = self.ask("column", key="Due", role="deadline")["sheet"]["line"]
        self.assertEqual(line, 'jobs from "erp-orders.csv" columns "Due=deadline"')

    def test_a_model_that_is_wrong_from_the_start_can_be_mended(self):
        self.serve(self.write("m.shop", "machine saw\njob a { sow 2 }\n"))
        self.assertIn("m.shop:2:9", self.settled()["errors"])
        self.assertEqual(self.fetch("download/plan.csv").status, 400)
        self.save("m.shop", "sow", "saw")
        wait_until(lambda: self.state()["plan"] > 0)
        self.assertEqual(self.state()["errors"], "")
