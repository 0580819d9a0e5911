from ..core.base cimport whole
from ..core.features cimport Extent
from .layouts cimport Saw
from .scratch cimport Scratch
from .trees cimport Cluster, Tree


# Some guillotine tree with every cut beside a block, and about its work.
cdef const Tree* peeled(Scratch scratch, const Cluster* cluster, const Extent* piece,
                        const Saw* saw, whole sliver) except NULL nogil
