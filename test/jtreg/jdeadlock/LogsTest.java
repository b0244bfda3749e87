/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Our lines are found in logs, merged by host and start time, and wrong files get the right command
 * @library /lib
 * @build standstill.*
 * @run main/timeout=200 LogsTest
 */

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import standstill.Cases;
import standstill.Run;

public class LogsTest {
    private static final String GOOD = new Line("worker", 2, "run").toString();
    private static final String OTHER = new Line("other", 3, "call").toString();
    private static final Path TRACE = Path.of(System.getProperty("test.src"), "../predict/tool/bank.trace");

    public static void main(String[] args) throws Exception {
        Cases.of(LogsTest.class);
    }

    private static String quoted(String line) {
        return '"' + line.replace("\"", "\\\"") + "\\n\"";
    }

    static void testEachKindOfLog() throws Exception {
        List<UnaryOperator<String>> drivers = List.of(line -> line,
                line -> "[pod/shop-7d4b9/shop] 2026-12-18T10:00:05.123456789Z " + line,
                line -> "\u001b[36mshop-1  | \u001b[0m" + line + "\u001b[0m",
                line -> "Dec 18 10:00:05 node java[1]: " + line,
                line -> "{\"log\":" + quoted(line) + ",\"stream\":\"stderr\"}",
                line -> "{\"PRIORITY\":\"6\",\"MESSAGE\":" + quoted(line) + "}");
        for (UnaryOperator<String> driver : drivers) {
            Path log = Line.file("log", Stream.of("Started in 2 s {", GOOD, "{\"schema\": 2, \"table\": \"orders\"}",
                    "{\"level\": \"INFO\", \"kind\": \"deadlock\"}", "17:", OTHER).map(driver).toArray());
            Run.of("report", log).warns("log: skipped 4 lines of other text").prints("2 threads are stuck in 1 JVM");
        }
    }

    static void testTornLinesAreCounted() throws Exception {
        Path log = Line.file("torn", GOOD.substring(0, 90), GOOD.substring(0, 70) + OTHER, "{\"sch", GOOD);
        Files.write(log, new byte[] {'l', (byte) 0xe9, 'g', '\n'}, StandardOpenOption.APPEND);
        Run.of("report", log).warns("torn, line 1: the line is torn, and was left out, with 2 more like it")
                .warns("skipped 1 line").prints("2 threads are stuck");
        Run.of("report", Line.file("hint", GOOD.substring(0, 90), new Line("slow", 4, "run").verdict("suspect")))
                .fails(2, "so it is unknown whether a thread is stuck");
    }

    static void testAFileWithNoneOfOurs() throws Exception {
        Run.of("report", Line.file("plain", "one", "{\"level\": \"INFO\"}")).fails(2, "has no report in its 2 lines");
        Run.of("report", Line.file("text", "node java[1]: Partial deadlock: 1 thread is stuck"))
                .fails(2, "has reports as text, which is for people; expected the JSON lines of");
        Files.writeString(Path.of("summary"), Run.report("--format", "json", Line.SAMPLE).out());
        Run.of("report", "summary").fails(2, "this is the output of jdeadlock report");
    }

    static void testRawJcmd() throws Exception {
        Run.of("report", Line.file("jcmd", "Picked up JAVA_TOOL_OPTIONS: -Xss1m", "7:", GOOD))
                .warns("skipped 1 line").prints("1 thread is stuck");
        Run.of("report", Line.file("jcmd", "Picked up JAVA_TOOL_OPTIONS: -Xss1m", "7:")).fails(2, "no result");
    }

    static void testEveryPidIsOne() throws Exception {
        Path log = Line.file("pods", new Line("worker", 2, "run").from("a", 0),
                new Line("worker", 2, "run").from("b", 0), new Line("worker", 2, "run").from("a", 1));
        Run.report(log).prints("3 threads are stuck in 3 JVMs", "pid 1 on a (pods), pid 1 on b (pods)");
        Path rotated = Line.file("rotated", new Line("other", 3, "call").seconds(50, 60).from("a", 0),
                new Line("worker", 2, "run").seconds(70, 80).from("a", 0));
        Run.report(log, rotated).prints("4 threads are stuck in 3 JVMs");
    }

    static void testAHintIsTakenBackInAnotherFile() throws Exception {
        Line hint = new Line("slow", 4, "run").verdict("suspect");
        String resumed = new Line("slow", 4, "run").seconds(0, 9).from("a", 0).toString()
                .replace("\"deadlock\"", "\"resumed\"");
        Run.of("report", Line.file("old", hint.from("a", 0)), Line.file("new", resumed)).warns("left out 1 hint");
    }

    static void testFailOnStuck() throws Exception {
        Run stuck = Run.of("report", "--fail-on-stuck", Line.file("proof", GOOD));
        stuck.check(stuck.status() == 1, "status 1").prints("1 thread is stuck");
        Run.report("--fail-on-stuck", Line.file("hint", new Line("slow", 4, "run").verdict("suspect")),
                Line.file("freed", GOOD.replace("\"deadlock\"", "\"recovery\"")), Line.file("empty"));
    }

    private static Path zipped(Path file) throws IOException {
        Path zip = Path.of(file.getFileName() + ".gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zip))) {
            Files.copy(file, out);
        }
        return zip;
    }

    static void testGzippedTraces() throws Exception {
        Run.predict(1, zipped(TRACE)).printsSameAs(Run.predict(1, TRACE));
        Path std = Line.file("cycle.std", "T1|acq(A)|1", "T1|acq(B)|2", "T1|rel(B)|3", "T1|rel(A)|4",
                "T2|acq(B)|5", "T2|acq(A)|6", "T2|rel(A)|7", "T2|rel(B)|8");
        Run.predict(1, zipped(std)).printsSameAs(Run.predict(1, std));
        Files.write(Path.of("half.gz"), Arrays.copyOf(Files.readAllBytes(zipped(TRACE)), 100));
        Run.of("predict", "half.gz").fails(2, "half.gz: cannot read: Unexpected end");
    }

    static void testTheRightCommandIsNamed() throws Exception {
        Path dump = Files.writeString(Path.of("heap.hprof"), "JAVA PROFILE 1.0.2\0\0\0\0\10");
        for (Path file : List.of(dump, zipped(dump))) {
            Run.of("report", file).fails(2, "is not a report file, but a heap dump; use jdeadlock inspect");
            Run.of("predict", file).fails(2, "is not a trace, but a heap dump; use jdeadlock inspect");
        }
        for (Path file : List.of(TRACE, zipped(TRACE))) {
            Run.of("report", file).fails(2, "is not a report file, but a trace; use jdeadlock predict");
            Run.of("inspect", file).fails(2, "is not a heap dump, but a trace; use jdeadlock predict");
        }
        Run.of("inspect", Line.SAMPLE).fails(2, "use jdeadlock report");
    }
}
