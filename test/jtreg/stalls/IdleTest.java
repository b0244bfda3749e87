/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Threads that wait for work get no hint, and those that are at work in the same way do
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Service
 * @run driver/timeout=300 IdleTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.enter;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import standstill.Call;
import standstill.Evidence;
import standstill.Jvm;

public class IdleTest {
    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(IdleTest.class, "service", Service.THRESHOLD))) {
            jvm.awaitOutput("settled");
            assertEquals(Service.hinted(jvm), List.of("at-work: awaited", "at-work: borrows", "at-work: deep",
                    "at-work: enters", "at-work: puts"));
        }
        try (Jvm jvm = Jvm.detecting(Call.of(IdleTest.class, "consumer", Service.THRESHOLD))) {
            jvm.awaitOutput("settled");
            assertEquals(Service.hinted(jvm), List.of("consumer"), "once work has come, the place is known");
        }
    }

    private static void consume(BlockingQueue<?> queue) throws InterruptedException {
        while (true) {
            queue.take();
        }
    }

    static void service() throws Exception {
        Service.submit("pool", Thread::yield);
        Service.keep(new Timer("timer"));
        start("consumer", () -> consume(Service.keep(new LinkedBlockingQueue<>())));
        Service.submit("consumer in a task", () -> consume(Service.keep(new LinkedBlockingQueue<>())));
        start("deep consumer", () -> Service.deeply(12, () -> consume(Service.keep(new LinkedBlockingQueue<>()))));
        start("until shutdown", Service.keep(new CountDownLatch(1))::await);
        Service.submit("one long sleep", () -> Service.deeply(12, () -> Thread.sleep(Integer.MAX_VALUE)));
        Service.submit("one timed wait", () -> Service.deeply(12,
                () -> Service.keep(new CountDownLatch(1)).await(1, TimeUnit.DAYS)));
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        for (int i = 0; i < 3; i++) {
            Service.submit("acceptor", () -> enter(server, server::accept));
        }

        Service.submit("at-work: borrows", () -> Service.keep(new LinkedBlockingQueue<>()).take());
        start("at-work: deep", () -> Service.deeply(12, Service.keep(new CountDownLatch(1))::await));
        start("at-work: puts", () -> Service.keep(new SynchronousQueue<>()).put(1));
        Object monitor = new Object();
        CountDownLatch kept = Service.keep(new CountDownLatch(1));
        waiting(start("at-work: awaited", () -> enter(monitor, kept::await)));
        start("at-work: enters", () -> enter(monitor));
        Service.settle();
    }

    static void consumer() throws Exception {
        List<String> mail = Service.keep(new ArrayList<>());
        Service.submit("consumer", () -> {
            synchronized (mail) {
                while (!Thread.interrupted()) {
                    while (mail.isEmpty()) {
                        mail.wait();
                    }
                    mail.clear();
                }
            }
        });
        Evidence.own().awaitReport("consumer", "suspect");
        enter(mail, () -> {
            mail.add("letter");
            mail.notify();
        });
        Evidence.own().awaitReport("consumer", "resumed");
        Service.settle();
    }
}
