//! A file is stored whole and checked or not at all, and the user's own are never overwritten.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::ops::ControlFlow;
use std::path::Path;
use std::thread::{self, JoinHandle};

use tempfile::tempdir;
use truckway_datasets::{Dataset, Error, Origin, StoredFile, find};

const CONTENT: &str = "abc";

/// Two files that both hold `CONTENT`.
fn toy() -> Dataset {
    let mut dataset = *find("braess").unwrap();
    let mut files = dataset.files.to_vec();
    for (file, path) in files.iter_mut().zip(["deep/toy/net.txt", "deep/trips.txt"]) {
        (file.path, file.size) = (path, 3);
        file.sha256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    }
    (dataset.folder, dataset.files) = ("Toy", files.leak());
    dataset
}

fn get(origin: &Origin, root: &Path) -> Result<Vec<StoredFile>, Error> {
    toy().get(origin, root, |_| ControlFlow::Continue(()))
}

fn listing(root: &Path) -> Vec<String> {
    let entries = root.join("Toy").read_dir().into_iter().flatten();
    let mut names: Vec<_> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

fn put(path: &Path, content: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

fn response(status: &str, length: usize, body: &str) -> String {
    format!("HTTP/1.1 {status}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n{body}")
}

/// Answers one request with each response, and returns the request lines.
fn serve(responses: Vec<String>) -> (Origin, JoinHandle<Vec<String>>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let origin = Origin::Mirror(format!("http://{}/", listener.local_addr().unwrap()));
    let answer = move |response: String| {
        let (mut stream, _) = listener.accept().unwrap();
        let lines = BufReader::new(&stream).lines().map(Result::unwrap);
        let mut head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        stream.write_all(response.as_bytes()).unwrap();
        head.swap_remove(0)
    };
    (
        origin,
        thread::spawn(|| responses.into_iter().map(answer).collect()),
    )
}

#[test]
fn a_download_asks_for_the_pinned_commit_and_reports_its_bytes() {
    let (origin, server) = serve(vec![response("200 OK", 3, CONTENT); 2]);
    let (out, mut seen) = (tempdir().unwrap(), Vec::new());
    let stored = toy().get(&origin, out.path(), |progress| {
        seen.push((progress.file, progress.bytes, progress.total_bytes));
        ControlFlow::Continue(())
    });
    for file in stored.unwrap() {
        assert_eq!(fs::read_to_string(file.path).unwrap(), CONTENT);
    }
    assert_eq!(seen, [("net.txt", 3, 6), ("trips.txt", 6, 6)]);
    assert_eq!(listing(out.path()), ["net.txt", "trips.txt"]);
    assert_eq!(
        server.join().unwrap()[0],
        "GET /bstabler/TransportationNetworks/d1639b4ef218c17928ba573e806ddf8ba5e7ae6d\
         /deep/toy/net.txt HTTP/1.1"
    );
}

#[test]
fn a_bad_download_leaves_nothing_and_the_next_try_finishes() {
    let good = response("200 OK", 3, CONTENT);
    for (bad, cause) in [
        (response("404 Not Found", 0, ""), "404"),
        (response("200 OK", 3, "abd"), "checksum"),
        (response("200 OK", 5, "abcde"), "checksum"),
        (response("200 OK", 3, "ab"), "trips.txt"),
    ] {
        let (origin, server) = serve(vec![good.clone(), bad, good.clone()]);
        let out = tempdir().unwrap();
        let error = get(&origin, out.path()).unwrap_err();
        assert!(matches!(error, Error::Download { .. }) && !error.is_bad_input());
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(listing(out.path()), ["net.txt"]);

        let stored = get(&origin, out.path()).unwrap();
        assert_eq!(
            [stored[0].was_present, stored[1].was_present],
            [true, false]
        );
        server.join().unwrap();
    }
}

#[test]
fn https_to_a_server_without_it_is_an_error() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let origin = Origin::Mirror(format!("https://{}", listener.local_addr().unwrap()));
    let server = thread::spawn(move || {
        let (stream, _) = listener.accept().unwrap();
        BufReader::new(stream).fill_buf().unwrap()[0]
    });
    let error = get(&origin, tempdir().unwrap().path()).unwrap_err();
    assert!(matches!(error, Error::Download { .. }), "{error}");
    assert_eq!(
        server.join().unwrap(),
        22,
        "the type of a TLS handshake record"
    );
}

#[test]
fn a_copy_finds_the_files_in_each_layout() {
    for places in [
        ["deep/toy/net.txt", "deep/trips.txt"],
        ["Toy/net.txt", "Toy/trips.txt"],
        ["net.txt", "trips.txt"],
    ] {
        let (from, out) = (tempdir().unwrap(), tempdir().unwrap());
        for place in places {
            put(&from.path().join(place), CONTENT);
        }
        get(&Origin::Folder(from.path().into()), out.path()).unwrap();
        assert_eq!(listing(out.path()), ["net.txt", "trips.txt"]);
    }
}

#[test]
fn wrong_missing_and_edited_files_are_bad_input() {
    let (from, out) = (tempdir().unwrap(), tempdir().unwrap());
    let refusal = |root: &Path| {
        let error = get(&Origin::Folder(from.path().into()), root).unwrap_err();
        assert!(error.is_bad_input(), "{error}");
        error
    };
    assert!(matches!(refusal(out.path()), Error::NotInFolder { .. }));
    let (source, edited) = (from.path().join("net.txt"), out.path().join("Toy/net.txt"));
    put(&source, "abc\r\n");
    assert!(matches!(refusal(out.path()), Error::WrongCopy { .. }));
    assert_eq!(out.path().read_dir().unwrap().count(), 0);

    put(&source, CONTENT);
    put(&edited, "mine");
    assert!(matches!(refusal(out.path()), Error::Occupied(_)));
    assert_eq!(fs::read_to_string(&edited).unwrap(), "mine");
    assert!(matches!(refusal(&edited), Error::Io { .. }));
}

#[test]
fn the_observer_can_stop_a_transfer() {
    let (from, out) = (tempdir().unwrap(), tempdir().unwrap());
    put(&from.path().join("net.txt"), CONTENT);
    let origin = Origin::Folder(from.path().into());
    let stopped = toy().get(&origin, out.path(), |_| ControlFlow::Break(()));
    assert!(matches!(stopped, Err(Error::Interrupted)));
    assert_eq!(listing(out.path()), [""; 0]);
}
