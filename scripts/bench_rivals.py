"""The benchmarks' jobs in other packages. Each runs as a process of its own, and imports only what it uses."""

import html
import math
import re
import subprocess
import sys
import time
from pathlib import Path


def structuralcodes() -> None:
    """Prints the seconds that 50 cases take: the bending strength at each axial force, along each moment."""
    from scipy.optimize import brentq
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
    from structuralcodes.sections import BeamSection

    steel = ReinforcementEC2_2004(fyk=500, Es=2e5, ftk=500, epsuk=0.01 / 0.9)
    geometry = RectangularGeometry(800, 1400, ConcreteEC2_2004(fck=30))
    for column in range(6):
        for row in range(8):
            if column in (0, 5) or row in (0, 7):
                geometry = add_reinforcement(geometry, (-340 + 136 * column, -640 + 1280 * row / 7), 25, steel)
    calculator = BeamSection(geometry).section_calculator
    rows = Path("esfuerzos.csv").read_text(encoding="utf-8").splitlines()[1:51]
    start = time.perf_counter()
    for axial, about_x, about_y in ([abs(float(cell)) for cell in row.split(";")] for row in rows):

        def miss(angle: float) -> float:
            found = calculator.calculate_bending_strength(theta=angle, n=-1e3 * axial)
            return math.atan2(abs(found.m_z), abs(found.m_y)) - math.atan2(about_y, about_x)

        if abs(miss(0)) > 1e-4:
            brentq(miss, 0, math.pi / 2, xtol=1e-3)
    print(time.perf_counter() - start)


def pyslope() -> None:
    from pyslope import Material, Slope

    slope = Slope(height=10, angle=None, length=20)
    slope.set_materials(Material(unit_weight=20, friction_angle=19.6, cohesion=3, depth_to_bottom=15))
    slope.update_analysis_options(slices=50, iterations=10_000)
    slope.analyse_slope()
    Path("pyslope.txt").write_text(f"{slope.get_min_FOS():.5f}")


def efficalc() -> None:
    """efficalc writes its report as HTML with each line in LaTeX. Those lines go to pdflatex, twice for the contents."""
    from efficalc import Calculation, Heading, Input, sqrt
    from efficalc.report_builder import ReportBuilder

    def calculation() -> None:
        for chapter in range(30):
            Heading(f"C{chapter}")
            b, d, f = Input("b", 0.3, "m"), Input("d", 0.5, "m"), Input("f", 20_000, "kPa")
            moment = Input("M_0", 100, "kNm")
            for n in range(1, 6):
                moment = Calculation(f"M_{n}", moment * 1.05, "kNm")
                mu = Calculation(f"\\mu_{n}", moment / (f * b * d**2))
                omega = Calculation(f"\\omega_{n}", 1 - sqrt(1 - 2 * mu))
                Calculation(f"U_{n}", omega * f * b * d, "kN")

    report = html.unescape(ReportBuilder(calculation).get_html_as_str().split("<body")[1])
    pieces = re.findall(r"<h\d>(.*?)</h|(\\\(.*?\\\))|(\\begin\{align\}.*?\\end\{align\})", report, flags=re.DOTALL)
    body = [datum or line or f"\\section{{{heading}}}" for heading, datum, line in pieces]
    assert len(body) == 30 * 25
    head = "\\documentclass{article}\\usepackage{amsmath,amssymb,hyperref}\\begin{document}\\tableofcontents\n"
    Path("efficalc.tex").write_text(head + "\n".join(body) + "\n\\end{document}\n")
    for _ in range(2):
        subprocess.run(["pdflatex", "-interaction=batchmode", "efficalc.tex"], check=True)


if __name__ == "__main__":
    {"pyslope": pyslope, "efficalc": efficalc, "structuralcodes": structuralcodes}[sys.argv[1]]()
