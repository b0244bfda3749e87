/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Every tier records each monitor entry once, at its line, and still locks as it should
 * @library /test/lib /lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 *          jdk.jdeadlock/jdk.jdeadlock.trace.formats
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.*
 * @run main/othervm MonitorsTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertFalse;
import static jdk.test.lib.Asserts.assertTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.jdeadlock.trace.Op;
import jdk.test.whitebox.WhiteBox;

public class MonitorsTest {
    private static final int ROUNDS = 1000;
    private static Object escaped;

    public static void main(String[] args) throws Exception {
        List<String> source = Files.readAllLines(Path.of(System.getProperty("test.src"), "MonitorsTest.java"));
        for (int tier : new int[] {0, 1, 3, 4}) {
            Recording recording = Recording.of(MonitorsTest.class, "program", "-XX:+WhiteBoxAPI", "-Xbatch",
                    "-Dtier=" + tier, "-XX:CompileCommand=compileonly,MonitorsTest::enter*",
                    tier == 0 ? "-Xint" : "-XX:TieredStopAtLevel=" + tier);
            assertEquals(recording.in("enterAgain", Op.ACQUIRE), List.of());
            for (String method : List.of("enterBlock", "enterMethod", "enterAndThrow")) {
                List<Recording.Event> entries = recording.in(method, Op.ACQUIRE);
                assertEquals(entries.stream().map(Recording.Event::operand).distinct().count(), 2L * ROUNDS, method);
                assertEquals(entries.size(), 2 * ROUNDS, method);
                assertEquals(recording.in(method, Op.RELEASE).size(), 2 * ROUNDS, method);
                Set<String> lines = entries.stream().map(recording::frame)
                        .map(frame -> source.get(frame.getLineNumber() - 1).replaceFirst(".*// ", ""))
                        .collect(Collectors.toSet());
                assertEquals(lines, Set.of("in " + method), "tier " + tier);
            }
        }
    }

    static void program() throws Exception {
        int tier = Integer.getInteger("tier");
        enterAll();
        for (Method method : MonitorsTest.class.getDeclaredMethods()) {
            if (tier > 0 && method.getName().matches("enter(Block|Method|AndThrow)")) {
                WhiteBox.getWhiteBox().enqueueMethodForCompilation(method, tier);
                assertTrue(WhiteBox.getWhiteBox().isMethodCompiled(method), method.getName());
            }
        }
        enterAll();
        try {
            enterBlock(null);
            throw new AssertionError("locked null");
        } catch (NullPointerException expected) {
            assertEquals(expected.getStackTrace()[0].getMethodName(), "enterBlock");
        }

        // The interpreter's way into the runtime must not hide the owners of monitors from thread dumps.
        Thread waiter = new Thread(() -> new MonitorsTest().block());
        synchronized (MonitorsTest.class) {
            waiter.start();
            standstill.Await.until("the waiter blocks", () -> waiter.getState() == Thread.State.BLOCKED);
            // The state is set before the monitor. With a stack, the dump waits for a safepoint, and so for both.
            ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(waiter.getId(), 1);
            assertEquals(info.getLockOwnerName(), "main");
        }
    }

    private void block() {
        synchronized (MonitorsTest.class) {
            escaped = this;
        }
    }

    private static void enterAll() {
        for (int i = 0; i < ROUNDS; i++) {
            enterBlock(new Object());
            new MonitorsTest().enterMethod();
            Object monitor = new Object();
            try {
                enterAndThrow(monitor);
            } catch (IllegalStateException expected) {
                assertFalse(Thread.holdsLock(monitor));
            }
        }
    }

    private static void enterBlock(Object monitor) {
        escaped = monitor;
        synchronized (monitor) { // in enterBlock
            assertTrue(Thread.holdsLock(monitor));
            enterAgain(monitor);
        }
    }

    private static void enterAgain(Object monitor) {
        synchronized (monitor) {
            escaped = monitor;
        }
    }

    private synchronized void enterMethod() {
        escaped = this; // in enterMethod
        assertTrue(Thread.holdsLock(this));
    }

    private static void enterAndThrow(Object monitor) {
        escaped = monitor;
        synchronized (monitor) { // in enterAndThrow
            throw new IllegalStateException();
        }
    }
}
