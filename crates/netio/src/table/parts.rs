//! Joins the parts of a multi-line, which a GIS stores in any order and direction.

use std::collections::VecDeque;

use truckway_core::Point;

/// Ordering takes the square of the count, so a line with more parts keeps their order.
const MOST_ORDERED: usize = 500;

/// Gaps that add less than this share to a line's length come from rounding.
const NEGLIGIBLE_GAPS: f64 = 0.01;

pub(super) struct Line {
    pub(super) points: Vec<Point>,
    pub(super) has_gaps: bool,
}

pub(super) fn join(mut parts: Vec<Vec<Point>>) -> Line {
    parts.retain(|part| !part.is_empty());
    let is_broken = parts
        .windows(2)
        .any(|pair| pair[0].last() != pair[1].first());
    let own_length: f64 = match is_broken {
        true => parts.iter().map(|part| length(part)).sum(),
        false => 0.0,
    };
    let mut points = match parts.len() {
        1 => parts.swap_remove(0),
        ..=MOST_ORDERED if is_broken => chained(parts),
        _ => parts.concat(),
    };
    points.dedup();
    let has_gaps = is_broken && length(&points) > own_length * (1.0 + NEGLIGIBLE_GAPS);
    Line { points, has_gaps }
}

/// Grows the line at either end by the nearest part. It runs the way that most of its length does.
fn chained(mut parts: Vec<Vec<Point>>) -> Vec<Point> {
    let first = parts.remove(0);
    let mut forward_length = length(&first);
    let mut line = VecDeque::from(first);
    loop {
        let ways = (0..parts.len()).flat_map(|part| {
            [(true, true), (false, true), (true, false), (false, false)].map(|way| (part, way))
        });
        let gap = |&(part, (is_after, is_forward)): &(usize, (bool, bool))| {
            let part: &Vec<Point> = &parts[part];
            let own = part[if is_after == is_forward {
                0
            } else {
                part.len() - 1
            }];
            length(&[own, line[if is_after { line.len() - 1 } else { 0 }]])
        };
        let Some((part, (is_after, is_forward))) = ways.min_by(|a, b| gap(a).total_cmp(&gap(b)))
        else {
            break;
        };
        let mut part = parts.remove(part);
        forward_length += if is_forward {
            length(&part)
        } else {
            -length(&part)
        };
        if is_after != is_forward {
            part.reverse();
        }
        match is_after {
            true => line.extend(part),
            false => part.into_iter().for_each(|point| line.push_front(point)),
        }
    }
    let mut points = Vec::from(line);
    if forward_length < 0.0 {
        points.reverse();
    }
    points
}

fn length(points: &[Point]) -> f64 {
    let step = |pair: &[Point]| (pair[0][0] - pair[1][0]).hypot(pair[0][1] - pair[1][1]);
    points.windows(2).map(step).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_in_any_order_and_direction_give_one_line() {
        let whole = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
        for order in [
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [1, 2, 0],
            [2, 0, 1],
            [2, 1, 0],
        ] {
            for reversed in 0..=3 {
                let mut parts = order.map(|part| whole[part..part + 2].to_vec());
                parts
                    .iter_mut()
                    .skip(reversed)
                    .take(1)
                    .for_each(|part| part.reverse());
                let line = join(parts.into());
                assert_eq!((&line.points[..], line.has_gaps), (&whole[..], false));
            }
        }
    }

    #[test]
    fn a_true_gap_is_noticed() {
        let line = join(vec![
            vec![[2.0, 0.0], [3.0, 0.0]],
            vec![[0.0, 0.0], [1.0, 0.0]],
        ]);
        assert_eq!((length(&line.points), line.has_gaps), (3.0, true));
    }
}
