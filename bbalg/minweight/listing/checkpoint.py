"""The checkpoint of a listing. docs/solver.md has the format."""

import dataclasses
import json
import os
import time
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from bbalg.minweight.checkpoints.file import TREES
from bbalg.minweight.checkpoints.group import (
    are_counts,
    are_symmetries,
    describe_group,
    rebuild_group,
)
from bbalg.minweight.listing.orbits import Orbits, as_vectors, batches
from bbalg.minweight.problem import Problem, Shard
from bbalg.runtime.errors import BBAlgError, warn
from bbalg.runtime.files import FilePath, checksum, read_json, require_format, write_text

KIND = "bbalg listing checkpoint"
FORMAT = 1
PAUSE_FACTOR = 10  # after a save, so many times its duration pass before the next


@dataclass(frozen=True)
class State:
    """How far a listing is. It is replaced as a whole, so it is valid wherever Ctrl-C lands."""

    proved_to: int = 0  # all words up to this weight are listed
    method: str = ""  # of the search for the next weight, once that has begun
    tree: str = ""  # a digest of what gives its shards their meaning
    shards: tuple[Shard, ...] = ()  # that are left
    nodes: int = 0


class Saved(NamedTuple):
    """A checkpoint's content. Its problem has the symmetries with which the run began."""

    problem: Problem
    state: State
    orbits: Orbits


def read_listing(path: FilePath, problem: Problem) -> Saved | None:
    """Return the checkpoint of this problem, or None if there is none yet."""
    name = os.fspath(path)
    if not os.path.exists(path):
        return None
    if not os.path.isfile(path):
        raise BBAlgError(f"the checkpoint {name} is not a regular file")
    if os.path.getsize(path) == 0:
        return None
    file = read_json(path)
    if not isinstance(file, dict) or file.get("kind") != KIND:
        raise BBAlgError(f"{name} is not a checkpoint of a count of logicals; it was left as it is")
    require_format(file.get("format"), name, FORMAT)
    content = file.get("content")
    if not isinstance(content, dict) or file.get("checksum") != checksum(content):
        raise BBAlgError(f"the checkpoint {name} is damaged: its checksum does not match")
    try:
        stored = _stored_problem(content, problem)
        if stored is not None:
            return Saved(stored, _state(content, problem), _orbits(content, stored))
    except (KeyError, TypeError, ValueError, IndexError, OverflowError) as error:
        raise BBAlgError(f"the checkpoint {name} is damaged: {error}") from None
    raise BBAlgError(f"the checkpoint {name} belongs to another code, side or convention")


def _stored_problem(content: dict[str, Any], problem: Problem) -> Problem | None:
    generators = content["symmetries"]["generators"]
    members = rebuild_group(generators, content["symmetries"]["places"], problem.length)
    if members is None:
        return None
    stored = dataclasses.replace(problem, permutations=members)
    if content["problem"] != stored.fingerprint():
        return None
    if not are_symmetries(problem, [np.array(each) for each in generators]):
        raise ValueError("its permutations are not symmetries of this code")
    return stored


def _state(content: dict[str, Any], problem: Problem) -> State:
    state = State(**content["state"])
    most = max(2**problem.length, 2**200)  # a shard may hold a set of columns as a number
    counts = [[state.nodes], *state.shards]
    if not are_counts([state.proved_to], problem.length) or not all(
        are_counts(each, most) for each in counts
    ):
        raise ValueError("its state holds something other than counts")
    if content["trees"] != TREES:  # the shards were paths in other trees
        return State(state.proved_to)
    return dataclasses.replace(state, shards=tuple(map(tuple, state.shards)))


def _orbits(content: dict[str, Any], problem: Problem) -> Orbits:
    """Return the stored orbits, each of which is checked to be a logical."""
    field = problem.field
    orbits = Orbits(field, problem.permutations)
    for rows in content["words"]:
        terms = np.array(rows, np.int64)
        _, weight = terms.shape
        for batch in batches(terms, 8 * problem.length):
            words = as_vectors(field, batch, problem.length)
            are_solutions = not field.matmul(words, problem.checks.T).any()
            have_weight = (np.count_nonzero(words, axis=1) == weight).all()
            if not (are_solutions and have_weight and problem.are_nontrivial(words).all()):
                raise ValueError("one of its words is no logical operator")
            orbits.add(words, weight)
    return orbits


class Checkpoint:
    """The file that a listing saves itself to."""

    def __init__(self, path: FilePath, problem: Problem, orbits: Orbits) -> None:
        self.path = path
        self.orbits = orbits
        self.header = {
            "problem": problem.fingerprint(),
            "trees": TREES,
            "symmetries": describe_group(problem.permutations),
        }
        self._due = 0.0
        self._warned = False

    def write(self, state: State) -> None:
        """Write the state with all orbits, atomically."""
        words = [self.orbits.terms(weight).tolist() for weight in self.orbits.weights]
        content = self.header | {"state": vars(state), "words": words}
        file = {"kind": KIND, "format": FORMAT, "checksum": checksum(content), "content": content}
        write_text(self.path, json.dumps(file) + "\n")

    def save(self, state: State, last: bool = False) -> None:
        """Write, unless that would take too much of the time. A failure does not end the run."""
        began = time.monotonic()
        if began < self._due and not last:
            return
        try:
            self.write(state)
        except BBAlgError as error:
            if not self._warned:
                self._warned = True
                warn(f"{error}; the count goes on, and the file keeps an earlier state")
        ended = time.monotonic()
        self._due = ended + PAUSE_FACTOR * (ended - began)
