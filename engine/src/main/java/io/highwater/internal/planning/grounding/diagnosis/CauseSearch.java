package io.highwater.internal.planning.grounding.diagnosis;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Predicate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a need through candidates and their lacks, by Dijkstra's algorithm. A candidate costs the more, the more it lacks, so the
 * chain runs through the instances that came nearest. Needs that it has explained once end later chains.
 */
final class CauseSearch {
    /** What a chain ends in. */
    enum End {
        /** A need that no candidate can meet. In a relaxed world, this is the cause. */
        NO_CANDIDATE,
        /** A candidate that lacks nothing, which only a single state has. */
        READY,
        /** A need that is on the chain already. */
        CYCLE,
        /** A need of an earlier chain. */
        EXPLAINED,
        /** The search has run out of work. */
        OPEN
    }

    /** A candidate, and the one of its lacks that the chain goes on with. */
    record Link(Candidate candidate, @Nullable Need next) {}

    /** The links from a first need on, and the need that the last of them leads to or, if it is ready, meets. */
    record Chain(Need first, List<Link> links, Need last, End end) {}

    private record Node(
            Need need, @Nullable Node parent, @Nullable Candidate via, int cost, int order) {}

    /** What each further lack adds to the cost of a candidate, where one link is 1. */
    private static final int LACK_COST = 8;

    // The most joins for one chain: in a relaxed world, and in a state, where the first few links say most.
    private static final int MOST_JOINS = 12_000;
    private static final int MOST_JOINS_IN_A_STATE = 1_500;

    /** The most needs for which a way into a cycle is looked for. */
    private static final int MOST_WAYS_IN = 200;

    private final CandidateFinder finder;
    private final World world;
    private final Map<String, List<Candidate>> candidates = new HashMap<>();
    private final Set<String> explained = new HashSet<>();

    /** The needs that the last search went through, in order. */
    private final Map<String, Need> closed = new LinkedHashMap<>();

    CauseSearch(World world) {
        this.world = world;
        finder = new CandidateFinder(world);
    }

    Chain follow(Need need) {
        finder.focus = need.objects();
        Chain chain = search(need);
        if (world.isRelaxed) {
            chain.links()
                    .forEach(link ->
                            explained.add(link.next() == null ? "" : link.next().text()));
        }
        return chain;
    }

    private Chain search(Need root) {
        int limit = finder.joins + (world.isRelaxed ? MOST_JOINS : MOST_JOINS_IN_A_STATE);
        PriorityQueue<Node> open =
                new PriorityQueue<>(Comparator.comparingInt(Node::cost).thenComparingInt(Node::order));
        open.add(new Node(root, null, null, 0, 0));
        closed.clear();
        int order = 0;
        while (!open.isEmpty() && finder.joins < limit) {
            Node node = open.remove();
            if (closed.putIfAbsent(node.need().text(), node.need()) != null) {
                continue;
            }
            List<Candidate> nearest = nearest(node.need());
            if (nearest.isEmpty() && (world.isRelaxed || node.parent() == null)) {
                return new Chain(root, linksTo(node), node.need(), End.NO_CANDIDATE);
            }
            if (explained.contains(node.need().text())) {
                return new Chain(root, linksTo(node), node.need(), End.EXPLAINED);
            }
            for (Candidate candidate : nearest) {
                // The blame starts with the instances that came nearest. Further down, a cause may lie behind any.
                if (world.isRelaxed
                        && node.parent() == null
                        && candidate.lacks().size() > nearest.get(0).lacks().size()) {
                    break;
                }
                if (!world.isRelaxed && candidate.lacks().stream().anyMatch(finder::isHopeless)) {
                    continue;
                }
                if (candidate.lacks().isEmpty() && !world.isRelaxed) {
                    List<Link> links = linksTo(node);
                    links.add(new Link(candidate, null));
                    return new Chain(root, links, node.need(), End.READY);
                }
                for (Need lack : candidate.lacks()) {
                    if (!candidate.isBlocked() || world.isFixed(lack.condition)) {
                        open.add(new Node(
                                lack,
                                node,
                                candidate,
                                node.cost() + 1 + LACK_COST * (candidate.lacks().size() - 1),
                                ++order));
                    }
                }
            }
        }
        return nearestChain(root, open.isEmpty() && world.isRelaxed);
    }

    /** After a cycle: the candidate for an atom like those on it that lacks the least, and nothing that the cycle could give. */
    @Nullable
    Candidate wayIn(Chain cycle) {
        Set<Predicate> predicates = new HashSet<>();
        boolean isOnCycle = cycle.first().text().equals(cycle.last().text());
        for (Link link : cycle.links()) {
            Need need = requireNonNull(link.next());
            isOnCycle |= need.text().equals(cycle.last().text());
            if (isOnCycle && need.condition instanceof Literal literal) {
                predicates.add(literal.predicate());
            }
        }
        return closed.values().stream()
                .filter(need -> need.condition instanceof Literal literal && predicates.contains(literal.predicate()))
                .limit(MOST_WAYS_IN)
                .map(finder::lackingOnlyFixed)
                .filter(Objects::nonNull)
                .min(Candidate.NEAREST_FIRST)
                .orElse(null);
    }

    /** A need's candidates that are not blocked, or else the nearest of all. */
    private List<Candidate> nearest(Need need) {
        List<Candidate> known = candidates.get(need.text());
        if (known == null) {
            List<Candidate> all = finder.find(need);
            known = all.isEmpty() || all.get(0).isBlocked()
                    ? all.subList(0, Math.min(1, all.size()))
                    : all.stream().filter(candidate -> !candidate.isBlocked()).toList();
            candidates.put(need.text(), known);
        }
        return known;
    }

    private static List<Link> linksTo(Node last) {
        List<Link> links = new ArrayList<>();
        for (Node node = last; node.parent() != null; node = node.parent()) {
            links.add(0, new Link(requireNonNull(node.via()), node.need()));
        }
        return links;
    }

    /** The chain that takes the nearest candidate each time, as far as the search has got. If that has seen all, it is a cycle. */
    private Chain nearestChain(Need root, boolean hasSeenAll) {
        List<Link> links = new ArrayList<>();
        Set<String> passed = new HashSet<>();
        for (Need need = root; ; ) {
            List<Candidate> known = candidates.getOrDefault(need.text(), List.of());
            if (!passed.add(need.text())) {
                return new Chain(root, links, need, hasSeenAll ? End.CYCLE : End.OPEN);
            }
            if (known.isEmpty() || known.get(0).lacks().isEmpty()) {
                return new Chain(root, links, need, End.OPEN);
            }
            // The way back to the chain is shortest through a need that is on it, or through a number, which many
            // actions share.
            need = Collections.min(
                    known.get(0).lacks(),
                    Comparator.comparing((Need lack) -> !passed.contains(lack.text()))
                            .thenComparing(lack -> lack.literal() != null));
            links.add(new Link(known.get(0), need));
        }
    }
}
