"""The study keys as keywords, for editors and type checkers. The native module checks them."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, TypeAlias, TypedDict

Path: TypeAlias = str | PathLike[str]

Id: TypeAlias = int | str

# A path, a DataFrame, a mapping or structured array of columns, or a list of records.
Table: TypeAlias = Any


class Settings(TypedDict, total=False):
    """The keywords of every job: the keys of a study file, and `zones`.

    `truckway design --help` and its siblings describe each as a flag. A job ignores the keys
    that don't bear on it, and None unsets a key of the study file.
    """

    title: str | None
    network: Table
    nodes: Table
    link_attributes: Table
    demand: Table
    zones: Iterable[Id] | None
    tasks: Table
    periods: Sequence[Mapping[str, Any]] | None

    lanes: int | None
    lane_capacity: float | None
    truck_time_factor: float | None
    single_lane: str | None
    closed_links: Iterable[Id] | None
    shared_links: Iterable[Id] | None
    existing_links: Iterable[Id] | None
    first_thru_node: int | None
    capacity_per: str | None
    length_unit: str | None
    speed_unit: str | None
    time_unit: str | None
    coordinates: str | None
    demand_keys: str | None
    demand_multiplier: float | None
    matrix: str | None
    lookup: str | None
    encoding: str | None
    decimal_mark: str | None
    sheets: Mapping[str, str] | None
    columns: Mapping[str, Mapping[str, str]] | None
    defaults: Mapping[str, float] | None
    deadline_factor: float | None

    toll_factor: float | None
    distance_factor: float | None
    drop_unreachable: bool | None
    algorithm: str | None
    gap: float | None
    max_iterations: int | None
    time_limit: float | None
    system_optimum: bool | None
    skims: bool | None
    used_paths: bool | None

    method: str | None
    seed: int | None
    max_evaluations: int | None
    max_routes: int | None
    population: int | None
    generations: int | None
    mutation_factor: float | None
    start: Any
    reserve: Iterable[Id] | None
    design: Any
    limit: int | None
    deadline_factors: Iterable[float] | None
    vary: str | None

    out: Path | None
    resume: bool | None
    threads: int | None
