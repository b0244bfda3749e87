/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.Components;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.Numbering;

/**
 * The lock graph in full. A node is a wanted lock and mode, and an edge is a dependency that stands in its way and
 * leads to what that one wants. Only the edges that may be part of a deadlock are kept.
 */
final class DependencyGraph {
    private static final int NONE = -1;

    private final LockDependencies dependencies;
    private final Numbering nodes = new Numbering();
    /** The node that each dependency wants. */
    private final int[] targets;
    /** For each node, how many parties a cycle through it can have. */
    private final int[] longest;
    /** For each node, the dependencies in its way. */
    final Buckets blockers;
    /** For each node, the nodes with an edge to it. */
    final Buckets sources;

    DependencyGraph(LockDependencies dependencies) {
        this.dependencies = dependencies;
        targets = new int[dependencies.size()];
        Arrays.setAll(targets, dependency -> dependencies.waitersOf.isEmpty(dependency) ? NONE
                : nodes.number(dependencies.want(dependency)));
        int[] components = Components.of(new Buckets(size(), this::listEdges), this::target);
        var numbers = new LongIntMap();
        Arrays.setAll(components, node -> numbers.number(components[node]));
        Buckets.Source inner = sink -> listEdges((node, dependency) -> {
            if (components[node] == components[target(dependency)]) {
                sink.add(node, dependency);
            }
        });
        var members = new Buckets(numbers.size(),
                sink -> inner.giveTo((node, dependency) -> sink.add(components[node], dependency)));
        int[] parties = IntStream.range(0, members.count()).map(component -> mostParties(members, component)).toArray();
        longest = Arrays.stream(components).map(component -> parties[component]).toArray();
        blockers = new Buckets(size(), inner);
        sources = new Buckets(size(), sink -> inner.giveTo((node, dependency) -> sink.add(target(dependency), node)));
    }

    private void listEdges(Buckets.Sink sink) {
        for (int dependency = 0; dependency < targets.length; dependency++) {
            if (targets[dependency] == NONE) {
                continue;
            }
            for (int hold : dependencies.holds(dependency)) {
                listEdge(sink, Hold.otherMode(hold), dependency);
                if (!Hold.isShared(hold)) {
                    listEdge(sink, hold, dependency);
                }
            }
            // A reader queues behind a writer that is waiting.
            if (!Hold.isShared(dependencies.want(dependency)) && !dependencies.isIndirect(dependency)) {
                listEdge(sink, Hold.otherMode(dependencies.want(dependency)), dependency);
            }
        }
    }

    private void listEdge(Buckets.Sink sink, int want, int dependency) {
        int node = nodes.find(want);
        if (node != Numbering.ABSENT) {
            sink.add(node, dependency);
        }
    }

    /** Each party has a unit and a node of its own, and there is one at most if all hold the same lock. */
    private int mostParties(Buckets members, int component) {
        Buckets waitersOf = dependencies.waitersOf;
        var units = new LongIntMap();
        var wanted = new LongIntMap();
        var exclusiveHolds = new LongIntMap();
        var seen = new LongIntMap();
        int commonest = 0;
        for (int i = members.start(component); i < members.end(component); i++) {
            wanted.add(target(members.at(i)));
        }
        for (int i = members.start(component); i < members.end(component); i++) {
            int dependency = members.at(i);
            if (!seen.add(dependency)) {
                continue;
            }
            for (int j = waitersOf.start(dependency); j < waitersOf.end(dependency) && units.size() < wanted.size(); ) {
                units.add(dependencies.unit(waitersOf.at(j++)));
            }
            for (int hold : dependencies.holds(dependency)) {
                if (!Hold.isShared(hold)) {
                    int count = exclusiveHolds.getOrZero(hold) + 1;
                    exclusiveHolds.put(hold, count);
                    commonest = Math.max(commonest, count);
                }
            }
        }
        return Math.min(Math.min(units.size(), wanted.size()), seen.size() - commonest + 1);
    }

    int size() {
        return nodes.size();
    }

    int target(int dependency) {
        return targets[dependency];
    }

    int lock(int node) {
        return Hold.lock((int) nodes.key(node));
    }

    int longestCycle(int node) {
        return longest[node];
    }
}
