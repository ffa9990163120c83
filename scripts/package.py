"""Builds the archives for Linux and for Windows in target/dist, and tries the second under Wine.

    python3 scripts/package.py

It runs on Debian 12 for x86-64; docs/windows.md lists the packages that it needs.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from wine_trial import try_under_wine

ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
VERSION = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))["package"]["version"]
LINUX, WINDOWS = "x86_64-unknown-linux-gnu", "x86_64-pc-windows-gnu"
BUILD = ["cargo", "build", "--release", "--locked"]
SHIPPED = ["LICENSE-MIT", "LICENSE-APACHE", "NOTICE", "README.md", "docs", "fixtures"]


def output(*command: str) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def build_for_linux() -> Path:
    subprocess.run(BUILD, cwd=ROOT, check=True)
    return TARGET / "release/anejo"


def build_for_windows() -> Path:
    command, environment = [*BUILD, "--target", WINDOWS], os.environ | {"CARGO_TARGET_DIR": str(TARGET / "windows")}
    # Without rustup's standard library for Windows, Debian's Rust compiles one from its sources.
    if not Path(output("rustc", "--print", "target-libdir", "--target", WINDOWS).strip()).exists():
        command.append("-Zbuild-std")
        environment |= {"PATH": f"/usr/bin:{os.environ['PATH']}", "RUSTC_BOOTSTRAP": "1"}
    subprocess.run(command, cwd=ROOT, env=environment, check=True)
    return TARGET / "windows" / WINDOWS / "release/anejo.exe"


def licences(platform: str) -> str:
    """Those of the crates that are linked in, each distinct text once."""
    tree = output("cargo", "tree", "--locked", "--edges", "normal", "--prefix", "none", "--target", platform)
    linked = {" ".join(line.split()[:2]) for line in tree.splitlines()}
    holders: dict[str, list[str]] = {}
    for crate in json.loads(output("cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", platform))["packages"]:
        name = f"{crate['name']} v{crate['version']}"
        if name not in linked or crate["source"] is None:
            continue
        files = [file for file in sorted(Path(crate["manifest_path"]).parent.iterdir()) if file.is_file()]
        notices = [file for file in files if file.name.upper().startswith(("LICEN", "COPYING", "COPYRIGHT", "NOTICE"))]
        texts = [file.read_text(encoding="utf-8", errors="replace").strip() for file in notices]
        for text in texts or [f"Under {crate['license']}; the crate carries no text of it. Source: {crate['repository']}"]:
            holders.setdefault(text, []).append(name)
    return "".join(f"{'=' * 80}\n{', '.join(names)}\n\n{text}\n\n" for text, names in holders.items())


def archive(program: Path, system: str, platform: str, kind: str, strip: str) -> Path:
    name = f"anejo-{VERSION}-{system}-x86_64"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, name)
        for tracked in output("git", "ls-files", "-z", *SHIPPED).split("\0")[:-1]:
            (folder / tracked).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / tracked, folder / tracked)
        # Any Windows opens a .txt, and the mark tells old editors that it is UTF-8.
        guide = (ROOT / "docs/primeros-pasos.md").read_text(encoding="utf-8")
        (folder / "LEEME.txt").write_text(guide, encoding="utf-8-sig", newline="\r\n")
        (folder / "THIRD-PARTY.txt").write_text(licences(platform), encoding="utf-8")
        subprocess.run([strip, "-o", folder / program.name, program], check=True)
        return Path(shutil.make_archive(str(TARGET / "dist" / name), kind, scratch, name))


def main() -> None:
    if lacking := [tool for tool in ("x86_64-w64-mingw32-gcc", "wine", "strip", "git") if not shutil.which(tool)]:
        sys.exit(f"missing: {', '.join(lacking)}; see docs/windows.md")
    linux = archive(build_for_linux(), "linux", LINUX, "gztar", "strip")
    windows = archive(build_for_windows(), "windows", WINDOWS, "zip", "x86_64-w64-mingw32-strip")
    try_under_wine(linux, windows)
    for made in (linux, windows):
        print(f"{made}: {made.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
