"""Runs libFuzzer on the targets of src/fuzzing, one after another. Linux only.

    apt-get install libclang-rt-14-dev g++
    python scripts/fuzz.py [--seconds 120] [TARGET ...]

Only this crate is instrumented, so Typst is not compiled again. The corpus and what is found stay in target/fuzz.
"""

import argparse
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILT = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
FOLDER = BUILT / "fuzz"
SEEDS: dict[str, list[str]] = tomllib.loads((ROOT / "src/fuzzing/seeds.toml").read_text(encoding="utf-8"))
# The short strings of these sources are each target's dictionary.
SOURCES = {
    "quantities": ["calc/unit*", "input/number.rs"],
    "bars": ["concrete/bars.rs", "concrete/solid/notation.rs", "concrete/exposure.rs", "concrete/spec.rs"],
    "formulas": ["chapters/custom", "calc/unit*"],
    "tables": ["input/tabular", "chapters/section/tabled.rs", "chapters/sounding", "ground/foundation/reactions.rs"],
    "ags": ["input/tabular/ags.rs", "chapters/sounding/ags.rs"],
    "http": ["serve/http.rs"],
    "form": ["serve/form", "chapters/slope/keys.rs"],
}
CARGO = ["cargo", "rustc", "--release"]
# With a whole crate's edges, the entropic schedule takes more time than the readers.
OPTIONS = ["-max_len=1000", "-timeout=10", "-entropic=0"]
COVERAGE = ["level=4", "inline-8bit-counters", "pc-table", "trace-compares"]


def build() -> None:
    runtimes = sorted(Path("/usr/lib").glob(f"llvm-*/lib/clang/*/lib/linux/libclang_rt.fuzzer-{os.uname().machine}.a"))
    if not runtimes:
        sys.exit("libFuzzer is missing: install libclang-rt-14-dev")
    flags = ["--cfg", "fuzzing", "-Copt-level=1", "-Coverflow-checks=on", "-Cpasses=sancov-module"]
    flags += [f"-Cllvm-args=-sanitizer-coverage-{option}" for option in COVERAGE]
    subprocess.run([*CARGO, "--lib", "--crate-type", "cdylib", "--", *flags], cwd=ROOT, check=True)
    FOLDER.mkdir(exist_ok=True)
    subprocess.run(["g++", runtimes[-1], BUILT / "release/libanejo.so", "-pthread", "-o", FOLDER / "fuzzer"], check=True)


def dictionary(target: str) -> str:
    paths = [path for pattern in SOURCES[target] for path in (ROOT / "src").glob(pattern)]
    files = [file for path in paths for file in (path.rglob("*.rs") if path.is_dir() else [path])]
    text = "".join(file.read_text(encoding="utf-8") for file in files)
    words = set(re.findall(r'"([^"\s\\]{1,20})"', text)) | set(re.findall(r"'([^'\\])'", text))
    return "".join('"' + "".join(f"\\x{byte:02x}" for byte in word.encode()) + '"\n' for word in sorted(words))


def fuzz(target: str, seconds: int) -> bool:
    """Whether it found nothing."""
    corpus, words, log = FOLDER / target, FOLDER / f"{target}.dict", FOLDER / f"{target}.log"
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(SEEDS[target]):
        (corpus / f"seed{number}").write_bytes(seed.encode())
    words.write_text(dictionary(target), encoding="ascii")
    options = [f"-dict={words}", f"-max_total_time={seconds}", f"-artifact_prefix={corpus}-", *OPTIONS]
    with log.open("wb") as output:
        environment = os.environ | {"ANEJO_FUZZ_TARGET": target}
        run = subprocess.run([FOLDER / "fuzzer", corpus, *options], env=environment, stderr=output)
    progress = re.findall(r"^#(\d+)\s.*cov: (\d+)", log.read_text(errors="replace"), flags=re.MULTILINE)
    executions, edges = progress[-1] if progress else (0, 0)
    print(f"{target}: {executions} executions, {edges} edges" + (f"; FAILED, see {log}" if run.returncode else ""))
    return run.returncode == 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=", ".join(SEEDS))
    parser.add_argument("--seconds", type=int, default=120, help="for each target")
    arguments = parser.parse_args()
    if unknown := set(arguments.targets) - set(SEEDS):
        parser.error(f"unknown: {', '.join(sorted(unknown))}")
    build()
    sound = [fuzz(target, arguments.seconds) for target in arguments.targets or SEEDS]
    sys.exit(0 if all(sound) else 1)
