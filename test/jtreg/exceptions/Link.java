/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import static jdk.test.lib.Asserts.assertFalse;
import static jdk.test.lib.Asserts.assertTrue;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;

/** Something that one thread holds and another wants. */
final class Link {
    enum Kind {
        UNFAIR, FAIR, INTERRUPTIBLY, WRITE_AFTER_WRITE, WRITE_AFTER_READ, READ_AFTER_WRITE, FAIR_WRITE_AFTER_READ,
        FAIR_READ_AFTER_WRITE, MONITOR, JOIN;

        boolean isLock() {
            return this != MONITOR && this != JOIN;
        }
    }

    final Kind kind;
    private final Lock held;
    private final Lock wanted;
    private final BooleanSupplier isInUse;

    Link(Kind kind) {
        this.kind = kind;
        boolean fair = kind.name().startsWith("FAIR");
        if (kind.name().contains("_AFTER_")) {
            ReentrantReadWriteLock lock = new ReentrantReadWriteLock(fair);
            held = kind.name().endsWith("READ") ? lock.readLock() : lock.writeLock();
            wanted = kind.name().contains("READ_AFTER") ? lock.readLock() : lock.writeLock();
            isInUse = () -> lock.isWriteLocked() || lock.getReadLockCount() > 0 || lock.hasQueuedThreads();
        } else {
            ReentrantLock lock = new ReentrantLock(fair);
            held = lock;
            wanted = lock;
            isInUse = () -> lock.isLocked() || lock.hasQueuedThreads();
        }
    }

    void hold(Actor.Body body) throws Exception {
        switch (kind) {
            case JOIN -> body.run();
            case MONITOR -> {
                synchronized (this) {
                    body.run();
                }
            }
            default -> Actor.holding(held, body);
        }
    }

    /** Takes it from its holder, and lets go again. */
    void want(Thread holder) throws Exception {
        switch (kind) {
            case JOIN -> holder.join();
            case MONITOR -> hold(() -> assertTrue(Thread.holdsLock(this)));
            case INTERRUPTIBLY -> {
                wanted.lockInterruptibly();
                wanted.unlock();
            }
            default -> Actor.take(wanted);
        }
    }

    void expectUnused() {
        assertFalse(isInUse.getAsBoolean(), "the " + kind + " lock is held, or has a queue");
    }
}
