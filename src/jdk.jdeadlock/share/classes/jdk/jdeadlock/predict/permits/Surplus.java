/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.Arrays;
import jdk.jdeadlock.predict.permits.Step.Kind;

/**
 * Rules deadlocks out by counting. If each of some semaphores has a stuck taker, they have few permits between them.
 * That cannot be if more are left even when every unit waits where it holds the most of them. This settles a bounded
 * buffer, whose slots and items add up to its size, however many items pass through it.
 */
final class Surplus {
    private static final int MAX_MEMBERS = 6;

    private Surplus() {
    }

    /** Returns whether no subset of the group can deadlock in the program, which has no other resources. */
    static boolean rulesOutDeadlock(Program program, int[] members, Dependencies dependencies) {
        if (members.length > MAX_MEMBERS) {
            return false;
        }
        int[] dependsOn = new int[members.length];
        for (int from = 0; from < members.length; from++) {
            for (int to = 0; to < members.length; to++) {
                dependsOn[from] |= dependencies.mayDepend(members[from], members[to]) ? 1 << to : 0;
            }
        }
        int[] memberOf = Arrays.stream(program.resourceOf).map(each -> Arrays.binarySearch(members, each)).toArray();
        for (int subset = 1; subset < 1 << members.length; subset++) {
            boolean cyclic = true;
            for (int member = 0; member < members.length; member++) {
                cyclic &= (subset >> member & 1) == 0 || (dependsOn[member] & subset) != 0;
            }
            if (cyclic && !hasSurplus(program, memberOf, subset)) {
                return false;
            }
        }
        return true;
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
