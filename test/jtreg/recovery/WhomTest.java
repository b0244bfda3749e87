/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Recovery frees causes, lets victims go on, leaves the rest alone, and makes no storm
 * @library /lib
 * @build standstill.* Patient
 * @run main/timeout=400 WhomTest
 */

import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import com.sun.management.HotSpotDiagnosticMXBean;
import jdk.deadlock.DeadlockException;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.management.DeadlockMXBean;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Evidence;
import standstill.Jvm;

public class WhomTest {
    private static final String RECOVER = "-XX:+RecoverPartialDeadlocks";
    private static final CountDownLatch REACHABLE = new CountDownLatch(1);
    private static final ReentrantLock LOCK = new ReentrantLock();
    private static volatile boolean isReleased;

    public static void main(String[] args) throws Exception {
        Cases.of(WhomTest.class);
    }

    /** Runs a method in a JVM that recovers, and returns the sorted "thread outcome" pairs of its report file. */
    private static List<String> outcomes(String method, String... options) throws Exception {
        String[] all = Stream.concat(Stream.of(RECOVER), Stream.of(options)).toArray(String[]::new);
        try (Jvm jvm = Jvm.detecting(Call.of(WhomTest.class, method, all))) {
            return outcomes(jvm.expectExit(0));
        }
    }

    private static List<String> outcomes(Evidence jvm) {
        return jvm.reports().stream().filter(line -> line.get("kind").equals("recovery"))
                .map(line -> line.thread() + " " + line.get("outcome")).sorted().toList();
    }

    private static void expect(Object actual, String... expected) {
        Patient.check(actual.equals(List.of(expected)), List.of(expected) + ", not " + actual);
    }

    private static void awaitOutcome(String outcome) {
        Await.until(outcome, () -> outcomes(Evidence.own()).contains(outcome));
    }

    /** The scene is set while reporting is off. */
    private static void begin() {
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .setVMOption("RecoverPartialDeadlocks", "true");
    }

    private static List<String> outcomesOnceSet(String method) throws Exception {
        return outcomes(method, "-XX:-ReportPartialDeadlocks");
    }

    static void testVictimsGoOn() throws Exception {
        expect(outcomesOnceSet("victims"), "cause thrown");
    }

    static void victims() {
        Object monitor = new Object();
        List<Patient> victims = new ArrayList<>();
        Patient cause = new Patient("cause", () -> Patient.holding(LOCK, Patient::joinLostFuture)).waiting();
        for (int i = 0; i < 20; i++) {
            victims.add(new Patient("victim", () -> {
                synchronized (monitor) {
                    Patient.holding(LOCK, () -> { });
                }
            }).waiting());
        }
        begin();
        cause.expectThrow(DeadlockException.class);
        victims.forEach(Patient::expectReturn);
    }

    static void testAVictimThatStaysStuckIsFreedLater() throws Exception {
        expect(outcomesOnceSet("chain"), "cause thrown", "victim interrupted");
    }

    static void chain() {
        List<Patient> both = startChain();
        begin();
        both.get(0).expectThrow(DeadlockException.class);
        both.get(1).expectThrow(InterruptedException.class);
    }

    private static List<Patient> startChain() {
        CountDownLatch done = new CountDownLatch(1);
        return List.of(new Patient("cause", () -> {
            Patient.joinLostFuture();
            done.countDown();
        }).waiting(), new Patient("victim", done::await).waiting());
    }

    static void testOneOfACycleIsEnough() throws Exception {
        expect(outcomesOnceSet("cycle"), "member thrown");
    }

    static void cycle() {
        List<Lock> locks = Stream.<Lock>generate(ReentrantLock::new).limit(5).toList();
        Phaser allHold = new Phaser(5);
        List<Patient> members = IntStream.range(0, 5).mapToObj(i -> new Patient("member", () ->
                Patient.holding(locks.get(i), () -> {
                    allHold.arriveAndAwaitAdvance();
                    Patient.holding(locks.get((i + 1) % 5), () -> { });
                }))).toList();
        Await.until("the cycle", () -> Deadlocks.check().size() == 5);
        begin();
        Patient.check(members.stream().filter(member -> member.result() == null).count() == 4, "four to go on");
    }

    static void testACrowdTakesFewChecks() throws Exception {
        Patient.check(outcomesOnceSet("crowd").size() == 200, "all to be freed");
    }

    static void crowd() {
        List<Patient> crowd = startCrowd();
        begin();
        crowd.forEach(patient -> patient.expectThrow(DeadlockException.class));
        long rounds = Evidence.own().reports().stream().filter(line -> line.get("kind").equals("recovery"))
                .map(line -> line.get("time")).distinct().count();
        Patient.check(rounds <= 10, "at most ten rounds, not " + rounds);
    }

    private static List<Patient> startCrowd() {
        CompletableFuture<?> future = new CompletableFuture<>();
        return IntStream.range(0, 200).mapToObj(i -> new Patient("waiter", future::join)).toList();
    }

    static void testAStarvedPoolLosesOneTask() throws Exception {
        expect(outcomes("starvedPool"), "worker interrupted");
    }

    static void starvedPool() {
        ExecutorService pool = Executors.newFixedThreadPool(4, task -> new Thread(task, "worker"));
        CyclicBarrier allBusy = new CyclicBarrier(4);
        AtomicInteger answers = new AtomicInteger();
        for (int i = 0; i < 4; i++) {
            pool.submit(() -> {
                allBusy.await();
                return answers.addAndGet(pool.submit(() -> 1).get());
            });
        }
        Await.until("three answers", () -> answers.get() == 3);
        awaitOutcome("worker interrupted");
        pool.shutdown();
    }

    static void testAPoolGetsItsWorkersBack() throws Exception {
        Patient.check(outcomes("backlog").size() == 60, "one for each task");
    }

    /** Each worker is back at the same place, on the same lock, at once. */
    static void backlog() {
        new Patient("owner", LOCK::lock).expectReturn();
        ThreadPoolExecutor pool = (ThreadPoolExecutor) Executors.newFixedThreadPool(3);
        for (int i = 0; i < 60; i++) {
            pool.submit(LOCK::lock);
        }
        Await.until("all tasks to end", () -> pool.getCompletedTaskCount() == 60);
        DeadlockMXBean bean = ManagementFactory.getPlatformMXBean(DeadlockMXBean.class);
        Await.until("the count", () -> bean.getFreedThreadCount() == 60 && outcomes(Evidence.own()).size() == 60);
        Patient.check(pool.getLargestPoolSize() == 3, "the same three workers");
        pool.shutdown();
    }

    static void testInATotalDeadlockMainGoesLast() throws Exception {
        expect(outcomes("total"), "worker thrown");
    }

    static void total() throws Exception {
        Thread main = Thread.currentThread();
        new Thread(() -> {
            Await.until("main to wait", () -> main.getState() == Thread.State.WAITING);
            try {
                Patient.joinLostFuture();
            } catch (DeadlockException e) {
                REACHABLE.countDown();
            }
        }, "worker").start();
        REACHABLE.await();
    }

    static void testWaitsThatCannotBeLeft() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(WhomTest.class, "hopeless", RECOVER))) {
            expect(outcomes(jvm.expectExit(0)), "behind thrown", "first cannot-leave", "idle idle",
                    "initializer cannot-leave", "second cannot-leave", "signalled cannot-leave",
                    "user cannot-leave");
            Patient.check(jvm.output().contains("cannot be left: monitor entry")
                    && jvm.output().contains("cannot be left: class initialization"), "the reasons");
        }
    }

    private static final class Slow {
        static {
            new Patient("user", WhomTest::useSlow);
            Await.until("the user to hold its monitor", () -> isReleased);
            synchronized (WhomTest.class) {
                isReleased = false;
            }
        }

        static void touch() {
        }
    }

    private static synchronized void useSlow() {
        isReleased = true;
        Slow.touch();
    }

    static void hopeless() throws Exception {
        Object one = new Object();
        Object other = new Object();
        Phaser bothHold = new Phaser(3);
        new Patient("first", () -> Patient.holding(LOCK, () -> enterBoth(one, other, bothHold)));
        new Patient("second", () -> enterBoth(other, one, bothHold));
        bothHold.arriveAndAwaitAdvance();
        new Patient("behind", LOCK::lock).expectThrow(DeadlockException.class);
        new Patient("initializer", () -> Slow.touch());

        ReentrantLock lock = new ReentrantLock();
        Condition condition = lock.newCondition();
        new Patient("signalled", () -> Patient.holding(lock, condition::awaitUninterruptibly)).waiting();
        new Patient("signaller", () -> {
            lock.lock();
            condition.signal();
        }).expectReturn();
        leakPool();

        Await.until("all outcomes", () -> outcomes(Evidence.own()).size() >= 7);
        Deadlocks.check();
    }

    private static void leakPool() {
        Executors.newFixedThreadPool(1, task -> {
            Thread thread = new Thread(task, "idle");
            thread.setDaemon(true);
            return thread;
        }).execute(() -> { });
    }

    private static void enterBoth(Object outer, Object inner, Phaser between) {
        synchronized (outer) {
            between.arriveAndAwaitAdvance();
            synchronized (inner) {
                throw new AssertionError("there was no cycle");
            }
        }
    }

    static void testHintsAndSuppressedWaitsAreLeftAlone() throws Exception {
        Path rules = Files.writeString(Path.of("meant.txt"), "thread: meant\n");
        expect(outcomes("spared", "-XX:LongWaitThreshold=200", "-XX:PartialDeadlockSuppressions=" + rules),
                "lost thrown");
    }

    static void spared() throws Exception {
        Patient meant = new Patient("meant", Patient::joinLostFuture).waiting();
        CompletableFuture<String> reply = new CompletableFuture<>();
        ExecutorService pool = Executors.newSingleThreadExecutor(task -> new Thread(task, "slow"));
        Future<String> slow = pool.submit(() -> reply.get());
        Evidence.own().awaitReport("slow", "suspect");
        new Patient("lost", Patient::joinLostFuture).expectThrow(DeadlockException.class);
        Evidence.own().awaitChecks(3);
        Patient.check(Deadlocks.recover().isEmpty() && !Deadlocks.recover(meant.id), "nothing to free");
        reply.complete("done");
        Patient.check(slow.get().equals("done") && !meant.isDone(), "both to be untouched");
        pool.shutdown();
    }

    static void testSwallowersMakeNoStorm() throws Exception {
        List<String> outcomes = outcomes("swallowers");
        Map<String, Long> counts = outcomes.stream().filter(line -> !line.equals("restorer interrupted"))
                .collect(Collectors.groupingBy(line -> line, TreeMap::new, Collectors.counting()));
        expect(counts.entrySet().stream().map(Object::toString).toList(), "fresh relapsed=1", "fresh thrown=16",
                "parker interrupted=2", "parker relapsed=1", "restorer relapsed=1", "same interrupted=2",
                "same relapsed=1");
    }

    static void swallowers() {
        new Patient("same", () -> retry(new CountDownLatch(1)::await));
        new Patient("fresh", () -> retry(Patient::joinLostFuture));
        Patient parker = new Patient("parker", () -> {
            while (!isReleased) {
                LockSupport.park();
            }
        });
        Patient restorer = new Patient("restorer", () -> {
            CountDownLatch latch = new CountDownLatch(1);
            while (!isReleased) {
                try {
                    latch.await();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            }
        });
        Stream.of("same", "fresh", "parker", "restorer").forEach(name -> awaitOutcome(name + " relapsed"));
        for (int round = 0; round < 5; round++) {
            Patient.check(Deadlocks.check().stream().map(stuck -> stuck.threadId()).toList()
                    .containsAll(List.of(parker.id, restorer.id)), "both to be asleep, and not to spin");
        }
    }

    private static void retry(Patient.Body wait) {
        while (!isReleased) {
            try {
                wait.run();
            } catch (Exception swallowed) {
                Thread.onSpinWait();
            }
        }
    }

    static void testExitComesFirst() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(Patient.class, "joinLostFuture", RECOVER,
                "-XX:+ExitOnPartialDeadlock"))) {
            jvm.expectExit(3).expectOutput(0, "Recovery");
        }
    }

    static void testTheDefaultScheduleFinishesTheJob() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(WhomTest.class, "chain", RECOVER))) {
            jvm.expectExit(0).expectOutput(1, "Recovery: \"cause\" is freed by a DeadlockException")
                    .expectOutput(1, "Recovery: \"victim\" is freed by an interrupt");
        }
    }

    static void testJcmd() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(WhomTest.class, "forJcmd"))) {
            jvm.awaitOutput("ready");
            Patient.check(!jvm.jcmd("Thread.deadlocks").contains("Recovery"), "no recovery unless asked for");
            String text = jvm.jcmd("Thread.deadlocks", "-recover");
            Patient.check(text.matches("(?s).*2 threads are stuck.*Recovery: \"cause\" is freed by a"
                    + " DeadlockException.*Recovery: \"victim\" is freed by an interrupt.*"), "both in " + text);
            jvm.expectExit(0);
        }
    }

    /** It ends as soon as it is freed. */
    static void forJcmd() {
        List<Patient> both = startChain();
        System.out.println("ready");
        both.get(0).expectThrow(DeadlockException.class);
        both.get(1).expectThrow(InterruptedException.class);
    }

    static void testOneThreadByTheApi() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(WhomTest.class, "oneThread"))) {
            jvm.expectExit(0);
        }
    }

    /** The first of two waiters is not at the head of the task's list. */
    static void oneThread() {
        List<Patient> both = startJoiners();
        Patient.check(!Deadlocks.recover(Thread.currentThread().getId()), "a running thread to be left alone");
        Patient.check(Deadlocks.recover(both.get(0).id), "the first to be freed");
        both.get(0).expectThrow(DeadlockException.class);
        Await.until("the second to be stuck alone", () -> Deadlocks.check().size() == 1);
        expect(Deadlocks.recover().stream().map(stuck -> stuck.threadName() + " " + stuck.cause()).toList(),
                "second unreachable");
        both.get(1).expectThrow(DeadlockException.class);
    }

    private static List<Patient> startJoiners() {
        ForkJoinTask<?> task = ForkJoinTask.adapt(() -> "never");
        return List.of(new Patient("first", task::join).waiting(), new Patient("second", task::join).waiting());
    }

    static void testAThreadThatHasMovedIsNotTouched() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(WhomTest.class, "moved", RECOVER,
                "--add-exports=java.base/jdk.internal.deadlock=ALL-UNNAMED"))) {
            expect(outcomes(jvm.expectExit(0)));
        }
    }

    /** A listener runs between the report and the recovery. */
    static void moved() throws Exception {
        Thread[] waiter = new Thread[1];
        AtomicBoolean hasMoved = new AtomicBoolean();
        Class<?> listener = Class.forName("jdk.internal.deadlock.Detector$Listener");
        Class.forName("jdk.internal.deadlock.Detector").getMethod("addListener", listener).invoke(null,
                Proxy.newProxyInstance(null, new Class<?>[] {listener}, (proxy, method, arguments) -> {
                    waiter[0].interrupt();
                    Await.until("the next wait", () -> isReleased && waiter[0].getState() == Thread.State.WAITING);
                    hasMoved.set(true);
                    return null;
                }));
        Patient patient = new Patient("waiter", () -> {
            waiter[0] = Thread.currentThread();
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                isReleased = true;
                REACHABLE.await();
            }
        });
        Await.until("the waiter to move", hasMoved::get);
        Evidence.own().awaitChecks(2);
        REACHABLE.countDown();
        patient.expectReturn();
    }
}
