"""The layout of the tables that a grammar is compiled to.

Each table is a flat array of fixed-width records, and a record is named by its offset.
"""

from typing import Final

NONE: Final = -1

# atoms: read one cell at the end of a path, then apply an operation.
ATOM_OPERATION: Final = 0
ATOM_REGISTER: Final = 1
ATOM_HOPS: Final = 2  # three pointer fields, padded with SELF
ATOM_FIELD: Final = 5
ATOM_OPERAND: Final = 6
ATOM_OTHER: Final = 7  # the second atom of a comparison
ATOM_WIDTH: Final = 8

READ: Final = 0  # the cell itself
ANY_BIT: Final = 1
AMONG: Final = 2  # the cell is a symbol whose bit is in the operand
EQUALS: Final = 3
BITS: Final = 4  # the cell's bits that are in the operand
SAME: Final = 5  # This one and the rest take two cells.
BELOW: Final = 6
OVERLAP: Final = 7  # the two cells share a bit of the operand
GAP: Final = 8  # the distance between the two cells, in widening steps
WITHIN: Final = 9  # that distance is at most the operand
BOTH: Final = 10  # neither is zero
EITHER: Final = 11
OPERATIONS: Final = 12
GAP_STEPS = (0, 1, 2, 3, 4, 5, 5, 5, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 8)  # by distance

# branches: a condition is a chain of tests that ends on TRUE or FALSE.
BRANCH_ATOM: Final = 0
BRANCH_THEN: Final = 1
BRANCH_ELSE: Final = 2
BRANCH_WIDTH: Final = 3
TRUE: Final = -1
FALSE: Final = -2

# loads, then operations, compute a valuation's values with no test to mispredict. Each fills the
# next register from earlier ones, so paths and conditions share their common steps.
LOAD_ROW: Final = 0  # register
LOAD_FIELD: Final = 1
LOAD_WIDTH: Final = 2

OPERATION_CODE: Final = 0
OPERATION_FIRST: Final = 1  # register
OPERATION_SECOND: Final = 2  # register
OPERATION_OPERAND: Final = 3
OPERATION_WIDTH: Final = 4

# features: the registers of four values, padded with ZERO. seeds: one for each feature.
FEATURE_WIDTH: Final = 4
# A feature's key is its seed plus its values times these. Below 2**29, they keep it in 63 bits.
FACTOR1: Final = 0x1E3779B1
FACTOR2: Final = 0x05EBCA77
FACTOR3: Final = 0x12B2AE3D
FACTOR4: Final = 0x07D4EB2F
FACTORS = (FACTOR1, FACTOR2, FACTOR3, FACTOR4)
# Its slot comes from the key, folded by this shift and multiplied.
FOLD: Final = 27
MIXER: Final = 0x2C1B3C6D

# valuations: two parts, for the features shared by all candidates and those of one candidate.
PART_VALUES: Final = 0  # the first register to fill
PART_LOADS: Final = 1
PART_LOADS_END: Final = 2
PART_OPERATIONS: Final = 3
PART_OPERATIONS_END: Final = 4
PART_FEATURES: Final = 5  # an offset in `seeds`
PART_FEATURES_END: Final = 6
PART_WIDTH: Final = 7
VALUATION_WIDTH: Final = 2 * PART_WIDTH

# The valuations at word level come first, in this order. Each number also names a question.
IDIOMS: Final = 0
SPLITS: Final = 1
TAGS: Final = 2
READINGS: Final = 3
ROLES: Final = 4
INNER_LABELS: Final = 5
LINKS: Final = 6
LABELS: Final = 7
INNER_HEADS: Final = 8  # with the valuation of INNER_LABELS

# memories
MEMORY_SIZE: Final = 0
MEMORY_ORIGIN: Final = 1  # atom from which a view climbs; NONE for a stored memory
MEMORY_VALUATION: Final = 2  # NONE: the latest survivor wins
MEMORY_REQUIRE: Final = 3
MEMORY_PREFER: Final = 4  # three conditions, in the order that they are relaxed
MEMORY_WIDTH: Final = 7

# rules, in the order of their steps
RULE_MEMORY: Final = 0  # index, or NONE
RULE_WHERE: Final = 1  # condition on the candidate, or on the coming head
RULE_DEPENDENT: Final = 2  # atom, or NONE where the rule makes no link of the tree
RULE_HEAD: Final = 3  # atom, COMING_HEAD, NEXT_WORD or LATER_WORD
RULE_LABELS: Final = 4
RULE_LABELS_END: Final = 5
RULE_ACTIONS: Final = 6
RULE_ACTIONS_END: Final = 7
RULE_RIVALS_END: Final = 8  # index past the last rule of its contest
RULE_FLAGS: Final = 9
RULE_ROLE: Final = 10  # a word rule's stable number
RULE_WIDTH: Final = 11

COMING_HEAD: Final = -2
NEXT_WORD: Final = -3
LATER_WORD: Final = -4

FORCED: Final = 1  # "none" is no option
REPEATED: Final = 2
REVISES: Final = 4
ALWAYS: Final = 8  # stands at the end of its contest, but is tried first, and alone
PROJECTIVE: Final = 16  # its link may cross no other
OVER_WORDS: Final = 32  # its pass takes every word, and the agenda goes by relation

# labels: the relations of each rule.
# allowed: by tag, a bit for each relation that a dependent may have. The cell of tag 0 holds
# instead the relations that a head has only once.

# agenda: for each tag (word rules), kind of phrase or relation (passes over words), and each rule
# index, the next rule that can apply from there on, and what remains of that rule's condition.
AGENDA_RULE: Final = 0
AGENDA_CONDITION: Final = 1
AGENDA_WIDTH: Final = 2

# actions
ACTION_OPERATION: Final = 0
ACTION_TARGET: Final = 1  # atom
ACTION_OTHER: Final = 2  # atom
ACTION_OPERAND: Final = 3
ACTION_DETAIL: Final = 4  # the layer of a link, or the values that a feature replaces
ACTION_WIDTH: Final = 5

ATTACH: Final = 0
STORE: Final = 1  # operand: a bit for each memory
DISCARD: Final = 2
DISCARD_BETWEEN: Final = 3
ERASE: Final = 4
CLOSE: Final = 5  # drop the latest item
MARK: Final = 6
UNMARK: Final = 7
SET_FEATURE: Final = 8
BECOME: Final = 9
COUNT: Final = 10
SETTLE_TAG: Final = 11
SETTLE_FEATURE: Final = 12
RELATE: Final = 13  # operand: a relation
RELATE_LIKE: Final = 14  # operand: an atom that reads a relation
POINT: Final = 15  # operand: a slot's field
RELABEL: Final = 16  # operand: a relation
DETACH: Final = 17
TRANSFER: Final = 18
INFLECT: Final = 19  # operand: feature values
INFLECT_LIKE: Final = 20  # operand: the values to take from the other word, where it has them
LIFT: Final = 21  # operand: a bit for each relation of the governors to pass
ACTIONS: Final = 22

ENHANCED: Final = 0
ANTECEDENCE: Final = 1

# slots: pointers to a chosen dependent
SLOT_RELATIONS: Final = 0
SLOT_RIGHTMOST: Final = 1
SLOT_OR_SELF: Final = 2
SLOT_WIDTH: Final = 3

# kinds: a kind of phrase and its condition, tried in order.
KIND_NUMBER: Final = 0
KIND_CONDITION: Final = 1
KIND_WIDTH: Final = 2

# passes: rule indexes. Word rules end at the first, the rules that run as the text arrives at
# the second, and each pass over the whole sentence at one of the rest.
