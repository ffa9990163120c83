"""Stores what a release's users have, so that tests/releases.rs holds every later version to it.

    python scripts/freeze_release.py COMMIT PROGRAM

PROGRAM is the binary built from COMMIT. An archive is never made again.
"""

import io
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KINDS = ["muro", "marco", "reconocimiento", "talud", "cimentacion", "puente", "calculo", "texto"]
KINDS += ["muro_gravedad", "seccion", "pilotes", "estribo", "apendice"]


def output(*command: str | Path) -> bytes:
    ended = subprocess.run(command, capture_output=True, cwd=ROOT)
    # Status 1 is a job that fails a check.
    if ended.returncode > 1:
        sys.exit(ended.stderr.decode())
    return ended.stdout


def gather(commit: str, program: Path, folder: Path) -> None:
    tarfile.open(fileobj=io.BytesIO(output("git", "archive", commit, "fixtures"))).extractall(folder, filter="data")
    output(program, "templates", folder / "templates")
    (folder / "starters").mkdir()
    for kind in KINDS:
        output(program, "init", kind, folder / "starters" / f"{kind}.toml")
    for project in sorted(folder.rglob("*.toml")):
        project.with_suffix(".json").write_bytes(output(program, "check", project, "--json"))


def main(commit: str, program: Path) -> None:
    version = output(program, "--version").decode().split()[-1]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        gather(commit, program, folder)
        with zipfile.ZipFile(ROOT / "tests/data/releases" / f"{version}.zip", "x") as archive:
            for path in sorted(filter(Path.is_file, folder.rglob("*"))):
                entry = zipfile.ZipInfo(path.relative_to(folder).as_posix())
                archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED, 9)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]).resolve())
