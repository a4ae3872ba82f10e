"""Writing a checkpoint, and deciding how much of one a run may build on.

docs/solver.md describes the format. ``context`` and ``symmetries`` may be missing from a file.
"""

from __future__ import annotations

import dataclasses
import errno
import json
import os
from typing import Any, NamedTuple

import numpy as np

from bbalg.minweight.checkpoints.group import (
    are_counts,
    are_symmetries,
    describe_group,
    rebuild_group,
)
from bbalg.minweight.problem import (
    CLUSTER_SEARCH,
    ENUMERATION,
    SUPPORT_SEARCH,
    Ladder,
    Problem,
    Rules,
)
from bbalg.minweight.state import NONZERO, State
from bbalg.runtime.errors import BBAlgError, warn
from bbalg.runtime.files import FilePath, checksum, read_json, require_format, write_text

KIND = "bbalg distance checkpoint"
FORMAT = 1
SYMMETRIES_FORMAT = 1  # of the section "symmetries"

# Shards are paths in a search tree. Raise this when a change to a kernel alters the trees: an
# older checkpoint then keeps its bounds and finished levels, and repeats its open level.
TREES = 2

NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_MAX_INDEX = 2**31  # a stored index that is larger is damage
_MAX_COUNT = 2**200  # and so is a larger count


class _Context(NamedTuple):
    """What a state means beyond its problem and rules. A file without it has the defaults."""

    modulus: list[int] | None = None  # of the field
    information: str = ""  # a digest of the enumeration's information set
    enumerated: int = 0
    tree: str = ""  # a digest of the tables that the open level's shards are paths in


class Saved(NamedTuple):
    """A checkpoint's content, and its problem with the symmetries that the run is to use."""

    content: dict[str, Any]
    problem: Problem


def _damaged(name: str, why: str) -> BBAlgError:
    return BBAlgError(f"the checkpoint {name} is damaged: {why}")


def read_checkpoint(path: FilePath, problem: Problem) -> Saved | None:
    """Return the checkpoint of this problem, or None if there is none yet."""
    name = os.fspath(path)
    if not os.path.exists(path):
        return None
    if not os.path.isfile(path):
        raise BBAlgError(f"the checkpoint {name} is not a regular file")
    if os.path.getsize(path) == 0:
        return None
    content = read_json(path)
    if not isinstance(content, dict) or content.get("kind") != KIND:
        raise BBAlgError(f"{name} is not a distance checkpoint; it was left as it is")
    require_format(content.get("format"), name, FORMAT)
    summed = {key: content.get(key) for key in ("problem", "trees", "state")}
    if content.get("checksum") != checksum(summed):
        raise _damaged(name, "its checksum does not match")
    content |= summed
    return Saved(content, _problem_to_resume(content, problem, name))


def _problem_to_resume(content: dict[str, Any], problem: Problem, name: str) -> Problem:
    """Return the problem with the checkpoint's symmetries, unless it has more of its own.

    A finished level holds under any symmetries, so a run that has more only repeats the open one.
    The stored fingerprint covers the matrices and the symmetries together.
    """
    if content["problem"] == problem.fingerprint():
        return problem
    section = content.get("symmetries")
    if section is None:
        without_symmetry = dataclasses.replace(
            problem, permutations=np.arange(problem.length)[None]
        )
        if content["problem"] == without_symmetry.fingerprint():
            return problem
        raise BBAlgError(
            f"the checkpoint {name} belongs to another code, or an earlier bbalg wrote it with "
            "symmetries that this run has not found; finding them takes igraph and some time"
        )

    if not isinstance(section, dict) or content.get("symmetries_checksum") != checksum(section):
        raise _damaged(name, "the checksum of its symmetries does not match")
    require_format(section.get("format"), f"the list of symmetries in {name}", SYMMETRIES_FORMAT)
    members = rebuild_group(section.get("generators"), section.get("places"), problem.length)
    stored = None if members is None else dataclasses.replace(problem, permutations=members)
    if stored is None or content["problem"] != stored.fingerprint():
        raise BBAlgError(f"the checkpoint {name} belongs to another code")
    if not are_symmetries(problem, [np.array(each) for each in section["generators"]]):
        raise _damaged(name, "its permutations are not symmetries of this code")
    return problem if len(problem.permutations) > len(stored.permutations) else stored


class Checkpoint:
    """A file of states of one problem, as a run with these rules and ladders reads them."""

    def __init__(
        self, path: FilePath, problem: Problem, rules: Rules, ladders: list[Ladder]
    ) -> None:
        self.path = path
        self.name = os.fspath(path)
        self.problem = problem
        self.header = {"problem": problem.fingerprint(), "trees": f"{TREES} {rules!r}"}
        self.ladders = {ladder.name: ladder for ladder in ladders}
        self.trees = {ladder.name: ladder.tree() for ladder in ladders}
        self.context = _Context(list(problem.field.modulus), problem.information_digest())
        self.symmetries = {"format": SYMMETRIES_FORMAT, **describe_group(problem.permutations)}
        self.warned = False

    def begin(self, state: State, resumed: bool) -> None:
        """Write the first state. A path that cannot be written is an error now, not later."""
        try:
            self._write(state)
        except BBAlgError as error:
            disk_is_full = getattr(error.__context__, "errno", None) in NO_ROOM
            if not (resumed and disk_is_full):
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
            warn(message, stacklevel=2)

    def _write(self, state: State) -> None:
        fields = dict(vars(state))
        enumerated = fields.pop("enumerated")
        tree = self.trees.get(state.method, "")
        context = self.context._replace(enumerated=enumerated, tree=tree)._asdict()
        summed = {**self.header, "state": fields}
        digest = checksum(summed)
        content = {
            "kind": KIND,
            "format": FORMAT,
            "checksum": digest,
            **summed,
            "context": context,
            "context_checksum": checksum([digest, context]),
            "symmetries": self.symmetries,
            "symmetries_checksum": checksum(self.symmetries),
        }
        write_text(self.path, json.dumps(content))

    def resume(self, saved: Saved) -> State:
        """Return what the file proves, with its open level if this run can go on with that."""
        content = saved.content
        state = self._state(content["state"])
        context = _context(content)
        if context.modulus not in (None, self.context.modulus):
            raise BBAlgError(f"the checkpoint {self.name} writes the field in another basis")
        if not self.problem.accepts(np.array(state.witness, np.int64)):
            raise _damaged(self.name, "its witness is not valid")
        if context.information == self.context.information:
            state.enumerated = min(context.enumerated, _enumerated(state))
        state.lower, state.lower_proof = self._proved(state)
        same_header = all(content[key] == value for key, value in self.header.items())
        if not (same_header and self._can_go_on(state, context)):
            state.method = ""
            state.shards = []
        return state

    def _state(self, fields: Any) -> State:
        """Return the stored state, after a check of its types and sizes."""
        try:
            state = State(**fields)
            state.levels = [(name, level, nodes) for name, level, nodes in state.levels]
            state.shards = [tuple(shard) for shard in state.shards]
        except (TypeError, ValueError):
            raise _damaged(self.name, "its state has another layout") from None
        state.enumerated = 0
        texts = [state.lower_proof, state.upper_proof, state.method]
        weights = [state.lower, state.level]
        counts = [state.walks, state.nodes]
        for name, level, nodes in state.levels:
            texts.append(name)
            weights.append(level)
            counts.append(nodes)
        if not (
            all(isinstance(text, str) and text.isprintable() for text in texts)
            and are_counts(state.witness, self.problem.field.q - 1)
            and are_counts(weights, self.problem.length + 2)  # levels may go in steps of two
            and are_counts(counts, _MAX_COUNT)
            and all(are_counts(list(shard), _MAX_INDEX) for shard in state.shards)
        ):
            raise _damaged(self.name, "its state holds a value of the wrong type or size")
        return state

    def _proved(self, state: State) -> tuple[int, str]:
        """Derive the lower bound from the finished levels; the stored one serves only as a cap."""
        bounds: list[tuple[float, str]] = [(1, NONZERO)]
        for name, level, _ in state.levels:
            if name in (CLUSTER_SEARCH, SUPPORT_SEARCH):  # under any rules, no word is this light
                if level >= state.upper:
                    raise _damaged(self.name, "its witness contradicts its finished levels")
                bounds.append((self.problem.possible_weight(level + 1), f"{name} to level {level}"))
        if level := _enumerated(state):
            bound = self.problem.enumeration_bound(level)
            if level > state.enumerated:  # another information set may have proved less
                bound = min(bound, state.lower)
            bounds.append((bound, f"{ENUMERATION} to level {level}"))
        best = max(bound for bound, _ in bounds)
        proofs = [proof for bound, proof in bounds if bound == best]
        proof = state.lower_proof if state.lower_proof in proofs else proofs[0]
        return int(min(best, state.upper)), proof

    def _can_go_on(self, state: State, context: _Context) -> bool:
        """Return whether the shards of the open level mean to this run what they meant."""
        ladder = self.ladders.get(state.method)
        if ladder is None or state.level != ladder.next_level(state.level - 1):
            return False
        due = ladder.next_level(state.last_level(ladder.name))
        has_leapt = state.level > due and ladder.name == CLUSTER_SEARCH
        if state.level != due and not has_leapt:
            return False
        if context.tree:
            same_tree = context.tree == self.trees[ladder.name]
        else:  # the problem and the rules fix every tree but the enumeration's
            same_tree = ladder.name != ENUMERATION
        return same_tree and all(ladder.has_shard(state.level, shard) for shard in state.shards)


def _context(content: dict[str, Any]) -> _Context:
    """Return the context that was written with this very state, if there is one."""
    found = content.get("context")
    if not isinstance(found, dict):
        return _Context()
    if content.get("context_checksum") != checksum([content["checksum"], found]):
        return _Context()
    context = _Context(**{key: found[key] for key in _Context._fields if key in found})
    return context if are_counts([context.enumerated], _MAX_INDEX) else _Context()


def _enumerated(state: State) -> int:
    """Return the level up to which the enumeration has left out none."""
    finished = {level for name, level, _ in state.levels if name == ENUMERATION}
    level = 0
    while level + 1 in finished:
        level += 1
    return level
