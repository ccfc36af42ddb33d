//! The steps of one solve, by whichever algorithm.

use std::sync::Arc;

use crate::bushes::{Bushes, Context, Gaps};
use crate::link_based::Descent;
use crate::model::Model;
use crate::settings::{Algorithm, Settings};
use crate::split::Split;
use crate::state::State;
use crate::traffic::{Traffic, relative};

/// What a solve keeps from one step to the next.
pub(crate) struct Run<'a> {
    context: Context<'a>,
    algorithm: Algorithm,
    pub(crate) state: &'a mut State,
    pub(crate) traffic: Traffic,
    descent: Descent,
    pub(crate) gaps: Gaps,
    pub(crate) trees: usize,
}

impl<'a> Run<'a> {
    /// The first iteration's flows: a fresh loading, or the last flows adapted to any change.
    pub(crate) fn begin(
        model: &Arc<Model>,
        context: Context<'a>,
        settings: &Settings,
        state: &'a mut State,
    ) -> Self {
        let mut trees = 0;
        match (settings.algorithm, &*state) {
            (Algorithm::Path, State::Bushes(_)) => {}
            (Algorithm::Path, _) => {
                (*state, trees) = (State::Bushes(Bushes::load(context)), model.origins.len())
            }
            (_, State::Links(_)) => {}
            (_, State::Bushes(bushes)) => {
                *state = State::Links(Split::new(model, context, bushes).link_flows())
            }
            (_, State::Empty) => {
                let mut descent = Descent::default();
                descent.survey(model, context.costs, &state.traffic(context));
                (*state, trees) = (State::Links(descent.all_or_nothing), model.origins.len());
            }
        }
        let mut run = Self {
            context,
            algorithm: settings.algorithm,
            state,
            traffic: Traffic::default(),
            descent: Descent::default(),
            gaps: Gaps {
                target: settings.relative_gap,
                expected: 0.0,
                slow: false,
            },
            trees,
        };
        match run.state {
            State::Bushes(_) => run.improve(),
            _ => run.traffic = run.state.traffic(context),
        }
        run
    }

    /// Finds the gap of the present flows, and gives their excess cost.
    pub(crate) fn measure(&mut self) -> f64 {
        let Context { model, costs, .. } = self.context;
        let excess = match self.state {
            State::Bushes(bushes) => bushes.measure(self.context, &self.traffic, self.gaps),
            _ => self.descent.survey(model, costs, &self.traffic),
        };
        self.trees += model.origins.len();
        self.gaps.expected = relative(excess, self.traffic.scale());
        if let State::Bushes(bushes) = self.state
            && self.gaps.expected <= self.gaps.target
            && bushes.drop_circling(self.context)
        {
            self.traffic = bushes.traffic(self.context);
            return self.measure();
        }
        excess.max(0.0)
    }

    pub(crate) fn improve(&mut self) {
        let Context { model, costs, .. } = self.context;
        match self.state {
            State::Bushes(bushes) => {
                self.gaps.expected = bushes.improve(self.context, self.gaps, &mut self.trees)
            }
            State::Links(flows) => {
                *flows = self
                    .descent
                    .advance(self.algorithm, model, costs, flows, &self.traffic)
            }
            State::Empty => {}
        }
        self.traffic = self.state.traffic(self.context);
    }
}
