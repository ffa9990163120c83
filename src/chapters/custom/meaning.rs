//! Turns a tree into an expression of the core, as it was written and with nothing tidied away. Each piece is tested
//! as it is built, so that an error points at the piece at fault.

use super::syntax::{Condition, Fault, Form, Node, fault};
use crate::calc::unit::Family;
use crate::calc::{Dimension, Expr, Function, Quantity, Relation, Unit, intern};

/// No quantity of engineering comes near this, and its square is still a number.
const HUGE: f64 = 1e100;

#[derive(Clone, Debug)]
pub struct Meant {
    pub expr: Expr,
    pub dimension: Dimension,
    /// An angle has no dimension, yet it prints in degrees.
    pub is_angle: bool,
}

/// The condition of a `si`, which the page shows beside the branch taken.
#[derive(Clone, Debug)]
pub struct Decision {
    pub sides: [Meant; 2],
    pub relation: Relation,
}

pub struct Interpreter<'a> {
    /// A name or an id, with whether it is an angle.
    resolve: &'a dyn Fn(&Node) -> Result<Meant, Fault>,
    pub decisions: Vec<Decision>,
    /// A branch that is not taken must make sense, but it may divide by zero: that is what a condition is for.
    is_taken: bool,
}

impl Meant {
    pub fn new(expr: Expr, is_angle: bool) -> Self {
        let dimension = expr.dimension().unwrap_or(Dimension::NONE);
        Self { expr, dimension, is_angle: is_angle && dimension == Dimension::NONE }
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
fn alike<'n>(parts: impl Iterator<Item = (&'n Node, &'n Meant)>) -> Result<(), Fault> {
    let mut parts = parts.filter(|(_, part)| !part.expr.is_zero());
    let first = parts.next().map(|(_, part)| part.dimension);
    match first.zip(parts.find(|(_, part)| Some(part.dimension) != first)) {
        None => Ok(()),
        Some((first, (node, part))) => {
            let cause = format!("no se puede sumar ni comparar {} con {}", first.noun(), part.dimension.noun());
            fault(&node.at, cause, "revise las unidades de este término")
        }
    }
}

impl<'a> Interpreter<'a> {
    pub fn new(resolve: &'a dyn Fn(&Node) -> Result<Meant, Fault>) -> Self {
        Self { resolve, decisions: Vec::new(), is_taken: true }
    }

    fn all<'n>(&mut self, nodes: impl IntoIterator<Item = &'n Node>) -> Result<Vec<Meant>, Fault> {
        nodes.into_iter().map(|node| self.meaning(node)).collect()
    }

    pub fn sides(&mut self, Condition { sides, .. }: &Condition) -> Result<[Meant; 2], Fault> {
        let meant = [self.meaning(&sides[0])?, self.meaning(&sides[1])?];
        alike(sides.iter().zip(&meant)).map(|()| meant)
    }

    fn require(&self, holds: bool, node: &Node, cause: &str) -> Result<(), Fault> {
        if holds || !self.is_taken {
            Ok(())
        } else {
            fault(&node.at, cause, "revise los valores que intervienen aquí")
        }
    }

    pub fn meaning(&mut self, node: &Node) -> Result<Meant, Fault> {
        let exprs = |parts: Vec<Meant>| parts.into_iter().map(|part| part.expr);
        let meant = match &node.form {
            Form::Number(number, None) => Meant::new(Expr::Number(number.value), false),
            Form::Number(number, Some((text, unit))) => {
                let printed = Unit { label: unit_label(text), scale: unit.scale, dimension: unit.dimension };
                Meant::new(Expr::Constant(number.value, printed), unit.family == Family::Angle)
            }
            Form::Name(_) | Form::Id(_) => (self.resolve)(node)?,
            Form::Negated(inner) => {
                let inner = self.meaning(inner)?;
                Meant { expr: Expr::Negated(inner.expr.into()), ..inner }
            }
            Form::Sum(terms) => {
                let parts = self.all(terms.iter().map(|(_, term)| term))?;
                alike(terms.iter().map(|(_, term)| term).zip(&parts))?;
                let is_angle = parts.iter().any(|part| part.is_angle);
                Meant::new(Expr::Sum(terms.iter().map(|(sign, _)| *sign).zip(exprs(parts)).collect()), is_angle)
            }
            Form::Product(factors) => {
                let parts = self.all(factors)?;
                let is_angle = parts.iter().filter(|part| part.is_angle).count() == 1;
                Meant::new(Expr::Product(exprs(parts).collect()), is_angle)
            }
            Form::Quotient(pair) => {
                let (top, bottom) = (self.meaning(&pair[0])?, self.meaning(&pair[1])?);
                self.require(bottom.expr.value() != 0.0, &pair[1], "división por cero")?;
                Meant::new(Expr::Quotient(top.expr.into(), bottom.expr.into()), top.is_angle && !bottom.is_angle)
            }
            Form::Power(pair) => self.power(pair)?,
            Form::Call(function, arguments) => self.call(*function, arguments)?,
            Form::Choice(condition, branches) => self.choice(condition, branches)?,
        };
        if meant.expr.dimension().is_none_or(|dimension| !dimension.is_plausible()) {
            return fault(
                &node.at,
                "este resultado no tiene unas unidades con sentido",
                "divida antes por la unidad que supone la fórmula: (fck / 1 MPa)^0,3",
            );
        }
        self.require(meant.expr.value().abs() < HUGE, node, "este resultado es desmesurado").map(|()| meant)
    }

    fn power(&mut self, [base_node, exponent_node]: &[Node; 2]) -> Result<Meant, Fault> {
        let (base, exponent) = (self.meaning(base_node)?, self.meaning(exponent_node)?);
        if exponent.dimension != Dimension::NONE {
            return fault(&exponent_node.at, "un exponente no puede tener unidades", "divídalo por su unidad");
        }
        let (x, power) = (base.expr.value(), exponent.expr.value());
        self.require(x >= 0.0 || power.fract() == 0.0, base_node, "raíz de un número negativo")?;
        self.require(x != 0.0 || power >= 0.0, base_node, "división por cero")?;
        Ok(Meant::new(Expr::Power(base.expr.into(), exponent.expr.into()), false))
    }

    fn call(&mut self, function: Function, nodes: &[Node]) -> Result<Meant, Fault> {
        use Function::*;
        let arguments = self.all(nodes)?;
        alike(nodes.iter().zip(&arguments))?;
        let (node, first, x) = (&nodes[0], &arguments[0], arguments[0].expr.value());
        if !matches!(function, Sqrt | Abs | Min | Max) && first.dimension != Dimension::NONE {
            let cause = format!("«{}» necesita un número, y esto es {}", function.name(), first.dimension.noun());
            return fault(&node.at, cause, "divídalo por su unidad");
        }
        if matches!(function, Sin | Cos | Tan) && !first.is_angle && x.abs() > 7.0 && self.is_taken {
            return fault(
                &node.at,
                "un ángulo sin unidad está en radianes, y este pasa de una vuelta",
                "escríbalo como 30°, o multiplíquelo por 1 rad",
            );
        }
        match function {
            Sqrt => self.require(x >= 0.0, node, "raíz de un número negativo")?,
            Ln | Log10 => self.require(x > 0.0, node, "logaritmo de un número que no es positivo")?,
            Asin | Acos => self.require(x.abs() <= 1.0, node, "ningún ángulo tiene este seno o este coseno")?,
            Tan => self.require(libm::cos(x).abs() > 1e-12, node, "la tangente de un ángulo recto no existe")?,
            _ => {}
        }
        let is_angle = matches!(function, Asin | Acos | Atan)
            || (matches!(function, Abs | Min | Max) && arguments.iter().any(|one| one.is_angle));
        Ok(Meant::new(Expr::Call(function, arguments.into_iter().map(|one| one.expr).collect()), is_angle))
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
        alike(branches.iter().zip(&both))?;
        let [taken, other] = if holds { both } else { [both[1].clone(), both[0].clone()] };
        // A bare zero takes the units of the other branch.
        let unit = Unit { label: intern(&other.dimension.label()), scale: 1.0, dimension: other.dimension };
        Ok(if taken.expr.is_zero() && other.dimension != Dimension::NONE {
            Meant::new(Expr::Constant(0.0, unit), false)
        } else {
            taken
        })
    }
}
