/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

/**
 * The objects near some roots, the nearest first. The VM calls the constructor (nearbySearch.cpp). The search does not
 * pass through classes, loaders, threads or references' referents, and counts the links of a list as one step.
 *
 * @param objects the roots, and what they lead to
 * @param parents for each object, the index of the one that leads to it; -1 for a root
 * @param depths for each object, the number of steps
 * @param found for each target, its index among the objects, or -1
 * @param completeDepth no object up to this depth is missing
 */
public record Nearby(Object[] objects, int[] parents, int[] depths, int[] found, int completeDepth) {
    private static final Object[] NO_TARGETS = {};

    public static Nearby search(Object[] roots, int depth, int limit, Object[] targets) {
        return Sampler.search(roots, depth, limit, targets);
    }

    public static Nearby search(Object[] roots, int depth, int limit) {
        return Sampler.search(roots, depth, limit, NO_TARGETS);
    }
}
