"""Replaces files whole or not at all."""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ..model.errors import InputError

_REMEDIES = {
    errno.ENOSPC: "free some space, or choose another disk",
    errno.EDQUOT: "free some space, or choose another disk",
    errno.EFBIG: "choose another disk or a smaller format",
    errno.ENAMETOOLONG: "choose a shorter name or folder",
    errno.ENOENT: "choose a shorter name or folder",  # what Windows says of a path that is too long
    errno.EINVAL: "choose a shorter and plainer name",
}
_USUAL_REMEDY = "close the file if it is open elsewhere, or choose another place"


def check_writable(path: Path) -> None:
    """Tries the folder and the name for real. Permissions tell of no lock or read-only disk."""
    with _draft(path) as (_, target):
        if not target.exists():
            with suppress(FileExistsError):  # another program was quicker, so the name will do
                target.touch(exist_ok=False)
                target.unlink()
        elif os.name == "nt":  # it refuses both for a file that another program has open
            target.open("r+b").close()
            target.rename(target)


def replace(contents: Iterable[tuple[Path, bytes | list[bytes]]]) -> None:
    """No file is replaced until every one is on the disk."""
    with ExitStack() as drafts:
        written = []
        for path, content in contents:
            draft, target = drafts.enter_context(_draft(path))
            with draft.open("wb") as file:
                file.writelines([content] if isinstance(content, bytes) else content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                with suppress(OSError):  # some file systems keep no modes
                    shutil.copymode(target, draft)
            written.append((path, draft, target))
        for path, draft, target in written:
            with _explained(path):
                draft.replace(target)


@contextmanager
def _draft(path: Path) -> Iterator[tuple[Path, Path]]:
    """An empty file beside the target, and the target with its links followed."""
    with _explained(path):
        target = Path(os.path.realpath(path))
        _check_place(path, target)
        draft = target.with_name(f".cutcore-{os.urandom(6).hex()}.tmp")
        draft.touch(exist_ok=False)
        try:
            yield draft, target
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, _USUAL_REMEDY)
        raise InputError(
            f"cannot write {str(path)!r}: {error.strerror or error}; {remedy}"
        ) from None


def _check_place(path: Path, target: Path) -> None:
    if not target.parent.is_dir():
        fault = f"there is no folder {str(target.parent)!r}; create it, or choose another"
    elif target.exists() and not target.is_file():
        fault = "it is a folder or a device; give the name of a file"
    elif target.exists() and not os.access(target, os.W_OK):
        fault = "it is read-only; allow writing to it, or choose another name"
    else:
        return
    raise InputError(f"cannot write {str(path)!r}: {fault}")
