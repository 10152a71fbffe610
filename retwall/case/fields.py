"""The first stage of validation: each key on its own."""

from typing import Any

from retwall import limits
from retwall.case.document import Raw, rivals
from retwall.case.draft import Draft
from retwall.case.errors import listed, nearest, not_for, quoted
from retwall.case.keys import Entry, Table, entries
from retwall.case.paths import Steps, dotted, follow, locate, unknown_key
from retwall.case.readers import Choice, Number
from retwall.case.tables import Tables
from retwall.case.tables.structure import WALL_TYPE
from retwall.case.units import is_bare


def read_fields(draft: Draft) -> None:
    """Fills `draft.case` table by table, so that a fault in one does not hide those in the others."""
    version = draft.raw.get("format")
    if type(version) is int and version > limits.FORMAT:
        message = f"is {quoted(version)}, and needs a newer retwall: this one reads format {limits.FORMAT}."
        draft.refuse("format", f"{message} Upgrade it.")
        draft.broken.update(entries(Tables))
        return
    try:
        wall_type = WALL_TYPE.read(follow(draft.raw, ("wall", "type")))
    except ValueError:
        wall_type = None
    known = _sift(draft, draft.raw, Tables, (), wall_type)
    values = {}
    for name, entry in entries(Tables).items():
        values[name] = _value(draft, (name,), entry, known[name]) if name in known else entry.default
    draft.broken.update(path.partition(".")[0] for path, _ in draft.faults)
    draft.broken.update(nearest(name, values) or name for name in draft.broken - set(values))
    draft.case = Tables.model_construct(**values)
    if (values["format"] or 0) > limits.FORMAT:
        draft.refuse("format", f"needs a newer retwall: this one reads format {limits.FORMAT}. Upgrade it.")


def _value(draft: Draft, steps: Steps, entry: Entry, raw: Any) -> Any:
    """A key's value, a table or an array of tables. None once a fault in it is noted."""
    if entry.key.reader:
        return draft.read(dotted(steps), entry.key.reader, raw)
    assert entry.table is not None
    if not entry.is_array:
        return _table(draft, steps, entry.table, raw)
    items = tuple(_table(draft, (*steps, i), entry.table, item) for i, item in enumerate(raw))
    return None if any(item is None for item in items) else items


def _table(draft: Draft, steps: Steps, table: type[Table], raw: Raw) -> Table | None:
    """The readers do all the validation. Pydantic's own would first take a tenth of a check's time to set up."""
    faults, values, whole = len(draft.faults), {}, True
    for name, entry in entries(table).items():
        if name in raw:
            values[name] = _value(draft, (*steps, name), entry, raw[name])
            whole &= entry.table is None or values[name] is not None
        else:  # `_sift` reports a key that is missing, as it knows of misspellings
            values[name], whole = entry.default, whole and not entry.required
    return table.model_construct(set(raw), **values) if whole and len(draft.faults) == faults else None


def _sift(draft: Draft, raw: Raw, table: type[Table], steps: Steps, wall_type: str | None) -> Raw:
    """The keys that belong in this table for this type of wall. The others are refused."""
    known, kept, meant = entries(table), {}, set()
    prefix = f"{dotted(steps)}." if steps else ""
    for name, value in raw.items():
        entry, path = known.get(name), prefix + name
        if entry is None:
            draft.refuse(path, unknown_key(name, table, steps))
            meant.add(nearest(name, known))
        elif wall_type and wall_type not in entry.key.walls:
            draft.refuse(path, not_for(wall_type, path))
        else:
            draft.given[path] = value
            if entry.table:
                value = _sift_inner(draft, value, entry, (*steps, name), wall_type)
            elif isinstance(entry.key.reader, Number):
                _note_number(draft, path, entry.key.reader, value)
            clash = [rival for rival in rivals((*steps, name)) if rival in kept]
            if clash and not _fixes_freeboard(raw, {name, *clash}, wall_type):
                draft.refuse(path, f"cannot be given together with {listed(clash, 'and')}. Keep one.")
            if value is not None:
                kept[name] = value
    for name, entry in known.items():
        if entry.required and name not in raw:
            draft.broken.add(str((*steps, name)[0]))
            if name not in meant:
                draft.refuse(prefix + name, f"is missing. {_remedy(name, entry)}")
    return kept


def _fixes_freeboard(raw: Raw, names: set[str], wall_type: str | None) -> bool:
    """The retained height and one other height say the same only if the wall cannot stand above its fill."""
    two_heights = "retained_height" in names and len(names) == 2 and "freeboard" not in raw
    return two_heights and wall_type in locate("wall.freeboard").walls


def _remedy(name: str, entry: Entry) -> str:
    if entry.table:
        return f"Add a [{name}] table."
    if isinstance(entry.key.reader, Choice):
        return f"Give one of {listed(entry.key.reader.names)}."
    return f"Add it ({entry.key.text[0].lower()}{entry.key.text[1:]})."


def _sift_inner(draft: Draft, value: Any, entry: Entry, steps: Steps, wall_type: str | None) -> Any:
    assert entry.table is not None
    path = dotted(steps)
    if not entry.is_array:
        if isinstance(value, dict):
            return _sift(draft, value, entry.table, steps, wall_type)
        draft.refuse(path, f"must be a table, not {quoted(value)}. Put its keys under [{path}].")
    elif not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        draft.refuse(path, f"must be a list of tables. Head each one [[{path}]], in double brackets.")
    elif len(value) > entry.key.most:
        draft.refuse(path, f"has {len(value)} items. Give at most {entry.key.most}.")
    else:
        return [_sift(draft, item, entry.table, (*steps, i), wall_type) for i, item in enumerate(value)]
    return None


def _note_number(draft: Draft, path: str, number: Number, raw: Any) -> None:
    """Keeps the working of a tested value, and warns of a bare number that may be in another unit."""
    try:
        if isinstance(raw, dict) and number.tested:
            draft.derived[path] = number.derive(raw)
            bare = all(map(is_bare, raw["tests"]))
        else:
            bare = number.usual is not None and is_bare(raw)
        doubt = number.doubt(number.read(raw)) if bare else ""
        if doubt := doubt or (number.doubt_of_tests(raw["tests"]) if path in draft.derived else ""):
            draft.warn(path, doubt)
    except ValueError:
        pass  # validation reports it
