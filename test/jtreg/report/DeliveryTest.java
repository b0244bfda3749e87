/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary What reaches standard error, the report file and jcmd, and how often
 * @library /lib
 * @build standstill.*
 * @run main DeliveryTest
 */

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

public class DeliveryTest {
    private static final String EXIT = "-XX:+ExitOnPartialDeadlock";

    public static class App {
        static final CompletableFuture<String> READY = new CompletableFuture<>();
        static volatile Thread kept;

        public static void main(String[] args) throws Exception {
            App.class.getDeclaredMethod(args[0]).invoke(null);
            Hangs.pause();
        }

        /** No interrupt ends a join, so it is dead at once, even if a check comes while main has the Thread. */
        static void lose(String name) {
            Hangs.spawn(name, () -> new CompletableFuture<>().join());
        }

        static void strandedThenDead() throws Exception {
            kept = Hangs.spawn("waiter", () -> new CountDownLatch(1).await());
            Hangs.pause();
            kept = null;
        }

        static void restless() throws Exception {
            kept = Hangs.spawn("restless", () -> new Semaphore(0).acquireUninterruptibly());
            Hangs.pause();
            kept.interrupt();
            LockSupport.unpark(kept);
            Hangs.until(() -> !kept.isInterrupted());
            Hangs.stuck("restless");
            lose("last");
        }

        static void keepAlive() throws Exception {
            lose("keep-alive");
            System.out.println("started");
            Hangs.pause();
            lose("real");
        }

        static void errIsLocked() {
            Hangs.spawn("printer", () -> {
                synchronized (System.err) {
                    new CountDownLatch(1).await();
                }
            });
        }

        static void mixed() {
            Hangs.waiting(Hangs.spawn("slow", READY::get));
            lose("lost");
        }

        static void request() {
            lose("lost");
            Hangs.stuck("lost");
        }

        static void mainReturnsLater() {
            new Thread(() -> new CompletableFuture<>().join(), "lost").start();
        }
    }

    public static void main(String[] args) throws Exception {
        onceAndAgainWhenDead();
        spuriousWakeUpIsNoNews();
        suppressions();
        doesNotNeedSystemErr();
        hints();
        command();
        requestReports();
        totalIsAnnounced();
    }

    private static Child start(String scenario, String... options) throws Exception {
        String[] arguments = Arrays.copyOf(options, options.length + 2);
        arguments[options.length] = App.class.getName();
        arguments[options.length + 1] = scenario;
        return new Child(arguments);
    }

    private static void onceAndAgainWhenDead() throws Exception {
        try (Child child = start("strandedThenDead")) {
            child.await("stranded:");
            child.proceed();
            Expect.contains(child.await("dead:"), "Started:", "by \"main\"", "App.strandedThenDead");
            child.proceed();
            Expect.equal(0, child.exitStatus());
            Expect.occurs(2, "\"waiter\" waits", child.output());
            Expect.occurs(2, "\n", child.json());
            Expect.contains(child.json(), "\"pid\": " + child.pid() + ",", "\"stranded\"", "\n", "\"dead\"");
        }
    }

    private static void spuriousWakeUpIsNoNews() throws Exception {
        try (Child child = start("restless")) {
            child.await("\"restless\" waits");
            child.proceed();
            child.await("\"last\" waits");
            Expect.occurs(1, "\"name\": \"restless\"", child.json());
        }
    }

    private static void suppressions() throws Exception {
        Files.writeString(Path.of("good.txt"), "thread: keep-*\n");
        try (Child child = start("keepAlive", EXIT, "-XX:PartialDeadlockSuppressions=good.txt")) {
            child.await("started");
            child.await(child::jcmd, "Suppressed: \"keep-alive\"");
            child.proceed();
            Expect.equal(3, child.exitStatus());
            Expect.contains(child.output(), "\"real\" waits");
            Expect.lacks(child.output() + child.json(), "keep-alive");
        }
        Files.writeString(Path.of("bad.txt"), "# comment\nkeep-*\n");
        try (Child child = start("keepAlive", "-XX:PartialDeadlockSuppressions=bad.txt")) {
            child.await("bad.txt, line 2");
            Expect.equal(1, child.exitStatus());
        }
        try (Child child = start("keepAlive", "-XX:PartialDeadlockSuppressions=absent.txt")) {
            child.await("Cannot read the suppressions file absent.txt");
            Expect.equal(1, child.exitStatus());
        }
    }

    private static void doesNotNeedSystemErr() throws Exception {
        try (Child child = start("errIsLocked")) {
            child.await("monitor of java.io.PrintStream");
        }
    }

    private static void hints() throws Exception {
        try (Child child = start("mixed", "-XX:LongWaitThreshold=100")) {
            child.await("\"lost\" waits");
            Expect.contains(child.await("\"slow\" waits"), "Hints, not proofs", "(unattended)",
                    "static DeliveryTest$App.READY");
            String hint = child.json().lines().filter(line -> line.contains("\"slow\"")).findFirst().orElseThrow();
            Expect.contains(hint, "\"kind\": \"long-wait\"");
            Expect.lacks(child.jcmd(), "\"slow\"");
            Expect.occurs(2, "\n", child.json());
        }
    }

    private static void command() throws Exception {
        try (Child child = start("mixed")) {
            child.await("\"lost\" waits");
            Expect.contains(child.jcmd(), "1 thread is stuck", "on request", "\"lost\" waits for a CompletableFuture");
            Expect.contains(child.jcmd("-explain"), "\"lost\"", "Hints, not proofs", "\"slow\"", "Path:", "READY");
            Expect.contains(child.jcmd("-format=json"), "{\"schema\": 1, \"kind\": \"deadlock\"", "\"request\"");
            Expect.contains(child.jcmd("-format=dot"), "digraph deadlocks {", "\\\"lost\\\": dead");
            Expect.contains(child.jcmd("-format=xml"), "Unknown format \"xml\": use text, json or dot");
            Expect.occurs(1, "\n", child.json());
        }
    }

    private static void requestReports() throws Exception {
        try (Child child = start("request", "-XX:PartialDeadlockInterval=0")) {
            Expect.contains(child.await("\"lost\" waits"), "on request");
            Expect.contains(child.json(), "\"tracer\": \"safepoint\", \"trigger\": \"request\"");
        }
        try (Child child = start("request", "-XX:-ReportPartialDeadlocks")) {
            child.proceed();
            Expect.equal(0, child.exitStatus());
            Expect.equal("", child.output() + child.json());
        }
    }

    private static void totalIsAnnounced() throws Exception {
        try (Child child = start("mainReturnsLater")) {
            Expect.contains(child.await("\"lost\" waits"), "Partial deadlock");
            child.proceed();
            child.await(child::jcmd, "Total deadlock");
            child.jcmd();
            Expect.occurs(1, "no application thread is running; the stuck threads were reported earlier",
                    child.output());
            Expect.occurs(1, "\n", child.json());
        }
    }
}
