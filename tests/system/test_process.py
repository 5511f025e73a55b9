"""The program among files, pipes, terminals and signals."""

import csv
import fcntl
import io
import json
import os
import pty
import resource
import signal
import subprocess
import sys
import termios
from pathlib import Path
from xml.etree import ElementTree

from common import EXAMPLE, HOSTILE_NAMES, STOP_SIGNALS, ProgramTest, hostile_shop, taillard, wait_until

ENDLESS = ("--time-limit", "0")


def unread_bytes(pipe):
    return int.from_bytes(fcntl.ioctl(pipe, termios.FIONREAD, bytes(4)), sys.byteorder)


def is_asleep(process):
    return Path(f"/proc/{process.pid}/stat").read_text().rpartition(") ")[2].startswith("S")


class Streams(ProgramTest):
    def test_reads_standard_input(self):
        self.assertEqual(self.result("-", input="job,A\nx,2\n")["metrics"]["makespan"], 2)

    def test_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            self.assertIn("No space", self.shopc(EXAMPLE, status=1, stdout=full).stderr)
        self.assertEqual(self.shopc(EXAMPLE, "--html", "/dev/full", status=1).stdout, "")

    def test_closed_pipe_ends_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assertEqual(self.shopc(EXAMPLE, status=-signal.SIGPIPE, stdout=writer).stderr, "")
        os.close(writer)

    def through_slow_pipe(self, stream, *arguments):
        """Reads a small non-blocking pipe only once the program has had to wait for it."""
        reader, writer = os.pipe()
        os.set_blocking(writer, False)
        size = fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)
        process = self.start(*arguments, **{stream: writer})
        os.close(writer)
        wait_until(lambda: process.poll() is not None or (unread_bytes(reader) > 0 and is_asleep(process)))
        with open(reader, encoding="utf-8") as pipe:
            text = pipe.read()
        self.assertGreater(len(text), size)
        return text

    def test_non_blocking_pipe_gets_all_the_output(self):
        page = (EXAMPLE, "--html", "-")
        self.assertEqual(self.through_slow_pipe("stdout", *page), self.shopc(*page).stdout)
        model = self.write("model.shop", "machine A\n" + "".join(f"job {n} {{ {'B' * 200} 1 }}\n" for n in range(20)))
        self.assertEqual(self.through_slow_pipe("stderr", model), self.shopc(model, status=1).stderr)

    def test_non_blocking_input_is_read_to_its_end(self):
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        os.set_blocking(reader, False)
        os.write(writer, b"job,A\nx,2\n")
        process = self.start("-", "--json", stdin=reader)
        wait_until(lambda: process.poll() is not None or (unread_bytes(reader) == 0 and is_asleep(process)))
        os.write(writer, b"y,3\n")
        os.close(writer)
        self.assertEqual(json.loads(process.stdout.read())["metrics"]["makespan"], 5)

    def on_terminal(self, *arguments, **variables):
        screen, device = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.start(*arguments, stderr=device, env={"TERM": "xterm"} | variables)
        self.addCleanup(os.close, device)
        return process, os.read(screen, 4096)

    def test_colour_only_on_a_terminal(self):
        self.assertIn(b"\x1b[1;31merror", self.on_terminal("absent.shop")[1])
        self.assertNotIn(b"\x1b", self.on_terminal("absent.shop", NO_COLOR="1")[1])
        self.assertNotIn("\x1b", self.shopc("absent.shop", status=1).stderr)

    def test_progress_then_interrupt_prints_the_best_so_far(self):
        process, shown = self.on_terminal(self.write("big.shop", taillard("ta051")), "--json", *ENDLESS)
        self.assertRegex(shown, rb"makespan \d+, bound \d+")
        process.send_signal(signal.SIGINT)
        result = json.loads(process.stdout.read())
        self.assertEqual((process.wait(), result["status"], len(result["sequence"])), (0, "feasible", 50))
        self.assertLessEqual(result["objective"]["lower_bound"], 3846)


class Limits(ProgramTest):
    def test_order_is_not_called_infeasible_before_all_routes_are_tried(self):
        model = self.write("model.shop", taillard("ta011") + "route any\ndeadline 1600\n")
        order = ",".join(map(str, range(1, 21)))
        self.assertEqual(self.result(model, "--sequence", order, "--work-limit", "1", status=4)["status"], "unknown")

    def test_partial_front_does_not_deny_a_trade_off(self):
        model = self.write("model.shop", taillard("ta051"))
        text = self.shopc(model, "--rent", "1", "--rental", "together", "--pareto", "--work-limit", "1").stdout
        self.assertIn("does not show that there is no trade-off", " ".join(text.split()))
        self.assertNotIn("There is no trade-off", text)


class Files(ProgramTest):
    def test_never_overwrites_an_input(self):
        sheet = self.write("jobs.csv", "job,A\nx,1\n")
        model = self.write("model.shop", 'machine A\njobs from "jobs.csv"\n')
        (self.folder / "link.csv").symlink_to(sheet)
        for target in (sheet, "./" + model, "link.csv"):
            self.assertIn("already reads", self.shopc(model, "--csv", target, status=1).stderr)
        self.assertEqual((self.folder / sheet).read_text(), "job,A\nx,1\n")

    def test_empty_value_does_not_take_the_next_argument(self):
        other = self.write("other.shop", "kept")
        for option in ("--csv", "--html", "--svg", "--checkpoint", "--resume", "--seed", "--minimise"):
            self.assertIn(f"{option} needs a value", self.shopc(EXAMPLE, f"{option}=", other, status=2).stderr)
        self.assertIn("--json takes no value", self.shopc(EXAMPLE, "--json=", status=2).stderr)
        self.assertEqual((self.folder / other).read_text(), "kept")

    def test_file_name_may_end_in_an_equals_sign(self):
        self.shopc("--csv=table=", "--", self.write("--svg=", "job,A\nx,1\n"))
        self.assertTrue((self.folder / "table=").exists())

    def test_bad_path_is_reported_before_the_search(self):
        model = self.write("big.shop", taillard("ta051"))
        self.assertIn("no/plan.html", self.shopc(model, "--html", "no/plan.html", *ENDLESS, status=1).stderr)

    def test_failed_write_keeps_the_old_file(self):
        page = self.write("plan.html", "old")
        self.shopc(
            EXAMPLE, "--html", page, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999))
        )
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [(page, "old")])

    def test_names_stay_text(self):
        model = self.write("odd.shop", hostile_shop())
        self.assertCountEqual(self.result(model)["sequence"], HOSTILE_NAMES)
        for options in (["--report", "--explain", "--compare"], ["--json"], ["--emit", "shop"], ["--emit", "ast"]):
            self.assertNotIn("\x1b", self.shopc(model, *options).stdout)
        cells = {row[0] for row in csv.reader(io.StringIO(self.shopc(model, "--csv", "-").stdout))}
        self.assertLessEqual({"'=1+1", "'-2", '"><img src=x>', "\\u{1b}[2J"}, cells)
        chart = ElementTree.fromstring(self.shopc(model, "--svg", "-").stdout)
        self.assertIn(HOSTILE_NAMES[0], chart.itertext())
        self.assertFalse([node for node in chart.iter() if node.tag.endswith(("script", "img"))])


class Checkpoints(ProgramTest):
    def test_killed_and_resumed_runs_reach_the_optimum(self):
        model = self.write("model.shop", taillard("ta030"))
        optimum = self.result(model, *ENDLESS)["objective"]
        saving = (model, "--checkpoint", "saved", "--checkpoint-interval", "0.01", *ENDLESS)
        self.assertEqual(self.result(*saving, "--work-limit", "100")["status"], "feasible")
        for stop, threads in ((signal.SIGKILL, "1"), (signal.SIGTERM, "3"), (signal.SIGKILL, "2")):
            process = self.start(*saving, "--resume", "saved", "--threads", threads)
            self.await_saves(process, "saved", 2)
            process.send_signal(stop)
            self.assertIn(process.wait(), (0, -signal.SIGKILL))
        result = self.result(*saving, "--resume", "saved")
        self.assertEqual((result["status"], result["objective"]), ("optimal", optimum))

    def start_endless(self, checkpoint, interval, *options, **how):
        """Returns after the first save."""
        saving = ("--checkpoint", checkpoint, "--checkpoint-interval", interval, "--threads", "1", *ENDLESS)
        process = self.start(self.write("model.shop", taillard("ta051")), *saving, *options, **how)
        self.await_saves(process, checkpoint, 0)
        return process

    def test_each_stop_signal_saves_and_prints_the_plan(self):
        for stop in STOP_SIGNALS:
            process = self.start_endless(stop.name, "9999", "--json")
            (self.folder / stop.name).unlink()
            process.send_signal(stop)
            printed = json.loads(process.stdout.read())["objective"]["value"]
            self.assertEqual(process.wait(), 0, stop.name)
            resumed = self.result("model.shop", "--resume", stop.name, "--work-limit", "1")
            self.assertLessEqual(resumed["objective"]["value"], printed)

    def test_ignored_signals_stay_ignored(self):
        process = self.start_endless("saved", "0.01", ignored=STOP_SIGNALS)
        for stop in STOP_SIGNALS:
            process.send_signal(stop)
            self.await_saves(process, "saved", 3)
            self.assertIsNone(process.poll(), stop.name)

    def test_plan_is_printed_before_a_failed_last_save_is_reported(self):
        output = self.shopc(EXAMPLE, "--checkpoint", "/dev/full", "--quiet", stderr=subprocess.STDOUT).stdout
        self.assertIn(self.shopc(EXAMPLE).stdout + "shopc: warning: the last save failed", output)

    def test_old_file_is_kept_under_a_free_name(self):
        saved = self.write("saved", "first")
        self.write("saved.old1", "earlier")
        self.assertIn("kept as 'saved.old3'", self.shopc(EXAMPLE, "--checkpoint", saved, "--csv", "saved.old2").stderr)
        self.write("other", (self.folder / saved).read_text())
        self.write(saved, "second")
        self.shopc(EXAMPLE, "--checkpoint", saved, "--resume", "other")
        kept = [(self.folder / f"saved.old{number}").read_text() for number in (1, 3, 4)]
        self.assertEqual(kept, ["earlier", "first", "second"])

    def test_nothing_is_kept_when_nothing_would_be_lost(self):
        saved = self.write("saved", "")
        self.shopc(EXAMPLE, "--checkpoint", saved)
        self.shopc(EXAMPLE, "--checkpoint", saved, "--resume", "./saved")
        self.shopc(EXAMPLE, "--checkpoint", saved, "--resume", "absent", status=1)
        self.assertEqual(os.listdir(self.folder), [saved])

    def test_resuming_never_claims_more_than_was_done(self):
        model = self.write("model.shop", taillard("ta051"))
        before = self.result(model, "--checkpoint", "saved", "--work-limit", "100000")
        after = self.result(model, "--resume", "saved", "--work-limit", "1")
        self.assertEqual(after["status"], "feasible")
        self.assertLessEqual(after["objective"]["value"], before["objective"]["value"])
        self.assertLessEqual(before["objective"]["lower_bound"], after["objective"]["lower_bound"])

    def test_wrong_or_damaged_checkpoint_is_refused(self):
        self.shopc(EXAMPLE, "--checkpoint", "saved")
        good = (self.folder / "saved").read_text()
        self.assertIn("another model", self.shopc(EXAMPLE, "--resume", "saved", "--rent", "1", status=1).stderr)
        for text, why in (
            (good[:-9], "damaged"),
            (good.replace('"route":[0', '"route":[1'), "damaged"),
            (good.replace('"version": 2', '"version": 99'), "version is 99"),
            ("", "not a shopc checkpoint"),
        ):
            self.assertIn(why, self.shopc(EXAMPLE, "--resume", self.write("saved", text), status=1).stderr)
