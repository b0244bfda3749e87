/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Each blocking class of the JDK lets a stuck thread go, and works afterwards
 * @library /lib
 * @build standstill.* Patient
 * @run main/timeout=300 BlockingClassesTest
 */

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Exchanger;
import java.util.concurrent.Flow;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jdk.deadlock.DeadlockException;
import jdk.deadlock.Deadlocks;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Jvm;
import standstill.Report;

public class BlockingClassesTest {
    private static final Queue<Patient> PATIENTS = new ConcurrentLinkedQueue<>();

    private static final class Gate extends AbstractQueuedSynchronizer {
        @Override
        protected boolean tryAcquire(int unused) {
            return compareAndSetState(1, 0);
        }

        @Override
        protected boolean tryRelease(int unused) {
            setState(1);
            return true;
        }
    }

    private static final class LongLock extends AbstractQueuedLongSynchronizer {
        final Condition condition = new ConditionObject();

        @Override
        protected boolean tryAcquire(long unused) {
            return compareAndSetState(0, 1);
        }

        @Override
        protected boolean tryRelease(long unused) {
            setState(0);
            return true;
        }

        @Override
        protected boolean isHeldExclusively() {
            return getState() == 1;
        }
    }

    public static void main(String[] args) throws Exception {
        Cases.of(BlockingClassesTest.class);
    }

    static void testByTheFlag() throws Exception {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseSerialGC")) {
            try (Jvm jvm = Jvm.detecting(Call.of(BlockingClassesTest.class, "byTheFlag", collector,
                    "-XX:+RecoverPartialDeadlocks", "-XX:+VerifyPartialDeadlocks"))) {
                jvm.expectExit(0);
                List<Report> lines = jvm.reports("CompletableFuture.join");
                lines.get(0).expect("kind=deadlock", "verdict=dead");
                lines.get(1).expect("kind=recovery", "outcome=thrown");
                jvm.expectOutput(0, "not freed");
            }
        }
    }

    static void testByTheApiWithNoFlag() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(BlockingClassesTest.class, "byTheApi", "-XX:+UseParallelGC"))) {
            jvm.expectExit(0).expectOutput(0, "Recovery");
        }
    }

    static void byTheFlag() {
        startAll();
        expectAllReturn();
    }

    static void byTheApi() {
        startAll();
        Await.until("all to be freed", () -> {
            Deadlocks.recover();
            return PATIENTS.stream().allMatch(Patient::isDone);
        });
        expectAllReturn();
    }

    /** A patient may add another. */
    private static void expectAllReturn() {
        while (!PATIENTS.isEmpty()) {
            PATIENTS.remove().expectReturn();
        }
    }

    private static void startAll() {
        locks();
        conditions();
        stampedLocks();
        synchronizers();
        queues();
        futures();
    }

    private static void start(String name, Patient.Body body) {
        PATIENTS.add(new Patient(name, body));
    }

    private static void interrupted(Patient.Body wait) throws Exception {
        try {
            wait.run();
        } catch (InterruptedException e) {
            check(!Thread.interrupted(), "one interrupt");
            return;
        }
        throw new AssertionError("the wait has returned");
    }

    /** The wait is made twice: it must give back the interrupt status that it came with. */
    private static void thrown(Patient.Body wait) throws Exception {
        for (boolean isInterrupted : List.of(false, true)) {
            try {
                if (isInterrupted) {
                    Thread.currentThread().interrupt();
                }
                wait.run();
                throw new AssertionError("the wait has returned");
            } catch (DeadlockException e) {
                check(e.getMessage().startsWith('"' + Thread.currentThread().getName() + "\" "), "a diagnosis");
                check(Stream.of(e.getStackTrace()).anyMatch(frame -> frame.getMethodName().equals("thrown")),
                        "the thread's own stack");
                check(Thread.interrupted() == isInterrupted, "the interrupt status " + isInterrupted);
                check(LockSupport.getBlocker(Thread.currentThread()) == null, "no blocker");
            }
        }
    }

    private static void check(boolean condition, String expectation) {
        Patient.check(condition, expectation);
    }

    /** Another thread must be able to wait there, and to be woken. */
    private static void stillWorks(Patient.Body wait, Patient.Body wake) throws Exception {
        Patient next = new Patient("next", wait).waiting();
        wake.run();
        next.expectReturn();
    }

    private static void locks() {
        for (boolean isFair : List.of(false, true)) {
            start("ReentrantLock " + isFair, () -> {
                ReentrantLock lock = new ReentrantLock(isFair);
                new Patient("owner", lock::lock).expectReturn();
                thrown(lock::lock);
                interrupted(lock::lockInterruptibly);
                check(!lock.hasQueuedThreads() && !lock.isHeldByCurrentThread(), "an empty queue");
            });
            start("ReadWriteLock " + isFair, () -> {
                ReentrantReadWriteLock lock = new ReentrantReadWriteLock(isFair);
                lock.readLock().lock();
                thrown(lock.writeLock()::lock);
                check(!lock.hasQueuedThreads() && lock.getReadHoldCount() == 1, "the read lock alone");
                stillWorks(lock.writeLock()::lock, lock.readLock()::unlock);
                thrown(lock.readLock()::lock);
            });
        }
        start("AbstractQueuedSynchronizer", () -> {
            Gate gate = new Gate();
            thrown(() -> gate.acquire(1));
            stillWorks(() -> gate.acquire(1), () -> gate.release(1));
        });
        start("AbstractQueuedLongSynchronizer", () -> {
            LongLock lock = new LongLock();
            lock.acquire(1);
            thrown(() -> lock.acquire(1));
            thrown(lock.condition::awaitUninterruptibly);
            check(lock.isHeldExclusively() && !lock.hasQueuedThreads(), "the lock, and an empty queue");
            stillWorks(() -> lock.acquire(1), () -> lock.release(1));
        });
    }

    private static void conditions() {
        start("Condition", () -> {
            ReentrantLock lock = new ReentrantLock();
            Condition condition = lock.newCondition();
            Patient.holding(lock, () -> Patient.holding(lock, () -> {
                interrupted(condition::await);
                thrown(condition::awaitUninterruptibly);
                check(lock.getHoldCount() == 2 && !lock.hasWaiters(condition), "both holds, and no waiter");
            }));
            stillWorks(() -> Patient.holding(lock, condition::await), () -> Patient.holding(lock, condition::signal));
        });
        start("Object.wait", () -> {
            Object monitor = new Object();
            synchronized (monitor) {
                interrupted(monitor::wait);
                check(Thread.holdsLock(monitor), "the monitor");
            }
        });
        start("Thread.join", () -> {
            Thread self = Thread.currentThread();
            interrupted(self::join);
        });
        start("LockSupport.park", () -> {
            while (!Thread.interrupted()) {
                LockSupport.park(new Object());
            }
        });
    }

    private static void stampedLocks() {
        start("StampedLock", () -> {
            StampedLock lock = new StampedLock();
            long stamp = lock.writeLock();
            thrown(lock::writeLock);
            thrown(lock::readLock);
            interrupted(lock::writeLockInterruptibly);
            stillWorks(() -> lock.unlockRead(lock.readLock()), () -> lock.unlockWrite(stamp));
            check(lock.tryWriteLock() != 0, "a free lock");
        });
        start("StampedLock's second reader", () -> {
            StampedLock lock = new StampedLock();
            long stamp = lock.writeLock();
            Patient leader = new Patient("leader", lock::readLock).waiting();
            PATIENTS.add(new Patient("follower", () -> {
                try {
                    lock.readLock();
                } catch (DeadlockException e) {
                    lock.unlockWrite(stamp);
                    leader.expectReturn();
                    check(lock.getReadLockCount() == 1, "one reader");
                    return;
                }
                throw new AssertionError("the follower has got the lock");
            }).waiting());
        });
    }

    private static void synchronizers() {
        start("Semaphore", () -> {
            Semaphore semaphore = new Semaphore(1, true);
            thrown(() -> semaphore.acquireUninterruptibly(2));
            interrupted(() -> semaphore.acquire(2));
            check(semaphore.availablePermits() == 1 && !semaphore.hasQueuedThreads(), "the permit");
            stillWorks(() -> semaphore.acquire(2), semaphore::release);
        });
        start("CountDownLatch", () -> {
            CountDownLatch latch = new CountDownLatch(1);
            interrupted(latch::await);
            interrupted(() -> latch.await(Long.MAX_VALUE, TimeUnit.DAYS));
            stillWorks(latch::await, latch::countDown);
        });
        start("CyclicBarrier", () -> {
            CyclicBarrier barrier = new CyclicBarrier(2);
            interrupted(barrier::await);
            check(barrier.isBroken(), "a broken barrier");
        });
        start("Phaser", () -> {
            Phaser phaser = new Phaser(3);
            thrown(phaser::arriveAndAwaitAdvance);
            interrupted(() -> phaser.awaitAdvanceInterruptibly(0));
            stillWorks(() -> phaser.awaitAdvance(0), phaser::arrive);
        });
        start("Exchanger", () -> {
            Exchanger<String> exchanger = new Exchanger<>();
            interrupted(() -> exchanger.exchange("lost"));
            stillWorks(() -> exchanger.exchange("new"), () -> check(exchanger.exchange("").equals("new"), "new"));
        });
    }

    private static void queues() {
        List<Supplier<BlockingQueue<String>>> kinds = List.of(() -> new ArrayBlockingQueue<>(1),
                LinkedBlockingQueue::new, LinkedBlockingDeque::new, LinkedTransferQueue::new, SynchronousQueue::new,
                () -> new SynchronousQueue<>(true), PriorityBlockingQueue::new);
        for (Supplier<BlockingQueue<String>> kind : kinds) {
            start(kind.get().getClass().getSimpleName(), () -> {
                BlockingQueue<String> queue = kind.get();
                interrupted(queue::take);
                stillWorks(queue::take, () -> queue.put("element"));
            });
        }
        start("DelayQueue", () -> interrupted(new DelayQueue<>()::take));
        start("SubmissionPublisher", () -> {
            SubmissionPublisher<String> publisher = new SubmissionPublisher<>(Runnable::run, 1);
            Slow slow = new Slow();
            publisher.subscribe(slow);
            publisher.submit("first");
            thrown(() -> publisher.submit("lost"));
            stillWorks(() -> publisher.submit("second"), () -> slow.subscription.request(2));
            Await.until("both items", () -> List.copyOf(slow.items).equals(List.of("first", "second")));
        });
    }

    private static final class Slow implements Flow.Subscriber<String> {
        final Queue<String> items = new ConcurrentLinkedQueue<>();
        Flow.Subscription subscription;

        @Override
        public void onSubscribe(Flow.Subscription given) {
            subscription = given;
        }

        @Override
        public void onNext(String item) {
            items.add(item);
        }

        @Override
        public void onError(Throwable failure) {
            items.add(failure.toString());
        }

        @Override
        public void onComplete() {
            items.add("complete");
        }
    }

    private static void futures() {
        start("CompletableFuture.join", () -> {
            CompletableFuture<String> future = new CompletableFuture<>();
            thrown(future::join);
            interrupted(future::get);
            check(!future.isDone() && future.getNumberOfDependents() == 0, "an untouched future");
            stillWorks(future::join, () -> future.complete("done"));
        });
        start("FutureTask", () -> {
            FutureTask<String> task = new FutureTask<>(() -> "done");
            interrupted(task::get);
            stillWorks(task::get, task::run);
        });
        start("ForkJoinTask", () -> {
            ForkJoinTask<String> task = ForkJoinTask.adapt(() -> "done");
            thrown(task::join);
            interrupted(task::get);
            stillWorks(task::join, task::invoke);
        });
        start("ForkJoinPool", () -> {
            ForkJoinPool pool = new ForkJoinPool(1);
            Future<?> done = pool.submit(() -> {
                thrown(ForkJoinTask.adapt(() -> "never")::join);
                thrown(Patient::joinLostFuture);
                return null;
            });
            Await.until("the task to end", done::isDone);
            done.get();
            check(pool.submit(() -> "next").get().equals("next"), "a pool that works");
            Await.until("the pool's counts to be back", pool::isQuiescent);
        });
    }
}
