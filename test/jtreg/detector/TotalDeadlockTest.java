/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary With no application thread running, a static wakes nobody; whatever can still run code rules that out
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 TotalDeadlockTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.pause;
import static scenes.Threads.start;

import java.lang.management.ManagementFactory;
import java.lang.ref.Cleaner;
import java.lang.ref.SoftReference;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.NotificationEmitter;
import standstill.Call;
import standstill.Jvm;

public class TotalDeadlockTest {
    private static final CountDownLatch STOP = new CountDownLatch(1);
    private static volatile Object kept;

    public static void main(String[] args) throws Exception {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseSerialGC")) {
            try (Jvm jvm = Jvm.detecting(Call.of(TotalDeadlockTest.class, "mainAndWorker", collector))) {
                jvm.awaitReport("main", "stranded").expect("total=true");
                jvm.awaitReport("worker", "stranded").expect("total=true");
                jvm.awaitOutput("Total deadlock");
            }
            try (Jvm jvm = Jvm.detecting(Call.of(TotalDeadlockTest.class, "mainReturnsLate", collector))) {
                expectSilence(jvm);
                jvm.proceed();
                jvm.awaitReport("worker", "stranded").expect("total=true");
            }
            try (Jvm jvm = Jvm.detecting(Call.of(TotalDeadlockTest.class, "heldFinalizer", collector))) {
                jvm.awaitReport("main", "stranded").expect("total=true");
                jvm.awaitChecks(3);
                jvm.expectOutput(1, "Total deadlock");
            }
            for (String program : List.of("hook", "signalHandler", "finalizer", "finalizerOfEndingThread", "cleaner",
                    "collectionListener",
                    "childProcess", "daemonWithTimeout")) {
                try (Jvm jvm = Jvm.detecting(Call.of(TotalDeadlockTest.class, program, collector))) {
                    expectSilence(jvm);
                }
            }
        }
    }

    private static void expectSilence(Jvm jvm) {
        jvm.awaitOutput("waiting");
        jvm.awaitChecks(3);
        assertEquals(jvm.reports(), List.of());
        assertEquals(jvm.logged("total deadlock"), 0L);
    }

    private static void await() throws InterruptedException {
        System.out.println("waiting");
        STOP.await();
    }

    static void mainAndWorker() throws Exception {
        start("worker", STOP::await);
        await();
    }

    static void mainReturnsLate() throws Exception {
        start("worker", TotalDeadlockTest::await);
        pause();
    }

    static void hook() throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(STOP::countDown));
        await();
    }

    /** By reflection, because javac warns of any mention of this class. */
    static void signalHandler() throws Exception {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handler = Class.forName("sun.misc.SignalHandler");
        Object stop = Proxy.newProxyInstance(TotalDeadlockTest.class.getClassLoader(), new Class<?>[] {handler},
                (proxy, method, arguments) -> {
                    STOP.countDown();
                    return null;
                });
        signal.getMethod("handle", signal, handler)
                .invoke(null, signal.getConstructor(String.class).newInstance("TERM"), stop);
        await();
    }

    private static final class Resource {
        @Override
        @SuppressWarnings("deprecation")
        protected void finalize() {
            STOP.countDown();
        }
    }

    static void finalizer() throws Exception {
        kept = new SoftReference<>(new Resource());
        await();
    }

    static void heldFinalizer() throws Exception {
        kept = List.of(new Resource());
        await();
    }

    /** The collector may take the executor, whose worker then ends, and lets go of its thread-local values. */
    static void finalizerOfEndingThread() throws Exception {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        ThreadLocal<Resource> local = ThreadLocal.withInitial(Resource::new);
        executor.submit(() -> local.get() != null).get();
        kept = List.of(local, new SoftReference<>(executor));
        await();
    }

    static void cleaner() throws Exception {
        Object resource = new Object();
        kept = new SoftReference<>(resource);
        Cleaner.create().register(resource, STOP::countDown);
        await();
    }

    static void collectionListener() throws Exception {
        AtomicInteger collections = new AtomicInteger();
        ((NotificationEmitter) ManagementFactory.getGarbageCollectorMXBeans().get(0))
                .addNotificationListener((notification, handback) -> {
                    if (collections.incrementAndGet() == 100_000) {
                        STOP.countDown();
                    }
                }, null, null);
        await();
    }

    static void childProcess() throws Exception {
        new ProcessBuilder("cat").start().onExit().thenRun(STOP::countDown);
        await();
    }

    static void daemonWithTimeout() throws Exception {
        new Timer(true).schedule(new TimerTask() {
            @Override
            public void run() {
                STOP.countDown();
            }
        }, TimeUnit.HOURS.toMillis(1));
        await();
    }
}
