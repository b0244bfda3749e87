/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary For every blocking call of the JDK, the report says truly whether an interrupt ends it
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 InterruptibleTest
 */

import static jdk.test.lib.Asserts.assertEquals;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CountedCompleter;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Exchanger;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import scenes.Body;
import scenes.Play;
import scenes.Threads;
import standstill.Await;
import standstill.Call;
import standstill.Evidence;
import standstill.Jvm;

public class InterruptibleTest {
    private static final long FOREVER = Long.MAX_VALUE;
    private static final TimeUnit NANOS = TimeUnit.NANOSECONDS;

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(InterruptibleTest.class, "program", "-XX:PartialDeadlockInterval=200"))) {
            jvm.expectExit(0);
        }
    }

    /** Each call makes its own object, so that nothing else reaches it. */
    private static Map<String, Body> calls() {
        Map<String, Body> calls = new LinkedHashMap<>();
        calls.put("park", LockSupport::park);
        calls.put("wait", () -> Threads.waitOn(new Object()));
        calls.put("latch", () -> new CountDownLatch(2).await());
        calls.put("barrier", () -> new CyclicBarrier(2).await());
        calls.put("exchange", () -> new Exchanger<>().exchange(1));
        calls.put("acquire", () -> new Semaphore(0).acquire());
        calls.put("acquireUninterruptibly", () -> new Semaphore(0).acquireUninterruptibly());
        calls.put("tryAcquire", () -> new Semaphore(0).tryAcquire(FOREVER, NANOS));
        calls.put("FutureTask.get", () -> new FutureTask<>(() -> 1).get());
        calls.put("CompletableFuture.get", () -> new CompletableFuture<>().get());
        calls.put("CompletableFuture.join", () -> new CompletableFuture<>().join());
        calls.put("arriveAndAwaitAdvance", () -> new Phaser(2).arriveAndAwaitAdvance());
        calls.put("awaitAdvance", () -> new Phaser(2).awaitAdvance(0));
        calls.put("awaitAdvanceInterruptibly", () -> new Phaser(2).awaitAdvanceInterruptibly(0));
        calls.put("transfer", () -> new LinkedTransferQueue<>().transfer(1));
        calls.put("await", () -> condition().await());
        calls.put("awaitUninterruptibly", () -> condition().awaitUninterruptibly());
        calls.put("awaitTermination", () -> Executors.newCachedThreadPool().awaitTermination(FOREVER, NANOS));
        calls.put("publish", () -> fullPublisher().submit(1));
        calls.put("offerToPublisher", () -> fullPublisher().offer(1, FOREVER - 1, NANOS, null));
        addQueues(calls);
        addLocks(calls);
        addTasks(calls);
        return calls;
    }

    private static void addQueues(Map<String, Body> calls) {
        List<Supplier<BlockingQueue<Object>>> bounded = List.of(() -> new ArrayBlockingQueue<>(1),
                () -> new LinkedBlockingQueue<>(1), () -> new LinkedBlockingDeque<>(1), SynchronousQueue::new);
        for (Supplier<BlockingQueue<Object>> maker : bounded) {
            String name = maker.get().getClass().getSimpleName();
            calls.put(name + ".take", () -> maker.get().take());
            calls.put(name + ".put", () -> {
                BlockingQueue<Object> queue = maker.get();
                queue.offer(1);
                queue.put(2);
            });
        }
        calls.put("PriorityBlockingQueue.take", () -> new PriorityBlockingQueue<>().take());
        calls.put("LinkedTransferQueue.take", () -> new LinkedTransferQueue<>().take());
        calls.put("DelayQueue.take", () -> new DelayQueue<>().take());
    }

    private static void addLocks(Map<String, Body> calls) {
        Map<String, Callable<Lock>> locks = Map.of(
                "ReentrantLock", () -> abandon(new ReentrantLock()),
                "WriteLock", () -> abandon(new ReentrantReadWriteLock().writeLock()),
                "ReadLock", () -> {
                    ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
                    abandon(lock.writeLock());
                    return lock.readLock();
                },
                "StampedLock.write", () -> abandon(new StampedLock().asWriteLock()),
                "StampedLock.read", () -> {
                    StampedLock lock = new StampedLock();
                    lock.writeLock();
                    return lock.asReadLock();
                });
        locks.forEach((name, maker) -> {
            calls.put(name + ".lock", () -> maker.call().lock());
            calls.put(name + ".lockInterruptibly", () -> maker.call().lockInterruptibly());
            calls.put(name + ".tryLock", () -> maker.call().tryLock(FOREVER, NANOS));
        });
    }

    private static void addTasks(Map<String, Body> calls) {
        calls.put("ForkJoinTask.get", () -> endless().get());
        calls.put("ForkJoinTask.join", () -> endless().join());
        calls.put("ForkJoinTask.quietlyJoin", () -> endless().quietlyJoin());
        calls.put("ForkJoinTask.invoke", () -> endless().invoke());
        calls.put("ForkJoinTask.quietlyInvoke", () -> endless().quietlyInvoke());
        calls.put("ForkJoinTask.invokeAll", () -> ForkJoinTask.invokeAll(List.of(endless())));
        calls.put("ForkJoinPool.invoke", () -> withoutWorkers().invoke(endless()));
        calls.put("ForkJoinPool.invokeAll", () -> withoutWorkers().invokeAll(List.of(() -> 1)));
        calls.put("ForkJoinPool.invokeAny", () -> withoutWorkers().invokeAny(List.of(() -> 1)));
    }

    private static ForkJoinTask<Void> endless() {
        return new CountedCompleter<>() {
            @Override
            public void compute() {
            }
        };
    }

    private static ForkJoinPool withoutWorkers() {
        return new ForkJoinPool(1, pool -> null, null, false);
    }

    private static Lock abandon(Lock lock) {
        Threads.ended(Threads.start("owner", lock::lock));
        return lock;
    }

    private static Condition condition() {
        Lock lock = new ReentrantLock();
        lock.lock();
        return lock.newCondition();
    }

    private static SubmissionPublisher<Integer> fullPublisher() {
        SubmissionPublisher<Integer> publisher = new SubmissionPublisher<>(task -> { }, 1);
        publisher.consume(item -> { });
        publisher.submit(0);
        return publisher;
    }

    static void program() {
        Play.run(() -> {
            Map<String, Body> calls = calls();
            calls.forEach((name, call) -> Threads.start(name, () -> {
                try {
                    call.run();
                } catch (InterruptedException e) {
                    // The thread ends.
                }
            }));
            Evidence evidence = Evidence.own();
            calls.keySet().forEach(name -> evidence.await(name + "'s report", () -> !evidence.reports(name).isEmpty()));

            List<String> wrong = new ArrayList<>();
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
                if (calls.containsKey(thread.getName()) && !evidence.reports(thread.getName()).get(0)
                        .get("wait.interruptible").equals(endsAtInterrupt(thread))) {
                    wrong.add(thread.getName());
                }
            }
            assertEquals(wrong, List.of());
        });
    }

    /** A call that an interrupt does not end parks once more. */
    private static boolean endsAtInterrupt(Thread thread) {
        long before = waits(thread);
        thread.interrupt();
        Await.until(thread.getName() + " to answer the interrupt", () -> waits(thread) != before);
        return waits(thread) < 0;
    }

    private static long waits(Thread thread) {
        ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId());
        return info == null ? -1 : info.getWaitedCount();
    }
}
