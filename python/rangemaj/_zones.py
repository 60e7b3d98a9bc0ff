"""Time zones by the names that an index keeps, and the moment at which a zone shows a time."""

from __future__ import annotations

import functools
import io
import os
import re
import struct
from bisect import bisect_left
from datetime import datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

EPOCH = datetime(1970, 1, 1)
MICROSECOND = timedelta(microseconds=1)

_OFFSET = re.compile(r" ?([+-])(\d\d?)(?::?([0-5]\d))?(?::([0-5]\d(?:\.\d+)?))?")


@functools.lru_cache(maxsize=64)
def zone_named(name: str) -> tzinfo:
    """From any name that the command stores: "utc", "Z", "+05", "Europe/Paris" or a POSIX rule."""
    if name.upper() == "UTC" or name == "Z":
        return timezone.utc
    if re.search(r",(\d|J59\b)", name):
        raise ValueError(f"Python reads the days of the time zone {name!r} wrongly; build the "
                         "index with a zone such as Europe/Paris")
    try:
        if offset := _OFFSET.fullmatch(name):
            hours, minutes, seconds = (float(part or 0) for part in offset.groups()[1:])
            length = timedelta(hours=hours, minutes=minutes, seconds=seconds)
            return timezone(-length if offset[1] == "-" else length)
        if "," in name:
            return _zone_of_rule(name)
        if name == "localtime":
            with open("/etc/localtime", "rb") as file:
                return ZoneInfo.from_file(file, name)
        return ZoneInfo(name)
    except (ValueError, LookupError, OSError):
        raise ValueError(f"the time zone {name!r} is not known on this machine") from None


def zone_for_tables(name: str) -> tzinfo:
    """pandas, polars and pyarrow look a zone up by its name, so one that has none becomes UTC."""
    return timezone.utc if "," in name or name == "localtime" else zone_named(name)


def _zone_of_rule(rule: str) -> ZoneInfo:
    """zoneinfo reads a rule such as "CET-1CEST,M3.5.0,M10.5.0/3" only at the end of a TZif file."""
    block = struct.pack(">5s15x6l", b"TZif2", 0, 0, 0, 0, 1, 1) + bytes(7)  # It has no transitions.
    return ZoneInfo.from_file(io.BytesIO(2 * block + f"\n{rule}\n".encode()), rule)


def name_of(zone: tzinfo | None) -> str:
    if zone is None:
        return "UTC"
    if name := getattr(zone, "key", None) or getattr(zone, "zone", None):  # zoneinfo's or pytz's
        return str(name)
    if type(zone).__module__.startswith("dateutil.") and (name := _name_in_dateutil(zone)):
        return name
    offset = zone.utcoffset(None)
    if offset is None:
        raise ValueError(f"the time zone {zone!r} has no name to keep; convert to a ZoneInfo")
    return time(tzinfo=timezone(offset)).isoformat().removeprefix("00:00:00") if offset else "UTC"


def _name_in_dateutil(zone: tzinfo) -> str | None:
    """dateutil keeps only the file or the rule that it read, or else asks the system."""
    source: str | None = getattr(zone, "_filename", None) or getattr(zone, "_s", None)
    if type(zone).__name__ == "tzlocal":
        source = os.environ.get("TZ", "/etc/localtime").removeprefix(":")
    if not source:
        return None
    if os.path.isabs(source) and "/zoneinfo/" not in source:
        source = os.path.realpath(source)
    name = "localtime" if source == "/etc/localtime" else source.rpartition("/zoneinfo/")[2]
    try:
        zone_named(name)
    except ValueError:
        return None
    return name


def datetime_of(nanoseconds: int, zone: tzinfo) -> datetime:
    """Rounded down to the microsecond."""
    return (EPOCH + nanoseconds // 1000 * MICROSECOND).replace(tzinfo=timezone.utc).astimezone(zone)


def in_nanoseconds(length: timedelta | None) -> int:
    return length // MICROSECOND * 1000 if length else 0


def offset_at(moment: int, zone: tzinfo) -> int:
    """How far the zone's clocks are ahead of UTC. All times here are in nanoseconds."""
    return in_nanoseconds(datetime_of(moment, zone).utcoffset())


def moment_of_clock(clock: int, zone: tzinfo, fold: int = 0) -> int:
    """When the zone's clocks show a time, which is counted from 1970 on those clocks.

    If they show it twice, this is the earlier moment, or with `fold` the later. If they skip it,
    this is the moment of the change, so that a later time is never an earlier moment.
    """
    shown = EPOCH + clock // 1000 * MICROSECOND
    before, after = (in_nanoseconds(zone.utcoffset(shown.replace(fold=each))) for each in (0, 1))
    if after <= before:
        return clock - (after if fold else before)
    seconds = range((clock - after) // 10**9 * 10**9, clock - before + 1, 10**9)
    return seconds[bisect_left(seconds, True, key=lambda each: offset_at(each, zone) == after)]
