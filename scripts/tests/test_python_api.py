import json
from collections.abc import Callable

import pytest

import python_api
import truckway


def breaks() -> list[str]:
    released = json.loads(python_api.FILE.read_text())
    return python_api.breaks(released, python_api.describe(truckway))


def test_the_released_names_and_signatures_hold() -> None:
    assert breaks() == []


@pytest.mark.parametrize(
    ("paths", "is_break"),
    [
        (lambda study=None, *, progress=None, more=1, **settings: 0, False),
        (lambda study=None, *, progress=None, more, **settings: 0, True),
        (lambda file=None, *, progress=None, **settings: 0, True),
        (lambda study=None, *, progress=True, **settings: 0, True),
        (lambda study=None, **settings: 0, True),
        (None, True),
    ],
)
def test_a_changed_signature_is_found(
    monkeypatch: pytest.MonkeyPatch, paths: Callable[..., int] | None, is_break: bool
) -> None:
    monkeypatch.setattr(truckway, "paths", paths)
    assert breaks() == ["paths"] * is_break


def test_a_lost_member_is_found(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delattr(truckway.Design, "lower_bound")
    assert breaks() == ["Design.lower_bound"]
