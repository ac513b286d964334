"""The learning environments."""

from ._parallel import ParallelMergeEnv
from ._single import MergeEnv
from ._vector import VectorMergeEnv

__all__ = ["MergeEnv", "ParallelMergeEnv", "VectorMergeEnv"]
