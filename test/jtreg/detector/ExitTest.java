/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary The check at exit, hangs among shutdown hooks, and the status of ExitOnPartialDeadlock
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver ExitTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.enter;
import static scenes.Threads.pause;
import static scenes.Threads.waiting;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import scenes.Body;
import scenes.Threads;
import standstill.Await;
import standstill.Call;
import standstill.Jvm;
import standstill.Report;

public class ExitTest {
    private static final String NO_FORCED_CHECKS = "-XX:PartialDeadlockInterval=0";
    private static final String EXIT = "-XX:+ExitOnPartialDeadlock";
    private static final Object MONITOR = new Object();
    private static final CountDownLatch KEPT = new CountDownLatch(1);

    public static void main(String[] args) throws Exception {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseParallelGC")) {
            expectExit(0, List.of("lost"), "mainReturns", collector, NO_FORCED_CHECKS);
            expectExit(7, List.of("lost"), "mainExits", collector, NO_FORCED_CHECKS);
            expectExit(3, List.of("lost"), "mainReturns", collector, NO_FORCED_CHECKS, EXIT);
            expectExit(0, List.of(), "onlySuspectsAreLeft", collector, NO_FORCED_CHECKS, EXIT);

            try (Jvm jvm = Jvm.detecting(Call.of(ExitTest.class, "mainGoesOn", collector, EXIT))) {
                jvm.expectExit(3).expectOutput(0, "hook ran");
                jvm.awaitReport("lost", "dead").expect("trigger=cycle");
                jvm.awaitOutput("\"lost\"");
            }
            try (Jvm jvm = Jvm.detecting(Call.of(ExitTest.class, "hookNeedsTheMonitor", collector, EXIT))) {
                jvm.expectExit(3);
                assertEquals(jvm.reports("hook").size(), 1);
                jvm.reports("hook").get(0).expect("wait.kind=monitor", "wait.owner.name=main");
                jvm.reports("main").get(0).expect("wait.kind=join");
            }
        }
    }

    private static void expectExit(int status, List<String> reported, String program, String... options)
            throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(ExitTest.class, program, options))) {
            jvm.expectExit(status);
            assertEquals(jvm.reports().stream().map(Report::thread).toList(), reported);
            jvm.reports().forEach(report -> report.expect("verdict=dead", "trigger=exit", "tracer=safepoint"));
            assertEquals(jvm.checks(), 1L);
        }
    }

    private static void daemon(String name, Body body) {
        Thread thread = new Thread(Body.asRunnable(body), name);
        thread.setDaemon(true);
        thread.start();
        waiting(thread);
        Await.asleep(name);
    }

    static void onlySuspectsAreLeft() {
        daemon("suspect", KEPT::await);
    }

    static void mainReturns() {
        onlySuspectsAreLeft();
        daemon("lost", Threads::hang);
    }

    static void mainExits() {
        mainReturns();
        System.exit(7);
    }

    /** The first proof ends the JVM. It may come while main has the Thread, so no interrupt must end the wait. */
    static void mainGoesOn() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook ran")));
        onlySuspectsAreLeft();
        daemon("lost", () -> new Semaphore(0).acquireUninterruptibly());
        pause();
    }

    static void hookNeedsTheMonitor() throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(Body.asRunnable(() -> enter(MONITOR)), "hook"));
        enter(MONITOR, () -> System.exit(0));
    }
}
