/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary The two serve-for-ever idioms get a note and fail nothing; their look-alikes are hangs
 * @library /lib
 * @library /test-jars/reactor-core.jar /test-jars/reactive-streams.jar
 * @library /test-jars/kotlin-stdlib.jar /test-jars/kotlinx-coroutines-core-jvm.jar
 * @build standstill.*
 * @run main/timeout=300 ServeForeverTest
 */

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.spi.ToolProvider;
import kotlin.coroutines.EmptyCoroutineContext;
import kotlin.coroutines.jvm.internal.RunSuspendKt;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.CompletableDeferredKt;
import kotlinx.coroutines.DelayKt;
import kotlinx.coroutines.Job;
import reactor.core.publisher.Mono;

public class ServeForeverTest {
    private static final String EXIT = "-XX:+ExitOnPartialDeadlock";

    public static class App {
        public static void main(String[] args) throws InterruptedException {
            new Thread(Hangs.task(Hangs::pause), "server").start();
            switch (args[0]) {
                case "join" -> Thread.currentThread().join();
                case "latch" -> new CountDownLatch(1).await();
                case "two" -> new CountDownLatch(2).await();
                case "either" -> (args.length == 1 ? forgotten() : new CountDownLatch(1)).await();
                case "elsewhere" -> elsewhere();
                case "variable" -> {
                    CountDownLatch done = new CountDownLatch(1);
                    done.await();
                }
                case "local" -> {
                    Thread self = Thread.currentThread();
                    self.join();
                }
                case "future" -> elsewhereForFuture();
                case "park" -> {
                    while (!Thread.currentThread().isInterrupted()) {
                        LockSupport.park();
                    }
                }
                case "all" -> {
                    for (Thread thread : List.of(Thread.currentThread())) {
                        thread.join();
                    }
                }
                case "keptFuture" -> new CompletableFuture<>().thenApply(result -> result).join();
                case "parkUntil" -> {
                    while (args.length == 1) {
                        LockSupport.park();
                    }
                }
                default -> Libraries.await(args[0]);
            }
        }

        static void elsewhereForFuture() {
            new CompletableFuture<>().join();
        }

        static CountDownLatch forgotten() {
            return new CountDownLatch(1);
        }

        static void elsewhere() throws InterruptedException {
            new CountDownLatch(1).await();
        }
    }

    /** Apart from App, which also runs without the libraries. */
    static class Libraries {
        static void await(String how) throws InterruptedException {
            switch (how) {
                case "mono" -> Mono.never().block();
                case "runBlocking" -> BuildersKt.runBlocking(EmptyCoroutineContext.INSTANCE,
                        (scope, next) -> DelayKt.awaitCancellation(next));
                case "deferred" -> BuildersKt.runBlocking(EmptyCoroutineContext.INSTANCE,
                        (scope, next) -> CompletableDeferredKt.CompletableDeferred((Job) null).await(next));
                default -> throw new IllegalArgumentException(how);
            }
        }
    }

    /** What Kotlin makes of a suspending main. */
    public static class Suspending {
        public static void main(String[] args) {
            new Thread(Hangs.task(Hangs::pause), "server").start();
            RunSuspendKt.runSuspend(DelayKt::awaitCancellation);
        }
    }

    /** Holds a role until it is cancelled. */
    public static class Leader {
        public static void main(String[] args) throws Exception {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            Future<?> role = pool.submit(Hangs.task(() -> Thread.currentThread().join()));
            Hangs.pause();
            role.cancel(true);
            pool.shutdown();
        }
    }

    public static void main(String[] args) throws Exception {
        String app = App.class.getName();
        for (String idiom : List.of("join", "local", "latch", "future", "park", "mono", "runBlocking")) {
            expectServing(app, idiom);
        }
        expectServing(Suspending.class.getName());
        try (Child child = new Child(EXIT, Leader.class.getName())) {
            child.await("Note: \"pool-1-thread-1\" joins itself");
            child.proceed();
            Expect.equal(0, child.exitStatus());
        }
        for (String hang : List.of("all", "keptFuture", "parkUntil", "deferred")) {
            try (Child child = new Child(EXIT, app, hang)) {
                Expect.contains(child.await("-XX:PartialDeadlockSuppressions=FILE"), "Partial deadlock", "\"main\"");
                Expect.equal(3, child.exitStatus());
            }
        }

        ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err,
                "cfe", "an app.jar", app, "-C", System.getProperty("test.classes"), ".");
        expectServing(EXIT, "-jar", "an app.jar", "latch");
        Files.writeString(Path.of("Script.java"), """
                public class Script {
                    public static void main(String[] args) throws Exception {
                        new Thread(() -> new java.util.Scanner(System.in).nextLine()).start();
                        new java.util.concurrent.CountDownLatch(1).await();
                    }
                }
                """);
        expectServing(EXIT, "Script.java");

        for (String hang : new String[] {"two", "either", "elsewhere", "variable"}) {
            try (Child child = new Child(EXIT, app, hang)) {
                child.await("\"main\" waits for a CountDownLatch");
                Expect.equal(3, child.exitStatus());
            }
        }
    }

    /** Expects a note while the server runs, and a full report when it has ended. */
    private static void expectServing(String... arguments) throws Exception {
        try (Child child = new Child(arguments)) {
            child.await("serve for ever");
            Expect.contains(child.jcmd(), "No unexpected deadlock found", "Note: \"main\"");
            Expect.equal(1L, child.output().lines().count());
            Expect.equal("", child.json());

            child.proceed();
            Expect.contains(child.await("Stack:"), "Total deadlock", "\"main\"");
            Expect.contains(child.json(), "\"total\": true", "\"name\": \"main\"");
        }
    }
}
