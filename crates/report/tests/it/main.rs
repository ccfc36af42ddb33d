//! The pages as text. `browser/report.test.js` drives them in Chromium.

mod agency;
mod run;
mod support;
mod tradeoff;
