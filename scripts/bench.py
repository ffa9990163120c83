"""Measures the figures of docs/performance.md.

    pip install -r scripts/bench_requirements.txt        # only for `slope`, `section` and `lines`; the latter also needs pdflatex
    cargo build --release && python scripts/bench.py [NAME ...]
"""

import json
import math
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from page_client import ask

ROOT = Path(__file__).resolve().parent.parent
ANEJO = os.environ.get("ANEJO", str(ROOT / "target/release/anejo"))
IFEMA = (ROOT / "fixtures/ifema/ifema.toml").read_text(encoding="utf-8")
# A binary of version 0.1.0, which `pages` is measured beside.
EARLIER = os.environ.get("ANEJO_EARLIER", "")
RUNS = 5


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.megabytes:.0f} MB"


def once(command: list[str]) -> Cost:
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in ((0, 1) if command[0] in (ANEJO, EARLIER) else (0,)):
        sys.exit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def side_by_side(*commands: list[str], runs: int = RUNS) -> list[Cost]:
    """Medians of interleaved runs, so that a busy machine slows all alike."""
    rounds = [[once(command) for command in commands] for _ in range(runs)]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), statistics.median(cost.megabytes for cost in costs))
        for costs in zip(*rounds)
    ]


def anejo(command: str, name: str, project: str, *flags: str) -> list[str]:
    Path(f"{name}.toml").write_text(project, encoding="utf-8")
    return [ANEJO, command, f"{name}.toml", *flags]


def rival(name: str) -> list[str]:
    return [sys.executable, str(ROOT / "scripts/bench_rivals.py"), name]


def reference(name: str) -> str:
    return (ROOT / "tests/reference" / name).read_text(encoding="utf-8")


def annex() -> None:
    # A template that stops the build after everything else has been composed leaves only Typst out.
    Path("corte").mkdir()
    Path("corte/conclusiones.typ.j2").write_text("{{ corte }}", encoding="utf-8")
    cut = anejo("build", "corte", IFEMA.replace("[documento]", '[documento]\nplantillas = "corte"'))
    stopped = ["sh", "-c", '"$@" 2>&1 | grep -q conclusiones.typ.j2', "sh", *cut]
    build, own, check = side_by_side(anejo("build", "ifema", IFEMA), stopped, anejo("check", "ifema", IFEMA))
    print(f"IFEMA, build: {build}")
    print(f"IFEMA, up to the typesetter: {own.seconds:.3f} s, {own.seconds / build.seconds:.1%} of the build")
    print(f"IFEMA, check: {check}")
    print(f"IFEMA box, check: {side_by_side(anejo('check', 'marco', reference('ifema/marco.toml')))[0]}")


def outputs() -> None:
    """What each further file adds to a build."""
    flags = ["--docx", "--dxf"]
    plain, *others = side_by_side(anejo("build", "sola", IFEMA), *([*anejo("build", flag[2:], IFEMA), flag] for flag in flags))
    print(f"IFEMA, build: {plain}")
    for flag, other in zip(flags, others):
        print(f"with {flag}: {other}, {other.seconds / plain.seconds - 1:+.0%}")


def many_walls(copies: int, chapters: int = 1) -> str:
    """IFEMA's nine sections, so many times over in each chapter."""
    start, wall = reference("ifema/muros.toml").split("[muro.t1]")
    head, *sections = wall.split("[muro.t1.seccion.")
    chapter = "[muro.t1]" + head + "".join(f"[muro.t1.seccion.c{n}{one}" for n in range(copies) for one in sections)
    return start + "".join(chapter.replace("[muro.t1", f"[muro.t{n + 1}") for n in range(chapters))


def pages() -> None:
    """Time and memory for a page. The same job takes fewer and denser pages than it did."""
    jobs = {
        # Without the few keys that 0.1.0 lacks.
        "IFEMA": re.sub(r"(?m)^(informe_geotecnico|justificacion).*|(?<=\]\n)titulo = \"(Cuña|Base|Relleno).*", "", IFEMA),
        "90 walls": many_walls(10),
        "3000 lines": worked_lines(150),
        "a very long annex": many_walls(1, chapters=39),
    }
    for name, project in jobs.items():
        command = anejo("build", "paginas", project)
        earlier = [EARLIER, *anejo("build", "antes", project)[1:]]
        # Version 0.1.0 refuses the longest.
        commands = [command, earlier] if EARLIER and "long" not in name else [command]
        for version, own, cost in zip(("now", "0.1.0"), commands, side_by_side(*commands, runs=1 if "long" in name else 3)):
            count = int(subprocess.run(["qpdf", "--show-npages", f"out/{Path(own[2]).stem}.pdf"], capture_output=True).stdout)
            print(f"{name}, {version}: {count} pages, {cost}; a page, {1e3 * cost.seconds / count:.1f} ms, {cost.megabytes / count:.2f} MB")


def pile_case(number: int) -> str:
    forces = f'vertical = "{6000 + 100 * number} kN", horizontal_x = "{300 - 30 * number} kN", horizontal_y = "{15 * number} kN"'
    return f"combinacion.c{number}.resultante = {{ {forces} }}\n"


NAILED = """formato = 1
terreno.a = { peso_especifico = "20 kN/m3", rozamiento = "32°", cohesion = "10 kPa" }
[talud.t]
terreno = "a"
perfil = [[-25, 0], [0, 0], [8, 16], [50, 16]]
[talud.t.refuerzo.bulones]
tipo = "bulon"
cota = 15
filas = 10
separacion_vertical = "1,5 m"
separacion = "1,5 m"
longitud = "13 m"
barra = "32 mm"
diametro = "100 mm"
adherencia = "100 kPa"
resistencia_cabeza = "100 kN"
"""


def chapters() -> None:
    """`check` of one ordinary job of each kind."""
    jobs = {
        "road wall": reference("empujes/vial.toml"),
        "rockfill wall of 7 m": re.sub(r"seccion\.h4.*", "", reference("gravedad/escollera.toml")),
        "four piles under 20 combinations": reference("pilotes/pila.toml") + "".join(map(pile_case, range(18))),
        "abutment with side walls and wings": reference("estribos/ordinario.toml"),
        "cutting with ten rows of nails": NAILED,
    }
    for position, (name, project) in enumerate(jobs.items()):
        print(f"{name}, check: {side_by_side(anejo('check', f'obra{position}', project))[0]}")


def section() -> None:
    """A biaxial pier under 1000 cases, the first 50 of which structuralcodes is given too."""
    cases = [(3000 + 5 * case, 2500 * math.cos(case), 1200 * math.sin(case)) for case in range(1000)]
    rows = "".join(f"{axial};{about_x:.0f};{about_y:.0f}\n" for axial, about_x, about_y in cases)
    Path("esfuerzos.csv").write_text(f"axil (kN);momento_x (kN·m);momento_y (kN·m)\n{rows}", encoding="utf-8")
    pier = 'formato = 1\n[seccion.p]\nhormigon = "HA-30"\nancho = "0,8 m"\ncanto = "1,4 m"\nelemento = "pilar"\n'
    pier += 'recubrimiento_mecanico = "60 mm"\nesfuerzos = "esfuerzos.csv"\n'
    bars = 'armado = { inferior = "6Ø25", superior = "6Ø25", lateral = "6Ø25", cercos = "cØ12 a 15" }'
    given, picked = side_by_side(anejo("check", "dadas", pier + bars), anejo("check", "elegidas", pier))
    print(f"pier under 1000 cases, check: {given} with given bars; {picked} with picked ones")
    seconds = 20 * float(subprocess.run(rival("structuralcodes"), capture_output=True, check=True).stdout)
    print(f"structuralcodes, 20 times its 50 cases: {seconds:.1f} s, × {seconds / given.seconds:.0f}")


def worked_lines(chapters: int) -> str:
    """Twenty to a chapter, the same as in bench_rivals.py."""
    values = ['b = "0,3 m"', 'd = "0,5 m"', 'f = "20 MPa"', 'M_0 = "100 kN*m"']
    for n in range(1, 6):
        values += [
            f'M_{n} = "M_{n - 1} * 1,05"',
            f'mu_{n} = "M_{n} / (f * b * d^2)"',
            f'omega_{n} = "1 - sqrt(1 - 2 * mu_{n})"',
            f'U_{n} = "omega_{n} * f * b * d"',
        ]
    return "formato = 1\n" + "".join(f"[calculo.c{n}.valores]\n" + "\n".join(values) + "\n" for n in range(chapters))


def lines() -> None:
    ours, theirs = side_by_side(anejo("build", "lineas", worked_lines(30)), rival("efficalc"))
    print(f"600 lines: {ours}\nefficalc and pdflatex twice: {theirs}\nratio: {theirs.seconds / ours.seconds:.1f}")


def slope() -> None:
    circular = anejo("check", "acads", reference("taludes/acads_1a.toml").split("[talud.acads1a.caso")[0])
    results = json.loads(subprocess.run([*circular, "--json"], capture_output=True).stdout)
    ours, theirs = side_by_side(circular, rival("pyslope"))
    print(f"ACADS 1(a): {ours}, F = {results['valores']['talud.acads1a.factor']['valor']:.5f}")
    print(f"pyslope: {theirs}, F = {Path('pyslope.txt').read_text()}\nratio: {theirs.seconds / ours.seconds:.0f}")
    print(f"ACADS 3, with a non-circular search: {side_by_side(anejo('check', 'libre', reference('taludes/acads_3.toml')))[0]}")


def size() -> None:
    stripped = r"^(armado|empuje_simplificado|sobrecarga_estabiliza|rozamiento_base|factor_borde|momento_).*\n"
    project = re.sub(stripped, "", reference("ifema/muros.toml"), flags=re.MULTILINE)
    cost = 'dimensionado.objetivo = "coste"\n'
    cases = {"least concrete": "", "least cost": cost, "least cost, with overall slip": f"{cost}estabilidad_global = true\n"}
    for name, keys in cases.items():
        command = anejo("size", "muros", project.replace("[muro.t1]\n", f"[muro.t1]\n{keys}"), "-o", "nuevo.toml", "--force")
        print(f"size, 9 walls, {name}: {side_by_side(command, runs=3)[0]}")


def watch() -> None:
    build, colds, warms = anejo("build", "frio", IFEMA), [], []
    with subprocess.Popen(anejo("watch", "ifema", IFEMA), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as child:
        assert child.stderr
        rounds = (line for line in child.stderr if "Esperando" in line)
        next(rounds)
        for step in range(9):
            colds.append(once(build).seconds)
            Path("ifema.toml").write_text(IFEMA.replace('"2,35 m"', f'"2,4{step} m"'), encoding="utf-8")
            start = time.perf_counter()
            next(rounds)
            warms.append(time.perf_counter() - start)
        child.terminate()
    cold, warm = statistics.median(colds), statistics.median(warms)
    print(f"watch, from the save to the PDF: {warm:.3f} s, {warm / cold:.0%} of a cold build of {cold:.3f} s")


def serve() -> None:
    """The requests that the page makes after a field has changed, up to the page that shows the change."""
    command, checks, views = anejo("serve", "ifema", IFEMA, "--no-open", "--port", "0"), [], []
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as child:
        assert child.stdout
        address, draft = child.stdout.readline().strip(), {"name": "ifema.toml", "text": IFEMA}
        before = ask(address, "pages", draft)["pages"]
        for step in range(9):
            time.sleep(0.5)
            start = time.perf_counter()
            edit = {"do": "set", "path": ["muro", "t1", "seccion", "h500", "talon"], "typed": f"2,4{step} m"}
            draft |= ask(address, "edit", {"text": draft["text"], "edit": edit})
            assert ask(address, "check", draft)["results"]
            checks.append(time.perf_counter() - start)
            pages = ask(address, "pages", draft)["pages"]
            changed = [page for page in pages if page not in before]
            assert ask(address, "page", {"id": changed[len(changed) // 2]["key"]})["svg"]
            views.append(time.perf_counter() - start)
            before = pages
        child.terminate()
    print(f"serve, from a change to the checks: {statistics.median(checks):.3f} s; to a page: {statistics.median(views):.3f} s")


def growth() -> None:
    """`check` of each list and table at a usual size and at ten times that, in processor time."""

    def numbered(count: int, line: Callable[[int], str]) -> str:
        return "".join(f"{line(number)}\n" for number in range(count))

    def table(text: str) -> str:
        name = f"t{len(os.listdir())}.csv"
        Path(name).write_text(text, encoding="utf-8")
        return f'"{name}"'

    wall, piles = reference("empujes/vial.toml"), reference("pilotes/pila.toml")
    gabions = reference("gravedad/gaviones.toml").split("[muro_gravedad.g.seccion")[0]
    abutment = re.sub(r"(?m)^(aleta|espesor_lateral).*\n", "", reference("estribos/ordinario.toml"))
    pier = 'formato = 1\n[seccion.p]\nhormigon = "HA-30"\nancho = "0,8 m"\ncanto = "1,4 m"\nelemento = "pilar"\naxil_positivo = "traccion"\n'
    survey = 'formato = 1\nterreno.t.peso_especifico = "18 kN/m3"\n[reconocimiento.r]\nensayo = "SPT"\nestratos = [{ terreno = "t" }]\n'

    def exported(rows: int) -> str:
        """Envelopes of twelve rows to a member."""
        head = "Frame;Station;OutputCase;StepType;P;M2;M3\nText;m;Text;Text;KN;KN-m;KN-m\n"
        body = numbered(rows, lambda n: f"{n // 12};{n // 2 % 6};E;{['Max', 'Min'][n % 2]};-{1500 + n % 900};{n % 77};{640 + n % 500}")
        return f'{pier}esfuerzos = {{ archivo = {table(head + body)}, momento_positivo = "comprime_arriba" }}\n'

    def boreholes(count: int) -> str:
        body = numbered(10 * count, lambda n: f"DATA,s{n // 10},{1 + n % 10}.50,12")
        file = table(f"GROUP,ISPT\nHEADING,LOCA_ID,ISPT_TOP,ISPT_NVAL\n{body}")
        return f"{survey}golpes = {file}\n" + numbered(count, lambda n: f"[reconocimiento.r.sondeo.s{n}]")

    def sections(count: int) -> str:
        return wall + "secciones = " + table("seccion;altura (cm)\n" + numbered(count, lambda n: f"s{n};{400 + 25 * (n % 8)}"))

    def loads(count: int) -> str:
        return wall + numbered(count, lambda n: f'carga.c{n} = {{ presion = "3 kPa", ancho = "1 m", distancia = "{30 * n} cm" }}')

    def courses(count: int) -> str:
        return gabions + "hiladas = [" + numbered(count, lambda n: f'{{ ancho = "{500 - 20 * n} cm", altura = "0,4 m" }},') + "]"

    def wings(stretches: int) -> str:
        shape = 'longitud = "20 m"\naltura = "6 m"\naltura_extremo = "2 m"\nespesor = "0,6 m"\npuntera = "1 m"\ntalon = "3 m"\n'
        return f'{abutment}[estribo.e1.aleta.a]\ntipo = "exenta"\ntramos = {stretches}\ncanto_zapata = "0,7 m"\n{shape}'

    def nails(rows: int) -> str:
        return NAILED.replace("filas = 10", f"filas = {rows}").replace('vertical = "1,5 m"', f'vertical = "{1500 // rows} cm"')

    def line_loads(count: int) -> str:
        each = numbered(count, lambda n: f'{{ valor = "1 kN/m", x = {9 + 30 * n / count} }},')
        return NAILED.split("[talud.t.refuerzo")[0] + f"cargas_lineales = [{each}]"

    jobs: dict[str, tuple[int, Callable[[int], str]]] = {
        "wall sections from a table": (8, sections),
        "wall loads": (2, loads),
        "gabion courses": (2, courses),
        "exported rows": (120, exported),
        "zones of one export": (4, lambda count: exported(12 * count) + numbered(count, lambda n: f"zona.z{n}.barras = {n}")),
        "combinations on piles": (9, lambda count: piles + "".join(map(pile_case, range(count)))),
        "piles in a group": (4, lambda count: piles.replace("[2, 2]", f"[{count // 2}, 2]")),
        "stretches of a wing": (2, wings),
        "rows of nails": (10, nails),
        "line loads": (2, line_loads),
        "boreholes of one AGS file": (20, boreholes),
    }

    def spent(project: str) -> float:
        command, before = anejo("check", "obra", project), os.times()
        for _ in range(RUNS):
            once(command)
        after = os.times()
        return (after.children_user + after.children_system - before.children_user - before.children_system) / RUNS

    for name, (usual, project) in jobs.items():
        small, large = spent(project(usual)), spent(project(10 * usual))
        print(f"{name}: {usual}, {small:.3f} s; {10 * usual}, {large:.3f} s; × {large / small:.1f}")


BENCHMARKS: list[Callable[[], None]] = [annex, outputs, pages, chapters, section, lines, slope, size, watch, serve, growth]

if __name__ == "__main__":
    by_name = {benchmark.__name__: benchmark for benchmark in BENCHMARKS}
    if unknown := set(sys.argv[1:]) - set(by_name):
        sys.exit(f"unknown: {', '.join(sorted(unknown))}; there are {', '.join(by_name)}")
    for name in sys.argv[1:] or by_name:
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            by_name[name]()
            os.chdir(ROOT)
