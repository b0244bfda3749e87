/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Each bad argument, file, line and output gets one clear line and its documented exit status
 * @requires os.family == "linux"
 * @library /lib
 * @build standstill.*
 * @run main FailuresTest
 */

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import standstill.Run;

public class FailuresTest {
    private static final String GOOD = new Line("caf\u00e9", 2, "run").toString();

    public static void main(String[] args) throws Exception {
        arguments();
        badLines();
        cutOffLines();
        output();
    }

    private static void arguments() throws Exception {
        Run.of("--help").isClean().prints("Usage: jdeadlock report", "--format", "Exit status");
        Run.of("report", "-h").isClean().prints("Usage: jdeadlock report");
        Run.of("--version").isClean().prints("jdeadlock "
                + System.getProperty("java.vendor.version").replace("Standstill-", ""), Runtime.version().toString());
        Run.of().fails(2, "no command given");
        Run.of("draw").fails(2, "unknown command \"draw\"");
        Run.of("report").fails(2, "no report file given");
        Run.of("report", "--colour", Line.SAMPLE).fails(2, "unknown option --colour");
        Run.of("report", "--format", "pdf", Line.SAMPLE).fails(2, "must be one of text, html, dot, json, sarif, not");
        Run.of("report", Line.SAMPLE, "--format").fails(2, "--format needs a value");
        Run.of("report", "--limit=0", Line.SAMPLE).fails(2, "--limit must be a number");
        Run.of("report", Line.SAMPLE, "absent").fails(2, "absent: cannot read: No such file");
        Run.of("report", ".").fails(2, ".: is a folder");
        Run.report("--", Line.file("--help", GOOD)).prints("1 thread is stuck");
        for (String option : new String[] {"-J-XX:+NoSuchFlag", "-J-Xmx1k", "-J-javaagent:absent.jar"}) {
            Run run = Run.of("predict", option, Line.SAMPLE);
            run.check(run.status() == 3 && run.err().endsWith("jdeadlock: its JVM cannot start\n"), "status 3");
        }
    }

    private static void badLines() throws Exception {
        refuses(GOOD.replace("\"schema\": 1", "\"schema\": 2"),
                "the line has schema 2, and this jdeadlock reads up to schema 1");
        refuses(GOOD.replace("\"id\": 2", "\"id\": \"2\""), "\"thread.id\" must be a whole number, not \"2\"");
        refuses(GOOD.replace("\"pid\"", "\"dip\""), "\"pid\" is missing");
        refuses(GOOD.replace("\"dead\"", "\"\\u001b[2J\""), "\"verdict\" must be dead or stranded, not \"\\u001b[2J\"");
        refuses(GOOD.replace("2026", "+999999999"), "\"time\" must be in the years");
        Run.of("report", Line.file("deep", "{\"schema\": 1, \"a\": " + "[".repeat(100_000), "more"))
                .fails(2, "deep, line 1: the line is torn");

        Files.write(Path.of("latin"), GOOD.getBytes(StandardCharsets.ISO_8859_1));
        Run.of("report", "latin").fails(2, "latin, line 1: the line is not valid UTF-8");
        // This line has no end, so only a refusal that does not wait for one lets the test finish.
        Run.inShell("\"$@\" < <(yes 2>/dev/null | tr -d '\\n' 2>/dev/null)", "report", "-")
                .fails(2, "standard input, line 1: the line is longer than 4,000,000 characters");
    }

    private static void refuses(String line, String message) throws Exception {
        Run.of("report", Line.file("bad", GOOD + '\r', "", line, GOOD)).fails(2, "bad, line 3: " + message);
    }

    private static void cutOffLines() throws Exception {
        byte[] bytes = (GOOD + '\n' + GOOD.replace("\"id\": 2", "\"id\": 3")).getBytes(StandardCharsets.UTF_8);
        int insideCharacter = bytes.length - GOOD.substring(GOOD.indexOf('\u00e9')).length();
        Path file = Files.write(Path.of("cut"), Arrays.copyOf(bytes, insideCharacter));
        String warning = "cut, line 2: the last line is cut off";
        Run.of("report", file).warns(warning).prints("1 thread is stuck", "\"caf\u00e9\"");
        Run.of("report", "--format", "html", file).warns(warning).prints("1 thread is stuck", warning);

        Arrays.fill(bytes, bytes.length - 20, bytes.length, (byte) 0);
        Run.of("report", Files.write(file, bytes)).warns(warning).prints("1 thread is stuck");
    }

    private static void output() throws Exception {
        Run.inShell("\"$@\" >/dev/full", "report", Line.SAMPLE).fails(3, "standard output: No space left on device");
        Path large = Line.file("large", IntStream.range(0, 3000).mapToObj(i -> new Line("t", i, "m" + i)).toArray());
        Run.inShell("\"$@\" | true", "report", "--limit", 3000, large).fails(3, "standard output: Broken pipe");
        Run.inShell("\"$@\" <large", "-J-Djava.io.tmpdir=absent", "report", "-")
                .fails(3, "cannot keep a copy of standard input in absent");
    }
}
