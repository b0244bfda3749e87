/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary jdeadlock predict: its formats, suppressions and limits, and the exit status for each outcome
 * @requires os.family == "linux"
 * @library /lib
 * @build standstill.* Bank
 * @run main CommandTest
 */

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import standstill.Json;
import standstill.Run;

public class CommandTest {
    private static final String PREDICTION = "\"kind\": \"prediction\"";
    private static final String NO_PROOF = "A prediction is not a proof";
    private static final String FIELDS = "ordering through plain or volatile fields is invisible";

    public static void main(String[] args) throws Exception {
        Path bank = Bank.record("plain");
        formats(bank);
        json(bank);
        suppressions(bank);
        unexplored(bank);
        incomplete(bank);
        foreign();
        failures(bank);
    }

    private static void formats(Path bank) throws Exception {
        Run.predict(1, bank).prints("2 deadlocks predicted, from 2 risks", "2 witnessed and 0 possible", NO_PROOF,
                FIELDS, "Risk 1: witnessed, 2 threads\n    at Bank.transfer(Bank.java:",
                "=== Risk 1", "holds Bank$Account #1\n        at Bank.transfer(", "wants Bank$Account #2\n",
                "Schedule:", "1. \"main\" starts \"", " takes Bank$Account #", "stuck: ",
                "-> at Bank.transfer(", "at Bank.lambda$main$",
                "=== Risk 2", "\"clerk\" #", "holds 1 permit of java.util.concurrent.Semaphore #3",
                "wants 1 permit of java.util.concurrent.Semaphore #4", "-> at Bank.copy(");
        Run.predict(1, "--format=html", bank).prints(NO_PROOF, FIELDS, "<svg", "holds Bank$Account #1",
                "Schedule", "<mark>", "Bank.transfer(", "<svg", "Bank.copy(", "</html>").printsTimes(4, "<polygon");
        Run.predict(1, "--format=dot", bank).prints("digraph", NO_PROOF, FIELDS, "Schedule", "holds Bank$Account #1")
                .prints("n0 -> n1;", "n1 -> n0;", "n2 -> n3;", "n3 -> n2;").printsTimes(4, " -> n");
    }

    private static void json(Path bank) throws Exception {
        Run run = Run.predict(1, "--format", "json", bank).printsTimes(2, "\n").printsTimes(2, PREDICTION)
                .prints("{\"schema\": 1, " + PREDICTION + ", \"confidence\": \"witnessed\", \"risk\": 1",
                        "\"op\": \"acquire\"", "\"risk\": 2", "\"op\": \"take-permits\"", "\"permits\": 1");
        for (String line : run.out().lines().toList()) {
            List<?> parties = (List<?>) at(Json.parse(line), "parties");
            for (int i = 0; i < 2; i++) {
                Object hold = ((List<?>) at(parties.get(i), "holds")).get(0);
                run.check(at(hold, "object").equals(at(at(parties.get(1 - i), "wants"), "object")),
                        "each party to want what the other holds");
            }
        }
        Run.of("report", Files.writeString(Path.of("predictions.jsonl"), run.out()))
                .fails(2, "line 1: this is the output of jdeadlock predict");
    }

    private static Object at(Object object, String key) {
        return ((Map<?, ?>) object).get(key);
    }

    private static void suppressions(Path bank) throws Exception {
        Run.predict(1, "--suppressions", rules("thread: refund*"), bank)
                .prints("1 deadlock predicted", "Suppressed: 1 prediction.").printsTimes(0, "transfer");
        // Neither starting a party nor a similar name is enough.
        Run.predict(1, "--suppressions", rules("thread: main\nframe: Bank.trans"), bank).prints("2 deadlocks");
        Path both = rules("frame: Bank.transfer\r\nframe: java.util.concurrent.Semaphore\r\n");
        Run.predict(0, "--suppressions", both, bank).prints("No deadlock predicted", "Suppressed: 2 predictions.");
        Run.predict(0, "--suppressions", both, "--format", "json", bank).printsTimes(0, "\n");
        Run.of("predict", "--suppressions", rules("\nlock: x"), bank).fails(2, "rules.txt, line 2: expected");
        Run.of("predict", "--suppressions", "absent", bank).fails(2, "suppressions file absent: No such file");
    }

    private static Path rules(String text) throws Exception {
        return Files.writeString(Path.of("rules.txt"), text);
    }

    private static void unexplored(Path bank) throws Exception {
        Path rules = rules("thread: payer");
        for (String format : List.of("text", "html", "dot", "json")) {
            Run run = Run.predict(0, "--budget", 1, "--suppressions", rules, "--format", format, bank);
            run.check(run.err().contains("warning: the search is incomplete"), "a warning");
            if (format.equals("json")) {
                run.prints("\"kind\": \"unexplored\", \"reason\": ", "Semaphore #").printsTimes(0, PREDICTION);
            } else {
                run.prints("No deadlock predicted, but the search is incomplete", "not known to be safe", "Semaphore");
            }
        }
        Run.predict(1, "--max-group", 1, bank).prints("predicted", "incomplete", "Unexplored", "raise --max-group");
    }

    private static void incomplete(Path bank) throws Exception {
        byte[] bytes = Files.readAllBytes(bank);
        Path unfinished = Path.of(System.getProperty("test.root"), "recorder", "version-1.trace");
        Run cut = Run.predict(0, "--suppressions", rules("thread: *"),
                Files.write(Path.of("cut.trace"), Files.readAllBytes(unfinished)));
        cut.prints("No deadlock predicted", "The trace breaks off at offset")
                .check(cut.err().startsWith("jdeadlock: warning: cut.trace: The trace breaks off"), "a warning");
        for (int length : new int[] {12, 30}) {
            Run.of("predict", "--format=json", Files.write(Path.of("cut.trace"), Arrays.copyOf(bytes, length)))
                    .fails(2, "cut.trace: has no events to predict from. The trace breaks off at offset 12");
        }
        Run.of("predict", Files.write(Path.of("blank.data"), new Std().rapidBin())).fails(2, "has no events");
        Run.of("predict", new Std().add("T1|begin(0)|0 T1|end(0)|0").write("blank.std")).fails(2, "has no events");
        bytes[30] ^= 1;
        Run.of("predict", Files.write(Path.of("damaged.trace"), bytes)).fails(2, "damaged.trace, offset ");
    }

    /** In the first inversion, a read keeps thread 2 behind thread 1. */
    private static void foreign() throws Exception {
        Std std = new Std().nest(1, 5, 6, 50).add("T1|w(V1)|1 T2|r(V1)|2").nest(2, 6, 5, 60)
                .nest(3, 1, 2, 10).nest(4, 2, 1, 20);
        Run text = Run.predict(1, std.write("trace.std")).prints(NO_PROOF).printsTimes(0, FIELDS);
        text.prints("=== Risk 1: witnessed", "\"T3\"\n    holds L1\n        at location 10\n    wants L2\n",
                "=== Risk 2: possible", "holds L5", "No schedule");
        Run.predict(1, Files.write(Path.of("trace.data"), std.rapidBin())).printsSameAs(text);
        Run.predict(0, new Std().nest(1, 1, 2, 1).nest(2, 1, 2, 1).write("safe.std"))
                .isClean().prints("No deadlock predicted\n", "does not prove");
    }

    private static void failures(Path bank) throws Exception {
        Run.of("--help").isClean().prints("Usage: jdeadlock predict", "--max-group", "Exit status");
        Run.of("predict").fails(2, "no trace given");
        Run.of("predict", "--budget", "1e6", bank).fails(2, "--budget must be a number");
        Run.of("predict", "absent").fails(2, "absent: cannot read: No such file");
        Run.of("predict", ".").fails(2, ".: is a folder");
        Run.of("predict", Files.writeString(Path.of("empty"), "")).fails(2, "empty, offset 0: the file is empty");
        Run.of("predict", Files.writeString(Path.of("report"), "{\"schema\": 1}\n")).fails(2, "use jdeadlock report");
        Run.of("predict", "-").fails(2, "cannot come from standard input");
        // Nobody writes to it, so opening it would never return.
        Run.inShell("rm -f pipe; mkfifo pipe; \"$@\"", "predict", "pipe").fails(2, "pipe: is a pipe");
        Run.inShell("\"$@\" >/dev/full", "predict", "trace.std").fails(3, "standard output: No space left");
    }
}
