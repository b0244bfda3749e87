/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.attach;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.dump.Heap;
import jdk.jdeadlock.dump.HeapReader;
import jdk.jdeadlock.dump.ThreadDump;
import jdk.jdeadlock.dump.ThreadDumpReader;
import jdk.jdeadlock.inspect.Observation;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Source;
import jdk.jdeadlock.util.Progress;

/** Takes a heap dump of a running JVM, between two looks at its threads. */
public final class Dumper {
    /** The heap, and what else was seen. */
    public record Dumps(Heap heap, Observation observation) {
    }

    private static final String PRINT = "Thread.print";
    private static final Pattern RELEASE = Pattern.compile("Full thread dump .*?\\((\\d{1,3})(?:\\.0\\.|[-+])");
    private static final Pattern USED = Pattern.compile("used (\\d+)([KMG])|(\\d+)([KMG]) used");
    /** From this release on, {@code Thread.dump_to_file} has the monitors of virtual threads. */
    private static final int FIRST_WITH_MONITORS = 25;
    /** A dump has wider references than the heap, and the names of all classes. */
    private static final int GROWTH = 2;
    private static final long BASE_SIZE = 32 << 20;
    /** A waiter must sleep this much longer, since compiled code can hide a waker from a dump. */
    private static final long NANOS_TO_WATCH = 1_000_000_000L;

    private final Target target;
    private final Progress progress;
    private final Consumer<String> notices;
    private final Jcmd jcmd;

    /** Checks that the process is a JVM that can be attached to. */
    public Dumper(long pid, Progress progress, Consumer<String> notices) throws BadInputException {
        target = new Target(pid);
        this.progress = progress;
        this.notices = notices;
        jcmd = new Jcmd(target, progress);
    }

    /** The dumps are deleted, unless there is a folder to keep them in. */
    public Dumps take(Path keepIn) throws BadInputException {
        notices.accept("process " + target.pid + " will pause while it writes a heap dump, for some seconds per GiB");
        try (PrivateFolder folder = new PrivateFolder(target, keepIn)) {
            String first = jcmd.run(this::waiting, "GC.heap_info", PRINT);
            requireSpace(folder.path, first.substring(0, Math.max(first.indexOf("Full thread dump"), 0)));
            ThreadDump before = parse(first);
            Map<Long, Long> sleepers = target.sleepers();

            Path heapFile = folder.path.resolve("heap.hprof");
            String second = jcmd.run(() -> "the JVM has written " + Words.size(heapFile.toFile().length()),
                    "GC.heap_dump \"" + folder.innerPath.resolve("heap.hprof") + '"', PRINT);
            long resumed = System.nanoTime();
            Map<Long, Long> justAfter = target.sleepers();
            if (!second.contains("Heap dump file created")) {
                throw target.refusal("could not write the dump: " + second.lines().skip(1)
                        .takeWhile(line -> !line.matches("\\d{4}-\\d\\d-.*")).collect(Collectors.joining(" ")));
            }
            List<ThreadDump> after = new ArrayList<>(List.of(parse(second)));
            if (releaseIn(second) >= FIRST_WITH_MONITORS) {
                jcmd.run(this::waiting, "Thread.dump_to_file \"" + folder.innerPath.resolve("all-threads.txt") + '"');
                after.add(ThreadDumpReader.read(new Source(folder.path.resolve("all-threads.txt").toString())));
            }
            if (keepIn != null) {
                keep(folder, second);
            }
            Heap heap = HeapReader.read(new Source(heapFile.toString()), progress);
            LockSupport.parkNanos(resumed + NANOS_TO_WATCH - System.nanoTime());
            Map<Long, Long> last = target.sleepers();
            return new Dumps(heap, new Observation(target.pid, after, before,
                    hasSlept(before, sleepers, last.isEmpty() ? justAfter : last)));
        }
    }

    private String waiting() {
        return "waiting for process " + target.pid + " to answer";
    }

    private static LongPredicate hasSlept(ThreadDump threads, Map<Long, Long> first, Map<Long, Long> last) {
        return first.isEmpty() ? null : id -> {
            ThreadDump.Entry entry = threads.entry(id);
            Long count = entry == null ? null : first.get(entry.nativeId());
            return count != null && count.equals(last.get(entry.nativeId()));
        };
    }

    private ThreadDump parse(String text) throws BadInputException {
        try {
            return ThreadDumpReader.read(new BufferedReader(new StringReader(text)), "process " + target.pid);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns 0 for JDK 8, whose VM calls itself 25.NNN. */
    private static int releaseIn(String threadDump) {
        Matcher version = RELEASE.matcher(threadDump);
        return version.find() ? Integer.parseInt(version.group(1)) : 0;
    }

    private void requireSpace(Path folder, String heapInfo) throws BadInputException {
        long used = 0;
        for (String line : heapInfo.lines().takeWhile(line -> !line.contains("Metaspace")).toList()) {
            Matcher size = USED.matcher(line);
            if (size.find()) {
                int group = size.group(1) == null ? 3 : 1;
                used += Long.parseLong(size.group(group)) << 10 * ("KMG".indexOf(size.group(group + 1)) + 1);
            }
        }
        long needed = GROWTH * used + BASE_SIZE;
        long free = folder.toFile().getUsableSpace();
        if (free < needed) {
            throw new BadInputException("the dump of process " + target.pid + " may need " + Words.size(needed)
                    + ", but " + folder.getParent() + " has only " + Words.size(free)
                    + " free; choose another folder with --keep FOLDER");
        }
    }

    private void keep(PrivateFolder folder, String threadDump) throws BadInputException {
        try {
            Files.writeString(folder.path.resolve("threads.txt"), threadDump, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new BadInputException("cannot write to " + folder.path + ": " + Source.reason(e));
        }
        folder.keep();
        notices.accept("the dumps are in " + folder.path + ", and hold all that the JVM had in memory");
    }
}
