/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Keeps a process stopped outside its turns, so that its compilers, collector and detector disturb no other side.
 * A shell stays at hand for the signals, because starting one would take milliseconds.
 */
final class Freezer implements AutoCloseable {
    private final Child shell;
    private final long pid;

    /** The process runs on until the end of its first turn. */
    Freezer(Child child, Path log) throws IOException {
        shell = new Child(List.of("sh"), Path.of(log + ".signals"), true);
        pid = child.pid();
    }

    <T> T thawedFor(Callable<T> turn) throws Exception {
        signal("CONT");
        T result = turn.call();
        signal("STOP");
        return result;
    }

    private void signal(String name) throws InterruptedException {
        if (!shell.ask("kill -s " + name + " " + pid + " && echo sent", line -> true).equals("sent")) {
            throw shell.failure("the process could not be signalled");
        }
    }

    @Override
    public void close() {
        shell.close();
    }
}
