//! Arithmetic that users type, compiled once to a list of operations on a stack.

use arrayvec::ArrayVec;

use crate::base::error_kind;

/// In characters.
pub const MAX_LENGTH: usize = 200;
/// Of brackets, functions, powers and signs.
const MAX_NESTING: usize = 16;
/// Each level of nesting can leave a function's argument, a sum and a product waiting.
const STACK_SIZE: usize = 3 * MAX_NESTING + 4;
const MAX_TERMS: usize = 16;

/// A name that a formula may use for a number.
pub struct Term {
    pub name: &'static str,
    pub meaning: &'static str,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at character {}, {cause}", .position + 1)]
pub struct FormulaError {
    /// How many characters come before the fault.
    pub position: usize,
    pub cause: String,
}

error_kind!(FormulaError, Usage);

#[derive(Clone, Copy, Debug)]
enum Operation {
    Number(f32),
    /// By its place among the terms that are used.
    Term(usize),
    Negate,
    Binary(fn(f32, f32) -> f32),
}

#[derive(Clone, Debug, Default)]
pub struct Formula {
    operations: Vec<Operation>,
    /// Places in the list of terms that the formula was compiled with.
    used_terms: ArrayVec<usize, MAX_TERMS>,
}

impl Formula {
    /// There must be at most 16 `terms`.
    pub fn compile(text: &str, terms: &[Term]) -> Result<Self, FormulaError> {
        let characters: Vec<char> = text.chars().take(MAX_LENGTH + 1).collect();
        let mut parser = Parser { characters, position: 0, nesting: 0, terms, formula: Self::default() };
        if parser.characters.len() > MAX_LENGTH {
            parser.position = MAX_LENGTH;
            return Err(parser.fault(format!("the formula passes the limit of {MAX_LENGTH} characters")));
        }
        parser.sum()?;
        match parser.peek() {
            None => Ok(parser.formula),
            Some(')') => Err(parser.fault("this bracket closes nothing")),
            Some(_) => Err(parser.fault("expected one of + - * / ^")),
        }
    }

    pub fn uses(&self, term: usize) -> bool {
        self.used_terms.contains(&term)
    }

    /// Asks `value_of` once for each term that the formula uses. What is not a number, such as 0 / 0,
    /// counts as infinitely large.
    pub fn evaluate(&self, mut value_of: impl FnMut(usize) -> f32) -> f32 {
        let mut values = [0.0; MAX_TERMS];
        for (value, &term) in values.iter_mut().zip(&self.used_terms) {
            *value = value_of(term);
        }
        let mut stack = [0.0; STACK_SIZE];
        let mut top = 0;
        for &operation in &self.operations {
            match operation {
                Operation::Number(number) => {
                    stack[top] = number;
                    top += 1;
                }
                Operation::Term(place) => {
                    stack[top] = values[place];
                    top += 1;
                }
                Operation::Negate => stack[top - 1] = -stack[top - 1],
                Operation::Binary(combine) => {
                    top -= 1;
                    stack[top - 1] = combine(stack[top - 1], stack[top]);
                }
            }
        }
        if stack[0].is_nan() { f32::INFINITY } else { stack[0] }
    }
}

/// Recursive descent, with a method for each level of precedence.
struct Parser<'a> {
    characters: Vec<char>,
    position: usize,
    nesting: usize,
    terms: &'a [Term],
    formula: Formula,
}

impl Parser<'_> {
    fn fault(&self, cause: impl Into<String>) -> FormulaError {
        FormulaError { position: self.position, cause: cause.into() }
    }

    /// The next character that is not a space. Signs from a word processor read like those of a keyboard.
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.characters.get(self.position).map(|&character| match character {
            '−' | '–' => '-',
            '×' | '·' => '*',
            '÷' => '/',
            _ => character,
        })
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> String {
        let taken: String =
            self.characters[self.position..].iter().take_while(|&&character| is_wanted(character)).collect();
        self.position += taken.chars().count();
        taken
    }

    fn takes(&mut self, wanted: char) -> bool {
        let is_next = self.peek() == Some(wanted);
        self.position += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, wanted: char, cause: &str) -> Result<(), FormulaError> {
        if self.takes(wanted) { Ok(()) } else { Err(self.fault(cause)) }
    }

    /// Parses the right operand of `combine`.
    fn binary(
        &mut self,
        operand: fn(&mut Self) -> Result<(), FormulaError>,
        combine: fn(f32, f32) -> f32,
    ) -> Result<(), FormulaError> {
        operand(self)?;
        self.formula.operations.push(Operation::Binary(combine));
        Ok(())
    }

    fn sum(&mut self) -> Result<(), FormulaError> {
        self.product()?;
        loop {
            if self.takes('+') {
                self.binary(Self::product, |a, b| a + b)?;
            } else if self.takes('-') {
                self.binary(Self::product, |a, b| a - b)?;
            } else {
                return Ok(());
            }
        }
    }

    fn product(&mut self) -> Result<(), FormulaError> {
        self.factor()?;
        loop {
            if self.takes('*') {
                self.binary(Self::factor, |a, b| a * b)?;
            } else if self.takes('/') {
                self.binary(Self::factor, |a, b| a / b)?;
            } else {
                return Ok(());
            }
        }
    }

    /// As in mathematics, -2^2 is -4 and 2^3^2 is 512. All nesting passes through here.
    fn factor(&mut self) -> Result<(), FormulaError> {
        if self.nesting > MAX_NESTING {
            return Err(self.fault(format!("the formula is nested past the limit of {MAX_NESTING} levels")));
        }
        self.nesting += 1;
        if self.takes('-') {
            self.factor()?;
            self.formula.operations.push(Operation::Negate);
        } else {
            self.operand()?;
            if self.takes('^') {
                self.binary(Self::factor, f32::powf)?;
            }
        }
        self.nesting -= 1;
        Ok(())
    }

    fn operand(&mut self) -> Result<(), FormulaError> {
        if self.takes('(') {
            self.sum()?;
            return self.expect(')', "expected a closing bracket");
        }
        let start = self.position;
        let word = self.take_while(|character| character.is_alphanumeric() || matches!(character, '.' | '_'));
        let fault = |cause: String| FormulaError { position: start, cause };
        let name = word.to_lowercase().replace("colour", "color");
        let operation =
            match name.as_str() {
                "" => return Err(self.fault("expected a number, a term or a bracket")),
                "min" => return self.arguments(f32::min),
                "max" => return self.arguments(f32::max),
                _ if name.starts_with(|first: char| first.is_ascii_digit() || first == '.') => {
                    let number = name.parse().ok().filter(|number: &f32| number.is_finite());
                    Operation::Number(number.ok_or_else(|| {
                        fault(format!("\"{word:.20}\" is not a number; a product needs a *"))
                    })?)
                }
                _ => {
                    let term = self.terms.iter().position(|term| term.name == name).ok_or_else(|| {
                        let names: Vec<&str> = self.terms.iter().map(|term| term.name).collect();
                        fault(format!("\"{word:.20}\" is not one of the terms {}", names.join(", ")))
                    })?;
                    let used = &mut self.formula.used_terms;
                    if !used.contains(&term) {
                        used.push(term);
                    }
                    Operation::Term(used.iter().take_while(|&&other| other != term).count())
                }
            };
        self.formula.operations.push(operation);
        Ok(())
    }

    /// Two or more, in brackets.
    fn arguments(&mut self, combine: fn(f32, f32) -> f32) -> Result<(), FormulaError> {
        self.expect('(', "expected an opening bracket, as in min(a, b)")?;
        self.sum()?;
        self.expect(',', "expected a comma, as in min(a, b)")?;
        self.binary(Self::sum, combine)?;
        while self.takes(',') {
            self.binary(Self::sum, combine)?;
        }
        self.expect(')', "expected a closing bracket")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TERMS: [Term; 2] = [Term { name: "colors", meaning: "" }, Term { name: "radius", meaning: "" }];

    fn value(text: &str) -> f32 {
        Formula::compile(text, &TERMS).unwrap().evaluate(|term| [3.0, 5.0][term])
    }

    #[test]
    fn arithmetic_follows_the_usual_rules() {
        for (text, expected) in [
            ("colors + 2 * radius", 13.0),
            ("(Colours + 2) × RADIUS", 25.0),
            ("10 - 4 - 3", 3.0),
            ("12 / 3 / 2", 2.0),
            ("-2^2", -4.0),
            ("2^3^2", 512.0),
            ("2^-1 + .25", 0.75),
            ("min(radius, 4, colors) + max(1, -radius)", 4.0),
            ("0 / 0", f32::INFINITY),
        ] {
            assert_eq!(value(text), expected, "{text}");
        }
    }

    #[test]
    fn only_the_terms_in_use_are_computed_and_each_once() {
        let mut asked = Vec::new();
        Formula::compile("radius * radius", &TERMS).unwrap().evaluate(|term| {
            asked.push(term);
            0.0
        });
        assert_eq!(asked, [1]);
    }

    #[test]
    fn a_fault_is_reported_at_its_character() {
        for (text, position, cause) in [
            ("", 0, "expected a number"),
            ("1 + radios", 4, "not one of the terms colors, radius"),
            ("2 radius", 2, "expected one of"),
            ("2radius", 0, "needs a *"),
            ("1 × (2 +", 8, "expected a number"),
            ("(1 + 2", 6, "closing bracket"),
            ("1) + 2", 1, "closes nothing"),
            ("min(1)", 5, "comma"),
            ("1e99", 0, "not a number"),
            (&"1+".repeat(5000), MAX_LENGTH, "200 characters"),
            (&"(".repeat(99), MAX_NESTING + 1, "16 levels"),
        ] {
            let error = Formula::compile(text, &TERMS).unwrap_err();
            assert!(error.position == position && error.cause.contains(cause), "{text}: {error}");
        }
    }

    #[test]
    fn the_deepest_formula_fits_the_stack() {
        assert_eq!(
            value(&format!("{}0+1*1{}", "0+1*min(9,".repeat(MAX_NESTING), ")".repeat(MAX_NESTING))),
            1.0
        );
    }
}
