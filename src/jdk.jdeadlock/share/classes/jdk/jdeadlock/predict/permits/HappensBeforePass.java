/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.predict.permits.Step.Claim;
import jdk.jdeadlock.predict.permits.Step.Kind;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.util.LongIntMap;

/**
 * Follows happens-before through one replay. It matches each give with the takes that it returns, in the same unit or
 * an earlier stage, and records as dependencies what was waited for in between.
 */
final class HappensBeforePass {
    private static final int SHARED = 1;
    private static final int EXCLUSIVE = 2;

    private final Resources resources;
    private final Lifetimes lifetimes;
    private final ResourceGraph graph;
    private final Table<History> units = new Table<>(History.EMPTY);
    private final Map<Long, History> signals = new HashMap<>();
    private int sweepAt = 1024;
    /** How each unit holds each lock. */
    private final LongIntMap modes = new LongIntMap();
    private long now;

    HappensBeforePass(Resources resources, Lifetimes lifetimes, ResourceGraph graph) {
        this.resources = resources;
        this.lifetimes = lifetimes;
        this.graph = graph;
    }

    /** Takes the trace's next event. Returns its step if it takes or gives a resource, else null. */
    Step enter(Op op, int unit, long operand, int count) {
        now++;
        Step step = null;
        switch (op) {
            case ACQUIRE, TRY_ACQUIRE, ACQUIRE_SHARED, TRY_ACQUIRE_SHARED -> step = lock(op, unit, operand, true);
            case RELEASE, RELEASE_SHARED -> step = lock(op, unit, operand, false);
            case TAKE_PERMITS, TRY_TAKE_PERMITS, GIVE_PERMITS -> {
                int semaphore = resources.semaphore(operand);
                if (semaphore != Resources.NONE) {
                    step = op == Op.GIVE_PERMITS ? give(unit, semaphore, count)
                            : take(unit, semaphore, count, op.isTentative());
                }
            }
            default -> order(op, unit, operand);
        }
        if (lifetimes.lastEvent(unit) == now) {
            end(unit);
        }
        return step;
    }

    private void order(Op op, int unit, long operand) {
        if (op == Op.FORK) {
            learn((int) operand, units.get(unit), false);
        } else if ((op == Op.JOIN || op == Op.TRY_JOIN) && lifetimes.lastEvent(operand) > 0) {
            learn(unit, units.get((int) operand), op.isTentative());
        } else if (op == Op.SIGNAL && lifetimes.mayBeAwaitedAfter(operand, now)) {
            signal(operand, units.get(unit));
        } else if (op == Op.AWAIT || op == Op.TRY_AWAIT) {
            learn(unit, signals.getOrDefault(operand, History.EMPTY), op.isTentative());
        }
    }

    private void signal(long identity, History history) {
        // The signals so far do not happen before this one's unit, so they are merged under a name of their own.
        int name = (int) identity | Integer.MIN_VALUE;
        signals.merge(identity, history, (earlier, added) -> merge(earlier, added, name, false));
        if (signals.size() > sweepAt) {
            signals.keySet().removeIf(signal -> !lifetimes.mayBeAwaitedAfter(signal, now));
            sweepAt = Math.max(sweepAt, 2 * signals.size());
        }
    }

    private void learn(int unit, History other, boolean tentative) {
        units.put(unit, merge(units.get(unit), other, unit, tentative));
    }

    private History merge(History mine, History other, int unit, boolean tentative) {
        return mine.merge(other, unit, tentative ? mine.waits() : mine.waits().merge(other.waits(), unit, now, graph));
    }

    private Step lock(Op op, int unit, long identity, boolean acquire) {
        int lock = resources.lock(identity);
        if (lock == Resources.NONE) {
            return null;
        }
        long key = LongIntMap.pair(unit, lock);
        int mode = op.isShared() ? SHARED : EXCLUSIVE;
        int before = Math.max(0, modes.remove(key));
        int after = acquire ? before | mode : before & ~mode;
        if (after != 0) {
            modes.put(key, after);
        }
        int change = weight(after) - weight(before);
        return change > 0 ? take(unit, lock, change, op.isTentative()) : change < 0 ? give(unit, lock, -change) : null;
    }

    private static int weight(int modes) {
        return (modes & EXCLUSIVE) != 0 ? Resources.WHOLE_LOCK : modes;
    }

    private Step take(int unit, int resource, int amount, boolean tentative) {
        History history = units.get(unit);
        var take = new Step(Kind.TAKE, unit, tentative, resource, amount);
        take.unreturned = amount;
        take.time = now;
        take.before = history.waits();
        units.put(unit, history.then(take, tentative ? take.before : take.before.then(resource, unit, now, graph)));
        return take;
    }

    private Step give(int unit, int resource, int amount) {
        History history = units.get(unit);
        var give = new Step(Kind.GIVE, unit, false, resource, amount);
        var claims = new ArrayList<Claim>(1);
        int fresh = claim(give, history, true, amount, claims);
        fresh = claim(give, history, false, fresh, claims);
        give.claims = List.copyOf(claims);
        if (fresh > 0) {
            history.waits().blameAll(resource, graph);
            if (resources.isSemaphore(resource)) {
                resources.markCounter(resource);
                for (Step take : history.takes()) {
                    take.spent |= take.unit == unit;
                }
            }
        }
        return give;
    }

    /** Claims permits from the latest takes, of this unit or of others. Returns how many are still to be found. */
    private int claim(Step give, History history, boolean own, int wanted, List<Claim> claims) {
        for (int i = history.takes().size() - 1; i >= 0 && wanted > 0; i--) {
            Step take = history.takes().get(i);
            if (take.resource == give.resource && take.unreturned > 0 && (take.unit == give.unit) == own) {
                int amount = Math.min(wanted, take.unreturned);
                claims.add(new Claim(take, amount));
                history.waits().blameSince(take, true, graph);
                wanted -= amount;
                take.unreturned -= amount;
                if (take.unreturned == 0) {
                    take.before = null;
                }
            }
        }
        return wanted;
    }

    /** What a unit still holds may be given after the trace ends, and then depends on all that it did meanwhile. */
    private void end(int unit) {
        History history = lifetimes.isJoined(unit) ? units.get(unit) : units.remove(unit);
        for (Step take : history.takes()) {
            if (take.unit == unit && take.heldAtEnd(resources)) {
                // Not on itself: a unit that hands permits to tasks takes the next before the last is back.
                history.waits().blameSince(take, false, graph);
            }
        }
    }
}
