"""Object files kept between runs. A stale kernel would be a wrong answer, so the key covers all that made it."""

import contextlib
import functools
import hashlib
import logging
import os
import re
import stat
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from retwall.compiled.units import entry_point, label, processor
from retwall.files import write_whole

_PACKAGE = Path(__file__).resolve().parent.parent
_IMPORT = re.compile(r"^from (retwall[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_NAME = re.compile(r"\w+")
_DIGEST_SIZE = hashlib.sha256().digest_size
_KEEP_SECONDS = 90 * 24 * 3600

_log = logging.getLogger(__name__)


@functools.cache
def _modules_in(package: str) -> frozenset[str]:
    """The names in its folder, without their suffixes. A plain module has none."""
    folder = _PACKAGE.parent.joinpath(*package.split("."))
    return (
        frozenset(name.removesuffix(".py") for name in os.listdir(folder)) if folder.is_dir() else frozenset()
    )


@functools.cache
def _source(module: str) -> tuple[bytes, frozenset[str]]:
    """A module's text, and the modules of retwall that it imports. Units share most of theirs."""
    path = _PACKAGE.parent.joinpath(*module.split("."))
    text = (
        path / "__init__.py" if "__init__" in _modules_in(module) else path.with_suffix(".py")
    ).read_bytes()
    return text, frozenset(
        f"{home}.{name}" if name in _modules_in(home) else home
        for home, names in _IMPORT.findall(text.decode())
        for name in _NAME.findall(names)
    )


def kernel_sources(unit: str) -> dict[str, bytes]:
    """By module: the compiler's own, the unit's entry module, and all of retwall that these import."""
    sources: dict[str, bytes] = {}
    waiting = [entry_point(unit).rpartition(".")[0], "retwall.compiled.build"]
    while waiting:
        if (module := waiting.pop()) not in sources:
            sources[module], imported = _source(module)
            waiting += imported
    return sources


@functools.cache
def numba_version() -> str | None:
    """Without importing it, which would take a second."""
    from importlib import metadata, util

    try:
        return metadata.version("numba")
    except metadata.PackageNotFoundError:
        return "unknown" if util.find_spec("numba") else None


@functools.cache
def key(unit: str) -> str:
    import llvmlite

    tools = (numba_version(), llvmlite.__version__, sys.version_info[:2], sys.platform, processor())
    digest = hashlib.sha256(repr(tools).encode())
    for _, source in sorted(kernel_sources(unit).items()):
        digest.update(source)
    return digest.hexdigest()[:24]


def _is_private(status: os.stat_result) -> bool:
    """Whether only this user and root can change a file or folder. Windows's modes say nothing of that."""
    if sys.platform == "win32":
        return True
    if status.st_uid not in (os.geteuid(), 0) or status.st_mode & stat.S_IWOTH:
        return False
    if status.st_mode & stat.S_IWGRP:  # many systems give each user a group of their own
        import grp
        import pwd

        try:
            group, owner = grp.getgrgid(status.st_gid), pwd.getpwuid(status.st_uid).pw_name
        except KeyError:
            return False
        return group.gr_name == owner and set(group.gr_mem) <= {owner}
    return True


def _places() -> Iterator[Path]:
    """The user's cache, then a temporary folder for a home that cannot be written to."""
    import platformdirs

    yield Path(os.environ.get("RETWALL_CACHE_DIR") or platformdirs.user_cache_dir("retwall"))
    with contextlib.suppress(OSError, RuntimeError):
        temporary = Path(tempfile.gettempdir())
        if sys.platform != "win32":
            if not (spare := temporary / f"retwall-{os.geteuid()}").is_symlink():
                yield spare
        elif temporary.resolve().is_relative_to(Path.home().resolve()):  # a profile is its user's alone
            yield temporary / "retwall-kernels"


@functools.cache
def _tell_of_shared(folder: Path) -> None:
    _log.warning("Other users can write to %s, so compiled kernels are not kept there.", folder)


def _folders() -> Iterator[Path]:
    """Code from these folders is run, so nobody else may be able to put it there."""
    for folder in _places():
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            private = _is_private(folder.stat())
        except OSError:
            continue
        if private:
            yield folder
        else:
            _tell_of_shared(folder)


def _takes_files(folder: Path) -> bool:
    """Only trying can tell, on Windows."""
    probe = folder / f".probe-{os.urandom(8).hex()}"
    try:
        probe.touch()
        probe.unlink()
    except OSError:
        return False
    return True


def _name(unit: str) -> str:
    return f"{label(unit)}-{key(unit)}.kernel"


def _seal(unit: str, code: bytes) -> bytes:
    return hashlib.sha256(f"{unit}-{key(unit)}".encode() + code).digest()


def read(unit: str) -> bytes | None:
    """The unit's object code, unless it is missing, damaged or another user's."""
    name = _name(unit)
    for folder in _folders():
        with contextlib.suppress(OSError), (folder / name).open("rb") as file:
            seal, code = file.read(_DIGEST_SIZE), file.read()
            if _is_private(os.fstat(file.fileno())) and seal == _seal(unit, code):
                return code
        if _takes_files(folder):
            break
    return None


def write(unit: str, code: bytes) -> bool:
    """Keep the unit's object code, and say whether any folder would take it."""
    for folder in _folders():
        with contextlib.suppress(OSError):
            write_whole(folder / _name(unit), _seal(unit, code) + code)
            (folder / _name(unit)).chmod(0o644)
            for old in folder.glob(f"{label(unit)}-*.kernel"):
                if time.time() - old.stat().st_mtime > _KEEP_SECONDS:
                    old.unlink(missing_ok=True)
            return True
    return False


def keep_log(text: str) -> Path | None:
    """Keep what a failed compiler said, and say where."""
    for folder in _folders():
        with contextlib.suppress(OSError):
            write_whole(folder / "compiler.log", text)
            return folder / "compiler.log"
    return None
