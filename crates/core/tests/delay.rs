//! Each delay function against its published formula, and the properties that proofs rely on.

use truckway_core::{
    DelayCurve, DelayFunction, DelayTable, Link, LinkId, ModelError, Network, NodeId, Turn,
};

const CAPACITY: f64 = 800.0;

fn network(function: DelayFunction, alpha: f64, beta: f64) -> Result<Network, ModelError> {
    let link = Link::new(NodeId::new(0), NodeId::new(1), 10.0, CAPACITY).with_bpr(alpha, beta);
    let mut builder = Network::new(2, [link])?.to_builder();
    builder.set_delay_function(LinkId::new(0), function);
    builder.build()
}

fn table(points: &[[f64; 2]]) -> DelayFunction {
    DelayFunction::Table(DelayTable::new("own", points.to_vec()).unwrap())
}

/// Every built-in function, at each of these parameters that it accepts.
fn networks() -> Vec<Network> {
    let tables = [
        table(&[[0.0, 1.0], [0.6, 1.0], [1.0, 3.0], [1.5, 3.5]]),
        table(&[[0.4, 1.2], [0.9, 2.0]]),
    ];
    let functions = DelayFunction::names().filter_map(DelayFunction::named);
    let mut networks = Vec::new();
    for function in functions.chain(tables) {
        let before = networks.len();
        for alpha in [0.0, 0.15, 0.9, 4.0] {
            for beta in [0.0, 0.3, 1.0, 7.0 / 6.0, 4.0, 5.5] {
                networks.extend(network(function.clone(), alpha, beta));
            }
        }
        assert!(networks.len() > before, "{} is untested", function.name());
    }
    networks
}

fn curve(network: &Network, capacity: f64) -> DelayCurve {
    network.curve(LinkId::new(0), capacity)
}

/// Volumes that avoid the kinks.
fn volumes() -> impl Iterator<Item = f64> {
    (0..30).map(|step| 17.0 + 61.0 * f64::from(step))
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64, curve: &DelayCurve) {
    let allowed = tolerance * (1e-3 + expected.abs());
    assert!(
        (found - expected).abs() <= allowed,
        "{found} for {expected}: {curve:?}"
    );
}

#[test]
fn times_follow_the_formulas() {
    let own = table(&[[0.0, 1.0], [1.0, 2.0], [1.25, 3.0]]);
    let cases = [
        (DelayFunction::Bpr, 0.5, 2.0, [11.25, 30.0]),
        (DelayFunction::Bpr2, 0.5, 2.0, [11.25, 90.0]),
        (
            DelayFunction::Conical,
            4.0,
            1.5,
            [10.0, 45.0 + 10.0 * 18.25_f64.sqrt()],
        ),
        (DelayFunction::Akcelik, 2.0, 1_200.0, [11.0, 16.0]),
        (DelayFunction::AkcelikUnscaled, 2.0, 1.5, [11.0, 16.0]),
        (DelayFunction::Inrets, 0.4, 0.0, [15.0, 280.0]),
        (own, 0.0, 0.0, [15.0, 60.0]),
    ];
    for (function, alpha, beta, times) in cases {
        let curve = curve(&network(function, alpha, beta).unwrap(), CAPACITY);
        assert_close(curve.time(0.5 * CAPACITY), times[0], 1e-12, &curve);
        assert_close(curve.time(2.0 * CAPACITY), times[1], 1e-12, &curve);
    }
}

#[test]
fn derivatives_and_integrals_agree_with_finite_differences() {
    const STEP: f64 = 1e-3;
    let derivative = |f: &dyn Fn(f64) -> f64, at: f64| (f(at + STEP) - f(at - STEP)) / (2.0 * STEP);
    for network in networks() {
        let own = curve(&network, CAPACITY);
        assert_eq!(own.integral(0.0), 0.0, "{own:?}");
        for kink in own.kinks() {
            let across = derivative(&|v| own.integral(v), kink);
            assert_close(across, own.time(kink), 1e-4, &own);
        }
        for volume in volumes() {
            let (time, slope) = own.time_and_slope(volume);
            assert_close(derivative(&|v| own.integral(v), volume), time, 1e-6, &own);
            assert_close(derivative(&|v| own.time(v), volume), slope, 1e-5, &own);
            let at = |capacity| curve(&network, capacity).time_and_slope(volume);
            let by_capacity = own.by_capacity(volume);
            assert_close(
                derivative(&|c| at(c).0, CAPACITY),
                by_capacity.0,
                1e-5,
                &own,
            );
            assert_close(
                derivative(&|c| at(c).1, CAPACITY),
                by_capacity.1,
                1e-5,
                &own,
            );
        }
    }
}

#[test]
fn a_series_holds_within_its_radius() {
    for network in networks() {
        let curve = curve(&network, CAPACITY);
        for volume in volumes() {
            let series = curve.series(volume);
            for step in [-1.0, 1.0].map(|way| way * series.radius.min(volume)) {
                let time = series
                    .terms
                    .iter()
                    .rfold(0.0, |sum, term| sum * step + term);
                assert_close(time, curve.time(volume + step), 1e-4, &curve);
            }
        }
    }
}

#[test]
fn every_function_has_the_shape_that_proofs_assume() {
    for network in networks() {
        let (narrow, curve) = (curve(&network, 0.5 * CAPACITY), curve(&network, CAPACITY));
        let mut bends = Vec::new();
        for volume in volumes() {
            let [time, slope, bend, ..] = curve.series(volume).terms;
            assert!(
                slope >= -1e-15 && narrow.time(volume) >= time - 1e-12,
                "{curve:?}"
            );
            assert!(slope + volume * bend >= -1e-15, "{curve:?}");
            bends.push(bend);
        }
        let is_concave = bends.iter().all(|&bend| bend <= 1e-15);
        let is_convex = bends.iter().all(|&bend| bend >= -1e-15);
        assert!(
            is_convex || is_concave || curve.kinks().count() > 0,
            "{curve:?}"
        );
        for kink in curve.kinks() {
            assert_close(curve.time(kink - 1e-9), curve.time(kink), 1e-6, &curve);
        }
    }
}

#[test]
fn parameters_out_of_range_are_refused() {
    let message = |function, alpha, beta| network(function, alpha, beta).unwrap_err().to_string();
    assert!(message(DelayFunction::Conical, 1.0, 2.0).contains("alpha is 1, but must be above 1"));
    assert!(message(DelayFunction::Conical, 9.0, 9.0).contains("beta is 9"));
    assert!(message(DelayFunction::Inrets, 1.05, 0.0).contains("at most 1"));
    let falling = DelayTable::new("ramp", vec![[0.0, 1.0], [1.0, 2.0], [2.0, 1.5]]);
    let message = falling.unwrap_err().to_string();
    assert!(
        message.contains("ramp, point 3: the table falls"),
        "{message}"
    );
    assert!(DelayTable::new("ramp", vec![[0.0, 1.0]]).is_err());
}

#[test]
fn turns_must_meet_and_the_later_rule_wins() {
    let network = Network::from_arrays(&[0, 1, 1], &[1, 0, 2], &[1.0; 3], &[9.0; 3]).unwrap();
    let [out, back, on] = [0, 1, 2].map(LinkId::new);
    let mut builder = network.to_builder();
    builder.add_turn(Turn::new(out, on, 1.0));
    builder.add_turn(Turn::new(out, on, 2.0));
    builder.add_turn(Turn::new(back, out, 3.0));
    builder.ban_u_turns();
    let network = builder.clone().build().unwrap();
    assert_eq!(network.turn_penalty(out, on), 2.0);
    assert_eq!(network.turn_penalty(back, out), 3.0);
    assert_eq!(network.turn_penalty(out, back), f64::INFINITY);
    builder.add_turn(Turn::banned(on, out));
    assert!(matches!(
        builder.build(),
        Err(ModelError::InvalidTurn { .. })
    ));
}
