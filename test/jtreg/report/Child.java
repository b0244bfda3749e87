/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A JVM with frequent checks, whose reports a test reads as a user would. */
final class Child implements AutoCloseable {
    private final Path folder = Files.createTempDirectory(Path.of("").toAbsolutePath(), "child");
    private final Process process;

    /** The arguments are JVM options, then a class and its arguments. */
    Child(String... arguments) throws IOException {
        this(List.of(), arguments);
    }

    /** Starts the JVM through a wrapper, such as a shell that sets limits. */
    Child(List<String> wrapper, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.add(tool("java"));
        String options = System.getProperty("test.vm.opts", "") + " " + System.getProperty("test.java.opts", "");
        command.addAll(options.isBlank() ? List.of() : List.of(options.strip().split("\\s+")));
        command.addAll(List.of("-Xmx128m", "-cp", System.getProperty("test.class.path"),
                "-XX:+ReportPartialDeadlocks", "-XX:PartialDeadlockInterval=50",
                "-XX:PartialDeadlockReportFile=" + folder.resolve("report.jsonl")));
        command.addAll(List.of(arguments));
        process = new ProcessBuilder(command).redirectErrorStream(true)
                .redirectOutput(new File(folder.toFile(), "output")).start();
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    long pid() {
        return process.pid();
    }

    /** Returns standard output and standard error so far. */
    String output() {
        return read(folder.resolve("output"));
    }

    /** Returns the report file so far. */
    String json() {
        return read(folder.resolve("report.jsonl"));
    }

    static String read(Path file) {
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until the output has this text, and returns all of it. */
    String await(String text) {
        return await(this::output, text);
    }

    String await(Supplier<String> source, String text) {
        long deadline = System.nanoTime() + (long) (30e9 * Double.parseDouble(
                System.getProperty("test.timeout.factor", "1")));
        Hangs.until(() -> source.get().contains(text) || !process.isAlive() || System.nanoTime() - deadline > 0);
        Expect.contains(source.get(), text);
        return source.get();
    }

    /** Ends one {@link Hangs#pause}. */
    void proceed() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
    }

    int exitStatus() throws InterruptedException {
        return process.waitFor();
    }

    /** Runs {@code jcmd PID Thread.deadlocks}. */
    String jcmd(String... options) {
        List<String> command = new ArrayList<>(List.of(tool("jcmd"), Long.toString(pid()), "Thread.deadlocks"));
        command.addAll(List.of(options));
        try {
            Process jcmd = new ProcessBuilder(command).redirectErrorStream(true).start();
            return new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
