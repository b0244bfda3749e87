/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary Each kind of hang gets its own sentence, in the programmer's terms
 * @run main/othervm DiagnosesTest
 */

import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

public class DiagnosesTest {
    public static void main(String[] args) throws Exception {
        unreachableObjects();
        stuckWaker();
        monitors();
        locks();
        readWriteLocks();
        joins();
        classInitialization();
        pools();
    }

    private static void expect(String thread, String diagnosis) {
        Expect.equal(diagnosis, Hangs.stuck(thread).diagnosis());
    }

    private static void unreachable(String object, Hangs.Body body) {
        Hangs.spawn(object, body);
        expect(object, "waits for " + object + " that no live thread can reach");
    }

    private static void hang() throws InterruptedException {
        new CountDownLatch(1).await();
    }

    private static void unreachableObjects() {
        unreachable("a CountDownLatch, count 2,", () -> new CountDownLatch(2).await());
        unreachable("a Semaphore, 1 permit free,", () -> new Semaphore(1).acquire(2));
        unreachable("a Phaser, 1 of 3 arrived,", () -> new Phaser(3).arriveAndAwaitAdvance());
        unreachable("a CyclicBarrier", () -> new CyclicBarrier(2).await());
        unreachable("an Exchanger", () -> new Exchanger<>().exchange(1));
        unreachable("a CompletableFuture", () -> new CompletableFuture<>().join());
        unreachable("a FutureTask", () -> new FutureTask<>(() -> 1).get());
        unreachable("a ForkJoinTask", () -> ForkJoinTask.adapt(() -> 1).join());
        unreachable("an element from a LinkedBlockingQueue", () -> new LinkedBlockingQueue<>().take());
        unreachable("room in an ArrayBlockingQueue", () -> new ArrayBlockingQueue<>(1, false, List.of(1)).put(2));
        unreachable("a taker at a SynchronousQueue", () -> new SynchronousQueue<>().put(1));
        unreachable("a StampedLock", () -> {
            StampedLock lock = new StampedLock();
            lock.writeLock();
            lock.writeLock();
        });
        unreachable("a Condition", () -> {
            ReentrantLock lock = new ReentrantLock();
            lock.lock();
            lock.newCondition().await();
        });
        unreachable("a notify on a DiagnosesTest", () -> {
            Object signal = new DiagnosesTest();
            synchronized (signal) {
                signal.wait();
            }
        });
        unreachable("an unpark of a Thread", () -> {
            while (true) {
                LockSupport.park();
            }
        });
    }

    private static void stuckWaker() {
        Hangs.spawn("waker", () -> {
            Semaphore permits = new Semaphore(0);
            Hangs.spawn("sleeper", permits::acquire);
            hang();
            permits.release();
        });
        expect("sleeper", "waits for a Semaphore, 0 permits free, that only stuck threads can reach");
        Expect.equal(List.of(Hangs.stuck("waker").threadId()), Hangs.stuck("sleeper").references());
    }

    private static void monitors() {
        Object monitor = new Object();
        Hangs.waiting(Hangs.spawn("notified", () -> {
            synchronized (monitor) {
                monitor.wait();
            }
        }));
        Hangs.waiting(Hangs.spawn("notifier", () -> {
            synchronized (DiagnosesTest.class) {
                synchronized (monitor) {
                    monitor.notify();
                    hang();
                }
            }
        }));
        Hangs.spawn("entrant", () -> {
            synchronized (DiagnosesTest.class) {
                throw new AssertionError("entered");
            }
        });
        expect("notified", "was woken from wait() but cannot re-enter the monitor of an Object, held by \"notifier\"");
        expect("entrant", "waits to enter the monitor of class DiagnosesTest, held by \"notifier\"");
        Expect.equal(List.of(), Hangs.stuck("notified").locksHeld());
        Expect.equal(List.of("monitor of class DiagnosesTest", "monitor of " + monitor),
                Hangs.stuck("notifier").locksHeld().stream().sorted().toList());
    }

    private static void locks() throws InterruptedException {
        ReentrantLock lock = new ReentrantLock();
        Condition ready = lock.newCondition();
        Hangs.waiting(Hangs.spawn("signalled", () -> {
            lock.lock();
            ready.await();
        }));
        Hangs.waiting(Hangs.spawn("signaller", () -> {
            lock.lock();
            ready.signal();
            hang();
        }));
        Hangs.spawn("locker", lock::lock);
        expect("signalled", "was woken from await() but cannot take back a ReentrantLock, held by \"signaller\"");
        expect("locker", "waits for a ReentrantLock, held by \"signaller\"");
        Expect.occurs(1, "ReentrantLock@", Hangs.stuck("signaller").locksHeld().toString());

        ReentrantLock leaked = new ReentrantLock(true);
        Hangs.spawn("leaker", leaked::lock).join();
        Hangs.spawn("heir", leaked::lock);
        expect("heir", "waits for a ReentrantLock, held by \"leaker\", which ended without unlocking it");
    }

    private static void readWriteLocks() throws InterruptedException {
        Hangs.spawn("upgrader", () -> {
            ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
            lock.readLock().lock();
            lock.writeLock().lock();
        });
        expect("upgrader",
                "holds the read lock it is trying to upgrade, which a ReentrantReadWriteLock does not allow");

        ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
        Hangs.waiting(Hangs.spawn("reader", () -> {
            lock.readLock().lock();
            hang();
        }));
        Hangs.waiting(Hangs.spawn("writer", lock.writeLock()::lock));
        Hangs.spawn("late reader", lock.readLock()::lock);
        expect("writer", "waits for the write lock of a ReentrantReadWriteLock, held for reading by \"reader\"");
        expect("late reader", "waits for the read lock of a ReentrantReadWriteLock, behind a queued writer");
        Expect.contains(Hangs.stuck("reader").locksHeld().toString(), "[read lock of ReentrantReadWriteLock@");
        Expect.equal(List.of(), Hangs.stuck("writer").locksHeld());

        ReentrantReadWriteLock leaked = new ReentrantReadWriteLock();
        Hangs.spawn("read leaker", leaked.readLock()::lock).join();
        Hangs.spawn("write heir", leaked.writeLock()::lock);
        expect("write heir", "waits for the write lock of a ReentrantReadWriteLock, held for reading by a thread that"
                + " ended without unlocking it");
    }

    private static void joins() {
        Hangs.spawn("joiner", () -> Hangs.spawn("loner", () -> List.of(Thread.currentThread()).get(0).join()).join());
        expect("loner", "joins itself, and so waits for its own end");
        expect("joiner", "joins \"loner\", which is stuck");
    }

    static class Slow {
        static {
            Hangs.task(DiagnosesTest::hang).run();
        }
    }

    private static void classInitialization() {
        Hangs.waiting(Hangs.spawn("initializer", () -> new Slow()));
        Hangs.spawn("user", () -> new Slow());
        expect("user", "needs class DiagnosesTest$Slow, which \"initializer\" is still initializing");
    }

    private static ThreadFactory daemons(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    private static void pools() {
        Executors.newFixedThreadPool(1, daemons("idle")).execute(() -> { });
        expect("idle", "is an idle worker whose executor was never shut down, and no live thread can give it a task");

        ExecutorService pool = Executors.newFixedThreadPool(8, daemons("starved"));
        CountDownLatch busy = new CountDownLatch(8);
        for (int i = 0; i < 8; i++) {
            pool.execute(Hangs.task(() -> {
                busy.countDown();
                busy.await();
                pool.submit(() -> 1).get();
            }));
        }
        Hangs.until(() -> Hangs.named("starved").size() == 8);
        expect("starved",
                "waits for a FutureTask, and its pool is starved: all 8 workers wait for tasks queued behind them");
        pool.shutdown();
    }
}
