"""Exact search over the strips of a two-stage layout."""

from libc.string cimport memcpy

from .strip_table cimport Member

cdef enum:
    MOST_TABLE_CELLS = 4000000  # over all levels
    MOST_LEVELS = 24
    STEPS_AT_A_NODE = 4

cdef double STRIDE = 1.5, MEMORY = 0.3  # of those steps; see `subgradient_step`


cdef class StripTree:
    def __init__(self, StripRelaxation lagrangian not None, int most_placed):
        cdef StripTable table = lagrangian.table
        cdef int at, kinds = table.shapes.kinds
        cdef whole along = (table.count + 1) * (table.strip.most_capacity + 8)
        cdef whole across = (table.count + 1) * (table.stack.most_capacity + 8)
        cdef whole strips = table.width // table.member[0].across if table.count else 1
        self.arena, self.table, self.lagrangian = Arena(), table, lagrangian
        strips = min(strips, most_placed, MOST_LEVELS)
        self.levels = <int>max(1, min(strips, MOST_TABLE_CELLS // (along + across)))
        self.level = <Level*>self.arena.take(self.levels, sizeof(Level))
        for at in range(self.levels):
            self.level[at].multipliers = <double*>self.arena.take(kinds, sizeof(double))
            self.level[at].rows.strip = <double*>self.arena.take(along, sizeof(double))
            self.level[at].rows.stack = <double*>self.arena.take(across, sizeof(double))
            self.level[at].rows.of_member = <int*>self.arena.take(table.count, sizeof(int))
        self.node = <TreeNode*>self.arena.take(most_placed + 2, sizeof(TreeNode))
        self.order = <int*>self.arena.take(most_placed, sizeof(int))
        self.left = <whole*>self.arena.take(kinds, sizeof(whole))
        self.depth = -1

    cdef void start(self, const double* values, const whole* limits, whole room,
                    const double* multipliers, double need) noexcept nogil:
        cdef int kinds = self.table.shapes.kinds
        memcpy(self.left, limits, kinds * sizeof(whole))
        memcpy(self.level[0].multipliers, multipliers, kinds * sizeof(double))
        self.values, self.need, self.depth = values, need, 0
        self.node[0] = TreeNode(0, 0, 0, room, -1, self.table.count - 1, 0, 0, 0, True)
        self.open_level(self.node)

    cdef bint advance(self, double until) noexcept nogil:
        cdef TreeNode* top
        while self.depth >= 0 and self.table.work < until:
            self.need = max(self.need, self.best + self.margin)
            top = &self.node[self.depth]
            if top.closed:
                if self.begin_strip(top):
                    continue
            elif self.extend_strip(top) or (self.is_greatest(top) and self.close_strip(top)):
                continue
            if self.depth > 0:
                self.left[self.table.member[top.member].part] += 1
            self.depth -= 1
        return self.depth < 0

    cdef bint extend_strip(self, TreeNode* top) noexcept nogil:
        cdef const Level* level = &self.level[top.level]
        cdef const Member* member
        cdef const double* row
        cdef whole step = self.table.along_step, length
        cdef whole cells = top.length if step == 1 else top.length // step
        cdef whole thickness = self.table.member[self.node[top.leader].member].across
        cdef double reach
        cdef int at = top.next, twin = 0
        self.table.work += 15
        while at >= 0:
            member = &self.table.member[at]
            if self.table.exact and member.across != thickness:
                break
            if member.along <= top.length and self.left[member.part] > 0:
                self.table.work += 4
                row = level.rows.strip + level.rows.of_member[at] * self.table.strip.cells
                if top.reach + row[cells] < self.need:
                    break
                length = top.length - member.along
                reach = top.reach + self.values[member.part] - level.multipliers[member.part]
                if reach + row[length if step == 1 else length // step] >= self.need:
                    if top.twin and self.node[top.twin + 1].member == at:
                        twin = top.twin + 1
                    self.table.work += top.next - at
                    top.next = at - 1
                    self.left[member.part] -= 1
                    self.depth += 1
                    top[1] = TreeNode(top.value + self.values[member.part], reach, length, top.room,
                                      at, next_after(self.node, twin, at), top.leader, twin,
                                      top.level, False)
                    return True
            at -= 1
        self.table.work += top.next - at
        return False

    cdef bint is_greatest(self, const TreeNode* top) noexcept nogil:
        """No part still to be had can join the strip, or take the place of a lesser one in it."""
        cdef const Member* member = self.table.member
        cdef const int* first = self.table.shapes.first
        cdef int at, held, placed, leader = self.node[top.leader].member
        if top.reach < self.need:
            return False
        self.table.work += 3 * leader
        for at in range(leader, -1, -1):
            if self.table.exact and member[at].across != member[leader].across:
                break
            if self.left[member[at].part] == 0:
                continue
            if member[at].along <= top.length:
                return False
            if first[member[at].part + 1] - first[member[at].part] > 1:
                continue  # lying the other way further up, it may leave no room for the lesser one
            for placed in range(self.depth, top.leader, -1):
                held = self.node[placed].member
                if held >= at:
                    break
                if (0 <= member[at].along - member[held].along <= top.length
                        and self.values[member[at].part] >= self.values[member[held].part]):
                    return False
        return True

    cdef bint close_strip(self, TreeNode* top) noexcept nogil:
        """Records the layout so far. Returns whether more strips could make it good enough."""
        cdef int at, leader = self.node[top.leader].member, kinds = self.table.shapes.kinds
        cdef double shortfall
        cdef double* multipliers
        if top.value > self.best:
            for at in range(1, self.depth + 1):
                self.order[at - 1] = self.node[at].member ^ -(self.node[at].leader == at)
            self.best, self.count, self.improved = top.value, self.depth, True
            self.need = max(self.need, self.best + self.margin)
        if top.room < self.table.member[0].across:
            return False
        top.closed, top.next = True, leader
        if top.level + 1 == self.levels:
            self.open_level(top)
            return True
        multipliers = self.level[top.level + 1].multipliers
        memcpy(multipliers, self.level[top.level].multipliers, kinds * sizeof(double))
        for at in range(STEPS_AT_A_NODE):
            shortfall = self.need - top.value - self.lagrangian.evaluate(
                multipliers, self.values, self.left, leader + 1, top.room, NULL)
            if shortfall > 0:
                return False
            if at + 1 == STEPS_AT_A_NODE or not self.lagrangian.step(
                    multipliers, self.values, STRIDE * (self.margin - shortfall),
                    MEMORY if at else 0):
                break
        top.level += 1
        self.open_level(top)
        return True

    cdef void open_level(self, TreeNode* top) noexcept nogil:
        """Sets the credit of the parts still usable, and the rows of a level that is new."""
        cdef Level* level = &self.level[top.level]
        cdef const Member* member = self.table.member
        cdef int at
        while top.next >= 0 and member[top.next].across > top.room:
            top.next -= 1
        if self.depth == 0 or top.level != self.node[top.leader - 1].level:
            self.lagrangian.evaluate(level.multipliers, self.values, self.left, top.next + 1,
                                     top.room, &level.rows)
        top.reach = 0
        for at in range(top.next + 1):
            if member[at].thinnest:
                top.reach += level.multipliers[member[at].part] * self.left[member[at].part]
        self.table.work += 2 * top.next + 4

    cdef bint begin_strip(self, TreeNode* top) noexcept nogil:
        cdef const Level* level = &self.level[top.level]
        cdef const Member* member
        cdef const double* stack
        cdef const double* strip
        cdef double reach
        cdef whole length, room
        cdef int at, twin
        while top.next >= 0:
            at = top.next
            member = &self.table.member[at]
            reach = top.value + top.reach
            top.next -= 1
            if member.thinnest:
                top.reach -= level.multipliers[member.part] * self.left[member.part]
            if self.left[member.part] == 0:
                continue
            self.table.work += 15
            stack = level.rows.stack + level.rows.of_member[at] * level.rows.stack_cells
            strip = level.rows.strip + level.rows.of_member[at] * self.table.strip.cells
            if reach + stack[top.room // level.rows.across_step] < self.need:
                return False
            length, room = self.table.length - member.along, top.room - member.across
            reach += self.values[member.part] - level.multipliers[member.part]
            reach += stack[room // level.rows.across_step]
            if reach + strip[length // self.table.along_step] >= self.need:
                twin = top.leader if self.node[top.leader].member == at else 0
                self.left[member.part] -= 1
                self.depth += 1
                top[1] = TreeNode(top.value + self.values[member.part], reach, length, room, at, at,
                                  self.depth, twin, top.level, False)
                top[1].next = next_after(self.node, twin, at)
                return True
        return False


cdef inline int next_after(const TreeNode* node, int twin, int member) noexcept nogil:
    """The greatest member that may follow, if the strip is not to exceed the one before."""
    if twin == 0:
        return member
    return -1 if node[twin].closed else node[twin + 1].member
