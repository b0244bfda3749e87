/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.attach;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Source;

/** A process as Linux shows it. Attaching sends a signal that ends most programs, so all is checked first. */
final class Target {
    private static final Path PROCESSES = Path.of("/proc");
    private static final long SIGQUIT_BIT = 1 << 2;
    private static final int ROOT = 0;

    final long pid;
    final int user;
    private final Path folder;

    Target(long pid) throws BadInputException {
        this.pid = pid;
        folder = PROCESSES.resolve(Long.toString(pid));
        if (!Files.exists(PROCESSES.resolve("self/status"))) {
            throw refusal("can be inspected only on Linux; take the dumps with jcmd, and give their files");
        }
        Map<String, String> status = status(folder);
        if (status.isEmpty() || status.get("State").startsWith("Z")) {
            throw refusal("does not exist");
        } else if (!status.get("Tgid").equals(Long.toString(pid))) {
            throw refusal("is a thread of process " + status.get("Tgid"));
        }
        user = userIn(status);
        int self = userIn(status(PROCESSES.resolve("self")));
        if (user != self && self != ROOT) {
            throw refusal("belongs to another user, with id " + user + "; run jdeadlock as that user");
        } else if (!isHotSpot()) {
            throw refusal("is not a HotSpot JVM");
        } else if (status.get("State").startsWith("T")) {
            throw refusal("is stopped; let it go on with kill -CONT " + pid);
        } else if ((Long.parseUnsignedLong(status.get("SigCgt"), 16) & SIGQUIT_BIT) == 0
                && !Files.exists(folder.resolve("root/tmp/.java_pid" + innerId(status)))) {
            throw refusal("is not ready to be attached to; it may still be starting");
        }
    }

    BadInputException refusal(String why) {
        return new BadInputException("process " + pid + ' ' + why);
    }

    /** Returns nothing if the process or the thread is gone. */
    private static Map<String, String> status(Path task) {
        try (Stream<String> lines = Files.lines(task.resolve("status"), StandardCharsets.ISO_8859_1)) {
            return lines.map(line -> line.split(":\\s*", 2)).filter(parts -> parts.length == 2)
                    .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1], (first, second) -> first));
        } catch (IOException | UncheckedIOException gone) {
            return Map.of();
        }
    }

    private static int userIn(Map<String, String> status) {
        return Integer.parseUnsignedInt(status.get("Uid").split("\\s+")[1]);
    }

    /** Returns the id that the process itself sees, which in a container is another. */
    private static long innerId(Map<String, String> status) {
        String[] ids = status.getOrDefault("NSpid", status.get("Pid")).split("\\s+");
        return Long.parseLong(ids[ids.length - 1]);
    }

    private boolean isHotSpot() throws BadInputException {
        try (Stream<String> lines = Files.lines(folder.resolve("maps"), StandardCharsets.ISO_8859_1)) {
            List<String> libraries = lines.filter(line -> line.contains("/libj")).toList();
            return libraries.stream().anyMatch(line -> line.contains("/libjvm.so"))
                    && libraries.stream().noneMatch(line -> line.contains("/libj9"));
        } catch (IOException e) {
            throw refusal("cannot be looked into: " + Source.reason(e));
        }
    }

    /** Returns where this tool finds the process's root folder; null if the two see the same files. */
    Path foreignRoot() throws IOException {
        Path own = Files.readSymbolicLink(PROCESSES.resolve("self/ns/mnt"));
        return own.equals(Files.readSymbolicLink(folder.resolve("ns/mnt"))) ? null : folder.resolve("root");
    }

    /**
     * Returns for each sleeping thread, by its native id, how often it has gone to sleep. A thread that has the same
     * count at two times has not run between them, and had not been woken at the first.
     */
    Map<Long, Long> sleepers() {
        Map<Long, Long> sleepers = new HashMap<>();
        try (Stream<Path> tasks = Files.list(folder.resolve("task"))) {
            tasks.map(Target::status).filter(status -> status.getOrDefault("State", "").startsWith("S"))
                    .forEach(status -> sleepers.put(innerId(status),
                            Long.parseLong(status.getOrDefault("voluntary_ctxt_switches", "0"))));
        } catch (IOException | UncheckedIOException gone) {
            return Map.of();
        }
        // Some sandboxes do not count.
        sleepers.values().removeIf(count -> count == 0);
        return sleepers;
    }
}
