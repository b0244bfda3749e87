/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import jdk.jdeadlock.predict.Budget;
import jdk.jdeadlock.util.IntList;

/**
 * The least sync-preserving reordering that has some given steps. Beyond their past, each read has its write, and of
 * two conflicting sections of one lock the earlier is complete. So its steps can run in the order of the trace.
 */
final class SyncPreservingClosure extends HappensBeforeClosure {
    /** For each lock, the latest acquisition in the set, and the latest exclusive one. */
    private final int[] latest;
    private final int[] latestExclusive;
    /** For each lock, a list of the shared acquisitions after that, in cells of a step and the next cell. */
    private final int[] readers;
    private final IntList cells = new IntList();
    private final IntList usedLocks = new IntList();

    SyncPreservingClosure(Steps steps, int locks, Budget budget) {
        super(steps, budget);
        latest = new int[locks];
        Arrays.fill(latest, NONE);
        latestExclusive = latest.clone();
        readers = latest.clone();
    }

    @Override
    void reset(int first) {
        assert first == 0 : "an early acquisition can call for a late release";
        super.reset(first);
        cells.truncate(0);
        while (!usedLocks.isEmpty()) {
            int lock = usedLocks.removeLast();
            latest[lock] = NONE;
            latestExclusive[lock] = NONE;
            readers[lock] = NONE;
        }
    }

    @Override
    void visit(int step) {
        if (!steps.kind(step).isAcquire()) {
            need(steps.source(step));
            return;
        }
        int hold = steps.hold(step);
        int lock = Hold.lock(hold);
        if (latest[lock] == NONE) {
            usedLocks.add(lock);
        }
        if (step < latestExclusive[lock]) {
            need(steps.release(step));
        } else if (Hold.isShared(hold)) {
            visitReader(step, lock);
        } else {
            visitWriter(step, lock);
        }
        latest[lock] = Math.max(latest[lock], step);
    }

    private void visitReader(int step, int lock) {
        finishBefore(latestExclusive[lock], step);
        if (!members.has(steps.release(step))) {
            int cell = cells.add(step);
            cells.add(readers[lock]);
            readers[lock] = cell;
        }
    }

    private void visitWriter(int step, int lock) {
        if (latestExclusive[lock] != NONE) {
            need(steps.release(latestExclusive[lock]));
        }
        latestExclusive[lock] = step;
        finishBefore(step, latest[lock]);
        int later = NONE;
        for (int cell = readers[lock], next; cell != NONE; cell = next) {
            next = cells.get(cell + 1);
            budget.spend(1);
            int release = steps.release(cells.get(cell));
            if (cells.get(cell) < step) {
                need(release);
            } else if (!members.has(release)) {
                cells.set(cell + 1, later);
                later = cell;
            }
        }
        readers[lock] = later;
    }

    /** A reader inside the writer's section is the writer itself. */
    private void finishBefore(int writer, int reader) {
        if (writer != NONE && reader > steps.release(writer)) {
            need(steps.release(writer));
        }
    }
}
