/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary jdeadlock confirm makes each kind of predicted deadlock happen, and no other, and leaves nothing behind
 * @library /test/lib /lib /test-jars/log4j.jar
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Risky
 * @run driver/timeout=600 ConfirmTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import standstill.Await;
import standstill.Call;
import standstill.Cases;
import standstill.Evidence;
import standstill.Jvm;
import standstill.Report;
import standstill.Run;

public class ConfirmTest {
    private static final String CLASSES = System.getProperty("test.class.path");

    public static void main(String[] args) throws Exception {
        Cases.of(ConfirmTest.class);
    }

    private static Run confirm(int status, String program, Object... options) throws Exception {
        Run run = Run.of(Stream.of(List.of("confirm"), List.of(options), List.of("--", "java", "-cp", CLASSES),
                List.of(Call.of(Risky.class, program))).flatMap(List::stream).toArray());
        return run.check(run.status() == status, "status " + status + " for " + program);
    }

    static void testKinds() throws Exception {
        Map<String, String> reports = Map.of("ringInCompiledCode", "\"member-0\" -> \"member-1\" -> \"member-2\"",
                "readLockAndLock", "waits for the read lock of", "awaitUnderOuterLock", "waits for a ReentrantLock",
                "philosophers", "waits for a Semaphore", "classLoader", "monitor of a Risky$",
                "holderEnds", "which ended without unlocking it", "log4j", "org.apache.log4j.Category.callAppenders",
                "initializerTakesALock", "initializ", "subclassInAnInitializer", "Risky$Square");
        for (Map.Entry<String, String> kind : reports.entrySet()) {
            confirm(1, kind.getKey()).prints("1 deadlock confirmed", "Risk 1: confirmed", "To replay it", "stuck",
                    kind.getValue());
        }
    }

    static void testReplay() throws Exception {
        Report line = Report.parse(confirm(1, "log4j", "--format", "json").out().lines().toList()).get(0)
                .expect("kind=prediction", "confidence=confirmed");
        assertTrue(line.get("report").toString().contains("verdict=dead"), line.toString());
        Run replay = Run.inShell((String) line.get("replay"));
        replay.check(replay.status() == 3 && replay.err().contains("Cycle:"), "the hang again");
    }

    static void testNotReproduced() throws Exception {
        confirm(0, "guardedJoin", "--tries", 2).prints("No deadlock confirmed, of 1 predicted risk",
                "not reproduced in 2 tries ===");
    }

    static void testHalvesOfTwoRuns() throws Exception {
        for (String program : List.of("ownerFirst", "petFirst")) {
            try (Jvm jvm = Jvm.plain(Call.of(Risky.class, program, "-XX:DeadlockTraceFile=" + program))) {
                jvm.expectExit(0);
            }
            Run.predict(0, program);
        }
        Run.predict(1, "ownerFirst", "petFirst").prints("0 witnessed and 1 possible", "holds Risky$",
                "Each half is from another trace");
        confirm(1, "ownerFirst", "--format=html", "ownerFirst", "petFirst").isHarmlessPage()
                .prints("1 deadlock confirmed", "The run that hung", "Cycle:");
    }

    static void testHangsByItself() throws Exception {
        confirm(1, "deadlocksAnyway").prints("Confirmed without steering");
    }

    static void testTerminated() throws Exception {
        Path folder = Files.createDirectory(Path.of("temporary")).toAbsolutePath();
        Path log = Path.of("terminated.txt");
        Process tool = new ProcessBuilder(Jvm.tool("jdeadlock"), "-J-Djava.io.tmpdir=" + folder, "confirm", "--",
                "java", "-cp", CLASSES, Call.class.getName(), "Risky", "startsAChild")
                .redirectError(log.toFile()).start();
        Await.until("the child", () -> Evidence.lines(log).toString().contains("child "));
        List<ProcessHandle> started = tool.descendants().toList();
        assertEquals(started.size(), 2);
        tool.destroy();
        tool.waitFor();
        // What nobody has reaped yet has no command line.
        Await.until("them to end", () -> started.stream().allMatch(process -> process.info().command().isEmpty()));
        assertEquals(folder.toFile().list().length, 0);
    }

    static void testBadInput() throws Exception {
        Run.of("confirm").fails(2, "no program given");
        Map<List<String>, String> commands = Map.of(List.of("absent-command"), "cannot run absent-command",
                List.of("true"), "no JVM of Standstill", List.of("java", "Absent"), "failed by itself, with status 1");
        for (Map.Entry<List<String>, String> command : commands.entrySet()) {
            Run run = Run.of(Stream.concat(Stream.of("confirm", "--"), command.getKey().stream()).toArray());
            run.check(run.status() == 2 && run.err().contains(command.getValue()), command.getValue());
        }
        assertTrue(confirm(2, "startsAChild", "--time", 1).err().contains("raise --time"));
        try (Jvm jvm = Jvm.plain("-XX:DeadlockSteering=100,x", "-version")) {
            jvm.expectExit(1).expectOutput(1, "needs a value that jdeadlock confirm has printed");
        }
    }
}
