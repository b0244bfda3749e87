/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import java.util.BitSet;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/** The operations on semaphores that are no mutexes, and what they allow a reordering to do. */
final class Permits {
    private static final int NONE = -1;

    private final Census census;
    private final Steps steps;
    private final IntList semaphores = new IntList();
    private final IntList operationSteps = new IntList();
    /** Negative for a take. */
    private final IntList changes = new IntList();
    /** An account is one unit's dealings with one semaphore. */
    private final IntList accounts = new IntList();
    private final LongIntMap accountNumbers = new LongIntMap();
    private final IntList accountSemaphores = new IntList();
    private Buckets bySemaphore;
    private Buckets byStep;

    Permits(Census census, Steps steps) {
        this.census = census;
        this.steps = steps;
    }

    void add(int semaphore, int unit, int step, int change) {
        if (semaphore == NONE || census.isMutex(semaphore)) {
            return;
        }
        semaphores.add(semaphore);
        operationSteps.add(step);
        changes.add(change);
        int account = accountNumbers.number(LongIntMap.pair(unit, semaphore));
        accounts.add(account);
        if (account == accountSemaphores.size()) {
            accountSemaphores.add(semaphore);
        }
    }

    /** Adds the earliest gives that are missing for the reordering's takes, and returns whether there were any. */
    boolean supply(Past reordering) {
        if (changes.isEmpty()) {
            return false;
        }
        if (bySemaphore == null) {
            bySemaphore = new Buckets(census.semaphores(), sink -> {
                for (int i = 0; i < changes.size(); i++) {
                    sink.add(semaphores.get(i), i);
                }
            });
        }
        reordering.budget.spend(changes.size() + census.semaphores());
        var missing = new IntList();
        for (int semaphore = 0; semaphore < census.semaphores(); semaphore++) {
            findMissingGives(semaphore, reordering.marks, missing);
        }
        for (int i = 0; i < missing.size(); i++) {
            reordering.add(missing.get(i));
        }
        return !missing.isEmpty();
    }

    private void findMissingGives(int semaphore, Marks included, IntList missing) {
        long available = census.initialPermits(semaphore);
        int spare = bySemaphore.start(semaphore);
        for (int position = spare; position < bySemaphore.end(semaphore); position++) {
            int operation = bySemaphore.at(position);
            if (!included.has(operationSteps.get(operation))) {
                continue;
            }
            available += changes.get(operation);
            for (; changes.get(operation) < 0 && available < 0 && spare < position; spare++) {
                int give = bySemaphore.at(spare);
                if (changes.get(give) > 0 && !included.has(operationSteps.get(give))) {
                    missing.add(operationSteps.get(give));
                    available += changes.get(give);
                }
            }
        }
    }

    /** Returns whether no schedule has the permits to run all of {@code past} while none of {@code stuck} runs. */
    boolean starve(Past past, int[] stuck) {
        if (changes.isEmpty()) {
            return false;
        }
        if (byStep == null) {
            byStep = new Buckets(steps.size(), sink -> {
                for (int i = 0; i < changes.size(); i++) {
                    sink.add(operationSteps.get(i), i);
                }
            });
        }
        var run = new HopefulRun(past.marks, stuck);
        do {
            past.budget.spend(steps.size() + census.semaphores());
        } while (run.advance() && !past.budget.isSpent());
        return past.budget.isSpent() || run.fallsShort();
    }

    /** Runs every step that might run, as though each other unit had stopped where it had given the most. */
    private final class HopefulRun {
        private final Marks needed;
        private final int[] stuck;
        private final BitSet barred = new BitSet();
        private final BitSet done = new BitSet();
        private final long[] balances = new long[accountSemaphores.size()];
        private final long[] peaks = new long[balances.length];
        /** The same, from where the unit has done all that is needed of it. */
        private final long[] finalPeaks = new long[balances.length];
        private final long[] supplies = new long[census.semaphores()];
        private final BitSet neededTakes = new BitSet();

        HopefulRun(Marks needed, int[] stuck) {
            this.needed = needed;
            this.stuck = stuck;
            Arrays.stream(stuck).forEach(barred::set);
            Arrays.setAll(supplies, census::initialPermits);
        }

        /** Returns whether another round may get further. */
        boolean advance() {
            boolean refused = false;
            boolean again = false;
            for (int step = done.nextClearBit(0); step < steps.size(); step = done.nextClearBit(step + 1)) {
                if (barred.get(step) || !isDone(steps.previous(step)) || !isDone(steps.cause(step))) {
                    continue;
                }
                if (lacksPermits(step)) {
                    refused = true;
                } else {
                    run(step);
                    again |= refused;
                }
            }
            return again;
        }

        private boolean isDone(int step) {
            return step == NONE || done.get(step);
        }

        /** A take is always the first event of its step. */
        private boolean lacksPermits(int step) {
            if (byStep.start(step) == byStep.end(step)) {
                return false;
            }
            int first = byStep.at(byStep.start(step));
            int account = accounts.get(first);
            return changes.get(first) < 0
                    && supplies[semaphores.get(first)] - peaks[account] + balances[account] + changes.get(first) < 0;
        }

        private void run(int step) {
            done.set(step);
            for (int position = byStep.start(step); position < byStep.end(step); position++) {
                int operation = byStep.at(position);
                int account = accounts.get(operation);
                long balance = balances[account] + changes.get(operation);
                balances[account] = balance;
                supplies[semaphores.get(operation)] += Math.max(0, balance - peaks[account]);
                peaks[account] = Math.max(peaks[account], balance);
                finalPeaks[account] = needed.has(step) ? balance : Math.max(finalPeaks[account], balance);
                if (needed.has(step) && changes.get(operation) < 0) {
                    neededTakes.set(semaphores.get(operation));
                }
            }
        }

        boolean fallsShort() {
            long[] left = new long[supplies.length];
            Arrays.setAll(left, census::initialPermits);
            for (int account = 0; account < finalPeaks.length; account++) {
                left[accountSemaphores.get(account)] += finalPeaks[account];
            }
            return neededTakes.stream().anyMatch(semaphore -> left[semaphore] < 0)
                    || Arrays.stream(stuck).anyMatch(step -> !isDone(steps.previous(step)));
        }
    }
}
