/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import jdk.jdeadlock.trace.Op;
import traces.MemoryTrace;

/** Makes a small random program, and records one run of it. The run may hang. */
final class Generator {
    private record Action(Op op, long operand, int count) {
    }

    private static final int WHOLE_LOCK = 100;
    private static final int FIRST_LOCK = 10;
    private static final int LATCH = 20;
    private static final int MAX_STAGES = 5;

    private final Random random;
    private final boolean balanced;
    private final int semaphores;
    private final List<Deque<Action>> units = new ArrayList<>();
    private final Set<Long> unstarted = new HashSet<>();
    private final Set<Long> signalled = new HashSet<>();
    private final Map<Long, Integer> available = new HashMap<>();

    /** In a balanced program, every thread or chain of tasks gives back just what it takes. */
    Generator(Random random, boolean balanced) {
        this.random = random;
        this.balanced = balanced;
        semaphores = 1 + random.nextInt(3);
        List<Action> body = List.of();
        for (int i = 2 + random.nextInt(2); i > 0; i--) {
            if (body.isEmpty() || random.nextInt(4) > 0) {
                body = block(1 + random.nextInt(3), new HashSet<>());
                int more = random.nextInt(5);
                if (more < 2 && body.size() <= 6) {
                    body.addAll(more == 0 ? List.copyOf(body) : block(2, new HashSet<>()));
                }
            }
            addUnits(new ArrayList<>(body));
        }
    }

    private List<Action> block(int depth, Set<Long> locks) {
        var block = new ArrayList<Action>();
        if (depth == 0) {
            return block;
        }
        boolean tentative = random.nextInt(10) == 0;
        long lock = FIRST_LOCK + random.nextInt(2);
        Action give;
        if (random.nextInt(4) == 0 && locks.add(lock)) {
            boolean shared = random.nextInt(4) == 0;
            block.add(new Action(shared ? Op.ACQUIRE_SHARED : tentative ? Op.TRY_ACQUIRE : Op.ACQUIRE, lock, 0));
            give = new Action(shared ? Op.RELEASE_SHARED : Op.RELEASE, lock, 0);
        } else {
            var take = new Action(tentative ? Op.TRY_TAKE_PERMITS : Op.TAKE_PERMITS, random.nextInt(semaphores),
                    random.nextInt(6) == 0 ? 2 : 1);
            int oddity = balanced ? -1 : random.nextInt(8);
            if (oddity != 0) {
                block.add(take);
            }
            give = oddity == 1 ? null
                    : new Action(Op.GIVE_PERMITS, oddity == 2 ? random.nextInt(semaphores) : take.operand, take.count);
        }
        int taken = block.size();
        block.addAll(block(depth - 1, locks));
        if (give != null) {
            block.add(random.nextInt(6) == 0 ? taken + random.nextInt(block.size() - taken + 1) : block.size(), give);
        }
        return block;
    }

    /** Adds the body as a thread or as a chain of stages, and may tie it to an earlier unit. */
    private void addUnits(List<Action> body) {
        int unit = units.size();
        int tie = unit == 0 ? -1 : random.nextInt(8);
        if (tie >= 0 && tie < 4) {
            int other = random.nextInt(unit);
            var earlier = new ArrayList<>(units.get(other));
            int at = random.nextInt(earlier.size() + 1);
            if (tie < 2) {
                earlier.add(at, new Action(Op.FORK, unit, 0));
                unstarted.add((long) unit);
                earlier.add(at + 1 + random.nextInt(earlier.size() - at), new Action(Op.JOIN, unit, 0));
            } else {
                earlier.add(at, new Action(Op.SIGNAL, LATCH, 0));
                body.add(random.nextInt(body.size() + 1),
                        new Action(random.nextInt(6) == 0 ? Op.TRY_AWAIT : Op.AWAIT, LATCH, 0));
            }
            units.set(other, new ArrayDeque<>(earlier));
        }
        boolean hasLocks = body.stream().anyMatch(action -> action.operand >= FIRST_LOCK && action.operand < LATCH);
        for (; !hasLocks && unit < MAX_STAGES && random.nextInt(3) == 0; unit++) {
            List<Action> first = body.subList(0, random.nextInt(body.size() + 1));
            units.add(new ArrayDeque<>(first));
            units.get(unit).add(new Action(Op.SIGNAL, LATCH + 1 + unit, 0));
            first.clear();
            body.add(0, new Action(Op.AWAIT, LATCH + 1 + unit, 0));
        }
        units.add(new ArrayDeque<>(body));
    }

    MemoryTrace run() {
        var trace = new MemoryTrace();
        for (long semaphore = 0; semaphore < semaphores; semaphore++) {
            available.put(semaphore, (balanced ? 1 : 0) + random.nextInt(semaphores == 1 ? 4 : balanced ? 2 : 3));
            trace.add(Op.NEW_PERMITS, 0, semaphore, available.get(semaphore));
        }
        int unit = 0;
        for (int idle = 0; idle < 50; idle++) {
            if (idle > 0 || random.nextInt(10) == 0) {
                unit = random.nextInt(units.size());
            }
            Action action = units.get(unit).peek();
            if (action != null && !unstarted.contains((long) unit) && perform(action)) {
                trace.add(units.get(unit).pop().op, unit, action.operand, action.count);
                idle = -1;
            }
        }
        return trace;
    }

    boolean hasFinished() {
        return units.stream().allMatch(Deque::isEmpty);
    }

    private boolean perform(Action action) {
        long operand = action.operand;
        return switch (action.op) {
            case FORK -> unstarted.remove(operand);
            case JOIN -> units.get((int) operand).isEmpty();
            case SIGNAL -> signalled.add(operand) || signalled.contains(operand);
            case AWAIT, TRY_AWAIT -> signalled.contains(operand);
            case ACQUIRE, TRY_ACQUIRE -> change(operand, -WHOLE_LOCK);
            case RELEASE -> change(operand, WHOLE_LOCK);
            case ACQUIRE_SHARED -> change(operand, -1);
            case RELEASE_SHARED -> change(operand, 1);
            case GIVE_PERMITS -> change(operand, action.count);
            default -> change(operand, -action.count);
        };
    }

    private boolean change(long resource, int amount) {
        int left = available.getOrDefault(resource, WHOLE_LOCK) + amount;
        if (left >= 0) {
            available.put(resource, left);
        }
        return left >= 0;
    }
}
