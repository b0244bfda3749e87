/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.trace.Op;
import traces.MemoryTrace;
import traces.State;

/** Makes a small trace by letting units do whatever they can at the moment. */
final class RandomRun {
    private static final int SEMAPHORE = 50;

    private final Random random;
    private final MemoryTrace trace = new MemoryTrace();
    private final int locks;
    private final boolean hasReaders;
    private final boolean hasOrder;
    private final boolean hasVariables;
    private final boolean hasPermits;
    private final List<List<Event>> held = new ArrayList<>();
    private final List<Integer> running = new ArrayList<>();
    private final List<Integer> ended = new ArrayList<>();
    private final int[] eventsLeft;

    private RandomRun(Random random) {
        this.random = random;
        locks = 2 + random.nextInt(3);
        hasReaders = random.nextInt(3) == 0;
        hasOrder = random.nextInt(3) > 0;
        hasVariables = random.nextInt(3) == 0;
        hasPermits = random.nextInt(4) == 0;
        eventsLeft = random.ints(2 + random.nextInt(3), 3, 9).toArray();
    }

    static MemoryTrace of(Random random) {
        return new RandomRun(random).run();
    }

    private MemoryTrace run() {
        if (hasPermits) {
            trace.add(Op.NEW_PERMITS, 0, SEMAPHORE, random.nextInt(3));
        }
        int unit = start();
        while (!running.isEmpty() || held.size() < eventsLeft.length) {
            if (running.isEmpty() || held.size() < eventsLeft.length && random.nextInt(hasOrder ? 40 : 4) == 0) {
                unit = start();
            } else if (!running.contains(unit) || random.nextInt(6) == 0) {
                unit = running.get(random.nextInt(running.size()));
            }
            if (eventsLeft[unit] > 0) {
                int before = trace.events().size();
                act(unit);
                eventsLeft[unit] -= trace.events().size() > before || random.nextInt(8) == 0 ? 1 : 0;
            } else if (!held.get(unit).isEmpty()) {
                release(unit);
            } else {
                running.remove((Integer) unit);
                ended.add(unit);
            }
        }
        return trace;
    }

    private int start() {
        running.add(held.size());
        held.add(new ArrayList<>());
        return held.size() - 1;
    }

    private void act(int unit) {
        int choice = random.nextInt(20);
        if (choice < 8) {
            acquire(unit);
        } else if (choice < 11 && !held.get(unit).isEmpty()) {
            release(unit);
        } else if (choice >= 11 && choice < 16 && hasOrder) {
            order(unit);
        } else if (choice >= 16 && choice < 18 && hasVariables) {
            trace.add(random.nextBoolean() ? Op.READ : Op.WRITE, unit, 0);
        } else if (choice >= 18 && hasPermits) {
            usePermits(unit);
        }
    }

    private void acquire(int unit) {
        int lock = random.nextInt(locks);
        boolean shared = hasReaders && random.nextBoolean();
        for (List<Event> holds : held) {
            for (Event hold : holds) {
                boolean allowed = shared && isShared(hold) != (hold.unit() == unit);
                if (hold.operand() == lock && !allowed) {
                    return;
                }
            }
        }
        boolean tries = random.nextInt(8) == 0;
        hold(shared ? tries ? Op.TRY_ACQUIRE_SHARED : Op.ACQUIRE_SHARED : tries ? Op.TRY_ACQUIRE : Op.ACQUIRE, unit,
                lock, 0);
    }

    private void hold(Op op, int unit, int operand, int count) {
        List<Event> events = trace.add(op, unit, operand, count).events();
        held.get(unit).add(events.get(events.size() - 1));
    }

    private static boolean isShared(Event hold) {
        return hold.op() == Op.ACQUIRE_SHARED || hold.op() == Op.TRY_ACQUIRE_SHARED;
    }

    private void release(int unit) {
        List<Event> holds = held.get(unit);
        Event hold = holds.remove(random.nextInt(4) == 0 ? random.nextInt(holds.size()) : holds.size() - 1);
        trace.add(hold.count() > 0 ? Op.GIVE_PERMITS : isShared(hold) ? Op.RELEASE_SHARED : Op.RELEASE, unit,
                hold.operand(), hold.count());
    }

    private void order(int unit) {
        int choice = random.nextInt(4);
        int signal = random.nextInt(2);
        boolean tries = random.nextInt(5) == 0;
        if (choice == 0 && held.size() < eventsLeft.length) {
            trace.add(Op.FORK, unit, start());
        } else if (choice == 1 && !ended.isEmpty()) {
            trace.add(tries ? Op.TRY_JOIN : Op.JOIN, unit, ended.get(random.nextInt(ended.size())));
        } else if (choice == 2) {
            trace.add(Op.SIGNAL, unit, signal);
        } else if (choice == 3 && trace.events().stream().anyMatch(e -> e.op() == Op.SIGNAL && e.operand() == signal)) {
            trace.add(tries ? Op.TRY_AWAIT : Op.AWAIT, unit, signal);
        }
    }

    private void usePermits(int unit) {
        var state = new State(trace);
        for (Event event : trace.events()) {
            state = state.after(event.unit());
        }
        int choice = random.nextInt(6);
        if (state.permits(SEMAPHORE) == 0) {
            if (choice < 2) {
                trace.add(Op.GIVE_PERMITS, unit, SEMAPHORE, 1);
            }
        } else if (choice == 0) {
            trace.add(Op.TAKE_PERMITS, unit, SEMAPHORE, 1);
        } else {
            hold(Op.TAKE_PERMITS, unit, SEMAPHORE, 1);
        }
    }
}
