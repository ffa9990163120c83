//! The engineer's own calculations, the house style, templates and `explain`.

use crate::support::{
    Outcome, Results, Scratch, WALL, assert_close, assert_shown, check, example, pdf_text, repository,
};

fn values(lines: &str) -> Outcome {
    check(&format!("formato = 1\n[calculo.c.valores]\nancho = \"2 m\"\n{lines}"))
}

#[test]
fn awkward_formulas_keep_their_meaning() {
    let path = repository("tests/projects/formulas.toml");
    let results = Results::at(&path);
    let expected = [
        ("mitad", -0.5, "(1/2)·(a + L)"),
        ("resta", -8.0, "a − (L − a)"),
        ("cociente", -1.0, "a/(b·c)"),
        ("potencia", 8.0, "(b^c)^b"),
        ("opuesto", 1.0, "−(a + L)"),
        ("cuadrado", 9.0, "(−3 m)^2"),
        ("menos_cuadrado", -9.0, "−(−3 m)^2"),
        ("diferencia", 5.0, "m − (−3 m)"),
        ("menudo", 0.00012, "= 0,00012 "),
        ("cero", 0.0, "= 0 "),
        ("seno", 0.0, "= 0 "),
        ("arco", 5.0 * std::f64::consts::FRAC_PI_6, "= 2,618 m"),
        ("Delta_alpha_max", libm::atan(0.5) + 5f64.to_radians(), "Δ_α,max = "),
        ("rama", 0.0, "0 m"),
    ];
    for (name, value, shown) in expected {
        let id = format!("calculo.f.{name}");
        assert_close(results.value(&id), value, 1e-14 * value.abs());
        let line = Scratch::new().run(&["explain", path.to_str().unwrap(), &id, "--depth", "0"]).stdout;
        assert!(line.contains(shown), "{line}");
    }
    assert_eq!(results.failures(), ["calculo.f.por_poco", "calculo.f.estricta"]);
    assert!(Scratch::new().run(&["check", path.to_str().unwrap()]).stdout.contains("1,4996 < 1,5"));
}

#[test]
fn an_error_points_inside_the_formula() {
    let cases = [
        ("ancho + 3 kN", "3 kN", "una longitud con una fuerza"),
        ("2 * anhco", "anhco", "¿quería decir «ancho»?"),
        ("1 + x", "x", "circular: x → x"),
        ("3 m / (ancho - 200 cm)", "ancho - 200", "división por cero"),
        ("2 * sqrt(1 - 2)", "1 - 2", "raíz de un número negativo"),
        ("max(1, 2)", ",", "punto y coma"),
        ("2 ancho", "ancho", "escriba * delante"),
        ("1.250 kN * 2", "1.250", "dos maneras"),
        ("si(ancho > 0; 1 m; 1 kN)", "1 kN", "una fuerza"),
        ("cos(30)", "30", "radianes"),
        ("ceil(ancho)", "ancho", "necesita un número"),
        ("9^9^9", "9^9^9", "desmesurado"),
        ("{muro.m.base}", "{muro", "ningún resultado"),
    ];
    for (formula, piece, words) in cases {
        values(&format!("x = \"{formula}\""))
            .refused_with(&[words, &format!("p.toml:4:{}", 6 + formula.find(piece).unwrap())]);
    }
    values("x = \"y\"\ny = \"{calculo.d.z}\"\n[calculo.d.valores]\nz = \"{calculo.c.x}\"")
        .refused_with(&["x → y → z → x"]);
    values("x = { formula = \"ancho^2\", unidad = \"cm\" }").refused_with(&["no se mide en cm"]);
    assert!(values("d = \"1 m\"\nx = \"2 d\"").stderr.contains("se lee como unidad"));
}

#[test]
fn depth_and_length_have_limits_and_a_long_chain_has_none() {
    for formula in ["(".repeat(3000), "-".repeat(3000), "2^".repeat(1500), "1/".repeat(1500) + "1", "abs(".repeat(900)]
    {
        values(&format!("x = \"{formula}\"")).refused_with(&["32 niveles"]);
    }
    values(&format!("x = \"{}1\"", "1+".repeat(2500))).refused_with(&["4000 caracteres"]);
    let chain: String = (0..990).map(|link| format!("v{link} = \"v{} + 1\"\n", link + 1)).collect();
    assert_eq!(Results::of(&format!("formato = 1\n[calculo.c.valores]\n{chain}v990 = 0")).value("calculo.c.v0"), 990.0);
}

#[test]
fn the_manual_teaches_a_calculation_that_explains_itself_and_shows_in_a_diff() {
    let project = format!("{WALL}{}", example("docs/calculations.md", "toml", 0));
    let scratch = Scratch::with("muro.toml", &project);
    assert_eq!(scratch.run(&["build", "muro.toml"]).status, 0);
    assert_shown("docs/calculations.md", &scratch, &["explain", "muro.toml", "calculo.placa.sigma_c"]);
    scratch.run(&["explain", "muro.toml", "calculo.placa.sigma"]).refused_with(&["sigma_c"]);
    scratch.write("nuevo.toml", project.replace("N / a^2", "1,1 * N / a^2").replace("0,25 m", "25 cm"));
    assert!(scratch.run(&["diff", "muro.toml", "nuevo.toml"]).stdout.contains("por calculo.placa.sigma_c.formula\n"));
}

#[test]
fn the_manual_teaches_a_house_style_and_a_template() {
    let scratch = Scratch::with("p.toml", format!("{WALL}{}", example("docs/templates.md", "toml", 0)));
    scratch.write("logo.svg", std::fs::read(repository("fixtures/apoyo/logo.svg")).unwrap());
    assert_eq!(scratch.run(&["templates", "plantillas"]).status, 0);
    scratch.run(&["templates", "plantillas"]).refused_with(&["ya existe"]);
    scratch.write("plantillas/conclusiones.typ.j2", example("docs/templates.md", "jinja", 0));
    let built = scratch.run(&["build", "p.toml"]);
    assert!(built.status == 0 && !built.stderr.contains("composición"), "{built:#?}");
    let text = pdf_text(&scratch.path("out/p.pdf"));
    assert!(
        ["Página 42 de", "V. Muro de contención", "la zapata mide 3,20 m"].iter().all(|words| text.contains(words)),
        "{text}"
    );
}

#[test]
fn a_broken_template_names_its_line_and_none_reads_outside_the_folder() {
    let scratch =
        Scratch::with("obra/p.toml", "formato = 1\ndocumento.plantillas = \"propias\"\ntexto.t.contenido = \"Hola\"");
    scratch.write("secreto.txt", "secreto");
    let lines = [
        "{% if %}",
        "{{ documento.nada }}",
        "{{ capitulos[0].r.v(\"nada\") }}",
        "Texto {{ documento.titulo }} #nada(1)",
        "#strong[sin cerrar",
        "{% include \"../../secreto.txt\" %}",
        "#read(\"../secreto.txt\")",
        "#read(\"/secreto.txt\")",
    ];
    for line in lines {
        scratch.write("obra/propias/texto.typ.j2", format!("Una línea\n\n{line}\nY otra\n"));
        scratch.run(&["build", "obra/p.toml"]).refused_with(&["propias/texto.typ.j2:3"]);
    }
    std::fs::rename(scratch.path("obra/propias/texto.typ.j2"), scratch.path("obra/propias/textos.typ.j2")).unwrap();
    scratch.run(&["check", "obra/p.toml"]).refused_with(&["¿quería decir «texto.typ.j2»?"]);
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(scratch.path("secreto.txt"), scratch.path("obra/propias/portada.typ.j2")).unwrap();
        scratch.run(&["check", "obra/p.toml"]).refused_with(&["fuera de la carpeta"]);
    }
    scratch.write("obra/p.toml", scratch.text("obra/p.toml").replace("propias", ".."));
    scratch.run(&["check", "obra/p.toml"]).refused_with(&["fuera de la carpeta"]);
}
