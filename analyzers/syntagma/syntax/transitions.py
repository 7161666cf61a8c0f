"""The arc-eager transition system, and its dynamic oracle. Words count from 1, and 0 is none.

When the input runs out, words that still lack a head go back to the buffer one at a time and must
be attached (the tree constraint of Nivre and Fernández-González). So any legal moves give a tree.
"""

from collections.abc import Sequence

SHIFT, REDUCE, LEFT, RIGHT = MOVES = range(4)


class Configuration:
    def __init__(self, length: int) -> None:
        self.length = length
        self.stack = [1]
        self.heads = [0] * (length + 1)
        # Each word's dependents on either side, the nearest first.
        self.left: list[list[int]] = [[] for _ in self.heads]
        self.right: list[list[int]] = [[] for _ in self.heads]
        # The buffer is `front`, then every word from `unread` on. Parsing ends when it is empty.
        self.front, self.unread = 0, 2
        self._given_back = False
        self._refill()

    def legal(self) -> tuple[int, ...]:
        moves = (REDUCE, RIGHT) if self.heads[self.stack[-1]] else (LEFT, RIGHT)
        return moves if self._given_back else (SHIFT, *moves)

    def apply(self, move: int) -> None:
        if move == LEFT:
            self.heads[self.stack[-1]] = self.front
            self.left[self.front].append(self.stack[-1])
        elif move == RIGHT:
            self.heads[self.front] = self.stack[-1]
            self.right[self.stack[-1]].append(self.front)
        if move in (LEFT, REDUCE):
            self.stack.pop()
        # With nothing on the stack there is no choice but to shift.
        if move in (SHIFT, RIGHT) or not self.stack:
            self.stack.append(self.front)
            self._refill()

    def _refill(self) -> None:
        if self.unread <= self.length:
            self.front, self.unread = self.unread, self.unread + 1
            return
        while self.heads[self.stack[-1]]:
            self.stack.pop()
        self.front = self.stack.pop() if len(self.stack) > 1 else 0
        self._given_back = True


class Oracle:
    """Counts the gold arcs that each move would put out of reach, from any configuration."""

    def __init__(self, heads: Sequence[int]) -> None:
        self._heads = [0, *heads]
        self._dependents: list[list[int]] = [[] for _ in self._heads]
        for word, head in enumerate(heads, 1):
            self._dependents[head].append(word)

    def best_moves(self, state: Configuration) -> list[int]:
        costs, legal = self._costs(state), state.legal()
        least = min([costs[move] for move in legal])
        return [move for move in legal if costs[move] == least]

    def _costs(self, state: Configuration) -> tuple[int, int, int, int]:
        top, front, unread = state.stack[-1], state.front, state.unread
        top_head, front_head = self._heads[top], self._heads[front]
        orphans = stranded = 0
        for word in self._dependents[top]:
            orphans += word >= unread or word == front
        # A word before the buffer that has no head yet can only be on the stack.
        for word in self._dependents[front]:
            stranded += word < front and not state.heads[word]
        head_stacked = front_head in state.stack
        head_elsewhere = head_stacked or front_head >= unread or not front_head
        return (
            stranded + head_stacked,
            orphans,
            orphans + (top_head >= unread or not top_head),
            stranded + (front_head != top and head_elsewhere),
        )
