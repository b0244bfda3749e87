/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary The JDK's tools can read a JVM that has the detector's threads, and JMX gets the command's text whole
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 ToolsTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.pause;
import static scenes.Threads.start;

import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import javax.management.ObjectName;
import jdk.deadlock.Deadlocks;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Jvm;
import standstill.Report;
import sun.misc.Unsafe;

public class ToolsTest {
    private static final String WIDE_NAME = "job-\u00e9\u20ac\ud83d\ude00";

    public static void main(String[] args) throws Exception {
        Cases.of(ToolsTest.class);
    }

    private static Jvm hung(String... options) throws Exception {
        Jvm jvm = Jvm.detecting(Call.of(ToolsTest.class, "hang", options));
        jvm.awaitReport("lost", "dead");
        // The agent reads a heap that stands still, and cannot parse it in the middle of a collection.
        jvm.jcmd("VM.set_flag", "PartialDeadlockInterval", "0");
        jvm.jcmd("GC.run");
        return jvm;
    }

    private static void expect(Jvm jvm, String text, String... command) {
        String output = jvm.runTool(command);
        assertTrue(output.contains(text) && !output.contains("Exception:"), List.of(command) + " printed:\n" + output);
    }

    static void testToolsThatAttach() throws Exception {
        try (Jvm jvm = hung("-XX:+ThrowOnDeadlock", "-XX:DeadlockTraceFile=tools.trace")) {
            expect(jvm, "proven dead", "jstack", "-l", jvm.pid());
            expect(jvm, "java.lang.Thread", "jmap", "-histo", jvm.pid());
            expect(jvm, "Heap dump file created", "jmap", "-dump:file=jmap.hprof", jvm.pid());
            expect(jvm, "-XX:+ThrowOnDeadlock", "jinfo", "-flags", jvm.pid());
            expect(jvm, "No GC", "jstat", "-gccause", jvm.pid());
            expect(jvm, jvm.pid() + " Call", "jps");
            expect(jvm, "proven dead", "jcmd", jvm.pid(), "Thread.print");
        }
    }

    static void testServiceabilityAgent() throws Exception {
        try (Jvm jvm = hung("-XX:+ThrowOnDeadlock")) {
            expect(jvm, "\"lost\"", "jhsdb", "jstack", "--locks", "--pid", jvm.pid());
            expect(jvm, "heap written", "jhsdb", "jmap", "--binaryheap", "--dumpfile", "sa.hprof", "--pid", jvm.pid());
            expect(jvm, "-XX:+ThrowOnDeadlock", "jhsdb", "jinfo", "--pid", jvm.pid());
            expect(jvm, "java.threads.live", "jhsdb", "jsnap", "--pid", jvm.pid());
        }
    }

    static void testCommandThroughJmx() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(ToolsTest.class, "askThroughJmx"))) {
            jvm.expectExit(0);
        }
    }

    static void testCrashesAreNotSentUpstream() throws Exception {
        try (Jvm jvm = Jvm.plain(Call.of(ToolsTest.class, "crash"))) {
            jvm.expectExit(1).expectOutput(0, "bugreport.java.com").expectOutput(1, "file:docs/bugs.md");
        }
        assertEquals(System.getProperty("java.vendor.url.bug"), "file:docs/bugs.md");
        assertTrue(Files.exists(Path.of(System.getProperty("test.root"), "../../docs/bugs.md")));
    }

    static void hang() throws Exception {
        start("lost", () -> new Semaphore(0).acquireUninterruptibly());
        pause();
    }

    static void crash() throws ReflectiveOperationException {
        Field instance = Unsafe.class.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        ((Unsafe) instance.get(null)).putInt(0, 0);
    }

    static void askThroughJmx() throws Exception {
        start(WIDE_NAME, () -> new Semaphore(0).acquireUninterruptibly());
        Await.until("the proof", () -> !Deadlocks.check().isEmpty());
        try {
            assertEquals(Report.parse(command("json").lines().toList()).get(0).thread(), WIDE_NAME);
            assertTrue(command("text").contains(WIDE_NAME) && command("dot").endsWith("}\n"));
        } catch (RuntimeException | AssertionError e) {
            e.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    private static String command(String format) throws Exception {
        return (String) ManagementFactory.getPlatformMBeanServer().invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"), "threadDeadlocks",
                new Object[] {new String[] {"-format=" + format}}, new String[] {String[].class.getName()});
    }
}
