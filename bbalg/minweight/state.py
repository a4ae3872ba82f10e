"""The state of a run, and the checkpoint that holds it with all that it means."""

from __future__ import annotations

import dataclasses
import errno
import json
import os
import warnings
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from bbalg.minweight.problem import (
    CLUSTER_SEARCH,
    ENUMERATION,
    SUPPORT_SEARCH,
    Ladder,
    Problem,
    Rules,
    Shard,
)
from bbalg.runtime.errors import BBAlgError, BBAlgWarning
from bbalg.runtime.files import FilePath, checksum, read_json, require_format, write_text

KIND = "bbalg distance checkpoint"
FORMAT = 1

# Shards are paths in a search tree. Raise this when a change to a kernel alters the trees: an
# older checkpoint then keeps its bounds and finished levels, and repeats its open level.
TREES = 2

NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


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
    enumerated: int = 0  # the enumeration's last level on the present information set

    @property
    def upper(self) -> int:
        """The weight of the witness."""
        return len(self.witness) - self.witness.count(0)

    def history(self, method: str) -> list[tuple[int, int]]:
        """Return (level, nodes) of the finished levels that a method can build on."""
        return [
            (level, nodes)
            for name, level, nodes in self.levels
            if name == method and (name != ENUMERATION or level <= self.enumerated)
        ]

    def last_level(self, method: str) -> int:
        """Return the level from which a method goes on."""
        return max((level for level, _ in self.history(method)), default=0)

    def finishing(self) -> State:
        """Return the state with its open level finished, in the place of an earlier record."""
        nodes = {(name, level): count for name, level, count in self.levels}
        nodes[self.method, self.level] = self.nodes
        return dataclasses.replace(
            self,
            levels=[(*key, count) for key, count in nodes.items()],
            method="",
            enumerated=self.level if self.method == ENUMERATION else self.enumerated,
        )


class _Context(NamedTuple):
    """What a state means beyond its problem and rules. A file without it has the defaults."""

    modulus: list[int] | None = None  # of the field
    information: str = ""  # a digest of the enumeration's information set
    enumerated: int = 0
    tree: str = ""  # a digest of the tables that the open level's shards are paths in


class Checkpoint:
    """A file of states of one problem, as a run with these rules and ladders reads them."""

    def __init__(
        self, path: FilePath, problem: Problem, rules: Rules, ladders: list[Ladder]
    ) -> None:
        self.path, self.name, self.problem = path, os.fspath(path), problem
        self.header = {"problem": problem.fingerprint(), "trees": f"{TREES} {rules!r}"}
        self.ladders = {ladder.name: ladder for ladder in ladders}
        self.trees = {ladder.name: ladder.tree() for ladder in ladders}
        self.context = _Context(list(problem.field.modulus), problem.information_digest())
        self.warned = False

    def begin(self, state: State, resumed: bool) -> None:
        """Write the first state. A path that cannot be written is an error now, not later."""
        try:
            self._write(state)
        except BBAlgError as error:
            if not resumed or getattr(error.__context__, "errno", None) not in NO_ROOM:
                raise
            self._warn(error)

    def save(self, state: State) -> None:
        """Write the state if that can be done; the first failure gets a warning."""
        try:
            self._write(state)
        except (BBAlgError, OSError) as error:
            self._warn(error)

    def _warn(self, error: Exception) -> None:
        if not self.warned:
            self.warned = True
            message = f"{error}; the search goes on, but the checkpoint may lag behind it"
            warnings.warn(message, BBAlgWarning, stacklevel=2)

    def _write(self, state: State) -> None:
        fields = dict(vars(state))
        context = self.context._replace(
            enumerated=fields.pop("enumerated"), tree=self.trees.get(state.method, "")
        )._asdict()
        content = {**self.header, "state": fields}
        digest = checksum(content)
        head = {"kind": KIND, "format": FORMAT, "checksum": digest}
        tail = {"context": context, "context_checksum": checksum([digest, context])}
        write_text(self.path, json.dumps(head | content | tail))

    def load(self) -> State | None:
        """Return what the file proves, or None if there is no checkpoint yet."""
        if not os.path.exists(self.path):
            return None
        if not os.path.isfile(self.path):
            raise BBAlgError(f"the checkpoint {self.name} is not a regular file")
        if os.path.getsize(self.path) == 0:
            return None
        saved = self._read()
        state, context = self._state(saved["state"]), _context(saved)
        if context.modulus not in (None, self.context.modulus):
            raise BBAlgError(f"the checkpoint {self.name} writes the field in another basis")
        if not self.problem.accepts(np.array(state.witness, np.int64)):
            raise self._damaged("its witness is not valid")
        if context.information == self.context.information:
            state.enumerated = min(context.enumerated, _enumerated(state))
        state.lower, state.lower_proof = self._proved(state)
        if saved["trees"] != self.header["trees"] or not self._can_go_on(state, context):
            state.method, state.shards = "", []
        return state

    def _damaged(self, why: str) -> BBAlgError:
        return BBAlgError(f"the checkpoint {self.name} is damaged: {why}")

    def _read(self) -> dict[str, Any]:
        saved = read_json(self.path)
        if not isinstance(saved, dict) or saved.get("kind") != KIND:
            raise BBAlgError(f"{self.name} is not a distance checkpoint; it was left as it is")
        require_format(saved.get("format"), self.name, FORMAT)
        content = {key: saved.get(key) for key in ("problem", "trees", "state")}
        if saved.get("checksum") != checksum(content):
            raise self._damaged("its checksum does not match")
        if content["problem"] != self.header["problem"]:
            raise BBAlgError(f"the checkpoint {self.name} belongs to another code")
        return saved | content

    def _state(self, fields: Any) -> State:
        try:
            state = State(**fields)
            state.levels = [(name, level, nodes) for name, level, nodes in state.levels]
            state.shards, state.enumerated = [tuple(shard) for shard in state.shards], 0
        except (TypeError, ValueError):
            raise self._damaged("its state has another layout") from None
        n, q = self.problem.length, self.problem.field.q
        texts = [state.lower_proof, state.upper_proof, state.method, *(x[0] for x in state.levels)]
        if not (
            all(isinstance(text, str) and text.isprintable() for text in texts)
            and _are_counts(state.witness, q - 1)
            and _are_counts([state.lower, state.level, *(x[1] for x in state.levels)], n + 2)
            and _are_counts([state.walks, state.nodes, *(x[2] for x in state.levels)], 2**200)
            and all(_are_counts(list(shard), 2**31) for shard in state.shards)
        ):
            raise self._damaged("its state holds a value of the wrong type or size")
        return state

    def _proved(self, state: State) -> tuple[int, str]:
        """Derive the lower bound from the finished levels; the stored one is not believed."""
        bounds: list[tuple[float, str]] = [(1, "a nonzero vector")]
        for name, level, _ in state.levels:
            if name in (CLUSTER_SEARCH, SUPPORT_SEARCH):  # under any rules, no word is this light
                if level >= state.upper:
                    raise self._damaged("its witness contradicts its finished levels")
                bounds.append((self.problem.possible_weight(level + 1), f"{name} to level {level}"))
        if level := _enumerated(state):
            bound = self.problem.enumeration_bound(level)
            if level > state.enumerated:  # another information set may have proved less
                bound = min(bound, state.lower)
            bounds.append((bound, f"{ENUMERATION} to level {level}"))
        lower, proof = max(bounds, key=lambda pair: (pair[0], pair[1] == state.lower_proof))
        return int(min(lower, state.upper)), proof

    def _can_go_on(self, state: State, context: _Context) -> bool:
        """Return whether the shards of the open level mean to this run what they meant."""
        ladder = self.ladders.get(state.method)
        if ladder is None or state.level != ladder.next_level(state.level - 1):
            return False
        due = ladder.next_level(state.last_level(ladder.name))
        if state.level < due or (state.level > due and ladder.name != CLUSTER_SEARCH):
            return False
        if context.tree:
            same = context.tree == self.trees[ladder.name]
        else:  # the problem and the rules fix every tree but the enumeration's
            same = ladder.name != ENUMERATION
        return same and all(ladder.has_shard(state.level, shard) for shard in state.shards)


def _context(saved: dict[str, Any]) -> _Context:
    """Return the context that was written with this very state, if there is one."""
    found = saved.get("context")
    if isinstance(found, dict) and saved.get("context_checksum") == checksum(
        [saved["checksum"], found]
    ):
        context = _Context(**{key: found[key] for key in _Context._fields if key in found})
        if _are_counts([context.enumerated], 2**31):
            return context
    return _Context()


def _are_counts(values: object, most: int) -> bool:
    return isinstance(values, list) and all(type(v) is int and 0 <= v <= most for v in values)


def _enumerated(state: State) -> int:
    """Return the level up to which the enumeration has left out none."""
    levels = {level for name, level, _ in state.levels if name == ENUMERATION}
    return min(set(range(1, len(levels) + 2)) - levels) - 1
