/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Waits that running code can end without reaching the blocker, or that the collector ends, are not proven
 * @library /test/lib /lib
 * @modules jdk.incubator.foreign
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 HiddenWakeUpsTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.util.List;
import java.util.Timer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import jdk.deadlock.DeadlockException;
import jdk.incubator.foreign.ResourceScope;
import scenes.Threads;
import standstill.Call;
import standstill.Cases;
import standstill.Evidence;
import standstill.Jvm;
import standstill.Report;

public class HiddenWakeUpsTest {
    private static final CountDownLatch DONE = new CountDownLatch(1);
    private static final ReentrantReadWriteLock SHARED = new ReentrantReadWriteLock();
    private static volatile boolean isOpen;

    public static void main(String[] args) throws Exception {
        Cases.of(HiddenWakeUpsTest.class);
    }

    static void testCustomSynchronizer() throws Exception {
        expectOnly(List.of(), "unparkCustomSynchronizers");
    }

    static void testBargingReader() throws Exception {
        expectOnly(List.of("reader"), "barge", "-XX:+ThrowOnDeadlock");
    }

    static void testWrappedWorker() throws Exception {
        expectCollectorWakes("wrappedWorker");
    }

    static void testWorkerThatOverridesInterrupt() throws Exception {
        expectCollectorWakes("workerThatOverridesInterrupt");
    }

    static void testWaitOnTimerThread() throws Exception {
        expectCollectorWakes("waitOnTimerThread");
    }

    static void testActionOfCommonCleaner() throws Exception {
        expectCollectorWakes("actionOfCommonCleaner");
    }

    static void testPlainWorkerLeavesTheDeadlockTotal() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(HiddenWakeUpsTest.class, "plainWorker", "-XX:+UseSerialGC"))) {
            jvm.awaitReport("main", "stranded").expect("total=true");
        }
    }

    private static void expectOnly(List<String> proven, String program, String... options) throws Exception {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseSerialGC")) {
            String[] all = Stream.concat(Stream.of(options), Stream.of(collector)).toArray(String[]::new);
            try (Jvm jvm = Jvm.detecting(Call.of(HiddenWakeUpsTest.class, program, all))) {
                assertEquals(jvm.expectExit(0).reports().stream().map(Report::thread).distinct().toList(), proven);
            }
        }
    }

    /** Under Serial a check collects nothing, and the young generation is too large to fill. */
    private static void expectCollectorWakes(String program) throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(HiddenWakeUpsTest.class, program, "-XX:+UseSerialGC", "-Xmn100m",
                "--add-modules=jdk.incubator.foreign"))) {
            jvm.awaitOutput("waiting");
            jvm.awaitChecks(3);
            assertEquals(jvm.reports(), List.of());
            jvm.jcmd("GC.run");
            jvm.expectExit(0);
        }
    }

    static void unparkCustomSynchronizers() throws InterruptedException {
        Thread narrow = start("narrow", () -> new AbstractQueuedSynchronizer() {
            @Override
            protected int tryAcquireShared(int count) {
                return isOpen ? 1 : -1;
            }
        }.acquireShared(1));
        Thread wide = start("wide", () -> new AbstractQueuedLongSynchronizer() {
            @Override
            protected boolean tryAcquire(long count) {
                return isOpen;
            }
        }.acquireInterruptibly(1));
        List.of(narrow, wide).forEach(Threads::waiting);
        Evidence.own().awaitChecks(3);
        isOpen = true;
        for (Thread thread : List.of(narrow, wide)) {
            LockSupport.unpark(thread);
            thread.join();
        }
    }

    static void barge() throws InterruptedException {
        Lock other = new ReentrantLock();
        waiting(start("reader", () -> {
            SHARED.readLock().lock();
            new Semaphore(0).acquireUninterruptibly();
        }));
        Thread writer = waiting(start("writer", () -> {
            other.lock();
            try {
                SHARED.writeLock().lock();
            } catch (DeadlockException e) {
                other.unlock();
            }
        }));
        Evidence.own().awaitReport("reader", "dead");
        Evidence.own().awaitChecks(3);
        assertEquals(SHARED.readLock().tryLock(), true);
        try {
            other.lock();
        } catch (DeadlockException e) {
            Threads.ended(writer);
            System.exit(0);
        }
    }

    private static void awaitDone() throws InterruptedException {
        System.out.println("waiting");
        DONE.await();
    }

    private static void dropExecutor(ThreadFactory factory) throws Exception {
        Executors.newSingleThreadExecutor(factory).submit(() -> 1).get();
        awaitDone();
    }

    static void plainWorker() throws Exception {
        dropExecutor(Thread::new);
    }

    static void wrappedWorker() throws Exception {
        dropExecutor(worker -> new Thread(() -> {
            worker.run();
            DONE.countDown();
        }));
    }

    static void workerThatOverridesInterrupt() throws Exception {
        dropExecutor(worker -> new Thread(worker) {
            @Override
            public void interrupt() {
                DONE.countDown();
                super.interrupt();
            }
        });
    }

    static void waitOnTimerThread() throws InterruptedException {
        new Timer("timer");
        Thread timer = Thread.getAllStackTraces().keySet().stream().filter(thread -> thread.getName().equals("timer"))
                .findFirst().orElseThrow();
        synchronized (timer) {
            System.out.println("waiting");
            timer.wait();
        }
    }

    static void actionOfCommonCleaner() throws InterruptedException {
        ResourceScope.newImplicitScope().addCloseAction(DONE::countDown);
        awaitDone();
    }
}
