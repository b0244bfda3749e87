/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary The MXBean never looks fresh before a check, follows the counts, and notifies off the check's thread
 * @library /lib
 * @build standstill.*
 * @run main MXBeanTest
 */

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import javax.management.MBeanServer;
import javax.management.Notification;
import javax.management.ObjectName;
import com.sun.management.HotSpotDiagnosticMXBean;
import jdk.deadlock.management.DeadlockMXBean;
import standstill.Await;
import standstill.Jvm;
import standstill.Report;

public class MXBeanTest {
    private static final MBeanServer SERVER = ManagementFactory.getPlatformMBeanServer();
    private static volatile Thread kept;

    public static void main(String[] args) throws Exception {
        if (args.length == 0) {
            try (Jvm on = Jvm.detecting("-XX:PartialDeadlockInterval=0", "MXBeanTest", "on");
                    Jvm off = Jvm.plain("MXBeanTest", "off")) {
                on.expectExit(0);
                off.expectExit(0);
            }
            return;
        }
        ObjectName name = new ObjectName("jdk.deadlock:type=Deadlocks");
        expect(args[0].equals("on"), SERVER.getAttribute(name, "Reporting"));
        if (args[0].equals("on")) {
            watchOneHang(name);
        }
    }

    private static void watchOneHang(ObjectName name) throws Exception {
        DeadlockMXBean bean = ManagementFactory.getPlatformMXBean(DeadlockMXBean.class);
        expect(List.of(0L, -1L, -1, -1), List.of(bean.getCheckCount(), bean.getLastCheckTime(),
                bean.getDeadThreadCount(), SERVER.getAttribute(name, "StrandedThreadCount")));

        BlockingQueue<Notification> heard = new LinkedBlockingQueue<>();
        SERVER.addNotificationListener(name, (notification, handback) -> {
            throw new IllegalStateException("a listener that fails on purpose");
        }, null, null);
        SERVER.addNotificationListener(name, (notification, handback) -> {
            expect("Deadlock Notifications", Thread.currentThread().getName());
            heard.add(notification);
        }, null, null);

        long start = System.currentTimeMillis();
        kept = new Thread(MXBeanTest::hang, "waiter");
        kept.start();
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).setVMOption("PartialDeadlockInterval", "50");

        Await.until("a notification", () -> !heard.isEmpty());
        Notification notification = heard.remove();
        expect("jdk.deadlock.thread.stuck", notification.getType());
        expect(true, notification.getMessage().startsWith("\"waiter\" waits for a CountDownLatch"));
        Report.parse(List.of(((String) notification.getUserData()).strip())).get(0)
                .expect("verdict=stranded", "thread.name=waiter");
        expect(List.of(0, 1), List.of(bean.getDeadThreadCount(), bean.getStrandedThreadCount()));
        expect(true, bean.getCheckCount() > 0 && bean.getLastCheckTime() >= start);

        // Nobody waits after this, so only the thread's escape calls for another check.
        kept.interrupt();
        Await.until("the count to fall", () -> bean.getStrandedThreadCount() == 0);
        expect(List.of(), List.copyOf(heard));
    }

    private static void hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException expected) {
            // The test frees the thread this way.
        }
    }

    private static void expect(Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError("expected " + expected + " but got " + actual);
        }
    }
}
