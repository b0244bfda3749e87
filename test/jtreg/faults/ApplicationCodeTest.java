/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Reporting calls no application code, an agent's included, so the application cannot block it
 * @library /test/lib /lib
 * @modules java.instrument
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 ApplicationCodeTest
 */

import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.blocked;
import static scenes.Threads.pause;
import static scenes.Threads.waiting;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.Permission;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import standstill.Agent;
import standstill.Call;
import standstill.Cases;
import standstill.Jvm;

public class ApplicationCodeTest {
    private static final Object LOG = new Object();
    private static final Set<String> TRANSFORMED = ConcurrentHashMap.newKeySet();
    private static volatile Thread program;

    public static void main(String[] args) throws Exception {
        Cases.of(ApplicationCodeTest.class);
    }

    static void testReportAndHalt() throws Exception {
        try (Jvm jvm = Jvm.detecting(program("-Djava.security.manager=allow"))) {
            jvm.awaitOutput("\"victim\" waits to enter");
            jvm.awaitReport("victim", "dead");
            jvm.proceed();
            jvm.awaitExit(7).expectOutput(0, "did not finish");
        }
    }

    static void testCheckAtExit() throws Exception {
        try (Jvm jvm = Jvm.detecting(program("-Djava.security.manager=allow", "-XX:PartialDeadlockInterval=0"))) {
            jvm.awaitOutput("trapped");
            jvm.proceed();
            jvm.awaitExit(7).expectOutput(1, "\"holder\" waits for");
        }
    }

    static void testCommandWithFlagsOff() throws Exception {
        try (Jvm jvm = Jvm.plain(program("-Djava.security.manager=allow", "-XX:+StartAttachListener"))) {
            jvm.awaitOutput("trapped");
            assertTrue(jvm.jcmd("Thread.deadlocks", "-explain").contains("\"victim\" waits to enter"));
            assertTrue(jvm.jcmd("Thread.print").contains("proven dead"));
            jvm.proceed();
            jvm.awaitExit(7);
        }
    }

    /** Agents that pass context to tasks change the pool's class when it is loaded. */
    static void testAgentSeesTheClassesThatTheDetectorReads() throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(ApplicationCodeTest.class, "expectPoolClass",
                Agent.of(ApplicationCodeTest.class)))) {
            jvm.expectExit(0);
        }
    }

    private static String[] program(String... options) throws Exception {
        String[] all = Arrays.copyOf(options, options.length + 1);
        all[options.length] = Agent.of(ApplicationCodeTest.class);
        return Call.of(ApplicationCodeTest.class, "setTraps", all);
    }

    /** Blocks any thread of the VM's own for ever, once the holder has the log. */
    static void trap() {
        Thread current = Thread.currentThread();
        if (program != null && current != program && !(current instanceof Nosy)) {
            synchronized (LOG) {
                Thread.onSpinWait();
            }
        }
    }

    public static void premain(String options, Instrumentation instrumentation) {
        TRANSFORMED.add("");
        instrumentation.addTransformer(new ClassFileTransformer() {
            @Override
            public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] b) {
                trap();
                TRANSFORMED.add(String.valueOf(name));
                return null;
            }
        });
    }

    static void expectPoolClass() throws ClassNotFoundException {
        Class.forName("java.util.concurrent.ThreadPoolExecutor");
        assertTrue(TRANSFORMED.contains("java/util/concurrent/ThreadPoolExecutor"));
    }

    /** A thread, and a blocker, that hears of everything that can be overridden. */
    static class Nosy extends Thread {
        Nosy(String name, Runnable task) {
            super(task, name);
            setDaemon(true);
        }

        @Override
        public long getId() {
            trap();
            return super.getId();
        }

        @Override
        public State getState() {
            trap();
            return super.getState();
        }

        @Override
        public StackTraceElement[] getStackTrace() {
            trap();
            return super.getStackTrace();
        }

        @Override
        public boolean isInterrupted() {
            trap();
            return super.isInterrupted();
        }

        @Override
        public String toString() {
            trap();
            return "nosy";
        }

        @Override
        public int hashCode() {
            trap();
            return 1;
        }

        @Override
        public boolean equals(Object other) {
            trap();
            return other == this;
        }
    }

    @SuppressWarnings("removal")
    static void setTraps() throws Exception {
        System.setErr(new PrintStream(new OutputStream() {
            @Override
            public void write(int b) {
                trap();
            }
        }));
        System.setSecurityManager(new SecurityManager() {
            @Override
            public void checkPermission(Permission permission) {
                trap();
            }
        });
        program = Thread.currentThread();
        start("holder", () -> {
            synchronized (LOG) {
                new Semaphore(0).acquireUninterruptibly();
            }
        });
        start("parker", () -> {
            while (true) {
                LockSupport.park(new Nosy("blocker", null));
            }
        });
        Nosy victim = new Nosy("victim", () -> {
            synchronized (LOG) {
                Thread.onSpinWait();
            }
        });
        victim.start();
        blocked(victim);
        System.out.println("trapped");
        pause();
        Runtime.getRuntime().halt(7);
    }

    private static void start(String name, Runnable task) {
        Nosy thread = new Nosy(name, task);
        thread.start();
        waiting(thread);
    }
}
