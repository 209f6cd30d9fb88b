package io.highwater;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * A random graph with cycles, parallel edges and free moves, solved by Dijkstra's algorithm. A state is {@code [room | time |
 * tint]}, and 0 is the start. Doors take time, of which there is little, so earlier states dominate later ones. The tint has no
 * effect, and makes ties. Every way from the first half of the rooms to the second passes the one state {@link #gate}.
 */
final class Maze {
    private static final int TIMES = 4;
    private static final int PER_ROOM = 2 * TIMES;

    /** A move, which is its own label. */
    record Edge(int from, int to, double cost) {}

    private record Entry(int state, double cost) {}

    final int size;
    final int gate;
    final List<List<Edge>> edges = new ArrayList<>();
    final boolean[] goals;

    /** Admissible and inconsistent. They show only some of the dead ends. */
    final double[] bounds;

    final double optimum;

    /** The costs are whole if the unit is 1. */
    Maze(SplittableRandom random, int rooms, double unit) {
        size = rooms * PER_ROOM;
        gate = rooms / 2 * PER_ROOM;
        for (int state = 0; state < size; state++) {
            edges.add(new ArrayList<>());
        }
        for (int room = 0; room < rooms; room++) {
            for (int doors = room > 0 && random.nextInt(10) == 0 ? 0 : 6; doors > 0; doors--) {
                int to = Math.max(0, Math.min(room < rooms / 2 ? rooms / 2 : rooms - 1, room + random.nextInt(-4, 9)));
                double cost = random.nextInt(5) == 0 ? 0 : unit == 1 ? random.nextInt(20) : unit * random.nextDouble();
                addDoor(room, to, cost, random.nextInt(5) == 0 ? 1 : 0, random.nextInt(2));
            }
        }
        goals = new boolean[size];
        int sort = random.nextInt(16);
        for (int room : sort == 0 ? new int[0] : sort == 1 ? new int[] {0} : new int[] {rooms - 1, rooms - 3}) {
            Arrays.fill(goals, room * PER_ROOM, (room + 1) * PER_ROOM, true);
        }
        double[] fromStart = distances(edges, new boolean[] {true});
        double cheapest = Double.POSITIVE_INFINITY;
        bounds = distances(reversed(), goals);
        for (int state = 0; state < size; state++) {
            cheapest = goals[state] ? Math.min(cheapest, fromStart[state]) : cheapest;
            // Real sums depend on their order, so only whole bounds may be exact.
            double share = random.nextBoolean() ? random.nextDouble(0.01, 0.99) : unit == 1 ? 1 : 0.99;
            bounds[state] = random.nextInt(4) == 0 ? 0 : share * bounds[state];
        }
        optimum = cheapest;
    }

    static int room(int state) {
        return state / PER_ROOM;
    }

    static int time(int state) {
        return state % PER_ROOM / 2;
    }

    private void addDoor(int room, int to, double cost, int delay, int flip) {
        for (int state = room * PER_ROOM; state < (room + 1) * PER_ROOM; state++) {
            if (time(state) + delay < TIMES) {
                int next = to == room(gate) ? gate : to * PER_ROOM + ((state % PER_ROOM + 2 * delay) ^ flip);
                edges.get(state).add(new Edge(state, next, cost));
            }
        }
    }

    private List<List<Edge>> reversed() {
        List<List<Edge>> back = new ArrayList<>();
        edges.forEach(unused -> back.add(new ArrayList<>()));
        edges.forEach(out -> out.forEach(edge -> back.get(edge.to).add(new Edge(edge.to, edge.from, edge.cost))));
        return back;
    }

    private double[] distances(List<List<Edge>> graph, boolean[] sources) {
        double[] distances = new double[size];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        PriorityQueue<Entry> queue = new PriorityQueue<>(Comparator.comparingDouble(Entry::cost));
        for (int state = 0; state < sources.length; state++) {
            if (sources[state]) {
                queue.add(new Entry(state, 0));
            }
        }
        for (Entry entry = queue.poll(); entry != null; entry = queue.poll()) {
            if (entry.cost < distances[entry.state]) {
                distances[entry.state] = entry.cost;
                for (Edge edge : graph.get(entry.state)) {
                    queue.add(new Entry(edge.to, entry.cost + edge.cost));
                }
            }
        }
        return distances;
    }
}
