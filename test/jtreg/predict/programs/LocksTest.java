/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Programs with the locks of java.util.concurrent
 * @library /lib
 * @build standstill.* Judge LocksTest
 * @run driver Judge LocksTest
 */

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

public class LocksTest {
    public static void riskyFairAndInterruptible() throws Exception {
        Lock a = new ReentrantLock(true);
        Lock b = new ReentrantLock();
        Turns.apart(() -> {
            a.lock(); // holds
            b.lockInterruptibly(); // wants
            a.unlock();
            b.unlock();
        }, () -> Turns.nest(b, a)); // holds, wants
    }

    public static void riskyLockAndMonitor() throws Exception {
        Lock lock = new ReentrantLock();
        Object monitor = new Object();
        Turns.apart(() -> Turns.nest(lock, monitor), () -> Turns.nest(monitor, lock)); // holds, wants
    }

    public static void safeHandOverHand() throws Exception {
        Lock a = new ReentrantLock();
        Lock b = new ReentrantLock();
        Lock c = new ReentrantLock();
        Turns.apart(() -> {
            a.lock();
            b.lock();
            a.unlock();
            c.lock();
            b.unlock();
            c.unlock();
        }, () -> Turns.nest(c, a));
    }

    public static void safeInnerTryLock() throws Exception {
        Lock a = new ReentrantLock();
        Lock b = new ReentrantLock();
        Turns.apart(() -> {
            a.lock();
            if (b.tryLock()) {
                b.unlock();
            }
            if (b.tryLock(1, TimeUnit.HOURS)) {
                b.unlock();
            }
            a.unlock();
        }, () -> Turns.nest(b, a));
    }

    public static void riskyOuterTryLock() throws Exception {
        Lock a = new ReentrantLock();
        Lock b = new ReentrantLock();
        Turns.apart(() -> {
            if (a.tryLock()) { // holds
                Turns.nest(b); // wants
                a.unlock();
            }
        }, () -> Turns.nest(b, a)); // holds, wants
    }

    public static void riskyAwaitOnTheOuterLock() throws Exception {
        Lock a = new ReentrantLock();
        Lock b = new ReentrantLock();
        Condition condition = a.newCondition();
        Turns.apart(() -> {
            a.lock();
            b.lock(); // holds
            condition.await(1, TimeUnit.MILLISECONDS); // wants
            b.unlock();
            a.unlock();
        }, () -> Turns.nest(a, b)); // holds, wants
    }

    public static void riskyReadThenWrite() throws Exception {
        ReadWriteLock a = new ReentrantReadWriteLock();
        ReadWriteLock b = new ReentrantReadWriteLock();
        Turns.apart(() -> Turns.nest(a.readLock(), b.writeLock()), // holds, wants
                () -> Turns.nest(b.readLock(), a.writeLock())); // holds, wants
    }

    public static void safeReadersAlone() throws Exception {
        Lock a = new ReentrantReadWriteLock().readLock();
        Lock b = new ReentrantReadWriteLock().readLock();
        Turns.apart(() -> Turns.nest(a, b), () -> Turns.nest(b, a));
    }

    public static void riskyReadLockIsNoGuard() throws Exception {
        Lock guard = new ReentrantReadWriteLock().readLock();
        Pair pair = new Pair();
        Turns.apart(() -> Turns.nest(guard, pair.a, pair.b), () -> Turns.nest(guard, pair.b, pair.a)); // holds, wants
    }

    public static void safeWriteLockGuardsAgainstAReader() throws Exception {
        ReadWriteLock guard = new ReentrantReadWriteLock();
        Pair pair = new Pair();
        Turns.apart(() -> Turns.nest(guard.writeLock(), pair.a, pair.b),
                () -> Turns.nest(guard.readLock(), pair.b, pair.a));
    }

    public static void safeDowngrade() throws Exception {
        ReadWriteLock lock = new ReentrantReadWriteLock();
        Turns.apart(2, i -> Turns.nest(lock.writeLock(), lock.readLock()));
    }

    public static void riskyStampedLocks() throws Exception {
        StampedLock a = new StampedLock();
        StampedLock b = new StampedLock();
        Turns.apart(() -> {
            long stamp = a.writeLock(); // holds
            b.unlockRead(b.readLock()); // wants
            a.unlockWrite(stamp);
        }, () -> Turns.nest(b.asWriteLock(), a.asWriteLock())); // holds, wants
    }

    public static void safeOptimisticReadAndTryWrite() throws Exception {
        StampedLock a = new StampedLock();
        StampedLock b = new StampedLock();
        Turns.apart(() -> {
            long stamp = a.writeLock();
            b.validate(b.tryOptimisticRead());
            b.unlockWrite(b.tryWriteLock());
            a.unlockWrite(stamp);
        }, () -> Turns.nest(b.asWriteLock(), a.asWriteLock()));
    }
}
