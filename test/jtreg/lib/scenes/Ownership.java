/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.Signal.locked;
import static scenes.Threads.ended;
import static scenes.Threads.enter;
import static scenes.Threads.gate;
import static scenes.Threads.notifyOn;
import static scenes.Threads.waitOn;
import static scenes.Threads.waiting;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import standstill.Await;

/** Locks that a static reaches, and that only their owners can release. */
public final class Ownership {
    private Ownership() {
    }

    /** Runs a body while it holds some lock. */
    private interface Guard {
        void around(Body inside) throws Exception;
    }

    private static Guard monitor() {
        Object monitor = new Object();
        return inside -> enter(monitor, inside);
    }

    private static Guard guard(Lock lock) {
        return inside -> locked(lock, inside);
    }

    /** Each thread takes one guard, and then the next. */
    private static void ring(Scene s, List<Guard> guards, String... pairs) {
        Body gate = gate(s.keep(guards).size() + 1);
        for (int i = 0; i < guards.size(); i++) {
            Guard first = guards.get(i);
            Guard second = guards.get((i + 1) % guards.size());
            s.dead("ring" + i, () -> first.around(() -> {
                gate.run();
                second.around(Thread::yield);
            }), pairs);
        }
        Body.asRunnable(gate).run();
    }

    public static void ringOfMonitors(Scene s) {
        ring(s, List.of(monitor(), monitor(), monitor()), "rule=NoOtherRule", "wait.kind=monitor");
    }

    public static void ringOfLocksWithBystander(Scene s) {
        Lock lock = new ReentrantLock();
        ring(s, List.of(guard(lock), guard(new ReentrantLock(true))), "rule=NoOtherRule", "wait.kind=park");
        s.dead("bystander", lock::lock, "wait.owner.name=" + s.name("ring0"));
    }

    public static void ringOfEveryKind(Scene s) {
        ring(s, List.of(monitor(), guard(new ReentrantLock()), guard(new ReentrantReadWriteLock().writeLock())));
    }

    public static void ownerEnded(Scene s) {
        Lock lock = s.keep(new ReentrantLock());
        ended(s.runs("owner", lock::lock));
        s.dead("waiter", lock::lock, "rule=NoReference");
    }

    public static void slowOwners(Scene s) throws Exception {
        List<Guard> guards = List.of(monitor(), guard(new ReentrantLock()),
                guard(new ReentrantReadWriteLock(true).writeLock()));
        for (Guard guard : guards) {
            int index = guards.indexOf(guard);
            holding(s, Fate.RUNS, "owner" + index, guard, s::hold);
            s.wakes("joiner" + index, s.wakes("waiter" + index, () -> guard.around(Thread::yield))::join);
        }
    }

    /** Returns once the new thread holds the lock. */
    private static void holding(Scene s, Fate fate, String name, Guard guard, Body inside) throws Exception {
        Body gate = gate(2);
        s.spawn(fate, name, () -> guard.around(() -> {
            gate.run();
            inside.run();
        }));
        gate.run();
    }

    public static void ownerIsSuspect(Scene s) throws Exception {
        Guard monitor = monitor();
        Semaphore permit = new Semaphore(0);
        holding(s, Fate.WAKES, "owner", monitor, permit::acquire);
        s.wakes("waiter", () -> monitor.around(Thread::yield));
        s.later(permit::release);
    }

    public static void upgradeToWriteLock(Scene s) {
        ReadWriteLock lock = s.keep(new ReentrantReadWriteLock());
        s.dead("upgrader", () -> locked(lock.readLock(), lock.writeLock()::lock), "rule=NoOtherRule");
    }

    public static void readerEnded(Scene s) {
        ReadWriteLock lock = s.keep(new ReentrantReadWriteLock());
        ended(s.runs("reader", lock.readLock()::lock));
        s.dead("writer", lock.writeLock()::lock);
    }

    /** The lock remembers its first and its last reader. The one in between is in a thread local alone. */
    public static void middleReaderIsDead(Scene s) throws Exception {
        ReadWriteLock lock = afterThreeReaders(s, Fate.DEAD, Threads::hang);
        s.dead("writer", lock.writeLock()::lock, "referenceNames=[" + s.name("middle") + "]");
    }

    public static void middleReaderIsSlow(Scene s) throws Exception {
        ReadWriteLock lock = afterThreeReaders(s, Fate.RUNS, s::hold);
        waiting(s.wakes("writer", () -> locked(lock.writeLock(), Thread::yield)));
        s.wakes("queuedReader", () -> locked(lock.readLock(), Thread::yield));
    }

    private static ReadWriteLock afterThreeReaders(Scene s, Fate fate, Body middle) throws Exception {
        ReadWriteLock lock = s.keep(new ReentrantReadWriteLock());
        locked(lock.readLock(), () -> {
            holding(s, fate, "middle", guard(lock.readLock()), middle);
            ended(s.runs("last", () -> locked(lock.readLock(), Thread::yield)));
        });
        return lock;
    }

    /** The lock leads to its first reader's Thread, so these may count as stranded. */
    public static void readerQueuedBehindWriter(Scene s) {
        ReadWriteLock lock = s.keep(new ReentrantReadWriteLock());
        s.spawn(Fate.STUCK, "reader", () -> locked(lock.readLock(), () -> {
            waiting(s.spawn(Fate.STUCK, "writer", lock.writeLock()::lock));
            s.spawn(Fate.STUCK, "helper", lock.readLock()::lock).join();
        }), "wait.kind=join");
        s.awaitRoles(3);
    }

    /** The writer will give up, and then the reader behind it can share the lock with the dead one. */
    public static void readerQueuedBehindTimedWriter(Scene s) throws Exception {
        ReentrantReadWriteLock lock = s.keep(new ReentrantReadWriteLock());
        holding(s, Fate.STUCK, "holder", guard(lock.readLock()), Threads::hang);
        Thread writer = s.wakes("writer", () -> lock.writeLock().tryLock(1, TimeUnit.HOURS));
        Await.until("the writer to queue", lock::hasQueuedThreads);
        s.wakes("reader", lock.readLock()::lock);
        s.later(writer::interrupt);
    }

    /** Condition.await releases the read holds too, though the thread's own count of them stays. */
    public static void conditionAwaitedWithReadLock(Scene s) throws Exception {
        ReadWriteLock lock = s.keep(new ReentrantReadWriteLock());
        waiting(s.dead("awaiter", () -> awaitWithBothLocks(lock, lock.writeLock().newCondition())));
        holding(s, Fate.RUNS, "reader", guard(lock.readLock()), s::hold);
        s.wakes("writer", lock.writeLock()::lock);
    }

    /** The signalled thread wants the write lock back while it seems to hold the read lock: no upgrade. */
    public static void conditionReacquiredWithReadLock(Scene s) {
        ReadWriteLock lock = s.keep(new ReentrantReadWriteLock());
        Condition condition = lock.writeLock().newCondition();
        waiting(s.wakes("awaiter", () -> awaitWithBothLocks(lock, condition)));
        s.runs("downgrader", () -> {
            locked(lock.writeLock(), () -> {
                condition.signal();
                lock.readLock().lock();
            });
            s.hold();
            lock.readLock().unlock();
        });
    }

    private static void awaitWithBothLocks(ReadWriteLock lock, Condition condition) throws InterruptedException {
        lock.writeLock().lock();
        lock.readLock().lock();
        condition.await();
    }

    public static void signalledButLockIsNeverReleased(Scene s) {
        HiddenWakers.signalNewWaiter(s, Fate.DEAD, s.keep(new ReentrantLock()));
    }

    public static void cycleBrokenByTimedTryLock(Scene s) throws Exception {
        Lock x = new ReentrantLock();
        Lock y = new ReentrantLock();
        Body gate = gate(2);
        s.wakes("b", () -> locked(y, () -> {
            gate.run();
            x.lock();
        }));
        Thread a = s.wakes("a", () -> locked(x, () -> {
            gate.run();
            y.tryLock(1, TimeUnit.HOURS);
        }));
        s.later(a::interrupt);
    }

    public static void nestedMonitorLockout(Scene s) {
        Object outer = s.keep(new Object());
        Object inner = new Object();
        waiting(s.dead("waiter", () -> enter(outer, () -> waitOn(inner)), "wait.kind=wait"));
        s.dead("notifier", () -> enter(outer, () -> notifyOn(inner)), "wait.kind=monitor");
    }

    public static void notifiedButCannotReenter(Scene s) {
        notifyAndStay(s, Fate.DEAD, Fate.DEAD, Threads::hang);
    }

    public static void notifiedAndNotifierIsSlow(Scene s) {
        notifyAndStay(s, Fate.WAKES, Fate.RUNS, s::hold);
    }

    private static void notifyAndStay(Scene s, Fate notified, Fate notifier, Body stay) {
        Object monitor = s.keep(new Object());
        waiting(s.spawn(notified, "notified", () -> waitOn(monitor), "wait.kind=monitor"));
        s.spawn(notifier, "notifier", () -> enter(monitor, () -> {
            monitor.notify();
            stay.run();
        }));
    }

    public static void timedOutButCannotReenter(Scene s) throws Exception {
        Object monitor = s.keep(new Object());
        holding(s, Fate.DEAD, "timed", inside -> enter(monitor, inside), () -> {
            while (true) {
                monitor.wait(5);
            }
        });
        s.dead("owner", () -> enter(monitor, Threads::hang));
    }

    public static void joinWhileHoldingWorkersMonitor(Scene s) {
        Object monitor = s.keep(new Object());
        s.dead("closer", () -> enter(monitor, () -> s.dead("worker", () -> enter(monitor)).join()), "wait.kind=join");
        s.awaitRoles(2);
    }

    public static void joinItself(Scene s) {
        s.dead("joiner", () -> {
            Thread worker = Thread.currentThread();
            worker.join();
        }, "wait.kind=join");
    }

    public static void joinItselfOnPurpose(Scene s) {
        s.later(s.wakes("joiner", () -> Thread.currentThread().join())::interrupt);
    }
}
