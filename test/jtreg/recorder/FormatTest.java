/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A stored trace that has every kind of record reads as it did when it was written
 * @library /test/lib /lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 *          jdk.jdeadlock/jdk.jdeadlock.trace.formats
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.*
 * @run main/othervm FormatTest
 */

import static java.util.stream.Collectors.joining;
import static jdk.test.lib.Asserts.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import jdk.jdeadlock.trace.Op;

public class FormatTest {
    /** What each method of the program did. Outside {@code locks}, the JDK's own locking is left out. */
    private static final Map<String, String> EVENTS = Map.of(
            "locks", "ACQUIRE RELEASE TRY_ACQUIRE RELEASE ACQUIRE_SHARED RELEASE_SHARED TRY_ACQUIRE_SHARED"
                    + " RELEASE_SHARED ACQUIRE RELEASE",
            "permits", "NEW_PERMITS:5 TAKE_PERMITS:2 TRY_TAKE_PERMITS:3 GIVE_PERMITS:4",
            "signals", "SIGNAL AWAIT TRY_AWAIT SIGNAL TRY_AWAIT",
            "threads", "FORK TRY_AWAIT TRY_JOIN JOIN",
            "notifier", "SIGNAL",
            "task", "SIGNAL FORK SIGNAL AWAIT SIGNAL FORK SIGNAL AWAIT",
            "inTask", "NEW_PERMITS:6 GIVE_PERMITS:7 NEW_PERMITS:6 GIVE_PERMITS:7",
            "stages", "SIGNAL SIGNAL SIGNAL SIGNAL SIGNAL AWAIT",
            "inStage", "NEW_PERMITS:8 GIVE_PERMITS:9 NEW_PERMITS:8 GIVE_PERMITS:9");

    public static void main(String[] args) throws Exception {
        Recording stored = new Recording(Path.of(System.getProperty("test.src"), "version-1-finished.trace"));
        assertEquals(stored.trace.gaps(), List.of());
        for (Recording recording : List.of(stored, Recording.of(FormatTest.class, "everyKind"))) {
            EVENTS.forEach((method, expected) -> assertEquals(events(recording, method), expected, method));
        }
    }

    private static String events(Recording recording, String method) {
        return recording.events.stream()
                .filter(event -> method.equals("locks") || event.op() != Op.ACQUIRE && event.op() != Op.RELEASE)
                .filter(event -> recording.isIn(method, event))
                .map(event -> event.op() + (event.count() == 0 ? "" : ":" + event.count())).collect(joining(" "));
    }

    static void everyKind() throws Exception {
        locks();
        permits();
        signals();
        threads();
        for (ExecutorService pool : List.of(Executors.newFixedThreadPool(2), Executors.newSingleThreadExecutor())) {
            task(pool);
            pool.shutdown();
        }
        stages();
    }

    private static void locks() {
        var pair = new ReentrantReadWriteLock();
        for (Lock lock : List.of(pair.writeLock(), pair.readLock())) {
            lock.lock();
            lock.unlock();
            assertEquals(lock.tryLock(), true);
            lock.unlock();
        }
        var stamped = new StampedLock();
        stamped.unlock(stamped.writeLock());
    }

    private static void permits() {
        var semaphore = new Semaphore(5);
        semaphore.acquireUninterruptibly(2);
        assertEquals(semaphore.tryAcquire(3), true);
        semaphore.release(4);
    }

    private static void signals() throws InterruptedException {
        var latch = new CountDownLatch(1);
        latch.countDown();
        latch.await();
        assertEquals(latch.await(1, TimeUnit.HOURS), true);
        var queue = new ArrayBlockingQueue<Object>(1);
        queue.put(latch);
        queue.take();
    }

    private static void threads() throws InterruptedException {
        boolean[] notified = {false};
        Thread thread = new Thread(() -> notifier(notified));
        synchronized (notified) {
            thread.start();
            while (!notified[0]) {
                notified.wait();
            }
        }
        thread.join(TimeUnit.HOURS.toMillis(1));
        thread.join();
    }

    private static void notifier(boolean[] notified) {
        synchronized (notified) {
            notified[0] = true;
            notified.notify();
        }
    }

    private static void task(ExecutorService pool) throws Exception {
        pool.submit(FormatTest::inTask).get();
    }

    private static void inTask() {
        new Semaphore(6).release(7);
    }

    private static void stages() {
        var source = new CompletableFuture<Void>();
        var first = source.thenRun(FormatTest::inStage);
        var either = first.runAfterEither(new CompletableFuture<>(), FormatTest::inStage);
        source.complete(null);
        either.join();
    }

    private static void inStage() {
        new Semaphore(8).release(9);
    }
}
