/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.jdeadlock.predict.Budget;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.InternedLists;

/** Hands the cycles of the graph to the checker, short ones first, each once: from its node with the lowest number. */
final class CycleSearch {
    /** Up to here each length has a round of its own. Then the lengths double, which keeps one long ring cheap. */
    private static final int SHORT = 6;

    private final DependencyGraph graph;
    private final LockDependencies dependencies;
    private final CycleChecker checker;
    private final Budget budget;
    /** The edges from each node back to the start, or 0 if it is too far. */
    private final int[] distances;
    private final IntList measured = new IntList();
    private final boolean[] onPath;
    /** How many dependencies of the path have each hold. */
    private final int[] held;
    private final int[] path;
    private final int[] positions;
    private int searched;

    CycleSearch(DependencyGraph graph, ReducedTrace reduced, CycleChecker checker, Budget budget) {
        this.graph = graph;
        this.checker = checker;
        this.budget = budget;
        dependencies = reduced.dependencies;
        distances = new int[graph.size()];
        onPath = new boolean[graph.size()];
        held = new int[2 * reduced.census.locks()];
        path = new int[graph.size()];
        positions = new int[graph.size()];
    }

    /** Returns whether it got through all cycles. */
    boolean run() {
        int longest = IntStream.range(0, graph.size()).map(graph::longestCycle).max().orElse(0);
        while (searched < longest) {
            int limit = searched < SHORT ? searched + 1 : 2 * searched;
            for (int start = 0; start < graph.size() && !mustStop(); start++) {
                if (graph.longestCycle(start) > searched) {
                    searchFrom(start, Math.min(limit, graph.longestCycle(start)));
                }
            }
            if (mustStop()) {
                return false;
            }
            searched = limit;
        }
        return true;
    }

    /** Returns the length up to which all cycles were examined. */
    int searchedLength() {
        return searched;
    }

    IntStream unfinishedLocks() {
        return IntStream.range(0, graph.size()).filter(node -> graph.longestCycle(node) > searched).map(graph::lock)
                .distinct();
    }

    private boolean mustStop() {
        return budget.isSpent() || checker.isFull();
    }

    private void searchFrom(int start, int limit) {
        Buckets blockers = graph.blockers;
        if (!blockers.anyMatch(start, dependency -> graph.target(dependency) >= start)) {
            return;
        }
        measureDistances(start, limit - 1);
        int depth = 0;
        positions[0] = blockers.start(start);
        while (depth >= 0) {
            budget.spend(1);
            int node = depth == 0 ? start : graph.target(path[depth - 1]);
            if (positions[depth] == blockers.end(node) || mustStop()) {
                if (--depth >= 0) {
                    setOnPath(path[depth], false);
                }
                continue;
            }
            int dependency = blockers.at(positions[depth]++);
            int next = graph.target(dependency);
            path[depth] = dependency;
            if (next == start) {
                if (depth >= searched && fits(dependency)) {
                    checker.examine(Arrays.copyOf(path, depth + 1));
                }
            } else if (distances[next] > 0 && depth + distances[next] < limit && !onPath[next] && fits(dependency)
                    && (depth == 0 || checker.canMeet(path[depth - 1], dependency))) {
                setOnPath(dependency, true);
                positions[++depth] = blockers.start(next);
            }
        }
    }

    private void measureDistances(int start, int limit) {
        while (!measured.isEmpty()) {
            distances[measured.removeLast()] = 0;
        }
        measured.add(start);
        for (int i = 0; i < measured.size() && distances[measured.get(i)] < limit; i++) {
            int node = measured.get(i);
            for (int position = graph.sources.start(node); position < graph.sources.end(node); position++) {
                budget.spend(1);
                int source = graph.sources.at(position);
                if (source > start && distances[source] == 0) {
                    distances[source] = distances[node] + 1;
                    measured.add(source);
                }
            }
        }
    }

    /** Returns whether a dependency's locks can be held along with those of the path. */
    private boolean fits(int dependency) {
        InternedLists lists = dependencies.lists;
        for (int rest = dependencies.holdList(dependency); rest != InternedLists.EMPTY; rest = lists.tail(rest)) {
            budget.spend(1);
            int hold = lists.head(rest);
            if (held[Hold.otherMode(hold)] > 0 || !Hold.isShared(hold) && held[hold] > 0) {
                return false;
            }
        }
        return true;
    }

    private void setOnPath(int dependency, boolean on) {
        onPath[graph.target(dependency)] = on;
        for (int hold : dependencies.holds(dependency)) {
            held[hold] += on ? 1 : -1;
        }
    }
}
