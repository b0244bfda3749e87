/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.util.IdMap;
import jdk.jdeadlock.util.LongIntMap;

/** A replay that cuts the trace into {@link Steps}. It numbers them in the same way each time. */
abstract class StepPass extends LockPass {
    private static final int PAIR_SLOTS = 1 << 14;

    private final int[] current;
    private final int capacity;
    private int count;
    /** These three hold a number plus one. */
    private final IdMap signals = new IdMap();
    private final IdMap writes = new IdMap();
    private final IdMap writers = new IdMap();
    /** A cache of the latest step that a reader has read from a writer. A read of no later one adds nothing. */
    private final long[] pairs = new long[PAIR_SLOTS];
    private final int[] latestRead = new int[PAIR_SLOTS];

    StepPass(Census census) {
        super(census);
        capacity = Limits.steps(census);
        current = new int[census.units()];
        Arrays.fill(current, NONE);
    }

    /** Takes a new step. The unit is {@code NONE} for a step of none, and the hold counts only for an acquisition. */
    abstract void added(int step, Steps.Kind kind, int unit, int previous, int source, int hold);

    final int current(int unit) {
        return current[unit];
    }

    /** Returns whether the rest of the trace is being left out for lack of memory. */
    final boolean isFull() {
        return count >= capacity;
    }

    @Override
    public void accept(Op op, int unit, long operand, int permits, int site) {
        if (isFull()) {
            return;
        }
        switch (op) {
            case FORK -> {
                if (isOtherUnit(unit, operand)) {
                    add(Steps.Kind.START, (int) operand, begun(unit), 0);
                }
            }
            case JOIN, TRY_JOIN -> follow(op == Op.JOIN ? Steps.Kind.JOIN : Steps.Kind.ORDER, unit,
                    isOtherUnit(unit, operand) ? current[(int) operand] : NONE);
            case SIGNAL -> signal(begun(unit), operand);
            case AWAIT, TRY_AWAIT ->
                    follow(op == Op.AWAIT ? Steps.Kind.AWAIT : Steps.Kind.ORDER, unit, signals.get(operand) - 1);
            case WRITE -> {
                writes.put(operand, begun(unit) + 1);
                writers.put(operand, unit + 1);
            }
            case READ -> read(unit, operand);
            case TAKE_PERMITS, TRY_TAKE_PERMITS -> {
                int before = current[unit];
                super.accept(op, unit, operand, permits, site);
                if (current[unit] == before) {
                    add(Steps.Kind.ORDER, unit, NONE, 0);
                }
            }
            default -> super.accept(op, unit, operand, permits, site);
        }
        begun(unit);
    }

    @Override
    final int acquiring(int unit, int hold, boolean blocking) {
        return add(blocking ? Steps.Kind.ACQUIRE : Steps.Kind.TRY_ACQUIRE, unit, NONE, hold);
    }

    private boolean isOtherUnit(int unit, long operand) {
        return operand != unit && operand < current.length;
    }

    private int begun(int unit) {
        return current[unit] != NONE ? current[unit] : add(Steps.Kind.ORDER, unit, NONE, 0);
    }

    private void follow(Steps.Kind kind, int unit, int source) {
        if (source != NONE && source != current[unit]) {
            add(kind, unit, source, 0);
        }
    }

    private void signal(int step, long identity) {
        int earlier = signals.get(identity) - 1;
        if (earlier == NONE || earlier == step) {
            signals.put(identity, step + 1);
        } else {
            added(count++, Steps.Kind.BOTH, NONE, earlier, step, 0);
            signals.put(identity, count);
        }
    }

    private void read(int unit, long variable) {
        int writer = writers.get(variable) - 1;
        if (writer == NONE || writer == unit) {
            return;
        }
        int write = writes.get(variable) - 1;
        long pair = LongIntMap.pair(unit, writer);
        int slot = (int) LongIntMap.mix(pair) & PAIR_SLOTS - 1;
        if (pairs[slot] != pair || latestRead[slot] < write) {
            pairs[slot] = pair;
            latestRead[slot] = write;
            add(Steps.Kind.READ, unit, write, 0);
        }
    }

    private int add(Steps.Kind kind, int unit, int source, int hold) {
        int previous = current[unit];
        current[unit] = count++;
        added(current[unit], kind, unit, previous, source, hold);
        return current[unit];
    }
}
