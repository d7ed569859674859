"""Stable matching with forced and forbidden pairs."""

from ._answers import (
    AgentExplanation,
    PairClasses,
    PairExplanation,
    Partition,
    Progress,
    Reason,
    Tradeoff,
    TradeoffPoint,
    WhatIf,
)
from ._batch import batch
from ._command import serve
from ._core import InputError, Stopped
from ._core import version as __version__
from ._files import generate, inspect, read, read_frames, read_matching
from ._instance import Instance
from ._names import Rule
from ._questions import (
    ForcedPairOracle,
    allocate,
    check,
    convert,
    count,
    enumerate,
    explain,
    explain_agent,
    explain_pair,
    pairs,
    partition,
    rule_costs,
    solve,
    tradeoff,
)
from ._reading import Reading
from ._result import Result

__all__ = [
    "AgentExplanation",
    "ForcedPairOracle",
    "InputError",
    "Instance",
    "PairClasses",
    "PairExplanation",
    "Partition",
    "Progress",
    "Reading",
    "Reason",
    "Result",
    "Rule",
    "Stopped",
    "Tradeoff",
    "TradeoffPoint",
    "WhatIf",
    "__version__",
    "allocate",
    "batch",
    "check",
    "convert",
    "count",
    "enumerate",
    "explain",
    "explain_agent",
    "explain_pair",
    "generate",
    "inspect",
    "pairs",
    "partition",
    "read",
    "read_frames",
    "read_matching",
    "rule_costs",
    "serve",
    "solve",
    "tradeoff",
]

# Pickles and tracebacks then name the public path, which stays when the private modules move.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
