/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Whoever closes a cycle, and in whatever way, its lock waiters throw and bystanders do not
 * @library /test/lib /lib
 * @build jdk.test.lib.Asserts standstill.* Actor Link Ring
 * @run main/othervm -Xmx128m -XX:+ThrowOnDeadlock CyclesTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertFalse;
import static jdk.test.lib.Asserts.assertTrue;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import jdk.deadlock.DeadlockException;

public class CyclesTest {
    private static final ReentrantLock INITIALIZER_LOCK = new ReentrantLock();

    private static class Initialized {
        static {
            Actor.take(INITIALIZER_LOCK);
        }
    }

    public static void main(String[] args) throws Exception {
        Actor.runCases(CyclesTest.class);
        // Last, because from then on the watcher takes no short cut for read locks.
        readerEndsThatTheLockDoesNotName();
    }

    public static void eachKindClosesACycle() {
        for (Link.Kind kind : Link.Kind.values()) {
            new Ring("closer", List.of(Link.Kind.UNFAIR, kind), false).close().expectBroken();
            new Ring("waiter", List.of(kind, Link.Kind.MONITOR, Link.Kind.FAIR), false).close().expectBroken();
        }
    }

    public static void bystandersGetTheLock() throws Exception {
        for (boolean fair : new boolean[] {false, true}) {
            ReentrantLock first = new ReentrantLock(fair);
            ReentrantLock second = new ReentrantLock(fair);
            ReentrantLock third = new ReentrantLock(fair);
            first.lock();
            Actor ahead = Actor.start("ahead", () -> Actor.holding(third, () -> Actor.take(first))).awaitIn("take");
            Actor member = Actor.start("member", () -> Actor.holding(second, first::lock)).awaitIn("lock");
            Actor behind = Actor.start("behind", () -> Actor.take(first)).awaitIn("take");
            Actor remote = Actor.start("remote", () -> Actor.take(third)).awaitIn("take");
            assertFalse(expectThrow(second).getMessage().matches("(?s).*(ahead|behind|remote).*"));
            member.expectThrow();
            assertEquals(first.getQueueLength(), 2);
            first.unlock();
            List.of(ahead, behind, remote).forEach(Actor::expectReturn);
        }
    }

    public static void upgradeThrowsAndKeepsTheReadLock() {
        ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
        lock.readLock().lock();
        // The lock counts the holds of its first reader in another place than those of the others.
        Actor.start("second", () -> Actor.holding(lock.readLock(), lock.writeLock()::lock)).expectThrow();
        assertTrue(expectThrow(lock.writeLock()).getMessage().startsWith("Deadlock of a thread with itself"));
        assertEquals(lock.getReadHoldCount(), 1);
        lock.readLock().unlock();
        Actor.take(lock.writeLock());
    }

    public static void oneReaderOfManyIsEnough() throws Exception {
        ReentrantReadWriteLock shared = new ReentrantReadWriteLock();
        ReentrantLock other = new ReentrantLock();
        CountDownLatch done = new CountDownLatch(1);
        other.lock();
        Actor idle = Actor.start("idle", () -> Actor.holding(shared.readLock(), done::await)).awaitIn("await");
        Actor one = Actor.start("one", () -> Actor.holding(shared.readLock(), other::lock)).awaitIn("acquire");
        Actor two = Actor.start("two", () -> Actor.holding(shared.readLock(), other::lock)).awaitIn("acquire");
        assertEquals(expectThrow(shared.writeLock()).getSuppressed().length, 2);
        one.expectThrow();
        two.expectThrow();
        done.countDown();
        idle.expectReturn();
    }

    public static void readerWaitsBehindAQueuedWriter() throws Exception {
        for (boolean fair : new boolean[] {false, true}) {
            ReentrantReadWriteLock shared = new ReentrantReadWriteLock(fair);
            ReentrantLock other = new ReentrantLock();
            shared.readLock().lock();
            Actor writer = Actor.start("writer", shared.writeLock()::lock).awaitIn("acquire");
            Actor bystander = Actor.start("bystander", () -> Actor.take(shared.writeLock())).awaitIn("acquire");
            Actor reader = Actor.start("reader", () -> Actor.holding(other, shared.readLock()::lock))
                    .awaitIn("acquireShared");
            assertTrue(expectThrow(other).getMessage().contains("queued behind \"writer\""));
            writer.expectThrow();
            reader.expectThrow();
            shared.readLock().unlock();
            bystander.expectReturn();
        }
    }

    public static void notifiedWaiterNeedsItsMonitor() throws Exception {
        for (long timeout : new long[] {0, 3_600_000}) {
            Object monitor = new Object();
            ReentrantLock lock = new ReentrantLock();
            Actor waiter = Actor.start("waiter", () -> Actor.holding(lock, () -> {
                synchronized (monitor) {
                    monitor.wait(timeout);
                }
            })).awaitIn("wait");
            synchronized (monitor) {
                monitor.notify();
                expectThrow(lock);
            }
            waiter.expectReturn();
        }
    }

    public static void classInitializerIsAnOwner() throws Exception {
        CountDownLatch go = new CountDownLatch(1);
        Actor user = Actor.start("user", () -> Actor.holding(INITIALIZER_LOCK, () -> {
            go.await();
            new Initialized();
        })).awaitIn("await");
        Actor initializer = Actor.start("initializer", Initialized::new).awaitIn("take");
        go.countDown();
        assertTrue(initializer.outcome().getCause().getMessage().contains("wants initialization of class Cycles"));
        assertEquals(user.outcome().getClass(), NoClassDefFoundError.class);
    }

    public static void endingThreadNeedsItsOwnMonitor() {
        ReentrantLock lock = new ReentrantLock();
        CountDownLatch end = new CountDownLatch(1);
        Actor owner = Actor.start("owner", () -> {
            lock.lock();
            end.await();
        }).awaitIn("await");
        synchronized (owner) {
            end.countDown();
            expectThrow(lock);
        }
        owner.expectReturn();
    }

    public static void ownerEndsBeforeOrAfterTheWaitBegins() {
        for (int i = 0; i < 4; i++) {
            ReentrantReadWriteLock shared = new ReentrantReadWriteLock();
            Lock plain = new ReentrantLock();
            Lock held = List.of(plain, shared.writeLock(), shared.writeLock(), shared.readLock()).get(i);
            Lock wanted = List.of(plain, shared.writeLock(), shared.readLock(), shared.writeLock()).get(i);
            CountDownLatch end = new CountDownLatch(1);
            Actor.start("owner", () -> {
                held.lock();
                end.await();
            }).awaitIn("await");
            Actor early = Actor.start("early", wanted::lock).awaitIn("acquire");
            Actor.awaitLook();
            end.countDown();
            assertTrue(early.expectThrow().getMessage().endsWith("held by \"owner\", which has ended"));
            expectThrow(wanted);
        }
    }

    private static void readerEndsThatTheLockDoesNotName() {
        ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
        lock.readLock().lock();
        Actor.start("leaver", lock.readLock()::lock).expectReturn();
        Actor.start("tidy", () -> Actor.take(lock.readLock())).expectReturn();
        lock.readLock().unlock();
        System.gc();
        assertTrue(expectThrow(lock.writeLock()).getMessage().endsWith("held by \"leaver\", which has ended"));
    }

    /** The first to throw asks again while the second may not have woken. Only one of them then waits. */
    public static void retryWhileTheOtherUnwinds() throws Exception {
        for (int round = 0; round < 200; round++) {
            ReentrantLock first = new ReentrantLock();
            ReentrantLock second = new ReentrantLock();
            Phaser both = new Phaser(2);
            Actor other = Actor.start("other", () -> Actor.holding(second, () -> {
                both.arriveAndAwaitAdvance();
                first.lock();
            }));
            Actor.holding(first, () -> {
                both.arriveAndAwaitAdvance();
                expectThrow(second);
                Actor.take(second);
            });
            other.expectThrow();
        }
    }

    static DeadlockException expectThrow(Lock lock) {
        try {
            lock.lock();
        } catch (DeadlockException e) {
            return e;
        }
        throw new AssertionError("got the lock");
    }
}
