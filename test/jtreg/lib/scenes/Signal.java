/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.Threads.notifyOn;
import static scenes.Threads.waitOn;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The two ends of one way to wake a thread. Each end holds as little as it can. {@code send} must come after the
 * waiter has begun to wait.
 *
 * @param interruptible whether an interrupt also ends {@code await}
 * @param ifThreadIsKept the waiter's fate if others have its Thread, and nothing else
 */
public record Signal(Body await, Body send, boolean interruptible, Fate ifThreadIsKept) {
    /** Every blocking class of the JDK, by name. */
    public static final Map<String, Supplier<Signal>> KINDS = new TreeMap<>();

    static {
        add("wait", Object::new, o -> new Signal(() -> waitOn(o), () -> notifyOn(o), true));
        add("waitOnArray", () -> new int[1], o -> new Signal(() -> waitOn(o), () -> notifyOn(o), true));
        add("latch", () -> new CountDownLatch(1), l -> new Signal(l::await, l::countDown, true));
        add("semaphore", () -> new Semaphore(0), s -> new Signal(s::acquire, s::release, true));
        add("fairSemaphore", () -> new Semaphore(0, true),
                s -> new Signal(s::acquireUninterruptibly, s::release, false));
        add("barrier", () -> new CyclicBarrier(2), b -> new Signal(b::await, b::await, true));
        add("exchanger", Exchanger<Integer>::new, e -> new Signal(() -> e.exchange(1), () -> e.exchange(2), true));
        add("phaser", () -> new Phaser(2), p -> new Signal(p::arriveAndAwaitAdvance, p::arrive, false));
        add("phaserSibling", Phaser::new,
                root -> new Signal(new Phaser(root, 1)::arriveAndAwaitAdvance, new Phaser(root, 1)::arrive, false));
        add("futureGet", CompletableFuture<Integer>::new, f -> new Signal(f::get, () -> f.complete(1), true));
        add("futureJoinDownstream", CompletableFuture<Integer>::new,
                f -> new Signal(f.thenApply(x -> x + 1).thenApply(x -> x + 1)::join, () -> f.complete(1), false));
        add("futureAllOf", CompletableFuture<Integer>::new,
                f -> new Signal(CompletableFuture.allOf(f, f.copy())::get, () -> f.complete(1), true));
        add("futureTask", () -> new FutureTask<>(() -> 1), t -> new Signal(t::get, t::run, true));
        add("forkJoinTask", () -> ForkJoinTask.adapt(() -> 1), t -> new Signal(t::join, t::invoke, false));
        add("synchronousQueue", SynchronousQueue<Integer>::new, Signal::taking);
        add("fairSynchronousQueue", () -> new SynchronousQueue<Integer>(true), Signal::taking);
        add("arrayQueue", () -> new ArrayBlockingQueue<Integer>(1), Signal::taking);
        add("linkedQueue", LinkedBlockingQueue<Integer>::new, Signal::taking);
        add("linkedDeque", LinkedBlockingDeque<Integer>::new, Signal::taking);
        add("priorityQueue", PriorityBlockingQueue<Integer>::new, Signal::taking);
        add("transferQueue", LinkedTransferQueue<Integer>::new, Signal::taking);
        add("transfer", LinkedTransferQueue<Integer>::new, q -> new Signal(() -> q.transfer(1), q::take, true));
        add("fullQueue", () -> new ArrayBlockingQueue<>(1, true, List.of(0)),
                q -> new Signal(() -> q.put(1), q::take, true));
        add("condition", ReentrantLock::new, Signal::condition);
        add("writeCondition", () -> new ReentrantReadWriteLock().writeLock(), Signal::condition);
        add("stampedWriter", StampedLock::new, lock -> {
            long stamp = lock.readLock();
            return new Signal(lock::writeLock, () -> lock.unlockRead(stamp), false);
        });
        add("stampedReader", StampedLock::new, lock -> {
            lock.writeLock();
            return new Signal(lock::readLockInterruptibly, lock.asWriteLock()::unlock, true);
        });
        add("customSynchronizer", Baton::new, baton -> {
            baton.acquire(1);
            return new Signal(() -> baton.acquireInterruptibly(1), () -> baton.release(1), true, Fate.WAKES);
        });
    }

    /** For the JDK's classes, in which an unpark alone changes nothing. */
    private Signal(Body await, Body send, boolean interruptible) {
        this(await, send, interruptible, interruptible ? Fate.STRANDED : Fate.DEAD);
    }

    private static <T> void add(String kind, Supplier<T> blocker, Function<T, Signal> ends) {
        KINDS.put(kind, () -> ends.apply(blocker.get()));
    }

    private static Signal taking(BlockingQueue<Integer> queue) {
        return new Signal(queue::take, () -> queue.put(1), true);
    }

    private static Signal condition(Lock lock) {
        Condition condition = lock.newCondition();
        return new Signal(() -> locked(lock, condition::await), () -> locked(lock, condition::signal), true);
    }

    public static void locked(Lock lock, Body inside) throws Exception {
        lock.lock();
        try {
            inside.run();
        } finally {
            lock.unlock();
        }
    }

    /** Records an owner, but lets any thread release it. */
    @SuppressWarnings("serial")
    private static final class Baton extends AbstractQueuedSynchronizer {
        @Override
        protected boolean tryAcquire(int unused) {
            boolean taken = compareAndSetState(0, 1);
            if (taken) {
                setExclusiveOwnerThread(Thread.currentThread());
            }
            return taken;
        }

        @Override
        protected boolean tryRelease(int unused) {
            setState(0);
            return true;
        }
    }
}
