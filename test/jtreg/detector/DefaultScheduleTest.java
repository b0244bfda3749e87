/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary By default a check is forced for a wait that is news, and a cycle of owners needs no trace
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 DefaultScheduleTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.enter;
import static scenes.Threads.pause;
import static scenes.Threads.start;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.ReentrantLock;
import jdk.test.whitebox.WhiteBox;
import scenes.Body;
import scenes.Threads;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Evidence;
import standstill.Jvm;

public class DefaultScheduleTest {
    private static final String DEFAULT = "-XX:PartialDeadlockInterval=-1";
    private static final List<Object> KEPT = new ArrayList<>();

    public static void main(String[] args) throws Exception {
        Cases.of(DefaultScheduleTest.class);
    }

    /** More turns of the detector than there are seconds in the age at which a wait is news. */
    private static void expectNoCheck() {
        long checks = Evidence.own().logged("Forcing a check");
        Evidence.awaitRests(7);
        assertEquals(Evidence.own().logged("Forcing a check"), checks);
    }

    static void idleThenLost() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.submit(Thread::yield).get();
        Evidence.own().awaitLogged("because idle waits have not been judged yet", 1);
        Evidence.own().awaitLogged("Threads: ", 1);
        pool.submit(Thread::yield).get();
        expectNoCheck();

        start("lost", Threads::hang);
        Evidence.own().awaitReport("lost", "dead");
        Evidence.own().awaitLogged("because the wait of \"lost\" is news", 1);
        expectNoCheck();
        pool.shutdown();
        Runtime.getRuntime().halt(0);
    }

    static void testIdleWorkersForceOneCheck() throws Exception {
        try (Jvm g1 = Jvm.detecting(Call.of(DefaultScheduleTest.class, "idleThenLost", DEFAULT, Evidence.LOG_RESTS))) {
            g1.expectExit(0);
        }
    }

    static void droppedLater() throws Exception {
        KEPT.add(new CompletableFuture<>());
        start("waiter", ((CompletableFuture<?>) KEPT.get(0))::join);
        Evidence.own().awaitLogged("Threads: ", 1);
        KEPT.clear();
        pause();
    }

    static void leaksAnExecutor() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(1, task -> new Thread(task, "leaked"));
        pool.submit(Thread::yield).get();
        Evidence.own().awaitLogged("Threads: ", 1);
        pool.submit(Thread::yield).get();
    }

    /** While the test controls the collector, no cycle can be forced, as if the last one had yet to end. */
    static void lockCycle() throws Exception {
        WhiteBox.getWhiteBox().concurrentGCAcquireControl();
        Object monitor = new Object();
        ReentrantLock lock = new ReentrantLock();
        Body gate = Threads.gate(2);
        start("left", () -> enter(monitor, () -> {
            gate.run();
            lock.lock();
        }));
        start("right", () -> {
            lock.lock();
            gate.run();
            enter(monitor);
        });
        KEPT.add(start("impatient", () -> {
            Await.until("the lock to be taken", lock::isLocked);
            lock.lockInterruptibly();
        }));
        start("lost", Threads::hang);
        pause();
    }

    static void testNewsOfOtherKinds() throws Exception {
        try (Jvm later = Jvm.detecting(Call.of(DefaultScheduleTest.class, "droppedLater", DEFAULT, "-XX:+UseSerialGC"));
                Jvm leak = Jvm.detecting(Call.of(DefaultScheduleTest.class, "leaksAnExecutor", DEFAULT));
                Jvm cycle = Jvm.detecting(Call.of(DefaultScheduleTest.class, "lockCycle", DEFAULT,
                        "-XX:+WhiteBoxAPI"))) {
            later.awaitReport("waiter", "dead");
            leak.await("the leak", () -> !leak.reports("leaked").isEmpty());
            leak.reports("leaked").get(0).expect("cause=executor-leaked");
            cycle.awaitReport("left", "dead").expect("tracer=safepoint", "wait.owner.name=right");
            cycle.awaitReport("right", "dead").expect("rule=NoOtherRule");
            cycle.awaitReport("impatient", "stranded");
            assertEquals(cycle.reports("lost"), List.of(), "only a trace can prove it");
            assertEquals(cycle.logged("Safepoint check: "), 0L);
        }
    }
}
