/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary On random programs, no reported thread moves, all that can be proven is found, and the tracers agree
 * @key randomness
 * @modules java.base/jdk.internal.deadlock java.base/jdk.internal.deadlock.report
 * @library /lib
 * @build standstill.* Series
 * @run main/othervm/timeout=600 RandomProgramsTest
 */

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the programs of {@code -Dcount} seeds, starting at {@code -Dseed}. {@code -Doptions} adds VM options, as do
 * jtreg's own. A failure prints its program and its seed, which {@code -Dcount=1} then runs alone.
 * The checks follow one another closely: a VM that verifies its heap needs a longer PartialDeadlockInterval.
 *
 * <pre>
 * Generator -> Program -> Model: what will happen, and what must be proven ---------------.
 *                     '-> Casting -> Conductor, Player -> checks -> Finale: what happened -+-> Trial
 * </pre>
 *
 * <p>The programs run in VMs of their own, because dead threads pile up, and because jtreg holds the group of its
 * tests' threads, which is a way to interrupt them all. Every third VM has ThrowOnDeadlock, and each has a
 * {@link Lull}, in which no thread runs.
 */
public class RandomProgramsTest {
    /** With this many programs, there must be every verdict, and each kind of wait must have been found stuck. */
    private static final int PROGRAMS_FOR_COVERAGE = 1500;

    public static void main(String[] args) throws Exception {
        long seed = Long.parseLong(System.getProperty("seed", "1"));
        int count = Integer.parseInt(System.getProperty("count", Integer.toString(PROGRAMS_FOR_COVERAGE)));
        require(count > 0, "The count must be positive");

        Runtime.getRuntime().addShutdownHook(
                new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly)));
        Tally tally = new Tally();
        for (int done = 0, size; done < count; done += size) {
            size = Math.min(Generator.BLOCK - Math.floorMod(seed + done - 1, Generator.BLOCK), count - done);
            runSeries(seed + done, size, tally);
        }
        System.out.print(tally);

        require(tally.get("programs") == count, "Not every program was judged");
        require(tally.get("failures") == 0, tally.get("failures") + " programs failed");
        if (count >= PROGRAMS_FOR_COVERAGE) {
            requireCoverage(tally);
        }
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new AssertionError(complaint);
        }
    }

    private static void requireCoverage(Tally tally) {
        require(tally.get("checks while programs moved") > 0, "No check met a moving program");
        require(tally.get("suspects in a total deadlock") > 0, "No deadlock was total");
        for (String verdict : List.of("dead", "stranded", "suspect")) {
            require(tally.get(verdict) > 0, "No thread was " + verdict);
        }
        for (String situation : tally.situations()) {
            long stuck = tally.waits(situation, Outcome.DEAD) + tally.waits(situation, Outcome.STRANDED);
            require(stuck > 0, "Never found stuck: " + situation);
        }
    }

    /** Keeps the detector's text reports of a series that fails. */
    private static void runSeries(long seed, int count, Tally tally) throws IOException, InterruptedException {
        Path counts = Path.of("tally-" + seed + ".properties");
        Path reports = Path.of("reports-" + seed + ".txt");
        List<String> command = javaCommand();
        command.add("-XX:" + (Generator.isThrowing(seed) ? '+' : '-') + "ThrowOnDeadlock");
        command.addAll(List.of("Series", Long.toString(seed), Integer.toString(count), counts.toString()));
        Process vm = new ProcessBuilder(command).redirectError(reports.toFile()).start();
        vm.getInputStream().transferTo(System.out);
        int status = vm.waitFor();
        require(status == 0, "Status " + status + ", with standard error in " + reports + ", from " + command);

        long failures = tally.get("failures");
        tally.addFrom(counts);
        Files.delete(counts);
        if (tally.get("failures") == failures) {
            Files.delete(reports);
        }
    }

    private static List<String> javaCommand() {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp", System.getProperty("test.class.path", System.getProperty("java.class.path")),
                "--add-exports=java.base/jdk.internal.deadlock=ALL-UNNAMED",
                "--add-exports=java.base/jdk.internal.deadlock.report=ALL-UNNAMED",
                "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
                "-Dtest.timeout.factor=" + System.getProperty("test.timeout.factor", "1"),
                "-Xmx256m", "-Xss512k", "-XX:+ReportPartialDeadlocks", "-XX:PartialDeadlockInterval=10"));
        for (String property : List.of("test.vm.opts", "test.java.opts", "options")) {
            Arrays.stream(System.getProperty(property, "").split("\\s+")).filter(s -> !s.isEmpty())
                    .forEach(command::add);
        }
        if (command.stream().noneMatch(option -> option.matches("-XX:\\+Use(Serial|Parallel|Z|Shenandoah)GC"))) {
            command.add("-XX:+UseG1GC");
        }
        return command;
    }
}
