/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.report.WaitGraph;

/** Finds the deadlocks among candidates. A waiter needs all of its owners to go on, so every cycle is one. */
final class CycleGraph {
    private final List<Candidate> candidates;
    private final WaitGraph graph;

    CycleGraph(List<Candidate> candidates) {
        this.candidates = candidates;
        graph = new WaitGraph(edges());
    }

    private int[][] edges() {
        Map<Thread, Integer> nodes = new IdentityHashMap<>();
        for (int i = 0; i < candidates.size(); i++) {
            nodes.put(candidates.get(i).thread, i);
        }
        int[][] edges = new int[candidates.size()][];
        for (int i = 0; i < edges.length; i++) {
            int[] targets = new int[candidates.get(i).owners.size()];
            int count = 0;
            for (Thread owner : candidates.get(i).owners) {
                Integer target = nodes.get(owner);
                if (target != null) {
                    targets[count++] = target;
                }
            }
            edges[i] = Arrays.copyOf(targets, count);
        }
        return edges;
    }

    /**
     * Returns the members of each deadlock, in the order in which they wait: threads whose cycles overlap, or one
     * thread that waits for itself or for an owner that has ended.
     */
    List<List<Candidate>> deadlocks() {
        List<List<Candidate>> deadlocks = new ArrayList<>();
        boolean[] seen = new boolean[candidates.size()];
        int[] queue = new int[seen.length];
        for (int first = 0; first < seen.length; first++) {
            if (seen[first]) {
                continue;
            }
            List<Candidate> members = new ArrayList<>();
            boolean isCycle = false;
            seen[first] = true;
            queue[0] = first;
            for (int next = 0, end = 1; next < end; next++) {
                members.add(candidates.get(queue[next]));
                for (int target : graph.edges(queue[next])) {
                    isCycle |= target == first;
                    if (!seen[target] && graph.component(target) == graph.component(first)) {
                        seen[target] = true;
                        queue[end++] = target;
                    }
                }
            }
            if (isCycle || members.get(0).endedOwner != null) {
                deadlocks.add(members);
            }
        }
        return deadlocks;
    }
}
