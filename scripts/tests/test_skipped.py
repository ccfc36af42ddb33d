from test import skipped_in_rust

OUTPUT = """\
---- published::sioux_falls stdout ----
skipped: TRUCKWAY_DATA is not set

---- tables::notes stdout ----
a row was skipped: it is a note

test result: ok. 2 passed
skipped: models is missing
"""


def test_skipped_rust_tests_are_named() -> None:
    assert list(skipped_in_rust(OUTPUT.splitlines())) == [
        "published::sioux_falls: TRUCKWAY_DATA is not set",
        "a test: models is missing",
    ]
