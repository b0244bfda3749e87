/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import scenes.Body;
import standstill.Evidence;
import standstill.Jvm;
import standstill.Report;

/** The parts of the programs that stall: pools, and statics that keep their hangs from being proven. */
public final class Service {
    /** A pause counts as time in which a thread has not moved, and a VM that verifies its heap makes long ones. */
    static final String THRESHOLD = "-XX:LongWaitThreshold="
            + Math.max(400, Math.round(200 * Double.parseDouble(System.getProperty("test.timeout.factor", "1"))));

    private static final List<Object> KEPT = new CopyOnWriteArrayList<>();
    private static final AtomicInteger CANARIES = new AtomicInteger();

    private Service() {
    }

    static <T> T keep(T object) {
        KEPT.add(object);
        return object;
    }

    static ExecutorService pool(String name, int size) {
        return keep(Executors.newFixedThreadPool(size, task -> new Thread(task, name)));
    }

    /** Runs the body as the task of a pool whose one thread has this name. */
    static Future<?> submit(String name, Body body) {
        return pool(name, 1).submit(Body.asRunnable(body));
    }

    /** Runs the body under more frames than a loop needs to fetch its work. */
    static void deeply(int frames, Body body) throws Exception {
        if (frames == 0) {
            body.run();
        } else {
            deeply(frames - 1, body);
        }
    }

    /** Sleeps, and gets somewhere, with the object in hand. */
    static void workSlowlyOn(Object object) throws InterruptedException {
        for (int step = 0; step < Integer.MAX_VALUE; step++) {
            Thread.sleep(20);
        }
        keep(object);
    }

    /** Returns when each thread that stalled before the call has had the time to get a hint, twice over. */
    static void settle() {
        for (int i = 0; i < 2; i++) {
            String name = "canary-" + CANARIES.incrementAndGet();
            AtomicBoolean done = new AtomicBoolean();
            submit(name, () -> deeply(4, () -> {
                while (!done.get()) {
                    Thread.sleep(5);
                }
            }));
            Evidence.own().awaitReport(name, "suspect");
            done.set(true);
            Evidence.own().awaitReport(name, "resumed");
        }
        System.out.println("settled");
    }

    /** Returns the names of the threads that have a hint, but for those that this class makes poll. */
    static List<String> hinted(Jvm jvm) {
        return jvm.reports().stream().filter(report -> report.verdict().equals("suspect"))
                .filter(report -> !report.get("stack").toString().contains("Service.settle(")).map(Report::thread)
                .filter(name -> !name.startsWith("canary")).sorted().toList();
    }

    /** Expects exactly these kinds of evidence, and returns their texts and frames. */
    static String expectEvidence(Report report, String... kinds) {
        List<?> evidence = (List<?>) report.get("evidence");
        assertEquals(evidence.stream().map(fact -> ((Map<?, ?>) fact).get("kind")).toList(), List.of(kinds),
                report.toString());
        return evidence.toString();
    }

    static void expectText(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), "no '" + part + "' in " + text);
        }
    }
}
