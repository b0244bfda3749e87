/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.Numbering;

/**
 * Some steps of a trace, laid out unit by unit. A step is known by its position here, and units and resources are
 * numbered anew, so that a machine for a few steps of a long trace is small.
 */
final class Program {
    static final int NONE = -1;

    final Resources resources;
    /** The steps in recorded order. */
    final List<Step> recorded;
    final Step[] steps;
    final int[] unitAt;
    /** The local number of the resource at each position. */
    final int[] slotAt;
    /** The resource of each local number. */
    final int[] resourceOf;
    /** How many signals the await at each position needs. */
    final int[] needs;
    /** The positions of the awaits that need the signal at each position. */
    final Buckets wakes;
    private final int[] starts;
    private final int[] positions;

    Program(Resources resources, List<Step> recorded) {
        this(resources, recorded, step -> step.unit);
    }

    /** Steps with the same key form one unit. */
    Program(Resources resources, List<Step> recorded, ToIntFunction<Step> key) {
        this.resources = resources;
        this.recorded = recorded;
        int size = recorded.size();
        steps = new Step[size];
        unitAt = new int[size];
        slotAt = new int[size];
        needs = new int[size];
        positions = new int[size == 0 ? 0 : recorded.get(size - 1).id + 1];
        Arrays.fill(positions, NONE);

        var units = new LongIntMap();
        int[] unitOfStep = recorded.stream().mapToInt(step -> units.number(key.applyAsInt(step))).toArray();
        starts = new int[units.size() + 1];
        Arrays.stream(unitOfStep).forEach(unit -> starts[unit + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        var slots = new Numbering();
        for (int i = 0; i < size; i++) {
            Step step = recorded.get(i);
            int at = next[unitOfStep[i]]++;
            steps[at] = step;
            unitAt[at] = unitOfStep[i];
            positions[step.id] = at;
            slotAt[at] = step.resource == Resources.NONE ? NONE : slots.number(step.resource);
        }
        resourceOf = IntStream.range(0, slots.size()).map(slot -> (int) slots.key(slot)).toArray();
        wakes = new Buckets(size, this::listWakes);
        listWakes((signal, await) -> needs[await]++);
    }

    private void listWakes(Buckets.Sink sink) {
        for (int at = steps.length - 1; at >= 0; at--) {
            for (Step source : steps[at].sources) {
                if (position(source) != NONE) {
                    sink.add(position(source), at);
                }
            }
        }
    }

    int units() {
        return starts.length - 1;
    }

    int start(int unit) {
        return starts[unit];
    }

    int end(int unit) {
        return starts[unit + 1];
    }

    int unitOf(Step step) {
        return unitAt[position(step)];
    }

    /** Returns {@link #NONE} for a step that was left out. */
    int position(Step step) {
        return step.id < positions.length ? positions[step.id] : NONE;
    }
}
