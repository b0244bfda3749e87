/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A process that is driven by lines. Its command and all that it prints are kept in a log. */
final class Child implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration QUIET_PERIOD = Duration.ofMillis(40);

    private final Path log;
    private final Process process;
    private final PrintStream input;
    private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>();
    private final Thread reader = new Thread(this::readOutput, "child output");

    /** Standard error is either read with the output, or left in a file beside the log. */
    Child(List<String> command, Path log, boolean readsErrors) throws IOException {
        this.log = log;
        Files.writeString(log, String.join(" ", command) + "\n");
        process = new ProcessBuilder(command).redirectErrorStream(readsErrors)
                .redirectError(Path.of(log + ".err").toFile()).start();
        input = new PrintStream(process.getOutputStream(), true);
        reader.setDaemon(true);
        reader.start();
    }

    private void readOutput() {
        try (BufferedReader output = process.inputReader();
             var copy = new PrintWriter(Files.newBufferedWriter(log, StandardOpenOption.APPEND), true)) {
            for (String line; (line = output.readLine()) != null; ) {
                lines.add(Optional.of(line));
                copy.println(line);
            }
        } catch (IOException closed) {
            // Whoever waits for a line is told that there are no more.
        }
        lines.add(Optional.empty());
    }

    void send(String line) {
        input.println(line);
    }

    String ask(String line, Predicate<String> test) throws InterruptedException {
        send(line);
        return await(test);
    }

    long pid() {
        return process.pid();
    }

    /** Skips to the first line that passes the test. */
    String await(Predicate<String> test) throws InterruptedException {
        return await(Duration.ZERO, test);
    }

    String await(Duration expected, Predicate<String> test) throws InterruptedException {
        Duration limit = expected.plus(PATIENCE);
        long deadline = System.nanoTime() + limit.toNanos();
        while (true) {
            Optional<String> next = lines.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (next == null) {
                throw failure("the expected output did not come in " + limit.toSeconds() + " s");
            }
            String line = next.orElseThrow(() -> failure("the process ended early"));
            if (test.test(line)) {
                return line;
            }
        }
    }

    /** Waits until the process uses no more CPU, so that its reports and compilations disturb nobody else. */
    void awaitQuiet() throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        Duration before;
        do {
            if (System.nanoTime() - deadline > 0) {
                throw failure("the process did not come to rest");
            }
            before = cpuTime();
            Thread.sleep(QUIET_PERIOD.toMillis());
        } while (!before.equals(cpuTime()));
    }

    Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow(() -> failure("the process ended early"));
    }

    /** Returns the CPU time of the threads of this name, as the kernel has shortened it. */
    long cpuNanosOf(String name) throws IOException {
        long nanos = 0;
        try (DirectoryStream<Path> tasks = Files.newDirectoryStream(Path.of("/proc/" + pid() + "/task"))) {
            for (Path task : tasks) {
                if (Files.readString(task.resolve("comm")).strip().equals(name)) {
                    nanos += Long.parseLong(Files.readString(task.resolve("schedstat")).split(" ")[0]);
                }
            }
        }
        return nanos;
    }

    /** Moves all its threads to the first of the CPUs that it may use. */
    void confineToFirstCpu() throws IOException, InterruptedException {
        String cpu = Files.readString(Path.of("/proc/" + pid() + "/status"))
                .replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
        Process taskset = new ProcessBuilder("taskset", "--all-tasks", "--cpu-list", "--pid", cpu, "" + pid())
                .redirectOutput(Redirect.DISCARD).redirectError(Redirect.INHERIT).start();
        if (taskset.waitFor() != 0) {
            throw failure("taskset could not move the process to CPU " + cpu);
        }
    }

    IllegalStateException failure(String what) {
        return new IllegalStateException(what + "; see " + log + "*");
    }

    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }
}
