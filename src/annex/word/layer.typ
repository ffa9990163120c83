// The functions of `estilo.typ.j2` that need another form in Word, one to a paragraph. None has words of its own.
// A class tells the reader what an element is.

#let rotulo = { let original = rotulo; cuerpo => html.elem("div", attrs: (class: "rotulo"), original(cuerpo)) }

#let nota = { let original = nota; cuerpo => html.elem("div", attrs: (class: "nota"), original(cuerpo)) }

#let cambio = html.elem("span", attrs: (class: "cambio"))

#let variantes(..formulas) = formulas.pos().join(linebreak())

#let lineas(ancho: 41mm, ..lista) = if lista.pos() != () {
  set par(justify: false)
  set text(size: 9.2pt)
  html.elem("div", attrs: (class: "lineas"), grid(
    columns: (ancho + 2mm, 1fr, 16mm), align: (left + horizon, left + horizon, right + horizon), inset: (y: 0.6mm),
    // A formula of several lines would not show which description is its own.
    stroke: (_, y) => if y > 0 { (top: 0.25pt + luma(215)) },
    ..for (descripcion, formula, referencia) in lista.pos() {
      (grid.cell(inset: (right: 2mm), text(size: 8.5pt, descripcion)),)
      if referencia == none { (grid.cell(colspan: 2, formula),) } else { (formula, text(size: 7pt, fill: luma(85), referencia)) }
    },
  ))
}
