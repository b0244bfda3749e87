/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.report.Finding.ThreadId;

/**
 * Who waits for whom, and so who is to blame. A node is an index into a list of threads.
 *
 * <p>A <em>knot</em> is a strongly connected component that no edge leaves: a thread that waits for nobody in the list,
 * or threads that wait only for one another. Knots are the causes; everyone else is a victim of the nearest knot.
 * The work is linear in the number of edges, and does not recurse.
 */
public final class WaitGraph {
    private static final int NONE = -1;

    private final int[][] edges;
    private final int[] component;
    private final int[] knot;
    private final int[] order;

    WaitGraph(List<Finding> findings) {
        this(edgesOf(findings));
    }

    /** Element {@code i} lists the nodes that node {@code i} waits for. */
    public WaitGraph(int[][] edges) {
        this.edges = edges;
        component = new int[edges.length];
        knot = new int[edges.length];
        order = new int[edges.length];
        findComponents();
        assignBlame();
    }

    /** Returns the nodes that this one waits for. */
    public int[] edges(int node) {
        return edges[node];
    }

    /** Returns a node that stands for the strongly connected component that this node is in. */
    public int component(int node) {
        return component[node];
    }

    /** Returns a node that stands for the knot that this node is in, or is a victim of. */
    public int knot(int node) {
        return knot[node];
    }

    /** Returns whether the node is in a knot. */
    public boolean isCause(int node) {
        return knot[node] == component[node];
    }

    /** Returns all nodes: the causes, then the victims by their distance from a cause. */
    public int[] order() {
        return order;
    }

    /** Returns the nodes of a knot in the order in which they wait, if they form one ring; else none. */
    public int[] ringFrom(int first) {
        int length = 0;
        int node = first;
        do {
            if (edges[node].length != 1) {
                return new int[0];
            }
            node = edges[node][0];
        } while (++length < edges.length && node != first);
        int[] ring = new int[node == first && length > 1 ? length : 0];
        for (int i = 0; i < ring.length; i++, node = edges[node][0]) {
            ring[i] = node;
        }
        return ring;
    }

    private static int[][] edgesOf(List<Finding> findings) {
        Map<String, Integer> nodes = new HashMap<>();
        for (int i = 0; i < findings.size(); i++) {
            nodes.put(key(findings.get(i), findings.get(i).thread()), i);
        }
        int[][] edges = new int[findings.size()][];
        for (int i = 0; i < edges.length; i++) {
            Finding finding = findings.get(i);
            int[] targets = new int[finding.references().size()];
            int count = 0;
            for (ThreadId reference : finding.references()) {
                Integer target = nodes.get(key(finding, reference));
                if (target != null) {
                    targets[count++] = target;
                }
            }
            edges[i] = Arrays.copyOf(targets, count);
        }
        return edges;
    }

    /** Names a thread among those of many processes. */
    static String key(Finding finding, ThreadId thread) {
        return finding.check().pid() + "/" + thread.id();
    }

    /** Tarjan's algorithm, with the path of the search kept in an array. */
    private void findComponents() {
        int size = edges.length;
        int[] number = new int[size];
        int[] low = new int[size];
        int[] nextEdge = new int[size];
        int[] path = new int[size];
        int[] open = new int[size];
        int numbered = 0;
        int opened = 0;
        Arrays.fill(component, NONE);
        for (int root = 0; root < size; root++) {
            int depth = 0;
            if (number[root] == 0) {
                path[depth++] = root;
            }
            while (depth > 0) {
                int node = path[depth - 1];
                if (number[node] == 0) {
                    number[node] = low[node] = ++numbered;
                    open[opened++] = node;
                }
                if (nextEdge[node] < edges[node].length) {
                    int target = edges[node][nextEdge[node]];
                    if (number[target] == 0) {
                        path[depth++] = target;     // The edge is looked at again on the way back.
                        continue;
                    }
                    if (component[target] == NONE) {
                        low[node] = Math.min(low[node], low[target]);
                    }
                    nextEdge[node]++;
                } else {
                    depth--;
                    while (low[node] == number[node] && component[node] == NONE) {
                        component[open[--opened]] = node;
                    }
                }
            }
        }
    }

    /** Searches backwards from all knots at once, breadth first. */
    private void assignBlame() {
        boolean[] hasExit = new boolean[edges.length];
        for (int node = 0; node < edges.length; node++) {
            for (int target : edges[node]) {
                hasExit[component[node]] |= component[target] != component[node];
            }
        }
        int end = 0;
        for (int node = 0; node < edges.length; node++) {
            knot[node] = hasExit[component[node]] ? NONE : component[node];
            if (knot[node] != NONE) {
                order[end++] = node;
            }
        }
        int[][] waiters = Graphs.reverse(edges);
        for (int next = 0; next < end; next++) {
            for (int waiter : waiters[order[next]]) {
                if (knot[waiter] == NONE) {
                    knot[waiter] = knot[order[next]];
                    order[end++] = waiter;
                }
            }
        }
    }
}
