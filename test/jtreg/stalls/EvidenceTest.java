/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Each kind of evidence is given for a hang, and not for a healthy twin that is only slow
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Service
 * @run driver/timeout=300 EvidenceTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertFalse;
import static scenes.Threads.ended;
import static scenes.Threads.start;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import scenes.Body;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Evidence;
import standstill.Jvm;
import standstill.Report;

public class EvidenceTest {
    private static final CountDownLatch LOADED = new CountDownLatch(1);
    private static final Semaphore PERMITS = new Semaphore(1);
    private static final Semaphore BUSY_PERMITS = new Semaphore(1);
    private static final BlockingQueue<String> LINES = new ArrayBlockingQueue<>(1);
    private static volatile boolean isDone;
    private static volatile long sum;

    public static void main(String[] args) throws Exception {
        Cases.of(EvidenceTest.class);
    }

    private static Jvm run(String program, String... options) throws IOException {
        return Jvm.detecting(Call.of(EvidenceTest.class, program,
                Stream.concat(Stream.of(Service.THRESHOLD), Stream.of(options)).toArray(String[]::new)));
    }

    private static String hint(Jvm jvm, String thread, String... kinds) {
        return Service.expectEvidence(jvm.awaitReport(thread, "suspect").expect("kind=long-wait"), kinds);
    }

    private static void expectOnly(Jvm jvm, String... threads) {
        jvm.awaitOutput("settled");
        assertEquals(Service.hinted(jvm), List.of(threads));
    }

    /** An event loop that is none of the JDK's. */
    static final class EventLoop implements Executor, Runnable {
        private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();

        EventLoop(String name) {
            Service.keep(this);
            new Thread(this, name).start();
        }

        @Override
        public void execute(Runnable task) {
            tasks.add(task);
        }

        @Override
        public void run() {
            try {
                while (true) {
                    tasks.take().run();
                }
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }

    static void ownQueue() {
        EventLoop loop = new EventLoop("loop");
        loop.execute(() -> CompletableFuture.runAsync(Thread::yield, loop).join());

        EventLoop busy = new EventLoop("busy");
        busy.execute(Body.asRunnable(() -> Service.workSlowlyOn(null)));
        Service.submit("behind-busy", () -> CompletableFuture.runAsync(Thread::yield, busy).join());
        Service.settle();
    }

    static void testOwnQueue() throws IOException {
        try (Jvm jvm = run("ownQueue")) {
            Service.expectText(hint(jvm, "loop", "own-queue"), "AsyncRun", "this very thread");
            hint(jvm, "behind-busy");
            jvm.awaitReport("behind-busy", "suspect").expect("culprit.name=busy");
            expectOnly(jvm, "behind-busy", "loop");
        }
    }

    static void ownerIdle() throws Exception {
        ReentrantLock leaked = new ReentrantLock();
        Service.submit("leaker", leaked::lock).get();
        Service.submit("locker", leaked::lock);

        ReentrantReadWriteLock shared = new ReentrantReadWriteLock();
        Service.submit("reader", shared.readLock()::lock).get();
        Service.submit("writer", shared.writeLock()::lock);

        ReentrantLock held = new ReentrantLock();
        Service.submit("holder", () -> {
            held.lock();
            Service.submit("patient", held::lock);
            Service.workSlowlyOn(held);
        });
        Service.settle();
    }

    static void testOwnerIdle() throws IOException {
        try (Jvm jvm = run("ownerIdle")) {
            Service.expectText(hint(jvm, "locker", "owner-idle"), "\"leaker\" holds the lock");
            Service.expectText(hint(jvm, "writer", "owner-idle"), "\"reader\" holds the lock");
            hint(jvm, "patient");
            jvm.awaitReport("patient", "suspect").expect("culprit.name=holder", "wait.owner.name=holder");
            expectOnly(jvm, "locker", "patient", "writer");
        }
    }

    static void unattended() throws Exception {
        Service.submit("forgotten", Service.keep(new CompletableFuture<>())::get);
        Service.submit("starved", Service.keep(new Semaphore(0))::acquire);
        Service.submit("latched", Service.keep(new CountDownLatch(1))::await);

        CompletableFuture<String> reply = new CompletableFuture<>();
        start("worker", () -> Service.workSlowlyOn(Map.of("id", reply)));
        Service.submit("of-worker", reply::get);

        BUSY_PERMITS.acquire();
        start("borrower", () -> {
            Service.workSlowlyOn(null);
            BUSY_PERMITS.release();
        });
        Service.submit("of-borrower", BUSY_PERMITS::acquire);

        CountDownLatch bell = new CountDownLatch(1);
        Executors.newScheduledThreadPool(1).schedule(bell::countDown, 1, TimeUnit.HOURS);
        Service.submit("of-timer", bell::await);

        Process child = new ProcessBuilder("cat").start();
        Service.submit("of-child", child::waitFor);
        Service.submit("of-exit", Service.keep(new ProcessBuilder("cat").start()).onExit()::get);
        Service.settle();
    }

    static void testUnattended() throws IOException {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseSerialGC")) {
            try (Jvm jvm = run("unattended", collector)) {
                for (String hang : List.of("forgotten", "starved", "latched")) {
                    hint(jvm, hang, "unattended");
                }
                for (String twin : List.of("of-worker", "of-borrower", "of-timer", "of-child", "of-exit")) {
                    hint(jvm, twin);
                }
                jvm.awaitReport("of-worker", "suspect").expect("culprit.name=worker");
                jvm.awaitReport("of-borrower", "suspect").expect("culprit.name=borrower");
            }
        }
    }

    private static void parkOn(Object blocker) {
        while (true) {
            LockSupport.park(blocker);
        }
    }

    private static void pollFor(CountDownLatch latch) throws InterruptedException {
        while (!latch.await(50, TimeUnit.MILLISECONDS)) {
            sum = 0;
        }
    }

    static void unreachable() {
        Service.keep(start("kept", () -> parkOn(new FutureTask<>(() -> 1))));
        Service.submit("in-vain", () -> pollFor(new CountDownLatch(1)));

        Service.keep(start("shared", () -> Service.deeply(9, () -> parkOn(Service.keep(new FutureTask<>(() -> 1))))));
        Service.submit("until-stopped", () -> pollFor(Service.keep(new CountDownLatch(1))));
        Service.settle();
    }

    static void testUnreachable() throws IOException {
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseSerialGC")) {
            try (Jvm jvm = run("unreachable", collector)) {
                hint(jvm, "kept", "unreachable");
                Report kept = jvm.awaitReport("kept", "suspect").expect("cause=thread-kept");
                assertFalse(kept.get("diagnosis").toString().contains("still reachable"), kept.toString());
                hint(jvm, "in-vain", "polling", "unreachable");
                hint(jvm, "shared", "unattended");
                expectOnly(jvm, "in-vain", "kept", "shared");
            }
        }
    }

    private static void load(String number) {
        Integer.parseInt(number);
        LOADED.countDown();
    }

    private static void borrow(Semaphore permits, int index) throws InterruptedException {
        permits.acquire();
        sum = List.of(1).get(index);
        permits.release();
    }

    static void dropped() throws Exception {
        Future<?> loading = Service.submit("loader", () -> load("one"));
        Future<?> borrowing = Service.submit("thief", () -> borrow(PERMITS, 7));
        Await.until("the failures", () -> loading.isDone() && borrowing.isDone());
        Service.submit("after-throw", LOADED::await);
        Service.submit("after-leak", () -> borrow(PERMITS, 0));

        ThreadPoolExecutor closed = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>(),
                new ThreadPoolExecutor.DiscardPolicy());
        closed.shutdown();
        Service.submit("after-discard", Service.keep(closed.submit(() -> 1))::get);

        LINES.put("two");
        ended(start("drainer", () -> {
            while (true) {
                Integer.parseInt(LINES.take());
            }
        }));
        LINES.put("3");
        start("after-death", () -> LINES.put("4"));

        Service.submit("proven", () -> {
            CountDownLatch done = new CountDownLatch(1);
            CompletableFuture.runAsync(() -> {
                Integer.parseInt("three");
                done.countDown();
            }, Service.pool("async", 1));
            done.await();
        });

        // An earlier failure beneath the same method has nothing to do with a permit that is in use.
        Semaphore used = new Semaphore(0);
        start("user", () -> Service.workSlowlyOn(used));
        Service.submit("of-user", () -> borrow(used, 0));
        Service.submit("unrelated", Service.keep(new CountDownLatch(1))::await);
        Service.settle();
    }

    static void testDropped() throws IOException {
        try (Jvm jvm = run("dropped")) {
            Service.expectText(hint(jvm, "after-throw", "dropped", "unattended"), "\"loader\"",
                    "NumberFormatException: For input string: \"one\"", "EvidenceTest.load(");
            Service.expectText(hint(jvm, "after-leak", "dropped", "unattended"), "IndexOutOfBoundsException",
                    "EvidenceTest.borrow, the method in which this thread waits");
            Service.expectText(hint(jvm, "after-discard", "dropped", "unattended"), "rejected",
                    "EvidenceTest.dropped(");
            Service.expectText(hint(jvm, "after-death", "dropped", "unattended"), "\"drainer\"", "\"two\"");
            Service.expectText(Service.expectEvidence(jvm.awaitReport("proven", "stranded"), "dropped"), "\"three\"");
            hint(jvm, "of-user");
            hint(jvm, "unrelated", "unattended");
        }
    }

    static void io() throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        ServerSocket server = Service.keep(new ServerSocket(0, 10, loopback));
        System.out.println("port " + server.getLocalPort());
        Socket silent = new Socket(loopback, server.getLocalPort());
        Socket accepted = server.accept();
        Service.submit("reader", () -> silent.getInputStream().read());
        Service.submit("writer", () -> {
            try (Socket deaf = new Socket(loopback, server.getLocalPort())) {
                deaf.getOutputStream().write(new byte[32 << 20]);
            }
        });
        Service.submit("parent", () -> new ProcessBuilder("yes").start().waitFor());

        Service.submit("session", () -> accepted.getInputStream().read());
        Service.submit("timed", () -> {
            try (Socket socket = new Socket(loopback, server.getLocalPort())) {
                socket.setSoTimeout(Integer.MAX_VALUE);
                socket.getInputStream().read();
            }
        });
        Service.settle();
    }

    static void testIo() throws IOException {
        try (Jvm jvm = run("io")) {
            String text = hint(jvm, "reader", "io");
            String port = jvm.output().lines().findFirst().orElseThrow().substring("port ".length());
            Service.expectText(text, "one read from 127.0.0.1:" + port);
            jvm.awaitReport("reader", "suspect").expect("cause=io", "wait.kind=io");
            Service.expectText(hint(jvm, "writer", "io"), "one write to 127.0.0.1:" + port, "has yet to take");
            Service.expectText(hint(jvm, "parent", "io"), "standard output of the child process", "is full");
            expectOnly(jvm, "parent", "reader", "writer");
        }
    }

    private static void retry() throws InterruptedException {
        for (int attempt = 0; !isDone; attempt++) {
            Thread.sleep(5);
        }
    }

    static void polling() {
        Service.submit("poller", () -> Service.deeply(4, EvidenceTest::retry));

        Service.submit("batch", () -> Service.deeply(4, () -> Service.workSlowlyOn(null)));
        ExecutorService many = Service.pool("many-tasks", 1);
        for (int i = 0; i < 50_000; i++) {
            many.submit(Body.asRunnable(() -> Service.deeply(4, () -> {
                for (long end = System.nanoTime() + 30_000_000; System.nanoTime() - end < 0; ) {
                    Thread.sleep(5);
                }
            })));
        }
        Service.submit("ticker", () -> Service.deeply(9, () -> {
            while (true) {
                Thread.sleep(5);
            }
        }));
        Service.settle();
    }

    static void testPolling() throws IOException {
        try (Jvm jvm = run("polling")) {
            Service.expectText(hint(jvm, "poller", "polling"), "EvidenceTest.retry", "have run out");
            jvm.awaitReport("poller", "suspect").expect("cause=polling", "wait.kind=sleep");
            expectOnly(jvm, "poller");
        }
    }

    private static void spin() {
        while (!isDone) {
            Thread.onSpinWait();
        }
    }

    private static void compute() {
        for (long state = 1; !isDone; ) {
            state = state * 6364136223846793005L + 1;
            isDone = state == 0;
        }
    }

    static void spinning() {
        Service.submit("spinner", EvidenceTest::spin);
        Future<?> result = Service.submit("computer", EvidenceTest::compute);
        Service.submit("of-computer", result::get);
        Service.submit("of-busy-child", () -> new ProcessBuilder("cat", "/dev/zero")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor());
        Evidence.own().awaitReport("spinner", "suspect");
        Service.settle();
    }

    static void testSpinning() throws IOException {
        try (Jvm jvm = run("spinning")) {
            Service.expectText(hint(jvm, "spinner", "spinning"), "EvidenceTest.spin", "of CPU time");
            jvm.awaitReport("spinner", "suspect").expect("cause=spinning", "wait.kind=spin");
            expectOnly(jvm, "spinner");
        }
    }
}
