/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** The report file and the log of a JVM that {@link Jvm} started, read from outside or by that JVM itself. */
public class Evidence {
    /** The option that {@link #awaitRests} needs. */
    public static final String LOG_RESTS = "-Xlog:deadlock=trace:file=rests.log::filecount=0";

    static final String FOLDER_PROPERTY = "standstill.evidence";

    final Path folder;

    private final Map<String, Report> parsed = new ConcurrentHashMap<>();

    Evidence(Path folder) {
        this.folder = folder;
    }

    /** Returns the evidence of the calling JVM. */
    public static Evidence own() {
        return new Evidence(Path.of(System.getProperty(FOLDER_PROPERTY)));
    }

    /** Returns the complete lines of a file that may be growing, or missing. */
    public static List<String> lines(Path file) {
        try {
            String text = Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
            return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for more turns of the detector's thread, in a JVM that has {@link #LOG_RESTS}. */
    public static void awaitRests(int count) {
        long before = rests();
        Await.until("the detector to take its turns", () -> rests() >= before + count);
    }

    private static long rests() {
        return lines(Path.of("rests.log")).stream().filter(line -> line.contains("rests for")).count();
    }

    public Path reportFile() {
        return folder.resolve("report.jsonl");
    }

    Path logFile() {
        return folder.resolve("vm.log");
    }

    public List<Report> reports() {
        return lines(reportFile()).stream().map(line -> parsed.computeIfAbsent(line, Report::of)).toList();
    }

    public List<Report> reports(String thread) {
        return reports().stream().filter(report -> report.thread().equals(thread)).toList();
    }

    /** Waits for a line with this thread and verdict. */
    public Report awaitReport(String thread, String verdict) {
        await(thread + " to be " + verdict, () -> reports(thread).stream().anyMatch(r -> r.verdict().equals(verdict)));
        return reports(thread).stream().filter(r -> r.verdict().equals(verdict)).findFirst().orElseThrow();
    }

    /** Returns the log so far: {@code deadlock=debug}, {@code gc} and {@code gc+marking}. */
    public List<String> log() {
        return lines(logFile());
    }

    /** Counts the lines of the log that have this text. */
    public long logged(String text) {
        return log().stream().filter(line -> line.contains(text)).count();
    }

    /** Waits until the log has the text at least this often. */
    public void awaitLogged(String text, long times) {
        await(times + " x '" + text + "' in " + logFile(), () -> logged(text) >= times);
    }

    /** Counts the checks that have reached verdicts. */
    public long checks() {
        return logged("Threads: ");
    }

    /** Waits until this many checks have started after the call, and their reports are written. */
    public void awaitChecks(int count) {
        // One check may be under way, and a check is logged before its reports are written.
        awaitLogged("Threads: ", checks() + count + 2);
    }

    public void await(String description, BooleanSupplier condition) {
        Await.until(description, condition);
    }
}
