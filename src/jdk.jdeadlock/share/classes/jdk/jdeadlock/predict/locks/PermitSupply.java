/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import java.util.BitSet;
import jdk.jdeadlock.predict.Semaphores;
import jdk.jdeadlock.util.Buckets;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.Numbering;

/** The operations on semaphores that are no mutexes, and what they allow a reordering to do. */
final class PermitSupply {
    private static final int NONE = -1;

    private final Semaphores semaphores;
    private final Steps steps;
    private final IntList operationSteps = new IntList();
    /** Negative for a take. */
    private final IntList changes = new IntList();
    private final IntList operationAccounts = new IntList();
    /** An account is one unit's dealings with one semaphore. */
    private final Numbering accounts = new Numbering();
    private Buckets bySemaphore;
    private Buckets byStep;

    PermitSupply(Semaphores semaphores, Steps steps) {
        this.semaphores = semaphores;
        this.steps = steps;
    }

    void add(long identity, int unit, int step, int change) {
        int semaphore = semaphores.find(identity);
        if (semaphore != NONE && !semaphores.isMutex(semaphore)) {
            operationSteps.add(step);
            changes.add(change);
            operationAccounts.add(accounts.number(LongIntMap.pair(unit, semaphore)));
        }
    }

    private int semaphoreOf(int account) {
        return LongIntMap.second(accounts.key(account));
    }

    /** Adds the earliest gives that are missing for the reordering's takes, and returns whether there were any. */
    boolean supply(HappensBeforeClosure reordering) {
        if (changes.isEmpty()) {
            return false;
        }
        if (bySemaphore == null) {
            bySemaphore = Buckets.grouping(semaphores.size(), changes.size(),
                    operation -> semaphoreOf(operationAccounts.get(operation)));
        }
        reordering.budget.spend(changes.size() + semaphores.size());
        var missing = new IntList();
        for (int semaphore = 0; semaphore < semaphores.size(); semaphore++) {
            findMissingGives(semaphore, reordering.members, missing);
        }
        for (int i = 0; i < missing.size(); i++) {
            reordering.add(missing.get(i));
        }
        return !missing.isEmpty();
    }

    private void findMissingGives(int semaphore, StepSet included, IntList missing) {
        long available = semaphores.initialPermits(semaphore);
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
    boolean starve(HappensBeforeClosure past, int[] stuck) {
        if (changes.isEmpty()) {
            return false;
        }
        if (byStep == null) {
            byStep = Buckets.grouping(steps.size(), changes.size(), operationSteps::get);
        }
        var run = new HopefulRun(past.members, stuck);
        do {
            past.budget.spend(steps.size() + semaphores.size());
        } while (run.advance() && !past.budget.isSpent());
        return past.budget.isSpent() || run.fallsShort();
    }

    /** Runs every step that might run, as though each other unit had stopped where it had given the most. */
    private final class HopefulRun {
        private final StepSet needed;
        private final int[] stuck;
        private final BitSet barred = new BitSet();
        private final BitSet done = new BitSet();
        private final long[] balances = new long[accounts.size()];
        private final long[] peaks = new long[balances.length];
        /** The same, from where the unit has done all that is needed of it. */
        private final long[] finalPeaks = new long[balances.length];
        private final long[] supplies = new long[semaphores.size()];
        private final BitSet neededTakes = new BitSet();

        HopefulRun(StepSet needed, int[] stuck) {
            this.needed = needed;
            this.stuck = stuck;
            Arrays.stream(stuck).forEach(barred::set);
            Arrays.setAll(supplies, semaphores::initialPermits);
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
            if (byStep.isEmpty(step)) {
                return false;
            }
            int first = byStep.at(byStep.start(step));
            int account = operationAccounts.get(first);
            return changes.get(first) < 0
                    && supplies[semaphoreOf(account)] - peaks[account] + balances[account] + changes.get(first) < 0;
        }

        private void run(int step) {
            done.set(step);
            for (int position = byStep.start(step); position < byStep.end(step); position++) {
                int operation = byStep.at(position);
                int account = operationAccounts.get(operation);
                long balance = balances[account] + changes.get(operation);
                balances[account] = balance;
                supplies[semaphoreOf(account)] += Math.max(0, balance - peaks[account]);
                peaks[account] = Math.max(peaks[account], balance);
                finalPeaks[account] = needed.has(step) ? balance : Math.max(finalPeaks[account], balance);
                if (needed.has(step) && changes.get(operation) < 0) {
                    neededTakes.set(semaphoreOf(account));
                }
            }
        }

        boolean fallsShort() {
            long[] left = new long[supplies.length];
            Arrays.setAll(left, semaphores::initialPermits);
            for (int account = 0; account < finalPeaks.length; account++) {
                left[semaphoreOf(account)] += finalPeaks[account];
            }
            return neededTakes.stream().anyMatch(semaphore -> left[semaphore] < 0)
                    || Arrays.stream(stuck).anyMatch(step -> !isDone(steps.previous(step)));
        }
    }
}
