/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.attach;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Source;

/** A folder for dumps, which hold secrets. Only the JVM's user can open it, and it goes at any exit but a kill. */
final class PrivateFolder implements AutoCloseable {
    private static final int MOST_TRIES = 100;

    /** The folder as this tool sees it, and as the JVM does. */
    final Path path;
    final Path innerPath;
    private final Thread hook = new Thread(this::delete, "delete the dumps");
    private boolean isKept;

    /** A JVM in a container writes to its own {@code /tmp}, unless the parent is given. */
    PrivateFolder(Target target, Path parent) throws BadInputException {
        Path where = parent == null ? Path.of(System.getProperty("java.io.tmpdir")) : parent;
        try {
            Path root = target.foreignRoot();
            Path inner = root != null && parent == null ? Path.of("/tmp") : where.toAbsolutePath();
            where = root == null ? inner : root.resolve(inner.getRoot().relativize(inner));
            path = Files.createTempDirectory(where, "jdeadlock-" + target.pid + '-');
            innerPath = inner.resolve(path.getFileName());
            Runtime.getRuntime().addShutdownHook(hook);
            if (!Files.getAttribute(path, "unix:uid").equals(target.user)) {
                Files.setAttribute(path, "unix:uid", target.user, LinkOption.NOFOLLOW_LINKS);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot make a folder for the dumps in " + where + ": " + Source.reason(e));
        }
    }

    synchronized void keep() {
        isKept = true;
    }

    /** The JVM may still be adding files, until the folder is gone. */
    private synchronized void delete() {
        for (int tries = 0; !isKept && tries < MOST_TRIES && !path.toFile().delete() && Files.exists(path); tries++) {
            Stream.of(Objects.requireNonNullElse(path.toFile().listFiles(), new File[0])).forEach(File::delete);
        }
    }

    @Override
    public void close() {
        delete();
    }
}
