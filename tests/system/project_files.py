"""Small MS Project and Primavera files, as those programs lay them out. 1 March 2027 is a Monday."""

from xml.sax.saxutils import escape


class Markup(str):
    pass


def element(tag, *children, **fields):
    inner = "".join(
        f"<{name}>{text if isinstance(text, Markup) else escape(str(text))}</{name}>" for name, text in fields.items()
    )
    return Markup(f"<{tag}>{inner}{''.join(children)}</{tag}>")


def at(day, time="08:00"):
    return f"2027-03-{day:02}T{time}:00"


def working(*stretches):
    times = (element("WorkingTime", FromTime=f"{start:02}:00:00", ToTime=f"{end:02}:00:00") for start, end in stretches)
    return f"<DayWorking>{int(bool(stretches))}</DayWorking>" + element("WorkingTimes", *times)


def week(days, *stretches):
    """Sunday is day 1."""
    return element(
        "WeekDays", *(element("WeekDay", working(*stretches * (day in days)), DayType=day) for day in range(1, 8))
    )


def exception(first, last, *stretches, **recurrence):
    period = element("TimePeriod", FromDate=at(first, "00:00"), ToDate=at(last, "23:59"))
    return element("Exceptions", element("Exception", period, working(*stretches), **recurrence))


def task(uid, hours, *links, **fields):
    return element(
        "Task",
        *links,
        **{"UID": uid, "ID": uid, "Name": f"T{uid}", "OutlineLevel": 1, "Duration": f"PT{hours}H0M0S"} | fields,
    )


def link(uid, kind=1, lag=0, form=7):
    return element("PredecessorLink", PredecessorUID=uid, Type=kind, LinkLag=lag, LagFormat=form)


def ms_project(*tasks, standard="", calendars="", resources="", assignments="", **header):
    own = element("Calendar", week(range(2, 7), (8, 16)), standard, UID=1, Name="Standard", IsBaseCalendar=1)
    parts = (
        element("Calendars", own, calendars),
        element("Tasks", *tasks),
        element("Resources", resources),
        element("Assignments", assignments),
    )
    text = element("Project", *parts, **{"StartDate": at(1), "CalendarUID": 1, "MinutesPerDay": 480} | header)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + text.replace("><", ">\n<")


def xer_calendar(days, start, finish, exceptions=""):
    stretch = f"(0||0(s|{start}|f|{finish})())"
    usual = "".join(f"(0||{day}()({stretch * (day in days)}))" for day in range(1, 8))
    return f"(0||CalendarData()((0||DaysOfWeek()({usual}))(0||Exceptions()({exceptions}))))"


def activity(number, hours, **fields):
    usual = {
        "task_id": number,
        "proj_id": 1,
        "clndr_id": 1,
        "task_type": "TT_Task",
        "task_code": f"A{number}",
        "task_name": f"T{number}",
    }
    return usual | {"target_drtn_hr_cnt": hours, "remain_drtn_hr_cnt": hours} | fields


def relation(earlier, later, kind="FS", lag=0):
    return {"task_id": later, "pred_task_id": earlier, "proj_id": 1, "pred_type": f"PR_{kind}", "lag_hr_cnt": lag}


PROJECT = {
    "proj_id": 1,
    "proj_short_name": "SITE",
    "clndr_id": 1,
    "plan_start_date": "2027-03-01 00:00",
    "export_flag": "Y",
}
FIVE_DAYS = {
    "clndr_id": 1,
    "clndr_name": "Five days",
    "day_hr_cnt": 8,
    "clndr_data": xer_calendar(range(2, 7), "08:00", "16:00"),
}


def xer(**tables):
    lines = ["ERMHDR\t20.12\t2027-03-01\tProject\tadmin\tadmin\tdb\tProject Management\tGBP"]
    for name, rows in ({"PROJECT": [PROJECT], "CALENDAR": [FIVE_DAYS]} | tables).items():
        fields = list(dict.fromkeys(field for row in rows for field in row))
        lines += [f"%T\t{name}", "\t".join(["%F", *fields])]
        lines += ["\t".join(["%R", *(str(row.get(field, "")) for field in fields)]) for row in rows]
    return "\r\n".join([*lines, "%E", ""])
