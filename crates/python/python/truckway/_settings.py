"""The study keys as keywords, for editors and type checkers. The native module checks them."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, TypeAlias, TypedDict

Path: TypeAlias = str | PathLike[str]

Id: TypeAlias = int | str

# A path, a pandas, geopandas or polars frame, a mapping or array of columns, or a list of records.
Table: TypeAlias = Any


class Settings(TypedDict, total=False):
    """The keywords of every job: the keys of a study file, and `zones`.

    `truckway design --help` and its siblings describe each as a flag. A job ignores the keys
    that don't bear on it, and None unsets a key of the study file.
    """

    zones: Iterable[Id] | None

    # scripts/python_settings.py writes the rest.
    network: Table
    demand: Table
    tasks: Table
    nodes: Table
    link_attributes: Table
    turns: Table
    link_types: Table
    classes: Sequence[Mapping[str, Any]] | None
    periods: Sequence[Mapping[str, Any]] | None
    system_optimum: bool | None
    compare: str | None
    select_link: Iterable[Id] | None
    skims: bool | None
    skims_format: str | None
    used_paths: bool | None
    reserve: Iterable[Id] | None
    design: Any
    limit: int | None
    vary: str | None
    deadline_factors: Iterable[float] | None
    max_lane_lengths: Iterable[float] | None
    method: str | None
    seed: int | None
    max_evaluations: int | None
    start: Any
    resume: bool | None
    max_stages: int | None
    max_routes: int | None
    population: int | None
    generations: int | None
    mutation_factor: float | None
    time_limit: float | None
    algorithm: str | None
    gap: float | None
    max_iterations: int | None
    lanes: int | None
    lane_capacity: float | None
    truck_time_factor: float | None
    single_lane: str | None
    mixed_allowance: float | None
    existing_links: Iterable[Id] | None
    closed_links: Iterable[Id] | None
    shared_links: Iterable[Id] | None
    deadline_factor: float | None
    max_lane_length: float | None
    lane_cost: float | None
    truck_weight: float | None
    truck_lane_capacity: float | None
    truck_pce: float | None
    demand_multiplier: float | None
    capacity_factor: float | None
    toll_factor: float | None
    distance_factor: float | None
    through_zones: str | None
    u_turns: str | None
    unlisted_turns: str | None
    delay_function: str | None
    delay_functions: Mapping[str, Any] | None
    drop_unreachable: bool | None
    length_unit: str | None
    speed_unit: str | None
    time_unit: str | None
    demand_keys: str | None
    capacity_per: str | None
    first_thru_node: int | None
    coordinates: str | None
    crs: Any
    mode: str | None
    truck_mode: str | None
    matrix: str | None
    lookup: str | None
    encoding: str | None
    decimal_mark: str | None
    ignore: Iterable[str] | None
    sheets: Mapping[str, Any] | None
    columns: Mapping[str, Any] | None
    defaults: Mapping[str, Any] | None
    out: Path | None
    title: str | None
    tile_url: str | None
    tile_attribution: str | None
    threads: int | None
