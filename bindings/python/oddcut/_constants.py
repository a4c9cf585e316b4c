"""The constants of the C ABI. Where one is an argument, its name in lower case works too."""

from enum import IntEnum


class Status(IntEnum):
    """What the problem is known to be."""

    UNSOLVED = 0
    FRACTIONAL = 1
    OPTIMAL = 2
    INFEASIBLE = 3
    CUTOFF = 4
    TIME_LIMIT = 5
    INTERRUPTED = 6


class Backend(IntEnum):
    """What solves the relaxations."""

    NATIVE = 0
    MICROLP = 1
    GLPK = 2
    CBC = 3
    CALLBACK = 4


class Cardinality(IntEnum):
    """The matchings among which the heaviest is sought: all, or those with the most edges."""

    ANY = 0
    LARGEST = 1


class EdgeState(IntEnum):
    """Whether a matching may, must or must not hold an edge."""

    FREE = 0
    FORCED = 1
    FORBIDDEN = 2


class Metric(IntEnum):
    """How the distance of two points follows from their coordinates."""

    EUCLIDEAN = 0
    EUCLIDEAN_ROUNDED = 1
    EUCLIDEAN_CEILING = 2
    PSEUDO_EUCLIDEAN = 3
    GEOGRAPHIC = 4
    MANHATTAN = 5
    MANHATTAN_ROUNDED = 6
    MAXIMUM = 7
    MAXIMUM_ROUNDED = 8
    HAVERSINE = 9


class Method(IntEnum):
    """How an LP backend chooses its cuts."""

    EXTREMAL = 0
    REPAIR = 1
    CLASSIC = 2


class TieBreak(IntEnum):
    """How an LP backend breaks ties."""

    SEEDED = 0
    EDGE_ORDER = 1


class Counter(IntEnum):
    """A total over all rounds and solves."""

    ROUNDS = 0
    GROWS = 1
    SHRINKS = 2
    EXPANSIONS = 3
    LPS = 4


class Model(IntEnum):
    """Whether each node has exactly one mate, or at most one."""

    PERFECT = 0
    AT_MOST_ONE = 1
