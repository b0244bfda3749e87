/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary Deadlocks.check() returns plain data, with and without the flag, and runs no code of the application
 * @run main/othervm ApiTest quiet
 * @run main/othervm -XX:+ReportPartialDeadlocks -XX:PartialDeadlockInterval=0 ApiTest reporting
 */

import java.lang.ref.Reference;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.StuckThread;

public class ApiTest {
    private static final int BALLAST = 1 << 20;
    private static volatile Thread kept;

    public static void main(String[] args) throws Exception {
        Expect.equal(List.of(), Deadlocks.check());
        describesTheThread(args[0].equals("reporting"));
        overridesAreNotCalled();
        concurrentChecksAgree();
    }

    private static void leak() throws InterruptedException {
        byte[] ballast = new byte[BALLAST];
        new CountDownLatch(1).await();
        Reference.reachabilityFence(ballast);
    }

    private static void describesTheThread(boolean reporting) {
        kept = Hangs.spawn("waiter", ApiTest::leak);
        StuckThread stuck = Hangs.stuck("waiter");
        Expect.equal(kept.getId(), stuck.threadId());
        Expect.equal(true, stuck.isDaemon());
        Expect.equal(true, stuck.isInterruptible());
        Expect.equal(StuckThread.Verdict.STRANDED, stuck.verdict());
        Expect.equal(StuckThread.Rule.NO_REFERENCE, stuck.rule());
        Expect.equal(StuckThread.WaitKind.PARK, stuck.waitKind());
        Expect.equal(Optional.of("java.util.concurrent.CountDownLatch$Sync"), stuck.blockerClassName());
        Expect.equal(Optional.of("java.util.concurrent.CountDownLatch"), stuck.objectClassName());
        Expect.equal("leak", stuck.applicationFrame().orElseThrow().getMethodName());
        Expect.equal("park", stuck.stackTrace().get(0).getMethodName());
        Expect.equal(1L, stuck.retainedBytes() / BALLAST);
        Expect.equal(Optional.of(Thread.currentThread().getName()).filter(name -> reporting), stuck.starterName());
        Expect.equal(reporting, stuck.startStackTrace().toString().contains("Hangs.spawn"));
        Expect.contains(stuck.toString(), "\"waiter\" waits for a CountDownLatch", "at ApiTest.leak(", "stranded");

        kept = null;
        Expect.equal(StuckThread.Verdict.DEAD, Hangs.stuck("waiter").verdict());
        Expect.equal(StuckThread.Verdict.STRANDED, stuck.verdict());
    }

    /** The thread is its own blocker, so both roles are covered. */
    static class Touchy extends Thread {
        static volatile boolean armed;

        Touchy() {
            super(Hangs.mainGroup(), "touchy");
            setDaemon(true);
        }

        @Override
        public synchronized void run() {
            armed = true;
            Hangs.task(this::wait).run();
        }

        @Override
        public long getId() {
            Expect.equal(false, armed);
            return super.getId();
        }

        @Override
        public String toString() {
            throw new AssertionError("toString");
        }

        @Override
        public int hashCode() {
            throw new AssertionError("hashCode");
        }

        @Override
        public boolean equals(Object other) {
            throw new AssertionError("equals");
        }
    }

    private static void overridesAreNotCalled() {
        new Touchy().start();
        Expect.contains(Hangs.stuck("touchy").toString(), "waits for a notify on an ApiTest$Touchy");
    }

    /** What one check holds while it reports must not make the stuck threads look reachable to another. */
    private static void concurrentChecksAgree() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        List<Future<Integer>> counts = IntStream.range(0, 40)
                .mapToObj(i -> pool.submit(() -> Hangs.named("waiter").size())).toList();
        for (Future<Integer> count : counts) {
            Expect.equal(1, count.get());
        }
        pool.shutdown();
    }
}
