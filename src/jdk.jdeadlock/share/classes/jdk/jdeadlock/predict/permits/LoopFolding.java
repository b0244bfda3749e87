/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import static jdk.jdeadlock.util.LongIntMap.mix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.predict.permits.Step.Claim;
import jdk.jdeadlock.predict.permits.Step.Kind;
import jdk.jdeadlock.util.LongIntMap;

/**
 * Drops the repeats of loops. A block is a stretch of a unit that gives back just what it takes, and neither signals
 * nor awaits. Taking a finished block out of a schedule holds nobody up, so a unit that can be stuck in a repeat of a
 * block can be stuck in its first occurrence.
 */
final class LoopFolding {
    /**
     * A take that may begin a block.
     *
     * @param place its index among the kept steps
     * @param balance a hash of what the unit had taken and not given before it
     * @param context the last step before it that is in no finished block
     */
    private record Opening(Step take, int place, long balance, int context) {
    }

    private final List<Step> kept = new ArrayList<>();
    private final Map<Step, Step> repeatsAfter = new HashMap<>();
    private final LongIntMap seen = new LongIntMap();
    private final BitSet lastTakes = new BitSet();

    /** Returns the program without its repeats. */
    Program fold(Program program) {
        for (int unit = 0; unit < program.units(); unit++) {
            foldUnit(program, unit);
        }
        kept.sort(Comparator.comparingInt(step -> step.id));
        return new Program(program.resources, kept, program::unitOf);
    }

    /** Returns the last of the dropped steps that follow this one, or else the step itself. */
    Step withRepeats(Step step) {
        return repeatsAfter.getOrDefault(step, step);
    }

    /**
     * Returns whether this is the last take of a block that ends its unit. A search need not run it: to have finished
     * that block is the same, for everyone else, as not to have begun it.
     */
    boolean isLastTake(Step step) {
        return lastTakes.get(step.id);
    }

    private void foldUnit(Program program, int unit) {
        var open = new ArrayList<Opening>();
        int first = kept.size();
        long balance = 0;
        int context = ~unit;
        for (int at = program.start(unit); at < program.end(unit); at++) {
            Step step = program.steps[at];
            if (step.kind == Kind.TAKE) {
                open.add(new Opening(step, kept.size(), balance, context));
            }
            kept.add(step);
            context = step.id;
            balance += (step.kind == Kind.TAKE ? step.amount : -step.amount) * mix(step.resource + 1);
            if (step.kind == Kind.TAKE) {
                continue;
            }
            int earliest = earliestOwnTake(program, step);
            while (!open.isEmpty() && open.get(open.size() - 1).take.id > earliest) {
                open.remove(open.size() - 1);
            }
            if (!open.isEmpty() && open.get(open.size() - 1).balance == balance) {
                Opening opening = open.remove(open.size() - 1);
                context = opening.context;
                close(opening, step);
                if (at + 1 == program.end(unit)) {
                    markLastTake(kept.subList(first, kept.size()));
                }
            }
        }
    }

    /** Returns the first take that the step returns, or -1 if it does anything but return its unit's takes. */
    private static int earliestOwnTake(Program program, Step step) {
        int earliest = step.kind == Kind.GIVE && step.fresh() == 0 ? step.id : -1;
        for (Claim claim : step.claims) {
            earliest = Math.min(earliest, program.unitOf(claim.take()) == program.unitOf(step) ? claim.take().id : -1);
        }
        return earliest;
    }

    private void close(Opening opening, Step last) {
        List<Step> block = kept.subList(opening.place, kept.size());
        long hash = mix(opening.context);
        for (Step step : block) {
            hash = Symmetry.hash(hash, step);
        }
        if (!seen.add(hash)) {
            block.clear();
            repeatsAfter.put(kept.get(kept.size() - 1), last);
        }
    }

    private void markLastTake(List<Step> unit) {
        if (unit.stream().allMatch(step -> step.unreturned == 0)) {
            unit.stream().filter(step -> step.kind == Kind.TAKE).reduce((earlier, later) -> later)
                    .ifPresent(take -> lastTakes.set(take.id));
        }
    }
}
