package io.highwater.perf.plain;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A* and greedy search as a user would write them. They break ties as the library does, and give up at so many states. */
final class PlainSearch {
    private record Node(
            Board board, int g, int h, int age, @Nullable Node parent) {}

    private PlainSearch() {}

    static Tally aStar(Board start, int mostStates) {
        PriorityQueue<Node> open = new PriorityQueue<>((one, other) -> one.g + one.h != other.g + other.h
                ? one.g + one.h - other.g - other.h
                : one.h != other.h ? one.h - other.h : one.age - other.age);
        Map<Board, Integer> cheapest = new HashMap<>(Map.of(start, 0));
        open.add(new Node(start, 0, Board.manhattan(start.cells()), 0, null));
        while (true) {
            Node node = open.remove();
            long cells = node.board.cells();
            if (cells == Board.GOAL || cheapest.size() >= mostStates) {
                return new Tally(cheapest.size(), node.g);
            }
            if (node.g > cheapest.getOrDefault(node.board, 0)) {
                continue;
            }
            int blank = Board.blank(cells);
            for (int from : Board.neighbours(blank)) {
                Board next = new Board(Board.slide(cells, from, blank));
                if (node.g + 1 < cheapest.getOrDefault(next, Integer.MAX_VALUE)) {
                    cheapest.put(next, node.g + 1);
                    open.add(new Node(next, node.g + 1, Board.manhattan(next.cells()), cheapest.size(), node));
                }
            }
        }
    }

    /** Its h is the Manhattan distance over a divisor, which makes the search as large as is wanted. */
    static Tally greedy(Board start, int divisor, int mostStates) {
        PriorityQueue<Node> open =
                new PriorityQueue<>((one, other) -> one.h != other.h ? one.h - other.h : one.age - other.age);
        Set<Board> seen = new HashSet<>(Set.of(start));
        open.add(new Node(start, 0, Board.manhattan(start.cells()) / divisor, 0, null));
        while (true) {
            Node node = open.remove();
            long cells = node.board.cells();
            if (cells == Board.GOAL || seen.size() >= mostStates) {
                return new Tally(seen.size(), node.g);
            }
            int blank = Board.blank(cells);
            for (int from : Board.neighbours(blank)) {
                Board next = new Board(Board.slide(cells, from, blank));
                if (seen.add(next)) {
                    open.add(new Node(next, node.g + 1, Board.manhattan(next.cells()) / divisor, seen.size(), node));
                }
            }
        }
    }
}
