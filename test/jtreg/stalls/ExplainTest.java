/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary -explain puts the stalled threads first, with no flag, and folds idle pools
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Service
 * @run driver/timeout=300 ExplainTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.pause;
import static scenes.Threads.start;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import jdk.deadlock.Deadlocks;
import standstill.Await;
import standstill.Call;
import standstill.Jvm;
import standstill.Report;

public class ExplainTest {
    private static volatile boolean isDone;

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(ExplainTest.class, "service"))) {
            jvm.awaitOutput("ready");
            Service.expectText(jvm.jcmd("Thread.deadlocks"), "No deadlock found", "-explain");

            String[] text = {""};
            // A compilation of the spin makes it look as if it had moved.
            Await.until("the spin to show", () -> {
                text[0] = jvm.jcmd("Thread.deadlocks", "-explain");
                return text[0].contains("(spinning)") && text[0].contains("(polling)");
            });
            assertTrue(text[0].lines().findFirst().orElseThrow().endsWith(", but 3 threads are stalled."), text[0]);
            int others = text[0].indexOf("\"until-shutdown\" waits");
            for (String stalled : List.of("\"poller\" polls", "\"spinner\" runs", "\"waiter\" waits")) {
                assertTrue(text[0].contains(stalled) && text[0].indexOf(stalled) < others, stalled + " in " + text[0]);
            }
            List<String> idle = text[0].lines().filter(line -> line.contains("\"idle\"")).toList();
            assertEquals(idle.size(), 1, text[0]);
            Service.expectText(idle.get(0), "Idle: ", "and 17 more");

            String json = jvm.jcmd("Thread.deadlocks", "-explain", "-format=json");
            List<Report> lines = Report.parse(json.lines().toList());
            assertEquals(lines.stream().filter(line -> line.thread().equals("idle")).count(), 20L);
            Report waiter = lines.stream().filter(line -> line.thread().equals("waiter")).findFirst().orElseThrow();
            Service.expectText(waiter.get("path").toString(), "Service.KEPT");

            jvm.proceed();
            jvm.awaitOutput("\"waiter\" waits for a CountDownLatch");
        }
    }

    static void service() throws Exception {
        ExecutorService pool = Service.pool("idle", 20);
        for (int i = 0; i < 20; i++) {
            pool.submit(Thread::yield).get();
        }
        start("until-shutdown", Service.keep(new CountDownLatch(1))::await);
        Service.submit("waiter", Service.keep(new CountDownLatch(1))::await);
        Service.submit("poller", () -> Service.deeply(4, () -> {
            while (!isDone) {
                Thread.sleep(700);
            }
        }));
        Service.submit("spinner", () -> {
            while (!isDone) {
                Thread.onSpinWait();
            }
        });
        System.out.println("ready");
        pause();
        System.out.println(Deadlocks.explain(Duration.ZERO));
    }
}
