/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;

/** An input that can be read twice. What comes from a pipe is copied to a temporary file as it is first read. */
public final class Source {
    private static final String STANDARD_INPUT = "-";
    private static final int BUFFER_SIZE = 1 << 16;

    private final String name;
    /** Null for standard input. */
    private final Path path;
    private FileChannel copy;

    public Source(String argument) throws BadInputException {
        if (argument.equals(STANDARD_INPUT)) {
            name = "standard input";
            path = null;
            return;
        }
        name = argument;
        path = path(argument);
        if (Files.isDirectory(path)) {
            throw new BadInputException(name + ": is a folder; name the files in it, as in " + path.resolve("*.jsonl"));
        } else if (Files.notExists(path)) {
            throw unreadable(new NoSuchFileException(name));
        }
    }

    /** Returns the path that an argument names. */
    public static Path path(String argument) throws BadInputException {
        if (argument.isEmpty()) {
            throw new BadInputException("a file name is empty");
        }
        try {
            return Path.of(argument);
        } catch (InvalidPathException e) {
            throw new BadInputException(argument + ": not a file name in this locale; try LC_ALL=C.UTF-8");
        }
    }

    public String name() {
        return name;
    }

    /** Returns whether it is a file rather than a pipe, also if the shell has made it standard input. */
    boolean isFile() {
        return Files.isRegularFile(path == null ? Path.of("/dev/stdin") : path);
    }

    /** Opens the input at its start. A fault of the temporary file is an {@link UncheckedIOException}. */
    InputStream open() throws IOException {
        if (copy != null) {
            return Channels.newInputStream(copy.position(0));
        }
        InputStream in = openOnce();
        if (regularFile() != null) {
            return in;
        }
        copy = newCopy();
        return new Copying(in);
    }

    /** Opens the input for a reader that needs no second pass. */
    public InputStream openOnce() throws IOException {
        return path == null ? System.in : regularFile() != null ? Files.newInputStream(path)
                : new FileInputStream(path.toFile());
    }

    /** Returns null for a pipe. */
    public Path regularFile() {
        return path != null && Files.isRegularFile(path) ? path : null;
    }

    /** Puts the rest of a stream into a temporary file, telling how many bytes it has copied so far. */
    public FileChannel copyOf(InputStream in, LongConsumer progress) throws IOException {
        FileChannel file = newCopy();
        try {
            byte[] buffer = new byte[BUFFER_SIZE];
            long total = 0;
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                append(file, ByteBuffer.wrap(buffer, 0, length));
                total += length;
                progress.accept(total);
            }
            return file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Returns an empty file that only its owner can read. On Unix it has no name, so not even a kill leaves it. */
    private FileChannel newCopy() {
        try {
            return FileChannel.open(Files.createTempFile("jdeadlock", null), StandardOpenOption.READ,
                    StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw notCopied(e);
        }
    }

    private void append(FileChannel file, ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        } catch (IOException e) {
            throw notCopied(e);
        }
    }

    /** Returns the content of a stream that supports marks: the stream itself, unless it is gzipped. */
    public static InputStream unzipped(InputStream in) throws IOException {
        in.mark(Short.BYTES);
        boolean isZipped = (in.read() | in.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        // The JVM writes many members, and GZIPInputStream looks for the next only if it sees bytes available.
        return !isZipped ? in : new BufferedInputStream(new GZIPInputStream(new FilterInputStream(in) {
            @Override
            public int available() {
                return 1;
            }
        }, BUFFER_SIZE), BUFFER_SIZE);
    }

    /** Looks at the start of a stream that supports marks. */
    public static Optional<FileKind> kindOf(InputStream in) throws IOException {
        in.mark(FileKind.HEAD_SIZE);
        String head = new String(in.readNBytes(FileKind.HEAD_SIZE), StandardCharsets.ISO_8859_1);
        in.reset();
        return FileKind.of(head);
    }

    /** Returns the first four bytes, with spaces for those that a short stream lacks. */
    private static byte[] peek(InputStream in) throws IOException {
        byte[] head = new byte[4];
        Arrays.fill(head, (byte) ' ');
        in.mark(head.length);
        in.readNBytes(head, 0, head.length);
        in.reset();
        return head;
    }

    /** Our inputs start with a byte order mark or with ASCII, so the places of the zeros give the encoding away. */
    public static Charset charsetOf(InputStream in) throws IOException {
        byte[] head = peek(in);
        if (head[0] == 0 && head[1] == 0) {
            return Charset.forName("UTF-32BE");
        } else if (head[2] == 0 && head[3] == 0) {
            return Charset.forName("UTF-32LE");
        } else if (head[0] == 0 || head[0] == (byte) 0xfe) {
            return StandardCharsets.UTF_16BE;
        } else if (head[1] == 0 || head[0] == (byte) 0xff) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    public BadInputException unreadable(IOException e) {
        return new BadInputException(name + ": cannot read: " + reason(e));
    }

    private UncheckedIOException notCopied(IOException e) {
        return new UncheckedIOException("cannot keep a copy of " + name + " in " + System.getProperty("java.io.tmpdir")
                + ": " + reason(e) + "; choose another folder with -J-Djava.io.tmpdir=FOLDER", e);
    }

    /** Returns the cause of a failure, in the words of the system. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "No such file or directory";
        } else if (e instanceof AccessDeniedException) {
            return "Permission denied";
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return reason == null ? "Unexpected end of file" : reason;
    }

    private final class Copying extends FilterInputStream {
        Copying(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = in.read(bytes, offset, length);
            append(copy, ByteBuffer.wrap(bytes, offset, Math.max(count, 0)));
            return count;
        }

        @Override
        public void close() throws IOException {
            if (path != null) {
                in.close();
            }
        }
    }
}
