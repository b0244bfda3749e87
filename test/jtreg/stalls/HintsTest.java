/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Hints are grouped, counted apart, taken back and suppressed, and take no pause that grows with the heap
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Service
 * @run driver/timeout=300 HintsTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.ended;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import jdk.deadlock.management.DeadlockMXBean;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import scenes.Body;
import scenes.Threads;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Evidence;
import standstill.Jvm;

public class HintsTest {
    private static final int WORKERS = 50;
    private static final CountDownLatch GATE = new CountDownLatch(1);

    public static void main(String[] args) throws Exception {
        Cases.of(HintsTest.class);
    }

    private static DeadlockMXBean bean() {
        return ManagementFactory.getPlatformMXBean(DeadlockMXBean.class);
    }

    /** A method of its own, so that the caller does not have the gate in hand. */
    private static void openGate() {
        GATE.countDown();
    }

    static void pileUp() throws Exception {
        Path file = Path.of("stalls.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.ThreadStall");
            recording.enable("jdk.PartialDeadlock");
            recording.start();
            ExecutorService pool = Service.pool("worker", WORKERS + 1);
            Runnable request = Body.asRunnable(() -> GATE.await());
            for (int i = 0; i < WORKERS; i++) {
                pool.execute(request);
            }
            Await.until("the hints", () -> bean().getStalledThreadCount() == WORKERS);
            pool.execute(request);
            Await.until("one more", () -> bean().getHintCount() == WORKERS + 1);
            assertEquals(bean().getDeadThreadCount() + bean().getStrandedThreadCount(), 0);
            openGate();
            Await.until("all to go on", () -> bean().getStalledThreadCount() == 0);
            recording.dump(file);
        }
        List<RecordedEvent> events = RecordingFile.readAllEvents(file);
        assertEquals(events.size(), WORKERS + 1);
        assertEquals(events.get(0).getEventType().getName(), "jdk.ThreadStall");
        Service.expectText(events.get(0).getString("evidence"), "unattended: ");
        Service.expectText(events.get(0).getString("applicationFrame"), "HintsTest.lambda$pileUp");
        System.exit(0);
    }

    /** The recording may hold up the main thread and JFR's beyond the threshold, and class loading the idle workers. */
    static void testPileUp() throws Exception {
        Path rules = Files.writeString(Path.of("main.txt"), "thread: main\nframe: jdk.jfr.*\nframe: *.getTask\n");
        try (Jvm jvm = Jvm.detecting(Call.of(HintsTest.class, "pileUp", Service.THRESHOLD,
                "-XX:+ExitOnPartialDeadlock", "-XX:PartialDeadlockSuppressions=" + rules.toAbsolutePath()))) {
            jvm.awaitExit(0).expectOutput(1, "Stack:");
            Service.expectText(jvm.output(), "stalled as \"worker\" was at", "Resumed: \"worker\"");
            List<String> kinds = jvm.reports().stream().map(report -> (String) report.get("kind")).toList();
            assertEquals(kinds.lastIndexOf("long-wait"), WORKERS);
            assertEquals(kinds.subList(WORKERS + 1, kinds.size()).stream().filter("resumed"::equals).count(),
                    WORKERS + 1L);
            Service.expectText(jvm.runTool("jdeadlock", "report", jvm.reportFile().toString()),
                    "left out 51 hints", "No stuck threads");
        }
    }

    static void freed() throws Exception {
        Thread stranded = waiting(start("stranded", Threads::hang));
        Thread stubborn = Service.keep(waiting(start("stubborn", () -> {
            CountDownLatch latch = new CountDownLatch(1);
            while (true) {
                Body.asRunnable(latch::await).run();
            }
        })));
        Evidence.own().awaitReport("stranded", "stranded");
        Evidence.own().awaitReport("stubborn", "stranded");
        stubborn.interrupt();
        stranded.interrupt();
        Service.settle();
    }

    static void testProofIsTakenBack() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(HintsTest.class, "freed", Service.THRESHOLD))) {
            jvm.awaitReport("stranded", "resumed").expect("kind=resumed", "after=deadlock", "ended=true", "schema=1");
            jvm.awaitOutput("settled");
            assertEquals(jvm.reports("stubborn").size(), 1, "it is back in the same wait");
        }
    }

    static void onLargeHeap() {
        Service.keep(new byte[80 << 20]);
        Service.submit("waiter", Service.keep(new CountDownLatch(1))::await);
        Service.submit("meant-to-last", Service.keep(new Semaphore(0))::acquire);
        Service.settle();
    }

    static void testLargeHeapHasNoPause() throws Exception {
        Path rules = Files.writeString(Path.of("rules.txt"), "thread: meant-to-last\n");
        try (Jvm jvm = Jvm.detecting(Call.of(HintsTest.class, "onLargeHeap", Service.THRESHOLD, "-Xmx256m",
                "-XX:PartialDeadlockSuppressions=" + rules.toAbsolutePath()))) {
            jvm.awaitOutput("settled");
            assertEquals(Service.hinted(jvm), List.of("waiter"));
            assertEquals(jvm.logged("Safepoint check"), 0L);
        }
    }

    static void testThresholdTurnsReportingOnOnlyIfGiven() throws Exception {
        try (Jvm jvm = Jvm.plain("-XX:+PrintFlagsFinal", "-version")) {
            String flags = jvm.expectExit(0).output();
            assertTrue(Pattern.compile("LongWaitThreshold += 60000 ").matcher(flags).find());
            assertTrue(Pattern.compile("ReportPartialDeadlocks += false ").matcher(flags).find());
        }
    }

    static void failures() throws Exception {
        Object[] held = {new CountDownLatch(1)};
        WeakReference<Object> latch = new WeakReference<>(held[0]);
        ended(start("failing", failWith(held[0])));
        held[0] = null;
        Await.until("the latch to be collected", () -> {
            System.gc();
            return latch.refersTo(null);
        });
    }

    private static Body failWith(Object latch) {
        return () -> {
            throw new IllegalStateException(latch.getClass().getName()) {
                @Override
                public StackTraceElement[] getStackTrace() {
                    Runtime.getRuntime().halt(1);
                    return null;
                }
            };
        };
    }

    static void testFailuresKeepNothingAndCallNothing() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(HintsTest.class, "failures"))) {
            jvm.expectExit(0);
        }
    }
}
