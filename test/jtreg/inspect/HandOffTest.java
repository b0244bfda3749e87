/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A thread that has just been woken looks parked in a dump, and is never proven stuck
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 HandOffTest
 */

import static scenes.Threads.enter;
import static scenes.Threads.start;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Exchanger;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import scenes.Body;
import standstill.Call;
import standstill.Jvm;
import standstill.Run;
import standstill.Stock;

public class HandOffTest {
    private static final int DUMPS = 6;
    private static final int PAIRS_OF_A_KIND = 8;

    /** A new blocker: how to wait for it, and how to end that wait. */
    private record HandOff(Body await, Body signal) {
    }

    private static HandOff create(int kind) {
        CountDownLatch latch = new CountDownLatch(1);
        CompletableFuture<Object> future = new CompletableFuture<>();
        FutureTask<Object> task = new FutureTask<>(() -> 1);
        Phaser phaser = new Phaser(1);
        Exchanger<Object> exchanger = new Exchanger<>();
        BlockingQueue<Object> queue = kind == 5 ? new SynchronousQueue<>() : kind == 6 ? new SynchronousQueue<>(true)
                : kind == 7 ? new LinkedTransferQueue<>() : new LinkedBlockingQueue<>();
        StampedLock lock = new StampedLock();
        long stamp = lock.writeLock();
        Thread waiter = Thread.currentThread();
        return switch (kind) {
            case 0 -> new HandOff(latch::await, latch::countDown);
            case 1 -> new HandOff(future::join, () -> future.complete(1));
            case 2 -> new HandOff(task::get, task::run);
            case 3 -> new HandOff(() -> phaser.awaitAdvance(0), phaser::arrive);
            case 4 -> new HandOff(() -> exchanger.exchange(1), () -> exchanger.exchange(2));
            case 5, 6, 7, 8 -> new HandOff(queue::take, () -> queue.put(1));
            case 9 -> new HandOff(lock::readLock, () -> lock.unlockWrite(stamp));
            case 10 -> new HandOff(LockSupport::park, () -> LockSupport.unpark(waiter));
            default -> new HandOff(() -> enter(latch, () -> {
                while (latch.getCount() > 0) {
                    latch.wait();
                }
            }), () -> enter(latch, () -> {
                latch.countDown();
                latch.notify();
            }));
        };
    }

    private static void signalNext(Queue<Body> signals) throws Exception {
        Body signal = signals.poll();
        if (signal != null) {
            Thread.yield();
            signal.run();
        }
    }

    /** There are many more threads than CPUs, so at any moment some have been woken and have not yet run. */
    static void busy() {
        for (int i = 0; i < 12 * PAIRS_OF_A_KIND; i++) {
            int kind = i % 12;
            Queue<Body> signals = new LinkedBlockingQueue<>();
            start("waiter-" + kind, () -> {
                while (true) {
                    HandOff next = create(kind);
                    signals.add(next.signal);
                    next.await.run();
                }
            });
            start("waker", () -> {
                while (true) {
                    signalNext(signals);
                    LockSupport.parkNanos(2_000_000);
                }
            });
        }
        System.out.println("ready");
    }

    public static void main(String[] args) throws Exception {
        for (Stock stock : Stock.values()) {
            if (stock.isInstalled()) {
                check(stock);
            }
        }
    }

    private static void check(Stock stock) throws Exception {
        Path threads = Path.of("threads.txt");
        try (Jvm jvm = Jvm.of(stock, Call.of(HandOffTest.class, "busy", "-XX:+UseSerialGC"))) {
            jvm.awaitOutput("ready");
            Files.writeString(threads, jvm.jcmd("Thread.print"));
            for (int i = 0; i < DUMPS; i++) {
                jvm.jcmd("GC.heap_dump", Path.of(stock + "-" + i + ".hprof").toAbsolutePath().toString());
            }
        }
        for (int i = 0; i < DUMPS; i++) {
            Run.of("inspect", stock + "-" + i + ".hprof", "--threads", threads).prints("No deadlock proven")
                    .printsTimes(0, "laid out in an unknown way");
        }
    }
}
