/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import jdk.jdeadlock.predict.permits.Step.Kind;

/**
 * Rules deadlocks out by counting. If each of some semaphores has a stuck taker, they have few permits between them.
 * That cannot be if more are left even when every unit waits where it holds the most of them. This settles a bounded
 * buffer, whose slots and items add up to its size, however many items pass through it.
 */
final class CountingBound {
    private static final int MAX_MEMBERS = 8;

    private CountingBound() {
    }

    /**
     * Returns the sets of semaphores that may yet deadlock in a program of the group's resources alone, or nothing if
     * there are too many to list.
     */
    static Optional<Set<List<Integer>>> suspects(Program program, int[] members, ResourceGraph graph) {
        if (members.length > MAX_MEMBERS) {
            return Optional.empty();
        }
        int[] dependsOn = new int[members.length];
        for (int from = 0; from < members.length; from++) {
            for (int to = 0; to < members.length; to++) {
                dependsOn[from] |= graph.mayDepend(members[from], members[to]) ? 1 << to : 0;
            }
        }
        int[] memberOf = Arrays.stream(program.resourceOf).map(each -> Arrays.binarySearch(members, each)).toArray();
        var suspects = new HashSet<List<Integer>>();
        var ruledOut = new BitSet();
        for (int each = 1; each < 1 << members.length; each++) {
            int subset = each;
            int[] chosen = IntStream.range(0, members.length).filter(member -> (subset >> member & 1) != 0).toArray();
            if (Arrays.stream(chosen).anyMatch(member -> ruledOut.get(subset & ~(1 << member)))) {
                ruledOut.set(subset);
            } else if (Arrays.stream(chosen).allMatch(member -> (dependsOn[member] & subset) != 0)) {
                if (hasSurplus(program, memberOf, subset)) {
                    ruledOut.set(subset);
                } else {
                    suspects.add(Arrays.stream(chosen).map(member -> members[member])
                            .filter(program.resources::isSemaphore).boxed().toList());
                }
            }
        }
        suspects.remove(List.of());
        return Optional.of(suspects);
    }

    private static boolean hasSurplus(Program program, int[] memberOf, int subset) {
        long left = 0;
        long[] largestTake = new long[memberOf.length];
        for (int unit = 0; unit < program.units(); unit++) {
            long held = 0;
            long loose = 0;
            long most = Long.MIN_VALUE;
            for (int at = program.start(unit); at < program.end(unit); at++) {
                Step step = program.steps[at];
                if (step.kind == Kind.TAKE || step.kind == Kind.AWAIT) {
                    most = Math.max(most, held);
                }
                int slot = program.slotAt[at];
                if (slot == Program.NONE || (subset >> memberOf[slot] & 1) == 0) {
                    continue;
                }
                if (step.kind == Kind.TAKE) {
                    held += step.amount;
                    loose += step.loose(program.resources);
                    largestTake[slot] = Math.max(largestTake[slot], step.amount);
                } else {
                    held -= step.amount;
                }
            }
            left -= Math.max(most, held - loose);
        }
        for (int slot = 0; slot < memberOf.length; slot++) {
            if ((subset >> memberOf[slot] & 1) != 0) {
                left += program.resources.initialPermits(program.resourceOf[slot]) - (largestTake[slot] - 1);
            }
        }
        return left > 0;
    }
}
