"""One class for each kind of rule, and the table that registers them."""

from .action import Action
from .choose import Iff, Remove, Select
from .reshape import AddCohort, Delimit, RemCohort
from .retag import Add, Append, Copy, Map, Replace, Substitute, Unmap
from .weigh import Weight

ACTIONS: dict[str, type[Action]] = {
    "SELECT": Select,
    "REMOVE": Remove,
    "IFF": Iff,
    "WEIGHT": Weight,
    "MAP": Map,
    "ADD": Add,
    "SUBSTITUTE": Substitute,
    "REPLACE": Replace,
    "UNMAP": Unmap,
    "COPY": Copy,
    "APPEND": Append,
    "ADDCOHORT": AddCohort,
    "REMCOHORT": RemCohort,
    "DELIMIT": Delimit,
}
