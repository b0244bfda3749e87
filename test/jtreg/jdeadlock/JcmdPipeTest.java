/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A check that jcmd could not make, or that is cut off, never reads as a clean one
 * @requires os.family == "linux"
 * @library /lib
 * @build standstill.*
 * @run main JcmdPipeTest
 */

import java.nio.file.Files;
import java.nio.file.Path;
import standstill.Jvm;
import standstill.Run;

public class JcmdPipeTest {
    private static final String CLEAN = "No stuck threads";
    private static final String NO_FINDINGS = "Command executed successfully\n";
    private static final String STUCK = new Line("worker", 2, "run") + "\n";

    public static class Idle {
        public static void main(String[] args) throws Exception {
            System.out.println("ready");
            System.in.read();
        }
    }

    public static void main(String[] args) throws Exception {
        realChecks();
        severalJvms();
        cutOff();
        nothing();
    }

    private static void realChecks() throws Exception {
        try (Jvm jvm = Jvm.plain(Idle.class.getName())) {
            jcmd(jvm, "-format=json").isClean().prints(CLEAN);
            jcmd(jvm, "-format=json | tail -n +2").isClean().prints(CLEAN);
            jcmd(jvm, "-format=text").fails(2, "was run without -format=json");
        }
        try (Jvm jvm = Jvm.plain("-XX:+UseZGC", Idle.class.getName())) {
            jcmd(jvm, "-format=json 2>/dev/null").fails(2, "there is no result for JVM " + jvm.process().pid());
            jcmd(jvm, "-format=json 2>&1").fails(2, "jcmd printed: java.lang.UnsupportedOperationException");
            jcmd(jvm, "-format=json 2>/dev/null | tail -n +2").fails(2, "standard input: is empty");
        }
    }

    private static Run jcmd(Jvm jvm, String rest) throws Exception {
        jvm.awaitOutput("ready");
        return Run.inShell("'%s' %d Thread.deadlocks %s | \"$@\""
                .formatted(Jvm.tool("jcmd"), jvm.process().pid(), rest), "report", "-");
    }

    private static void severalJvms() throws Exception {
        piped("7:\n" + NO_FINDINGS + "8:\r\n" + STUCK).isClean().prints("1 thread is stuck");
        piped("7:\n8:\n" + NO_FINDINGS).fails(2, "there is no result for JVM 7");
        piped("7:\n" + STUCK + "8:\n").fails(2, "there is no result for JVM 8");
        piped("7:\n" + STUCK + "java.io.IOException: Premature EOF\n").fails(2, "printed: java.io.IOException: Prem");
        Run.of("report", Line.SAMPLE, Line.file("saved", "7:")).fails(2, "saved, line 1: there is no result");
    }

    private static void cutOff() throws Exception {
        String half = STUCK.substring(0, 40);
        piped("7:\n" + STUCK + half).fails(2, "the result for JVM 7 is cut off");
        piped("7:\nCommand exec").fails(2, "the check of JVM 7 failed");
        piped(half).fails(2, "line 1: the last line is cut off, so it is unknown whether a thread is stuck");
        Run.of("report", Line.file("half", half), Line.SAMPLE).warns("half, line 1").prints("threads are stuck");
    }

    private static void nothing() throws Exception {
        piped("").fails(2, "standard input: is empty");
        piped("Could not find any processes matching : 'Shop'\n").fails(2, "but found: Could not find any processes");
        Run.inShell("\"$@\" <(true)", "report").fails(2, "is empty");
        Run.report(Files.writeString(Path.of("empty"), "")).prints(CLEAN);
        Run.inShell("\"$@\" <empty", "report", "-").isClean().prints(CLEAN);
    }

    private static Run piped(String text) throws Exception {
        Files.writeString(Path.of("input"), text);
        return Run.inShell("cat input | \"$@\"", "report", "-");
    }
}
