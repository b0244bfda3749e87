/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.confirm;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.internal.deadlock.report.Finding;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.ReportReader;
import jdk.jdeadlock.read.Source;

/** Runs the user's command on this JDK with more options, and ends all its processes, also when the tool is ended. */
public final class Launcher implements AutoCloseable {
    private static final Path HOME = Path.of(System.getProperty("java.home"));
    private static final String OPTIONS = "JAVA_TOOL_OPTIONS";
    private static final String REPORTS = "report.jsonl";
    private static final long POLL_MILLIS = 50;

    /**
     * How a run has ended.
     *
     * @param status its exit status; null if it was ended from here
     * @param proofs what the detector has found in any of its JVMs
     */
    record Ending(long pid, Integer status, Duration time, List<Finding> proofs) {
    }

    final Path folder;
    private final List<String> command;
    private final Set<ProcessHandle> started = new HashSet<>();
    private CompletableFuture<Void> copier = CompletableFuture.completedFuture(null);
    private boolean isClosed;

    public Launcher(List<String> command) throws BadInputException {
        this.command = command;
        try {
            folder = Files.createTempDirectory("jdeadlock").toAbsolutePath();
        } catch (IOException e) {
            throw new BadInputException("cannot make a folder in " + System.getProperty("java.io.tmpdir") + ": "
                    + Source.reason(e));
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "end the program"));
    }

    /** Any other command, such as {@code mvn}, gets the options through its environment. */
    boolean isJava() {
        return ('/' + command.get(0)).endsWith("/java");
    }

    private List<String> commandWith(List<String> options) {
        List<String> words = new ArrayList<>(command);
        if (isJava()) {
            words.set(0, command.get(0).equals("java") ? HOME.resolve("bin/java").toString() : command.get(0));
            words.addAll(1, options);
        }
        return words;
    }

    /** A build may start other JDKs too, which do not know the options. */
    private Map<String, String> environmentWith(List<String> options) {
        String all = Stream.concat(Stream.of("-XX:+IgnoreUnrecognizedVMOptions"), options.stream())
                .map(option -> option.contains(" ") ? '"' + option + '"' : option).collect(Collectors.joining(" "));
        return isJava() ? Map.of() : new TreeMap<>(Map.of("JAVA_HOME", HOME.toString(),
                OPTIONS, (System.getenv().getOrDefault(OPTIONS, "") + ' ' + all).strip()));
    }

    /** Returns what to type in a shell for the same run. */
    String asText(List<String> options) {
        return Stream.concat(environmentWith(options).entrySet().stream()
                .map(variable -> variable.getKey() + '=' + quoted(variable.getValue())),
                commandWith(options).stream().map(Launcher::quoted)).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Runs it with the detector on, until it ends, the time is up, or the proofs so far are enough. */
    Ending run(List<String> options, boolean showsOutput, Duration limit, Predicate<List<Finding>> isEnough)
            throws BadInputException {
        Path reports = folder.resolve(REPORTS);
        reports.toFile().delete();
        List<String> all = new ArrayList<>(options);
        all.add("-XX:PartialDeadlockReportFile=" + reports);
        long start = System.nanoTime();
        Process process = start(all, showsOutput);
        try {
            List<Finding> proofs = List.of();
            boolean hasEnded = false;
            long length = 0;
            while (!hasEnded && !isEnough.test(proofs) && System.nanoTime() - start < limit.toNanos()) {
                hasEnded = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
                noteDescendants(process);
                if (reports.toFile().length() != length) {
                    length = reports.toFile().length();
                    proofs = proofsIn(reports);
                }
            }
            return new Ending(process.pid(), hasEnded ? process.exitValue() : null,
                    Duration.ofNanos(System.nanoTime() - start), proofs);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        } finally {
            endAll();
        }
    }

    /** Returns whether the last run has started a JVM with the detector, which makes its file at once. */
    boolean hasDetected() {
        return Files.exists(folder.resolve(REPORTS));
    }

    private synchronized Process start(List<String> options, boolean showsOutput) throws BadInputException {
        if (isClosed) {
            throw new BadInputException("stopped");
        }
        ProcessBuilder builder = new ProcessBuilder(commandWith(options)).redirectErrorStream(true)
                .redirectOutput(showsOutput ? ProcessBuilder.Redirect.PIPE : ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(environmentWith(options));
        builder.environment().merge("PATH", HOME.resolve("bin").toString(), (path, bin) -> bin + ':' + path);
        try {
            Process process = builder.start();
            started.add(process.toHandle());
            process.getOutputStream().close();
            copier = CompletableFuture.runAsync(() -> copy(process.getInputStream()));
            return process;
        } catch (IOException e) {
            throw new BadInputException("cannot run " + command.get(0) + ": "
                    + Objects.requireNonNullElse(e.getCause(), e).getMessage());
        }
    }

    /** Standard output is for the report. */
    private static void copy(InputStream output) {
        try (output) {
            output.transferTo(System.err);
        } catch (IOException ended) {
            // So has the run.
        }
    }

    /** A process whose parent has ended is nobody's descendant any more. */
    private synchronized void noteDescendants(Process process) {
        process.descendants().forEach(started::add);
    }

    private static List<Finding> proofsIn(Path reports) throws BadInputException {
        Map<List<Long>, Finding> latest = new LinkedHashMap<>();
        new ReportReader(reports.toString()).readAll((finding, line) -> {
            if (finding.isProof()) {
                latest.put(List.of(finding.check().pid(), finding.thread().id()), finding);
            }
        }, resumption -> latest.remove(List.of(resumption.jvm().pid(), resumption.thread().id())), warning -> { });
        return List.copyOf(latest.values());
    }

    private synchronized void endAll() {
        started.addAll(started.stream().flatMap(ProcessHandle::descendants).toList());
        started.forEach(ProcessHandle::destroyForcibly);
        started.clear();
        copier.completeOnTimeout(null, 1, TimeUnit.SECONDS).join();
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        endAll();
        Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])).forEach(File::delete);
        folder.toFile().delete();
    }
}
