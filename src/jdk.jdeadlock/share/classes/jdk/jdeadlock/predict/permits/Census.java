/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.BitSet;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/** Finds the semaphores that may run out: those with fewer permits than all units at their greediest would hold. */
final class Census implements EventSink {
    /** Beyond this many pairs of unit and semaphore, a take counts as never given back. */
    private static final int MAX_ACCOUNTS = 1 << 20;

    private final LongIntMap numbers = new LongIntMap();
    private final LongList identities = new LongList();
    private final LongList initial = new LongList();
    private final LongList available = new LongList();
    private final LongList demand = new LongList();
    private final BitSet unusable = new BitSet();
    private final BitSet waitedFor = new BitSet();
    private final LongIntMap accounts = new LongIntMap();
    /** Per account, how far the unit is below the most that it has held. */
    private final LongList belowPeak = new LongList();

    static Resources scarceSemaphores(Trace trace) throws BadInputException {
        var census = new Census();
        trace.replay(census);
        var resources = new Resources();
        // Where permits are only tried, nobody waits for one.
        boolean anyWaits = census.waitedFor.stream().anyMatch(census::isScarce);
        for (int i = 0; anyWaits && i < census.identities.size(); i++) {
            if (census.isScarce(i) && !census.unusable.get(i)) {
                resources.addSemaphore(census.identities.get(i), census.initial.get(i));
            }
        }
        return resources;
    }

    @Override
    public void accept(Op op, int unit, long operand, int count, int site) {
        if (op == Op.NEW_PERMITS) {
            if (numbers.number(operand) == identities.size()) {
                identities.add(operand);
                initial.add(count);
                available.add(count);
                demand.add(0);
            }
        } else if (op == Op.TAKE_PERMITS || op == Op.TRY_TAKE_PERMITS || op == Op.GIVE_PERMITS) {
            // Nothing can be said of a semaphore whose permits are unknown.
            int semaphore = numbers.get(operand);
            if (semaphore == LongIntMap.ABSENT) {
                return;
            }
            if (count < 0) {
                unusable.set(semaphore);
            } else if (op == Op.GIVE_PERMITS) {
                give(unit, semaphore, count);
            } else {
                take(unit, semaphore, count);
                if (op == Op.TAKE_PERMITS) {
                    waitedFor.set(semaphore);
                }
            }
        }
    }

    private void take(int unit, int semaphore, int count) {
        add(available, semaphore, -count);
        long overdraft = -available.get(semaphore);
        if (overdraft > 0) {
            // The run did get these permits, so the recorded order has to stay a valid one.
            add(initial, semaphore, overdraft);
            add(available, semaphore, overdraft);
        }
        long covered = 0;
        if (!isScarce(semaphore)) {
            long key = LongIntMap.pair(unit, semaphore);
            int account = accounts.size() < MAX_ACCOUNTS ? accounts.number(key) : accounts.get(key);
            if (account == belowPeak.size()) {
                belowPeak.add(0);
            } else if (account != LongIntMap.ABSENT) {
                covered = Math.min(count, belowPeak.get(account));
                add(belowPeak, account, -covered);
            }
        }
        add(demand, semaphore, count - covered);
    }

    private void give(int unit, int semaphore, int count) {
        add(available, semaphore, count);
        int account = isScarce(semaphore) ? LongIntMap.ABSENT : accounts.get(LongIntMap.pair(unit, semaphore));
        if (account != LongIntMap.ABSENT) {
            add(belowPeak, account, count);
        }
    }

    private boolean isScarce(int semaphore) {
        return demand.get(semaphore) > initial.get(semaphore);
    }

    private static void add(LongList list, int index, long amount) {
        list.set(index, list.get(index) + amount);
    }
}
