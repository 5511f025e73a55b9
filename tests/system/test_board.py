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

    def pin_two(self):
        self.serve()
        plan = self.settled()["plan"]
        for job, day in (("Paving", 22), ("Roof", 23)):
            self.fetch("pin", json.dumps({"plan": plan, "job": job, "step": 1, "start": f"2027-03-{day} 08:00"}))
        self.settled()

    def pin_count(self):
        return self.download("plan.csv").count("yes")

    def test_pins_outlast_a_save_and_can_be_dropped(self):
        self.pin_two()
        self.assertEqual(self.pin_count(), 2)
        self.save("yard.shop", "deadline 2027-03-26", "deadline 2027-03-19")
        wait_until(lambda: self.state()["errors"])
        self.assertIn("Roof", self.ask("unpin", job="Paving", step=1)["errors"])
        self.assertEqual(self.ask("unpin", job="Roof", step=1)["errors"], "")
        self.assertEqual(self.pin_count(), 0)
        self.save("yard.shop", "start 2027-03-01", "start 2027-03-02")
        wait_until(lambda: "2027-03-01" not in self.download("plan.csv"))

    def test_an_undo_that_fails_is_not_used_up(self):
        self.pin_two()
        self.save("yard.shop", "deadline", "dedline")
        wait_until(lambda: self.state()["errors"])
        self.assertTrue(self.ask("undo")["refusal"])
        self.save("yard.shop", "dedline", "deadline")
        wait_until(lambda: not self.state()["errors"])
        self.ask("undo")
        self.assertEqual(self.pin_count(), 1)

    def test_refusals_say_why_and_change_nothing(self):
        self.serve()
        self.ask("now", now="2027-03-02 08:00")
        state = self.ask("now", now="today")
        self.assertEqual((state["refusal"], state["now"]), (True, "2027-03-02 08:00"))
        self.assertIn("has no step 9", self.ask("unpin", job="Roof", step=9)["news"])
        self.assertIn("working hours", self.ask("pin", job="Roof", step=1, start="2027-03-20 08:00")["news"])

    def test_a_change_of_policy_is_said_and_a_scenario_goes_with_its_plan(self):
        self.serve("print-shop.shop")
        self.assertEqual(self.ask("scenario", statements="deadline 60")["scenario"], 1)
        state = self.ask("pin", job="Catalogue", step=1, start="14.5")
        self.assertIn("Policy goes from on_demand to cheapest", state["news"])
        self.assertEqual(state["scenario"], 0)

    def test_a_saved_sheet_with_other_headings_drops_the_choices(self):
        self.serve(self.write("o.csv", "Order,saw,Ready,a=b\na,3,9,1\nb,2,0,2\n"))
        self.assertEqual(self.ask("column", key="#4", role="ignore")["errors"], "")
        self.assertEqual(self.ask("column", key="Ready", role="ignore")["errors"], "")
        self.save("o.csv", "Ready", "Release")
        wait_until(lambda: "columns chosen here are dropped" in self.state()["news"])

    def test_a_sheet_is_watched_and_its_columns_can_be_changed(self):
        self.serve("erp.shop")
        self.assertIn({"key": "Customer", "role": "label"}, self.settled()["sheet"]["columns"])
        self.save("erp-orders.csv", "WO-104", "WO-999")
        wait_until(lambda: "WO-999" in self.download("plan.csv"))
        self.ask("column", key="Due", role="ignore")
        line = self.ask("column", key="Due", role="deadline")["sheet"]["line"]
        self.assertEqual(line, 'jobs from "erp-orders.csv" columns "Due=deadline"')
        self.save("erp.shop", '"erp-orders.csv"', '"erp-orders.csv" columns "Due=label"')
        wait_until(lambda: "Due=label" in self.state()["sheet"]["line"])

    def test_a_model_that_is_wrong_from_the_start_can_be_mended(self):
        self.serve(self.write("m.shop", "machine saw\njob a { sow 2 }\n"))
        self.assertIn("m.shop:2:9", self.settled()["errors"])
        self.assertEqual(self.fetch("download/plan.csv").status, 400)
        self.save("m.shop", "sow", "saw")
        wait_until(lambda: self.state()["plan"] > 0)
        self.assertEqual(self.state()["errors"], "")
