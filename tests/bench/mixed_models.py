"""Seeded factories and sites that mix opening hours, due dates, copies and hire terms, as planners' models do."""

import datetime
import random

from shops import table

START = datetime.date(2027, 3, 1)


def date_after(days: float) -> datetime.date:
    return START + datetime.timedelta(days=int(days))


def works(seed: int, orders: int, has_paint: bool = False) -> str:
    """Work centres on different shifts, setups, late material, and a week's more work than the due dates allow."""
    draw = random.Random(seed)
    lines = [f"start {START}", "hours mon..fri 07:00..15:30", "closed 2027-03-26..2027-03-29", "minimize tardiness"]
    lines += ["machine saw", "machine lathe { count 2, hours mon..fri 06:00..22:00 }", "machine mill { count 3 }"]
    lines += ["machine drill", "machine grind { count 2 }", "machine oven { count 2, hours daily 00:00..24:00 }"]
    lines.append("machine paint { interruptions forbid }" if has_paint else "machine paint")
    if has_paint:
        shades = ["white", "grey", "red", "black"]
        flushes: dict[str, list[object]] = {"from": list(shades)}
        for lightness, shade in enumerate(shades):
            flushes[shade] = [f"{max(20 * (last - lightness), 10 * (last != lightness))} min" for last in range(4)]
        lines.append(table("changeover paint", flushes))
    # For each centre, how likely an order is to visit it, and its longest time in minutes.
    centres = {"saw": (0.8, 150), "lathe": (0.7, 900), "mill": (0.7, 660), "drill": (0.5, 240), "oven": (0.3, 900)}
    centres |= {"grind": (0.5, 480)}
    rows: list[dict[str, object]] = []
    for number in range(1, orders + 1):
        visited = [name for name, (odds, _) in centres.items() if draw.random() < odds] or ["mill"]
        steps = [f"{name} {draw.randint(centres[name][1] // 6, centres[name][1])} min" for name in visited]
        if "drill" in visited and draw.random() < 0.5:
            steps[visited.index("drill")] += f" or mill {draw.randint(120, 300)} min"
        release = draw.uniform(0, orders / 6) * draw.randrange(2)
        row: dict[str, object] = {
            "job": f"WO-{number}",
            "steps": " -> ".join([*steps, f"paint {draw.randint(20, 110)} min"]),
        }
        row |= {
            f"{name}.setup": f"{draw.choice([15, 30, 60])} min" if name in visited else "-"
            for name in ("lathe", "mill")
        }
        row |= {"oven.transport": 4 if "oven" in visited else "-", "release": date_after(release)}
        row |= {"due": date_after(release + draw.uniform(3, orders / 4.5)), "weight": draw.choice([1, 1, 2, 4])}
        rows.append(row | ({"family": draw.choice(shades)} if has_paint else {}))
    return "\n".join([*lines, table("jobs", {column: [row[column] for row in rows] for column in rows[0]})])


def estate(seed: int, plots: int, days_for_a_plot: float) -> str:
    """Plant and gangs to hire by the day or week, curing, and plots that are handed over in three phases."""
    draw = random.Random(seed)
    lines = [f"start {START}", "hours mon..fri 08:00..17:00", "closed 2027-03-26..2027-03-29"]
    # For each machine, its longest time in hours, its day rate, and its other terms.
    fleet = {
        "digger": (20, 190, "count 2"),
        "rig": (9, 1600, "charged when_open" + draw.choice(["", ", rehire"])),
        "gang": (30, 750, "count 3, charged when_open"),
        "pump": (6, 600, "interruptions forbid, rehire"),
        "crane": (10, 1200, "charged when_open"),
        "framers": (36, 900, "count 3, owned 1"),
    }
    columns: dict[str, list[object]] = {"job": [f"Plot {number}" for number in range(1, plots + 1)]}
    for name, (longest, usual_rate, terms) in fleet.items():
        rate = usual_rate * draw.randint(8, 12) // 10
        prices = f"rent {rate} per day, {rate * draw.randint(3, 4)} per week, delivery {rate * draw.randint(1, 4) // 2}"
        lines.append(f"machine {name} {{ {prices}, {terms} }}")
        columns[name] = [draw.randint(longest // 3, longest) for _ in range(plots)]
    columns["pump.transport"] = [f"{draw.choice([3, 5, 7])} d" for _ in range(plots)]
    phases = [1 + 3 * number // plots for number in range(plots)]
    columns["deadline"] = [date_after(28 + days_for_a_plot * plots * phase / 3) for phase in phases]
    return "\n".join([*lines, table("jobs", columns)])


def housing(seed: int, plots: int, days_for_a_plot: float) -> str:
    """Eight linked tasks a plot, which need hired plant and gangs together, with curing and a completion date."""
    draw = random.Random(seed)
    lines = [f"start {START}", "hours mon..fri 08:00..16:00", "closed 2027-03-26..2027-03-29"]
    # For each machine, its count, its day rate, its delivery, and whether closed time is free.
    fleet = {"digger": (4, 180, 150, False), "dumper": (6, 75, 80, False), "rig": (2, 1400, 2500, True)}
    fleet |= {"pump": (2, 520, 90, True), "crane": (2, 1100, 600, False), "forks": (4, 120, 120, False)}
    for name, (count, usual_rate, delivery, is_free_when_closed) in fleet.items():
        rate = usual_rate * draw.randint(8, 12) // 10
        terms = f"count {count}, rent {rate} per day, {rate * draw.randint(3, 4)} per week, delivery {delivery}"
        terms += ", charged when_open" * is_free_when_closed + ", rehire" * (draw.random() < 0.25)
        lines.append(f"machine {name} {{ {terms} }}")
    lines += [f"crew {name} {{ count {count} }}" for name, count in {"ground": 5, "masons": 6, "roofers": 3}.items()]
    columns: dict[str, list[object]] = {"job": [], "takes": [], "needs": [], "after": []}
    for number in range(1, plots + 1):
        plot, haulage = f"P{number}", f"digger + {draw.choice(['', '2 '])}dumper + ground"
        # For each task, its least and most half days, what it needs, and its links.
        tasks = {
            "dig": (2, 4, haulage, "-"),
            "pile": (1, 2, "rig + ground", f"{plot}-dig"),
            "drain": (2, 4, haulage, f"{plot}-dig SS + 4"),
            "slab": (1, 2, "pump + ground", f"{plot}-pile, {plot}-drain"),
            "walls": (6, 10, "masons + forks", f"{plot}-slab + 72 h elapsed"),
            "lift": (1, 2, "crane + roofers", f"{plot}-walls"),
            "roof": (3, 6, "roofers", f"{plot}-lift"),
            "drive": (1, 2, "digger + ground", f"{plot}-walls"),
        }
        for name, (least, most, needs, links) in tasks.items():
            cells = (f"{plot}-{name}", 4 * draw.randint(least, most), needs, links)
            for column, cell in zip(columns.values(), cells, strict=True):
                column.append(cell)
    return "\n".join([*lines, table("jobs", columns), f"deadline {date_after(30 + days_for_a_plot * plots)}"])


def machine_shop(seed: int, orders: int, operators: int) -> str:
    """Ten machines, fewer operators, and one setter for all setups."""
    draw = random.Random(seed)
    lines = [f"start {START}", "hours mon..fri 08:00..16:00", f"crew operator {{ count {operators} }}", "crew setter"]
    # For each centre, its count, how likely an order is to visit it, and its longest time in hours.
    centres = {
        "saw": (1, 0.6, 3),
        "lathe": (3, 0.7, 9),
        "mill": (3, 0.7, 9),
        "grind": (1, 0.4, 4),
        "bench": (2, 0.7, 5),
    }
    for name, (count, _, _) in centres.items():
        lines.append(f"machine {name} {{ count {count}, needs operator, setup_needs setter }}")
    columns: dict[str, list[object]] = {"job": [], "steps": [], "due": [], "weight": []}
    for number in range(1, orders + 1):
        steps = []
        for name in [name for name, (_, odds, _) in centres.items() if draw.random() < odds] or ["mill"]:
            is_set = name in ("lathe", "mill", "grind") and draw.random() < 0.8
            steps.append(f"{name} {draw.randint(1, centres[name][2])}" + f" setup {draw.randint(1, 2)}" * is_set)
        cells = (f"O{number}", " -> ".join(steps), date_after(draw.uniform(2, 0.36 * orders)), draw.randint(1, 3))
        for column, cell in zip(columns.values(), cells, strict=True):
            column.append(cell)
    return "\n".join([*lines, table("jobs", columns), "minimize tardiness"])


def with_saturdays(site: str, price: int) -> str:
    return f"{site}\novertime sat 08:00..16:00 at {price}"


def with_oven_loads(factory: str) -> str:
    """The two ovens of works() become one, which takes three orders at once."""
    return factory.replace("machine oven { count 2,", "machine oven { holds 3,")
