"""The numbered steps of a layout. A step is one setting of the fence, however often it is used."""

cimport cython

from .trimming cimport Lying, SawCut
from .workpieces cimport Workpiece, handle

from collections import Counter

from ...model.rules import X

cdef int MOST_KINDS_IN_A_STEP = 3  # of the things it gives, so that its row stays short


@cython.final
@cython.no_gc
cdef class SawStep:
    cdef readonly int number
    cdef readonly Workpiece piece
    cdef readonly SawCut cut  # the first of its cuts
    cdef readonly int times  # its cuts
    cdef readonly list gives  # between fence and blade: [thing, count] for each run of like things
    cdef readonly object rest  # what its last cut leaves beyond the blade, unless that is cut on


cdef class SawOrder:
    """Everything that is done to one sheet, in order. `kept` maps boxes to parts and offcuts."""

    cdef readonly list cuts, pieces, handlings, steps
    cdef readonly list step_of  # each cut's step number
    cdef readonly dict kept
    cdef bint on_roll
    cdef dict verbs

    def __init__(self, list cuts not None, dict kept not None, bint on_roll):
        self.cuts, self.kept, self.on_roll = cuts, kept, on_roll
        self.pieces, self.handlings = handle(cuts, kept)
        self.steps, self.step_of, self.verbs = [], [], {}
        self.fold()

    cdef int fold(self) except -1:
        cdef Workpiece piece
        cdef SawStep step = None
        cdef SawCut cut
        cdef list run = None
        cdef int number
        for number, cut in enumerate(self.cuts):
            piece, fenced, rest = self.handlings[number]
            if piece.like is not None:
                self.step_of.append(self.step_of[number - piece.cuts[0] + piece.like.cuts[0]])
                continue
            thing = (<Workpiece>fenced).like or fenced if isinstance(fenced, Workpiece) else fenced
            if not (step is not None and step.piece is piece and repeats(step, cut, fenced)
                    and len(step.gives) + (thing != run[0]) <= MOST_KINDS_IN_A_STEP):
                step = SawStep.__new__(SawStep)
                step.number, step.piece, step.cut = len(self.steps) + 1, piece, cut
                step.gives = []
                self.steps.append(step)
            if not step.gives or thing != run[0]:
                run = [thing, 0]
                step.gives.append(run)
            run[1] += 1
            step.times += 1
            step.rest = rest
            self.step_of.append(step.number)
        return 0

    cpdef str verb(self, Workpiece piece):
        """Strips are ripped and then crosscut, whichever way they lie on the sheet."""
        if piece not in self.verbs:
            parent, (x0, y0, x1, y1) = piece.parent, piece.box
            if parent is None:
                one_cut = [self.cuts[number].trims for number in piece.cuts].count(False) == 1
                across = piece.axis == X and (self.on_roll or one_cut)
            elif parent.axis == piece.axis:
                across = self.verb(parent) == "crosscut"
            else:
                divides_longer_side = (x1 - x0 > y1 - y0) == (piece.axis == X)
                across = self.verb(parent) == "rip" or divides_longer_side
            self.verbs[piece] = "crosscut" if across else "rip"
        return self.verbs[piece]

    def noun(self, Workpiece piece not None):
        parent = piece.parent
        return "strip" if parent and not parent.parent and self.verb(parent) == "rip" else "piece"

    def freed(self):
        """As they come off the saw: each part's index, and each offcut's box."""
        if not self.cuts:
            return [told(box, thing) for box, thing in self.kept.items()]
        cdef list freed = []
        cdef SawCut cut
        cdef Lying half
        for cut in self.cuts:
            for half in (cut.fenced, cut.rest):
                if half.cut < 0 and (thing := self.kept.get(half.box)) is not None:
                    freed.append(told(half.box, thing))
        return freed

    def single_names(self):
        """A name for each piece alone: where several are called A, they are A.1, A.2 and so on."""
        shared, seen = Counter([each.name for each in self.pieces]), Counter()
        names = {}
        for piece in self.pieces:
            seen[piece.name] += 1
            alone = shared[piece.name] == 1 and piece.oversize is None
            names[piece] = piece.name if alone else f"{piece.name}.{seen[piece.name]}"
        return names


cdef inline object told(box, Py_ssize_t thing):
    return box if thing < 0 else thing


cdef bint repeats(SawStep step, SawCut cut, fenced) except -1:
    cdef SawCut first = step.cut
    return (fenced is not None and step.gives[0][0] is not None and first.trims == cut.trims
            and first.from_high_edge == cut.from_high_edge and first.fence(0) == cut.fence(0))
