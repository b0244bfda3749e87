/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The strongly connected components of a graph, by Pearce's variant of Tarjan's search, without recursion. */
public final class Components {
    private final Buckets edges;
    private final IntUnaryOperator target;
    /** 0 before the visit, then the lowest visit number in reach, and in the end the component. */
    private final int[] rank;
    private final BitSet reachesBack = new BitSet();
    private final IntList path = new IntList();
    private final IntList positions = new IntList();
    private final IntList unassigned = new IntList();
    private int visits;
    private int component = Integer.MAX_VALUE;

    private Components(Buckets edges, IntUnaryOperator target) {
        this.edges = edges;
        this.target = target;
        rank = new int[edges.count()];
    }

    /** Returns for each node a number that just its component has. No edge leads to a lower number. */
    public static int[] of(Buckets edges, IntUnaryOperator target) {
        var search = new Components(edges, target);
        for (int node = 0; node < edges.count(); node++) {
            if (search.rank[node] == 0) {
                search.from(node);
            }
        }
        return search.rank;
    }

    /** Returns the components that have a cycle, each with its nodes in ascending order. */
    public static List<int[]> cycles(Buckets graph) {
        int[] components = of(graph, node -> node);
        Map<Integer, IntList> members = new TreeMap<>(Comparator.reverseOrder());
        onCycles(graph, components)
                .forEach(node -> members.computeIfAbsent(components[node], key -> new IntList()).add(node));
        return members.values().stream().map(IntList::toArray).toList();
    }

    public static IntStream onCycles(Buckets graph, int[] components) {
        return IntStream.range(0, graph.count())
                .filter(node -> graph.anyMatch(node, next -> components[next] == components[node]));
    }

    private void from(int root) {
        enter(root);
        while (!path.isEmpty()) {
            int top = path.size() - 1;
            int node = path.get(top);
            int position = positions.get(top);
            if (position == edges.end(node)) {
                leave();
                continue;
            }
            int next = target.applyAsInt(edges.at(position));
            if (rank[next] == 0) {
                enter(next);
                continue;
            }
            positions.set(top, position + 1);
            if (rank[next] < rank[node]) {
                rank[node] = rank[next];
                reachesBack.set(node);
            }
        }
    }

    private void enter(int node) {
        rank[node] = ++visits;
        path.add(node);
        positions.add(edges.start(node));
    }

    private void leave() {
        int node = path.removeLast();
        positions.removeLast();
        if (reachesBack.get(node)) {
            unassigned.add(node);
            return;
        }
        while (!unassigned.isEmpty() && rank[unassigned.get(unassigned.size() - 1)] >= rank[node]) {
            rank[unassigned.removeLast()] = component;
        }
        rank[node] = component--;
    }
}
