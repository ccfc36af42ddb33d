//! The three numbers that shape an evolution.

use crate::Error;

/// Keeps a mistyped population from exhausting memory.
const MAX_POPULATION: usize = 100_000;

/// The defaults are the paper's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The number of individuals, the paper's `NP`. At least 3. Default 40.
    pub population: usize,
    /// The number of generations after the first, random one: the paper's `G`. Default 90.
    pub generations: usize,
    /// The paper's `F0`: mutation's step falls from about twice this to this. Default 0.2.
    pub mutation_factor: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            population: 40,
            generations: 90,
            mutation_factor: 0.2,
        }
    }
}

impl Settings {
    /// How many designs a full run looks at. Repeats count here, but are evaluated only once.
    pub fn budget(&self) -> usize {
        self.population
            .saturating_mul(self.generations.saturating_add(1))
    }

    /// Refuses a value outside its range. Every search does this first.
    pub fn check(&self) -> Result<(), Error> {
        let (name, value, expected) = if !(3..=MAX_POPULATION).contains(&self.population) {
            ("population", self.population as f64, "from 3 to 100000")
        } else if !(self.mutation_factor > 0.0 && self.mutation_factor <= 2.0) {
            (
                "mutation_factor",
                self.mutation_factor,
                "above 0 and at most 2",
            )
        } else {
            return Ok(());
        };
        Err(Error::InvalidSetting {
            name,
            value,
            expected,
        })
    }
}
