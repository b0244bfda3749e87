/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary What is no deadlock does not throw
 * @key randomness
 * @library /test/lib /lib
 * @build jdk.test.lib.Asserts standstill.* Actor
 * @run main/othervm -Xmx128m -XX:+ThrowOnDeadlock NoDeadlockTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.stream.IntStream;

public class NoDeadlockTest {
    /** It records an owner, but anyone may release it. */
    @SuppressWarnings("serial")
    private static class Baton extends AbstractQueuedSynchronizer {
        @Override
        protected boolean tryAcquire(int unused) {
            boolean isTaken = compareAndSetState(0, 1);
            if (isTaken) {
                setExclusiveOwnerThread(Thread.currentThread());
            }
            return isTaken;
        }

        @Override
        protected boolean tryRelease(int unused) {
            setState(0);
            return true;
        }
    }

    public static void main(String[] args) throws Exception {
        Actor.runCases(NoDeadlockTest.class);
    }

    /** One thread holds a lock and waits, in the given way, for a second thread. That one wants the lock. */
    private static void expectNoEdge(Actor.Body prepareSecond, String method, Function<Thread, Actor.Body> wait,
                                     Actor.Body release) throws Exception {
        ReentrantLock lock = new ReentrantLock();
        Semaphore go = new Semaphore(0);
        Actor second = Actor.start("second", () -> {
            prepareSecond.run();
            go.acquireUninterruptibly();
            Actor.take(lock);
        }).awaitIn("acquireUninterruptibly");
        Actor first = Actor.start("first", () -> Actor.holding(lock, wait.apply(second))).awaitIn(method);
        go.release();
        second.awaitIn("take");
        Actor.awaitLook();
        Actor.awaitLook();
        first.expectWaiting();
        second.expectWaiting();
        first.interrupt();
        release.run();
        first.outcome();
        second.expectReturn();
    }

    public static void timedWaitsAreNoEdges() throws Exception {
        for (long millis : new long[] {3_600_000, Long.MAX_VALUE / 2_000_000}) {
            Lock lock = new ReentrantLock();
            expectNoEdge(lock::lock, "tryLock", other -> () -> lock.tryLock(millis, TimeUnit.MILLISECONDS), () -> { });
            expectNoEdge(() -> { }, "join", other -> () -> other.join(millis), () -> { });
        }
    }

    public static void waitOnAThreadIsNoJoin() throws Exception {
        expectNoEdge(() -> { }, "wait", other -> () -> {
            synchronized (other) {
                other.wait();
            }
        }, () -> { });
    }

    public static void conditionWithoutASignalIsNoEdge() throws Exception {
        ReentrantLock lock = new ReentrantLock();
        ReentrantLock outer = new ReentrantLock();
        Condition condition = lock.newCondition();
        Actor waiter = Actor.start("waiter", () -> Actor.holding(outer, () -> Actor.holding(lock, condition::await)))
                .awaitIn("await");
        Actor other = Actor.start("other", () -> Actor.holding(lock, outer::lockInterruptibly))
                .awaitIn("lockInterruptibly");
        Actor.awaitLook();
        other.interrupt();
        assertEquals(other.outcome().getClass(), InterruptedException.class);
        Actor.holding(lock, condition::signal);
        waiter.expectReturn();
    }

    public static void foreignSynchronizerIsNoEdge() throws Exception {
        Baton baton = new Baton();
        expectNoEdge(() -> baton.acquire(1), "acquire", other -> () -> baton.acquire(1), () -> baton.release(1));
    }

    public static void readerBehindATimedWriterIsNoEdge() throws Exception {
        ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
        List<Actor> writer = new ArrayList<>();
        expectNoEdge(() -> {
            lock.readLock().lock();
            writer.add(Actor.start("writer", () -> lock.writeLock().tryLock(1, TimeUnit.HOURS)).awaitIn("tryLock"));
        }, "take", other -> () -> Actor.take(lock.readLock()), () -> writer.get(0).interrupt());
    }

    /** Await gives up the read holds with the write lock, though the thread's counter still shows them. */
    public static void awaitReleasesReadHolds() throws Exception {
        ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
        Condition condition = lock.writeLock().newCondition();
        Actor waiter = Actor.start("waiter", () -> {
            lock.writeLock().lock();
            lock.readLock().lock();
            condition.await();
        }).awaitIn("await");
        lock.writeLock().lock();
        condition.signal();
        lock.readLock().lock();
        lock.writeLock().unlock();
        Actor writer = Actor.start("writer", lock.writeLock()::lockInterruptibly).awaitIn("acquire");
        Actor.awaitLook();
        writer.interrupt();
        assertEquals(writer.outcome().getClass(), InterruptedException.class);
        lock.readLock().unlock();
        waiter.expectReturn();
    }

    public static void ownersThatLetGoAndEnd() {
        ReentrantReadWriteLock shared = new ReentrantReadWriteLock();
        List<Lock> locks = List.of(new ReentrantLock(), shared.readLock(), shared.writeLock());
        for (int round = 0; round < 100; round++) {
            IntStream.range(0, 18).mapToObj(i -> Actor.start("brief", () -> Actor.holding(locks.get(i % 3),
                    Thread::yield))).toList().forEach(Actor::expectReturn);
        }
    }

    /** Nested in one order, and hand over hand round a circle that has more locks than the threads can hold. */
    public static void heavyLockingWithoutACycle() throws Exception {
        int threads = 12;
        int rounds = 1500;
        List<ReentrantReadWriteLock> shared = IntStream.range(0, 6)
                .mapToObj(i -> new ReentrantReadWriteLock(i % 2 == 0)).toList();
        List<ReentrantLock> circle = IntStream.range(0, threads + 1).mapToObj(i -> new ReentrantLock(true)).toList();
        LongAdder done = new LongAdder();
        CountDownLatch go = new CountDownLatch(1);
        List<Actor> actors = IntStream.range(0, threads).mapToObj(id -> Actor.start("worker-" + id, () -> {
            Random random = new Random(id);
            go.await();
            for (int i = 0; i < rounds; i++) {
                nest(shared, 0, random, done);
            }
            circle.get(0).lock();
            for (int i = 0; i < rounds; i++) {
                circle.get((i + 1) % circle.size()).lock();
                circle.get(i % circle.size()).unlock();
            }
            circle.get(rounds % circle.size()).unlock();
        })).toList();
        go.countDown();
        actors.forEach(Actor::expectReturn);
        assertEquals(done.sum(), (long) threads * rounds);
        assertTrue(circle.stream().noneMatch(ReentrantLock::isLocked));
    }

    private static void nest(List<ReentrantReadWriteLock> locks, int level, Random random, LongAdder done)
            throws Exception {
        if (level == locks.size()) {
            done.increment();
            return;
        }
        ReentrantReadWriteLock lock = locks.get(level);
        Actor.Body deeper = () -> nest(locks, level + 1, random, done);
        switch (random.nextInt(6)) {
            case 0 -> Actor.holding(lock.readLock(), deeper);
            case 1 -> Actor.holding(lock.readLock(), () -> Actor.holding(lock.readLock(), deeper));
            case 2 -> Actor.holding(lock.writeLock(), deeper);
            case 3 -> {
                synchronized (lock) {
                    deeper.run();
                }
            }
            default -> deeper.run();
        }
    }
}
