/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.Components;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.Numbering;

/**
 * The happens-before graph, reduced to resources: an edge says that giving one may have to wait for a take of the
 * other. The nodes after the resources stand for bundles of them.
 */
final class ResourceGraph {
    private static final int MAX_EDGES = 1 << 23;

    /**
     * Resources that are strongly connected. The resources that a deadlock's units want all lie in one group.
     *
     * @param members the semaphores and then the locks, in ascending order
     */
    record Group(int[] members, List<Long> semaphores) {
    }

    private final Resources resources;
    /** Pairs of a node and its successor. */
    private final Numbering edges = new Numbering();
    /** The nodes with an edge to a bundle. */
    private final BitSet beforeBundle = new BitSet();
    private final BitSet lockBundles = new BitSet();
    private int bundles;

    ResourceGraph(Resources resources) {
        this.resources = resources;
    }

    void add(int from, int to) {
        if (isComplete() && edges.add(LongIntMap.pair(from, to)) && to >= resources.size()) {
            beforeBundle.set(from);
        }
    }

    /** Returns false if edges were left out for want of room. */
    boolean isComplete() {
        return edges.size() < MAX_EDGES;
    }

    int newBundle(boolean locks) {
        lockBundles.set(bundles, locks);
        return resources.size() + bundles++;
    }

    boolean isLocks(int node) {
        return node < resources.size() ? !resources.isSemaphore(node) : lockBundles.get(node - resources.size());
    }

    /** Returns whether there is an edge, or a bundle that might hide one. */
    boolean mayDepend(int from, int to) {
        return edges.find(LongIntMap.pair(from, to)) != Numbering.ABSENT || beforeBundle.get(from);
    }

    /** Returns the groups that have a semaphore, in the order in which the semaphores were made. */
    List<Group> groups() {
        var groups = new ArrayList<Group>();
        var graph = new Buckets(resources.size() + bundles, sink -> {
            for (int edge = 0; edge < edges.size(); edge++) {
                sink.add(LongIntMap.first(edges.key(edge)), LongIntMap.second(edges.key(edge)));
            }
        });
        for (int[] nodes : Components.cycles(graph)) {
            if (resources.isSemaphore(nodes[0])) {
                groups.add(new Group(Arrays.stream(nodes).filter(node -> node < resources.size()).toArray(),
                        Arrays.stream(nodes).filter(resources::isSemaphore).mapToObj(resources::identity).toList()));
            }
        }
        groups.sort(Comparator.comparingInt(group -> group.members[0]));
        return groups;
    }
}
