//! Two-way rows with a column for each direction, and Cube's row for each.

use truckway_netio::{Inputs, Severity, Source};

use crate::support::*;

fn capacities(inputs: &Inputs) -> Vec<f64> {
    inputs
        .network
        .links()
        .iter()
        .map(|link| link.capacity)
        .collect()
}

#[test]
fn paired_columns_give_each_direction_its_values() {
    for header in [
        "from,to,direction,capacity_ab,capacity_ba,time_ab,time_ba",
        "from_node_id,to_node_id,Dir,AB_CAP,BA_CAP,AB FFTime (min),BA FFTime (min)",
        "a_node,b_node,dir,CAP_AB,CAP_BA,ABTIME,BATIME",
    ] {
        let rows = "1,2,0,1000,500,10,20\n2,3,1,700,,5,\n3,4,-1,0,300,0,6\n";
        let inputs = read(&network(format!("{header}\n{rows}")), "");
        assert_eq!(
            links(&inputs),
            ["1 1>2", "1:r 2>1", "2 2>3", "3 4>3"],
            "{header}"
        );
        assert_eq!(capacities(&inputs), [1000.0, 500.0, 700.0, 300.0]);
        assert_eq!(
            ["1:r", "3"].map(|id| link(&inputs, id).free_flow_time),
            [20.0, 6.0]
        );
        no_warnings(&inputs.problems);
    }
}

#[test]
fn without_a_direction_the_filled_columns_say_it() {
    let table = "from;to;fftt;cap_ab;cap_ba\n1;2;1;9,5;8\n2;3;1;7;0\n3;4;1;;6\n";
    let inputs = read(&network(table), "");
    assert_eq!(links(&inputs), ["1 1>2", "1:r 2>1", "2 2>3", "3 4>3"]);
    assert_eq!(capacities(&inputs), [9.5, 8.0, 7.0, 6.0]);
}

#[test]
fn naming_one_column_of_a_pair_names_both() {
    let table = "from,to,dir,fftt,AB_Time,BA_Time,AB_AMCAP,BA_AMCAP,AB_Flow,BA_Flow\n1,2,0,3,30,40,9,8,5,4\n";
    let inputs = read(
        &network(table),
        "columns.links.capacity = 'AB_AMCAP'\ncompare = 'flow'",
    );
    assert_eq!(capacities(&inputs), [9.0, 8.0]);
    assert_eq!(inputs.compared, [Some(5.0), Some(4.0)]);
    assert_eq!(link(&inputs, "1:r").free_flow_time, 3.0);
}

#[test]
fn attributes_may_be_paired_too() {
    let sources = network("id,from,to,dir,fftt,capacity\nx,1,2,0,1,9\n")
        .with_link_attributes(Source::bytes("lanes", "link_id,AB_Lanes,BA_Lanes\nx,3,1\n"));
    let inputs = read(&sources, "");
    assert_eq!(["x", "x:r"].map(|id| link(&inputs, id).lanes), [3, 1]);
}

#[test]
fn a_missing_direction_is_an_error_in_its_column() {
    let table = "from,to,dir,fftt,cap_ab,cap_ba\n1,2,0,1,9,\n";
    refused(
        &network(table),
        "",
        &["line 2, column cap_ba", "no capacity"],
    );
}

#[test]
fn cube_rows_are_not_doubled() {
    let rows = "1,2,0,9,1\n2,1,0,9,1\n2,3,0,9,1\n3,4,0,9,1\n4,1,0,9,1\n";
    let inputs = read(&network(format!("A,B,DIR,CAPACITY,TIME\n{rows}")), "");
    assert_eq!(inputs.network.link_count(), 5);
    says(
        &inputs.problems,
        Severity::Assumption,
        "each direction has its own row",
    );
    // Elsewhere, a few such rows are two roads between the same junctions.
    let count = |rows: &str| {
        read(&network(format!("from,to,dir,capacity,time\n{rows}")), "")
            .network
            .link_count()
    };
    assert_eq!([rows, &rows[..20]].map(count), [10, 2]);
}

#[test]
fn a_direction_that_gmns_does_not_read_earns_a_warning() {
    let with = |cell: &str| {
        let table = format!(
            "from_node_id,to_node_id,length,free_speed,capacity,lanes,dir\n1,2,900,50,9,1,{cell}\n"
        );
        read(&network(table), "").problems
    };
    says(&with("0"), Severity::Warning, "not read: dir");
    no_warnings(&with("NB"));
}

#[test]
fn cube_may_give_both_directions_one_id() {
    let inputs = read(&network("A,B,ID,CAPACITY,TIME\n1,2,7,9,1\n2,1,7,9,1\n"), "");
    assert_eq!(links(&inputs), ["7 1>2", "7:2 2>1"]);
}
