"""The state of a run, which is also its checkpoint."""

from __future__ import annotations

import dataclasses
import json
import os
from dataclasses import dataclass, field
from typing import Any

from bbalg.algebra.errors import BBAlgError
from bbalg.algebra.files import FilePath, checksum, read_json, write_text
from bbalg.minweight.problem import Shard

KIND = "bbalg distance checkpoint"
FORMAT = 1

# Shards are paths in a search tree. Raise this when a change to a kernel alters the trees: an
# older checkpoint then keeps its bounds and finished levels, and repeats its open level.
TREES = 1


@dataclass
class State:
    """All that a run has proved, and the shards that are left of its open level."""

    lower: int
    lower_proof: str
    witness: list[int]
    upper_proof: str
    levels: list[tuple[str, int, int]] = field(default_factory=list)
    walks: int = 0  # seeds of random information sets used so far
    method: str = ""  # of the open level, if there is one
    level: int = 0
    nodes: int = 0
    shards: list[Shard] = field(default_factory=list)

    @property
    def upper(self) -> int:
        """The weight of the witness."""
        return len(self.witness) - self.witness.count(0)


def save(path: FilePath, state: State, problem: str, trees: str) -> None:
    """Write a checkpoint atomically."""
    content = {"problem": problem, "trees": f"{TREES} {trees}", "state": dataclasses.asdict(state)}
    header = {"kind": KIND, "format": FORMAT, "checksum": checksum(content)}
    write_text(path, json.dumps(header | content))


def load(path: FilePath, problem: str, trees: str) -> State | None:
    """Return the state in a checkpoint of this problem, or None if there is none yet."""
    if not os.path.exists(path) or (os.path.isfile(path) and os.path.getsize(path) == 0):
        return None
    saved, name = read_json(path), os.fspath(path)
    if not isinstance(saved, dict) or saved.get("kind") != KIND:
        raise BBAlgError(f"{name} is not a distance checkpoint; it was left as it is")
    if saved.get("format") != FORMAT:
        raise BBAlgError(f"{name} has another format than {FORMAT}; a newer bbalg may read it")
    content: dict[str, Any] = {key: saved.get(key) for key in ("problem", "trees", "state")}
    if saved.get("checksum") != checksum(content):
        raise BBAlgError(f"the checkpoint {name} is damaged: its checksum does not match")
    if content["problem"] != problem:
        raise BBAlgError(f"the checkpoint {name} belongs to another code")
    state = State(**content["state"])
    state.levels = [tuple(level) for level in content["state"]["levels"]]
    state.shards = [tuple(shard) for shard in state.shards]
    if content["trees"] != f"{TREES} {trees}":
        state.method, state.shards = "", []
    return state
