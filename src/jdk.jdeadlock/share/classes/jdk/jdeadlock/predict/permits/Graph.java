/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.Components;
import jdk.jdeadlock.util.IntList;

/** A directed graph whose nodes are small numbers. */
final class Graph {
    private static final int END = -1;

    private final IntList firstEdge = new IntList();
    private final IntList nextEdge = new IntList();
    private final IntList target = new IntList();

    void add(int from, int to) {
        firstEdge.growTo(Math.max(from, to) + 1, END);
        nextEdge.add(firstEdge.get(from));
        firstEdge.set(from, target.add(to));
    }

    int[] successors(int node) {
        var result = new IntList();
        for (int edge = node < firstEdge.size() ? firstEdge.get(node) : END; edge != END; edge = nextEdge.get(edge)) {
            result.add(target.get(edge));
        }
        return result.toArray();
    }

    /** Returns the strongly connected components that have a cycle, each with its nodes in ascending order. */
    List<int[]> cycles() {
        int[] components = Components.of(new Buckets(firstEdge.size(), sink -> {
            for (int node = 0; node < firstEdge.size(); node++) {
                for (int next : successors(node)) {
                    sink.add(node, next);
                }
            }
        }), node -> node);
        Map<Integer, IntList> members = new TreeMap<>(Comparator.reverseOrder());
        for (int node = 0; node < components.length; node++) {
            int component = components[node];
            if (Arrays.stream(successors(node)).anyMatch(next -> components[next] == component)) {
                members.computeIfAbsent(component, key -> new IntList()).add(node);
            }
        }
        return members.values().stream().map(IntList::toArray).toList();
    }
}
