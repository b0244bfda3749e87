/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.InternedLists;

/** What the search keeps of a trace: its steps, and the lock dependencies at them. */
final class ReducedTrace {
    private static final String ADVICE = " Give the tool a larger heap with -J-Xmx.";
    private static final String TOO_MANY_WAITERS = "These locks are nested in more ways, or by more tasks, than fit"
            + " in memory, and the later ones were left out." + ADVICE;

    final Census census;
    final LockGraph lockGraph;
    final LockDependencies dependencies = new LockDependencies();
    final Steps steps = new Steps(dependencies);
    final PermitSupply permits;
    /** Pairs of an acquisition and its unit, where the unit follows another one before it releases. */
    final IntList spanningSections = new IntList();
    /** The limits that were reached, as sentences. */
    final Set<String> shortfalls = new LinkedHashSet<>();

    ReducedTrace(Trace trace, Census census, LockGraph lockGraph) throws BadInputException {
        this.census = census;
        this.lockGraph = lockGraph;
        permits = new PermitSupply(census.semaphores(), steps);
        var pass = new Builder();
        trace.replay(pass);
        pass.finish();
    }

    /** Returns whether more waiters can be made, and notes it if not. */
    boolean hasRoom() {
        if (dependencies.isFull()) {
            shortfalls.add(TOO_MANY_WAITERS);
            return false;
        }
        return true;
    }

    /** Returns whether a step waits without limit for a lock that may be in a cycle. */
    boolean isWant(int step) {
        return steps.kind(step) == Steps.Kind.ACQUIRE && lockGraph.inCycles().get(Hold.lock(steps.hold(step)));
    }

    private final class Builder extends StepPass {
        private final BitSet spanning = new BitSet();

        Builder() {
            super(ReducedTrace.this.census);
        }

        @Override
        public void accept(Op op, int unit, long operand, int count, int site) {
            if (isFull()) {
                return;
            }
            super.accept(op, unit, operand, count, site);
            if (count > 0 && (op == Op.TAKE_PERMITS || op == Op.TRY_TAKE_PERMITS || op == Op.GIVE_PERMITS)) {
                permits.add(operand, unit, current(unit), op == Op.GIVE_PERMITS ? count : -count);
            }
        }

        @Override
        void added(int step, Steps.Kind kind, int unit, int previous, int source, int hold) {
            steps.add(kind, previous, source, hold);
            if (unit == NONE) {
                return;
            }
            boolean holds = holdings.newest(unit) != NONE;
            if (isWant(step) && (holds || mayHoldUpReaders(hold))) {
                label(step, unit, hold);
            } else if (holds && steps.cause(step) != NONE) {
                noteSpanningSections(unit);
                if (kind.isWait()) {
                    label(step, unit, LockDependencies.NO_LOCK);
                }
            }
        }

        private boolean mayHoldUpReaders(int hold) {
            return !Hold.isShared(hold) && lockGraph.read().get(Hold.lock(hold));
        }

        private void label(int step, int unit, int want) {
            if (!hasRoom()) {
                return;
            }
            int list = InternedLists.EMPTY;
            int entry = holdings.newest(unit);
            for (int depth = 0; entry != NONE && depth < Limits.NESTING; depth++, entry = holdings.older(entry)) {
                list = dependencies.lists.prepend(holdings.hold(entry), list);
            }
            if (entry != NONE) {
                shortfalls.add("A thread held more than " + Limits.NESTING + " locks at once, and the outer ones"
                        + " were left out.");
            }
            int dependency = dependencies.dependency(list, want, false);
            if (dependencies.isCrowded(dependency)) {
                shortfalls.add(TOO_MANY_WAITERS);
            } else {
                steps.setWaiter(step, dependencies.waiter(dependency, unit));
            }
        }

        private void noteSpanningSections(int unit) {
            int entry = holdings.newest(unit);
            for (; entry != NONE && !spanning.get(holdings.tag(entry)); entry = holdings.older(entry)) {
                spanning.set(holdings.tag(entry));
                spanningSections.add(holdings.tag(entry));
                spanningSections.add(unit);
            }
        }

        @Override
        void released(int unit, int acquisition) {
            steps.setRelease(acquisition, current(unit));
        }

        /** If another unit takes a lock that was never released, its holder gave it up after its last event. */
        void finish() {
            for (int unit = 0; unit < census.units(); unit++) {
                for (int entry = holdings.newest(unit); entry != NONE; entry = holdings.older(entry)) {
                    released(unit, holdings.tag(entry));
                }
            }
            if (isFull()) {
                shortfalls.add("The end of the trace did not fit in memory, and was left out." + ADVICE);
            }
        }
    }
}
