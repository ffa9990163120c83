"""Tries the Windows archive under Wine, against the Linux one.

    python3 scripts/wine_trial.py LINUX.tar.gz WINDOWS.zip
"""

import os
import pty
import re
import select
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from page_client import ask

# Wine 8 lacks this library, without which a Rust program ends at once. Windows has it.
RANDOM_BYTES = """
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, size); }
"""
# Holds a file as a PDF viewer does, until its input ends.
VIEWER = """
#include <stdio.h>
#include <windows.h>
int main(int count, char **arguments) {
    HANDLE file = CreateFileA(arguments[1], GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
    puts(file == INVALID_HANDLE_VALUE ? "failed" : "held");
    fflush(stdout);
    return getchar();
}
"""
PATIENCE = 60
BUILD = ["build", "--docx", "--dxf"]


def expect(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {what}")
    print(f"ok: {what}", flush=True)


def compile_c(source: str, made: Path, *flags: str) -> None:
    subprocess.run(["x86_64-w64-mingw32-gcc", "-x", "c", "-", "-o", made, *flags], input=source, text=True, check=True)


def run(folder: Path, *command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")


def contents(folder: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def same_bytes(linux: Path, windows: Path) -> None:
    for project in sorted(linux.glob("fixtures/*/*.toml")):
        inner = project.parent.relative_to(linux)
        ours = run(linux / inner, linux / "anejo", *BUILD, project.name)
        theirs = run(windows / inner, "wine", windows / "anejo.exe", *BUILD, project.name)
        files = contents(linux / inner / "out")
        is_same = (ours.returncode, ours.stdout) == (theirs.returncode, theirs.stdout) and files == contents(windows / inner / "out")
        expect(is_same, f"{project.name}: the same status, output and bytes of {' '.join(sorted(files))}")


def held_open(windows: Path, scratch: Path) -> None:
    anejo, project = ["wine", str(windows / "anejo.exe")], windows / "muro.toml"
    compile_c(VIEWER, scratch / "viewer.exe")
    run(windows, *anejo, "init", "muro")
    run(windows, *anejo, *BUILD, project.name)
    before = contents(windows / "out")
    project.write_text(project.read_text(encoding="utf-8").replace("3,00 m", "2,90 m"), encoding="utf-8")
    for name in ("muro.pdf", "muro.docx"):
        holding = ["wine", str(scratch / "viewer.exe"), name]
        with subprocess.Popen(holding, cwd=windows / "out", stdin=subprocess.PIPE, stdout=subprocess.PIPE) as viewer:
            is_held = viewer.stdout is not None and b"held" in viewer.stdout.readline()
            refused = run(windows, *anejo, *BUILD, project.name)
        is_told = refused.returncode == 2 and f"{name}»: está abierto en otro programa" in refused.stderr
        expect(is_held and is_told and contents(windows / "out") == before, f"{name} held open is named, and no file changes")
    rebuilt = run(windows, *anejo, *BUILD, project.name)
    expect(rebuilt.returncode == 0 and contents(windows / "out") != before, "once closed, it is replaced")


class Console:
    """A terminal, of which Wine makes a Windows console."""

    def __init__(self, terminal: int) -> None:
        self.terminal, self.seen = terminal, b""

    def shows(self, pattern: str) -> str:
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            text = self.seen.decode(errors="replace").replace("\x1b[1C", " ")
            if found := re.search(pattern, re.sub(r"\x1b\[[?\d;]*[A-Za-z]", "", text)):
                return found[0]
            if select.select([self.terminal], [], [], 1)[0]:
                self.seen += os.read(self.terminal, 4096)
        sys.exit(f"FAILED: the console shows no {pattern!r}, but {self.seen!r}")


@contextmanager
def console(folder: Path, *command: str) -> Iterator[Console]:
    ours, its = pty.openpty()
    subprocess.run(["stty", "cols", "200", "rows", "200"], stdin=its, check=True)
    with subprocess.Popen(["wine", *command], cwd=folder, stdin=its, stdout=its, stderr=its, start_new_session=True):
        try:
            yield Console(ours)
        finally:
            subprocess.run(["wineserver", "--kill"])
            subprocess.run(["wineserver", "--wait"])
    os.close(ours)
    os.close(its)


def from_the_desktop(windows: Path, opened: Path) -> None:
    """Explorer gives a program a console of its own, and the path of the file that was dropped on it."""
    project = windows / "fixtures/ribera/Cálculo nº 1.toml"
    shutil.copy(project.with_name("ribera.toml"), project)
    dropped = run(windows, "winepath", "--windows", project).stdout.strip()
    for arguments, name, deed in (([], "muro.toml", "a double click"), ([dropped], project.name, "a dropped project")):
        with console(windows, "anejo.exe", *arguments) as window:
            address = window.shows(r"http://127\.0\.0\.1:\d+/#[0-9a-f]{32}")
            draft = {"name": name, "text": ask(address, "read", {"name": name})["stored"]["text"]}
            pages = ask(address, "pages", draft)["pages"]
            has_page = "<svg" in ask(address, "page", {"id": pages[3]["key"]})["svg"]
            expect(has_page and opened.read_text().strip() == address, f"{deed} calls the browser, and serves {name}")
    with console(windows, "anejo.exe", "año.toml") as window:
        expect(bool(window.shows("(?s)no existe el archivo «año.toml».*Pulse Intro")), "an error waits to be read")
    with console(windows, "cmd", "/c", "anejo.exe") as window:
        expect(bool(window.shows("falta la orden")), "in a shell, no argument is still an error")
    with console(windows, "cmd", "/c", "chcp 850 & anejo.exe check muro.toml") as window:
        expect(bool(window.shows("(?s)Comprobación.*Límite.*≥")), "accents and signs reach a console at code page 850")


def try_under_wine(linux_archive: Path, windows_archive: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for archive, system in ((linux_archive, "linux"), (windows_archive, "windows")):
            shutil.unpack_archive(archive, scratch / system / "Año 2026")
        linux, windows = (next((scratch / system / "Año 2026").iterdir()) for system in ("linux", "windows"))
        # Wine hands an address to this program, which here only notes it.
        browser, opened = scratch / "bin/xdg-open", scratch / "opened.txt"
        browser.parent.mkdir()
        browser.write_text(f'#!/bin/sh\necho "$1" > "{opened}"\n')
        browser.chmod(0o755)
        os.environ.update(WINEPREFIX=str(scratch / "wine"), WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml=", LANG="C.UTF-8")
        os.environ["PATH"] = f"{browser.parent}:{os.environ['PATH']}"
        subprocess.run(["wineboot", "--init"], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        library = scratch / "wine/drive_c/windows/system32/bcryptprimitives.dll"
        if not library.exists():
            compile_c(RANDOM_BYTES, library, "-shared", "-ladvapi32")
        try:
            held_open(windows, scratch)
            from_the_desktop(windows, opened)
            (windows / "fixtures/ribera/Cálculo nº 1.toml").unlink()
            same_bytes(linux, windows)
        finally:
            subprocess.run(["wineserver", "--kill"])
            subprocess.run(["wineserver", "--wait"])


if __name__ == "__main__":
    try_under_wine(Path(sys.argv[1]), Path(sys.argv[2]))
