/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A child JVM of the JDK under test, with jtreg's VM options and class path. */
public final class Jvm extends Evidence implements AutoCloseable {
    private final Process process;

    private Jvm(boolean detecting, UnaryOperator<ProcessBuilder> setup, String... arguments) throws IOException {
        super(Files.createTempDirectory(Path.of("").toAbsolutePath(), "jvm"));
        List<String> command = new ArrayList<>(List.of(tool("java"), "-Xmx128m", "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-CreateCoredumpOnCrash", "-cp", System.getProperty("test.class.path"),
                "-Xlog:deadlock=debug,gc,gc+marking:file=" + logFile() + "::filecount=0",
                "-D" + FOLDER_PROPERTY + "=" + folder,
                "-Djava.library.path=" + System.getProperty("test.nativepath", ""),
                "-Dtest.timeout.factor=" + System.getProperty("test.timeout.factor", "1")));
        String options = System.getProperty("test.vm.opts", "") + " " + System.getProperty("test.java.opts", "");
        command.addAll(options.isBlank() ? List.of() : List.of(options.strip().split("\\s+")));
        if (List.of(arguments).stream().noneMatch(argument -> argument.matches("-XX:\\+Use\\w+GC"))) {
            command.add("-XX:+UseG1GC");
        }
        if (List.of(arguments).contains("-XX:+WhiteBoxAPI")) {
            command.add("-Xbootclasspath/a:" + whiteBoxFolder());
        }
        if (detecting) {
            command.addAll(List.of("-XX:+ReportPartialDeadlocks", "-XX:PartialDeadlockInterval=20",
                    "-XX:PartialDeadlockReportFile=" + reportFile()));
        }
        command.addAll(List.of(arguments));
        System.out.println(String.join(" ", command));
        process = setup.apply(new ProcessBuilder(command).redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())).start();
    }

    /**
     * Starts a JVM with a report file and a check every 20 ms, on G1 unless the arguments name another collector.
     * The arguments are options, which override those, then a class and its arguments.
     */
    public static Jvm detecting(String... arguments) throws IOException {
        return new Jvm(true, builder -> builder, arguments);
    }

    /** As {@link #detecting(String...)}, with other redirections or another environment. */
    public static Jvm detecting(UnaryOperator<ProcessBuilder> setup, String... arguments) throws IOException {
        return new Jvm(true, setup, arguments);
    }

    /** As {@link #plain(String...)}, with other redirections or another environment. */
    public static Jvm plain(UnaryOperator<ProcessBuilder> setup, String... arguments) throws IOException {
        return new Jvm(false, setup, arguments);
    }

    /** Starts a JVM with none of the detector's flags. */
    public static Jvm plain(String... arguments) throws IOException {
        return new Jvm(false, builder -> builder, arguments);
    }

    /** Starts a JVM of another JDK, which knows nothing of the detector. It can find the {@link Inspector}. */
    public static Jvm of(Stock stock, String... arguments) throws IOException {
        return plain(builder -> {
            builder.command().removeIf(argument -> argument.startsWith("-Xlog:deadlock"));
            builder.command().set(0, stock.tool("java"));
            builder.command().add(1, "-D" + Inspector.TOOL_PROPERTY + "=" + tool("jdeadlock"));
            return builder;
        }, arguments);
    }

    /** Returns a set-up in which the test's native library of this name replaces functions of the system's. */
    public static UnaryOperator<ProcessBuilder> preloading(String name) {
        return builder -> {
            builder.environment().put("LD_PRELOAD", System.getProperty("test.nativepath") + "/lib" + name + ".so");
            return builder;
        };
    }

    private static String whiteBoxFolder() {
        return Stream.of(System.getProperty("test.class.path").split(File.pathSeparator))
                .filter(folder -> Files.exists(Path.of(folder, "jdk/test/whitebox/WhiteBox.class")))
                .findFirst().orElseThrow(() -> new AssertionError("the test has not built WhiteBox"));
    }

    public static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    public Process process() {
        return process;
    }

    /** Returns standard output and standard error so far. */
    public String output() {
        return String.join("\n", lines(folder.resolve("output")));
    }

    /** Expects the output so far to have the text on this many lines. */
    public Jvm expectOutput(int times, String text) {
        long count = output().lines().filter(line -> line.contains(text)).count();
        if (count != times) {
            throw new AssertionError("'" + text + "' is on " + count + " lines of the output, not " + times);
        }
        return this;
    }

    public void awaitOutput(String text) {
        await("'" + text + "' in the output", () -> output().contains(text));
    }

    /** Also fails as soon as the JVM has ended without the condition coming true. */
    @Override
    public void await(String description, BooleanSupplier condition) {
        Await.until(description, () -> !process.isAlive() || condition.getAsBoolean());
        if (!condition.getAsBoolean()) {
            throw new AssertionError("the JVM ended with status " + process.exitValue() + " before " + description);
        }
    }

    /** Writes a line to the JVM's standard input. */
    public void proceed() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
    }

    /** Waits for the JVM to end with this status; jtreg's timeout is the limit. */
    public Jvm expectExit(int status) throws InterruptedException {
        if (process.waitFor() != status) {
            throw new AssertionError("the JVM ended with status " + process.exitValue() + ", not " + status);
        }
        return this;
    }

    /** As {@link #expectExit}, for a JVM that might never end. */
    public Jvm awaitExit(int status) throws InterruptedException {
        Await.until("the JVM to end", () -> !process.isAlive());
        return expectExit(status);
    }

    /** Runs {@code jcmd} on the JVM, and returns what it prints after the line with the process id. */
    public String jcmd(String... arguments) {
        String text = runTool(Stream.concat(Stream.of("jcmd", pid()), Stream.of(arguments)).toArray(String[]::new));
        return text.substring(text.indexOf('\n') + 1);
    }

    public String pid() {
        return Long.toString(process.pid());
    }

    /** Runs one of the JDK's tools, and returns all that it prints. */
    public String runTool(String... arguments) {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.set(0, tool(arguments[0]));
        try {
            Path output = Files.createTempFile(folder, arguments[0], ".txt");
            Process tool = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile())
                    .start();
            try {
                Await.until(command + " to end", () -> !tool.isAlive());
            } finally {
                tool.destroyForcibly();
            }
            return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends the JVM, and copies its output to the test's. Of a long one, jtreg keeps both ends. */
    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
        System.out.println(output());
    }
}
