/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.List;

/**
 * The resources that were waited for in everything that happens before some point of a unit. It is immutable and
 * small, and errs towards more waits and later ones.
 */
final class WaitSet {
    static final WaitSet NONE = new WaitSet(List.of());

    private static final int MAX_SIZE = 16;
    private static final int MAX_PER_NODE = 3;

    /**
     * Waits for a node of the graph that happen no later than this unit's event at this time.
     *
     * @param parts the waits that this one stands for, if they were too many
     */
    private record Wait(int node, int unit, long time, List<Wait> parts) {
        boolean covers(Wait other) {
            return node == other.node && unit == other.unit && time >= other.time;
        }
    }

    /** Oldest first. */
    private final List<Wait> waits;

    private WaitSet(List<Wait> waits) {
        this.waits = waits;
    }

    /** Returns these waits and the unit's wait for a resource. */
    WaitSet then(int resource, int unit, long now, ResourceGraph graph) {
        var result = new ArrayList<>(waits);
        result.removeIf(wait -> wait.node == resource);
        result.add(new Wait(resource, unit, now, List.of()));
        return bounded(result, unit, now, graph);
    }

    /** Returns these waits of the unit, and those of something that it has waited for. */
    WaitSet merge(WaitSet other, int unit, long now, ResourceGraph graph) {
        if (waits.isEmpty()) {
            return other;
        }
        List<Wait> result = waits;
        for (Wait wait : other.waits) {
            if (wait.unit == unit || covers(wait)) {
                continue;
            }
            if (result == waits) {
                result = new ArrayList<>(waits);
            }
            result.removeIf(wait::covers);
            result.add(wait);
            List<Wait> same = result.stream().filter(each -> each.node == wait.node).toList();
            if (same.size() > MAX_PER_NODE) {
                result.add(new Wait(wait.node, unit, now, extract(result, same)));
            }
        }
        return result == waits ? this : bounded(result, unit, now, graph);
    }

    /** Records that new permits of the resource depend on all of these waits. */
    void blameAll(int resource, ResourceGraph graph) {
        for (Wait wait : waits) {
            graph.add(resource, wait.node);
        }
    }

    /** Records that the return of a take depends on those of these waits that do not happen before it. */
    void blameSince(Step take, boolean includingItself, ResourceGraph graph) {
        blameSince(waits, take, includingItself, graph);
    }

    private static void blameSince(List<Wait> waits, Step take, boolean includingItself, ResourceGraph graph) {
        for (Wait wait : waits) {
            if (wait.unit == take.unit && wait.time <= take.time || take.before.covers(wait)) {
                continue;
            }
            if (!wait.parts.isEmpty()) {
                blameSince(wait.parts, take, includingItself, graph);
            } else if (includingItself || wait.node != take.resource) {
                graph.add(take.resource, wait.node);
            }
        }
    }

    private boolean covers(Wait other) {
        for (Wait wait : waits) {
            if (wait.covers(other)) {
                return true;
            }
        }
        return false;
    }

    /** Removes some waits, and returns them without their own parts, so that no long chain of them stays alive. */
    private static List<Wait> extract(List<Wait> waits, List<Wait> some) {
        some.forEach(wait -> waits.removeIf(each -> each == wait));
        return some.stream().map(wait -> new Wait(wait.node, wait.unit, wait.time, List.of())).toList();
    }

    /** Bundles the oldest waits. Locks go apart from semaphores, lest many locks make a limiter wait for itself. */
    private static WaitSet bounded(List<Wait> waits, int unit, long now, ResourceGraph graph) {
        while (waits.size() > MAX_SIZE) {
            boolean locks = waits.stream().filter(wait -> graph.isLocks(wait.node)).count() > MAX_SIZE / 2;
            List<Wait> oldest = waits.stream().filter(wait -> graph.isLocks(wait.node) == locks)
                    .limit(MAX_SIZE / 2).toList();
            int bundle = graph.newBundle(locks);
            oldest.forEach(wait -> graph.add(bundle, wait.node));
            waits.add(0, new Wait(bundle, unit, now, extract(waits, oldest)));
        }
        return new WaitSet(waits);
    }
}
