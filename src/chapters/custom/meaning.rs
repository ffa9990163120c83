//! Turns a tree into an expression of the core, as it was written and with nothing tidied away. Each piece is tested
//! as it is built, so that an error points at the piece at fault.

use super::sense::{self, Factor, Objection, Part, Sense};
use super::syntax::{Condition, Fault, Form, Node, fault};
use crate::calc::unit::DEGREES;
use crate::calc::{Dimension, Expr, Function, Quantity, Relation, Sign, Unit, intern};
use crate::diagnostic::Problem;

/// No quantity of engineering comes near this, and its square is still a number.
const HUGE: f64 = 1e100;
const DIVIDE_FIRST: &str = "divida antes por la unidad que supone la fórmula, como en (fck / 1 MPa)^(2/3)";

#[derive(Clone, Debug)]
pub struct Meant {
    pub expr: Expr,
    pub dimension: Dimension,
    pub sense: Sense,
}

/// The condition of a `si`, or an end of the stretch of an `interp`, which the page shows before the line.
#[derive(Clone, Debug)]
pub struct Decision {
    pub sides: [Meant; 2],
    pub relation: Relation,
}

pub struct Interpreter<'a> {
    /// A name or an id, with its sense.
    resolve: &'a dyn Fn(&Node) -> Result<Meant, Fault>,
    pub decisions: Vec<Decision>,
    /// What may not be read as it was meant.
    pub doubts: Vec<Problem>,
    /// A branch that is not taken must make sense, but it may divide by zero: that is what a condition is for.
    is_taken: bool,
}

impl Meant {
    pub fn new(expr: Expr, sense: Sense) -> Self {
        let dimension = expr.dimension().unwrap_or(Dimension::NONE);
        Self { expr, dimension, sense: if dimension == Dimension::NONE { sense } else { Sense::Measured } }
    }

    pub fn part(&self) -> Part {
        let unsigned = if let Expr::Negated(inner) = &self.expr { inner } else { &self.expr };
        Part { value: self.expr.value(), sense: self.sense, is_literal: unsigned.is_literal() }
    }

    pub fn quantity(&self) -> Option<Quantity> {
        if let Expr::Named(quantity) = self.expr { Some(quantity) } else { None }
    }
}

/// `kN/m3` as `kN/m³`.
pub fn unit_label(written: &str) -> &'static str {
    let signs = [("^", ""), ("2", "²"), ("3", "³"), ("4", "⁴"), ("*", "·"), ("⋅", "·"), ("º", "°"), ("˚", "°")];
    intern(&signs.into_iter().fold(written.trim().to_owned(), |text, (typed, sign)| text.replace(typed, sign)))
}

/// Refuses parts whose dimensions differ. A bare zero suits any.
fn same_dimension<'n>(parts: impl Iterator<Item = (&'n Node, &'n Meant)>) -> Result<(), Fault> {
    let mut parts = parts.filter(|(_, part)| !part.expr.is_zero());
    let first = parts.next().map(|(_, part)| part.dimension);
    match first.zip(parts.find(|(_, part)| Some(part.dimension) != first)) {
        None => Ok(()),
        Some((first, (node, part))) => {
            let cause = format!("no se puede sumar ni comparar {} con {}", first.noun(), part.dimension.noun());
            let is_whole = first.is_whole() && part.dimension.is_whole();
            fault(&node.at, cause, if is_whole { "revise las unidades de este término" } else { DIVIDE_FIRST })
        }
    }
}

impl<'a> Interpreter<'a> {
    pub fn new(resolve: &'a dyn Fn(&Node) -> Result<Meant, Fault>) -> Self {
        Self { resolve, decisions: Vec::new(), doubts: Vec::new(), is_taken: true }
    }

    /// An empirical rule that is fed units gives a figure that depends on the base units.
    pub fn doubt_dimension(&mut self, dimension: Dimension) {
        let cause =
            || format!("el resultado sale en {}, como el de una fórmula empírica con unidades", dimension.label());
        if dimension.has_force() && dimension.time() == -2.0 {
            let cause = "una fuerza se multiplica por una aceleración";
            self.doubts.push(Problem::new(cause, "kg, t y g ya son pesos: no los multiplique por la gravedad"));
        }
        self.doubts.extend((!dimension.is_whole()).then(|| Problem::new(cause(), DIVIDE_FIRST)));
    }

    pub fn raise(&mut self, node: &Node, objection: Option<Objection>) -> Result<(), Fault> {
        match objection {
            Some(Objection::Refusal(problem)) => return Err((node.at.clone(), problem)),
            Some(Objection::Doubt(problem)) if !self.doubts.contains(&problem) => self.doubts.push(problem),
            _ => {}
        }
        Ok(())
    }

    /// The sense of parts that must be of one kind.
    fn alike(&mut self, nodes: &[&Node], parts: &[Meant], is_sum: bool) -> Result<Sense, Fault> {
        same_dimension(nodes.iter().copied().zip(parts))?;
        let (sense, objections) = sense::of_alike(&parts.iter().map(Meant::part).collect::<Vec<_>>(), is_sum);
        objections.into_iter().try_for_each(|(position, objection)| self.raise(nodes[position], Some(objection)))?;
        Ok(sense)
    }

    fn all<'n>(&mut self, nodes: impl IntoIterator<Item = &'n Node>) -> Result<Vec<Meant>, Fault> {
        nodes.into_iter().map(|node| self.meaning(node)).collect()
    }

    pub fn sides(&mut self, Condition { sides, .. }: &Condition) -> Result<[Meant; 2], Fault> {
        let meant = [self.meaning(&sides[0])?, self.meaning(&sides[1])?];
        self.alike(&sides.each_ref(), &meant, false).map(|_| meant)
    }

    fn require(&self, holds: bool, node: &Node, cause: &str) -> Result<(), Fault> {
        if holds || !self.is_taken {
            Ok(())
        } else {
            fault(&node.at, cause, "revise los valores que intervienen aquí")
        }
    }

    pub fn meaning(&mut self, node: &Node) -> Result<Meant, Fault> {
        let meant = match &node.form {
            Form::Number(number, None) => Meant::new(Expr::Number(number.value), Sense::of_number(number.value)),
            Form::Number(number, Some((text, unit))) => {
                let printed = Unit { label: unit_label(text), scale: unit.scale, dimension: unit.dimension };
                Meant::new(Expr::Constant(number.value, printed), Sense::of_unit(printed, unit.family))
            }
            Form::Name(_) | Form::Id(_) => (self.resolve)(node)?,
            Form::Negated(inner) => {
                let inner = self.meaning(inner)?;
                Meant { expr: Expr::Negated(inner.expr.into()), ..inner }
            }
            Form::Sum(terms) => {
                let nodes: Vec<_> = terms.iter().map(|(_, term)| term).collect();
                let parts = self.all(nodes.iter().copied())?;
                let sense = self.alike(&nodes, &parts, true)?;
                let terms = terms.iter().zip(parts).map(|((sign, _), part)| (*sign, part.expr));
                Meant::new(Expr::Sum(terms.collect()), sense)
            }
            Form::Product(_) | Form::Quotient(_) => {
                let mut factors = Vec::new();
                let expr = self.chain(node, false, &mut factors)?;
                let (sense, objection) =
                    sense::of_product(&factors, expr.value(), expr.dimension() != Some(Dimension::NONE));
                self.raise(node, objection)?;
                Meant::new(expr, sense)
            }
            Form::Power(pair) => self.power(pair)?,
            Form::Call(function, arguments) => self.call(*function, arguments)?,
            Form::Choice(condition, branches) => self.choice(condition, branches)?,
            Form::Interpolation(arguments) => self.interpolation(arguments)?,
        };
        self.require_sound(&meant.expr, node).map(|()| meant)
    }

    fn require_sound(&self, expr: &Expr, node: &Node) -> Result<(), Fault> {
        if expr.dimension().is_none_or(|dimension| !dimension.is_plausible()) {
            return fault(&node.at, "este resultado no tiene unas unidades con sentido", DIVIDE_FIRST);
        }
        self.require(expr.value().abs() < HUGE, node, "este resultado es desmesurado")
    }

    /// Products and quotients within one another, whose `factors` are judged together.
    fn chain(&mut self, node: &Node, divides: bool, factors: &mut Vec<Factor>) -> Result<Expr, Fault> {
        let expr = match &node.form {
            Form::Product(nodes) => {
                Expr::Product(nodes.iter().map(|node| self.chain(node, divides, factors)).collect::<Result<_, _>>()?)
            }
            Form::Quotient(pair) => {
                let (top, bottom) = (self.chain(&pair[0], divides, factors)?, self.chain(&pair[1], !divides, factors)?);
                self.require(bottom.value() != 0.0, &pair[1], "división por cero")?;
                Expr::Quotient(top.into(), bottom.into())
            }
            _ => {
                let meant = self.meaning(node)?;
                factors.push(Factor { part: meant.part(), divides });
                return Ok(meant.expr);
            }
        };
        self.require_sound(&expr, node).map(|()| expr)
    }

    fn power(&mut self, [base_node, exponent_node]: &[Node; 2]) -> Result<Meant, Fault> {
        let (base, exponent) = (self.meaning(base_node)?, self.meaning(exponent_node)?);
        if exponent.dimension != Dimension::NONE {
            return fault(&exponent_node.at, "un exponente no puede tener unidades", "divídalo por su unidad");
        }
        let unsigned = if let Expr::Negated(inner) = &exponent.expr { inner } else { &exponent.expr };
        if matches!(unsigned, Expr::Constant(_, unit) if unit.scale != 1.0) {
            return fault(&exponent_node.at, "esta unidad queda dentro del exponente", "escriba 5e-2 %, o 10^-2 * 5 %");
        }
        self.raise(base_node, base.part().as_number(false))?;
        self.raise(exponent_node, exponent.part().as_number(true))?;
        let (x, power) = (base.expr.value(), exponent.expr.value());
        self.require(x >= 0.0 || power.fract() == 0.0, base_node, "raíz de un número negativo")?;
        self.require(x != 0.0 || power >= 0.0, base_node, "división por cero")?;
        let sense = sense::of_power(base.part());
        Ok(Meant::new(Expr::Power(base.expr.into(), exponent.expr.into()), sense))
    }

    fn call(&mut self, function: Function, nodes: &[Node]) -> Result<Meant, Fault> {
        use Function::*;
        let arguments = self.all(nodes)?;
        let sense = self.alike(&nodes.iter().collect::<Vec<_>>(), &arguments, false)?;
        let (node, first, x) = (&nodes[0], &arguments[0], arguments[0].expr.value());
        if !matches!(function, Sqrt | Abs | Min | Max) && first.dimension != Dimension::NONE {
            let cause = format!("«{}» necesita un número, y esto es {}", function.name(), first.dimension.noun());
            return fault(&node.at, cause, "divídalo por su unidad");
        }
        let (sense, objection) = sense::of_call(function, Part { sense, ..first.part() });
        self.raise(node, objection.filter(|_| self.is_taken))?;
        match function {
            Sqrt => self.require(x >= 0.0, node, "raíz de un número negativo")?,
            Ln | Log10 => self.require(x > 0.0, node, "logaritmo de un número que no es positivo")?,
            Asin | Acos => self.require(x.abs() <= 1.0, node, "ningún ángulo tiene este seno o este coseno")?,
            Tan => self.require(libm::cos(x).abs() > 1e-12, node, "la tangente de un ángulo recto no existe")?,
            Cot => {
                self.require(libm::sin(x).abs() > 1e-12, node, "la cotangente de un ángulo nulo o llano no existe")?
            }
            _ => {}
        }
        Ok(Meant::new(Expr::Call(function, arguments.into_iter().map(|one| one.expr).collect()), sense))
    }

    /// Values of one kind, among which a bare zero takes the unit of the rest.
    fn series(&mut self, nodes: &[&Node]) -> Result<(Vec<Meant>, Sense), Fault> {
        let all = self.all(nodes.iter().copied())?;
        let (sense, dimension) =
            (self.alike(nodes, &all, false)?, all.iter().find(|one| !one.expr.is_zero()).map(|one| one.dimension));
        let typed = all.iter().find_map(|one| if let Expr::Constant(_, unit) = one.expr { Some(unit) } else { None });
        let base = dimension.filter(|dimension| *dimension != Dimension::NONE).map(|dimension| Unit {
            label: intern(&dimension.label()),
            scale: 1.0,
            dimension,
        });
        let zero = typed.or(base).map(|unit| Meant::new(Expr::Constant(0.0, unit), sense));
        Ok((all.into_iter().map(|one| zero.clone().filter(|_| one.expr.is_zero()).unwrap_or(one)).collect(), sense))
    }

    /// The formula of the stretch that x falls on.
    fn interpolation(&mut self, nodes: &[Node]) -> Result<Meant, Fault> {
        let along: Vec<_> = nodes[..1].iter().chain(nodes[1..].iter().step_by(2)).collect();
        let ((xs, _), (ys, sense)) =
            (self.series(&along)?, self.series(&nodes[2..].iter().step_by(2).collect::<Vec<_>>())?);
        let (x, xs) = (&xs[0], &xs[1..]);
        let [strict, loose] = match xs[0].expr.value() < xs[1].expr.value() {
            true => [Relation::Below, Relation::AtMost],
            false => [Relation::Above, Relation::AtLeast],
        };
        let holds = |relation: Relation, a: &Meant, b: &Meant| relation.holds(a.expr.value(), b.expr.value());
        if let Some(position) =
            xs.windows(2).position(|pair| !holds(strict, &pair[0], &pair[1])).filter(|_| self.is_taken)
        {
            return fault(
                &along[position + 2].at,
                "los puntos de «interp» no van en orden",
                "ordénelos por su x, sin repetir ninguna",
            );
        }
        let stretch = xs.windows(2).position(|pair| holds(loose, &pair[0], x) && holds(loose, x, &pair[1]));
        if stretch.is_none() && self.is_taken {
            let remedy = "añada puntos; o acótelo con min y max, si la tabla sigue constante";
            return fault(&nodes[0].at, "este valor queda fuera de la tabla, y no se extrapola", remedy);
        }
        let first = stretch.unwrap_or(0);
        if self.is_taken {
            let reversed = if loose == Relation::AtMost { Relation::AtLeast } else { Relation::AtMost };
            let bounds = [(reversed, first), (loose, first + 1)];
            self.decisions
                .extend(bounds.map(|(relation, end)| Decision { sides: [x.clone(), xs[end].clone()], relation }));
        }
        let less = |a: &Meant, b: &Meant| Expr::Sum(vec![(Sign::Plus, a.expr.clone()), (Sign::Minus, b.expr.clone())]);
        let share = Expr::Quotient(less(x, &xs[first]).into(), less(&xs[first + 1], &xs[first]).into());
        let rise = Expr::Product(vec![less(&ys[first + 1], &ys[first]), share]);
        Ok(Meant::new(Expr::Sum(vec![(Sign::Plus, ys[first].expr.clone()), (Sign::Plus, rise)]), sense))
    }

    fn choice(&mut self, condition: &Condition, branches: &[Node; 2]) -> Result<Meant, Fault> {
        let (sides, was_taken) = (self.sides(condition)?, self.is_taken);
        let holds = condition.relation.holds(sides[0].expr.value(), sides[1].expr.value());
        if was_taken {
            self.decisions.push(Decision { sides, relation: condition.relation });
        }
        let mut branch = |node: &Node, is_taken: bool| {
            self.is_taken = was_taken && is_taken;
            self.meaning(node)
        };
        let both = [branch(&branches[0], holds)?, branch(&branches[1], !holds)?];
        self.is_taken = was_taken;
        let sense = self.alike(&branches.each_ref(), &both, false)?;
        let [taken, other] = if holds { both } else { [both[1].clone(), both[0].clone()] };
        // A bare zero takes the units of the other branch.
        let unit = Unit { label: intern(&other.dimension.label()), scale: 1.0, dimension: other.dimension };
        Ok(match taken.expr.is_zero() {
            true if other.dimension != Dimension::NONE => Meant::new(Expr::Constant(0.0, unit), sense),
            true if sense.is_angle() => Meant::new(Expr::Constant(0.0, DEGREES), sense),
            _ if sense.is_angle() => Meant { sense, ..taken },
            _ => taken,
        })
    }
}
