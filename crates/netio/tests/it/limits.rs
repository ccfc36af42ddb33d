//! Inputs past the limits, and headers that claim too much, in a process with little memory.
#![cfg(target_os = "linux")]

use std::process::Command;

use truckway_netio::{Source, Sources};

use crate::support::*;

const CAP_KIB: usize = 400 << 10;

/// Runs the calling test again under the cap, and there runs `test`.
fn under_memory_cap(test: impl FnOnce()) {
    if std::env::var_os("TRUCKWAY_TEST_CAPPED").is_some() {
        return test();
    }
    let output = Command::new("sh")
        .args(["-c", &format!("ulimit -v {CAP_KIB} && exec \"$@\""), "sh"])
        .arg(std::env::current_exe().unwrap())
        .args(["--exact", std::thread::current().name().unwrap()])
        .env("TRUCKWAY_TEST_CAPPED", "1")
        .output()
        .unwrap();
    let passed = String::from_utf8_lossy(&output.stdout).contains("1 passed");
    assert!(output.status.success() && passed, "{output:?}");
}

/// Hashing so much takes seconds without optimisation.
fn unhashed(mut sources: Sources) -> Sources {
    sources.checksums = false;
    sources
}

#[test]
fn a_huge_file_is_refused_unread() {
    under_memory_cap(|| {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(3 << 30).unwrap();
        refused(&Sources::new(file.path()), "", &["more than 1 GiB"]);
        file.as_file().set_len(900 << 20).unwrap();
        refused(
            &Sources::new(file.path()),
            "",
            &["does not fit in the memory"],
        );
    });
}

#[test]
fn gzip_that_unpacks_past_the_limit_is_refused() {
    under_memory_cap(|| {
        let packed = gzip(vec![b'\n'; 1 << 20]).repeat(1_025);
        refused(&network(packed), "", &["unpacks to more than 1 GiB"]);
    });
}

#[test]
fn long_lines_and_wide_rows_are_refused() {
    under_memory_cap(|| {
        let tag = format!("<NUMBER OF LINKS> 1\n<{}>", "a ".repeat(9 << 20));
        for text in [tag, "x".repeat(17 << 20)] {
            refused(&unhashed(network(text)), "", &["bytes on one line"]);
        }
        refused(
            &network("a,".repeat(200_000)),
            "",
            &["more than 100000 columns"],
        );
    });
}

#[test]
fn claims_in_headers_take_no_memory() {
    under_memory_cap(|| {
        let claims = "<NUMBER OF ZONES> 4000000000\n<NUMBER OF NODES> 4000000000\n\
            <NUMBER OF LINKS> 99999999999999999999\n<END OF METADATA>\n";
        let roads = network(format!("{claims}1 4000000000 9 1 1 0.15 4 0 0 1;"));
        let demand = "<NUMBER OF ZONES> 4000000000\n<END OF METADATA>\nOrigin 1\n4000000000 : 5;";
        assert_eq!(
            trips(&read(&with_trips(roads, demand), "")),
            ["1>4000000000 5"]
        );
        assert_eq!(
            read(&network(workbook(&[("claims", PAIR)])), "")
                .network
                .link_count(),
            2
        );
    });
}

#[test]
fn an_omx_shape_past_the_limit_is_refused() {
    under_memory_cap(|| {
        let Source::Bytes { bytes, .. } = fixture("wide-pytables.omx").in_memory().unwrap() else {
            panic!("a file gives bytes");
        };
        let mut bytes = bytes.to_vec();
        let [real, claimed] = [1_500_u64, 2_000_000].map(|zones| zones.to_le_bytes().repeat(4));
        let at = bytes
            .windows(real.len())
            .position(|window| window == real)
            .unwrap();
        bytes[at..at + real.len()].copy_from_slice(&claimed);
        refused(
            &with_trips(network(PAIR), bytes),
            "",
            &["more than 30000 zones"],
        );
    });
}

#[test]
fn an_omx_chunk_that_would_outgrow_memory_is_refused() {
    under_memory_cap(|| {
        let claims = network(PAIR).with_demand(fixture("claims.omx"));
        refused(&claims, "matrix = 'large'", &["does not fit in the memory"]);
        refused(&claims, "matrix = 'huge'", &["bytes in one chunk"]);
    });
}

#[test]
fn text_that_would_outgrow_memory_when_decoded_is_refused() {
    under_memory_cap(|| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(file.path(), b"\xff\xfe\x00\x4e").unwrap();
        file.as_file().set_len(150 << 20).unwrap();
        refused(
            &unhashed(Sources::new(file.path())),
            "",
            &["does not fit in the memory"],
        );
    });
}
